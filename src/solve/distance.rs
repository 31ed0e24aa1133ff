//! Distances in a protocol's own graph, which steer the searches.

use std::collections::VecDeque;

use crate::model::{Protocol, State};

pub(super) const UNREACHABLE: u32 = u32::MAX;

/// The fewest transitions from one of `sources` to each state.
pub(super) fn from(protocol: &Protocol, sources: &[State]) -> Vec<u32> {
    spread(protocol, sources, |from, to| (from, to))
}

/// The fewest transitions from each state to one of `targets`.
pub(super) fn to(protocol: &Protocol, targets: &[State]) -> Vec<u32> {
    spread(protocol, targets, |from, to| (to, from))
}

fn spread(
    protocol: &Protocol,
    seeds: &[State],
    orient: fn(State, State) -> (State, State),
) -> Vec<u32> {
    let mut next = vec![Vec::new(); protocol.state_count()];
    for transition in protocol.transitions() {
        let (near, far) = orient(transition.from, transition.to);
        next[near.index()].push(far);
    }
    let mut distances = vec![UNREACHABLE; protocol.state_count()];
    let mut queue: VecDeque<_> = seeds.iter().map(|&seed| (seed, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()] == UNREACHABLE {
            distances[state.index()] = distance;
            queue.extend(next[state.index()].iter().map(|&far| (far, distance + 1)));
        }
    }
    distances
}
