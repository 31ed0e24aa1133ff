//! Counting the configurations of one topology.
//!
//! Two engines race. The `listing` costs the same for any structure, and
//! has most of the time. The `closure`, a decision diagram, is slower on irregular networks, but
//! thousands of times faster where nodes are alike or far apart.

mod closure;
mod diagram;
mod listing;
pub(super) mod order;
mod packing;
mod table;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

pub(super) use closure::Closure;
pub(super) use listing::Listing;

use super::network::Network;
use crate::budget::{Limit, Meter, Pace, Race, Stop};
use crate::model::{PlainProtocol, State, Topology};

pub(super) const LISTING: Pace = Pace::Resumes { share: 4 };
pub(super) const CLOSURE: Pace = Pace::Resumes { share: 1 };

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
    protocol: &PlainProtocol,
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
    let close = |closure: &mut Closure| {
        let outcome = closure.resume();
        note(closure.census());
        outcome.and_then(|()| closure.decimal())
    };
    let mut closure = Closure::new(network, meter).ok();
    let (mut race, mut listing) = (Race::new(meter), Listing::new(network, meter));
    race.enter(LISTING, move || {
        let (outcome, found) = (listing.resume(), listing.census());
        note(&found);
        match outcome {
            Err(stop) if stop.retires() => Ok(Err(stop)),
            outcome => outcome.map(|()| Ok(found.count.to_string())),
        }
    });
    race.enter(CLOSURE, || {
        let outcome = close(closure.as_mut().ok_or(Stop::Size)?);
        closure.take_if(|_| outcome.as_ref().is_err_and(|stop| stop.retires()));
        outcome.map(Ok)
    });
    let listed = race.next()?;
    drop(race);
    // With the memory that the listing has given back, the closure has a chance of its own.
    listed.or_else(|stop| {
        close(&mut closure.or_else(|| Closure::new(network, meter).ok()).ok_or(stop)?)
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Census {
    /// A lower bound from 10^18 on.
    count: u64,
    /// By state.
    pub(super) covered: Vec<bool>,
}

impl Census {
    fn empty(protocol: &PlainProtocol) -> Self {
        Self { count: 0, covered: vec![false; protocol.state_count()] }
    }

    fn include(&mut self, other: &Self) {
        self.count = self.count.max(other.count);
        self.covered.iter_mut().zip(&other.covered).for_each(|(mine, theirs)| *mine |= theirs);
    }
}
