//! The methods of all tasks race under one budget, and their results are put together.
//!
//! A run from any of them counts once it is brought into the class. A refutation counts only from
//! one that is complete for the class; any other then leaves, and says what it ruled out.

use super::contenders::{Contender, Way, contenders};
use super::tasks::{Bearing, Splitter, Task};
use crate::budget::{self, Meter, Ruling, Stop};
use crate::check::Proof;
use crate::construct::assemble::{assemble, side_by_side};
use crate::construct::tree;
use crate::model::{Class, Goal, PlainProtocol, Run, Target, phases};
use crate::solve::methods::saturation::Saturation;
use crate::solve::{Decision, Method, Outcome, Undecided};

pub(super) fn decide(
    protocol: &PlainProtocol,
    target: &Target,
    class: Class,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let is_bounded = matches!(class, Class::Stars | Class::Cliques | Class::Paths(_));
    let uncounted = (protocol.roles().has_counts() && !is_bounded)
        .then(|| protocol.with_roles(protocol.roles().uncounted()));
    let splitter = Splitter { protocol, uncounted: uncounted.as_ref(), class };
    let (phases, mut tasks) = (phases::behavioural_bound(protocol), splitter.tasks(&target.goals));
    let exact: Option<Vec<_>> = tasks.iter().map(|task| task.exact(phases)).collect();
    let method = match exact.as_deref() {
        Some([.., last]) => last.method,
        _ if is_bounded && !target.goals.iter().any(Goal::is_total) => Method::BackwardSearch,
        _ => Method::Portfolio,
    };
    let undecided = |stop| Undecided { stop, method, excluded: Vec::new() };

    let (mut saturations, mut refutations) = (Vec::new(), Vec::new());
    if exact.is_none_or(|exact| exact.is_empty()) {
        let saturation = Saturation::new(protocol, class, meter).map_err(undecided)?;
        let open: Vec<Goal> =
            target.goals.iter().filter(|goal| !saturation.excludes(goal)).cloned().collect();
        if open.len() < target.goals.len() || open.is_empty() {
            refutations.push(saturation.refutation(class));
            tasks = splitter.tasks(&open);
        }
        saturations.push(saturation);
        if let Some(uncounted) = uncounted.as_ref().filter(|_| !open.is_empty()) {
            saturations.push(Saturation::new(uncounted, class, meter).map_err(undecided)?);
        }
    }
    let of_stars = (has_stars(class) && !saturations.is_empty() && !tasks.is_empty())
        .then(|| Saturation::new(protocol, Class::Stars, meter))
        .transpose()
        .map_err(undecided)?;
    let saturation = |task: &Task| match std::ptr::eq(task.protocol, protocol) {
        true => (saturations.first(), of_stars.as_ref()),
        false => (saturations.get(1), None),
    };
    let all: Vec<Contender> =
        tasks.iter().flat_map(|task| contenders(task, phases, saturation(task))).collect();
    let Some(last) = tasks.last() else { return Ok(all_refuted(refutations)) };
    let mut referee = Referee {
        protocol,
        target,
        class,
        meter,
        contenders: &all,
        open: last.case + 1,
        refutations,
        parts: Vec::new(),
    };
    budget::race(&all, meter, &mut |number, decision| referee.rule(&all[number], decision)).map_err(
        |stop| {
            let speaks_for_all =
                |one: &&Contender| last.case == 0 && one.task.bearing == Bearing::Whole;
            let excluded = all
                .iter()
                .filter(speaks_for_all)
                .filter_map(|one| one.excluded.lock().ok()?.take());
            Undecided { excluded: excluded.collect(), ..undecided(stop) }
        },
    )
}

pub(super) fn has_stars(class: Class) -> bool {
    matches!(class, Class::Graphs | Class::Trees | Class::Paths(2..))
}

/// One refutation out of those of all cases. It is named for the last, which took longest.
pub(super) fn all_refuted(refutations: Vec<Decision>) -> Decision {
    let (mut proof, mut last) = (Some(Proof::default()), (Method::Saturation, Vec::new()));
    for Decision { outcome, method, sets } in refutations {
        match (&mut proof, outcome) {
            (Some(all), Outcome::Proved(mut one)) => all.arguments.append(&mut one.arguments),
            _ => proof = None,
        }
        last = (method, sets);
    }
    Decision { outcome: Outcome::refuted(proof), method: last.0, sets: last.1 }
}

struct Referee<'a> {
    protocol: &'a PlainProtocol,
    target: &'a Target,
    class: Class,
    meter: &'a Meter<'a>,
    contenders: &'a [Contender<'a>],
    /// How many cases are not yet refuted.
    open: usize,
    refutations: Vec<Decision>,
    /// The parts that have been covered, each with its run unless that is too large.
    parts: Vec<(&'a Task<'a>, Option<Run>)>,
}

