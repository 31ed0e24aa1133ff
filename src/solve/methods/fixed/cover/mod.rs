//! A shortest covering run on one topology.
//!
//! A forward and a backward `search` race the explorer, which is the fastest to show that there is
//! no run but keeps no trail. All are exponential in the nodes at worst. A small question ends in
//! the first forward turn, before anything else is set up.

mod aims;
mod ends;
mod estimate;
mod locals;
mod prospect;
mod schedule;
mod search;
mod seeds;
#[cfg(test)]
mod tests;
mod twins;

use std::rc::Rc;

use aims::Aims;
use locals::Direction;
use search::AStar;

use super::explore::explorer;
use super::lazily;
use super::network::Network;
use crate::budget::{Meter, Pace, Race, Stop};
use crate::model::{Protocol, Run, State, Target, Topology};
use crate::solve::{Decision, Method, Outcome};

/// What the engines share.
struct Setting<'a> {
    network: Rc<Network<'a>>,
    aims: Aims,
    groups: Vec<twins::Twins>,
}

impl<'a> Setting<'a> {
    fn new(network: &Rc<Network<'a>>, target: &Target, meter: &Meter) -> Result<Rc<Self>, Stop> {
        let groups = twins::groups(&network.topology, &network.pins, meter)?;
        let aims = Aims::new(network.protocol, target, meter)?;
        Ok(Rc::new(Self { network: network.clone(), aims, groups }))
    }
}

/// A shortest run on `topology` that meets `target`, over all placements of the roles that keep
/// `pins`. If every node has a pin, that is the start, whatever the roles say.
pub(crate) fn cover(
    protocol: &Protocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &Meter,
) -> Result<Decision, Stop> {
    engine(protocol, target, topology, pins, meter)()
}

/// As `cover`, for a race: each call goes on where the last one stopped.
pub(crate) fn engine<'a>(
    protocol: &'a Protocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + use<'a> {
    let (network, target) = (Network::new(protocol, topology, pins).map(Rc::new), target.clone());
    let set_up = move || match &network {
        Some(network) => Ok(Some(race(Setting::new(network, &target, meter)?, meter))),
        None => Ok(None),
    };
    lazily(set_up, |race| {
        let outcome = race.as_mut().map_or(Ok(Outcome::Uncoverable(None)), Race::next)?;
        Ok(Decision { outcome, method: Method::FixedTopology, sets: Vec::new() })
    })
}

fn race<'a>(setting: Rc<Setting<'a>>, meter: &'a Meter<'a>) -> Race<'a, Outcome> {
    let (mut race, pace) = (Race::new(meter), Pace::Resumes { share: 1 });
    for direction in [Direction::forward, Direction::backward] {
        let setting = setting.clone();
        let set_up = move || AStar::new(&setting, direction(&setting, meter)?, meter);
        race.enter(pace, lazily(set_up, outcome));
    }
    let set_up = move || {
        let shared = setting.clone();
        // Once the states for a goal are there, only the searches can tell whether there is a run.
        Ok(explorer(&setting.network, meter, move |census| {
            let present = |choice: &[State]| choice.iter().any(|q| census.covered[q.index()]);
            let hopeful = shared.aims.possible(|need| present(&shared.aims.choices[need]));
            if hopeful { Err(Stop::Size) } else { Ok(()) }
        }))
    };
    race.enter(
        pace,
        lazily(set_up, |explorer| explorer.next().map(|()| Outcome::Uncoverable(None))),
    );
    race
}

fn outcome(search: &mut AStar) -> Result<Outcome, Stop> {
    Ok(match search.resume()? {
        None => Outcome::Uncoverable(None),
        Some(found) if found.moves.len() > Run::MOST_STEPS => Outcome::CoveredByLargeRun,
        Some(found) => Outcome::Covered(found.run(&search.setting.network, search.meter)?),
    })
}
