//! What a protocol can be the translation of.

use super::{Machine, Net, State, Target};

#[derive(Debug)]
pub(crate) enum Original {
    Net(Net),
    Machine(Machine),
}

/// The protocol that has this covers `goal` on some graph only if `original` reaches its target.
#[derive(Debug)]
pub(crate) struct Translation {
    pub(crate) original: Original,
    pub(crate) goal: State,
}

impl Translation {
    /// Whether `target` asks the original's own question.
    pub(crate) fn is_asked(&self, target: &Target) -> bool {
        target.states().is_some_and(|states| states == [self.goal])
    }
}

/// A run of a net or a machine.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OwnRun {
    /// For each place of a net, its first tokens. A machine has no such choice.
    pub(crate) start: Vec<u64>,
    /// By index.
    pub(crate) rules: Vec<usize>,
}
