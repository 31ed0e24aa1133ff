//! The question of a net or a machine: asked of that first, and answered in its terms.

use super::methods::{machine, net};
use super::{Answer, Decision, Outcome, Problem, Undecided, choose, present};
use crate::budget::Meter;
use crate::construct::own_run;
use crate::model::Original;

/// `problem` must have the protocol and the target that `original` is translated to.
pub(super) fn cover(problem: &Problem, original: &Original, meter: &Meter) -> Answer {
    let (direct, is_faithful) = match original {
        Original::Net(net) => {
            let undecided =
                |stop| Undecided { stop, method: net::method(net), excluded: Vec::new() };
            (
                net::decide(problem, net, meter).map_err(undecided),
                net::is_faithful(net, problem.scope),
            )
        }
        Original::Machine(machine) => {
            (Ok(machine::decide(problem, machine, meter)), machine::is_faithful(problem.scope))
        }
    };
    let (result, own, is_faithful) = match direct {
        Ok(Some((decision, own))) => (Ok(decision), own, true),
        Ok(None) => (choose::decide(problem, meter), None, is_faithful),
        Err(undecided) => (Err(undecided), None, is_faithful),
    };
    let own = own.or_else(|| match &result {
        Ok(Decision { outcome: Outcome::Covered(run), .. }) => {
            own_run(original, problem.protocol, run)
        }
        _ => None,
    });
    present(problem, result, meter).retold(original, own.as_ref(), is_faithful, problem.scope)
}
