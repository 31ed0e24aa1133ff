//! The choice of method. `table` lists the methods for a class, and `network` those for finitely many networks.

mod class;
mod contenders;
pub(super) mod exact;
mod network;
mod portfolio;
mod referee;
mod subject;
mod table;
mod tasks;

use crate::budget::Meter;
use crate::model::Scope;
use crate::solve::{Decision, Method, Problem, Undecided};

pub(super) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Undecided> {
    let method = match *problem.scope {
        Scope::Class(class) => {
            return class::decide(problem.protocol, problem.target, class, meter);
        }
        Scope::SmallGraphs(_) => Method::SmallGraphs,
        Scope::Shape(_) | Scope::Network(..) => Method::FixedTopology,
    };
    network::decide(problem, meter).map_err(|stop| Undecided { stop, method, excluded: Vec::new() })
}