impl<'a> Referee<'a> {
    fn rule(&mut self, by: &Contender<'a>, decision: Decision) -> Result<Ruling<Decision>, Stop> {
        let task = by.task;
        let run = match &decision.outcome {
            Outcome::Proved(_) | Outcome::Unproved if by.complete => {
                self.refutations.push(decision);
                self.open -= 1;
                return Ok(match self.open {
                    0 => Ruling::Done(all_refuted(std::mem::take(&mut self.refutations))),
                    _ => self.withdraw(|other| other.case == task.case),
                });
            }
            Outcome::Proved(_) | Outcome::Unproved => {
                by.note_refutation();
                return Ok(Ruling::GoOn(Vec::new()));
            }
            Outcome::CoveredByLargeRun if by.inside => None,
            Outcome::Recurs(_) | Outcome::CoveredByLargeRun => return Ok(Ruling::GoOn(Vec::new())),
            Outcome::Covered(run) => match within(task, run, by.way, self.meter)? {
                Some(Outcome::Covered(run)) => Some(run),
                Some(_) => None,
                None => return Ok(Ruling::GoOn(Vec::new())),
            },
        };
        let outcome = match (task.bearing, run) {
            (Bearing::Whole, None) => Some(Outcome::CoveredByLargeRun),
            (Bearing::Weaker, None) => None,
            (Bearing::Whole | Bearing::Weaker, Some(run)) => self.finished(&run)?,
            (Bearing::Part(_), run) => {
                self.parts.push((task, run));
                self.joined(task.case)?
            }
        };
        Ok(match outcome {
            Some(outcome) => Ruling::Done(Decision { outcome, ..decision }),
            None if task.bearing == Bearing::Whole => Ruling::GoOn(Vec::new()),
            None => self.withdraw(|other| std::ptr::eq(other, task)),
        })
    }

    fn withdraw(&self, settled: impl Fn(&Task) -> bool) -> Ruling<Decision> {
        Ruling::GoOn(
            (0..self.contenders.len()).filter(|&at| settled(self.contenders[at].task)).collect(),
        )
    }

    /// The run on a member of the class, if it then answers the question itself.
    fn finished(&self, run: &Run) -> Result<Option<Outcome>, Stop> {
        let holds = |run: &Run| {
            let meeting = run.meeting(self.protocol, self.target);
            meeting.is_some_and(|met| {
                !self.target.goals[met.goal].is_total() || run.topology.is_connected()
            })
        };
        Ok(assemble(self.protocol, self.class, run, self.meter)?
            .filter(holds)
            .map(Outcome::Covered))
    }

    /// One run out of those of all parts of a case, once each has one.
    fn joined(&self, case: usize) -> Result<Option<Outcome>, Stop> {
        let mut tasks: Vec<&Task> = self.contenders.iter().map(|one| one.task).collect();
        tasks.dedup_by(|a, b| std::ptr::eq(*a, *b));
        let mut runs = Vec::new();
        for task in tasks.into_iter().filter(|task| task.case == case) {
            let covered = self.parts.iter().find(|part| std::ptr::eq(part.0, task));
            let (Bearing::Part(copies), Some((_, run))) = (task.bearing, covered) else {
                return Ok(None);
            };
            runs.extend(std::iter::repeat_n(run.as_ref(), copies));
        }
        let fits = |runs: &Vec<&Run>| {
            runs.iter().map(|run| run.topology.size()).sum::<usize>() <= Run::MOST_NODES
                && runs.iter().map(|run| run.steps.len()).sum::<usize>() <= Run::MOST_STEPS
        };
        match runs.into_iter().collect::<Option<Vec<&Run>>>().filter(fits) {
            Some(runs) => self.finished(&side_by_side(self.protocol, &runs)),
            None => Ok(Some(Outcome::CoveredByLargeRun)),
        }
    }
}

/// A positive outcome for `task`, if `run` lies in its class or can be brought into it.
fn within(task: &Task, run: &Run, way: Way, meter: &Meter) -> Result<Option<Outcome>, Stop> {
    let Task { protocol, class, ref target, .. } = *task;
    let assembled = assemble(protocol, class, run, meter)?;
    if assembled.is_some()
        || class != Class::Trees
        || !matches!(way, Way::Backward(Class::Cliques, _))
    {
        return Ok(assembled.map(Outcome::Covered));
    }
    match tree::unfold(protocol, run, target, meter) {
        Ok(tree) => Ok(tree.map(|(run, _)| Outcome::Covered(run))),
        Err(stop) if stop.retires() => Ok(Some(Outcome::CoveredByLargeRun)),
        Err(stop) => Err(stop),
    }
}
