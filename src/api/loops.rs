//! The loop at the end of a run, with the reason why it is fair or is not.

use serde::Serialize;

use crate::model::{Lasso, Met, Protocol, Run, RunError, State, Target};

/// The last steps of a run, which lead back to where they began and so can be repeated for ever.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Loop {
    /// The number of steps before it.
    pub from: usize,
    /// Whether each node moves in it, or is unable to move at some moment of it.
    pub fair: bool,
    /// The nodes that never move in it. Receiving is not moving.
    pub resting: Vec<Resting>,
    /// The nodes with which it meets a goal with `forever` or `endless`, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
}

/// A node that never moves in a [`Loop`].
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Resting {
    /// The node, from 0.
    pub node: usize,
    /// A number of steps of the run, within the loop, after which the node is unable to move.
    /// Without one it can move all the time, and the loop is unfair to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocked_at: Option<usize>,
}

impl Loop {
    pub(super) fn of(
        protocol: &Protocol,
        target: &Target,
        lasso: &Lasso,
    ) -> Result<Self, RunError> {
        let round = lasso.replay(protocol)?;
        let resting = round.resting.iter();
        Ok(Self {
            from: lasso.loop_start,
            fair: round.is_fair(),
            resting: resting
                .map(|&(node, blocked_at)| Resting { node: node.index(), blocked_at })
                .collect(),
            met: target.recurs().then(|| lasso.meeting(protocol, target)).flatten().map(Met::from),
        })
    }
}

/// The shortest fair loop that ends `run`, or else the shortest loop. The run must replay to `last`.
pub(super) fn closed(
    protocol: &Protocol,
    target: &Target,
    run: Run,
    last: &[State],
) -> Option<Loop> {
    let starts = moments_in(&run, last);
    let mut lasso = Lasso { run, loop_start: *starts.last()? };
    // A loop that contains a fair one is fair, so the fair starts come first.
    let fair = starts.partition_point(|&start| {
        lasso.loop_start = start;
        lasso.replay(protocol).is_ok_and(|round| round.is_fair())
    });
    lasso.loop_start = starts[fair.checked_sub(1).unwrap_or(starts.len() - 1)];
    Loop::of(protocol, target, &lasso).ok()
}

/// The numbers of steps after which `run` is in the configuration `wanted`, its end left out.
fn moments_in(run: &Run, wanted: &[State]) -> Vec<usize> {
    let mut differs: Vec<bool> = run.start.iter().zip(wanted).map(|(a, b)| a != b).collect();
    let mut differences = differs.iter().filter(|&&it| it).count();
    let mut moments = Vec::new();
    for (taken, step) in run.steps.iter().enumerate() {
        moments.extend((differences == 0).then_some(taken));
        for (node, to) in step.changes() {
            let now = to != wanted[node.index()];
            let before = std::mem::replace(&mut differs[node.index()], now);
            differences = differences + usize::from(now) - usize::from(before);
        }
    }
    moments
}
