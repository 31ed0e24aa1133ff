//! States as people read them: by family where they were written as one, and by phase in an unfolding.

use super::Picture;
use crate::check::{Pattern, States};
use crate::construct::unfolding::spoken_name;
use crate::model::{Class, Goal, PhaseClass, Protocol, State};

/// With more members of one family than this, and no pattern for just them, they are not listed.
const MOST_MEMBERS: usize = 3;

/// Names the states of a protocol, or their copies in an unfolding.
#[derive(Clone, Copy)]
pub(super) struct Namer<'a> {
    protocol: &'a Protocol,
    copies: Option<&'a [(State, PhaseClass)]>,
}

impl<'a> Namer<'a> {
    pub(super) fn new(protocol: &'a Protocol) -> Self {
        Self { protocol, copies: None }
    }

    pub(super) fn of_copies(self, copies: &'a [(State, PhaseClass)]) -> Self {
        Self { copies: Some(copies), ..self }
    }

    pub(super) fn name(self, state: State) -> String {
        self.names(&set_of([state])).concat()
    }

    /// A state's phase is told only if the set lacks one of its copies.
    pub(super) fn names(self, set: &States) -> Vec<String> {
        let Some(copies) = self.copies else {
            return self.by_family(&Vec::from_iter(members(set)));
        };
        let lacking = copies.iter().enumerate().filter(|entry| !set.contains(entry.0));
        let split = set_of(lacking.map(|(_, copy)| copy.0));
        let (partly, wholly): (Vec<_>, Vec<_>) =
            set.ones().map(|copy| copies[copy]).partition(|copy| split.contains(copy.0.index()));
        let mut names =
            self.by_family(&Vec::from_iter(members(&set_of(wholly.iter().map(|copy| copy.0)))));
        names.extend(partly.into_iter().map(|copy| spoken_name(self.protocol, copy)));
        names
    }

    /// `slot(_)` stands for all members of a family, and `some slot(…)` for many that no pattern fits.
    fn by_family(self, states: &[State]) -> Vec<String> {
        let mut words = self.protocol.choice_words(states, &|q| self.protocol.state_name(q).into());
        for family in self.protocol.families() {
            let opening = format!("{}(", family.name);
            if words.iter().filter(|word| word.starts_with(&opening)).count() > MOST_MEMBERS {
                words.retain(|word| !word.starts_with(&opening));
                words.push(format!("some {opening}…)"));
            }
        }
        words
    }

    /// "`a`, `b` or `c`"
    pub(super) fn any_of(self, states: impl IntoIterator<Item = State>) -> String {
        any_of(self.names(&set_of(states)))
    }

    pub(super) fn goal(self, goal: &Goal) -> String {
        goal.text_by_choice(|choice| self.by_family(choice))
    }

    /// A node that may be in any of several `possible` states is left blank.
    pub(super) fn picture(self, pattern: &Pattern, on: Class, possible: &States) -> Picture {
        let is_any = |set: &States| possible.is_subset(set) && possible.count_ones(..) > 1;
        let node = |set| if is_any(set) { Vec::new() } else { self.names(set) };
        let edges = if on == Class::Cliques { Vec::new() } else { pattern.edges.clone() };
        Picture { nodes: pattern.nodes.iter().map(node).collect(), edges }
    }
}

pub(super) fn set_of(states: impl IntoIterator<Item = State>) -> States {
    states.into_iter().map(State::index).collect()
}

pub(super) fn members(set: &States) -> impl Iterator<Item = State> {
    set.ones().map(State::new)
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

/// `join(…)` for `join(0, {1})`
pub(super) fn without_arguments(name: &str) -> String {
    name.split_once('(').map_or_else(|| name.into(), |(family, _)| format!("{family}(…)"))
}

/// A transition's action and guard, as they are written.
pub(super) fn label(protocol: &Protocol, transition: &crate::model::Transition) -> String {
    let action = protocol.action_label(&transition.action);
    match transition.guard.is_empty() {
        true => action,
        false => format!(
            "{action} when {}",
            transition.guard.text(|states| Namer::new(protocol).by_family(states))
        ),
    }
}
