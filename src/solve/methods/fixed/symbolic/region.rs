//! A region: the configurations in which each node is in a set of states of its own.

use crate::model::{Goal, State};
use crate::solve::methods::fixed::goals::has;

/// The default has every configuration. All sets are sorted.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Region {
    /// The states of every node. With `None`, any.
    pub(super) states: Option<Vec<State>>,
    /// Levels whose nodes must also be in states of their own.
    pub(super) held: Vec<(usize, Vec<State>)>,
}

impl Region {
    /// What the parts with `all` ask for. `goal` must be sorted.
    pub(super) fn of_all(goal: &Goal) -> Self {
        let is_allowed = |state: &State| goal.all.iter().all(|choice| has(choice, *state));
        let states =
            goal.all.first().map(|first| first.iter().copied().filter(is_allowed).collect());
        Self { states, held: Vec::new() }
    }

    #[inline]
    pub(super) fn allows(&self, level: usize, state: State) -> bool {
        self.states.as_ref().is_none_or(|states| has(states, state))
            && self.held.iter().all(|(at, states)| *at != level || has(states, state))
    }
}
