//! A whole class: a glance at its smallest networks, the methods, and the shrinking of their run.

use super::portfolio;
use super::referee::unrelaxed;
use super::subject::has_stars;
use crate::budget::{Meter, Turn};
use crate::model::{Class, Lasso, Protocol, Target, phases};
use crate::solve::methods::forward::Forward;
use crate::solve::present::shrink::shrink_decision;
use crate::solve::{Decision, Outcome, Undecided};

/// About a millisecond, spent on the smallest topologies so that a witness is small if it can be.
const GLANCE: u64 = 40_000;

/// From this many transitions, merely setting up all methods costs more than a try on stars.
const MANY_TRANSITIONS: usize = 20_000;

pub(super) fn decide(
    protocol: &Protocol,
    target: &Target,
    class: Class,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let mut forward = Forward::new(protocol, target, class, meter);
    let glance = meter.turn(GLANCE, || forward.resume(8));
    let small = glance.ok().and_then(Turn::finished).flatten().filter(Decision::is_covered);
    let glanced = forward.excluded();
    drop(forward);

    let decided = match on_stars(protocol, target, class, meter) {
        Some(decision) => Ok(decision),
        None if protocol.is_only_lossy() => over_lossy_links(protocol, target, class, meter),
        None => portfolio::decide(protocol, target, class, meter),
    };
    let decision = match (decided, small) {
        (Ok(decision), None) => decision,
        (Err(mut undecided), None) => {
            if undecided.excluded.is_empty() {
                undecided.excluded.extend(glanced);
            }
            return Err(undecided);
        }
        (Ok(decision), Some(small)) if decision.is_covered() => {
            Decision { outcome: small.outcome, ..decision }
        }
        (result, Some(small)) => {
            debug_assert!(result.is_err(), "a method refuted a run that exists");
            small
        }
    };
    Ok(shrink_decision(protocol, target, Some(class), decision, meter))
}

/// A lost message is a reception that changes nothing, so the methods for plain protocols apply.
fn over_lossy_links(
    protocol: &Protocol,
    target: &Target,
    class: Class,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let decision = portfolio::decide(&protocol.relaxed(), target, class, meter)?;
    let outcome = match decision.outcome {
        Outcome::Proved(_) | Outcome::Unproved => return Ok(unrelaxed(decision)),
        // Over lossy links only connected networks count, which is more than a plain protocol was asked for.
        Outcome::Covered(run) if !run.topology.is_connected() => {
            return portfolio::decide(protocol, target, class, meter);
        }
        Outcome::Covered(run) => Outcome::Covered(protocol.unrelaxed(run)),
        Outcome::Recurs(lasso) => {
            Outcome::Recurs(Lasso { run: protocol.unrelaxed(lasso.run), ..lasso })
        }
        Outcome::CoveredByLargeRun => Outcome::CoveredByLargeRun,
    };
    Ok(Decision { outcome, ..decision })
}

/// For a large protocol of many phases, a run that a star gives in about the time of reading it.
fn on_stars(protocol: &Protocol, target: &Target, class: Class, meter: &Meter) -> Option<Decision> {
    let size = protocol.transitions().len();
    if size < MANY_TRANSITIONS
        || !has_stars(class)
        || phases::behavioural_bound(protocol).is_some_and(|bound| bound <= 2)
    {
        return None;
    }
    let search = || {
        portfolio::decide(protocol, target, Class::Stars, meter).map_err(|undecided| undecided.stop)
    };
    meter.turn(32 * size as u64, search).ok()?.finished().filter(Decision::is_covered)
}
