//! A shortest covering run on one topology.
//!
//! A forward and a backward `search` take turns with the explorer, which is the fastest to show
//! that there is no run but keeps no trail. All are exponential in the nodes at worst. A small
//! question ends in the first forward turn, before anything else is set up.

mod estimate;
mod locals;
mod prospect;
mod schedule;
mod search;
#[cfg(test)]
mod tests;
mod twins;

use locals::Direction;
use search::{Schedule, Search};

use super::explore::Explorer;
use super::turns;
use crate::budget::{Meter, Stop};
use crate::model::{Protocol, Run, State, Topology};
use crate::solve::{Decision, Method, Outcome};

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
) -> Result<Decision, Stop> {
    let groups = twins::groups(topology, start, meter)?;
    let question = Question { protocol, targets, topology, start, groups };
    let outcome = match shortest(&question, meter)? {
        None => Outcome::Uncoverable(None),
        Some(found) if found.len() > Run::MOST_STEPS => Outcome::CoveredByLargeRun,
        Some(found) => Outcome::Covered(schedule::run(&question, &found, meter)?),
    };
    Ok(Decision { outcome, method: Method::FixedTopology, sets: Vec::new() })
}

fn shortest(question: &Question, meter: &Meter) -> Result<Option<Schedule>, Stop> {
    let Question { protocol, targets, topology, start, ref groups } = *question;
    if start.iter().any(|state| targets.contains(state)) {
        return Ok(Some(Vec::new()));
    }
    meter.tick(protocol.transitions().len())?;
    let possible;
    let mut forward = Search::new(question, Direction::forward(question), meter);
    if let Some(found) = turns::give(&mut forward, turns::FIRST, meter, Search::resume)? {
        return Ok(found);
    }
    let mut memory = meter.lease();
    possible = estimate::possible_states(protocol, groups, &mut memory, meter)?;
    let mut backward = Search::new(question, Direction::backward(&possible), meter);
    let mut explorer = Ok(Explorer::new(protocol, topology, start, meter));
    turns::until(|work| {
        for search in [&mut backward, &mut forward] {
            if let Some(found) = turns::give(search, work, meter, Search::resume)? {
                return Ok(Some(found));
            }
        }
        let finished =
            turns::give(&mut explorer, u64::MAX, meter, |e| e.take_turn(work))?.flatten();
        if explorer.as_ref().is_ok_and(|e| targets.iter().any(|&target| e.has_covered(target))) {
            // There is a run, which only the searches can find.
            explorer = Err(Stop::Size);
        } else if finished.is_some() {
            return Ok(Some(None));
        }
        match (&forward, &backward, &explorer) {
            (Err(limit), Err(_), Err(_)) => Err(*limit),
            _ => Ok(None),
        }
    })
}
