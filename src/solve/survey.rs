//! Questions that take many decisions under one budget.

use std::cell::Cell;

use serde::Serialize;

use super::choose::decide;
use super::present::counted;
use super::{Outcome, Problem, Verdict};
use crate::budget::{Limit, Meter, Pace, Race, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Action, PhaseClass, Protocol, Run, Scope, State, Target};

/// Makes a first turn long enough for most states.
const SHARE: u64 = 8;

/// Each state's verdict, by its number. States take turns, so a hard one holds up no other.
pub(crate) fn cover_states(protocol: &Protocol, scope: &Scope, meter: &Meter) -> Vec<Verdict> {
    let verdicts = vec![Cell::new(Verdict::Unknown); protocol.state_count()];
    verdicts[protocol.roles().usual().index()].set(Verdict::Coverable);
    let mut race = Race::new(meter);
    // Late states first: their runs tend to pass through the early ones.
    for state in (0..protocol.state_count()).rev().map(State::new) {
        let verdicts = &verdicts;
        race.enter(Pace::Restarts { share: SHARE }, move || {
            if verdicts[state.index()].get() != Verdict::Unknown {
                return Ok(());
            }
            let target = &Target::from(state);
            let problem = Problem { protocol, target, scope };
            match decide(&problem, meter).map_err(|undecided| undecided.stop)?.outcome {
                Outcome::Uncoverable => verdicts[state.index()].set(Verdict::Uncoverable),
                Outcome::CoveredByLargeRun => verdicts[state.index()].set(Verdict::Coverable),
                Outcome::Covered(run) if run.covers(protocol, target) => {
                    for (_, visited) in run.steps.iter().flat_map(|step| step.changes()) {
                        verdicts[visited.index()].set(Verdict::Coverable);
                    }
                }
                Outcome::Covered(_) => debug_assert!(false, "a run failed its replay"),
            }
            Ok(())
        });
    }
    while race.next().is_ok() {}
    verdicts.iter().map(Cell::get).collect()
}

/// The least k whose unfolding covers a target.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LeastPhases {
    /// `Coverable` if k was found, `Uncoverable` if there is none.
    pub verdict: Verdict,
    /// The least k, with the verdict `Coverable`.
    pub phases: Option<usize>,
    /// The result in one sentence.
    pub summary: String,
}

pub(crate) fn least_phases(problem: &Problem, meter: &Meter) -> LeastPhases {
    let answer = |verdict, phases, summary: String| LeastPhases { verdict, phases, summary };
    let Problem { protocol, target, scope } = *problem;
    let enough = match decide(problem, meter).map(|decision| decision.outcome) {
        Ok(Outcome::Covered(run)) if run.covers(protocol, target) => Some(phases_of(&run)),
        Ok(Outcome::Covered(_) | Outcome::CoveredByLargeRun) => None,
        Ok(Outcome::Uncoverable) => {
            let summary = "No unfolding covers the target, since the protocol itself does not.";
            return answer(Verdict::Uncoverable, None, summary.into());
        }
        Err(undecided) => {
            let summary = format!(
                "Unknown whether any unfolding covers the target: the search met its {}.",
                Limit::from(undecided.stop)
            );
            return answer(Verdict::Unknown, None, summary);
        }
    };
    let covers = |k: usize| -> Result<bool, Stop> {
        let unfolding = Unfolding::new(protocol, k, meter)?;
        let problem = Problem {
            protocol: &unfolding.protocol,
            target: &unfolding.target(protocol, target),
            scope,
        };
        decide(&problem, meter)
            .map(|decision| decision.is_covered())
            .map_err(|undecided| undecided.stop)
    };
    let mut k = 0;
    loop {
        match if enough == Some(k) { Ok(true) } else { covers(k) } {
            Ok(true) => {
                let summary =
                    format!("Covering the target takes {}, and no fewer.", counted(k, "phase"));
                return answer(Verdict::Coverable, Some(k), summary);
            }
            Ok(false) => k += 1,
            Err(stop) => {
                let limit = Limit::from(stop);
                let most = enough.map_or_else(String::new, |most| format!(" and at most {most}"));
                let summary = format!(
                    "Covering the target takes at least {k}{most} phases; the search then met its {limit}."
                );
                return answer(Verdict::Unknown, None, summary);
            }
        }
    }
}

/// The highest phase in which a node of `run` broadcasts.
fn phases_of(run: &Run) -> usize {
    let mut classes = vec![PhaseClass::START; run.topology.size()];
    let mut highest = 0;
    for step in &run.steps {
        let Some(message) = step.message else { continue };
        for (node, _) in step.changes() {
            let action = if node == step.node {
                Action::Broadcast(message)
            } else {
                Action::Receive(message)
            };
            let class = &mut classes[node.index()];
            *class = class.after(&action, usize::MAX).unwrap_or(*class);
        }
        highest = highest.max(classes[step.node.index()].phase);
    }
    highest
}
