//! Keeps of a run only what the covering node depends on.

use crate::model::{Node, Protocol, Run};

/// Cuts `run` at its first cover, and drops every step and node that has no effect on it. The
/// covering node becomes node 0.
pub(super) fn slice(protocol: &Protocol, is_target: &[bool], run: &Run) -> Run {
    let (mut length, mut run) = (run.steps.len(), slice_once(protocol, is_target, run));
    // A node that has lost its last steps hears differently, and may now cover sooner.
    while run.steps.len() < length {
        (length, run) = (run.steps.len(), slice_once(protocol, is_target, &run));
    }
    run
}

fn slice_once(protocol: &Protocol, is_target: &[bool], run: &Run) -> Run {
    let mut states = vec![protocol.roles().usual(); run.topology.size()];
    let mut has_moved = vec![false; run.topology.size()];
    // For each step up to the cover, the receivers whose state it changes.
    let mut changed: Vec<Vec<Node>> = Vec::new();
    let mut covering = is_target[protocol.roles().usual().index()].then_some(Node(0));
    for step in &run.steps {
        if covering.is_some() {
            break;
        }
        let moved = step.received.iter().filter(|&&(node, to)| states[node.index()] != to);
        changed.push(moved.map(|entry| entry.0).collect());
        step.changes().for_each(|(node, to)| states[node.index()] = to);
        has_moved[step.node.index()] = true;
        // A mere listener is one node too many if another node covers at the same step.
        let arrivals = step.changes().filter(|change| is_target[change.1.index()]);
        covering = arrivals.map(|change| change.0).max_by_key(|node| has_moved[node.index()]);
    }

    let mut nodes = vec![covering.expect("the run covers a target")];
    let mut matters = vec![false; run.topology.size()];
    matters[nodes[0].index()] = true;
    let mut kept = vec![false; run.steps.len()];
    for (number, receivers) in changed.iter().enumerate().rev() {
        let sender = run.steps[number].node;
        kept[number] =
            matters[sender.index()] || receivers.iter().any(|node| matters[node.index()]);
        if kept[number] && !std::mem::replace(&mut matters[sender.index()], true) {
            nodes.push(sender);
        }
    }
    run.restricted(protocol, &nodes, |number| kept[number])
}
