//! Properties that hold the methods against each other and against brute force.

mod agreement;
mod barriers;
mod extensions;
mod families;
mod goals;
mod independence;
mod limits;
mod threads;
mod witnesses;

use super::{Answer, Problem, Verdict};
use crate::model::{Class, PlainProtocol, Scope, State, Target};
use crate::testing::meter;

/// Enough for nearly every small random protocol, and the same on every machine.
const WORK: u64 = 3_000_000;

fn ask(protocol: &PlainProtocol, target: State, scope: Scope) -> Answer {
    let (meter, problem) = (meter(), Problem { protocol, target: &target.into(), scope: &scope });
    super::cover(&problem, &meter)
}

/// `None` if the question is not settled within `work`.
fn verdict(protocol: &PlainProtocol, target: &Target, class: Class, work: u64) -> Option<bool> {
    let (meter, problem) = (meter(), Problem { protocol, target, scope: &Scope::Class(class) });
    let answer =
        meter.turn(work, || Ok(super::cover(&problem, &meter))).unwrap().finished().unwrap();
    (answer.verdict != Verdict::Unknown).then_some(answer.verdict == Verdict::Coverable)
}

fn coverable(protocol: &PlainProtocol, target: State, class: Class) -> Option<bool> {
    verdict(protocol, &target.into(), class, WORK)
}
