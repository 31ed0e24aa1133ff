//! Every verdict passes through here before anyone sees it. A run is replayed in the reference
//! semantics, and a proof goes to the checker. A verdict that gets neither is marked as unchecked.

use crate::budget::{Limit, Meter, Stop};
use crate::check::{Flaw, Proof, check};
use crate::model::{Evidence, Meeting, Scope};
use crate::solve::{Outcome, Problem, Verdict};

/// A method's outcome, after its run was replayed or its proof checked.
pub(in crate::solve) enum Vouched {
    /// The run starts on a network of the scope, replays, and meets a goal.
    Run(Evidence, Meeting),
    /// A goal can be met, on the word of the search: the run is too large to write down.
    LargeRun,
    /// With the proof that the checker accepted, or with the reason why there is none.
    Uncoverable(Result<Proof, Unchecked>),
    /// The method's claim did not hold. The sentence says how.
    Fault(String),
}

/// Why a verdict rests on the word of a search alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Unchecked {
    NotAskedFor,
    /// The search gave no proof, since that would have been too large.
    ProofTooLarge,
    /// The budget ended while the proof was written down or checked.
    Stopped(Stop),
    RunTooLarge,
}

impl Unchecked {
    pub(in crate::solve) fn limit(self) -> Option<Limit> {
        match self {
            Self::NotAskedFor => None,
            Self::ProofTooLarge | Self::RunTooLarge => Some(Limit::Size),
            Self::Stopped(stop) => Some(stop.into()),
        }
    }

    pub(in crate::solve) fn sentence(self) -> String {
        let met = |limit: Limit| format!("Writing down and checking its proof met the {limit}.");
        match self {
            Self::NotAskedFor => "No check was asked for.".into(),
            Self::ProofTooLarge => met(Limit::Size),
            Self::Stopped(stop) => met(stop.into()),
            Self::RunTooLarge => {
                "The run is too large to write down, so it was not replayed.".into()
            }
        }
    }
}

impl Vouched {
    pub(in crate::solve) fn unchecked(&self) -> Option<Unchecked> {
        match *self {
            Self::LargeRun => Some(Unchecked::RunTooLarge),
            Self::Uncoverable(Err(why)) => Some(why),
            Self::Run(..) | Self::Uncoverable(Ok(_)) | Self::Fault(_) => None,
        }
    }

    pub(in crate::solve) fn verdict(&self) -> Verdict {
        match self {
            Self::Run(..) | Self::LargeRun => Verdict::Coverable,
            Self::Uncoverable(_) => Verdict::Uncoverable,
            Self::Fault(_) => Verdict::Unknown,
        }
    }
}

pub(in crate::solve) fn vouch(problem: &Problem, outcome: Outcome, meter: &Meter) -> Vouched {
    match outcome {
        Outcome::Covered(run) => replayed(problem, Evidence::Finite(run)),
        Outcome::Recurs(lasso) => replayed(problem, Evidence::Lasso(lasso)),
        Outcome::CoveredByLargeRun => Vouched::LargeRun,
        Outcome::Proved(_) | Outcome::Unproved if !meter.wants_proof() => {
            Vouched::Uncoverable(Err(Unchecked::NotAskedFor))
        }
        // A search also drops its proof when the time ends. This much work makes the meter look.
        Outcome::Unproved => Vouched::Uncoverable(Err(match meter.tick(1 << 12) {
            Ok(()) => Unchecked::ProofTooLarge,
            Err(stop) => Unchecked::Stopped(stop),
        })),
        Outcome::Proved(proof) => match check(&problem.claim(), &proof, meter) {
            Ok(()) => Vouched::Uncoverable(Ok(proof)),
            Err(Flaw::Stopped(stop)) => Vouched::Uncoverable(Err(Unchecked::Stopped(stop))),
            Err(Flaw::Wrong(why)) => {
                debug_assert!(
                    false,
                    "a method gave a proof that does not hold, as {why}: {proof:?}"
                );
                Vouched::Fault(format!("a proof was found, but it failed its check, as {why}"))
            }
        },
    }
}

fn replayed(&Problem { protocol, target, scope }: &Problem, evidence: Evidence) -> Vouched {
    let run = evidence.run();
    let counts = |meeting: &Meeting| {
        let needs_connection = matches!(scope, Scope::Class(_))
            && target.goals[meeting.goal].needs_connection(protocol);
        scope.contains(run) && (!needs_connection || run.topology.is_connected())
    };
    match evidence.meeting(protocol, target).filter(counts) {
        Some(meeting) => Vouched::Run(evidence, meeting),
        None => {
            debug_assert!(false, "a method gave a run that does not hold: {evidence:?}");
            Vouched::Fault("a run was found, but it failed its replay".into())
        }
    }
}
