//! Whether a run that ends in a configuration meets a target, asked of millions of configurations.
//!
//! The model has the last word, but its search for a goal's nodes allocates. So each goal is first
//! held against conditions that are necessary and cheap.

use crate::model::{Choice, Goal, Part, Protocol, State, Target, Topology, When};

pub(super) struct GoalTest<'a> {
    protocol: &'a Protocol,
    /// One goal each, with sorted choices.
    goals: Vec<Target>,
}

/// `goal` with each choice sorted, for `has`.
pub(super) fn sorted(goal: &Goal) -> Goal {
    goal.map(|choice| {
        let mut choice = choice.clone();
        choice.sort_unstable();
        choice
    })
}

#[inline]
pub(super) fn has(sorted: &[State], state: State) -> bool {
    sorted.binary_search(&state).is_ok()
}

/// The goals that a finite run can meet, sorted. Those that ask for one node in a state become one.
pub(super) fn finite_goals(target: &Target) -> Vec<Goal> {
    let merged = target.states().map(|states| [Goal::path(vec![states])]);
    let goals = merged.as_ref().map_or(&target.goals[..], |one| one);
    goals.iter().filter(|goal| goal.when != When::Endless).map(sorted).collect()
}

/// False only if `configuration` does not show the parts of `goal`, which must be sorted.
pub(super) fn may_show(goal: &Goal, topology: &Topology, configuration: &[State]) -> bool {
    let nodes_in = |choice: &Choice, most: usize| {
        configuration.iter().filter(|&&state| has(choice, state)).take(most).count()
    };
    let is_linked = |pair: &[Choice]| {
        let fits = |at: usize, node: usize| has(&pair[at], configuration[node]);
        let mut ends = topology.nodes().filter(|node| fits(0, node.index()));
        ends.any(|node| topology.neighbours(node).iter().any(|near| fits(1, near.index())))
    };
    goal.all.iter().all(|choice| configuration.iter().all(|&state| has(choice, state)))
        && goal.parts.iter().all(|&Part { count, ref path }| {
            path.iter().all(|choice| nodes_in(choice, count) == count)
                && path.windows(2).all(is_linked)
        })
}

impl<'a> GoalTest<'a> {
    pub(super) fn new(protocol: &'a Protocol, target: &Target) -> Self {
        Self { protocol, goals: finite_goals(target).into_iter().map(Target::from).collect() }
    }

    /// The units of work that one test takes, roughly.
    pub(super) fn cost(&self, topology: &Topology) -> usize {
        self.goals.len() * (1 + topology.size() / 8)
    }

    pub(super) fn is_met(&self, topology: &Topology, configuration: &[State]) -> bool {
        self.goals.iter().any(|one| {
            let goal = &one.goals[0];
            (goal.when == When::Sometime
                || self.protocol.semantics().is_stuck(topology, configuration))
                && may_show(goal, topology, configuration)
                && one.meeting(self.protocol, topology, configuration).is_some()
        })
    }
}
