//! Cheap estimates that guide the search. Each errs on the side that keeps a shortest run.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::twins::Twins;
use crate::budget::{Lease, Limit, Meter};
use crate::model::{Action, Message, Protocol, State};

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

/// What a node could do if receptions were optional, and it could hear some messages at any time.
pub(super) struct Outlook {
    pub(super) states: FixedBitSet,
    pub(super) said: FixedBitSet,
}

impl Outlook {
    pub(super) fn new(
        protocol: &Protocol,
        mut stack: Vec<State>,
        audible: &FixedBitSet,
        meter: &Meter,
    ) -> Result<Self, Limit> {
        let mut states = FixedBitSet::with_capacity(protocol.state_count());
        let mut said = FixedBitSet::with_capacity(protocol.message_count());
        meter.tick(4 + (states.len() + said.len()) / 1024)?;
        let heard = audible.count_ones(..);
        while let Some(state) = stack.pop() {
            if states.put(state.index()) {
                continue;
            }
            let (moves, special) = (protocol.moves(state), protocol.special_receptions(state));
            meter.tick(1 + (moves.len() + special.len()) / 8)?;
            stack.extend(moves.iter().map(|step| step.to));
            said.extend(moves.iter().filter_map(|step| step.message.map(Message::index)));
            let mut named = 0;
            for (_, to) in special.iter().filter(|entry| audible.contains(entry.0.index())) {
                named += 1;
                stack.extend(to);
            }
            if named < heard {
                stack.extend(protocol.fallback_receptions(state));
            }
        }
        Ok(Self { states, said })
    }
}

/// For each group, the states in its outlook when it hears all that its neighbours' outlooks say.
pub(super) fn possible_states(
    protocol: &Protocol,
    groups: &[Twins],
    memory: &mut Lease,
    meter: &Meter,
) -> Result<Vec<FixedBitSet>, Limit> {
    let (states, messages) = (protocol.state_count(), protocol.message_count());
    memory.grow(groups.len().saturating_mul((states + messages) / 8 + 100))?;
    let mut possible = vec![FixedBitSet::new(); groups.len()];
    let mut audible = vec![FixedBitSet::with_capacity(messages); groups.len()];
    let mut queue: VecDeque<usize> = (0..groups.len()).collect();
    let mut queued = vec![true; groups.len()];
    while let Some(group) = queue.pop_front() {
        queued[group] = false;
        let Twins { start, ref near, .. } = groups[group];
        let Outlook { states, said } = Outlook::new(protocol, vec![start], &audible[group], meter)?;
        possible[group] = states;
        meter.tick(near.len() * (1 + messages / 1024))?;
        for near in near.iter().map(|&near| near as usize) {
            if !said.is_subset(&audible[near]) && !std::mem::replace(&mut queued[near], true) {
                queue.push_back(near);
            }
            audible[near].union_with(&said);
        }
    }
    Ok(possible)
}
