//! Which methods take on a task, and with what share of the work.

use std::sync::Mutex;

use super::exact::Exact;
use super::tasks::{Bearing, Task};
use crate::budget::{Engine, Entrant, Meter, Pace, Stop, lazily};
use crate::model::{Class, Goal};
use crate::solve::Decision;
use crate::solve::methods::backward::Patterns;
use crate::solve::methods::clique;
use crate::solve::methods::forward::Forward;
use crate::solve::methods::saturation::Saturation;
use crate::solve::methods::{links, windows};

#[derive(Clone, Copy)]
pub(super) enum Way<'a> {
    Unfolded(Exact),
    Backward(Class, &'a Saturation<'a>),
    Horizon(Class, &'a Saturation<'a>),
    Windows,
    Links,
    Forward(Class),
    /// Cliques as a net.
    Counters,
}

pub(super) struct Contender<'a> {
    pub(super) task: &'a Task<'a>,
    pub(super) way: Way<'a>,
    /// Whether its refutation holds for the task's class.
    pub(super) complete: bool,
    /// Whether all its runs lie in that class, so that one counts even if it is too large to show.
    pub(super) inside: bool,
    share: u64,
    /// What it has ruled out so far.
    pub(super) excluded: Mutex<Option<String>>,
}

impl Task<'_> {
    /// The method that decides this task on its own, given the protocol's behavioural bound.
    pub(super) fn exact(&self, phases: Option<usize>) -> Option<Exact> {
        Exact::choose(self.protocol, &self.target, self.class, phases?)
    }
}

/// In the order of their turns, cheapest first. Unless the task is exact, it needs the `saturation` of
/// its class, and that of stars makes the search on them much shorter. Patterns get larger shares
/// than networks do, since their units of work are cheaper.
pub(super) fn contenders<'a>(
    task: &'a Task<'a>,
    phases: Option<usize>,
    (saturation, of_stars): (Option<&'a Saturation<'a>>, Option<&'a Saturation<'a>>),
) -> Vec<Contender<'a>> {
    let Task { protocol, class, ref target, .. } = *task;
    let contender = |way, complete, share| {
        Some(Contender { task, way, complete, inside: true, share, excluded: Mutex::default() })
    };
    if let Some(exact) = task.exact(phases) {
        return Vec::from_iter(contender(Way::Unfolded(exact), true, 8));
    }
    let Some(saturation) = saturation else { return Vec::new() };
    let counted = protocol.roles().has_counts();
    // Graphs answer as trees do, unless a role is counted.
    let own = if class == Class::Graphs && !counted { Class::Trees } else { class };
    let unfolded = |class, phases, complete| {
        let exact = Exact::choose(protocol, target, class, phases)
            .filter(|e| complete || e.phases == phases);
        contender(Way::Unfolded(exact?), complete, 1)
    };
    let forward = |on| contender(Way::Forward(on), on == class, 1);
    let backward = |on, share| contender(Way::Backward(on, saturation), on == own, share);
    let horizon = contender(Way::Horizon(own, saturation), true, 2);
    let stars = of_stars
        .and_then(|saturation| contender(Way::Backward(Class::Stars, saturation), false, 4));
    let [windows, links] = [Way::Windows, Way::Links].map(|way| contender(way, true, 1));
    // What no graph covers, no graph of the class does.
    let on_graphs = (phases.and_then(|phases| unfolded(Class::Graphs, phases, true)))
        .map(|contender| Contender { inside: false, ..contender });
    let all = match class {
        Class::Graphs | Class::Trees if target.goals.iter().any(Goal::is_total) => {
            vec![forward(class), forward(Class::Lines), forward(Class::Stars)]
        }
        _ if target.goals.iter().any(Goal::is_total) => vec![forward(class)],
        Class::Stars => vec![backward(class, 4), forward(class), on_graphs],
        Class::Cliques => {
            let counters =
                contender(Way::Counters, true, 2).filter(|_| clique::supports(protocol, target));
            vec![backward(class, 4), counters, forward(class), on_graphs]
        }
        Class::Paths(_) => {
            vec![backward(class, 4), stars, forward(class), on_graphs]
        }
        Class::Lines | Class::Rings => {
            vec![
                unfolded(class, 2, false),
                backward(class, 5),
                horizon,
                forward(class),
                windows,
                links,
            ]
        }
        Class::Graphs | Class::Trees => vec![
            unfolded(class, 1, false),
            unfolded(class, 2, false),
            backward(own, 3),
            backward(Class::Trees, 1).filter(|_| own != Class::Trees),
            stars,
            horizon,
            forward(class),
            forward(Class::Lines),
            backward(Class::Cliques, 1).filter(|_| !counted || class == Class::Graphs),
            links,
        ],
    };
    all.into_iter()
        .flatten()
        .filter(|one| one.complete || task.bearing != Bearing::Weaker)
        .collect()
}

impl Entrant for Contender<'_> {
    type Result = Decision;

    fn pace(&self) -> Pace {
        match self.way {
            Way::Unfolded(_) | Way::Counters => Pace::Restarts { share: self.share },
            _ => Pace::Resumes { share: self.share },
        }
    }

    fn engine<'m>(&'m self, meter: &'m Meter<'m>) -> Engine<'m, Decision> {
        let Task { protocol, target, .. } = self.task;
        match self.way {
            Way::Unfolded(exact) => Box::new(move || exact.cover(protocol, target, meter)),
            Way::Backward(class, saturation) | Way::Horizon(class, saturation) => {
                let set_up = move || Patterns::new(&target.goals, class, saturation, meter);
                let horizon = matches!(self.way, Way::Horizon(..));
                Box::new(lazily(set_up, if horizon { Patterns::refute } else { Patterns::decide }))
            }
            Way::Windows => Box::new(windows::engine(protocol, target, meter)),
            Way::Links => Box::new(links::engine(protocol, target, self.task.class, meter)),
            Way::Counters => Box::new(move || clique::cover(protocol, target, meter)),
            Way::Forward(class) => {
                let mut forward = Forward::new(protocol, target, class, meter);
                Box::new(move || {
                    let found = forward.resume(usize::MAX);
                    self.note(forward.excluded());
                    found?.ok_or(Stop::Size)
                })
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
        match self.way {
            Way::Backward(class, _) => self.note(Some(format!("no run on {class}"))),
            Way::Unfolded(Exact { phases: 1, .. }) => {
                self.note(Some("no run with one phase".into()))
            }
            Way::Unfolded(_) => self.note(Some("no run with two phases".into())),
            Way::Horizon(..) | Way::Windows | Way::Links | Way::Forward(_) | Way::Counters => {}
        }
    }
}
