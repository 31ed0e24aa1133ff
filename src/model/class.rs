//! Infinite families of topologies.

use std::fmt;

use super::Topology;
use crate::budget::{Meter, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Graphs,
    Trees,
    Lines,
    /// Cycles of three nodes or more.
    Rings,
    Stars,
    Cliques,
    /// Graphs with no simple path of more than this many edges.
    Paths(usize),
}

impl Class {
    /// Whether all its members are connected.
    pub(crate) fn is_connected(self) -> bool {
        !matches!(self, Self::Graphs | Self::Paths(_))
    }

    /// The most nodes of a connected member, if there is such a bound.
    pub(crate) fn most_connected_nodes(self) -> Option<usize> {
        if let Self::Paths(edges @ (0 | 1)) = self { Some(edges + 1) } else { None }
    }

    /// Linear, except for `Paths`, where it can take exponential time: see `contains_within`.
    pub(crate) fn contains(self, topology: &Topology) -> bool {
        self.test(topology, &|| Ok(())) == Ok(true)
    }

    pub(crate) fn contains_within(self, topology: &Topology, meter: &Meter) -> Result<bool, Stop> {
        meter.tick(topology.size())?;
        self.test(topology, &|| meter.tick(1))
    }

    fn test(self, topology: &Topology, tick: &dyn Fn() -> Result<(), Stop>) -> Result<bool, Stop> {
        let size = topology.size();
        let edges = topology.edges().count();
        let widest = topology.nodes().map(|v| topology.neighbours(v).len()).max().unwrap_or(0);
        let tree = || edges + 1 == size && topology.is_connected();
        Ok(match self {
            _ if size == 0 => false,
            Self::Graphs => true,
            Self::Trees => tree(),
            Self::Lines => widest <= 2 && tree(),
            Self::Rings => widest == 2 && edges == size && topology.is_connected(),
            Self::Stars => widest + 1 == size && tree(),
            Self::Cliques => edges == size * (size - 1) / 2,
            Self::Paths(most) => size - 1 <= most || !has_path(topology, most + 1, tick)?,
        })
    }
}

/// Whether some simple path has this many edges.
fn has_path(
    topology: &Topology,
    edges: usize,
    tick: &dyn Fn() -> Result<(), Stop>,
) -> Result<bool, Stop> {
    let mut on_path = vec![false; topology.size()];
    for start in topology.nodes() {
        let mut path = vec![(start, 0)];
        on_path[start.index()] = true;
        while let Some((node, tried)) = path.pop() {
            tick()?;
            if path.len() == edges {
                return Ok(true);
            }
            let Some(&next) = topology.neighbours(node).get(tried) else {
                on_path[node.index()] = false;
                continue;
            };
            path.push((node, tried + 1));
            if !std::mem::replace(&mut on_path[next.index()], true) {
                path.push((next, 0));
            }
        }
    }
    Ok(false)
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Graphs => f.write_str("graphs"),
            Self::Trees => f.write_str("trees"),
            Self::Lines => f.write_str("lines"),
            Self::Rings => f.write_str("rings"),
            Self::Stars => f.write_str("stars"),
            Self::Cliques => f.write_str("cliques"),
            Self::Paths(most) => write!(f, "paths:{most}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Shape;

    #[test]
    fn membership() {
        let holds = |class: Class, shape: Shape| class.contains(&shape.topology());
        assert!(holds(Class::Lines, Shape::Star(3)) && !holds(Class::Lines, Shape::Star(4)));
        assert!(holds(Class::Stars, Shape::Line(3)) && !holds(Class::Stars, Shape::Line(4)));
        assert!(holds(Class::Cliques, Shape::Ring(3)) && !holds(Class::Trees, Shape::Ring(3)));
        assert!(holds(Class::Paths(2), Shape::Star(9)) && !holds(Class::Paths(2), Shape::Ring(4)));
        assert!(holds(Class::Rings, Shape::Ring(3)) && !holds(Class::Rings, Shape::Ring(2)));
        assert!(holds(Class::Paths(0), Shape::Line(1)) && !holds(Class::Paths(0), Shape::Line(2)));
    }
}
