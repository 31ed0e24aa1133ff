//! Writing down runs of plain protocols, in which each broadcast forces its receptions.

use super::{Effect, Node, PlainMove, PlainProtocol, Run, State, Step, Topology};

/// Builds a run move by move, filling in the receptions that each broadcast forces.
pub(crate) struct Recorder<'a> {
    protocol: &'a PlainProtocol,
    configuration: Vec<State>,
    run: Run,
}

impl<'a> Recorder<'a> {
    /// For a protocol with one role, which every node has.
    pub(crate) fn new(protocol: &'a PlainProtocol, topology: Topology) -> Self {
        let start = vec![protocol.roles().usual(); topology.size()];
        Self::starting(protocol, topology, start)
    }

    pub(crate) fn starting(
        protocol: &'a PlainProtocol,
        topology: Topology,
        start: Vec<State>,
    ) -> Self {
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
    pub(crate) fn fire(
        &mut self,
        node: Node,
        with: PlainMove,
        wanted: impl Fn(Node) -> Option<State>,
    ) {
        let mut step =
            Step { node, effect: Effect::plain(with.message), to: with.to, received: Vec::new() };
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
        self.fire(node, PlainMove { message: step.effect.message(), to: step.to }, |near| {
            placed.reception_of(near)
        });
    }

    pub(crate) fn finish(self) -> Run {
        self.run
    }
}

impl Run {
    /// The steps that pass `keep`, on the part of the topology that `nodes` induce, numbered in the
    /// order given. Receptions are worked out anew.
    pub(crate) fn restricted(
        &self,
        protocol: &PlainProtocol,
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
}
