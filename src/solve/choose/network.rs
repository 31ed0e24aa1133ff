//! Finitely many networks: they are searched, and when that takes long, walks are tried and their
//! class is asked.
//!
//! What no member of its class covers, a network does not. For a plain protocol, a network also has
//! every run of an induced part. If the class answers first, the answer names the class's method, and its
//! run need not be a shortest one.

use super::class;
use crate::budget::{self, Engine, Entrant, Meter, Pace, Ruling, Stop, Turn};
use crate::model::{Class, Recorder, Run, Scope, State, Topology};
use crate::solve::methods::{fixed, small};
use crate::solve::present::shrink::shrink_decision;
use crate::solve::{Decision, Method, Outcome, Problem};

/// The turns of the class.
const SOON: Pace = Pace::Once { after: 100_000, work: 400_000 };
const LATE: Pace = Pace::Once { after: 60_000_000, work: 30_000_000 };
/// The turns of the walks. A shortest run is better, so they start late unless it is out of reach.
const WALKS: [Pace; 3] = [
    Pace::Once { after: 1_000_000, work: 2_000_000 },
    Pace::Once { after: 15_000_000, work: 8_000_000 },
    Pace::Once { after: 70_000_000, work: 40_000_000 },
];
/// Up to this many nodes, a search has a fair chance to list all configurations.
const FEW_NODES: usize = 16;
/// The work for which a class is asked for the proof that a search could not give.
const PROOF_WORK: u64 = 10_000_000;

/// One network, with the role that each node is pinned to.
type Network<'a> = (&'a Topology, &'a [Option<State>]);

enum Contender<'a> {
    Search(&'a Problem<'a>, Network<'a>),
    /// With the number of their turn in `WALKS`.
    Walks(&'a Problem<'a>, Network<'a>, usize),
    SmallGraphs(&'a Problem<'a>, usize),
    Class(&'a Problem<'a>, Class, Pace),
}

impl Entrant for Contender<'_> {
    type Result = Decision;

    fn pace(&self) -> Pace {
        match self {
            Self::Search(..) | Self::SmallGraphs(..) => Pace::Resumes { share: 1 },
            Self::Walks(.., turn) => WALKS[*turn],
            Self::Class(.., pace) => *pace,
        }
    }

    fn engine<'m>(&'m self, meter: &'m Meter<'m>) -> Engine<'m, Decision> {
        match *self {
            Self::Search(problem, (topology, pins)) => {
                Box::new(fixed::engine(problem.protocol, problem.target, topology, pins, meter))
            }
            Self::Walks(problem, network, turn) => {
                Box::new(move || walk(problem, network, turn as u64, meter))
            }
            Self::SmallGraphs(problem, most) => {
                Box::new(small::engine(problem.protocol, problem.target, most, meter))
            }
            Self::Class(problem, class, _) => Box::new(move || ask(problem, class, meter)),
        }
    }
}

fn walk(problem: &Problem, network: Network, seed: u64, meter: &Meter) -> Result<Decision, Stop> {
    let mut walks = fixed::Walks::new(problem.protocol, problem.target, network, seed, meter)
        .ok_or(Stop::Exhausted)?;
    loop {
        if let Some(evidence) = walks.next()? {
            let outcome = evidence.into();
            return Ok(Decision { outcome, method: Method::Walks, sets: Vec::new() });
        }
    }
}

fn ask(problem: &Problem, class: Class, meter: &Meter) -> Result<Decision, Stop> {
    class::decide(problem.protocol, problem.target, class, meter)
        .map_err(|undecided| undecided.stop)
}

