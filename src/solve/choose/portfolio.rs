//! A question on a class: saturation goes first, and then the methods of all tasks race under one budget.

use super::contenders::Contender;
use super::referee::{Referee, all_refuted};
use super::subject::{Saturations, Subject, has_bounded_paths, has_stars};
use super::tasks::{Purpose, Splitter, Task};
use crate::budget::{self, Meter};
use crate::model::{Class, Goal, Protocol, Target};
use crate::solve::methods::saturation::Saturation;
use crate::solve::{Decision, Method, Undecided};

pub(super) fn decide(
    protocol: &Protocol,
    target: &Target,
    class: Class,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let subject = Subject::new(protocol);
    let weakened = subject.weakened(class);
    let splitter = Splitter { subject: &subject, weakened: weakened.as_ref(), class };
    let mut tasks = splitter.tasks(&target.goals);
    let exact: Option<Vec<_>> = tasks.iter().map(Task::exact).collect();
    let always_ends = has_bounded_paths(class)
        && protocol.is_monotone()
        && !target.goals.iter().any(Goal::is_total);
    let method = match exact.as_deref() {
        Some([.., last]) => last.method,
        _ if always_ends => Method::BackwardSearch,
        _ => Method::Portfolio,
    };
    let undecided = |stop| Undecided { stop, method, excluded: Vec::new() };

    let (mut own, mut of_weakened) = (Saturations::default(), Saturations::default());
    let mut refutations = Vec::new();
    if exact.is_none_or(|exact| exact.is_empty()) {
        let saturation = Saturation::new(protocol, class, meter).map_err(undecided)?;
        let open: Vec<Goal> =
            target.goals.iter().filter(|goal| !saturation.excludes(goal)).cloned().collect();
        if open.len() < target.goals.len() || open.is_empty() {
            refutations.push(saturation.refutation(class));
            tasks = splitter.tasks(&open);
        }
        own.of_class = Some(saturation);
        if let Some(weakened) = weakened.as_ref().filter(|_| !open.is_empty()) {
            of_weakened = Saturations::of_class(weakened, class, meter).map_err(undecided)?;
        }
        if has_stars(class) && !open.is_empty() {
            own.of_stars = Some(Saturation::new(protocol, Class::Stars, meter).map_err(undecided)?);
        }
    }
    let Some(last) = tasks.last() else { return Ok(all_refuted(refutations)) };
    let all: Vec<Contender> = (tasks.iter())
        .flat_map(|task| task.contenders(if task.is_weakened { &of_weakened } else { &own }))
        .collect();
    let mut referee = Referee::new((protocol, target, class), &tasks, &all, refutations, meter);
    budget::race(&all, meter, &mut |number, decision| referee.rule(&all[number], decision)).map_err(
        |stop| {
            let speaks_for_all =
                |one: &&Contender| last.case == 0 && one.task.purpose == Purpose::Whole;
            let excluded = all
                .iter()
                .filter(speaks_for_all)
                .filter_map(|one| one.excluded.lock().ok()?.take());
            Undecided { excluded: excluded.collect(), ..undecided(stop) }
        },
    )
}
