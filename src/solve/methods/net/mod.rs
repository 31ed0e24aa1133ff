//! A protocol that stands for a net is first answered from the net itself.
//!
//! Without transfers this is the one-phase method with its first steps taken for granted: the
//! protocol has one print that matters, and the counters of that print are the net's places.
//!
//! Zero tests make the question undecidable. The net with resets in their place is searched first. If
//! the run of that one does not replay, the real net's markings are searched for a while.

mod markings;
#[cfg(test)]
mod tests;

use super::counters;
use crate::budget::{Meter, Stop, Turn};
use crate::check::Argument;
use crate::construct::petri::covering_run;
use crate::model::{Class, Net, OwnRun, Scope, Shape};
use crate::solve::{Decision, Method, Outcome, Problem};
use crate::vass::Coverage;

/// The work for a search of the net that may fail, before its protocol is searched instead.
const ATTEMPT: u64 = 20_000_000;
/// A clique of more nodes than this has too many edges to show.
pub(super) const MOST_IN_CLIQUE: usize = 1_000;

pub(in crate::solve) fn method(net: &Net) -> Method {
    if net.has_transfers() { Method::Counters } else { Method::BroadcastPrints }
}

/// Whether the protocol of `net` can follow every run of it on some network of `scope`.
pub(in crate::solve) fn is_faithful(net: &Net, scope: &Scope) -> bool {
    match scope {
        Scope::Class(Class::Graphs | Class::Trees | Class::Stars | Class::Paths(2..)) => true,
        Scope::Class(Class::Cliques) => net.has_transfers(),
        Scope::Class(_) | Scope::SmallGraphs(_) | Scope::Shape(_) | Scope::Network(..) => false,
    }
}

/// `problem` must have the protocol and the target that `net` is translated to.
pub(in crate::solve) fn decide(
    problem: &Problem,
    net: &Net,
    meter: &Meter,
) -> Result<Option<(Decision, Option<OwnRun>)>, Stop> {
    let search = || counters::cover(net, meter);
    let coverage = if is_faithful(net, problem.scope) {
        search()?
    } else if net.has_transfers()
        && matches!(problem.scope, Scope::Class(_))
        && let Turn::Finished(no @ Coverage::Impossible(_)) = meter.turn(ATTEMPT, search)?
    {
        no
    } else {
        return Ok(None);
    };
    let is_real = match &coverage {
        Coverage::Run((own, _)) => net.covered_after(&own.start, &own.rules).is_some(),
        Coverage::LongRun => false,
        Coverage::Impossible(_) => true,
    };
    let coverage = if is_real || !net.has_zero_tests() {
        coverage
    } else if let Turn::Finished(run) = meter.turn(ATTEMPT, || markings::search(net, meter))? {
        Coverage::Run(run)
    } else {
        return Ok(None);
    };
    let shape = |nodes| match problem.scope {
        Scope::Class(Class::Cliques) => (nodes <= MOST_IN_CLIQUE).then_some(Shape::Clique(nodes)),
        Scope::Class(_) | Scope::SmallGraphs(_) | Scope::Shape(_) | Scope::Network(..) => {
            Some(Shape::Star(nodes))
        }
    };
    let (outcome, own) = match coverage {
        Coverage::Impossible(barrier) => {
            (Outcome::refuted(barrier.map(|barrier| Argument::Net(barrier).into())), None)
        }
        Coverage::LongRun => (Outcome::CoveredByLargeRun, None),
        Coverage::Run((own, target)) => {
            match covering_run(net, (&own, target), problem.protocol, shape, meter) {
                Ok(run) => (Outcome::Covered(run), Some(own)),
                Err(Stop::Size) => (Outcome::CoveredByLargeRun, Some(own)),
                Err(stop) => return Err(stop),
            }
        }
    };
    Ok(Some((Decision { outcome, method: method(net), sets: Vec::new() }, own)))
}
