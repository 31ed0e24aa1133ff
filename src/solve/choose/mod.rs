//! The choice of method: by the networks asked about, the target, the roles and the phases.

mod class;
mod contenders;
pub(super) mod exact;
mod network;
mod portfolio;
mod tasks;

use super::{Decision, Method, Problem, Undecided};
use crate::budget::{Meter, Stop};
use crate::model::Scope;

/// A covering run for a class is shrunk; for one topology it is a shortest one.
pub(super) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Undecided> {
    let Some(protocol) = &problem.plain_protocol() else {
        return Err(Undecided {
            stop: Stop::Size,
            method: Method::Portfolio,
            excluded: Vec::new(),
        });
    };
    let (problem, Problem { target, scope, .. }) = (&problem.with_plain(protocol), *problem);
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
