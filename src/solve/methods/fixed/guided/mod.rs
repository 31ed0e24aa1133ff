//! A shortest run of a plain protocol on one network, by A* search forward and backward.
//!
//! Both directions give each node a set of states, and count twins instead of telling them apart.
//! That rests on neighbours choosing their receptions independently, and on a move being possible
//! whatever the neighbours are. So they take no guard, no handshake and no goal that recurs.

mod aims;
mod dead_ends;
mod ends;
mod estimate;
mod locals;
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

use super::network::Network;
use crate::budget::{Meter, Stop, lazily};
use crate::model::{PlainProtocol, Run, State, Target};
use crate::solve::Outcome;

/// What the two directions share.
pub(super) struct Setting<'a> {
    pub(super) network: Rc<Network<'a>>,
    /// It has the same steps between configurations as the network's own protocol.
    pub(super) protocol: PlainProtocol,
    aims: Aims,
    groups: Vec<twins::Twins>,
}

impl<'a> Setting<'a> {
    /// `None` if these searches cannot take the protocol or the target.
    pub(super) fn new(
        network: &Rc<Network<'a>>,
        target: &Target,
        meter: &Meter,
    ) -> Result<Option<Rc<Self>>, Stop> {
        let plain = if target.recurs() { None } else { network.plain_protocol() };
        let Some(protocol) = plain else { return Ok(None) };
        let groups = twins::groups(&network.topology, &network.pins, meter)?;
        let aims = Aims::new(&protocol, target, meter)?;
        Ok(Some(Rc::new(Self { network: network.clone(), protocol, aims, groups })))
    }

    /// Whether the states that are `present` give each node of some goal a state to be in.
    pub(super) fn may_be_met(&self, present: impl Fn(State) -> bool) -> bool {
        self.aims.within(present)
    }

    /// For each node, the states that it could have if receptions were optional, provided that no
    /// goal can be met with those.
    pub(super) fn states_that_refute(
        &self,
        meter: &Meter,
    ) -> Result<Option<Vec<Vec<State>>>, Stop> {
        let mut memory = meter.lease();
        let possible = estimate::possible_states(self, &mut memory, meter)?;
        if self.may_be_met(|state| possible.iter().any(|states| states[state.index()])) {
            return Ok(None);
        }
        let mut by_node = vec![Vec::new(); self.network.topology.size()];
        for (group, states) in self.groups.iter().zip(&possible) {
            memory.grow(20 * group.members.len() * states.count_ones(..))?;
            for node in &group.members {
                by_node[node.index()] = states.ones().map(State::new).collect();
            }
        }
        Ok(Some(by_node))
    }
}

/// The forward and the backward search. Each is set up in its first turn.
pub(super) fn engines<'a>(
    setting: &Rc<Setting<'a>>,
    meter: &'a Meter<'a>,
) -> [impl FnMut() -> Result<Outcome, Stop> + use<'a>; 2] {
    [Direction::forward, Direction::backward].map(|direction| {
        let setting = setting.clone();
        lazily(move || AStar::new(&setting, direction(&setting, meter)?, meter), outcome)
    })
}

fn outcome(search: &mut AStar) -> Result<Outcome, Stop> {
    Ok(match search.resume()? {
        None => Outcome::Unproved,
        Some(found) if found.moves.len() > Run::MOST_STEPS => Outcome::CoveredByLargeRun,
        Some(found) => Outcome::Covered(found.run(&search.setting, search.meter)?),
    })
}
