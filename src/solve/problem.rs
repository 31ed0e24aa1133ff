//! A question, in the protocol's own numbers.

use std::fmt;

use crate::model::{Class, Protocol, Shape, State, Topology};

/// The topologies that a question is about.
#[derive(Clone, Debug)]
pub(crate) enum Scope {
    Class(Class),
    Shape(Shape),
    /// The document's own network.
    Network(Topology),
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => class.fmt(f),
            Self::Shape(shape) => shape.fmt(f),
            Self::Network(_) => f.write_str("network"),
        }
    }
}

impl Scope {
    pub(crate) fn contains(&self, topology: &Topology) -> bool {
        match self {
            Self::Class(class) => class.contains(topology),
            Self::Shape(shape) => shape.size() == topology.size() && shape.topology() == *topology,
            Self::Network(network) => network == topology,
        }
    }
}

/// Can some node reach one of `targets`, on some topology of `scope`?
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) targets: &'a [State],
    pub(crate) scope: &'a Scope,
}
