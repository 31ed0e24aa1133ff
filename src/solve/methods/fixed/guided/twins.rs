//! Twins: nodes with the same pin and the same neighbours, apart from each other.
//!
//! Swapping two twins maps runs to runs, so a search need only count how many are in each state.

use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{Node, State, Topology};

pub(super) struct Twins {
    pub(super) members: Vec<Node>,
    pub(super) pin: Option<State>,
    /// The groups whose members hear a member of this one, sorted. It may list itself.
    pub(super) near: Vec<u32>,
}

/// The nodes in groups of twins. No node has both a twin that it hears and one that it does not.
pub(super) fn groups(
    topology: &Topology,
    pins: &[Option<State>],
    meter: &Meter,
) -> Result<Vec<Twins>, Stop> {
    let scatter = |node: &Node| {
        let spread = (u64::from(node.0) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        spread.wrapping_mul(spread >> 29)
    };
    let others = |of: Node, but: Node| topology.neighbours(of).iter().filter(move |&&v| v != but);
    let mut groups: Vec<Twins> = Vec::new();
    let mut group_of = Vec::new();
    // A sum over a neighbourhood, with and without its centre, proposes a twin.
    let mut proposed: HashMap<(u64, Option<State>), usize> = HashMap::new();
    for node in topology.nodes() {
        meter.tick(4 + topology.neighbours(node).len() / 4)?;
        let pin = pins[node.index()];
        let open = topology.neighbours(node).iter().map(scatter).fold(0, u64::wrapping_add);
        let keys = [(open, pin), (open.wrapping_add(scatter(&node)), pin)];
        let found = keys.iter().filter_map(|key| proposed.get(key).copied()).find(|&group| {
            let twin = groups[group].members[0];
            others(node, twin).eq(others(twin, node))
        });
        let group = found.unwrap_or_else(|| {
            proposed.extend(keys.map(|key| (key, groups.len())));
            groups.push(Twins { members: Vec::new(), pin, near: Vec::new() });
            groups.len() - 1
        });
        groups[group].members.push(node);
        group_of.push(group as u32);
    }
    for Twins { members, near, .. } in &mut groups {
        near.extend(topology.neighbours(members[0]).iter().map(|v| group_of[v.index()]));
        meter.tick(near.len())?;
        near.sort_unstable();
        near.dedup();
    }
    Ok(groups)
}
