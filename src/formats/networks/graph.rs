//! The nodes and links that a reader finds, and their conversion to a simple undirected network.

use hashbrown::{HashMap, HashSet};

use super::positions::{self, Coordinates};
use crate::formats::text::canonical;
use crate::formats::{Diagnostic, Network, Span, limits};
use crate::model::Names;

/// The links that a file may list, repeats included. A short line of DOT can list millions.
const MOST_LISTED: usize = 4 * limits::EDGES;

/// What a file says about one node.
#[derive(Default)]
pub(super) struct Attributes {
    label: Option<String>,
    pub(super) coordinates: Coordinates,
}

impl Attributes {
    /// Keeps an attribute if its name is a usual one for a label or a coordinate.
    pub(super) fn set(&mut self, name: &str, value: &str) {
        let number = || value.trim().parse().ok().filter(|it: &f64| it.is_finite());
        let Coordinates { x, y, longitude, latitude } = &mut self.coordinates;
        match &*name.to_ascii_lowercase() {
            "label" | "name" if tidy(value).is_empty() => {}
            "label" => self.label = Some(tidy(value)),
            "name" => _ = self.label.get_or_insert_with(|| tidy(value)),
            "x" => *x = number(),
            "y" => *y = number(),
            "longitude" | "lon" | "long" | "lng" => *longitude = number(),
            "latitude" | "lat" => *latitude = number(),
            _ => {}
        }
    }
}

struct Node {
    /// Where the file first mentions it.
    span: Span,
    declared: bool,
    /// A box around other nodes. It is a node of the network only if it has a link.
    group: bool,
    attributes: Attributes,
}

/// How often something occurred, and where it did first.
#[derive(Default)]
struct Tally {
    count: usize,
    first: Span,
}

impl Tally {
    fn add(&mut self, span: Span) {
        if self.count == 0 {
            self.first = span;
        }
        self.count += 1;
    }

    /// The one warning for all occurrences, worded for one or for several.
    fn warning(&self, one: &str, several: &str) -> Option<Diagnostic> {
        match self.count {
            0 => None,
            1 => Some(Diagnostic::warning(self.first, format!("1 {one}"))),
            count => Some(Diagnostic::warning(self.first, format!("{count} {several}"))),
        }
    }
}

