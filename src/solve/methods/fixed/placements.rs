//! The ways to choose the nodes that meet a `forever` goal, one node at a time.
//!
//! The same nodes must meet the parts all along a loop, so a search for loops holds them in their
//! states. It starts with no node held, and holds one more only while a fair loop is left.

use super::goals::sorted;
use crate::model::{Choice, Goal, Node, State, Topology};

/// One node that the goal names.
struct Place {
    /// Sorted.
    states: Choice,
    /// It is a neighbour of the place before it.
    linked: bool,
    /// It begins a copy of the path that begins at this earlier place.
    copy_of: Option<usize>,
}

/// A depth-first walk through the partial placements of one goal. It begins at the empty one.
pub(super) struct Placements {
    /// With sorted choices.
    pub(super) goal: Goal,
    places: Vec<Place>,
    nodes: Vec<Node>,
}

impl Placements {
    pub(super) fn new(goal: &Goal) -> Self {
        let (goal, mut places) = (sorted(goal), Vec::new());
        for part in &goal.parts {
            for copy in 0..part.count {
                let previous = (copy > 0).then(|| places.len() - part.path.len());
                places.extend(part.path.iter().enumerate().map(|(at, states)| Place {
                    states: states.clone(),
                    linked: at > 0,
                    copy_of: previous.filter(|_| at == 0),
                }));
            }
        }
        Self { goal, places, nodes: Vec::new() }
    }

    /// The nodes placed so far, each with the sorted states that it must stay in.
    pub(super) fn held(&self) -> impl DoubleEndedIterator<Item = (Node, &[State])> {
        self.nodes.iter().zip(&self.places).map(|(&node, place)| (node, &place.states[..]))
    }

    pub(super) fn depth(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn is_complete(&self) -> bool {
        self.nodes.len() == self.places.len()
    }

    /// Goes to the next placement: one that extends this one if `extend`, and otherwise the first
    /// that does not. Returns false when there is none.
    pub(super) fn advance(&mut self, topology: &Topology, extend: bool) -> bool {
        let mut next = if extend { self.candidate(topology, None) } else { None };
        while next.is_none() {
            let Some(last) = self.nodes.pop() else { return false };
            next = self.candidate(topology, Some(last));
        }
        self.nodes.extend(next);
        true
    }

    /// The first node beyond `tried` that can take the next place.
    fn candidate(&self, topology: &Topology, tried: Option<Node>) -> Option<Node> {
        let place = &self.places[self.nodes.len()];
        // Copies of a path are placed in the order of their first nodes.
        let beyond = tried.max(place.copy_of.map(|first| self.nodes[first]));
        let is_free = |node: &Node| Some(*node) > beyond && !self.nodes.contains(node);
        match self.nodes.last() {
            Some(&last) if place.linked => topology.neighbours(last).iter().copied().find(is_free),
            _ => topology.nodes().find(is_free),
        }
    }
}
