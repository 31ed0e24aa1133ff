//! Patterns, and what a class of topologies must say about them.

use std::rc::Rc;

use super::labels::{Label, Labels};
use crate::budget::{Meter, Stop};
use crate::check;
use crate::model::{Message, Node, State, Topology};

/// A graph with a set of states on each node. It stands for every configuration that has it as an
/// induced part. Nodes are only ever added at the end, so a node keeps its number in all
/// predecessors. The first ones are the *roots*; every other has a neighbour with a lower number.
#[derive(Clone)]
pub(in crate::solve) struct Pattern {
    pub(super) frame: Rc<Frame>,
    pub(super) labels: Vec<Label>,
}

/// A pattern's graph, shared by the patterns that differ only in their labels.
pub(in crate::solve) struct Frame {
    pub(super) topology: Topology,
    pub(super) roots: usize,
    /// On a forest, each node's distance from the roots.
    pub(super) depths: Vec<u32>,
    /// On a line, all nodes from one end to the other.
    pub(super) walk: Vec<Node>,
}

impl Frame {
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
    /// The states that the neighbours are held to, if any.
    pub(super) while_in: Option<Label>,
}

impl Attachment {
    pub(super) fn next_to(neighbours: Vec<Node>) -> Self {
        Self { neighbours, while_in: None }
    }
}

/// All that differs between classes: where a node can be added, and when one pattern is part of
/// another. The search ends if `embeds` is a well-quasi-order on what `attachments` can build.
pub(in crate::solve::methods) trait Family {
    fn attachments(&self, pattern: &Pattern, meter: &Meter) -> Result<Vec<Attachment>, Stop>;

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

    /// How far from the roots the last node of `frame` counts as lying, for a search with a horizon.
    /// Finitely many patterns may be minimal among those within one distance.
    fn remoteness(&self, frame: &Frame) -> u32 {
        frame.depths[frame.depths.len() - 1]
    }

    /// The pattern for people, given the text of each node's label.
    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String;
}

impl Pattern {
    /// The pattern as a proof holds it.
    pub(super) fn plain(&self, labels: &Labels) -> check::Pattern {
        let states = |&label: &Label| labels.members(label).map(State::index).collect();
        let nodes = self.labels.iter().map(states).collect();
        check::Pattern { nodes, edges: self.topology().edges().collect() }
    }

    pub(super) fn size(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn topology(&self) -> &Topology {
        &self.frame.topology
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

    /// Whether an earlier node can do all that `node` can. A root that keeps its place has no twin.
    pub(super) fn has_earlier_twin(&self, node: Node, family: &dyn Family) -> bool {
        let first = if family.is_rooted() { self.frame.roots } else { 0 };
        (first..node.index()).any(|twin| self.are_twins(Node::new(twin), node))
    }

    /// The pattern from which a broadcast by `sender`, from `source`, leads to this one.
    pub(super) fn before(
        &self,
        sender: Node,
        (message, source): (Message, Label),
        labels: &mut Labels,
    ) -> Result<Self, Stop> {
        let mut earlier = self.clone();
        earlier.labels[sender.index()] = source;
        for &near in self.topology().neighbours(sender) {
            earlier.labels[near.index()] = labels.hearers(self.label(near), message)?;
        }
        Ok(earlier)
    }

    /// Drops the states that no state of a neighbour can lie next to. False if the pattern
    /// can then never occur.
    pub(super) fn tighten(&mut self, labels: &mut Labels) -> Result<bool, Stop> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (u, v) in self.frame.topology.edges() {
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
