//! From a question to an answer: `choose` picks among the `methods`, and `present` is the way out.

mod choose;
mod decision;
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
pub(crate) mod methods;
mod plainest;
pub(crate) mod present;
mod problem;
mod survey;
#[cfg(test)]
mod tests;
mod translated;

use decision::Undecided;
pub(crate) use decision::{Decision, Method, Outcome};
use methods::fixed;
pub(crate) use plainest::plainest;
use present::present;
use present::words::Wanted;
pub use present::{
    Answer, Explanation, KeySet, Moment, OriginalAnswer, OriginalRun, OriginalStep, Verdict,
};
pub(crate) use problem::Problem;
pub use survey::{LeastPhases, StateVerdict};
pub(crate) use survey::{cover_states, least_phases};

use crate::budget::Meter;
use crate::model::{Protocol, Role, Roles, Run, Scope, Target};

pub(crate) fn cover(problem: &Problem, meter: &Meter) -> Answer {
    match problem.protocol.translation().filter(|from| from.is_asked(problem.target)) {
        Some(from) => translated::cover(problem, &from.original, meter),
        None => present(problem, choose::decide(problem, meter), meter),
    }
}

/// Whether a target can still be covered at the end of `prefix`, which must replay.
pub(crate) fn cover_from(
    protocol: &Protocol,
    target: &Target,
    prefix: &Run,
    meter: &Meter,
) -> Answer {
    let start = prefix.replay(protocol).expect("the caller has replayed the run");
    let pins: Vec<_> = start.iter().copied().map(Some).collect();
    let mut result = fixed::cover(protocol, target, &prefix.topology, &pins, meter);
    let prepend = |run: &mut Run| {
        run.start.clone_from(&prefix.start);
        run.steps.splice(..0, prefix.steps.iter().cloned());
    };
    if let Ok(Decision { outcome: Outcome::Covered(run), .. }) = &mut result {
        prepend(run);
    } else if let Ok(Decision { outcome: Outcome::Recurs(lasso), .. }) = &mut result {
        prepend(&mut lasso.run);
        lasso.loop_start += prefix.steps.len();
    }
    // A refutation is about the runs that start where the prefix ends.
    let (mut scope, mut restarted) = (Scope::unpinned(prefix.topology.clone()), None);
    if result.as_ref().is_ok_and(|decision| decision.outcome.is_refuted()) {
        let present = protocol.states().filter(|state| start.contains(state));
        let roles = Roles::new(present.map(|state| Role { state, count: None }).collect());
        (scope, restarted) =
            (Scope::Network(prefix.topology.clone(), pins), Some(protocol.with_roles(roles)));
    }
    let problem =
        Problem { protocol: restarted.as_ref().unwrap_or(protocol), target, scope: &scope };
    let undecided = |stop| Undecided { stop, method: Method::FixedTopology, excluded: Vec::new() };
    let mut answer = Answer { proof: None, ..present(&problem, result.map_err(undecided), meter) };
    let more = answer.witness.as_ref().map(|witness| witness.steps.len() - prefix.steps.len());
    if more.is_some() || answer.verdict == Verdict::Uncoverable {
        answer.summary = Wanted::new(protocol, &target.goals).onwards(more);
    }
    answer
}
