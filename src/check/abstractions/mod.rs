//! Rules that know what a network lacks as well as what it has. They take every kind of protocol.
//!
//! Each is a finite set of abstract objects that describes every reachable configuration, on all
//! connected networks of a class. Once it is checked to hold at the start and to survive every step,
//! it can be asked which links the configurations that meet a condition can have. None means that no
//! configuration meets it.

mod counts;
mod cyclic_windows;
mod neighbourhoods;

use hashbrown::HashSet;

pub(crate) use counts::{Census, Counts};
pub(crate) use cyclic_windows::{Cell, CyclicWindows};
pub(crate) use neighbourhoods::{Neighbourhood, Neighbourhoods};

use super::{Claim, Flaw};
use crate::budget::{Meter, Stop};
use crate::model::{Condition, Goal, Link, Scope};

pub(super) trait Abstraction {
    /// Fails unless it describes every reachable configuration of the claim's connected networks.
    fn holds(&self, claim: &Claim, meter: &Meter) -> Result<(), Flaw>;

    /// Every link of a described configuration that meets `condition`, and perhaps more.
    fn links(&self, condition: &Condition, meter: &Meter) -> Result<HashSet<Link>, Stop>;

    fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        self.holds(claim, meter)?;
        let refutes = |goal| {
            Ok(asks_connected_only(claim, goal)
                && self.links(&Condition::new(claim.protocol, goal), meter)?.is_empty())
        };
        claim.target.goals.iter().map(refutes).collect()
    }
}

/// Whether every network that counts for `goal` is connected.
pub(super) fn asks_connected_only(claim: &Claim, goal: &Goal) -> bool {
    match claim.scope {
        Scope::Class(class) => class.is_connected() || goal.needs_connection(claim.protocol),
        Scope::SmallGraphs(_) => true,
        Scope::Shape(shape) => shape.topology().is_connected(),
        Scope::Network(topology, _) => topology.is_connected(),
    }
}
