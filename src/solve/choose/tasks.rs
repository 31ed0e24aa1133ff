//! A question on a class, taken apart into questions that the methods can answer.
//!
//! A target falls into *cases*, any one of which covers it. Each case has *tasks*, and a refutation
//! of any one task refutes the case. How a task's run bears on the case differs.

use crate::model::{Choice, Class, Goal, Part, PlainProtocol, Target};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bearing {
    /// The task is the case itself.
    Whole,
    /// The case needs this many copies of the task's run, beside those of its other parts.
    Part(usize),
    /// The task asks for less than the case, so its run is unlikely to count.
    Weaker,
}

pub(super) struct Task<'a> {
    pub(super) case: usize,
    pub(super) bearing: Bearing,
    pub(super) protocol: &'a PlainProtocol,
    pub(super) class: Class,
    /// Either one goal with `all` or `stuck`, or no such goal.
    pub(super) target: Target,
}

pub(super) struct Splitter<'a> {
    pub(super) protocol: &'a PlainProtocol,
    /// The same protocol with any number of nodes in each role, if that can help.
    pub(super) uncounted: Option<&'a PlainProtocol>,
    pub(super) class: Class,
}

impl<'a> Splitter<'a> {
    /// The tasks, in order of case.
    pub(super) fn tasks(&self, goals: &[Goal]) -> Vec<Task<'a>> {
        let is_dense = matches!(self.class, Class::Stars | Class::Cliques);
        let (simple, others): (Vec<&Goal>, Vec<&Goal>) = goals.iter().partition(|goal| {
            goal.sole_path().is_some_and(|path| path.len() == 1 || self.uncounted.is_none())
                || is_dense && !goal.is_total()
        });
        let mut cases = Vec::new();
        if !simple.is_empty() {
            cases.push(self.alternatives(merged(&simple), Bearing::Whole));
        }
        for goal in others {
            cases.push(match goal.is_total() {
                true => self.total(goal),
                false => self.parts(goal),
            });
        }
        let numbered = |(case, tasks): (usize, Vec<Task<'a>>)| {
            tasks.into_iter().map(move |task| Task { case, ..task })
        };
        cases.into_iter().enumerate().flat_map(numbered).collect()
    }

    fn task(&self, protocol: &'a PlainProtocol, target: Target, bearing: Bearing) -> Task<'a> {
        // A ring has a line's runs, and a long line can copy a ring's, unless a role is counted.
        let as_lines = self.class == Class::Rings
            && !protocol.roles().has_counts()
            && !target.goals.iter().any(Goal::is_total);
        let class = if as_lines { Class::Lines } else { self.class };
        Task { case: 0, bearing, protocol, class, target }
    }

    /// A target that one search can take, and the same with the counts dropped.
    fn alternatives(&self, target: Target, bearing: Bearing) -> Vec<Task<'a>> {
        let relaxed =
            self.uncounted.map(|protocol| self.task(protocol, target.clone(), Bearing::Weaker));
        [self.task(self.protocol, target, bearing)].into_iter().chain(relaxed).collect()
    }

    /// Any two nodes of a small goal, with no link. A chain of helpers that only the coordinator can
    /// set off is endless as a linked pattern; "a helper anywhere, and the coordinator yet to speak"
    /// is one pattern.
    fn pairs(&self, goal: &Goal) -> Vec<Task<'a>> {
        let (nodes, mut pairs): (Vec<&Choice>, Vec<Goal>) =
            (goal.nodes().take(4).collect(), Vec::new());
        for (at, &second) in nodes.iter().enumerate().filter(|_| self.uncounted.is_some()) {
            for &first in &nodes[..at] {
                let single = |choice: &Choice| Part { count: 1, path: vec![choice.clone()] };
                let parts = vec![single(first.min(second)), single(first.max(second))];
                let pair = Goal { parts, ..Goal::default() };
                if !pairs.contains(&pair)
                    && goal.paths().any(|path| path.len() > 1 || nodes.len() > 2)
                {
                    pairs.push(pair);
                }
            }
        }
        pairs
            .into_iter()
            .map(|pair| self.task(self.protocol, pair.into(), Bearing::Weaker))
            .collect()
    }

    /// Parts are independent, except on stars and cliques and when they compete for a counted role.
    fn parts(&self, goal: &Goal) -> Vec<Task<'a>> {
        if goal.sole_path().is_some() || matches!(self.class, Class::Stars | Class::Cliques) {
            let whole = self.alternatives(goal.clone().into(), Bearing::Whole);
            return whole.into_iter().chain(self.pairs(goal)).collect();
        }
        let counted = self.protocol.roles().has_counts();
        let mut tasks = Vec::from_iter(
            counted.then(|| self.task(self.protocol, goal.clone().into(), Bearing::Whole)),
        );
        for (at, part) in goal.parts.iter().enumerate() {
            if goal.parts[..at].iter().all(|earlier| earlier.path != part.path) {
                let copies = goal.paths().filter(|path| *path == part.path).count();
                let bearing = if counted { Bearing::Weaker } else { Bearing::Part(copies) };
                tasks.append(&mut self.alternatives(Goal::path(part.path.clone()).into(), bearing));
            }
        }
        tasks.append(&mut self.pairs(goal));
        tasks
    }

    /// A total goal needs at least its own nodes, or else any one node, in the states that it allows.
    fn total(&self, goal: &Goal) -> Vec<Task<'a>> {
        let allowed = |choice: &Choice| -> Choice {
            choice.iter().copied().filter(|&state| goal.allows(self.protocol, state)).collect()
        };
        let least = match goal.parts.is_empty() {
            true => Goal::path(vec![allowed(&self.protocol.states().collect())]),
            false => Goal { parts: goal.map(allowed).parts, ..Goal::default() },
        };
        let weaker =
            self.parts(&least).into_iter().map(|task| Task { bearing: Bearing::Weaker, ..task });
        [self.task(self.protocol, goal.clone().into(), Bearing::Whole)]
            .into_iter()
            .chain(weaker)
            .collect()
    }
}

/// The same alternatives, with those for a single node as one.
fn merged(goals: &[&Goal]) -> Target {
    let (single, larger): (Vec<Goal>, Vec<Goal>) =
        goals.iter().map(|&goal| goal.clone()).partition(|goal| goal.nodes().count() == 1);
    let any = Target { goals: single }.named();
    let single = (!any.is_empty()).then(|| Goal::path(vec![any]));
    Target { goals: single.into_iter().chain(larger).collect() }
}
