//! Exact search on one topology.
//!
//! No one engine is best everywhere, so they take turns of growing length until one finishes. One
//! that runs out of memory leaves the rest to go on. Turns count work, so answers are reproducible.
//!
//! | engine | finds | best when |
//! |---|---|---|
//! | `search`, forward | a shortest run, or that there is none | few things can happen |
//! | `search`, backward | the same | the run involves a small part of a large network |
//! | `closure` | all configurations, as a diagram | distant nodes are nearly independent |
//! | `listing` | all configurations, one by one | they are few, or have no structure |

mod closure;
mod diagram;
mod estimate;
mod listing;
mod locals;
mod order;
mod schedule;
mod search;
mod store;
#[cfg(test)]
mod tests;
mod twins;

use closure::Closure;
use listing::Listing;
use locals::Direction;
use search::{Schedule, Search};

use super::{Decision, Method, Outcome};
use crate::budget::{Limit, Meter};
use crate::model::{Protocol, Run, State, Topology};

/// The work of a first turn: a millisecond or so.
const FIRST_TURN: u64 = 40_000;

struct Question<'a> {
    protocol: &'a Protocol,
    targets: &'a [State],
    topology: &'a Topology,
    start: &'a [State],
    groups: Vec<twins::Twins>,
}

/// A shortest run from `start` that puts a node of `topology` in one of `targets`, if there is one.
pub(crate) fn cover(
    protocol: &Protocol,
    targets: &[State],
    topology: &Topology,
    start: &[State],
    meter: &Meter,
) -> Result<Decision, Limit> {
    let groups = twins::groups(topology, start, meter)?;
    let question = Question { protocol, targets, topology, start, groups };
    let outcome = match shortest(&question, meter)? {
        None => Outcome::Uncoverable,
        Some(found) if found.len() > Run::MOST_STEPS => Outcome::CoveredByLargeRun,
        Some(found) => Outcome::Covered(schedule::run(&question, &found, meter)?),
    };
    Ok(Decision { outcome, method: Method::FixedTopology, sets: Vec::new() })
}

fn shortest(question: &Question, meter: &Meter) -> Result<Option<Schedule>, Limit> {
    let Question { protocol, targets, topology, start, ref groups } = *question;
    if start.iter().any(|state| targets.contains(state)) {
        return Ok(Some(Vec::new()));
    }
    meter.tick(protocol.transitions().len())?;
    let possible;
    let mut forward = Search::new(question, Direction::forward(question), meter);
    if let Some(found) = turn(&mut forward, FIRST_TURN, meter, Search::resume)? {
        return Ok(found);
    }
    let mut memory = meter.lease();
    possible = estimate::possible_states(protocol, groups, &mut memory, meter)?;
    let mut backward = Search::new(question, Direction::backward(&possible), meter);
    let mut closure = Closure::new(protocol, topology, start, meter);
    let mut work = FIRST_TURN;
    loop {
        for search in [&mut backward, &mut forward] {
            if let Some(found) = turn(search, work, meter, Search::resume)? {
                return Ok(found);
            }
        }
        if turn(&mut closure, work, meter, Closure::resume)?.is_some() {
            let covered = closure?.census().1;
            if !targets.iter().any(|target| covered[target.index()]) {
                return Ok(None);
            }
            // A diagram knows no lengths, so the run is left to the searches.
            closure = Err(Limit::Size);
        }
        if let (Err(limit), Err(_), Err(_)) = (&forward, &backward, &closure) {
            return Err(*limit);
        }
        work += work / 2;
    }
}

/// Gives `engine` a turn, unless it has given up. If it does so now, its memory is freed.
fn turn<E, T>(
    engine: &mut Result<E, Limit>,
    work: u64,
    meter: &Meter,
    resume: impl FnOnce(&mut E) -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    let outcome = match engine {
        Ok(running) => meter.turn(work, || resume(running)),
        Err(limit) => Err(*limit),
    };
    match outcome {
        Err(limit @ (Limit::Memory | Limit::Size)) => {
            *engine = Err(limit);
            Ok(None)
        }
        other => other,
    }
}

/// What is reachable on one topology. With a `limit`, both are lower bounds.
pub(crate) struct Exploration {
    pub(crate) configurations: u64,
    /// In order of state.
    pub(crate) covered: Vec<State>,
    pub(crate) limit: Option<Limit>,
}

/// The largest count that every reader of JSON holds exactly.
const MOST_CONFIGURATIONS: u64 = (1 << 53) - 1;

/// Counts every configuration that the initial one reaches.
pub(crate) fn explore(protocol: &Protocol, topology: &Topology, meter: &Meter) -> Exploration {
    let start = vec![protocol.init(); topology.size()];
    let mut closure = Closure::new(protocol, topology, &start, meter);
    let mut listing = Ok(Listing::new(protocol, topology, meter));
    let (mut count, mut covered) = (1, vec![false; protocol.state_count()]);
    covered[protocol.init().index()] = true;
    let mut note = |(found, states): (u64, Vec<bool>)| {
        count = count.max(found);
        covered.iter_mut().zip(states).for_each(|(known, new)| *known |= new);
    };
    let mut take_turns = || {
        let mut work = FIRST_TURN;
        loop {
            let closed = turn(&mut closure, 4 * work, meter, |c| (c.resume(), note(c.census())).0)?;
            if closed.is_some()
                || turn(&mut listing, work, meter, |l| (l.resume(), note(l.census())).0)?.is_some()
            {
                return Ok(());
            }
            if let (Err(limit), Err(_)) = (&listing, &closure) {
                return Err(*limit);
            }
            work += work / 2;
        }
    };
    let limit = take_turns().err().or((count > MOST_CONFIGURATIONS).then_some(Limit::Size));
    Exploration {
        configurations: count.min(MOST_CONFIGURATIONS),
        covered: protocol.states().filter(|state| covered[state.index()]).collect(),
        limit,
    }
}
