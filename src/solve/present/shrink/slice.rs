//! Keeps of a run only what the nodes that meet the goal depend on.

use crate::model::{Node, PlainProtocol, Run, Target};

pub(super) struct Slicer<'a> {
    pub(super) protocol: &'a PlainProtocol,
    target: Target,
    /// By state, if the target asks for just one node in one of some states.
    pub(super) is_target: Option<Vec<bool>>,
}

impl<'a> Slicer<'a> {
    pub(super) fn new(protocol: &'a PlainProtocol, target: Target) -> Self {
        let is_target = target.states().map(|states| {
            let mut is_target = vec![false; protocol.state_count()];
            states.iter().for_each(|state| is_target[state.index()] = true);
            is_target
        });
        Self { protocol, target, is_target }
    }

    /// Cuts `run` where it first meets a goal, and drops every step and node that has no effect on
    /// that. The goal's nodes come first. `None` if it meets none.
    pub(super) fn slice(&self, run: &Run) -> Option<Run> {
        let (mut length, mut run) = (run.steps.len(), self.slice_once(run)?);
        // A node that has lost its last steps hears differently, and may now cover sooner.
        while run.steps.len() < length {
            (length, run) = (run.steps.len(), self.slice_once(&run)?);
        }
        Some(run)
    }

    fn slice_once(&self, run: &Run) -> Option<Run> {
        let (length, meeting) = run.first_meeting(self.protocol, &self.target)?;
        let (mut states, mut has_moved) = (run.start.clone(), vec![false; run.topology.size()]);
        // For each step, the receivers whose state it changes.
        let mut changed: Vec<Vec<Node>> = Vec::new();
        for step in &run.steps[..length] {
            let moved = step.received.iter().filter(|&&(node, to)| states[node.index()] != to);
            changed.push(moved.map(|entry| entry.0).collect());
            step.changes().for_each(|(node, to)| states[node.index()] = to);
            has_moved[step.node.index()] = true;
        }
        let mut nodes = meeting.paths.concat();
        if let Some(is_target) = &self.is_target {
            // A mere listener is one node too many if another node covers at the same step.
            let arrivals =
                run.topology.nodes().filter(|node| is_target[states[node.index()].index()]);
            nodes = Vec::from_iter(arrivals.max_by_key(|node| has_moved[node.index()]));
        }

        let mut matters = vec![false; run.topology.size()];
        nodes.iter().for_each(|node| matters[node.index()] = true);
        let mut kept = vec![false; run.steps.len()];
        for (number, receivers) in changed.iter().enumerate().rev() {
            let sender = run.steps[number].node;
            kept[number] =
                matters[sender.index()] || receivers.iter().any(|node| matters[node.index()]);
            if kept[number] && !std::mem::replace(&mut matters[sender.index()], true) {
                nodes.push(sender);
            }
        }
        Some(run.restricted(self.protocol, &nodes, |number| kept[number]))
    }
}
