//! The four kinds of pattern: rooted trees, words, multisets and small graphs.

use super::labels::{Label, Labels};
use super::pattern::{Attachment, Family, Pattern};
use crate::budget::{Meter, Stop};
use crate::model::matching::all_fit;
use crate::model::{Class, Node};

fn next_to(neighbours: Vec<Node>) -> Attachment {
    Attachment { neighbours, while_in: None }
}

/// Trees with the first node as root, ordered by matching of children. Height 1 gives stars.
pub(in crate::solve) struct Trees {
    pub(in crate::solve) height: u32,
    /// If set, a node other than the root gets a new child only while it is in these states.
    pub(in crate::solve) listening: Option<Label>,
}

fn children(pattern: &Pattern, node: Node) -> &[Node] {
    &pattern.topology().neighbours(node)[usize::from(node.index() > 0)..]
}

fn subtree_embeds(
    (small, u): (&Pattern, Node),
    (large, v): (&Pattern, Node),
    labels: &Labels,
) -> Result<bool, Stop> {
    let (few, many) = (children(small, u), children(large, v));
    Ok(labels.includes(small.label(u), large.label(v))?
        && all_fit(few.len(), many.len(), &mut |i, j| {
            subtree_embeds((small, few[i]), (large, many[j]), labels)
        })?)
}

fn describe_subtree(pattern: &Pattern, node: Node, labels: &[String]) -> String {
    let below = children(pattern, node).iter().map(|&v| describe_subtree(pattern, v, labels));
    match below.collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => labels[node.index()].clone(),
        list => format!("{} ({list})", labels[node.index()]),
    }
}

impl Family for Trees {
    fn attachments(&self, pattern: &Pattern, _: &Meter) -> Result<Vec<Attachment>, Stop> {
        let open = |&v: &Node| {
            pattern.frame.depths[v.index()] < self.height && !pattern.has_earlier_twin(v)
        };
        let attach = |v: Node| Attachment {
            neighbours: vec![v],
            while_in: self.listening.filter(|_| v.index() > 0),
        };
        Ok(pattern.topology().nodes().filter(open).map(attach).collect())
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        subtree_embeds((small, Node(0)), (large, Node(0)), labels)
    }

    fn is_endless(&self) -> bool {
        self.height == u32::MAX
    }

    fn is_rooted(&self) -> bool {
        true
    }

    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String {
        describe_subtree(pattern, Node(0), labels)
    }
}

/// Words, ordered by factors in either direction.
pub(in crate::solve) struct Lines;

impl Family for Lines {
    fn attachments(&self, pattern: &Pattern, _: &Meter) -> Result<Vec<Attachment>, Stop> {
        let ends =
            pattern.topology().nodes().filter(|&v| pattern.topology().neighbours(v).len() < 2);
        Ok(ends.map(|end| next_to(vec![end])).collect())
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        for window in large.frame.walk.windows(small.size()) {
            'direction: for mirrored in [false, true] {
                for (at, &u) in small.frame.walk.iter().enumerate() {
                    let v = window[if mirrored { window.len() - 1 - at } else { at }];
                    if !labels.includes(small.label(u), large.label(v))? {
                        continue 'direction;
                    }
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_endless(&self) -> bool {
        true
    }

    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String {
        pattern.frame.walk.iter().map(|v| &*labels[v.index()]).collect::<Vec<_>>().join(" – ")
    }
}

/// Multisets, ordered by inclusion.
pub(in crate::solve) struct Cliques;

impl Family for Cliques {
    fn attachments(&self, pattern: &Pattern, _: &Meter) -> Result<Vec<Attachment>, Stop> {
        Ok(vec![next_to(pattern.topology().nodes().collect())])
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        all_fit(small.size(), large.size(), &mut |i, j| {
            labels.includes(small.labels[i], large.labels[j])
        })
    }

    fn describe(&self, _: &Pattern, labels: &[String]) -> String {
        labels.join(", ")
    }
}

/// Graphs with no simple path of more than this many edges, ordered by induced subgraphs.
pub(in crate::solve) struct BoundedPaths(pub(in crate::solve) usize);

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

impl Family for BoundedPaths {
    fn attachments(&self, pattern: &Pattern, meter: &Meter) -> Result<Vec<Attachment>, Stop> {
        let mut memory = meter.lease();
        let mut sets: Vec<Vec<Node>> = vec![Vec::new()];
        for node in pattern.topology().nodes() {
            // Of nodes that are alike, a set takes the earliest.
            let twin = (0..node.index()).rev().map(Node::new).find(|&v| pattern.are_twins(v, node));
            for known in 0..sets.len() {
                meter.tick(1)?;
                if twin.is_none_or(|twin| sets[known].contains(&twin)) {
                    let set = [&sets[known][..], &[node]].concat();
                    if Class::Paths(self.0).contains_within(&pattern.grown(&set), meter)? {
                        memory.grow(128 + 4 * set.len())?;
                        sets.push(set);
                    }
                }
            }
        }
        Ok(sets.into_iter().skip(1).map(next_to).collect())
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
