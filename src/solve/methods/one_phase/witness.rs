//! From a path of prints and a run of the VASS to a run on a star.
//!
//! The VASS run says how many leaves must wait in each state when the centre starts to listen.
//! Each of them is traced back through the prints, which tell when it has to make which move.

use super::cast::Cast;
use super::listening::StarStep;
use super::prints::{Print, fill, survivors};
use crate::budget::{Meter, Stop};
use crate::model::{Node, PlainMove, Recorder, Run, Shape, State};
use crate::solve::Outcome;

const CENTRE: Node = Node(0);

pub(super) fn build(
    cast: &Cast,
    path: &[&Print],
    listening: &[StarStep],
    meter: &Meter,
) -> Result<Outcome, Stop> {
    let (movers, mut leaves) = movers(cast, listening);
    if leaves.len() >= Run::MOST_NODES {
        return Ok(Outcome::CoveredByLargeRun);
    }
    let mut reversed: Vec<(Node, PlainMove)> = Vec::new();
    for (index, print) in path.iter().enumerate().rev() {
        let mut set = match print.origin {
            Some((_, with)) => survivors(cast, &path[index - 1].leaves, with),
            None => cast.roles(),
        };
        let mut sources = vec![None; cast.talkers.len()];
        fill(cast, print.centre, &mut set, meter, &mut |from, with| {
            sources[cast.number(with.to)] = Some((from, with));
        })?;
        meter.tick(leaves.len() + sources.len())?;
        for (leaf, state) in leaves.iter_mut().enumerate().rev() {
            while let Some((from, with)) = sources[cast.number(*state)] {
                reversed.push((Node::new(leaf + 1), with));
                *state = from;
            }
            if reversed.len() + listening.len() >= Run::MOST_STEPS {
                return Ok(Outcome::CoveredByLargeRun);
            }
        }
        reversed.extend(print.origin.map(|(_, with)| (CENTRE, with)));
    }

    let start: Vec<State> = [path[0].centre].into_iter().chain(leaves.iter().copied()).collect();
    let mut recorder =
        Recorder::starting(cast.protocol, Shape::Star(start.len()).topology(), start);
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
fn movers(cast: &Cast, steps: &[StarStep]) -> (Vec<Node>, Vec<State>) {
    let (mut waiting, mut leaves) = (vec![Vec::new(); cast.talkers.len()], Vec::new());
    let mover = |step: &StarStep| {
        let Some(state) = step.leaf else { return CENTRE };
        let leaf = waiting[cast.number(state)].pop().unwrap_or_else(|| {
            leaves.push(state);
            Node::new(leaves.len())
        });
        waiting[cast.number(step.with.to)].push(leaf);
        leaf
    };
    (steps.iter().map(mover).collect(), leaves)
}
