//! What a method returns when it finishes. One that does not finish returns a `Stop` instead.

use super::KeySet;
use crate::budget::Stop;
use crate::check::Proof;
use crate::model::{Evidence, Lasso, Run};

#[derive(Debug)]
pub(crate) enum Outcome {
    /// The run ends by meeting a goal. It is replayed before anyone sees it.
    Covered(Run),
    /// The lasso meets a goal with `forever` or `endless`. It is replayed too.
    Recurs(Lasso),
    /// A goal can be met, but the run would pass `Run::MOST_NODES` or `Run::MOST_STEPS`. It is not
    /// written down, so it cannot be replayed.
    CoveredByLargeRun,
    /// No network asked about meets a goal. The proof is checked before anyone sees the verdict.
    Proved(Proof),
    /// The same, on the word of the search: a proof was not wanted, or too large to write down.
    Unproved,
}

impl Outcome {
    pub(crate) fn refuted(proof: Option<Proof>) -> Self {
        proof.map_or(Self::Unproved, Self::Proved)
    }

    pub(crate) fn is_covered(&self) -> bool {
        match self {
            Self::Covered(_) | Self::Recurs(_) | Self::CoveredByLargeRun => true,
            Self::Proved(_) | Self::Unproved => false,
        }
    }

    pub(crate) fn is_refuted(&self) -> bool {
        match self {
            Self::Covered(_) | Self::Recurs(_) | Self::CoveredByLargeRun => false,
            Self::Proved(_) | Self::Unproved => true,
        }
    }

    pub(crate) fn into_proof(self) -> Option<Proof> {
        match self {
            Self::Proved(proof) => Some(proof),
            Self::Covered(_) | Self::Recurs(_) | Self::CoveredByLargeRun | Self::Unproved => None,
        }
    }
}

impl From<Evidence> for Outcome {
    fn from(evidence: Evidence) -> Self {
        match evidence {
            Evidence::Finite(run) => Self::Covered(run),
            Evidence::Lasso(lasso) => Self::Recurs(lasso),
        }
    }
}

/// The way in which a question was decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    FixedTopology,
    LinePairs,
    BroadcastPrints,
    SilentStates,
    BackwardSearch,
    BoundedHorizon,
    Saturation,
    Windows,
    LinkSummaries,
    ForwardSearch,
    SmallGraphs,
    MachineRun,
    Counters,
    Portfolio,
    /// Seeded walks on one network, which can only find a run.
    Walks,
    /// Strongly connected components of one network's configurations.
    FairLoops,
    CounterAbstraction,
    NeighbourhoodViews,
    /// The argument about which transitions can recur for ever.
    Recurrence,
}

#[derive(Debug)]
pub(crate) struct Decision {
    pub(crate) outcome: Outcome,
    pub(crate) method: Method,
    /// What a teacher would show of the method.
    pub(crate) sets: Vec<KeySet>,
}

impl Decision {
    pub(crate) fn is_covered(&self) -> bool {
        self.outcome.is_covered()
    }
}

/// A search that was stopped.
#[derive(Debug)]
pub(super) struct Undecided {
    pub(super) stop: Stop,
    pub(super) method: Method,
    /// What it did rule out, each as a phrase that begins with "no".
    pub(super) excluded: Vec<String>,
}
