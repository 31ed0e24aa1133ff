//! From a path of prints and a run of the VASS to a run on a star.
//!
//! The VASS run says how many leaves must wait in each state when the centre starts to listen.
//! Each of them is traced back through the prints, which tell when it has to make which move.

use super::listening::StarStep;
use super::prints::{Print, fill, survivors};
use super::states::StateKinds;
use crate::budget::{Meter, Stop};
use crate::model::{Node, PlainMove, Recorder, Run, Shape, State};
use crate::solve::Outcome;

const CENTRE: Node = Node(0);

pub(super) fn build(
    kinds: &StateKinds,
    path: &[&Print],
    listening: &[StarStep],
    meter: &Meter,
) -> Result<Outcome, Stop> {
    let (movers, mut leaves) = movers(kinds, listening);
    if leaves.len() >= Run::MOST_NODES {
        return Ok(Outcome::CoveredByLargeRun);
    }
    let mut reversed: Vec<(Node, PlainMove)> = Vec::new();
    for (index, print) in path.iter().enumerate().rev() {
        let centre_move = print.origin.map(|(_, with)| (CENTRE, with));
        if leaves.is_empty() {
            reversed.extend(centre_move);
            continue;
        }
        let mut set = match print.origin {
            Some((_, with)) => survivors(kinds, &path[index - 1].leaves, with),
            None => kinds.roles(),
        };
        let mut sources = vec![None; kinds.talkers.len()];
        fill(kinds, print.centre, &mut set, meter, &mut |from, with| {
            sources[kinds.number(with.to)] = Some((from, with));
        })?;
        meter.tick(leaves.len() + sources.len())?;
        for (leaf, state) in leaves.iter_mut().enumerate().rev() {
            while let Some((from, with)) = sources[kinds.number(*state)] {
                reversed.push((Node::new(leaf + 1), with));
                *state = from;
            }
            if reversed.len() + listening.len() >= Run::MOST_STEPS {
                return Ok(Outcome::CoveredByLargeRun);
            }
        }
        reversed.extend(centre_move);
    }

    let start: Vec<State> = [path[0].centre].into_iter().chain(leaves.iter().copied()).collect();
    let mut recorder =
        Recorder::starting(kinds.protocol, Shape::Star(start.len()).topology(), start);
    for &(node, with) in reversed.iter().rev() {
        meter.tick(if node == CENTRE { leaves.len() } else { 1 })?;
        recorder.fire(node, with, |_| None);
    }
    for (step, &node) in listening.iter().zip(&movers) {
        recorder.fire(node, step.with, |_| Some(step.centre));
    }
    Ok(Outcome::Covered(recorder.finish()))
}

/// The node that takes each of `steps`, and the state in which each leaf must be before them. A
/// new leaf joins only when none of the earlier ones is in the right state.
fn movers(kinds: &StateKinds, steps: &[StarStep]) -> (Vec<Node>, Vec<State>) {
    let (mut waiting, mut leaves) = (vec![Vec::new(); kinds.talkers.len()], Vec::new());
    let mover = |step: &StarStep| {
        let Some(state) = step.leaf else { return CENTRE };
        let leaf = waiting[kinds.number(state)].pop().unwrap_or_else(|| {
            leaves.push(state);
            Node::new(leaves.len())
        });
        waiting[kinds.number(step.with.to)].push(leaf);
        leaf
    };
    (steps.iter().map(mover).collect(), leaves)
}
