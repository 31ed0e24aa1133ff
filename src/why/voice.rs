//! States as people read them.

use super::Picture;
use crate::check::{Pattern, States};
use crate::construct::unfolding::spoken_name;
use crate::model::{Class, PhaseClass, PlainProtocol, State};

/// Names the states of a protocol, or their copies.
pub(super) struct Voice<'a> {
    protocol: &'a PlainProtocol,
    copies: Option<&'a [(State, PhaseClass)]>,
}

impl<'a> Voice<'a> {
    pub(super) fn plain(protocol: &'a PlainProtocol) -> Self {
        Self { protocol, copies: None }
    }

    pub(super) fn of_copies(&self, copies: &'a [(State, PhaseClass)]) -> Self {
        Self { copies: Some(copies), ..*self }
    }

    /// A state's phase is told only if the set lacks one of its copies.
    pub(super) fn names(&self, set: &States) -> Vec<String> {
        let name = |state: State| self.protocol.state_name(state).to_owned();
        let Some(copies) = self.copies else {
            return set.ones().map(State::new).map(name).collect();
        };
        let lacking = copies.iter().enumerate().filter(|entry| !set.contains(entry.0));
        let split: States = lacking.map(|(_, copy)| copy.0.index()).collect();
        let mut told = States::with_capacity(self.protocol.state_count());
        let tell = |copy: (State, PhaseClass)| match split.contains(copy.0.index()) {
            true => Some(spoken_name(self.protocol, copy)),
            false => (!told.put(copy.0.index())).then(|| name(copy.0)),
        };
        set.ones().map(|copy| copies[copy]).filter_map(tell).collect()
    }

    /// A node that may be in any of several `possible` states is left blank.
    pub(super) fn picture(&self, pattern: &Pattern, on: Class, possible: &States) -> Picture {
        let is_any = |set: &States| possible.is_subset(set) && possible.count_ones(..) > 1;
        let node = |set| if is_any(set) { Vec::new() } else { self.names(set) };
        let edges = if on == Class::Cliques { Vec::new() } else { pattern.edges.clone() };
        Picture { nodes: pattern.nodes.iter().map(node).collect(), edges }
    }
}

/// "a, b or c", or with more than `most` of them "a, b or 5 others".
pub(super) fn list(mut words: Vec<String>, most: usize, last: &str) -> String {
    if words.len() > most {
        let others = words.len() + 1 - most;
        words.splice(most - 1.., [format!("{others} others")]);
    }
    match words.pop() {
        Some(end) if !words.is_empty() => format!("{} {last} {end}", words.join(", ")),
        end => end.unwrap_or_default(),
    }
}

/// "`a`, `b` or `c`"
pub(super) fn any_of(names: Vec<String>) -> String {
    list(names.iter().map(|name| format!("`{name}`")).collect(), 5, "or")
}