pub(super) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Stop> {
    let (topology, pins) = match problem.scope {
        Scope::Shape(shape) => (shape.topology(), vec![None; shape.size()]),
        Scope::Network(topology, pins) => (topology.clone(), pins.clone()),
        Scope::SmallGraphs(most) => return on_small_graphs(problem, *most, meter),
        Scope::Class(_) => return Err(Stop::Exhausted),
    };
    let network = (&topology, &pins[..]);
    // For a plain protocol and goals about a few nodes, the search looks only at the nodes that matter,
    // however large the network is. For any other question, a class has only its connected networks.
    let is_local = !problem.target.needs_connection(problem.protocol);
    let counts = is_local || topology.is_connected();
    let class = [Class::Stars, Class::Cliques, Class::Lines, Class::Rings, Class::Graphs]
        .into_iter()
        .find(|class| counts && class.contains(&topology));
    let mut contenders = vec![Contender::Search(problem, network)];
    for pace in [SOON, LATE] {
        contenders.extend(class.map(|class| Contender::Class(problem, class, pace)));
    }
    let first_walks = if is_local { 2 } else { usize::from(topology.size() <= FEW_NODES) };
    contenders.extend((first_walks..WALKS.len()).map(|at| Contender::Walks(problem, network, at)));
    let raced = budget::race(&contenders, meter, &mut |number, decision: Decision| {
        let accepted = match contenders[number] {
            // The class's run is no shortest one, so it waits until the search has had a long turn.
            Contender::Class(.., SOON) if decision.is_covered() => None,
            Contender::Class(..) => embedded(problem, decision, network),
            _ => Some(decision),
        };
        Ok(accepted.map_or(Ruling::GoOn(Vec::new()), Ruling::Done))
    });
    match (raced, class) {
        (Ok(decision), _) if decision.method == Method::Walks => {
            Ok(shrink_decision(problem.protocol, problem.target, None, decision, meter))
        }
        (Err(stop), Some(class)) if stop.retires() => match ask(problem, class, meter) {
            Ok(decision) => embedded(problem, decision, network).ok_or(stop),
            Err(last) => Err(if last.retires() { stop } else { last }),
        },
        (Ok(decision), Some(class)) => Ok(with_proof(problem, decision, class, meter)),
        (raced, _) => raced,
    }
}

/// Only the search gives a smallest graph and counts the graphs, so the class is asked late.
fn on_small_graphs(problem: &Problem, most: usize, meter: &Meter) -> Result<Decision, Stop> {
    let contenders =
        [Contender::SmallGraphs(problem, most), Contender::Class(problem, Class::Graphs, LATE)];
    let decision = budget::race(&contenders, meter, &mut |number, decision: Decision| {
        let counts = number == 0 || !decision.is_covered();
        Ok(if counts { Ruling::Done(decision) } else { Ruling::GoOn(Vec::new()) })
    })?;
    Ok(with_proof(problem, decision, Class::Graphs, meter))
}

/// Gives a refutation that has no proof that of `class`, if there is one at hand.
fn with_proof(problem: &Problem, mut decision: Decision, class: Class, meter: &Meter) -> Decision {
    if matches!(decision.outcome, Outcome::Unproved)
        && meter.wants_proof()
        && let Ok(Turn::Finished(wider)) = meter.turn(PROOF_WORK, || ask(problem, class, meter))
        && !wider.is_covered()
    {
        decision.outcome = wider.outcome;
    }
    decision
}

/// What a class's decision says of `network`. A run counts if the first nodes there induce its own.
fn embedded(problem: &Problem, decision: Decision, (topology, pins): Network) -> Option<Decision> {
    let Run { topology: part, start, steps } = match &decision.outcome {
        Outcome::Covered(run) => run,
        Outcome::Recurs(_) | Outcome::CoveredByLargeRun => return None,
        Outcome::Proved(_) | Outcome::Unproved => return Some(decision),
    };
    let induced = topology.edges().filter(|&(_, higher)| higher < part.size());
    if part.size() > topology.size() || !induced.eq(part.edges()) {
        return None;
    }
    let mut pins = pins.to_vec();
    pins.iter_mut().zip(start).for_each(|(pin, &role)| *pin = Some(role));
    let start = problem.protocol.roles().place(&pins)?;
    let plain = problem.protocol.plain().ok()?;
    let mut recorder = Recorder::starting(&plain, topology.clone(), start);
    steps.iter().for_each(|step| recorder.imitate(step, Some));
    let run = recorder.finish();
    let holds = problem.scope.contains(&run) && run.covers(problem.protocol, problem.target);
    holds.then_some(Decision { outcome: Outcome::Covered(run), ..decision })
}
