//! The choice of method: by the networks asked about, the target, the roles and the phases.

mod class;
mod contenders;
pub(super) mod exact;
mod network;
mod portfolio;
mod tasks;

use super::{Decision, Method, Problem, Undecided};
use crate::budget::Meter;
use crate::model::Scope;

/// A covering run for a class is shrunk; for one topology it is a shortest one.
pub(super) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Undecided> {
    let Problem { protocol, target, scope } = *problem;
    match scope {
        Scope::Class(class) => class::decide(protocol, target, *class, meter),
        _ => network::decide(problem, meter).map_err(|stop| Undecided {
            stop,
            method: match scope {
                Scope::SmallGraphs(_) => Method::SmallGraphs,
                _ => Method::FixedTopology,
            },
            excluded: Vec::new(),
        }),
    }
}
