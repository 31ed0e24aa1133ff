//! The proof that one network has no run: a closed diagram that meets no goal.

use std::rc::Rc;

use super::Reachable;
use crate::budget::{Meter, Stop};
use crate::check::{Diagram, PlainClaim};
use crate::model::{Node, Scope, State, Target, Topology};
use crate::solve::methods::fixed::network::Network;
use crate::solve::methods::fixed::order;

/// An engine that retires if there is a run. It gives `None` for a diagram too large to check.
pub(in crate::solve::methods::fixed) fn engine<'a>(
    network: &Rc<Network<'a>>,
    target: &Target,
    meter: &'a Meter<'a>,
) -> Result<impl FnMut() -> Result<Option<Diagram>, Stop> + use<'a>, Stop> {
    let protocol = network.protocol.plain().ok().filter(|_| !target.recurs()).ok_or(Stop::Size)?;
    let (mut reachable, network, target) =
        (Reachable::new(network, meter)?, network.clone(), target.clone());
    Ok(move || {
        let outcome = reachable.resume();
        let is_covered = |state: &State| reachable.census().covered[state.index()];
        let is_hopeful =
            target.goals.iter().any(|goal| goal.nodes().all(|of| of.iter().any(is_covered)));
        if is_hopeful && target.states().is_some() {
            return Err(Stop::Size);
        }
        outcome?;
        let diagram = reachable.diagram()?;
        if is_hopeful {
            let (diagram, nowhere) = (diagram.as_ref().ok_or(Stop::Size)?, Scope::SmallGraphs(1));
            let claim = PlainClaim::new(&protocol, &target, &nowhere);
            for goal in &target.goals {
                if diagram.meets(&claim, goal, &network.topology, meter)? {
                    return Err(Stop::Size);
                }
            }
        }
        Ok(diagram.filter(|diagram| is_quick_to_check(&network.topology, diagram)))
    })
}

/// The diagram in which each node has any of its `states`, unless it is too large to check.
pub(in crate::solve::methods::fixed) fn product(
    topology: &Topology,
    states: Vec<Vec<State>>,
) -> Option<Diagram> {
    let order: Vec<usize> = order::levels(topology).iter().map(|node| node.index()).collect();
    let level = |&node: &usize| vec![states[node].iter().map(|&state| (state, 0)).collect()];
    let diagram = Diagram { levels: order.iter().map(level).collect(), order };
    is_quick_to_check(topology, &diagram).then_some(diagram)
}

/// The checker reads each node's steps through all levels between its neighbours.
fn is_quick_to_check(topology: &Topology, diagram: &Diagram) -> bool {
    const MOST_READINGS: usize = 5_000_000;
    let mut arcs = 0;
    let mut places = vec![(0, 0); topology.size()];
    for (&node, level) in diagram.order.iter().zip(&diagram.levels) {
        let above = arcs;
        arcs += level.iter().map(Vec::len).sum::<usize>();
        places[node] = (above, arcs);
    }
    let span = |node: Node| {
        let near = topology.neighbours(node).iter().map(|near| places[near.index()]);
        let (top, end) = near.fold(places[node.index()], |a, b| (a.0.min(b.0), a.1.max(b.1)));
        end - top
    };
    topology.nodes().map(span).fold(0, usize::saturating_add) <= MOST_READINGS
}

/// The diagram of a network on which the roles cannot be placed.
pub(in crate::solve::methods::fixed) fn empty(size: usize) -> Diagram {
    let mut levels = vec![Vec::new(); size];
    levels[0].push(Vec::new());
    Diagram { order: (0..size).collect(), levels }
}
