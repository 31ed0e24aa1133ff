//! What one step does. This is the reference: the simulator, the replay and the checker use it, and
//! every faster table in a solver is tested against it.
//!
//! A configuration is a slice with the state of each node. A guard reads the neighbours' states just
//! before the step. A sender never hears its own message.

use thiserror::Error;

use super::{Effect, Message, Move, Node, Protocol, Reliability, State, Test, Topology};

/// One node's move, with the choice of each neighbour that receives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) node: Node,
    pub(crate) effect: Effect,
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
    #[error("the neighbours of node {} do not pass the transition's guard", .0.index() + 1)]
    GuardFails(Node),
    #[error("the handshake of node {} needs exactly one receiver", .0.index() + 1)]
    NeedsOnePartner(Node),
    #[error("node {} must receive the message", .0.index() + 1)]
    MustReceive(Node),
    #[error("node {} has no such reception", .0.index() + 1)]
    NoSuchReception(Node),
    #[error("the loop does not lead back to the configuration in which it began")]
    LoopIsOpen,
}

/// Why a node cannot take a move of its state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle<'a> {
    /// This test of its guard fails.
    Test(&'a Test),
    /// No neighbour can receive this handshake.
    NoPartner(Message),
}

/// The steps of a protocol, on any network.
#[derive(Clone, Copy)]
pub(crate) struct Semantics<'a> {
    protocol: &'a Protocol,
}

impl Protocol {
    pub(crate) fn semantics(&self) -> Semantics<'_> {
        Semantics { protocol: self }
    }
}

/// What one node can do, given the states `around` it: one for each neighbour.
impl<'a> Semantics<'a> {
    /// The first thing that keeps a node from taking `with`.
    pub(crate) fn obstacle<'m>(
        self,
        with: &'m Move,
        mut around: impl Iterator<Item = State> + Clone,
    ) -> Option<Obstacle<'m>> {
        if let Some(test) = with.guard.tests().iter().find(|test| !test.holds(around.clone())) {
            return Some(Obstacle::Test(test));
        }
        match with.effect {
            Effect::Internal | Effect::Broadcast(_) => None,
            Effect::Handshake(message) => {
                let is_deaf = |near| self.protocol.receptions(near, message).is_empty();
                around.all(is_deaf).then_some(Obstacle::NoPartner(message))
            }
        }
    }

    /// The moves that a node in `state` can take.
    pub(crate) fn enabled(
        self,
        state: State,
        around: impl Iterator<Item = State> + Clone,
    ) -> impl Iterator<Item = &'a Move> {
        let moves = self.protocol.moves(state).iter();
        moves.filter(move |with| self.obstacle(with, around.clone()).is_none())
    }

    /// Whether a node in `state` can move. Receiving is not moving.
    pub(crate) fn can_move(
        self,
        state: State,
        around: impl Iterator<Item = State> + Clone,
    ) -> bool {
        self.enabled(state, around).next().is_some()
    }

    /// Whether a node in `state` can move whatever its neighbours are, by one and the same move.
    pub(crate) fn can_always_move(self, state: State) -> bool {
        self.protocol.moves(state).iter().any(Move::is_always_enabled)
    }

    /// The states that a node in `state` can be in after a neighbour broadcasts `message`. There is
    /// at least one, and `state` may come twice.
    pub(crate) fn after_broadcast(
        self,
        state: State,
        message: Message,
    ) -> impl Iterator<Item = State> + Clone + use<'a> {
        let receptions = self.protocol.receptions(state, message);
        receptions.iter().copied().chain((receptions.is_empty() || self.loses()).then_some(state))
    }

    /// The states that a neighbour in `near` can be in after a node takes `with`, if the node's other
    /// neighbours are as the move needs them. There are none if this neighbour blocks the move.
    pub(crate) fn neighbour_after(
        self,
        with: &Move,
        near: State,
    ) -> impl Iterator<Item = State> + use<'a> {
        let (receptions, can_stay) = match with.effect {
            _ if with.guard.tests().iter().any(|test| test.is_broken_by(near)) => (&[][..], false),
            Effect::Internal => (&[][..], true),
            Effect::Handshake(message) => (self.protocol.receptions(near, message), true),
            Effect::Broadcast(message) => {
                let receptions = self.protocol.receptions(near, message);
                (receptions, receptions.is_empty() || self.loses())
            }
        };
        receptions.iter().copied().chain(can_stay.then_some(near))
    }

    /// The same for a node that has no other neighbour.
    pub(crate) fn sole_neighbour_after(self, with: &Move, near: State) -> Vec<State> {
        match with.effect {
            _ if !with.guard.holds(std::iter::once(near)) => Vec::new(),
            Effect::Internal | Effect::Broadcast(_) => self.neighbour_after(with, near).collect(),
            Effect::Handshake(message) => self.protocol.receptions(near, message).to_vec(),
        }
    }

    fn loses(self) -> bool {
        match self.protocol.reliability() {
            Reliability::Reliable => false,
            Reliability::Lossy => true,
        }
    }
}

