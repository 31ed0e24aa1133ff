//! Reading a diagram from its first level to its last.
//!
//! Every question about a diagram is answered in one way: each vertex that is reached carries a
//! *mark*, which remembers what matters of the states above it. No configuration is ever listed.

use std::hash::Hash;

use hashbrown::HashSet;

use super::Levels;
use crate::budget::{Meter, Stop};
use crate::check::{Flaw, require};
use crate::model::{Node, Protocol, State, Topology};

pub(super) type Level = [Vec<(State, usize)>];

/// The network that diagrams are about, and the order in which they list its nodes.
pub(super) struct Reader<'a> {
    pub(super) protocol: &'a Protocol,
    pub(super) topology: &'a Topology,
    pub(super) meter: &'a Meter<'a>,
    /// The node of each level.
    pub(super) nodes: Vec<Node>,
    level_of: Vec<usize>,
}

/// Where the first arc for `state` leads. `None` is outside the diagram.
pub(super) fn below(level: &Level, vertex: Option<usize>, state: State) -> Option<usize> {
    level[vertex?].iter().find(|arc| arc.0 == state).map(|arc| arc.1)
}

impl<'a> Reader<'a> {
    /// `order` must have each node once.
    pub(super) fn new(
        protocol: &'a Protocol,
        topology: &'a Topology,
        order: &[usize],
        meter: &'a Meter<'a>,
    ) -> Self {
        let mut level_of = vec![0; order.len()];
        order.iter().enumerate().for_each(|(level, &node)| level_of[node] = level);
        let nodes = order.iter().map(|&node| Node::new(node)).collect();
        Self { protocol, topology, meter, nodes, level_of }
    }

    pub(super) fn level_of(&self, node: Node) -> usize {
        self.level_of[node.index()]
    }

    /// Paths must end at numbers below `ends`.
    pub(super) fn check_form(&self, levels: &Levels, ends: usize) -> Result<(), Flaw> {
        let width = |level: usize| levels.get(level).map_or(ends, Vec::len);
        let leads_on = |at: usize| levels[at].iter().flatten().all(|arc| arc.1 < width(at + 1));
        require!(
            levels.len() == self.nodes.len() && width(0) > 0 && (0..levels.len()).all(leads_on),
            "a diagram must have a level for each node, and lead from one to the next"
        );
        Ok(())
    }

    /// Follows every arc from each of `vertices`, and has `mark` say what becomes of its mark.
    pub(super) fn descend<T: Eq + Hash, M: IntoIterator<Item = T>>(
        &self,
        level: &Level,
        vertices: &HashSet<(usize, T)>,
        mark: impl Fn(&T, State) -> M,
    ) -> Result<HashSet<(usize, T)>, Stop> {
        let (mut next, mut memory) = (HashSet::new(), self.meter.lease());
        for (vertex, old) in vertices {
            for &(state, below) in &level[*vertex] {
                self.meter.tick(2)?;
                next.extend(mark(old, state).into_iter().map(|new| (below, new)));
            }
            memory.set(next.capacity() * 8 * size_of::<(usize, T)>())?;
        }
        Ok(next)
    }

    /// The numbers at which paths end.
    pub(super) fn ends(&self, levels: &Levels) -> Result<Vec<usize>, Stop> {
        let mut reached = HashSet::from([(0, ())]);
        for level in levels {
            reached = self.descend(level, &reached, |(), _| [()])?;
        }
        Ok(reached.into_iter().map(|(end, ())| end).collect())
    }
}
