//! Questions that take many decisions under one budget: a verdict for each state, and the least
//! number of phases.

use std::cell::Cell;

use serde::Serialize;

use super::choose::decide;
use super::present::words::counted;
use super::present::{Unchecked, Vouched, vouch};
use super::{Problem, Verdict};
use crate::budget::{Limit, Meter, Pace, Race, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Action, PhaseClass, PlainProtocol, Protocol, Run, Scope, State, Step, Target};

/// Makes a first turn long enough for most states.
const SHARE: u64 = 8;

fn vouched(problem: &Problem, meter: &Meter) -> Result<Vouched, Stop> {
    let decision = decide(problem, meter).map_err(|undecided| undecided.stop)?;
    match vouch(problem, decision.outcome, meter) {
        Vouched::Uncoverable(Err(Unchecked::Stopped(Stop::TurnOver))) => Err(Stop::TurnOver),
        vouched => match vouched.unchecked().filter(|_| meter.demands_check()) {
            Some(Unchecked::Stopped(stop)) => Err(stop),
            Some(_) => Err(Stop::Size),
            None => Ok(vouched),
        },
    }
}

/// Whether one state can be covered.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StateVerdict {
    /// The state.
    pub state: String,
    /// The verdict with that state as the target.
    pub verdict: Verdict,
    /// False if the verdict's proof was not checked, or its run not replayed. Otherwise absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked: Option<bool>,
    /// Why `checked` is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unchecked: Option<String>,
}

/// Each state's verdict, by its number. States take turns, so a hard one holds up no other.
pub(crate) fn cover_states(protocol: &Protocol, scope: &Scope, meter: &Meter) -> Vec<StateVerdict> {
    let verdicts = vec![Cell::new((Verdict::Unknown, None)); protocol.state_count()];
    if let Some(init) = protocol.roles().sole() {
        verdicts[init.index()].set((Verdict::Coverable, None));
    }
    let mut race = Race::new(meter);
    // Late states first: their runs tend to pass through the early ones.
    for state in (0..protocol.state_count()).rev().map(State::new) {
        let verdicts = &verdicts;
        race.enter(Pace::Restarts { share: SHARE }, move || {
            if verdicts[state.index()].get().0 != Verdict::Unknown {
                return Ok(());
            }
            let found = vouched(&Problem { protocol, target: &state.into(), scope }, meter)?;
            verdicts[state.index()].set((found.verdict(), found.unchecked()));
            if let Vouched::Run(evidence, _) = found {
                let run = evidence.run();
                let entered = run.steps.iter().flat_map(Step::changes).map(|change| change.1);
                for visited in run.start.iter().copied().chain(entered) {
                    verdicts[visited.index()].set((Verdict::Coverable, None));
                }
            }
            Ok(())
        });
    }
    while race.next().is_ok() {}
    let named = |state: State| {
        let (verdict, unchecked) = verdicts[state.index()].get();
        StateVerdict {
            state: protocol.state_name(state).into(),
            verdict,
            checked: unchecked.map(|_| false),
            unchecked: unchecked.map(Unchecked::sentence),
        }
    };
    protocol.states().map(named).collect()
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
    /// False if the result rests on a verdict that was not checked. Otherwise absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked: Option<bool>,
    /// Why `checked` is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unchecked: Option<String>,
    /// As for an [`Answer`](super::Answer).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

/// No goal of `target` may have `forever` or `endless`.
pub(crate) fn least_phases(
    protocol: &PlainProtocol,
    target: &Target,
    scope: &Scope,
    meter: &Meter,
) -> LeastPhases {
    let unchecked: Cell<Option<Unchecked>> = Cell::new(None);
    let noted = |problem: &Problem| {
        vouched(problem, meter)
            .inspect(|found| unchecked.update(|earlier| earlier.or(found.unchecked())))
    };
    let answer = |verdict, phases, summary: String| LeastPhases {
        verdict,
        phases,
        summary,
        checked: unchecked.get().map(|_| false),
        unchecked: unchecked.get().map(Unchecked::sentence),
        warnings: Vec::new(),
    };
    let unknown = |why: String| {
        let summary = format!("Unknown whether any unfolding covers the target: {why}.");
        answer(Verdict::Unknown, None, summary)
    };
    let met = |stop: Stop| format!("met its {}", Limit::from(stop));
    let enough = match noted(&Problem { protocol, target, scope }) {
        Ok(Vouched::Run(evidence, _)) => Some(phases_of(evidence.run())),
        Ok(Vouched::LargeRun) => None,
        Ok(Vouched::Uncoverable(_)) => {
            let summary = "No unfolding covers the target, since the protocol itself does not.";
            return answer(Verdict::Uncoverable, None, summary.into());
        }
        Ok(Vouched::Fault(fault)) => return unknown(fault),
        Err(stop) => return unknown(format!("the search {}", met(stop))),
    };
    let covers = |k: usize| -> Result<Vouched, Stop> {
        let unfolding = Unfolding::new(protocol, k, meter)?;
        let (target, scope) = (&unfolding.target(protocol, target), &unfolding.scope(scope));
        noted(&Problem { protocol: &unfolding.protocol, target, scope })
    };
    let mut k = 0;
    loop {
        let why = match if enough == Some(k) { Ok(Vouched::LargeRun) } else { covers(k) } {
            Ok(Vouched::Run(..) | Vouched::LargeRun) => {
                let summary =
                    format!("Covering the target takes {}, and no fewer.", counted(k, "phase"));
                return answer(Verdict::Coverable, Some(k), summary);
            }
            Ok(Vouched::Uncoverable(_)) => {
                k += 1;
                continue;
            }
            Ok(Vouched::Fault(fault)) => format!("then {fault}"),
            Err(stop) => format!("the search then {}", met(stop)),
        };
        let most = enough.map_or_else(String::new, |most| format!(" and at most {most}"));
        let summary = format!("Covering the target takes at least {k}{most} phases; {why}.");
        return answer(Verdict::Unknown, None, summary);
    }
}

/// The highest phase in which a node of `run` broadcasts.
fn phases_of(run: &Run) -> usize {
    let mut classes = vec![PhaseClass::START; run.topology.size()];
    let mut highest = 0;
    for step in &run.steps {
        let Some(message) = step.effect.message() else { continue };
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