/// The states of the neighbours of `node`.
pub(crate) fn around<'a>(
    topology: &'a Topology,
    configuration: &'a [State],
    node: Node,
) -> impl Iterator<Item = State> + Clone + 'a {
    topology.neighbours(node).iter().map(|near| configuration[near.index()])
}

/// What a whole network can do.
impl<'a> Semantics<'a> {
    pub(crate) fn node_can_move(
        self,
        topology: &Topology,
        configuration: &[State],
        node: Node,
    ) -> bool {
        self.can_move(configuration[node.index()], around(topology, configuration, node))
    }

    /// Whether no node can move.
    pub(crate) fn is_stuck(self, topology: &Topology, configuration: &[State]) -> bool {
        !topology.nodes().any(|node| self.node_can_move(topology, configuration, node))
    }

    /// The neighbours of `sender` that have a reception for the message of `effect`, in order, each
    /// with the states that it can go to.
    pub(crate) fn receivers(
        self,
        topology: &Topology,
        configuration: &[State],
        sender: Node,
        effect: Effect,
    ) -> impl Iterator<Item = (Node, &'a [State])> {
        topology.neighbours(sender).iter().filter_map(move |&near| {
            let choices = self.protocol.receptions(configuration[near.index()], effect.message()?);
            (!choices.is_empty()).then_some((near, choices))
        })
    }

    /// The neighbours that have a reception for the broadcast of `step`, and miss it.
    pub(crate) fn lost(
        self,
        topology: &Topology,
        configuration: &[State],
        step: &Step,
    ) -> Vec<Node> {
        match step.effect {
            Effect::Internal | Effect::Handshake(_) => Vec::new(),
            Effect::Broadcast(_) => {
                (self.receivers(topology, configuration, step.node, step.effect))
                    .map(|(near, _)| near)
                    .filter(|&near| step.reception_of(near).is_none())
                    .collect()
            }
        }
    }

    /// Takes `step`, if it is allowed. Otherwise `configuration` stays as it is.
    pub(crate) fn apply(
        self,
        topology: &Topology,
        configuration: &mut [State],
        step: &Step,
    ) -> Result<(), StepError> {
        self.allow(topology, configuration, step)?;
        step.changes().for_each(|(node, to)| configuration[node.index()] = to);
        Ok(())
    }

    fn allow(
        self,
        topology: &Topology,
        configuration: &[State],
        step: &Step,
    ) -> Result<(), StepError> {
        let &state =
            configuration.get(step.node.index()).ok_or(StepError::NoSuchNode(step.node))?;
        let mut alike = (self.protocol.moves(state).iter())
            .filter(|with| with.effect == step.effect && with.to == step.to)
            .peekable();
        if alike.peek().is_none() {
            return Err(StepError::NoSuchMove(step.node));
        } else if !alike.any(|with| with.guard.holds(around(topology, configuration, step.node))) {
            return Err(StepError::GuardFails(step.node));
        }
        let all_must_receive = match step.effect {
            Effect::Handshake(_) if step.received.len() != 1 => {
                return Err(StepError::NeedsOnePartner(step.node));
            }
            Effect::Internal | Effect::Handshake(_) => false,
            Effect::Broadcast(_) => !self.loses(),
        };
        let mut listed = step.received.iter().peekable();
        for (near, choices) in self.receivers(topology, configuration, step.node, step.effect) {
            match listed.next_if(|entry| entry.0 <= near) {
                Some((node, to)) if *node == near && choices.contains(to) => {}
                Some(&(node, _)) => return Err(StepError::NoSuchReception(node)),
                None if all_must_receive => return Err(StepError::MustReceive(near)),
                None => {}
            }
        }
        listed.next().map_or(Ok(()), |&(stranger, _)| Err(StepError::NoSuchReception(stranger)))
    }

    /// Every step that `configuration` allows. A node of high degree can have very many.
    pub(crate) fn successors(self, topology: &Topology, configuration: &[State]) -> Vec<Step> {
        topology.nodes().flat_map(|node| self.steps_of(topology, configuration, node)).collect()
    }

    /// What a move of the middle one can make of three nodes in a row. `None` is a node that is not there.
    pub(crate) fn steps_between(self, row: [Option<State>; 3]) -> Vec<[Option<State>; 3]> {
        let Some(middle) = row[1] else { return Vec::new() };
        let links = [0, 2].into_iter().filter(|&side| row[side].is_some()).map(|side| (side, 1));
        let steps =
            self.steps_of(&Topology::new(3, links), &row.map(|it| it.unwrap_or(middle)), Node(1));
        let after = |step: Step| {
            let mut row = row;
            step.changes().for_each(|(node, to)| row[node.index()] = Some(to));
            row
        };
        steps.into_iter().map(after).collect()
    }

