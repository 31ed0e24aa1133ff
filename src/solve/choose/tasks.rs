//! A question on a class, taken apart into questions that the methods can answer.
//!
//! A target falls into *cases*, and a run for any one case answers it. Each case has *tasks*. A
//! refutation of one task refutes its case, except that `forever` needs one for the runs that get stuck
//! and one for those that go on.

use super::subject::{Subject, has_bounded_paths};
use super::table::Goals;
use crate::model::{Choice, Class, Goal, Part, Target, When};

/// How a task relates to its case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The task is the case itself.
    Whole,
    /// The case needs this many copies of the task's run, beside those of its other parts.
    Part(usize),
    /// The task asks for less than the case, so its run is unlikely to count.
    Weaker,
    /// The task has those runs of the case that get stuck.
    StuckRuns,
    /// The task has the infinite runs of the case.
    InfiniteRuns,
}

pub(super) struct Task<'a> {
    /// Its place among all tasks.
    pub(super) number: usize,
    pub(super) case: usize,
    pub(super) purpose: Purpose,
    pub(super) subject: &'a Subject,
    /// Whether the subject is the weakened one.
    pub(super) is_weakened: bool,
    pub(super) class: Class,
    /// Either one goal that speaks of all nodes, or no such goal.
    pub(super) target: Target,
}

impl Task<'_> {
    pub(super) fn goals(&self) -> Goals {
        match self.purpose {
            Purpose::Weaker => Goals::Weaker,
            Purpose::StuckRuns => Goals::Stuck,
            Purpose::InfiniteRuns => Goals::Loops,
            Purpose::Whole if self.target.recurs() => Goals::Recurring,
            Purpose::Whole if self.target.goals.iter().any(Goal::is_total) => Goals::Total,
            Purpose::Whole | Purpose::Part(_) => Goals::Local,
        }
    }
}

pub(super) struct Splitter<'a> {
    pub(super) subject: &'a Subject,
    /// See [`Subject::weakened`].
    pub(super) weakened: Option<&'a Subject>,
    pub(super) class: Class,
}

impl<'a> Splitter<'a> {
    /// The tasks, in order of case.
    pub(super) fn tasks(&self, goals: &[Goal]) -> Vec<Task<'a>> {
        let (simple, others): (Vec<&Goal>, Vec<&Goal>) = goals.iter().partition(|goal| {
            goal.sole_path().is_some_and(|path| path.len() == 1 || !self.has_distant_counts())
                || self.is_dense() && !goal.is_total()
        });
        let mut cases = Vec::new();
        if !simple.is_empty() {
            cases.push(self.alternatives(merged(&simple), Purpose::Whole));
        }
        cases.extend(
            others
                .iter()
                .map(|goal| if goal.is_total() { self.total(goal) } else { self.parts(goal) }),
        );
        let all = cases
            .into_iter()
            .enumerate()
            .flat_map(|(case, tasks)| tasks.into_iter().map(move |task| (case, task)));
        all.enumerate().map(|(number, (case, task))| Task { number, case, ..task }).collect()
    }

    /// Whether all nodes of a goal lie in one pattern, whatever its parts.
    fn is_dense(&self) -> bool {
        matches!(self.class, Class::Stars | Class::Cliques)
    }

    /// Whether a role is counted, and its nodes can be any distance away.
    fn has_distant_counts(&self) -> bool {
        self.subject.protocol.roles().has_counts() && !has_bounded_paths(self.class)
    }

    fn task(&self, subject: &'a Subject, target: Target, purpose: Purpose) -> Task<'a> {
        // A ring has a line's runs, and a long line can copy a ring's.
        let as_lines = self.class == Class::Rings
            && subject.can_be_copied()
            && !target.goals.iter().any(Goal::is_total);
        let class = if as_lines { Class::Lines } else { self.class };
        Task { number: 0, case: 0, purpose, subject, is_weakened: false, class, target }
    }

    /// A target that one search can take, and the same for the weakened protocol.
    fn alternatives(&self, target: Target, purpose: Purpose) -> Vec<Task<'a>> {
        let weakened = (self.weakened).map(|subject| Task {
            is_weakened: true,
            ..self.task(subject, target.clone(), Purpose::Weaker)
        });
        [self.task(self.subject, target, purpose)].into_iter().chain(weakened).collect()
    }

    /// Any two nodes of a small goal, with no link between them. Suppose that only a counted coordinator
    /// can set off a chain of helpers. Linked patterns then grow with the chain and never end, while "a
    /// helper anywhere, and the coordinator yet to speak" is a single pattern.
    fn pairs(&self, goal: &Goal) -> Vec<Task<'a>> {
        let (nodes, mut pairs): (Vec<&Choice>, Vec<Goal>) =
            (goal.nodes().take(4).collect(), Vec::new());
        for (at, &second) in nodes.iter().enumerate().filter(|_| self.has_distant_counts()) {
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
            .map(|pair| self.task(self.subject, pair.into(), Purpose::Weaker))
            .collect()
    }

    /// Where runs can be joined, each part is covered on its own. Elsewhere the parts are searched
    /// together, and each alone is a weaker question.
    fn parts(&self, goal: &Goal) -> Vec<Task<'a>> {
        if goal.sole_path().is_some() || self.is_dense() {
            let whole = self.alternatives(goal.clone().into(), Purpose::Whole);
            return whole.into_iter().chain(self.pairs(goal)).collect();
        }
        let together = !self.subject.can_be_copied();
        let mut tasks = Vec::from_iter(
            together.then(|| self.task(self.subject, goal.clone().into(), Purpose::Whole)),
        );
        for (at, part) in goal.parts.iter().enumerate() {
            if goal.parts[..at].iter().all(|earlier| earlier.path != part.path) {
                let copies = goal.paths().filter(|path| *path == part.path).count();
                let purpose = if together { Purpose::Weaker } else { Purpose::Part(copies) };
                tasks.append(&mut self.alternatives(Goal::path(part.path.clone()).into(), purpose));
            }
        }
        tasks.append(&mut self.pairs(goal));
        tasks
    }

    /// A goal about all nodes needs at least its own nodes, or else any one node, in the states that it allows.
    fn total(&self, goal: &Goal) -> Vec<Task<'a>> {
        let protocol = &self.subject.protocol;
        let allowed = |choice: &Choice| -> Choice {
            choice.iter().copied().filter(|&state| goal.allows(protocol, state)).collect()
        };
        let least = match goal.parts.is_empty() {
            true => Goal::path(vec![allowed(&protocol.states().collect())]),
            false => Goal { parts: goal.map(allowed).parts, ..Goal::default() },
        };
        let task =
            |when, purpose| self.task(self.subject, Goal { when, ..goal.clone() }.into(), purpose);
        let mut tasks = vec![task(goal.when, Purpose::Whole)];
        match goal.when {
            When::Sometime | When::Stuck => {}
            When::Forever => tasks.extend([
                task(When::Stuck, Purpose::StuckRuns),
                task(goal.when, Purpose::InfiniteRuns),
            ]),
            When::Endless => {
                return tasks.into_iter().chain([task(goal.when, Purpose::InfiniteRuns)]).collect();
            }
        }
        tasks.extend(
            self.parts(&least).into_iter().map(|task| Task { purpose: Purpose::Weaker, ..task }),
        );
        tasks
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
