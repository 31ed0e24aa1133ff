//! What the tests of the engines share.

use std::collections::VecDeque;

use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{PlainProtocol, Protocol, Shape, State, Topology};
use crate::testing::{Dice, initial, random_protocol, random_topology, with_random_roles};

pub(crate) const ROUTE_DISCOVERY: &str =
    "idle waiting !!request; idle heard ?request; heard relayed !!request;
    heard done !!reply; relayed back ?reply; back done !!reply; waiting found ?reply";

pub(crate) const CHOOSY: &str =
    "q s !!a; q x ?a; q y ?a; q z ?a; x s !!b; y y2 ?b; y2 s !!c; z z2 ?c; z2 f tau";

pub(crate) fn random_case(dice: &mut Dice) -> (PlainProtocol, Topology) {
    let (states, nodes) = (3 + dice.below(7), 1 + dice.below(5));
    let topology = match dice.below(6) {
        0 => Shape::Star(nodes).topology(),
        1 => Shape::Clique(nodes).topology(),
        2 => Topology::new(nodes, random_topology(dice, nodes).edges().skip(1)),
        _ => random_topology(dice, nodes),
    };
    (random_protocol(dice, states, None), topology)
}

/// Often roles, some of them counted or pinned; now and then any state at all for every node.
pub(crate) fn random_start(
    dice: &mut Dice,
    p: PlainProtocol,
    topology: &Topology,
) -> (PlainProtocol, Vec<Option<State>>) {
    let p = if dice.chance(60) { with_random_roles(dice, &p, true) } else { p };
    let (anywhere, some) = (dice.chance(15), dice.chance(30));
    let states: Vec<State> =
        if anywhere { p.states().collect() } else { p.roles().states().collect() };
    let pin = |_| (anywhere || some && dice.chance(40)).then(|| states[dice.below(states.len())]);
    let pins = topology.nodes().map(pin).collect();
    (p, pins)
}

/// The length of a shortest run to each reachable configuration, by the reference semantics.
pub(crate) fn distances(
    p: &Protocol,
    topology: &Topology,
    pins: &[Option<State>],
) -> HashMap<Vec<State>, usize> {
    let pinned: Option<Vec<State>> = pins.iter().copied().collect();
    let mut starts = pinned.map_or_else(|| initial(p, pins.len()), |start| vec![start]);
    starts.retain(|start| pins.iter().zip(start).all(|(pin, q)| pin.is_none_or(|pin| pin == *q)));
    let mut distances: HashMap<_, _> = starts.iter().map(|start| (start.clone(), 0)).collect();
    let mut queue = VecDeque::from(starts);
    while let Some(configuration) = queue.pop_front() {
        for step in p.semantics().successors(topology, &configuration) {
            let mut next = configuration.clone();
            p.semantics().apply(topology, &mut next, &step).unwrap();
            if !distances.contains_key(&next) {
                distances.insert(next.clone(), distances[&configuration] + 1);
                queue.push_back(next);
            }
        }
    }
    distances
}

/// Runs an engine in turns so short that they end at all sorts of places.
pub(crate) fn in_short_turns<T>(meter: &Meter, mut resume: impl FnMut() -> Result<T, Stop>) -> T {
    (1..).find_map(|turn| meter.turn(turn * turn, &mut resume).unwrap().finished()).unwrap()
}
