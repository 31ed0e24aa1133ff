//! Exact search on ever larger topologies of a class. It can only ever say yes, and the first run
//! that it finds has the fewest nodes.

use hashbrown::HashSet;

use super::fixed;
use crate::budget::{Meter, Stop};
use crate::model::{Class, Node, Protocol, Shape, State, Topology};
use crate::solve::{Decision, Method};

const MOST_NODES: usize = 200;
/// There are 19,320 trees of 16 nodes, which is some 20 MB.
const MOST_TREE_NODES: usize = 16;

/// Remembers how far it came, so that it can take turns.
pub(in crate::solve) struct Forward {
    class: Class,
    /// Every topology with fewer nodes than these has been searched.
    level: Vec<Topology>,
    searched: usize,
}

impl Forward {
    /// Graphs are searched as trees; so are bounded paths, with the trees that they contain.
    pub(in crate::solve) fn new(class: Class) -> Self {
        Self { class, level: vec![Shape::Line(1).topology()], searched: 0 }
    }

    /// Searches until it finds a run, or has tried everything with up to `most` nodes.
    pub(in crate::solve) fn resume(
        &mut self,
        protocol: &Protocol,
        targets: &[State],
        most: usize,
        meter: &Meter,
    ) -> Result<Option<Decision>, Stop> {
        loop {
            while let Some(topology) = self.level.get(self.searched) {
                meter.tick(64 + protocol.state_count())?;
                let start = vec![protocol.roles().usual(); topology.size()];
                let decision = fixed::cover(protocol, targets, topology, &start, meter)?;
                if decision.is_covered() {
                    return Ok(Some(Decision { method: Method::ForwardSearch, ..decision }));
                }
                self.searched += 1;
            }
            let size = self.level[0].size() + 1;
            if size > most.min(MOST_NODES) {
                return Ok(None);
            }
            let level = match self.class {
                Class::Lines => vec![Shape::Line(size).topology()],
                Class::Stars => vec![Shape::Star(size).topology()],
                Class::Cliques => vec![Shape::Clique(size).topology()],
                _ if size > MOST_TREE_NODES => Vec::new(),
                class => larger_trees(&self.level, class, meter)?,
            };
            if level.is_empty() {
                return Ok(None);
            }
            (self.level, self.searched) = (level, 0);
        }
    }

    /// What the search has ruled out so far.
    pub(in crate::solve) fn excluded(&self) -> Option<String> {
        let size = self.level[0].size() - usize::from(self.searched < self.level.len());
        let kind = match self.class {
            Class::Lines => "line",
            Class::Rings => "ring",
            Class::Stars => "star",
            Class::Cliques => "clique",
            Class::Graphs | Class::Trees => "tree",
            Class::Paths(_) => "tree of the class",
        };
        (size > 1).then(|| format!("no {kind} of up to {size} nodes"))
    }
}

/// The trees of `class` that have one leaf more than one of `trees`, each shape once.
fn larger_trees(trees: &[Topology], class: Class, meter: &Meter) -> Result<Vec<Topology>, Stop> {
    let (mut larger, mut seen) = (Vec::new(), HashSet::new());
    let mut memory = meter.lease();
    for tree in trees {
        let size = tree.size();
        for parent in (0..size).rev() {
            meter.tick(4 * size * size)?;
            let grown = Topology::new(size + 1, tree.edges().chain([(parent, size)]));
            let form = grown.nodes().map(|root| brackets(&grown, root, root)).min();
            if seen.insert(form) && class.contains(&grown) {
                memory.grow(100 * size)?;
                larger.push(grown);
            }
        }
    }
    Ok(larger)
}

/// A word of brackets that is the same for isomorphic rooted trees.
fn brackets(tree: &Topology, node: Node, parent: Node) -> String {
    let children = tree.neighbours(node).iter().filter(|&&near| near != parent);
    let mut words: Vec<String> = children.map(|&child| brackets(tree, child, node)).collect();
    words.sort_unstable();
    format!("({})", words.concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::meter;

    #[test]
    fn the_trees_are_counted_as_by_cayley() {
        let next = |trees: &Vec<Topology>| larger_trees(trees, Class::Trees, &meter()).ok();
        let levels = std::iter::successors(Some(vec![Shape::Line(1).topology()]), next);
        let counts: Vec<usize> = levels.take(9).map(|level| level.len()).collect();
        assert_eq!(counts, [1, 1, 1, 2, 3, 6, 11, 23, 47]);
    }
}
