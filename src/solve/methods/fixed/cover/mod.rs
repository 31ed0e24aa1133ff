//! A shortest covering run on one topology.
//!
//! A forward and a backward `search` race the explorers, which are the fastest to show that there is
//! no run but keep no trail. All are exponential in the nodes at worst. A small question ends in
//! the first forward turn, before anything else is set up.

mod aims;
mod ends;
mod estimate;
mod locals;
mod proof;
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

use super::explore::{CLOSURE, LISTING, Listing};
use super::network::Network;
use super::{lazily, optional};
use crate::budget::{Meter, Pace, Race, Stop};
use crate::check::{Argument, Diagram};
use crate::model::{PlainProtocol, Run, State, Target, Topology};
use crate::solve::{Decision, Method, Outcome};

/// The work that a proof may take once the verdict is known: about half a second.
const PROOF_WORK: u64 = 20_000_000;

/// What the engines share.
struct Setting<'a> {
    network: Rc<Network<'a>>,
    target: Target,
    aims: Aims,
    groups: Vec<twins::Twins>,
}

impl<'a> Setting<'a> {
    fn new(network: &Rc<Network<'a>>, target: &Target, meter: &Meter) -> Result<Rc<Self>, Stop> {
        let groups = twins::groups(&network.topology, &network.pins, meter)?;
        let aims = Aims::new(network.protocol, target, meter)?;
        Ok(Rc::new(Self { network: network.clone(), target: target.clone(), aims, groups }))
    }

    /// Makes the setting when it is called, or `None` if the roles cannot be placed.
    fn later(
        protocol: &'a PlainProtocol,
        target: &Target,
        topology: &Topology,
        pins: &[Option<State>],
        meter: &'a Meter<'a>,
    ) -> impl Fn() -> Result<Option<Rc<Self>>, Stop> + use<'a> {
        let (network, target) =
            (Network::new(protocol, topology, pins).map(Rc::new), target.clone());
        move || network.as_ref().map(|network| Self::new(network, &target, meter)).transpose()
    }
}

/// A shortest run on `topology` that meets `target`, over all placements of the roles that keep
/// `pins`. If every node has a pin, that is the start, whatever the roles say.
pub(crate) fn cover(
    protocol: &PlainProtocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &Meter,
) -> Result<Decision, Stop> {
    engine(protocol, target, topology, pins, meter)()
}

/// As `cover`, for a race: each call goes on where the last one stopped.
pub(crate) fn engine<'a>(
    protocol: &'a PlainProtocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + use<'a> {
    let search = search(protocol, target, topology, pins, meter);
    let mut prove = optional(PROOF_WORK, meter, prover(protocol, target, topology, pins, meter));
    lazily(search, move |outcome| {
        if let Outcome::Unproved = outcome {
            *outcome = Outcome::refuted(prove()?.map(|diagram| Argument::Diagram(diagram).into()));
        }
        let outcome = std::mem::replace(outcome, Outcome::Unproved);
        Ok(Decision { outcome, method: Method::FixedTopology, sets: Vec::new() })
    })
}

/// As `engine`, but it spends nothing on a proof.
pub(in crate::solve::methods) fn search<'a>(
    protocol: &'a PlainProtocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Outcome, Stop> + use<'a> {
    let setting = Setting::later(protocol, target, topology, pins, meter);
    lazily(
        move || Ok(setting()?.map(|setting| race(setting, meter))),
        |race| race.as_mut().map_or(Ok(Outcome::Unproved), Race::next),
    )
}

/// An engine for the proof alone. It retires if there is none, or none small enough.
pub(in crate::solve::methods) fn prover<'a>(
    protocol: &'a PlainProtocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Diagram, Stop> + use<'a> {
    let (setting, size) = (Setting::later(protocol, target, topology, pins, meter), pins.len());
    lazily(
        move || Ok(setting()?.map(|setting| proof::engine(setting, meter))),
        move |engine| engine.as_mut().map_or(Ok(proof::empty(size)), |e| e()?.ok_or(Stop::Size)),
    )
}

fn race<'a>(setting: Rc<Setting<'a>>, meter: &'a Meter<'a>) -> Race<'a, Outcome> {
    let (mut race, pace) = (Race::new(meter), Pace::Resumes { share: 1 });
    for direction in [Direction::forward, Direction::backward] {
        let setting = setting.clone();
        let set_up = move || AStar::new(&setting, direction(&setting, meter)?, meter);
        race.enter(pace, lazily(set_up, outcome));
    }
    race.enter(pace, lazily(move || Ok(explorers(setting.clone(), meter)), Race::next));
    race
}

/// Each leaves the race when it sees that it cannot refute the target.
fn explorers<'a>(setting: Rc<Setting<'a>>, meter: &'a Meter<'a>) -> Race<'a, Outcome> {
    let (mut race, mut diagram) = (Race::new(meter), proof::engine(setting.clone(), meter));
    race.enter(CLOSURE, move || {
        Ok(Outcome::refuted(diagram()?.map(|diagram| Argument::Diagram(diagram).into())))
    });
    let mut listing = Listing::new(&setting.network, meter);
    race.enter(LISTING, move || {
        let (outcome, census) = (listing.resume(), listing.census());
        if setting.aims.within(|state| census.covered[state.index()]) {
            return Err(Stop::Size);
        }
        outcome.map(|()| Outcome::Unproved)
    });
    race
}

fn outcome(search: &mut AStar) -> Result<Outcome, Stop> {
    Ok(match search.resume()? {
        None => Outcome::Unproved,
        Some(found) if found.moves.len() > Run::MOST_STEPS => Outcome::CoveredByLargeRun,
        Some(found) => Outcome::Covered(found.run(&search.setting.network, search.meter)?),
    })
}
