//! Shrinks a run until no node and no step can be dropped.
//!
//! A run of a plain protocol to a goal about a few nodes is cut down to what those nodes depend on.
//! Any other evidence is shrunk by `trials`.
//!
//! In the first case, the run always takes real steps, meets a goal with its last step and no earlier,
//! and lies on an induced part of the original network. That part may fall apart or lose nodes of
//! counted roles on the way; `assemble` puts back as few idle nodes as the class and the roles need.

mod slice;
mod timelines;
mod trials;

use std::ops::ControlFlow;

use crate::budget::{Meter, Stop};
use crate::construct::assemble::assemble;
use crate::model::{Class, Evidence, Goal, Node, PlainProtocol, Protocol, Recorder, Run, Target};
use slice::Slicer;
use timelines::Timelines;
use trials::Trials;

/// Without timelines each try replays the whole run, so a large one is shrunk only so far.
const MOST_WORK_FOR_REPLAYS: u64 = 10_000_000;
use crate::solve::{Decision, Outcome};

/// The work for shrinking by trial: some tens of milliseconds.
const MOST_WORK_FOR_TRIALS: u64 = 1_500_000;

/// The same decision, with its run made smaller as by [`shrink_evidence`]. A run that does not meet the
/// target is left for the replay to refuse.
pub(in crate::solve) fn shrink_decision(
    protocol: &Protocol,
    target: &Target,
    class: Option<Class>,
    decision: Decision,
    meter: &Meter,
) -> Decision {
    let mut evidence = match decision.outcome {
        Outcome::Covered(run) => Evidence::Finite(run),
        Outcome::Recurs(lasso) => Evidence::Lasso(lasso),
        Outcome::CoveredByLargeRun | Outcome::Proved(_) | Outcome::Unproved => return decision,
    };
    if evidence.meeting(protocol, target).is_some() {
        evidence = shrink_evidence(protocol, target, class, evidence, meter);
    }
    Decision { outcome: evidence.into(), ..decision }
}

/// Smaller evidence for the same target, which `evidence` must meet. With a `class`, nodes are dropped
/// too, and the network stays in it and stays connected. Without one, the network stays as it is.
pub(in crate::solve) fn shrink_evidence(
    protocol: &Protocol,
    target: &Target,
    class: Option<Class>,
    evidence: Evidence,
    meter: &Meter,
) -> Evidence {
    let is_local = |run: &Run| {
        run.meeting(protocol, target).is_some_and(|met| !target.goals[met.goal].is_total())
    };
    match (evidence, class, protocol.plain()) {
        (Evidence::Finite(run), Some(class), Ok(plain)) if is_local(&run) => {
            Evidence::Finite(shrink(&plain, target, class, run, meter))
        }
        (best, ..) => {
            let mut trials = Trials { protocol, target, class, meter, best };
            let _ = meter.turn(MOST_WORK_FOR_TRIALS, || trials.shrink());
            trials.best
        }
    }
}

/// `run` must cover `target` on `class`. If the budget ends first, the result is smaller but not
/// minimal. A goal with `all` or `stuck` speaks of every node, so its run stays as it is.
pub(in crate::solve) fn shrink(
    protocol: &PlainProtocol,
    target: &Target,
    class: Class,
    run: Run,
    meter: &Meter,
) -> Run {
    let goals: Vec<Goal> = target.goals.iter().filter(|goal| !goal.is_total()).cloned().collect();
    let slicer = Slicer::new(protocol, Target { goals });
    let Some(mut small) = slicer.slice(&run) else { return run };
    let most = if slicer.is_target.is_some() { u64::MAX } else { MOST_WORK_FOR_REPLAYS };
    let _ = meter.turn(most, || {
        while pass(&slicer, &mut small, meter)?.is_continue() {}
        Ok(())
    });
    match assemble(protocol, class, &small, meter) {
        Ok(Some(small)) if small.topology.is_connected() || !run.topology.is_connected() => {
            numbered_for_reading(protocol, class, &small)
        }
        _ => run,
    }
}

/// A line from one end, a ring all round, a star from its centre, anything else from the goal.
fn numbered_for_reading(protocol: &PlainProtocol, class: Class, run: &Run) -> Run {
    let topology = &run.topology;
    let degree = |&node: &Node| topology.neighbours(node).len();
    let thin = topology.nodes().all(|node| degree(&node) <= 2);
    let first = match class {
        Class::Stars => topology.nodes().rev().max_by_key(degree),
        _ if thin => topology.nodes().rev().find(|node| degree(node) == 1),
        _ => None,
    };
    let order = if class == Class::Rings {
        let last = topology.neighbours(Node(0))[1];
        [topology.component(Node(0), |node| node != last), vec![last]].concat()
    } else if topology.is_connected() {
        topology.component(first.unwrap_or(Node(0)), |_| true)
    } else {
        topology.components().concat()
    };
    run.restricted(protocol, &order, |_| true)
}

/// Tries to drop each node's steps, then each step. Continues if that dropped anything.
fn pass(slicer: &Slicer, run: &mut Run, meter: &Meter) -> Result<ControlFlow<()>, Stop> {
    let (protocol, length) = (slicer.protocol, run.steps.len());
    let timelines = |run: &Run| {
        slicer.is_target.as_ref().map(|is| Timelines::new(protocol, is, run, meter)).transpose()
    };
    let mut quick = timelines(run)?;
    for candidate in (0..length + run.topology.size()).rev() {
        let dropped = match (candidate.checked_sub(length), &quick) {
            (Some(node), _) if node >= run.topology.size() => continue,
            (Some(node), Some(quick)) => quick.own_steps(run, Node::new(node)),
            (Some(node), None) => {
                (0..run.steps.len()).filter(|&at| run.steps[at].node.index() == node).collect()
            }
            (None, _) => Vec::from_iter((candidate < run.steps.len()).then_some(candidate)),
        };
        let end = match &quick {
            _ if dropped.is_empty() => continue,
            Some(quick) => quick.covers_without(run, &dropped, meter)?.map(|last| last + 1),
            None => meter
                .tick(8 * (run.steps.len() + run.topology.size()))
                .map(|()| Some(run.steps.len()))?,
        };
        let Some(end) = end else { continue };
        let mut recorder = Recorder::starting(protocol, run.topology.clone(), run.start.clone());
        for number in (0..end).filter(|number| dropped.binary_search(number).is_err()) {
            recorder.imitate(&run.steps[number], Some);
        }
        if let Some(smaller) = slicer.slice(&recorder.finish()) {
            *run = smaller;
            quick = timelines(run)?;
        }
    }
    Ok(if run.steps.len() < length { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
}
