//! Whether some run on one network meets a target: the race between the exact engines.
//!
//! The engine that can give a run goes first, so a small question ends in its first turn, before
//! anything else is set up. All engines are exponential in the nodes at worst.

use std::rc::Rc;

use super::explore::{LISTING, Listing, SYMBOLIC};
use super::guided::{self, Setting};
use super::network::Network;
use super::{explicit, optional, symbolic};
use crate::budget::{Engine, Meter, Pace, Race, Stop, lazily};
use crate::check::{Argument, Diagram};
use crate::model::{Protocol, State, Target, Topology};
use crate::solve::{Decision, Method, Outcome};

/// The work that a proof may take once the verdict is known: about half a second.
const PROOF_WORK: u64 = 20_000_000;

/// A run on `topology` that meets `target`, over all placements of the roles that keep `pins`. If
/// every node has a pin, that is the start, whatever the roles say. A finite run is a shortest one.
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
    let search = search(protocol, target, topology, pins, meter);
    let mut prove = optional(PROOF_WORK, meter, prover(protocol, target, topology, pins, meter));
    let recurs = target.recurs();
    lazily(search, move |outcome| {
        if let Outcome::Unproved = outcome {
            *outcome = refuted(prove()?);
        }
        let outcome = std::mem::replace(outcome, Outcome::Unproved);
        let looked_for_loops = recurs && !matches!(outcome, Outcome::Covered(_));
        let method = if looked_for_loops { Method::FairLoops } else { Method::FixedTopology };
        Ok(Decision { outcome, method, sets: Vec::new() })
    })
}

/// As `engine`, but it spends nothing on a proof.
pub(in crate::solve::methods) fn search<'a>(
    protocol: &'a Protocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Outcome, Stop> + use<'a> {
    let (network, target) = (Network::new(protocol, topology, pins).map(Rc::new), target.clone());
    lazily(
        move || network.as_ref().map(|network| race(network, &target, meter)).transpose(),
        |race| race.as_mut().map_or(Ok(Outcome::Unproved), Race::next),
    )
}

/// An engine for the proof alone. It retires if there is none, or none small enough.
pub(in crate::solve::methods) fn prover<'a>(
    protocol: &'a Protocol,
    target: &Target,
    topology: &Topology,
    pins: &[Option<State>],
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Diagram, Stop> + use<'a> {
    let (network, target) = (Network::new(protocol, topology, pins).map(Rc::new), target.clone());
    let size = pins.len();
    let set_up = move || -> Result<Engine<Option<Diagram>>, Stop> {
        let Some(network) = &network else {
            return Ok(Box::new(move || Ok(Some(symbolic::empty(size)))));
        };
        Ok(Box::new(refuter(network, &target, Setting::new(network, &target, meter)?, meter)))
    };
    lazily(set_up, |engine| engine()?.ok_or(Stop::Size))
}

fn refuted(diagram: Option<Diagram>) -> Outcome {
    Outcome::refuted(diagram.map(|diagram| Argument::Diagram(diagram).into()))
}

fn race<'a>(
    network: &Rc<Network<'a>>,
    target: &Target,
    meter: &'a Meter<'a>,
) -> Result<Race<'a, Outcome>, Stop> {
    let (mut race, setting) = (Race::new(meter), Setting::new(network, target, meter)?);
    let mut refute = refuter(network, target, setting.clone(), meter);
    let refute = move || refute().map(refuted);
    let Some(setting) = setting else {
        race.enter(Pace::Resumes { share: 2 }, explicit::engine(network, target, meter));
        race.enter(Pace::Resumes { share: 1 }, refute);
        return Ok(race);
    };
    for engine in guided::engines(&setting, meter) {
        race.enter(Pace::Resumes { share: 1 }, engine);
    }
    // These two keep no trail. Each leaves when it sees that it cannot refute the target.
    let mut refuters = Race::new(meter);
    refuters.enter(SYMBOLIC, refute);
    let listed = setting.clone();
    let set_up = move || Ok(Listing::new(&listed.network, &listed.protocol, meter));
    let list = move |listing: &mut Listing| {
        let (outcome, census) = (listing.resume(), listing.census());
        if setting.may_be_met(|state| census.covered[state.index()]) {
            return Err(Stop::Exhausted);
        }
        outcome.map(|()| Outcome::Unproved)
    };
    refuters.enter(LISTING, lazily(set_up, list));
    race.enter(Pace::Resumes { share: 1 }, move || refuters.next());
    Ok(race)
}

/// An engine that retires if there is a run. It gives `None` for a proof too large to check.
///
/// The searches prune and count twins, which a checker could not confirm. So the proof is made
/// apart from them: the states that each node could have if receptions were optional, if that is
/// enough, and otherwise the reachable configurations themselves.
fn refuter<'a>(
    network: &Rc<Network<'a>>,
    target: &Target,
    setting: Option<Rc<Setting<'a>>>,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Option<Diagram>, Stop> + use<'a> {
    let (network, target) = (network.clone(), target.clone());
    let set_up = move || -> Result<Engine<Option<Diagram>>, Stop> {
        if let Some(setting) = &setting
            && let Some(states) = setting.states_that_refute(meter)?
        {
            let mut product = symbolic::product(&network.topology, states);
            return Ok(Box::new(move || Ok(product.take())));
        }
        let mut refutation = symbolic::Refutation::new(&network, &target, meter)?;
        Ok(Box::new(move || refutation.resume()))
    };
    lazily(set_up, |engine| engine())
}
