//! Puts the results of a race together.
//!
//! A run from any method counts once it is brought into the class. A refutation counts only from a
//! method that is complete for the class; any other then leaves the race, and says what it ruled out.

use super::contenders::Contender;
use super::tasks::{Purpose, Task};
use crate::budget::{Meter, Ruling, Stop};
use crate::check::{Argument, Proof, Relaxed};
use crate::construct::assemble::{assemble, side_by_side};
use crate::model::{Class, Protocol, Run, Target};
use crate::solve::{Decision, Method, Outcome};

/// One refutation out of those of all cases. It is named for the last, which took longest.
pub(super) fn all_refuted(refutations: Vec<Decision>) -> Decision {
    let (mut proof, mut last) = (Some(Proof::default()), (Method::Saturation, Vec::new()));
    for Decision { outcome, method, sets } in refutations {
        match (&mut proof, outcome.into_proof()) {
            (Some(all), Some(mut one)) => all.arguments.append(&mut one.arguments),
            _ => proof = None,
        }
        if last.0 != Method::Recurrence {
            last = (method, sets);
        }
    }
    Decision { outcome: Outcome::refuted(proof), method: last.0, sets: last.1 }
}

/// A refutation for the relaxed protocol, as one for the protocol itself.
pub(super) fn unrelaxed(decision: Decision) -> Decision {
    let proof =
        decision.outcome.into_proof().map(|proof| Argument::Relaxed(Relaxed { proof }).into());
    Decision { outcome: Outcome::refuted(proof), ..decision }
}

pub(super) struct Referee<'a> {
    protocol: &'a Protocol,
    target: &'a Target,
    class: Class,
    meter: &'a Meter<'a>,
    tasks: &'a [Task<'a>],
    contenders: &'a [Contender<'a>],
    /// How many cases are not yet refuted.
    open: usize,
    refutations: Vec<Decision>,
    /// By task: a refutation that is one of the two that a goal with `forever` needs.
    halves: Vec<Option<Decision>>,
    /// The parts that have been covered, by the number of their task, each with its run unless that is too large.
    parts: Vec<(usize, Option<Run>)>,
}

impl<'a> Referee<'a> {
    /// `refutations` are for the goals that have no task.
    pub(super) fn new(
        (protocol, target, class): (&'a Protocol, &'a Target, Class),
        tasks: &'a [Task<'a>],
        contenders: &'a [Contender<'a>],
        refutations: Vec<Decision>,
        meter: &'a Meter<'a>,
    ) -> Self {
        let (open, halves) =
            (tasks.last().map_or(0, |last| last.case + 1), tasks.iter().map(|_| None).collect());
        Self {
            protocol,
            target,
            class,
            meter,
            tasks,
            contenders,
            open,
            refutations,
            halves,
            parts: Vec::new(),
        }
    }

    pub(super) fn rule(
        &mut self,
        by: &Contender<'a>,
        decision: Decision,
    ) -> Result<Ruling<Decision>, Stop> {
        let (task, go_on) = (by.task, Ok(Ruling::GoOn(Vec::new())));
        let run = match &decision.outcome {
            Outcome::Proved(_) | Outcome::Unproved if by.can_refute => {
                return Ok(self.refuted(task, decision));
            }
            Outcome::Proved(_) | Outcome::Unproved => {
                by.note_refutation();
                return go_on;
            }
            Outcome::Recurs(_) => return Ok(Ruling::Done(decision)),
            Outcome::CoveredByLargeRun => None,
            Outcome::Covered(run) => {
                match assemble(&task.subject.protocol, task.class, run, self.meter)? {
                    Some(run) => Some(run),
                    None => return go_on,
                }
            }
        };
        let outcome = match (task.purpose, run) {
            (Purpose::Part(_), run) => {
                self.parts.push((task.number, run));
                self.joined(task.case)?
            }
            (Purpose::Whole, None) => Some(Outcome::CoveredByLargeRun),
            (_, None) => None,
            (_, Some(run)) => self.finished(&run)?,
        };
        Ok(match outcome {
            Some(outcome) => Ruling::Done(Decision { outcome, ..decision }),
            None if task.purpose == Purpose::Whole => Ruling::GoOn(Vec::new()),
            None => self.withdraw(|other| other.number == task.number),
        })
    }

    fn refuted(&mut self, task: &Task, decision: Decision) -> Ruling<Decision> {
        let is_half =
            |task: &Task| matches!(task.purpose, Purpose::StuckRuns | Purpose::InfiniteRuns);
        let is_other_half = |other: &&Task| {
            is_half(other) && other.case == task.case && other.number != task.number
        };
        if let Some(other) = self.tasks.iter().find(is_other_half).filter(|_| is_half(task)) {
            let Some(half) = self.halves[other.number].take() else {
                self.halves[task.number] = Some(decision);
                return self.withdraw(|other| other.number == task.number);
            };
            self.refutations.push(half);
        }
        self.refutations.push(if task.subject.is_relaxed { unrelaxed(decision) } else { decision });
        self.open -= 1;
        match self.open {
            0 => Ruling::Done(all_refuted(std::mem::take(&mut self.refutations))),
            _ => self.withdraw(|other| other.case == task.case),
        }
    }

    fn withdraw(&self, settled: impl Fn(&Task) -> bool) -> Ruling<Decision> {
        Ruling::GoOn(
            (0..self.contenders.len()).filter(|&at| settled(self.contenders[at].task)).collect(),
        )
    }

    /// The run on a member of the class, if it then answers the question itself.
    fn finished(&self, run: &Run) -> Result<Option<Outcome>, Stop> {
        let holds = |run: &Run| {
            run.meeting(self.protocol, self.target).is_some_and(|met| {
                !self.target.goals[met.goal].needs_connection(self.protocol)
                    || run.topology.is_connected()
            })
        };
        Ok(assemble(self.protocol, self.class, run, self.meter)?
            .filter(holds)
            .map(Outcome::Covered))
    }

    /// One run out of those of all parts of a case, once each has one.
    fn joined(&self, case: usize) -> Result<Option<Outcome>, Stop> {
        let mut runs = Vec::new();
        for task in self.tasks.iter().filter(|task| task.case == case) {
            let covered = self.parts.iter().find(|part| part.0 == task.number);
            let (Purpose::Part(copies), Some((_, run))) = (task.purpose, covered) else {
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
