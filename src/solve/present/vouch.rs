//! The one gate for verdicts: what a method claims is held against the model before anyone sees it.

use crate::model::{Meeting, Run, Scope};
use crate::solve::{Outcome, Problem, Verdict};

/// An outcome that has been through the gate.
pub(in crate::solve) enum Vouched {
    /// The run starts on a network of the scope, replays, and ends by meeting a goal.
    Run(Run, Meeting),
    LargeRun,
    Uncoverable,
    /// The method's claim did not hold. The sentence says how.
    Fault(&'static str),
}

impl Vouched {
    pub(in crate::solve) fn verdict(&self) -> Verdict {
        match self {
            Self::Run(..) | Self::LargeRun => Verdict::Coverable,
            Self::Uncoverable => Verdict::Uncoverable,
            Self::Fault(_) => Verdict::Unknown,
        }
    }
}

pub(in crate::solve) fn vouch(problem: &Problem, outcome: Outcome) -> Vouched {
    let Problem { protocol, target, scope } = *problem;
    match outcome {
        Outcome::Covered(run) => {
            let counts = |meeting: &Meeting| {
                let needs_connection =
                    matches!(scope, Scope::Class(_)) && target.goals[meeting.goal].is_total();
                scope.contains(&run) && (!needs_connection || run.topology.is_connected())
            };
            match run.meeting(protocol, target).filter(counts) {
                Some(meeting) => Vouched::Run(run, meeting),
                None => {
                    debug_assert!(false, "a method gave a run that does not hold: {run:?}");
                    Vouched::Fault("a run was found, but it failed its replay")
                }
            }
        }
        Outcome::CoveredByLargeRun => Vouched::LargeRun,
        Outcome::Uncoverable(_) => Vouched::Uncoverable,
    }
}
