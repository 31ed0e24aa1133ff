//! The rows of the table as engines for a race.

use std::sync::Mutex;

use super::exact::Exact;
use super::subject::Saturations;
use super::table::{Goals, On, Protocols, Row, Says, Search, TABLE};
use super::tasks::Task;
use crate::budget::{Engine, Entrant, Meter, Pace, Stop, lazily};
use crate::model::{Class, PlainProtocol};
use crate::solve::Decision;
use crate::solve::methods::abstraction::{self, Aim, Kind};
use crate::solve::methods::backward::Patterns;
use crate::solve::methods::forward::Forward;
use crate::solve::methods::saturation::Saturation;
use crate::solve::methods::{clique, links, recurrence};

/// The share of an exact method, which may race with those of other tasks.
const EXACT_SHARE: u64 = 8;

/// A method, with all that it needs for one task.
#[derive(Clone, Copy)]
pub(super) enum Setup<'a> {
    Exact(Exact, &'a PlainProtocol),
    Backward(Class, &'a Saturation<'a>),
    Horizon(Class, &'a Saturation<'a>),
    Counters(&'a PlainProtocol),
    Growing(Class),
    LinkSummaries(&'a PlainProtocol),
    Saturation(&'a Saturation<'a>),
    Recurrence,
    Abstraction(Kind),
}

pub(super) struct Contender<'a> {
    pub(super) task: &'a Task<'a>,
    pub(super) setup: Setup<'a>,
    /// Whether its refutation holds for the task's class.
    pub(super) can_refute: bool,
    share: u64,
    /// What it has ruled out so far.
    pub(super) excluded: Mutex<Option<String>>,
}

impl<'a> Task<'a> {
    /// The paper's method that decides this task on its own.
    pub(super) fn exact(&self) -> Option<Exact> {
        Exact::choose(self.subject.plain.as_ref()?, &self.target, self.class, self.subject.phases?)
    }

    /// In the order of their turns. Unless the task is exact, it needs the saturation of its class.
    pub(super) fn contenders(&'a self, saturations: &'a Saturations<'a>) -> Vec<Contender<'a>> {
        let contender = |setup, can_refute, share| Contender {
            task: self,
            setup,
            can_refute,
            share,
            excluded: Mutex::default(),
        };
        if let (Some(exact), Some(plain)) = (self.exact(), &self.subject.plain) {
            return vec![contender(Setup::Exact(exact, plain), true, EXACT_SHARE)];
        }
        let takes = |row: &&Row| {
            let is_plain = self.subject.plain.is_some();
            row.takes(self.class)
                && row.goals.contains(&self.goals())
                && (row.says != Says::Yes || self.goals() != Goals::Weaker)
                && match row.protocols {
                    Protocols::Plain => is_plain,
                    Protocols::Extended => !is_plain,
                    Protocols::Any => true,
                }
        };
        let enter = |row: &Row| {
            let setup = self.setup(row.search, saturations)?;
            Some(contender(setup, row.says != Says::Yes, row.share))
        };
        TABLE.iter().filter(takes).filter_map(enter).collect()
    }

    /// `None` where the method has a further condition that the task does not meet.
    fn setup(&self, search: Search, saturations: &'a Saturations<'a>) -> Option<Setup<'a>> {
        let Self { subject, class, ref target, .. } = *self;
        let (plain, saturation) = (subject.plain.as_ref(), saturations.of_class.as_ref()?);
        let own =
            if class == Class::Graphs && subject.can_be_copied() { Class::Trees } else { class };

        Some(match search {
            Search::FewPhases(phases) => Setup::Exact(
                Exact::choose(plain?, target, class, phases).filter(|it| it.phases == phases)?,
                plain?,
            ),
            Search::Backward(On::Own) => Setup::Backward(own, saturation),
            Search::Backward(On::StarsOnly) => {
                Setup::Backward(Class::Stars, saturations.of_stars.as_ref()?)
            }
            Search::Horizon => Setup::Horizon(own, saturation),
            Search::Counters => {
                Setup::Counters(plain.filter(|plain| clique::supports(plain, target))?)
            }
            Search::Growing(On::Own) => Setup::Growing(class),
            Search::Growing(On::StarsOnly) => Setup::Growing(Class::Stars),
            Search::LinkSummaries => Setup::LinkSummaries(plain?),
            Search::Saturation => Setup::Saturation(saturation),
            Search::Recurrence => Setup::Recurrence,
            Search::Counts => Setup::Abstraction(Kind::Counts(class)),
            Search::Windows => Setup::Abstraction(Kind::Windows(class)),
            Search::Neighbourhoods => Setup::Abstraction(Kind::Neighbourhoods),
            Search::RootedNeighbourhoods => Setup::Abstraction(Kind::RootedNeighbourhoods),
            Search::Tokens => Setup::Abstraction(Kind::Counts(Class::Graphs)),
        })
    }
}

impl Entrant for Contender<'_> {
    type Result = Decision;

    fn pace(&self) -> Pace {
        let restarts =
            matches!(self.setup, Setup::Exact(..) | Setup::Counters(_) | Setup::Recurrence);
        if restarts {
            Pace::Restarts { share: self.share }
        } else {
            Pace::Resumes { share: self.share }
        }
    }

    fn engine<'m>(&'m self, meter: &'m Meter<'m>) -> Engine<'m, Decision> {
        let Task { subject, class, target, .. } = self.task;
        let protocol = &subject.protocol;
        let patterns =
            move |on, saturation| move || Patterns::new(&target.goals, on, saturation, meter);
        match self.setup {
            Setup::Exact(exact, plain) => Box::new(move || exact.cover(plain, target, meter)),
            Setup::Backward(on, saturation) => {
                Box::new(lazily(patterns(on, saturation), Patterns::decide))
            }
            Setup::Horizon(on, saturation) => {
                Box::new(lazily(patterns(on, saturation), Patterns::refute))
            }
            Setup::Counters(plain) => Box::new(move || clique::cover(plain, target, meter)),
            Setup::Growing(on) => {
                let mut forward = Forward::new(protocol, target, on, meter);
                Box::new(move || {
                    let found = forward.resume(usize::MAX);
                    self.note(forward.excluded());
                    found?.ok_or(Stop::Exhausted)
                })
            }
            Setup::LinkSummaries(plain) => Box::new(links::engine(plain, target, *class, meter)),
            Setup::Saturation(saturation) => Box::new(move || {
                let excludes = target.goals.iter().all(|goal| saturation.excludes(goal));
                excludes.then(|| saturation.refutation(*class)).ok_or(Stop::Exhausted)
            }),
            Setup::Recurrence => {
                Box::new(move || recurrence::alone(protocol, &target.goals[0], meter))
            }
            Setup::Abstraction(kind) => {
                let aim = if self.task.goals() == Goals::Loops {
                    Aim::Loops
                } else {
                    Aim::Configurations
                };
                Box::new(abstraction::engine(kind, aim, protocol, target, meter))
            }
        }
    }
}

impl Contender<'_> {
    fn note(&self, excluded: Option<String>) {
        *self.excluded.lock().expect("no holder panics") = excluded;
    }

    /// Takes note of a refutation that is not one for the whole class.
    pub(super) fn note_refutation(&self) {
        if let Setup::Backward(class, _) = self.setup {
            self.note(Some(format!("no run on {class}")));
        } else if let Setup::Exact(Exact { phases, .. }, _) = self.setup {
            self.note(Some(format!(
                "no run with {}",
                if phases == 1 { "one phase" } else { "two phases" }
            )));
        }
    }
}
