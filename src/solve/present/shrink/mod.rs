//! Shrinks a covering run until no node and no step can be dropped.
//!
//! Invariant: the run replays, covers a target with its last step and no earlier, and its topology
//! is a connected induced part of the original, so it stays in every class.

mod slice;
mod timelines;

use std::ops::ControlFlow;

use crate::budget::{Meter, Stop};
use crate::model::{Class, Node, Protocol, Recorder, Run, State};
use slice::slice;
use timelines::Timelines;

/// `run` must cover a target. If the budget ends first, the result is smaller but not minimal.
/// Nodes are numbered for reading: a line from one end, a star from its centre, anything else
/// from the node that covers.
pub(in crate::solve) fn shrink(
    protocol: &Protocol,
    targets: &[State],
    class: Class,
    run: &Run,
    meter: &Meter,
) -> Run {
    let mut is_target = vec![false; protocol.state_count()];
    targets.iter().for_each(|target| is_target[target.index()] = true);
    let mut run = slice(protocol, &is_target, run);
    while let Ok(ControlFlow::Continue(())) = pass(protocol, &is_target, &mut run, meter) {}

    let topology = &run.topology;
    let degree = |&node: &Node| topology.neighbours(node).len();
    let thin = topology.nodes().all(|node| degree(&node) <= 2);
    let first = match class {
        Class::Stars => topology.nodes().rev().max_by_key(degree),
        _ if thin => topology.nodes().rev().find(|node| degree(node) == 1),
        _ => None,
    };
    let order = topology.component(first.unwrap_or(Node(0)), |_| true);
    run.restricted(protocol, &order, |_| true)
}

/// Tries to drop each node's steps, then each step. Continues if that dropped anything.
fn pass(
    protocol: &Protocol,
    is_target: &[bool],
    run: &mut Run,
    meter: &Meter,
) -> Result<ControlFlow<()>, Stop> {
    let length = run.steps.len();
    let mut timelines = Timelines::new(protocol, is_target, run, meter)?;
    for candidate in (0..length + run.topology.size()).rev() {
        let dropped = match candidate.checked_sub(length) {
            Some(node) => {
                (node < run.topology.size()).then(|| timelines.own_steps(run, Node::new(node)))
            }
            None => (candidate < run.steps.len()).then(|| vec![candidate]),
        };
        let Some(dropped) = dropped.filter(|steps| !steps.is_empty()) else { continue };
        if let Some(last) = timelines.covers_without(run, &dropped, meter)? {
            let mut recorder = Recorder::new(protocol, run.topology.clone());
            for number in (0..=last).filter(|number| dropped.binary_search(number).is_err()) {
                recorder.imitate(&run.steps[number], Some);
            }
            *run = slice(protocol, is_target, &recorder.finish());
            timelines = Timelines::new(protocol, is_target, run, meter)?;
        }
    }
    Ok(if run.steps.len() < length { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
}
