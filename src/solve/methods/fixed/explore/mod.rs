//! Counting the configurations of one topology.
//!
//! Two engines take turns. One lists the configurations and costs the same for any structure: the
//! `listing` for a plain protocol, and the `explicit` engine for any other. The `symbolic` engine is
//! slower on irregular networks, but thousands of times faster where nodes are alike or far apart.

mod listing;
mod packing;
mod table;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

pub(super) use listing::Listing;

use super::explicit::Graph;
use super::network::Network;
use super::symbolic::Reachable;
use crate::budget::{Engine, Limit, Meter, Pace, Race, Stop};
use crate::model::{Protocol, State, Topology};

pub(super) const LISTING: Pace = Pace::Resumes { share: 4 };
pub(super) const SYMBOLIC: Pace = Pace::Resumes { share: 1 };

/// What is reachable on one topology. With a `limit`, `configurations` is a lower bound.
pub(crate) struct Exploration {
    pub(crate) configurations: u64,
    /// The number of configurations in decimal, however large, if all were found.
    pub(crate) exact: Option<String>,
    /// In order of state.
    pub(crate) covered: Vec<State>,
    pub(crate) limit: Option<Limit>,
}

/// The largest count that every reader of JSON holds exactly.
const MOST_CONFIGURATIONS: u64 = (1 << 53) - 1;

/// Counts every configuration that an initial one reaches. `pins` are as for `cover`.
pub(crate) fn explore(
    protocol: &Protocol,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &Meter,
) -> Exploration {
    let census = RefCell::new(Census::empty(protocol));
    let exact = Network::new(protocol, topology, pins)
        .map_or_else(|| Ok("0".into()), |network| count(&Rc::new(network), &census, meter));
    let Census { count, covered } = census.into_inner();
    let too_large = (count > MOST_CONFIGURATIONS).then_some(Stop::Size);
    Exploration {
        configurations: count.min(MOST_CONFIGURATIONS),
        covered: protocol.states().filter(|state| covered[state.index()]).collect(),
        limit: exact.as_ref().err().copied().or(too_large).map(Limit::from),
        exact: exact.ok(),
    }
}

/// Keeps in `census` the most that either engine has found.
fn count(network: &Rc<Network>, census: &RefCell<Census>, meter: &Meter) -> Result<String, Stop> {
    census.borrow_mut().count = 1;
    network.start.iter().for_each(|state| census.borrow_mut().covered[state.index()] = true);
    let note = |found: &Census| {
        let mut census = census.borrow_mut();
        census.include(found);
        meter.report("configurations", census.count.try_into().unwrap_or(usize::MAX));
    };
    let close = |reachable: &mut Reachable| {
        let outcome = reachable.resume();
        note(reachable.census());
        outcome.and_then(|()| reachable.decimal())
    };
    let mut reachable = Reachable::new(network, meter).ok();
    let mut race = Race::new(meter);
    let (pace, mut list): (Pace, Engine<u64>) = match network.plain_protocol() {
        Some(plain) => {
            let mut listing = Listing::new(network, &plain, meter);
            let list = move || {
                let (outcome, found) = (listing.resume(), listing.census());
                note(&found);
                outcome.map(|()| found.count)
            };
            (LISTING, Box::new(list))
        }
        None => {
            let mut graph = Graph::new(network, false, meter);
            let mut found = Census::empty(network.protocol);
            let list = move || {
                let outcome = found.take_all(&mut graph);
                note(&found);
                outcome.map(|()| found.count)
            };
            (SYMBOLIC, Box::new(list))
        }
    };
    race.enter(pace, move || match list() {
        Err(stop) if stop.retires() => Ok(Err(stop)),
        outcome => outcome.map(|count| Ok(count.to_string())),
    });
    race.enter(SYMBOLIC, || {
        let outcome = close(reachable.as_mut().ok_or(Stop::Exhausted)?);
        reachable.take_if(|_| outcome.as_ref().is_err_and(|stop| stop.retires()));
        outcome.map(Ok)
    });
    let listed = race.next()?;
    drop(race);
    // With the memory that the listing has given back, the symbolic engine has a chance of its own.
    listed.or_else(|stop| {
        close(&mut reachable.or_else(|| Reachable::new(network, meter).ok()).ok_or(stop)?)
    })
}

/// The configurations that an engine has found so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Census {
    /// A lower bound from 10^18 on.
    pub(super) count: u64,
    /// By state.
    pub(super) covered: Vec<bool>,
}

impl Census {
    pub(super) fn empty(protocol: &Protocol) -> Self {
        Self { count: 0, covered: vec![false; protocol.state_count()] }
    }

    /// Counts the configurations that `graph` has yet to give.
    fn take_all(&mut self, graph: &mut Graph) -> Result<(), Stop> {
        while let Some((_, configuration)) = graph.next()? {
            self.count += 1;
            configuration.iter().for_each(|state| self.covered[state.index()] = true);
        }
        Ok(())
    }

    fn include(&mut self, other: &Self) {
        self.count = self.count.max(other.count);
        self.covered.iter_mut().zip(&other.covered).for_each(|(mine, theirs)| *mine |= theirs);
    }
}
