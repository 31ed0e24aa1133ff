//! Runs from the initial configuration: replaying them, and writing them down.

use thiserror::Error;

use super::{Move, Node, Protocol, State, Step, StepError, Topology, apply};

/// A topology and the steps taken on it. A run is only a claim until `replay` accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) topology: Topology,
    pub(crate) steps: Vec<Step>,
}

/// The first step of a run that is not allowed. `step` counts from 0; the message counts from 1.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("step {}: {cause}", .step + 1)]
pub(crate) struct RunError {
    pub(crate) step: usize,
    pub(crate) cause: StepError,
}

impl Run {
    /// A witness with more nodes than this is left out of the answer.
    pub(crate) const MOST_NODES: usize = 20_000;
    /// A witness with more steps than this is left out of the answer.
    pub(crate) const MOST_STEPS: usize = 200_000;

    /// The final configuration, by the plain semantics.
    pub(crate) fn replay(&self, protocol: &Protocol) -> Result<Vec<State>, RunError> {
        let mut configuration = vec![protocol.init(); self.topology.size()];
        for (step, taken) in self.steps.iter().enumerate() {
            apply(protocol, &self.topology, &mut configuration, taken)
                .map_err(|cause| RunError { step, cause })?;
        }
        Ok(configuration)
    }

    /// Whether the run replays and ends with a node in one of `targets`.
    pub(crate) fn covers(&self, protocol: &Protocol, targets: &[State]) -> bool {
        self.replay(protocol).is_ok_and(|last| last.iter().any(|state| targets.contains(state)))
    }

    /// The steps that pass `keep`, on the part of the topology that `nodes` induce, numbered in the
    /// order given. Receptions are worked out anew.
    pub(crate) fn restricted(
        &self,
        protocol: &Protocol,
        nodes: &[Node],
        keep: impl Fn(usize) -> bool,
    ) -> Self {
        let mut places = vec![None; self.topology.size()];
        for (place, node) in nodes.iter().enumerate() {
            places[node.index()] = Some(place);
        }
        let edges = self.topology.edges().filter_map(|(u, v)| Some((places[u]?, places[v]?)));
        let mut recorder = Recorder::new(protocol, Topology::new(nodes.len(), edges));
        for (_, step) in self.steps.iter().enumerate().filter(|entry| keep(entry.0)) {
            recorder.imitate(step, |node| places[node.index()].map(Node::new));
        }
        recorder.finish()
    }

    /// The same run with every state replaced, as from an unfolding to its protocol.
    pub(crate) fn map_states(mut self, map: impl Fn(State) -> State) -> Self {
        for step in &mut self.steps {
            step.to = map(step.to);
            for (_, to) in &mut step.received {
                *to = map(*to);
            }
        }
        self
    }
}

/// Builds a run move by move, filling in the receptions that each broadcast forces.
pub(crate) struct Recorder<'a> {
    protocol: &'a Protocol,
    configuration: Vec<State>,
    run: Run,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(protocol: &'a Protocol, topology: Topology) -> Self {
        let configuration = vec![protocol.init(); topology.size()];
        Self { protocol, configuration, run: Run { topology, steps: Vec::new() } }
    }

    pub(crate) fn state(&self, node: Node) -> State {
        self.configuration[node.index()]
    }

    /// Lets `node` make a move. A neighbour that must receive goes where `wanted` says if it can,
    /// and otherwise takes its first reception. Whether the move exists is left to the replay.
    pub(crate) fn fire(&mut self, node: Node, with: Move, wanted: impl Fn(Node) -> Option<State>) {
        let mut step = Step { node, message: with.message, to: with.to, received: Vec::new() };
        if let Some(message) = with.message {
            for &near in self.run.topology.neighbours(node) {
                let to = self.protocol.heard(self.state(near), message, wanted(near));
                step.received.extend(to.map(|to| (near, to)));
            }
        }
        for (node, to) in step.changes() {
            self.configuration[node.index()] = to;
        }
        self.run.steps.push(step);
    }

    /// Repeats a step of another run, whose nodes lie here at `place`. A step of a node that has no
    /// place is skipped.
    pub(crate) fn imitate(&mut self, step: &Step, place: impl Fn(Node) -> Option<Node>) {
        let Some(node) = place(step.node) else { return };
        let mut received: Vec<_> =
            step.received.iter().filter_map(|&(near, to)| Some((place(near)?, to))).collect();
        received.sort_unstable();
        let placed = Step { received, ..*step };
        self.fire(node, Move { message: step.message, to: step.to }, |near| {
            placed.reception_of(near)
        });
    }

    pub(crate) fn finish(self) -> Run {
        self.run
    }
}
