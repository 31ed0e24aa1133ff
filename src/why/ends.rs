//! Why no run gets stuck as a goal asks, where the states alone show it.

use super::facts::Facts;
use super::names::Namer;
use crate::model::{Goal, Protocol, State};

/// Every set of so many neighbours' states is tried.
const MOST_NEIGHBOURS: usize = 8;
const MOST_STATES: usize = 200;

/// Drops the states in which a node can move, whichever of the remaining states its neighbours are in.
/// `None` unless that leaves nothing for one of the goal's nodes.
pub(super) fn never_stuck(protocol: &Protocol, facts: &Facts, goal: &Goal) -> Option<String> {
    let (semantics, namer) = (protocol.semantics(), Namer::new(protocol));
    let is_asked =
        |&q: &State| !facts.dead.contains(q.index()) && goal.all.iter().all(|all| all.contains(&q));
    let (mut left, mut sentences): (Vec<State>, Vec<String>) =
        (protocol.states().filter(is_asked).collect(), Vec::new());
    while !left.is_empty() && goal.nodes().all(|choice| choice.iter().any(|q| left.contains(q))) {
        let can_always_move = |&own: &State| {
            semantics.can_always_move(own)
                || left.len() <= MOST_STATES && {
                    let near: Vec<State> =
                        left.iter().copied().filter(|&q| facts.may_adjoin(own, q)).collect();
                    let subset = |bits: usize| {
                        near.iter()
                            .enumerate()
                            .filter(move |entry| bits >> entry.0 & 1 == 1)
                            .map(|entry| *entry.1)
                    };
                    near.len() <= MOST_NEIGHBOURS
                        && (0..1 << near.len()).all(|bits| semantics.can_move(own, subset(bits)))
                }
        };
        let (moving, resting): (Vec<State>, Vec<State>) =
            left.iter().partition(|own| can_always_move(own));
        if moving.is_empty() {
            return None;
        }
        let moving = namer.any_of(moving);
        sentences.push(match (sentences.is_empty(), goal.all.is_empty()) {
            (true, true) => format!("A node in {moving} can always move."),
            (true, false) => format!(
                "Among the states that the goal allows, a node in {moving} can always move."
            ),
            (false, _) => format!("With no such neighbour, so can a node in {moving}."),
        });
        left = resting;
    }
    let conclusion = match left.is_empty() && goal.all.is_empty() {
        true => "So no run ever gets stuck.".into(),
        false => "So no run gets stuck in that way.".to_owned(),
    };
    (!sentences.is_empty()).then(|| format!("{} {conclusion}", sentences.join(" ")))
}
