//! What a method returns when it finishes. One that does not finish returns a `Stop` instead.

use super::KeySet;
use crate::budget::Stop;
use crate::check::Proof;
use crate::model::Run;

#[derive(Debug)]
pub(crate) enum Outcome {
    /// The run ends with a node in a target. It is replayed before anyone sees it.
    Covered(Run),
    /// A target is coverable, but the run would pass `Run::MOST_NODES` or `Run::MOST_STEPS`.
    CoveredByLargeRun,
    /// No topology asked about covers a target. The proof is checked before anyone sees the verdict;
    /// it is `None` if it would be too large to write down.
    Uncoverable(Option<Proof>),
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
        !matches!(self.outcome, Outcome::Uncoverable(_))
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
