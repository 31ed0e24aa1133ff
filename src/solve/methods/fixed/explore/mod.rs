//! Counting the configurations of one topology.
//!
//! Two engines take turns until one finishes. The `listing` costs the same for any structure, and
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

use closure::Closure;
use listing::Listing;

use super::turns::{self, Engine};
use crate::budget::{Limit, Meter, Stop};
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

/// Counts every configuration that the initial one reaches.
pub(crate) fn explore(protocol: &Protocol, topology: &Topology, meter: &Meter) -> Exploration {
    let start = vec![protocol.roles().usual(); topology.size()];
    let mut explorer = Explorer::new(protocol, topology, &start, meter);
    let stopped = turns::until(|work| explorer.take_turn(work)).err();
    let Census { count, covered } = explorer.census;
    Exploration {
        configurations: count.min(MOST_CONFIGURATIONS),
        covered: protocol.states().filter(|state| covered[state.index()]).collect(),
        limit: stopped.map(Limit::from).or((count > MOST_CONFIGURATIONS).then_some(Limit::Size)),
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Census {
    /// At most `u64::MAX`.
    count: u64,
    /// By state.
    covered: Vec<bool>,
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

pub(super) struct Explorer<'a, 'm> {
    meter: &'a Meter<'m>,
    listing: Engine<Listing<'a, 'm>>,
    closure: Engine<Closure<'a, 'm>>,
    /// The most that either has found.
    census: Census,
}

impl<'a, 'm> Explorer<'a, 'm> {
    pub(super) fn new(
        protocol: &'a Protocol,
        topology: &'a Topology,
        start: &'a [State],
        meter: &'a Meter<'m>,
    ) -> Self {
        let mut census = Census { count: 1, ..Census::empty(protocol) };
        start.iter().for_each(|state| census.covered[state.index()] = true);
        let listing = Ok(Listing::new(protocol, topology, start, meter));
        Self { meter, listing, closure: Closure::new(protocol, topology, start, meter), census }
    }

    pub(super) fn has_covered(&self, state: State) -> bool {
        self.census.covered[state.index()]
    }

    /// `Some` once every configuration has been found.
    pub(super) fn take_turn(&mut self, work: u64) -> Result<Option<()>, Stop> {
        let Self { meter, listing, closure, census } = self;
        let listed = turns::give(listing, work, meter, |listing| {
            let outcome = listing.resume();
            census.include(&listing.census());
            outcome
        })?;
        if listed.is_some() {
            return Ok(listed);
        }
        meter.report("configurations", census.count.try_into().unwrap_or(usize::MAX));
        let closed = turns::give(closure, work / 4, meter, |closure| {
            let outcome = closure.resume();
            census.include(closure.census());
            outcome
        })?;
        match (listing, closure) {
            (Err(limit), Err(_)) => Err(*limit),
            _ => Ok(closed),
        }
    }
}
