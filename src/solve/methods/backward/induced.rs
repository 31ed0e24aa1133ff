//! Patterns that are any induced part of a member of a class, connected or not.
//!
//! This kind serves every class and every goal, but it costs the most: a new node can be attached
//! to any set of nodes, and embedding is a search. On bounded paths the search always ends.

use super::kinds::Cliques;
use super::labels::Labels;
use super::pattern::{Attachment, Pattern, PatternGraph, PatternKind};
use crate::budget::{Meter, Stop};
use crate::model::{Class, Node, Topology};

pub(super) struct Induced(pub(super) Class);

impl Induced {
    /// Whether some member of the class has `topology` as an induced part.
    fn admits(&self, topology: &Topology, meter: &Meter) -> Result<bool, Stop> {
        meter.tick(4 * topology.size())?;
        let has_low_degree = || topology.nodes().all(|node| topology.neighbours(node).len() <= 2);
        let is_forest =
            || topology.edges().count() + topology.components().len() == topology.size();
        Ok(match self.0 {
            Class::Trees => is_forest(),
            Class::Lines => has_low_degree() && is_forest(),
            Class::Rings => has_low_degree() && (is_forest() || topology.is_connected()),
            class @ (Class::Graphs | Class::Stars | Class::Cliques | Class::Paths(_)) => {
                class.contains_within(topology, meter)?
            }
        })
    }

    /// The sets of nodes that a new one can have as neighbours. Each holds `least`, and holds a node
    /// only together with its `twin`.
    pub(super) fn neighbourhoods(
        &self,
        topology: &Topology,
        least: Option<Node>,
        twin: impl Fn(Node) -> Option<Node>,
        meter: &Meter,
    ) -> Result<Vec<Vec<Node>>, Stop> {
        let (mut memory, mut sets) = (meter.lease(), vec![Vec::from_iter(least)]);
        if !self.admits(&topology.grown(&sets[0]), meter)? {
            return Ok(Vec::new());
        }
        for node in topology.nodes().filter(|&node| Some(node) != least) {
            let twin = twin(node);
            for known in 0..sets.len() {
                meter.tick(1)?;
                if twin.is_none_or(|twin| sets[known].contains(&twin)) {
                    let set = [&sets[known][..], &[node]].concat();
                    if self.admits(&topology.grown(&set), meter)? {
                        memory.grow(128 + 4 * set.len())?;
                        sets.push(set);
                    }
                }
            }
        }
        Ok(sets)
    }
}

/// Whether the nodes of `small` after those in `image` can be placed in `large` as well.
fn extends(
    small: &Pattern,
    large: &Pattern,
    image: &mut Vec<Node>,
    labels: &Labels,
) -> Result<bool, Stop> {
    if image.len() == small.size() {
        return Ok(true);
    }
    let (u, few, many) = (Node::new(image.len()), small.topology(), large.topology());
    let mut tried: Vec<Node> = Vec::new();
    for v in many.nodes() {
        if !labels.includes(small.label(u), large.label(v))?
            || image.contains(&v)
            || few.neighbours(u).len() > many.neighbours(v).len()
            || few
                .nodes()
                .zip(image.iter())
                .any(|(a, &b)| few.adjacent(u, a) != many.adjacent(v, b))
            || tried.iter().any(|&twin| large.are_twins(twin, v))
        {
            continue;
        }
        image.push(v);
        if extends(small, large, image, labels)? {
            return Ok(true);
        }
        tried.extend(image.pop());
    }
    Ok(false)
}

impl PatternKind for Induced {
    fn attachments(
        &self,
        pattern: &Pattern,
        beside: Option<Node>,
        meter: &Meter,
    ) -> Result<Vec<Attachment>, Stop> {
        // Swapping twins changes nothing, so a set takes the earliest of them.
        let twin = |node: Node| {
            (0..node.index()).rev().map(Node::new).find(|&v| pattern.are_twins(v, node))
        };
        let sets = self.neighbourhoods(pattern.topology(), beside, twin, meter)?;
        Ok(sets.into_iter().filter(|set| !set.is_empty()).map(Attachment::next_to).collect())
    }

    fn remoteness(&self, graph: &PatternGraph, node: usize) -> u32 {
        (node + 1 - graph.roots) as u32
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        Ok(Cliques.embeds(small, large, labels)? && extends(small, large, &mut Vec::new(), labels)?)
    }

    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String {
        let nodes = labels.iter().enumerate().map(|(v, label)| format!("{}: {label}", v + 1));
        let edges = pattern.topology().edges().map(|(u, v)| format!("{}–{}", u + 1, v + 1));
        nodes.chain(edges).collect::<Vec<_>>().join(", ")
    }
}
