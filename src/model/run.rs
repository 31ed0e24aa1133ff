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
                let choices = self.protocol.receptions(self.state(near), message);
                if let Some(&first) = choices.first() {
                    let to = wanted(near).filter(|to| choices.contains(to)).unwrap_or(first);
                    step.received.push((near, to));
                }
            }
        }
        for (node, to) in step.changes() {
            self.configuration[node.index()] = to;
        }
        self.run.steps.push(step);
    }

    pub(crate) fn finish(self) -> Run {
        self.run
    }
}
