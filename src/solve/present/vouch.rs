//! The one gate for verdicts: what a method claims is held against the model before anyone sees it.

use crate::budget::{Meter, Stop};
use crate::check::{Flaw, Proof, check};
use crate::model::{Evidence, Meeting, Scope};
use crate::solve::{Outcome, Problem, Verdict};

/// An outcome that has been through the gate.
pub(in crate::solve) enum Vouched {
    /// The run starts on a network of the scope, replays, and meets a goal.
    Run(Evidence, Meeting),
    LargeRun,
    /// With the proof that the checker accepted, or with what stopped that from happening.
    Uncoverable(Result<Proof, Stop>),
    /// The method's claim did not hold. The sentence says how.
    Fault(String),
}

impl Vouched {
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
            Vouched::Uncoverable(Err(Stop::Size))
        }
        Outcome::Unproved => Vouched::Uncoverable(meter.tick(1 << 12).and(Err(Stop::Size))),
        Outcome::Proved(proof) => match check(&problem.claim(), &proof, meter) {
            Ok(()) => Vouched::Uncoverable(Ok(proof)),
            Err(Flaw::Stopped(stop)) => Vouched::Uncoverable(Err(stop)),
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
            && (target.goals[meeting.goal].is_total() || !protocol.is_plain());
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
