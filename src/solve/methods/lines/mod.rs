//! One or two phases on lines: the paper's polynomial algorithm.
//!
//! The pair fixpoint gives H, the states in which a line's end can wait without having spoken. The
//! target is coverable just when the middle of five nodes covers it from some (h, init, init, init, h').
//! That search takes up to |Q|⁵ configurations, so a relaxed one of at most |Q|³ goes first.

mod five;
mod pairs;

use crate::budget::{Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Node, Recorder, Run, Shape, State};
use crate::solve::{Decision, KeySet, Method, Outcome};
use five::{FiveNodes, Outer};
use pairs::Ends;

/// Decides for the 1- or 2-unfolding. `targets` and the run are the unfolding's.
pub(in crate::solve) fn cover(
    unfolding: &Unfolding,
    targets: &[State],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let protocol = &unfolding.protocol;
    let ends = Ends::new(protocol, meter)?;
    let about = "The states that the end of a line can reach without broadcasting.";
    let sets = vec![KeySet::of_states("H", about, protocol, &ends.states)];
    let decision = |outcome| Ok(Decision { outcome, method: Method::LinePairs, sets });

    let five = FiveNodes::new(unfolding, targets, &ends);
    let found = match five.search(Outer::Anything, meter)? {
        Some(_) => five.search(Outer::Unchosen, meter)?,
        None => None,
    };
    let Some((outers, steps)) = found else { return decision(Outcome::Uncoverable(None)) };

    // Each outer node has a chain of helpers behind it; in a chain, node 0 is the outer node itself.
    let [left, right] = outers.map(|state| ends.chain(state));
    let size = left.nodes + 3 + right.nodes;
    if size > Run::MOST_NODES
        || left.steps.len() + right.steps.len() + steps.len() > Run::MOST_STEPS
    {
        return decision(Outcome::CoveredByLargeRun);
    }
    let first = left.nodes - 1;
    let mut recorder = Recorder::new(protocol, Shape::Line(size).topology());
    for step in &left.steps {
        recorder.imitate(step, |node| Some(Node::new(first - node.index())));
    }
    for step in &right.steps {
        recorder.imitate(step, |node| Some(Node::new(first + 4 + node.index())));
    }
    for step in &steps {
        recorder.imitate(step, |node| Some(Node::new(first + node.index())));
    }
    decision(Outcome::Covered(recorder.finish()))
}
