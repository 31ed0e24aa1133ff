//! Distances in a protocol's own graph, which steer the searches.

use std::collections::VecDeque;

use crate::model::{Protocol, State};

/// The distance of a state that no path reaches.
pub(super) const UNREACHABLE: u32 = u32::MAX;

/// The fewest transitions from one of `sources` to each state.
pub(super) fn from(protocol: &Protocol, sources: &[State]) -> Vec<u32> {
    Arcs::forward(protocol, true).distances(sources.iter().copied())
}

/// The automaton as a weighted graph: for each state, where it leads and whether that counts.
pub(super) struct Arcs(Vec<Vec<(State, bool)>>);

impl Arcs {
    pub(super) fn reversed(protocol: &Protocol) -> Self {
        Self::forward(protocol, true).reverse()
    }

    pub(super) fn reverse(&self) -> Self {
        let mut arcs = vec![Vec::new(); self.0.len()];
        for (from, leaving) in self.0.iter().enumerate() {
            for &(to, counts) in leaving {
                arcs[to.index()].push((State::new(from), counts));
            }
        }
        Self(arcs)
    }

    /// Moves always count, receptions only if `receptions`.
    pub(super) fn forward(protocol: &Protocol, receptions: bool) -> Self {
        let mut arcs = vec![Vec::new(); protocol.state_count()];
        for transition in protocol.transitions() {
            let own = transition.action.effect().is_some();
            arcs[transition.from.index()].push((transition.to, own || receptions));
        }
        Self(arcs)
    }

    /// For each state, the fewest arcs that count on a path to it from one of `sources`.
    pub(super) fn distances(&self, sources: impl IntoIterator<Item = State>) -> Vec<u32> {
        let mut distances = vec![UNREACHABLE; self.0.len()];
        let mut queue: VecDeque<_> = sources.into_iter().map(|state| (state, 0)).collect();
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state.index()] == UNREACHABLE {
                distances[state.index()] = distance;
                for &(next, counts) in &self.0[state.index()] {
                    if counts {
                        queue.push_back((next, distance + 1));
                    } else {
                        queue.push_front((next, distance));
                    }
                }
            }
        }
        distances
    }
}
