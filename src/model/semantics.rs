//! What one step does: the plain semantics, written for clarity and shared with no solver.
//!
//! A configuration is a slice with the state of each node. On a broadcast, every neighbour that has
//! a reception for the message must take one; the others, and the sender, hear nothing.

use thiserror::Error;

use super::{Message, Move, Node, Protocol, State, Topology};

/// One node's move, with the choice of each neighbour that receives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) node: Node,
    /// `None` for an internal step.
    pub(crate) message: Option<Message>,
    pub(crate) to: State,
    /// Exactly the neighbours that take a reception, in order of node.
    pub(crate) received: Vec<(Node, State)>,
}

impl Step {
    /// Every node that takes a transition, the sender first, with its new state.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (Node, State)> {
        std::iter::once((self.node, self.to)).chain(self.received.iter().copied())
    }

    pub(crate) fn reception_of(&self, node: Node) -> Option<State> {
        let found = self.received.binary_search_by_key(&node, |entry| entry.0);
        found.ok().map(|at| self.received[at].1)
    }
}

/// Why a step is not allowed. Nodes are written from 1, as the page and the tables show them.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum StepError {
    #[error("the nodes do not start as the protocol's `init` line says")]
    NotInitial,
    #[error("the network has no node {}", .0.index() + 1)]
    NoSuchNode(Node),
    #[error("the protocol has no {0}")]
    NoSuchName(String),
    #[error("node {} has no such transition from its state", .0.index() + 1)]
    NoSuchMove(Node),
    #[error("node {} must receive the message", .0.index() + 1)]
    MustReceive(Node),
    #[error("node {} has no such reception", .0.index() + 1)]
    NoSuchReception(Node),
}

/// The neighbours that must take a reception when `sender` says `message`, in order, each with the
/// states that it can go to. An internal step has none.
pub(crate) fn receivers<'a>(
    protocol: &'a Protocol,
    topology: &'a Topology,
    configuration: &[State],
    sender: Node,
    message: Option<Message>,
) -> impl Iterator<Item = (Node, &'a [State])> {
    let heard = move |&near: &Node| {
        Some((near, protocol.receptions(configuration[near.index()], message?)))
    };
    topology.neighbours(sender).iter().map_while(heard).filter(|(_, choices)| !choices.is_empty())
}

/// Takes `step`, or says why it is not allowed and leaves `configuration` as it was.
pub(crate) fn apply(
    protocol: &Protocol,
    topology: &Topology,
    configuration: &mut [State],
    step: &Step,
) -> Result<(), StepError> {
    let &state = configuration.get(step.node.index()).ok_or(StepError::NoSuchNode(step.node))?;
    if !protocol.moves(state).contains(&Move { message: step.message, to: step.to }) {
        return Err(StepError::NoSuchMove(step.node));
    }
    let mut listed = step.received.iter().peekable();
    for (near, choices) in receivers(protocol, topology, configuration, step.node, step.message) {
        match listed.next_if(|entry| entry.0 <= near) {
            Some((node, to)) if *node == near && choices.contains(to) => {}
            Some(&(node, _)) => return Err(StepError::NoSuchReception(node)),
            None => return Err(StepError::MustReceive(near)),
        }
    }
    if let Some(&(stranger, _)) = listed.next() {
        return Err(StepError::NoSuchReception(stranger));
    }
    for (node, to) in step.changes() {
        configuration[node.index()] = to;
    }
    Ok(())
}

/// Every step that `configuration` allows. Slow: the reference that fast paths are tested against.
#[cfg(test)]
pub(crate) fn successors(
    protocol: &Protocol,
    topology: &Topology,
    configuration: &[State],
) -> Vec<Step> {
    let mut all = Vec::new();
    for node in topology.nodes() {
        for &Move { message, to } in protocol.moves(configuration[node.index()]) {
            let mut steps = vec![Step { node, message, to, received: Vec::new() }];
            for (near, choices) in receivers(protocol, topology, configuration, node, message) {
                let with = |step: &Step, to: State| {
                    let mut step = step.clone();
                    step.received.push((near, to));
                    step
                };
                steps = (steps.iter())
                    .flat_map(|step| choices.iter().map(move |&to| with(step, to)))
                    .collect();
            }
            all.append(&mut steps);
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Shape;
    use crate::testing::protocol;

    #[test]
    fn receptions_are_forced_and_local() {
        let p = protocol("q s !!a; q r ?a");
        let [q, s, r] = ["q", "s", "r"].map(|name| p.find_state(name).unwrap());
        let line = Shape::Line(3).topology();
        let take = |received: &[(Node, State)]| {
            let message = p.find_message("a");
            let step = Step { node: Node(0), message, to: s, received: received.to_vec() };
            let mut configuration = [q; 3];
            apply(&p, &line, &mut configuration, &step).map(|()| configuration)
        };
        assert_eq!(take(&[(Node(1), r)]), Ok([s, r, q]));
        assert_eq!(take(&[]), Err(StepError::MustReceive(Node(1))));
        assert_eq!(take(&[(Node(1), s)]), Err(StepError::NoSuchReception(Node(1))));
        assert_eq!(take(&[(Node(1), r), (Node(2), r)]), Err(StepError::NoSuchReception(Node(2))));
    }
}
