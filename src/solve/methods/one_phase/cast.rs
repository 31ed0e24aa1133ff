//! What each state of a 1-unfolding can be to the star: a talker, a hope for the centre, or both.

use crate::budget::{Lease, Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{PhaseKind, Protocol, State};

pub(super) struct Cast<'a> {
    pub(super) protocol: &'a Protocol,
    /// The states of nodes that have heard nothing. The initial state is talker 0.
    pub(super) talkers: Vec<State>,
    /// For each state, its index in `talkers`.
    numbers: Vec<Option<u32>>,
    /// For each state, whether some path of the automaton leads from it to a target.
    hopeful: Vec<bool>,
    _memory: Lease<'a>,
}

impl<'a> Cast<'a> {
    pub(super) fn new(
        unfolding: &'a Unfolding,
        targets: &[State],
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let protocol = &unfolding.protocol;
        let (states, transitions) = (protocol.state_count(), protocol.transitions());
        let mut memory = meter.lease();
        memory.set(32 * states + 16 * transitions.len())?;
        meter.tick(states + transitions.len())?;
        let talks = |&state: &State| unfolding.class(state).kind != PhaseKind::Receive;
        let talkers: Vec<State> = protocol.states().filter(talks).collect();
        let mut numbers = vec![None; states];
        for (number, talker) in talkers.iter().enumerate() {
            numbers[talker.index()] = Some(number as u32);
        }

        // The transitions into each state, as linked lists.
        let mut last_into = vec![None; states];
        let earlier: Vec<Option<u32>> = (0..)
            .zip(transitions)
            .map(|(index, transition)| last_into[transition.to.index()].replace(index))
            .collect();
        let (mut hopeful, mut stack) = (vec![false; states], targets.to_vec());
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut hopeful[state.index()], true) {
                let into =
                    std::iter::successors(last_into[state.index()], |&t| earlier[t as usize]);
                stack.extend(into.map(|index| transitions[index as usize].from));
            }
        }
        Ok(Self { protocol, talkers, numbers, hopeful, _memory: memory })
    }

    pub(super) fn talks(&self, state: State) -> bool {
        self.numbers[state.index()].is_some()
    }

    /// The index of a state in `talkers`.
    pub(super) fn number(&self, talker: State) -> usize {
        self.numbers[talker.index()].expect("a talker's moves lead to talkers") as usize
    }

    pub(super) fn is_hopeful(&self, state: State) -> bool {
        self.hopeful[state.index()]
    }
}
