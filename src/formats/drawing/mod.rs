//! An automaton, or a network at one moment of a run, as a labelled graph; and the writers that draw one.
//!
//! TikZ and DOT draw their own arrows, and show no phases. Labels are left to them, and may cross an
//! arrow in a crowded picture.

pub(crate) mod chart;
pub(crate) mod dot;
mod layout;
mod tex;
pub(crate) mod tikz;

use hashbrown::HashMap;

use super::{Network, Point, bcast};
use crate::model::{Action, Protocol, Reliability, State};

pub(crate) struct Drawing<'a> {
    vertices: Vec<Vertex<'a>>,
    /// At most one for each ordered pair of vertices.
    edges: Vec<Edge>,
    /// A network's links have no direction, but for those that carry a message.
    automaton: bool,
    /// Stands below the drawing.
    caption: Option<&'static str>,
}

#[derive(Default)]
struct Vertex<'a> {
    name: &'a str,
    position: Option<Point>,
    /// A state that a goal names, or a node that meets one.
    target: bool,
    /// Of an initial state: what stands at its arrow, which is nothing unless its nodes are counted.
    entry: Option<String>,
    /// Of a node: the state that it is in, or is pinned to.
    state: Option<&'a str>,
    /// Of the node that has just moved: its action and guard.
    said: Option<String>,
}

#[derive(Default)]
struct Edge {
    from: usize,
    to: usize,
    /// Actions without a guard.
    labels: Vec<String>,
    /// Actions with their guards. Each has a line of its own, since a guard applies to its whole line.
    guarded: Vec<String>,
    /// Of a link on which `from` has just sent a message: what became of it.
    delivery: Option<Delivery>,
    /// A link that a goal asks for.
    target: bool,
}

/// A configuration of a run, with the step that led to it.
pub(crate) struct Moment<'a> {
    /// One for each node.
    pub(crate) states: Vec<&'a str>,
    pub(crate) step: Option<Taken>,
    /// For each node, whether it meets a goal.
    pub(crate) meets: Vec<bool>,
    /// The links that the goal asks for.
    pub(crate) links: Vec<(usize, usize)>,
}

/// One step, and what each neighbour of its sender made of it.
pub(crate) struct Taken {
    pub(crate) sender: usize,
    /// The action, with its guard.
    pub(crate) label: String,
    /// Each neighbour to which a message was sent.
    pub(crate) deliveries: Vec<(usize, Delivery)>,
}

/// What became of a message at one neighbour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delivery {
    /// The neighbour has no reception for the broadcast.
    Ignored,
    /// It has one, and the link lost the broadcast.
    Lost,
    Received,
    /// It is the partner of a handshake.
    Handshake,
}

impl Delivery {
    fn is_received(self) -> bool {
        match self {
            Self::Ignored | Self::Lost => false,
            Self::Received | Self::Handshake => true,
        }
    }
}

impl<'a> Drawing<'a> {
    /// The states for which `shown` holds, and the transitions among them.
    pub(crate) fn automaton(
        protocol: &'a Protocol,
        targets: &[State],
        positions: &[Option<Point>],
        shown: impl Fn(&str) -> bool,
    ) -> Self {
        let (mut vertices, mut places) = (Vec::new(), vec![None; positions.len()]);
        for state in protocol.states().filter(|&state| shown(protocol.state_name(state))) {
            places[state.index()] = Some(vertices.len());
            let (name, position) = (protocol.state_name(state), positions[state.index()]);
            vertices.push(Vertex { name, position, ..Vertex::default() });
        }
        for vertex in targets.iter().filter_map(|target| places[target.index()]) {
            vertices[vertex].target = true;
        }
        for role in protocol.roles().all() {
            let Some(vertex) = places[role.state.index()] else { continue };
            vertices[vertex].entry = Some(role.count.map(|n| format!("{n} ×")).unwrap_or_default());
        }
        let (mut edges, mut numbers) = (Vec::new(), HashMap::new());
        for transition in protocol.transitions() {
            let ends = places[transition.from.index()].zip(places[transition.to.index()]);
            let Some((from, to)) = ends else { continue };
            let number = *numbers.entry((from, to)).or_insert_with(|| {
                edges.push(Edge { from, to, ..Edge::default() });
                edges.len() - 1
            });
            let label = match &transition.action {
                Action::Internal => "τ".into(),
                action @ (Action::Broadcast(_)
                | Action::Handshake(_)
                | Action::Receive(_)
                | Action::Default(_)) => bcast::label(protocol, action, |name| name.into()),
            };
            if transition.guard.is_empty() {
                edges[number].labels.push(label);
            } else {
                let name = |state| protocol.state_name(state).into();
                let guard = transition.guard.text(|states| protocol.choice_words(states, &name));
                edges[number].guarded.push(format!("{label} when {guard}"));
            }
        }
        let caption = match protocol.reliability() {
            Reliability::Reliable => None,
            Reliability::Lossy => Some("links lossy"),
        };
        Self { vertices, edges, automaton: true, caption }
    }

    pub(crate) fn network(network: &'a Network) -> Self {
        let vertex = |(node, name): (usize, &'a String)| Vertex {
            name,
            position: network.positions[node],
            state: network.pin(node),
            ..Vertex::default()
        };
        let edge = |&(from, to)| Edge { from, to, ..Edge::default() };
        Self {
            vertices: network.names.iter().enumerate().map(vertex).collect(),
            edges: network.edges.iter().map(edge).collect(),
            automaton: false,
            caption: None,
        }
    }

    /// `network` as it is at `moment`.
    pub(crate) fn moment(network: &'a Network, moment: &Moment<'a>) -> Self {
        let mut drawing = Self::network(network);
        for (node, vertex) in drawing.vertices.iter_mut().enumerate() {
            (vertex.state, vertex.target) = (Some(moment.states[node]), moment.meets[node]);
        }
        for edge in &mut drawing.edges {
            let ends = [(edge.from, edge.to), (edge.to, edge.from)];
            edge.target = moment.links.iter().any(|link| ends.contains(link));
            let Some(step) = &moment.step else { continue };
            let Some(&(from, to)) = ends.iter().find(|end| end.0 == step.sender) else { continue };
            if let Some(&(_, delivery)) = step.deliveries.iter().find(|it| it.0 == to) {
                (edge.from, edge.to, edge.delivery) = (from, to, Some(delivery));
            }
        }
        if let Some(step) = &moment.step {
            drawing.vertices[step.sender].said = Some(step.label.clone());
        }
        drawing
    }
}

impl Edge {
    /// The labels, a few to a line.
    fn lines(&self, show: impl Fn(&str) -> String) -> Vec<String> {
        let line =
            |labels: &[String]| labels.iter().map(|it| show(it)).collect::<Vec<_>>().join(", ");
        self.labels.chunks(3).chain(self.guarded.chunks(1)).map(line).collect()
    }
}

/// The colours of what is sent, of what is received and of a goal, as the page has them.
const COLOURS: [(&str, &str); 3] = [("sent", "B93D0B"), ("heard", "0B63B8"), ("goal", "B4175A")];
