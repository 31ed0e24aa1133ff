//! Undirected graphs without loops, and the named shapes.

use std::fmt;

use super::{Class, Node};

/// Who hears whom. Neighbour lists are sorted, symmetric and free of loops and repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Topology {
    neighbours: Vec<Vec<Node>>,
}

impl Topology {
    /// Edges must join two different nodes below `size`; repeated ones count once.
    pub(crate) fn new(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut neighbours = vec![Vec::new(); size];
        for (u, v) in edges {
            assert_ne!(u, v, "a node cannot be its own neighbour");
            neighbours[u].push(Node::new(v));
            neighbours[v].push(Node::new(u));
        }
        for near in &mut neighbours {
            near.sort_unstable();
            near.dedup();
        }
        Self { neighbours }
    }

    pub(crate) fn size(&self) -> usize {
        self.neighbours.len()
    }

    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + Clone + use<> {
        (0..self.size()).map(Node::new)
    }

    #[inline]
    pub(crate) fn neighbours(&self, node: Node) -> &[Node] {
        &self.neighbours[node.index()]
    }

    pub(crate) fn adjacent(&self, u: Node, v: Node) -> bool {
        self.neighbours(u).binary_search(&v).is_ok()
    }

    /// Each edge once, lower end first, in order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.neighbours
            .iter()
            .enumerate()
            .flat_map(|(u, near)| near.iter().map(move |v| (u, v.index())).filter(|(u, v)| u < v))
    }

    /// The graph with one more node, next to `neighbours`.
    pub(crate) fn grown(&self, neighbours: &[Node]) -> Self {
        let new = neighbours.iter().map(|near| (near.index(), self.size()));
        Self::new(self.size() + 1, self.edges().chain(new))
    }

    /// The nodes of each connected part.
    pub(crate) fn components(&self) -> Vec<Vec<Node>> {
        let (mut seen, mut all) = (vec![false; self.size()], Vec::new());
        for node in self.nodes() {
            if !seen[node.index()] {
                let component = self.component(node, |_| true);
                component.iter().for_each(|member| seen[member.index()] = true);
                all.push(component);
            }
        }
        all
    }

    pub(crate) fn is_connected(&self) -> bool {
        self.size() > 0 && self.component(Node(0), |_| true).len() == self.size()
    }

    /// The nodes that `start` reaches through nodes that pass `keep`, nearest first.
    pub(crate) fn component(&self, start: Node, keep: impl Fn(Node) -> bool) -> Vec<Node> {
        let mut seen = vec![false; self.size()];
        seen[start.index()] = true;
        let mut found = vec![start];
        let mut next = 0;
        while let Some(&node) = found.get(next) {
            next += 1;
            for &near in self.neighbours(node) {
                if keep(near) && !std::mem::replace(&mut seen[near.index()], true) {
                    found.push(near);
                }
            }
        }
        found
    }
}

/// One named topology. Node 0 is the first of a line, the centre of a star, the root of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Line(usize),
    Ring(usize),
    Star(usize),
    Clique(usize),
    Grid {
        rows: usize,
        columns: usize,
    },
    /// A full tree. Height 0 is a lone root.
    Tree {
        arity: usize,
        height: usize,
    },
}

impl Shape {
    /// The member of `class` with `size` nodes, if it never has two of one size.
    pub(crate) fn of(class: Class, size: usize) -> Option<Self> {
        Some(match class {
            Class::Lines => Self::Line(size),
            Class::Rings => Self::Ring(size),
            Class::Stars => Self::Star(size),
            Class::Cliques => Self::Clique(size),
            Class::Graphs | Class::Trees | Class::Paths(_) => return None,
        })
    }

    /// The number of nodes, or `usize::MAX` if it is larger. Check it before calling `topology`.
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Line(n) | Self::Ring(n) | Self::Star(n) | Self::Clique(n) => n,
            Self::Grid { rows, columns } => rows.saturating_mul(columns),
            Self::Tree { arity: 0, .. } => 1,
            Self::Tree { arity: 1, height } => height.saturating_add(1),
            Self::Tree { arity, height } => {
                (0..height.min(64)).fold(1, |n: usize, _| n.saturating_mul(arity).saturating_add(1))
            }
        }
    }

    pub(crate) fn topology(self) -> Topology {
        let n = self.size();
        let line = (1..n).map(|v| (v - 1, v));
        let edges: Vec<(usize, usize)> = match self {
            Self::Line(_) => line.collect(),
            Self::Ring(_) => line.chain((n > 2).then(|| (0, n - 1))).collect(),
            Self::Star(_) => (1..n).map(|v| (0, v)).collect(),
            Self::Clique(_) => (0..n).flat_map(|v| (0..v).map(move |u| (u, v))).collect(),
            Self::Grid { columns, .. } => line
                .filter(|(_, v)| v % columns != 0)
                .chain((columns..n).map(|v| (v - columns, v)))
                .collect(),
            Self::Tree { arity, .. } => (1..n).map(|v| ((v - 1) / arity, v)).collect(),
        };
        Topology::new(n, edges)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(n) => write!(f, "line:{n}"),
            Self::Ring(n) => write!(f, "ring:{n}"),
            Self::Star(n) => write!(f, "star:{n}"),
            Self::Clique(n) => write!(f, "clique:{n}"),
            Self::Grid { rows, columns } => write!(f, "grid:{rows}x{columns}"),
            Self::Tree { arity, height } => write!(f, "tree:{arity}x{height}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_have_the_right_counts() {
        for (shape, nodes, edges) in [
            (Shape::Line(4), 4, 3),
            (Shape::Ring(5), 5, 5),
            (Shape::Ring(2), 2, 1),
            (Shape::Star(4), 4, 3),
            (Shape::Clique(5), 5, 10),
            (Shape::Grid { rows: 3, columns: 4 }, 12, 17),
            (Shape::Tree { arity: 2, height: 7 }, 255, 254),
        ] {
            let topology = shape.topology();
            assert_eq!((topology.size(), topology.edges().count()), (nodes, edges), "{shape}");
        }
        assert_eq!(Shape::Tree { arity: 2, height: usize::MAX }.size(), usize::MAX);
    }
}
