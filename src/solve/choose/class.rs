//! A whole class: a glance at its smallest networks, the methods, and the shrinking of their run.

use super::portfolio;
use crate::budget::{Meter, Turn};
use crate::model::{Class, PlainProtocol, Target, phases};
use crate::solve::methods::forward::Forward;
use crate::solve::present::shrink::shrink;
use crate::solve::{Decision, Outcome, Undecided};

/// About a millisecond, spent on the smallest topologies so that a witness is small if it can be.
const GLANCE: u64 = 40_000;

/// From this many transitions, merely setting up all methods costs more than a try on stars.
const MANY_TRANSITIONS: usize = 20_000;

pub(super) fn decide(
    protocol: &PlainProtocol,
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
        None => portfolio::decide(protocol, target, class, meter),
    };
    let mut decision = match (decided, small) {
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
    decision.outcome = match decision.outcome {
        Outcome::Covered(run) if run.covers(protocol, target) => {
            Outcome::Covered(shrink(protocol, target, class, run, meter))
        }
        outcome => outcome,
    };
    Ok(decision)
}

/// For a large protocol of many phases, a run that a star gives in about the time of reading it.
fn on_stars(
    protocol: &PlainProtocol,
    target: &Target,
    class: Class,
    meter: &Meter,
) -> Option<Decision> {
    let size = protocol.transitions().len();
    if size < MANY_TRANSITIONS
        || !portfolio::has_stars(class)
        || phases::behavioural_bound(protocol).is_some_and(|bound| bound <= 2)
    {
        return None;
    }
    let search = || {
        portfolio::decide(protocol, target, Class::Stars, meter).map_err(|undecided| undecided.stop)
    };
    meter.turn(32 * size as u64, search).ok()?.finished().filter(Decision::is_covered)
}
