//! What the tests of both searches share.

use crate::budget::{Meter, Stop};
use crate::model::{Protocol, Shape, Topology};
use crate::testing::{Dice, random_protocol, random_topology};

pub(crate) const ROUTE_DISCOVERY: &str =
    "idle waiting !!request; idle heard ?request; heard relayed !!request;
    heard done !!reply; relayed back ?reply; back done !!reply; waiting found ?reply";

pub(crate) const CHOOSY: &str =
    "q s !!a; q x ?a; q y ?a; q z ?a; x s !!b; y y2 ?b; y2 s !!c; z z2 ?c; z2 f tau";

pub(crate) fn random_case(dice: &mut Dice) -> (Protocol, Topology) {
    let (states, nodes) = (3 + dice.below(7), 1 + dice.below(5));
    let topology = match dice.below(6) {
        0 => Shape::Star(nodes).topology(),
        1 => Shape::Clique(nodes).topology(),
        2 => Topology::new(nodes, random_topology(dice, nodes).edges().skip(1)),
        _ => random_topology(dice, nodes),
    };
    (random_protocol(dice, states, None), topology)
}

/// Runs an engine in turns so short that they end at all sorts of places.
pub(crate) fn in_short_turns<T>(meter: &Meter, mut resume: impl FnMut() -> Result<T, Stop>) -> T {
    (1..).find_map(|turn| meter.turn(turn * turn, &mut resume).unwrap().finished()).unwrap()
}
