//! The states that each node could reach if receptions were optional. That includes every state that
//! it does reach, so a search that leaves out the others loses no run.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::Setting;
use super::twins::Twins;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, PlainProtocol, State};

/// What a node could do if receptions were optional, and it could hear some messages at any time.
pub(super) struct Outlook {
    pub(super) states: FixedBitSet,
    pub(super) said: FixedBitSet,
}

impl Outlook {
    pub(super) fn new(
        protocol: &PlainProtocol,
        mut stack: Vec<State>,
        audible: &FixedBitSet,
        meter: &Meter,
    ) -> Result<Self, Stop> {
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
    setting: &Setting,
    memory: &mut Lease,
    meter: &Meter,
) -> Result<Vec<FixedBitSet>, Stop> {
    let (protocol, groups) = (&setting.protocol, &setting.groups);
    let (states, messages) = (protocol.state_count(), protocol.message_count());
    memory.grow(groups.len().saturating_mul((states + messages) / 8 + 100))?;
    let mut possible = vec![FixedBitSet::new(); groups.len()];
    let mut audible = vec![FixedBitSet::with_capacity(messages); groups.len()];
    let mut queue: VecDeque<usize> = (0..groups.len()).collect();
    let mut queued = vec![true; groups.len()];
    while let Some(group) = queue.pop_front() {
        queued[group] = false;
        let Twins { pin, ref near, .. } = groups[group];
        let roles = setting.network.roles(pin);
        let Outlook { states, said } = Outlook::new(protocol, roles, &audible[group], meter)?;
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