/// Nodes are numbered in the order in which the file first mentions their ids.
#[derive(Default)]
pub(super) struct Graph {
    ids: Names,
    nodes: Vec<Node>,
    links: Vec<(usize, usize)>,
    linked: HashSet<(usize, usize)>,
    parallel: Tally,
    loops: Tally,
    directed: Tally,
    half_links: Tally,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Graph {
    /// The node with this id, in a format where to mention a node is to declare it.
    pub(super) fn node(&mut self, id: &str, span: Span) -> Result<usize, Diagnostic> {
        let node = self.reference(id, span)?;
        self.nodes[node].declared = true;
        Ok(node)
    }

    /// Declares a node, in a format where each is declared once.
    pub(super) fn declare(&mut self, id: &str, span: Span) -> Result<usize, Diagnostic> {
        let node = self.reference(id, span)?;
        if std::mem::replace(&mut self.nodes[node].declared, true) {
            let message = format!("a second node has the id `{}`", shown(id));
            return Err(Diagnostic::error(span, message).hint("give each node an id of its own"));
        }
        Ok(node)
    }

    /// The node with this id, which the file must declare before or after this place.
    pub(super) fn reference(&mut self, id: &str, span: Span) -> Result<usize, Diagnostic> {
        let node = self.ids.intern(id);
        if node == limits::NODES {
            return Err(too_many(span, "nodes", limits::NODES));
        } else if node == self.nodes.len() {
            let attributes = Attributes::default();
            self.nodes.push(Node { span, declared: false, group: false, attributes });
        }
        Ok(node)
    }

    pub(super) fn attributes(&mut self, node: usize) -> &mut Attributes {
        &mut self.nodes[node].attributes
    }

    pub(super) fn mark_as_group(&mut self, node: usize) {
        self.nodes[node].group = true;
    }

    pub(super) fn link(&mut self, u: usize, v: usize, span: Span) -> Result<(), Diagnostic> {
        if u == v {
            self.loops.add(span);
        } else if self.linked.insert((u.min(v), u.max(v))) {
            self.links.push((u.min(v), u.max(v)));
        } else {
            self.parallel.add(span);
        }
        if self.links.len() > limits::EDGES {
            Err(too_many(span, "links", limits::EDGES))
        } else if self.links.len() + self.parallel.count + self.loops.count > MOST_LISTED {
            Err(too_many(span, "links, counting those that it repeats", MOST_LISTED))
        } else {
            Ok(())
        }
    }

    /// Notes that the file gives a link, or all of them, a direction at this place.
    pub(super) fn directed(&mut self, span: Span) {
        self.directed.add(span);
    }

    /// Notes a row with only one end, which may be a title or a total and not a node.
    pub(super) fn half_link(&mut self, span: Span) {
        self.half_links.add(span);
    }

    pub(super) fn finish(mut self) -> Result<(Network, Vec<Diagnostic>), Diagnostic> {
        if let Some(node) = self.nodes.iter().position(|node| !node.declared) {
            let message = format!("no node has the id `{}`", shown(self.ids.name(node)));
            let hint = "each end of a link must be the id of a node";
            return Err(Diagnostic::error(self.nodes[node].span, message).hint(hint));
        }
        for &(u, v) in &self.links {
            (self.nodes[u].group, self.nodes[v].group) = (false, false);
        }
        let kept: Vec<_> = (0..self.nodes.len()).filter(|&node| !self.nodes[node].group).collect();
        if kept.is_empty() {
            return Err(Diagnostic::error(Span::default(), "the file has no node")
                .hint("the simplest network is a list of links, one a line, such as `a b`"));
        }
        let names = self.names(&kept)?;
        let number = |node| kept.partition_point(|&earlier| earlier < node);
        let edges = self.links.iter().map(|&(u, v)| (number(u), number(v))).collect();
        let coordinates: Vec<_> =
            kept.iter().map(|&node| self.nodes[node].attributes.coordinates).collect();
        let positions = positions::in_pixels(&coordinates);

        let directed = "directed links are read as undirected: each end hears the other";
        let warnings = [
            self.half_links.warning(
                "row has only one end, and is read as a node",
                "rows have only one end, and each is read as a node",
            ),
            self.parallel.warning("parallel link is merged", "parallel links are merged"),
            self.loops.warning(
                "loop is dropped: a node is not its own neighbour",
                "loops are dropped: a node is not its own neighbour",
            ),
            (self.directed.count > 0).then(|| Diagnostic::warning(self.directed.first, directed)),
        ];
        self.warnings.extend(warnings.into_iter().flatten());
        Ok((Network { names, edges, positions, pins: Vec::new() }, self.warnings))
    }

    /// A different name for each node: its label or else its id, and both if the label is shared.
    fn names(&mut self, nodes: &[usize]) -> Result<Vec<String>, Diagnostic> {
        let id = |node: usize| Some(tidy(self.ids.name(node))).filter(|id| !id.is_empty());
        let id = |node: usize| id(node).unwrap_or_else(|| format!("v{}", node + 1));
        let label = |&node: &usize| self.nodes[node].attributes.label.clone().unwrap_or(id(node));
        let labels: Vec<String> = nodes.iter().map(label).collect();
        let mut bearers = HashMap::<&str, usize>::new();
        labels.iter().for_each(|label| *bearers.entry(label).or_default() += 1);

        let mut taken: HashSet<String> = labels.iter().cloned().collect();
        let (mut names, mut renamed) = (Vec::new(), Vec::new());
        for (&node, label) in nodes.iter().zip(&labels) {
            let mut name = label.clone();
            if bearers[&**label] > 1 {
                name = format!("{label} ({})", id(node));
                while !taken.insert(name.clone()) && name.len() <= 4 * limits::NAME_LENGTH {
                    name.push('\'');
                }
                renamed.push((self.nodes[node].span, names.len()));
            }
            if name.chars().nth(limits::NAME_LENGTH).is_some() {
                return Err(Diagnostic::error(self.nodes[node].span, "this name is too long")
                    .hint(format!("the limit is {} characters", limits::NAME_LENGTH)));
            }
            names.push(name);
        }
        if let Some(&(span, first)) = renamed.first() {
            let (count, example) = (renamed.len(), &names[first]);
            let message = format!(
                "the labels of {count} nodes are not unique, so ids are added: `{example}`"
            );
            self.warnings.push(Diagnostic::warning(span, message));
        }
        Ok(names)
    }
}

/// A label as a name that a protocol's text can hold: on one line, with single spaces.
fn tidy(label: &str) -> String {
    // Control characters go first, since the spelling of a joiner depends on the character before it.
    let spaced = label.replace(char::is_control, " ");
    canonical(&spaced).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The start of a piece of the file, for a message.
pub(super) fn shown(text: &str) -> String {
    tidy(&text.chars().take(40).collect::<String>())
}

fn too_many(span: Span, what: &str, most: usize) -> Diagnostic {
    Diagnostic::error(span, format!("the network has too many {what}"))
        .hint(format!("the limit is {most}"))
}
