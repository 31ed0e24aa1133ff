//! The proof that people are shown. It need not come from the method that answered first.

use super::methods::backward::Patterns;
use super::methods::saturation::Saturation;
use super::{Decision, Problem};
use crate::budget::{Meter, Stop, Turn};
use crate::check::{Argument, Flaw, Proof, check};
use crate::model::{Class, Goal, Scope, Topology};
use crate::why::{size, trim};

/// The work for each other way to a proof: some tens of milliseconds.
const WORK: u64 = 1_000_000;

/// The smallest of `found` and what some quick methods find, without the parts that are not needed.
/// `found` must have been accepted, and the result has been.
pub(crate) fn plainest(problem: &Problem, found: Option<Proof>, meter: &Meter) -> Option<Proof> {
    let claim = problem.claim();
    let tidy = |proof: Proof| {
        let tidied = trim(&claim, proof, meter)
            .and_then(|proof| check(&claim, &proof, meter).map(|()| proof));
        debug_assert!(!matches!(tidied, Err(Flaw::Wrong(_))), "{tidied:?}");
        tidied.ok()
    };
    // A net or a machine is best argued about in its own terms.
    let is_own =
        |found: &Proof| matches!(found.arguments[..], [Argument::Net(_) | Argument::Machine(_)]);
    let others =
        if found.as_ref().is_some_and(is_own) { Ok(Vec::new()) } else { on_class(problem, meter) };
    let mut proofs: Vec<Proof> = others.into_iter().flatten().filter_map(tidy).collect();
    // Trimming a far larger proof would take long, and not make it the smallest.
    let found = found.filter(|found| proofs.iter().all(|other| size(found) < 100 * size(other)));
    proofs.extend(found.map(|found| tidy(found.clone()).unwrap_or(found)));
    proofs.into_iter().min_by_key(size)
}

/// Proofs about the protocol as it is written, for the narrowest class that holds the scope.
fn on_class(
    &Problem { protocol, target, scope }: &Problem,
    meter: &Meter,
) -> Result<Vec<Proof>, Stop> {
    let narrowest = |net: &Topology| {
        let classes = [Class::Stars, Class::Cliques, Class::Lines, Class::Rings, Class::Trees];
        classes.into_iter().find(|class| class.contains(net)).unwrap_or(Class::Graphs)
    };
    let class = match scope {
        Scope::Class(class) => *class,
        Scope::SmallGraphs(_) => Class::Graphs,
        Scope::Shape(shape) => narrowest(&shape.topology()),
        Scope::Network(net, _) => narrowest(net),
    };
    let lifts = protocol.is_plain()
        && !protocol.roles().has_counts()
        && target.goals.iter().all(|goal| goal.sole_path().is_some());
    let class = match class {
        Class::Graphs if lifts => Class::Trees,
        Class::Rings if lifts => Class::Lines,
        class => class,
    };
    let Turn::Finished(saturation) =
        meter.turn(WORK, || Saturation::new(protocol, class, meter))?
    else {
        return Ok(Vec::new());
    };
    let is_apart = matches!(scope, Scope::Network(net, _) if !net.is_connected());
    let is_left =
        |goal: &&Goal| is_apart && goal.needs_connection(protocol) || !saturation.excludes(goal);
    let left: Vec<Goal> = target.goals.iter().filter(is_left).cloned().collect();
    let mut decisions = Vec::from_iter(left.is_empty().then(|| saturation.refutation(class)));
    if !left.is_empty() && !left.iter().any(Goal::is_total) {
        for search in [Patterns::decide, Patterns::refute] {
            let turn = meter
                .turn(WORK, || search(&mut Patterns::new(&left, class, &saturation, meter)?))?;
            decisions.extend(turn.finished());
            if decisions.iter().any(Decision::is_covered) {
                break;
            }
        }
    }
    Ok(decisions.into_iter().filter_map(|decision| decision.outcome.into_proof()).collect())
}
