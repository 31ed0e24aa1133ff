//! The networks that a question is about.

use std::fmt;

use super::{Class, Run, Shape, State, Topology};

#[derive(Clone, Debug)]
pub(crate) enum Scope {
    Class(Class),
    /// All connected graphs with at most this many nodes.
    SmallGraphs(usize),
    Shape(Shape),
    /// The document's own network, with the role that each node is pinned to, if any.
    Network(Topology, Vec<Option<State>>),
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => class.fmt(f),
            Self::SmallGraphs(most) => write!(f, "graphs:{most}"),
            Self::Shape(shape) => shape.fmt(f),
            Self::Network(..) => f.write_str("network"),
        }
    }
}

impl Scope {
    /// The largest N of `graphs:N`. There are 11,117 connected graphs of 8 nodes.
    pub(crate) const MOST_SMALL: usize = 8;

    /// One network on which the roles may be placed in any way.
    pub(crate) fn unpinned(topology: Topology) -> Self {
        let pins = vec![None; topology.size()];
        Self::Network(topology, pins)
    }

    /// Whether `run` starts on one of these networks.
    pub(crate) fn contains(&self, run: &Run) -> bool {
        let topology = &run.topology;
        match self {
            Self::Class(class) => class.contains(topology),
            Self::SmallGraphs(most) => topology.size() <= *most && topology.is_connected(),
            Self::Shape(shape) => shape.size() == topology.size() && shape.topology() == *topology,
            Self::Network(network, pins) => {
                let mut starts = pins.iter().zip(&run.start);
                network == topology && starts.all(|(pin, &start)| pin.is_none_or(|q| q == start))
            }
        }
    }
}
