//! The choice of method: by the kind of topology and the behavioural phase bound.

pub(super) mod exact;
mod portfolio;

use exact::Exact;

use super::methods::fixed;
use super::methods::forward::Forward;
use super::present::shrink::shrink;
use super::{Decision, Method, Outcome, Problem, Undecided};
use crate::budget::{Meter, Stop, Turn};
use crate::model::{Class, Protocol, Recorder, Run, Scope, State, Target, Topology, phases};

/// About a millisecond, spent on the smallest topologies so that a witness is small if it can be.
const GLANCE: u64 = 40_000;

/// On one topology, the work for the search itself and then for its class, before the search gets
/// all that is left.
const FIXED_TURNS: [(u64, u64); 2] = [(100_000, 400_000), (60_000_000, 30_000_000)];

/// A covering run for a class is shrunk; for one topology it is a shortest one.
pub(super) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Undecided> {
    let Problem { protocol, target, scope } = *problem;
    let beyond = || Undecided { stop: Stop::Size, method: Method::Portfolio, excluded: Vec::new() };
    let targets =
        &target.states().filter(|_| protocol.roles().sole().is_some()).ok_or_else(beyond)?;
    let fixed = |topology: &Topology| {
        on_topology(protocol, targets, topology, meter).map_err(|stop| Undecided {
            stop,
            method: Method::FixedTopology,
            excluded: Vec::new(),
        })
    };
    match scope {
        Scope::Class(Class::Rings) | Scope::SmallGraphs(_) => Err(beyond()),
        Scope::Class(class) => on_class(protocol, targets, *class, meter),
        Scope::Shape(shape) => fixed(&shape.topology()),
        Scope::Network(topology, _) => fixed(topology),
    }
}

fn on_class(
    protocol: &Protocol,
    targets: &[State],
    class: Class,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let mut forward = Forward::new(protocol, &Target::any_of(targets), class, meter);
    let glance = meter.turn(GLANCE, || forward.resume(8));
    let small = glance.ok().and_then(Turn::finished).flatten();

    let bound = phases::behavioural_bound(protocol);
    let result = match bound.and_then(|bound| Exact::choose(class, bound)) {
        Some(exact) => exact.cover(protocol, targets, meter).map_err(|stop| Undecided {
            stop,
            method: exact.method,
            excluded: forward.excluded().into_iter().collect(),
        }),
        None => portfolio::cover(protocol, targets, class, bound, meter),
    };
    let mut decision = match (result, small) {
        (Ok(decision), None) => decision,
        (Err(undecided), None) => return Err(undecided),
        (Ok(decision), Some(small)) if decision.is_covered() => {
            Decision { outcome: small.outcome, ..decision }
        }
        (result, Some(small)) => {
            debug_assert!(result.is_err(), "a method refuted a run that exists");
            small
        }
    };
    if let Outcome::Covered(run) = &mut decision.outcome
        && run.covers(protocol, &Target::any_of(targets))
    {
        *run = shrink(protocol, targets, class, run, meter);
    }
    Ok(decision)
}

/// What no topology of its class covers, this one does not; and it has every run of an induced part.
fn on_topology(
    protocol: &Protocol,
    targets: &[State],
    topology: &Topology,
    meter: &Meter,
) -> Result<Decision, Stop> {
    let (target, pins) = (Target::any_of(targets), vec![None; topology.size()]);
    let search = || fixed::cover(protocol, &target, topology, &pins, meter);
    let narrowest = [Class::Stars, Class::Cliques, Class::Lines]
        .into_iter()
        .find(|class| class.contains(topology));
    let ask_class = || {
        on_class(protocol, targets, narrowest.unwrap_or(Class::Graphs), meter)
            .map_err(|undecided| undecided.stop)
    };
    // The class's run is no shortest one, so it waits until the search has had a long turn.
    let mut class_answer: Option<Option<Decision>> = None;
    let mut exhausted = None;
    for (own, shared) in FIXED_TURNS.into_iter().chain([(u64::MAX, u64::MAX)]) {
        if exhausted.is_none() {
            match meter.turn(own, search)? {
                Turn::Finished(decision) => return Ok(decision),
                Turn::Over => {}
                Turn::Retired(stop) => exhausted = Some(stop),
            }
        }
        if class_answer.is_none() {
            class_answer = match meter.turn(shared, ask_class)? {
                Turn::Finished(decision) if !decision.is_covered() => return Ok(decision),
                Turn::Finished(decision) => Some(embedded(protocol, decision, topology)),
                Turn::Over => None,
                Turn::Retired(_) => Some(None),
            };
        }
        if own > FIXED_TURNS[0].0
            && let Some(decision) = class_answer.as_mut().and_then(Option::take)
        {
            return Ok(decision);
        }
    }
    Err(exhausted.unwrap_or(Stop::Time))
}

/// The decision with its run moved to `topology`, if the first nodes there induce the run's own.
fn embedded(protocol: &Protocol, decision: Decision, topology: &Topology) -> Option<Decision> {
    let Outcome::Covered(Run { topology: part, steps, .. }) = &decision.outcome else {
        return None;
    };
    let induced = topology.edges().filter(|&(_, higher)| higher < part.size());
    if part.size() > topology.size() || !induced.eq(part.edges()) {
        return None;
    }
    let mut recorder = Recorder::new(protocol, topology.clone());
    steps.iter().for_each(|step| recorder.imitate(step, Some));
    Some(Decision { outcome: Outcome::Covered(recorder.finish()), ..decision })
}
