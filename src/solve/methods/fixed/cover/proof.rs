//! The proof that one network has no run: a closed diagram that meets no goal.
//!
//! The searches prune and count twins, which a checker could not confirm. So the proof is made
//! apart from them: the states that each node could have if receptions were optional, if that is
//! enough, and otherwise the reachable configurations themselves.

use std::rc::Rc;

use super::{Setting, estimate};
use crate::budget::{Meter, Stop};
use crate::check::{Diagram, PlainClaim};
use crate::model::{Node, Scope, State};
use crate::solve::methods::fixed::explore::{Closure, order};
use crate::solve::methods::fixed::lazily;

/// An engine that retires if there is a run. It gives `None` for a diagram too large to check.
pub(super) fn engine<'a>(
    setting: Rc<Setting<'a>>,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Option<Diagram>, Stop> + 'a {
    let shared = setting.clone();
    let set_up = move || match product(&shared, meter)? {
        Some(diagram) => Ok(Err(diagram)),
        None => Closure::new(&shared.network, meter).map(Ok),
    };
    lazily(set_up, move |stage| {
        let diagram = match stage {
            Ok(closure) => reachable(&setting, closure, meter)?,
            Err(product) => Some(product.clone()),
        };
        Ok(diagram.filter(|diagram| is_quick_to_check(&setting, diagram)))
    })
}

fn product(setting: &Setting, meter: &Meter) -> Result<Option<Diagram>, Stop> {
    let possible = estimate::possible_states(setting, &mut meter.lease(), meter)?;
    if setting.aims.within(|state| possible.iter().any(|states| states[state.index()])) {
        return Ok(None);
    }
    let order: Vec<usize> =
        order::levels(&setting.network.topology).iter().map(|v| v.index()).collect();
    let mut arcs = vec![Vec::new(); order.len()];
    let mut memory = meter.lease();
    for (group, states) in setting.groups.iter().zip(&possible) {
        memory.grow(16 * group.members.len() * states.count_ones(..))?;
        for node in &group.members {
            arcs[node.index()] = states.ones().map(|state| (State::new(state), 0)).collect();
        }
    }
    let levels = order.iter().map(|&node| vec![std::mem::take(&mut arcs[node])]).collect();
    Ok(Some(Diagram { order, levels }))
}

fn reachable(
    setting: &Setting,
    closure: &mut Closure,
    meter: &Meter,
) -> Result<Option<Diagram>, Stop> {
    let Setting { network, aims, target, .. } = setting;
    let outcome = closure.resume();
    let is_hopeful = aims.within(|state| closure.census().covered[state.index()]);
    if is_hopeful && target.states().is_some() {
        return Err(Stop::Size);
    }
    outcome?;
    let diagram = closure.diagram()?;
    if is_hopeful {
        let (diagram, nowhere) = (diagram.as_ref().ok_or(Stop::Size)?, Scope::SmallGraphs(1));
        let claim = PlainClaim::new(network.protocol, target, &nowhere);
        for goal in &target.goals {
            if diagram.meets(&claim, goal, &network.topology, meter)? {
                return Err(Stop::Size);
            }
        }
    }
    Ok(diagram)
}

/// The checker reads each node's broadcasts through all levels between its neighbours.
fn is_quick_to_check(setting: &Setting, diagram: &Diagram) -> bool {
    const MOST_READINGS: usize = 5_000_000;
    let (topology, mut arcs) = (&setting.network.topology, 0);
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
pub(super) fn empty(size: usize) -> Diagram {
    let mut levels = vec![Vec::new(); size];
    levels[0].push(Vec::new());
    Diagram { order: (0..size).collect(), levels }
}
