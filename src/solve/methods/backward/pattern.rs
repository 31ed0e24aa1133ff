//! Patterns, and the operations on them that depend on the class of networks.

use std::rc::Rc;

use super::labels::{Label, Labels};
use crate::budget::{Meter, Stop};
use crate::check;
use crate::model::{Node, State, Topology};

/// Keeps the recursion of the embedding tests far from the end of the stack.
const MOST_NODES: usize = 500;

/// A graph with a set of states on each node. It stands for every configuration that has it as an
/// induced part. Nodes are only ever added at the end, so a node keeps its number in all
/// predecessors. The first ones are the *roots*; every other has a neighbour with a lower number.
#[derive(Clone)]
pub(in crate::solve) struct Pattern {
    pub(super) graph: Rc<PatternGraph>,
    pub(super) labels: Vec<Label>,
}

/// A pattern's graph, shared by the patterns that differ only in their labels.
pub(in crate::solve) struct PatternGraph {
    pub(super) topology: Topology,
    pub(super) roots: usize,
    /// On a forest, each node's distance from the roots.
    pub(super) depths: Vec<u32>,
    /// On a line, all nodes from one end to the other.
    pub(super) walk: Vec<Node>,
}

impl PatternGraph {
    pub(super) fn new(topology: Topology, roots: usize) -> Rc<Self> {
        let mut depths = vec![0; topology.size()];
        for node in topology.nodes().skip(roots) {
            depths[node.index()] = depths[topology.neighbours(node)[0].index()] + 1;
        }
        let walk = topology.component(Node::new(topology.size() - 1), |_| true);
        Rc::new(Self { topology, roots, depths, walk })
    }
}

/// A way to add a node to a pattern.
pub(in crate::solve) struct Attachment {
    pub(super) neighbours: Vec<Node>,
    /// If set, the new node may move only while its neighbours are in these states.
    pub(super) while_in: Option<Label>,
}

impl Attachment {
    pub(super) fn next_to(neighbours: Vec<Node>) -> Self {
        Self { neighbours, while_in: None }
    }
}

/// All that differs between classes: where a node can be added, and when one pattern is part of
/// another. The search ends if `embeds` is a well-quasi-order on what `attachments` can build.
pub(in crate::solve::methods) trait PatternKind {
    /// The ways to add a node next to `beside`, or else next to any node, up to symmetry.
    fn attachments(
        &self,
        pattern: &Pattern,
        beside: Option<Node>,
        meter: &Meter,
    ) -> Result<Vec<Attachment>, Stop>;

    /// Whether every configuration of `large` is one of `small`.
    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop>;

    /// Whether there are endless sequences of patterns, none of which has an earlier one as a part.
    fn is_endless(&self) -> bool {
        false
    }

    /// Whether its patterns have finitely many graphs.
    fn is_finite(&self) -> bool {
        false
    }

    /// Whether `embeds` keeps each node at its depth.
    fn is_rooted(&self) -> bool {
        false
    }

    /// The distance of `node` from the roots, as a search with a horizon measures it. Among the
    /// patterns whose nodes all lie within one distance, only finitely many may be minimal.
    fn remoteness(&self, graph: &PatternGraph, node: usize) -> u32 {
        graph.depths[node]
    }

    /// The pattern for people, given the text of each node's label.
    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String;
}

impl Pattern {
    /// The pattern as a proof holds it.
    pub(super) fn for_proof(&self, labels: &Labels) -> check::Pattern {
        let states = |&label: &Label| labels.members(label).map(State::index).collect();
        let nodes = self.labels.iter().map(states).collect();
        check::Pattern { nodes, edges: self.topology().edges().collect() }
    }

    pub(super) fn size(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn topology(&self) -> &Topology {
        &self.graph.topology
    }

    #[inline]
    pub(super) fn label(&self, node: Node) -> Label {
        self.labels[node.index()]
    }

    /// Whether swapping the two nodes leaves the pattern as it is.
    pub(super) fn are_twins(&self, u: Node, v: Node) -> bool {
        let others = |of: Node, but: Node| {
            self.topology().neighbours(of).iter().filter(move |&&near| near != but)
        };
        self.label(u) == self.label(v) && others(u, v).eq(others(v, u))
    }

    /// Whether `node` is the twin of an earlier node. The roots of a rooted kind cannot be swapped.
    pub(super) fn has_earlier_twin(&self, node: Node, kind: &dyn PatternKind) -> bool {
        let first = if kind.is_rooted() { self.graph.roots } else { 0 };
        (first..node.index()).any(|twin| self.are_twins(Node::new(twin), node))
    }

    /// Those of `nodes` that are not the twin of an earlier one of them.
    pub(super) fn without_twins(&self, nodes: &[Node]) -> impl Iterator<Item = Node> {
        let is_first = |&at: &usize| !nodes[..at].iter().any(|&u| self.are_twins(u, nodes[at]));
        (0..nodes.len()).filter(is_first).map(|at| nodes[at])
    }

    /// With one more node, which has `label` and is linked to `neighbours`.
    pub(super) fn grown(
        &self,
        neighbours: &[Node],
        label: Label,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        meter.tick(4 * self.size())?;
        if self.size() >= MOST_NODES {
            return Err(Stop::Size);
        }
        let graph = PatternGraph::new(self.topology().grown(neighbours), self.graph.roots);
        Ok(Self { graph, labels: [&self.labels[..], &[label]].concat() })
    }

    /// Keeps the first `size` nodes. `smaller` is a graph that can be shared if it has that size.
    pub(super) fn truncate(&mut self, size: usize, smaller: &Rc<PatternGraph>) {
        self.labels.truncate(size);
        self.graph = if smaller.topology.size() == size {
            smaller.clone()
        } else {
            let edges = self.topology().edges().filter(|&(_, v)| v < size);
            PatternGraph::new(Topology::new(size, edges), self.graph.roots)
        };
    }

    /// Drops each state that the saturation never has beside a state of some neighbour's label.
    /// False if the pattern can then never occur.
    pub(super) fn tighten(&mut self, labels: &mut Labels) -> Result<bool, Stop> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (u, v) in self.graph.topology.edges() {
                let (first, second) = (self.labels[u], self.labels[v]);
                self.labels[v] = labels.beside(first, 0, second)?;
                self.labels[u] = labels.beside(self.labels[v], 1, first)?;
                if self.labels[u] == Label::EMPTY {
                    return Ok(false);
                }
                changed |= (first, second) != (self.labels[u], self.labels[v]);
            }
        }
        Ok(!self.labels.contains(&Label::EMPTY) && labels.share_roles(&mut self.labels)?)
    }
}
