//! Runs from an initial configuration: replaying them, and writing them down.

use thiserror::Error;

use super::{
    Meeting, Move, Node, Protocol, State, Step, StepError, Target, Topology, Watch, apply,
};

/// A topology, its nodes' first states, and the steps. A run is only a claim until `replay` accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) topology: Topology,
    pub(crate) start: Vec<State>,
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
        if self.start.len() != self.topology.size() || !protocol.roles().allow(&self.start) {
            return Err(RunError { step: 0, cause: StepError::NotInitial });
        }
        let mut configuration = self.start.clone();
        for (step, taken) in self.steps.iter().enumerate() {
            apply(protocol, &self.topology, &mut configuration, taken)
                .map_err(|cause| RunError { step, cause })?;
        }
        Ok(configuration)
    }

    /// How the run's last configuration meets `target`, if the run replays and it does.
    pub(crate) fn meeting(&self, protocol: &Protocol, target: &Target) -> Option<Meeting> {
        target.meeting(protocol, &self.topology, &self.replay(protocol).ok()?)
    }

    pub(crate) fn covers(&self, protocol: &Protocol, target: &Target) -> bool {
        self.meeting(protocol, target).is_some()
    }

    /// After how many steps the run first meets `target`, and how. It is followed while it replays.
    pub(crate) fn first_meeting(
        &self,
        protocol: &Protocol,
        target: &Target,
    ) -> Option<(usize, Meeting)> {
        let (topology, mut configuration) = (&self.topology, self.start.clone());
        if let Some(meeting) = target.meeting(protocol, topology, &configuration) {
            return Some((0, meeting));
        }
        let watch = Watch::new(protocol, target);
        for (length, step) in (1..).zip(&self.steps) {
            apply(protocol, topology, &mut configuration, step).ok()?;
            if let Some(meeting) = watch.after(step, topology, &configuration) {
                return Some((length, meeting));
            }
        }
        None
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
        let start = nodes.iter().map(|node| self.start[node.index()]).collect();
        let mut recorder = Recorder::starting(protocol, Topology::new(nodes.len(), edges), start);
        for (_, step) in self.steps.iter().enumerate().filter(|entry| keep(entry.0)) {
            recorder.imitate(step, |node| places[node.index()].map(Node::new));
        }
        recorder.finish()
    }

    /// The same run with every state replaced, as from an unfolding to its protocol.
    pub(crate) fn map_states(mut self, map: impl Fn(State) -> State) -> Self {
        self.start.iter_mut().for_each(|state| *state = map(*state));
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
    /// For a protocol with one role, which every node has.
    pub(crate) fn new(protocol: &'a Protocol, topology: Topology) -> Self {
        let start = vec![protocol.roles().usual(); topology.size()];
        Self::starting(protocol, topology, start)
    }

    pub(crate) fn starting(protocol: &'a Protocol, topology: Topology, start: Vec<State>) -> Self {
        Self {
            protocol,
            configuration: start.clone(),
            run: Run { topology, start, steps: Vec::new() },
        }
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
