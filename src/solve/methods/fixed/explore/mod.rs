//! Counting the configurations of one topology.
//!
//! Two engines race. The `listing` costs the same for any structure, and
//! has most of the time. The `closure`, a decision diagram, is slower on irregular networks, but
//! thousands of times faster where nodes are alike or far apart.

mod closure;
mod diagram;
mod listing;
mod order;
mod packing;
mod table;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use closure::Closure;
use listing::Listing;

use super::network::Network;
use crate::budget::{Limit, Meter, Pace, Race, Stop};
use crate::model::{Protocol, State, Topology};

/// What is reachable on one topology. With a `limit`, both are lower bounds.
pub(crate) struct Exploration {
    pub(crate) configurations: u64,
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
    let stopped = Network::new(protocol, topology, pins).and_then(|network| {
        census.borrow_mut().count = 1;
        network.start.iter().for_each(|q| census.borrow_mut().covered[q.index()] = true);
        let watch = |found: &Census| {
            let mut census = census.borrow_mut();
            census.include(found);
            meter.report("configurations", census.count.try_into().unwrap_or(usize::MAX));
            Ok(())
        };
        explorer(&Rc::new(network), meter, watch).next().err()
    });
    let Census { count, covered } = census.into_inner();
    Exploration {
        configurations: count.min(MOST_CONFIGURATIONS),
        covered: protocol.states().filter(|state| covered[state.index()]).collect(),
        limit: stopped.map(Limit::from).or((count > MOST_CONFIGURATIONS).then_some(Limit::Size)),
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Census {
    /// At most `u64::MAX`.
    count: u64,
    /// By state.
    pub(super) covered: Vec<bool>,
}

impl Census {
    fn empty(protocol: &Protocol) -> Self {
        Self { count: 0, covered: vec![false; protocol.state_count()] }
    }

    fn include(&mut self, other: &Self) {
        self.count = self.count.max(other.count);
        self.covered.iter_mut().zip(&other.covered).for_each(|(mine, theirs)| *mine |= theirs);
    }
}

/// A race that ends once every configuration is found. After each turn, `watch` is shown what an
/// engine has so far, and may stop it.
pub(super) fn explorer<'a>(
    network: &Rc<Network<'a>>,
    meter: &'a Meter<'a>,
    watch: impl Fn(&Census) -> Result<(), Stop> + Clone + 'a,
) -> Race<'a, ()> {
    let mut race = Race::new(meter);
    let (mut listing, look) = (Listing::new(network, meter), watch.clone());
    race.enter(Pace::Resumes { share: 4 }, move || {
        let outcome = listing.resume();
        look(&listing.census()).and(outcome)
    });
    if let Ok(mut closure) = Closure::new(network, meter) {
        race.enter(Pace::Resumes { share: 1 }, move || {
            let outcome = closure.resume();
            watch(closure.census()).and(outcome)
        });
    }
    race
}