    /// Every step in which `node` moves.
    pub(crate) fn steps_of(
        self,
        topology: &Topology,
        configuration: &[State],
        node: Node,
    ) -> Vec<Step> {
        let mut all = Vec::new();
        for with in self.enabled(configuration[node.index()], around(topology, configuration, node))
        {
            let alone = Step { node, effect: with.effect, to: with.to, received: Vec::new() };
            let heard = |step: &Step, near: Node, to: State| {
                let mut step = step.clone();
                step.received.push((near, to));
                step
            };
            let receivers = self.receivers(topology, configuration, node, with.effect);
            match with.effect {
                Effect::Internal => all.push(alone),
                Effect::Handshake(_) => receivers.for_each(|(near, choices)| {
                    all.extend(choices.iter().map(|&to| heard(&alone, near, to)));
                }),
                Effect::Broadcast(_) => {
                    all.extend(receivers.fold(vec![alone], |steps, receiver| {
                        let (near, choices) = receiver;
                        let mut longer: Vec<Step> = (steps.iter())
                            .flat_map(|step| choices.iter().map(move |&to| heard(step, near, to)))
                            .collect();
                        longer.extend(steps.into_iter().filter(|_| self.loses()));
                        longer
                    }))
                }
            }
        }
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Shape;
    use crate::testing::extended;

    /// Lets the middle one of three nodes in `start` move to `s`, and gives the states after that.
    fn take(p: &Protocol, start: &str, received: &[(u32, &str)]) -> Result<String, StepError> {
        let state = |name: &str| p.find_state(name).unwrap();
        let mut configuration: Vec<State> = start.split(' ').map(state).collect();
        let received = received.iter().map(|&(node, to)| (Node(node), state(to))).collect();
        let step =
            Step { node: Node(1), effect: p.moves(state("q"))[0].effect, to: state("s"), received };
        let line = Shape::Line(3).topology();
        let is_listed = p.semantics().successors(&line, &configuration).contains(&step);
        let applied = p.semantics().apply(&line, &mut configuration, &step);
        assert_eq!(applied.is_ok(), is_listed);
        applied
            .map(|()| configuration.iter().map(|&q| p.state_name(q)).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn receptions_are_forced_unless_links_are_lossy() {
        let p = extended("q s !!a; q r ?a");
        assert_eq!(take(&p, "q q s", &[(0, "r")]).unwrap(), "r s s");
        assert_eq!(take(&p, "q q q", &[(0, "r")]), Err(StepError::MustReceive(Node(2))));
        assert_eq!(take(&p, "q q s", &[(0, "s")]), Err(StepError::NoSuchReception(Node(0))));
        let both = [(0, "r"), (2, "r")];
        assert_eq!(take(&p, "q q s", &both), Err(StepError::NoSuchReception(Node(2))));
        let lossy = p.with_reliability(Reliability::Lossy);
        assert_eq!(take(&lossy, "q q q", &[(2, "r")]).unwrap(), "q s r");
        assert_eq!(take(&lossy, "q q q", &[]).unwrap(), "q s q");
    }

    #[test]
    fn a_handshake_has_one_receiver_on_any_links() {
        for links in [Reliability::Reliable, Reliability::Lossy] {
            let p = extended("q s !a; q r ?*").with_reliability(links);
            assert_eq!(take(&p, "q q q", &[(2, "r")]).unwrap(), "q s r");
            assert_eq!(take(&p, "s q s", &[]), Err(StepError::NeedsOnePartner(Node(1))));
            let both = [(0, "r"), (2, "r")];
            assert_eq!(take(&p, "q q q", &both), Err(StepError::NeedsOnePartner(Node(1))));
        }
    }

    #[test]
    fn a_guard_reads_the_neighbours_and_not_the_node() {
        let passes = |guard: &str, start| {
            take(&extended(&format!("q s tau {guard}; s r tau")), start, &[]).is_ok()
        };
        assert!(passes("no:q", "s q s") && !passes("no:q", "s q q"));
        assert!(passes("all:s|r", "s q r") && !passes("all:s|r", "s q q"));
        assert!(passes("2:q", "q q q") && !passes("2:q", "q q s"));
        assert!(passes("1:s no:r", "s q q") && !passes("1:s no:r", "s q r"));
        let (p, alone) = (extended("q s tau no:q all:s"), Shape::Line(1).topology());
        assert!(!p.semantics().is_stuck(&alone, &[State(0)]));
        assert!(p.semantics().is_stuck(&Shape::Line(2).topology(), &[State(0); 2]));
    }
}
