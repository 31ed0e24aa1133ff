//! The kinds of state in a protocol with one phase. A *talker* is a state of a node that has received
//! nothing yet, and a *listener* is a state of a node that has.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Action, PlainProtocol, State};

pub(super) struct StateKinds<'a> {
    pub(super) protocol: &'a PlainProtocol,
    /// The roles come first.
    pub(super) talkers: Vec<State>,
    /// For each state, its index in `talkers`.
    numbers: Vec<Option<u32>>,
    /// For each state, whether a node that has heard something can be in it.
    listeners: Vec<bool>,
    /// For each state, whether some path of the automaton leads from it to a target.
    leads_to_target: Vec<bool>,
    _memory: Lease<'a>,
}

impl<'a> StateKinds<'a> {
    pub(super) fn new(
        protocol: &'a PlainProtocol,
        targets: &[State],
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let (states, transitions) = (protocol.state_count(), protocol.transitions());
        let mut memory = meter.lease();
        memory.set(32 * states + 16 * transitions.len())?;
        meter.tick(states + transitions.len())?;
        let (mut talkers, mut numbers) = (Vec::new(), vec![None; states]);
        let mut queue: VecDeque<State> = protocol.roles().states().collect();
        while let Some(state) = queue.pop_front() {
            if numbers[state.index()].is_none() {
                numbers[state.index()] = Some(talkers.len() as u32);
                talkers.push(state);
                queue.extend(protocol.moves(state).iter().map(|with| with.to));
            }
        }

        let mut listeners = vec![false; states];
        let onward = |state: State, has_heard: bool| {
            protocol.leaving(state).filter_map(move |(_, transition)| match transition.action {
                Action::Receive(_) | Action::Default(_) => Some(transition.to),
                Action::Internal => has_heard.then_some(transition.to),
                Action::Broadcast(_) | Action::Handshake(_) => None,
            })
        };
        let mut stack: Vec<State> = talkers.iter().flat_map(|&q| onward(q, false)).collect();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut listeners[state.index()], true) {
                stack.extend(onward(state, true));
            }
        }

        // The transitions into each state, as linked lists.
        let mut last_into = vec![None; states];
        let earlier: Vec<Option<u32>> = (0..)
            .zip(transitions)
            .map(|(index, transition)| last_into[transition.to.index()].replace(index))
            .collect();
        let (mut leads_to_target, mut stack) = (vec![false; states], targets.to_vec());
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut leads_to_target[state.index()], true) {
                let into =
                    std::iter::successors(last_into[state.index()], |&t| earlier[t as usize]);
                stack.extend(into.map(|index| transitions[index as usize].from));
            }
        }
        Ok(Self { protocol, talkers, numbers, listeners, leads_to_target, _memory: memory })
    }

    /// The talkers, by number, in which nodes start.
    pub(super) fn roles(&self) -> FixedBitSet {
        let mut roles = FixedBitSet::with_capacity(self.talkers.len());
        roles.insert_range(..self.protocol.roles().all().len());
        roles
    }

    pub(super) fn talks(&self, state: State) -> bool {
        self.numbers[state.index()].is_some()
    }

    pub(super) fn listens(&self, state: State) -> bool {
        self.listeners[state.index()]
    }

    /// Whether no broadcast is lost by letting the listeners only listen.
    pub(super) fn has_one_phase(&self) -> bool {
        let listeners = self.protocol.states().filter(|&state| self.listens(state));
        listeners.flat_map(|state| self.protocol.moves(state)).all(|with| with.message.is_none())
    }

    /// The index of a state in `talkers`.
    pub(super) fn number(&self, talker: State) -> usize {
        self.numbers[talker.index()].expect("a talker's moves lead to talkers") as usize
    }

    pub(super) fn leads_to_target(&self, state: State) -> bool {
        self.leads_to_target[state.index()]
    }
}
