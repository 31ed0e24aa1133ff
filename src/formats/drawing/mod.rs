//! An automaton or a network as a labelled graph, and the writers that draw one.

pub(crate) mod dot;
mod layout;
mod tex;
pub(crate) mod tikz;

use hashbrown::HashMap;

use super::{Network, Point, bcast};
use crate::model::{Action, Protocol, State};

pub(crate) struct Drawing<'a> {
    vertices: Vec<Vertex<'a>>,
    /// At most one for each ordered pair of vertices.
    edges: Vec<Edge>,
    /// The initial state of an automaton. A network has none, and its edges have no direction.
    initial: Option<usize>,
}

struct Vertex<'a> {
    name: &'a str,
    position: Option<Point>,
    target: bool,
}

struct Edge {
    from: usize,
    to: usize,
    labels: Vec<String>,
}

impl<'a> Drawing<'a> {
    pub(crate) fn automaton(
        protocol: &'a Protocol,
        targets: &[State],
        positions: &[Option<Point>],
    ) -> Self {
        let mut vertices: Vec<_> = (protocol.states().zip(positions))
            .map(|(q, &position)| Vertex { name: protocol.state_name(q), position, target: false })
            .collect();
        targets.iter().for_each(|target| vertices[target.index()].target = true);
        let (mut edges, mut numbers) = (Vec::new(), HashMap::new());
        for transition in protocol.transitions() {
            let (from, to) = (transition.from.index(), transition.to.index());
            let number = *numbers.entry((from, to)).or_insert_with(|| {
                edges.push(Edge { from, to, labels: Vec::new() });
                edges.len() - 1
            });
            edges[number].labels.push(match &transition.action {
                Action::Internal => "τ".into(),
                action => bcast::label(protocol, action, |name| name.into()),
            });
        }
        Self { vertices, edges, initial: Some(protocol.roles().usual().index()) }
    }

    pub(crate) fn network(network: &'a Network) -> Self {
        let vertex = |(name, &position): (&'a String, _)| Vertex { name, position, target: false };
        let edge = |&(from, to)| Edge { from, to, labels: Vec::new() };
        Self {
            vertices: network.names.iter().zip(&network.positions).map(vertex).collect(),
            edges: network.edges.iter().map(edge).collect(),
            initial: None,
        }
    }
}

impl Edge {
    /// The labels, a few to a line.
    fn lines(&self) -> impl Iterator<Item = String> {
        self.labels.chunks(3).map(|labels| labels.join(", "))
    }
}
