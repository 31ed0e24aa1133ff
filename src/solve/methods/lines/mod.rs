//! One or two phases on lines: the paper's polynomial algorithm, for goals of one path and free roles.
//!
//! The pair fixpoint gives H, the states in which a line's end can wait without having spoken. A path
//! is coverable just when it is with two more nodes on each side, of which the outer ones start in H.
//! That short line is searched backwards, so one search serves all its starts. A relaxed search goes
//! first, in which the outer nodes may say anything at any time.

mod pairs;

use std::rc::Rc;

use super::backward::{Backward, Found, Labels, Plan, Query, Seed, Trees};
use super::saturation::Saturation;
use crate::budget::{Meter, Stop};
use crate::check::{Argument, LineEnds};
use crate::model::{Choice, Class, Node, PlainProtocol, Recorder, Run, Shape};
use crate::solve::{Decision, KeySet, Method, Outcome};
use pairs::Ends;

/// Decides for a 2-unfolding. `paths` are all of one length.
pub(in crate::solve) fn cover(
    protocol: &PlainProtocol,
    paths: &[Vec<Choice>],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let ends = Ends::new(protocol, meter)?;
    let about = "The states that the end of a line can reach without broadcasting.";
    let mut sets = vec![KeySet::of_states("H", about, protocol, &ends.states)];
    let saturation = Saturation::new(protocol, Class::Lines, meter)?;
    let mut labels = Labels::new(&saturation, meter)?;
    let query = || Query {
        kind: Rc::new(Trees { height: 2, is_line: true, listening: None }),
        seeds: paths.iter().map(|path| Seed::path(path)).collect(),
        free: [protocol.roles().free().collect(), ends.states.clone()],
        counted: Vec::new(),
    };
    let found = match Backward::new(query(), &labels).with_horizon(1).refute(&mut labels)? {
        Some(patterns) => patterns,
        None => Backward::new(query(), &labels).resume(&mut labels)?,
    };
    let outcome = match found {
        Found::Plan(plan) => {
            whole_line(protocol, &ends, &plan).map_or(Outcome::CoveredByLargeRun, Outcome::Covered)
        }
        Found::Patterns(patterns, set) => {
            sets.push(set);
            let invariant = saturation.invariant(Class::Lines, patterns);
            let proof =
                LineEnds { path: paths[0].len(), talkers: ends.talkers(protocol), invariant };
            Outcome::Proved(Argument::LineEnds(proof).into())
        }
    };
    Ok(Decision { outcome, method: Method::LinePairs, sets })
}

/// The run that first puts each end of `plan` in its starting state, by a chain of helpers behind
/// it, and then follows the plan. `None` if that is too large to write down.
fn whole_line(protocol: &PlainProtocol, ends: &Ends, plan: &Plan) -> Option<Run> {
    let last = Node::new(plan.starts.len() - 1);
    let walk = plan.topology.component(last, |_| true);
    let [left, right] =
        [walk[0], walk[walk.len() - 1]].map(|end| ends.chain(plan.starts[end.index()]));
    let first = left.starts.len() - 1;
    let mut start: Vec<_> = left.starts.iter().rev().copied().collect();
    start.extend(walk[1..].iter().map(|node| plan.starts[node.index()]));
    start.pop();
    start.extend(&right.starts);
    if start.len() > Run::MOST_NODES
        || left.steps.len() + right.steps.len() + plan.steps.len() > Run::MOST_STEPS
    {
        return None;
    }
    let mut recorder = Recorder::starting(protocol, Shape::Line(start.len()).topology(), start);
    for step in &left.steps {
        recorder.imitate(step, |node| Some(Node::new(first - node.index())));
    }
    for step in &right.steps {
        recorder.imitate(step, |node| Some(Node::new(first + walk.len() - 1 + node.index())));
    }
    for step in &plan.steps {
        recorder
            .imitate(step, |node| Some(Node::new(first + walk.iter().position(|&v| v == node)?)));
    }
    Some(recorder.finish())
}
