//! Cheap estimates that guide the search. Each errs on the side that keeps a shortest run.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::twins::Twins;
use crate::budget::{Lease, Limit, Meter};
use crate::model::{Action, Protocol, State};

/// The distance of a state that no path reaches.
pub(super) const NEVER: u32 = u32::MAX;

/// The automaton as a weighted graph: for each state, where it leads and whether that counts.
pub(super) struct Arcs(Vec<Vec<(State, bool)>>);

impl Arcs {
    pub(super) fn reversed(protocol: &Protocol) -> Self {
        let mut arcs = vec![Vec::new(); protocol.state_count()];
        for transition in protocol.transitions() {
            arcs[transition.to.index()].push((transition.from, true));
        }
        Self(arcs)
    }

    /// Broadcasts and internal steps always count, receptions only if `receptions`.
    pub(super) fn forward(protocol: &Protocol, receptions: bool) -> Self {
        let mut arcs = vec![Vec::new(); protocol.state_count()];
        for transition in protocol.transitions() {
            let own = matches!(transition.action, Action::Internal | Action::Broadcast(_));
            arcs[transition.from.index()].push((transition.to, own || receptions));
        }
        Self(arcs)
    }

    /// For each state, the fewest arcs that count on a path to it from one of `sources`.
    pub(super) fn distances(&self, sources: impl IntoIterator<Item = State>) -> Vec<u32> {
        let mut distances = vec![NEVER; self.0.len()];
        let mut queue: VecDeque<_> = sources.into_iter().map(|state| (state, 0)).collect();
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state.index()] == NEVER {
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

/// For each group, the states that its members could be in if receptions were optional and a
/// message that a neighbour can send once could be heard at any time.
pub(super) fn possible_states(
    protocol: &Protocol,
    groups: &[Twins],
    memory: &mut Lease,
    meter: &Meter,
) -> Result<Vec<FixedBitSet>, Limit> {
    let (states, messages) = (protocol.state_count(), protocol.message_count());
    memory.grow(groups.len().saturating_mul((states + messages) / 8 + 100))?;
    let mut possible = vec![FixedBitSet::with_capacity(states); groups.len()];
    let mut audible = vec![FixedBitSet::with_capacity(messages); groups.len()];
    let mut queue: VecDeque<usize> = (0..groups.len()).collect();
    let mut queued = vec![true; groups.len()];
    while let Some(group) = queue.pop_front() {
        queued[group] = false;
        let old = std::mem::replace(&mut possible[group], FixedBitSet::with_capacity(states));
        let heard = audible[group].count_ones(..);
        let (mut stack, mut said) = (vec![groups[group].start], Vec::new());
        while let Some(state) = stack.pop() {
            if possible[group].put(state.index()) {
                continue;
            }
            let (moves, special) = (protocol.moves(state), protocol.special_receptions(state));
            meter.tick(1 + (moves.len() + special.len()) / 4)?;
            stack.extend(moves.iter().map(|step| step.to));
            if !old.contains(state.index()) {
                said.extend(moves.iter().filter_map(|step| step.message));
            }
            let mut named = 0;
            for (_, to) in special.iter().filter(|entry| audible[group].contains(entry.0.index())) {
                named += 1;
                stack.extend(to);
            }
            if named < heard {
                stack.extend(protocol.fallback_receptions(state));
            }
        }
        for near in groups[group].near.iter().map(|&near| near as usize) {
            meter.tick(1 + said.len() / 8)?;
            for message in &said {
                if !audible[near].put(message.index())
                    && !std::mem::replace(&mut queued[near], true)
                {
                    queue.push_back(near);
                }
            }
        }
    }
    Ok(possible)
}
