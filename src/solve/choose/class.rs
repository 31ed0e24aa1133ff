//! A whole class: a glance at its smallest networks, the methods, and the shrinking of their run.

use super::portfolio;
use crate::budget::{Meter, Turn};
use crate::model::{Class, Protocol, Target};
use crate::solve::methods::forward::Forward;
use crate::solve::present::shrink::shrink;
use crate::solve::{Decision, Outcome, Undecided};

/// About a millisecond, spent on the smallest topologies so that a witness is small if it can be.
const GLANCE: u64 = 40_000;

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

    let mut decision = match (portfolio::decide(protocol, target, class, meter), small) {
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
