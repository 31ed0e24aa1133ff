//! The order of the nodes in a decision diagram, which is small when neighbours are close in it.

use crate::model::{Node, Protocol, Topology};

/// The nodes from the bottom level up: as numbered, breadth first or depth first, whichever keeps
/// the fewest nodes waiting for a neighbour at the worst level, and then in all.
pub(super) fn levels(topology: &Topology) -> Vec<Node> {
    let candidates = [topology.nodes().collect(), walk(topology, false), walk(topology, true)];
    candidates.into_iter().min_by_key(|order| width(topology, order)).unwrap_or_default()
}

/// For each state a rank that no transition lowers, unless it closes a cycle.
pub(super) fn ranks(protocol: &Protocol) -> Vec<u32> {
    let (mut ranks, mut next) = (vec![0; protocol.state_count()], u32::MAX);
    let mut stack: Vec<_> = protocol.states().map(|state| (state, false)).collect();
    stack.reverse();
    while let Some((state, is_done)) = stack.pop() {
        if is_done {
            (ranks[state.index()], next) = (next, next - 1);
        } else if ranks[state.index()] == 0 {
            ranks[state.index()] = 1;
            stack.push((state, true));
            stack.extend(protocol.leaving(state).map(|(_, transition)| (transition.to, false)));
        }
    }
    ranks
}

fn walk(topology: &Topology, depth_first: bool) -> Vec<Node> {
    let mut seen = vec![false; topology.size()];
    let mut order = Vec::new();
    for root in topology.nodes() {
        let mut waiting = std::collections::VecDeque::from([root]);
        while let Some(node) = if depth_first { waiting.pop_back() } else { waiting.pop_front() } {
            if !std::mem::replace(&mut seen[node.index()], true) {
                order.push(node);
                waiting.extend(topology.neighbours(node).iter().filter(|near| !seen[near.index()]));
            }
        }
    }
    order
}

fn width(topology: &Topology, order: &[Node]) -> (usize, usize) {
    let mut missing: Vec<usize> =
        topology.nodes().map(|v| topology.neighbours(v).len() + 1).collect();
    let mut placed = vec![false; topology.size()];
    let (mut waiting, mut worst, mut total) = (0, 0, 0);
    for &node in order {
        placed[node.index()] = true;
        waiting += 1;
        for near in topology.neighbours(node).iter().chain([&node]) {
            missing[near.index()] -= 1;
            waiting -= usize::from(missing[near.index()] == 0 && placed[near.index()]);
        }
        (worst, total) = (worst.max(waiting), total + waiting);
    }
    (worst, total)
}
