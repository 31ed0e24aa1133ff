//! Three kinds of pattern with a cheap test of embedding: rooted trees, words and multisets.

use super::labels::{Label, Labels};
use super::pattern::{Attachment, Pattern, PatternKind};
use crate::budget::{Meter, Stop};
use crate::model::Node;
use crate::model::matching::all_fit;

/// A path of roots, each with a tree below it. One pattern is part of another if its children can be
/// matched to the other's, level by level. If the height is bounded, each root is matched to the same
/// root; otherwise a pattern may lie anywhere in another.
pub(in crate::solve::methods) struct Trees {
    pub(in crate::solve::methods) height: u32,
    /// Whether no node may have more than two neighbours.
    pub(in crate::solve::methods) is_line: bool,
    /// If set, a node other than a root gets a new child only while it is in these states.
    pub(in crate::solve::methods) listening: Option<Label>,
}

impl Trees {
    pub(in crate::solve::methods) const STARS: Self =
        Self { height: 1, is_line: false, listening: None };
    pub(super) const ALL: Self = Self { height: u32::MAX, ..Self::STARS };
}

fn children(pattern: &Pattern, node: Node) -> &[Node] {
    let near = pattern.topology().neighbours(node);
    &near[near.partition_point(|&v| v < node || v.index() < pattern.graph.roots)..]
}

fn roots(pattern: &Pattern) -> impl Iterator<Item = Node> {
    pattern.topology().nodes().take(pattern.graph.roots)
}

/// The part of a pattern that lies below `top`, when it is entered from `above`. If `rooted`, the
/// other roots do not belong to it.
#[derive(Clone, Copy)]
struct Subtree<'a> {
    pattern: &'a Pattern,
    top: Node,
    above: Option<Node>,
    rooted: bool,
}

impl Subtree<'_> {
    /// The neighbours below, as those before and after the one above.
    fn below(&self) -> [&[Node]; 2] {
        let near = self.pattern.topology().neighbours(self.top);
        match near.iter().position(|&node| Some(node) == self.above) {
            _ if self.rooted => [children(self.pattern, self.top), &[]],
            Some(at) => [&near[..at], &near[at + 1..]],
            None => [near, &[]],
        }
    }

    fn child(&self, [before, after]: [&[Node]; 2], at: usize) -> Self {
        let top = before.get(at).copied().unwrap_or_else(|| after[at - before.len()]);
        Self { top, above: Some(self.top), ..*self }
    }

    fn embeds(self, large: Self, labels: &Labels) -> Result<bool, Stop> {
        if !labels.includes(self.pattern.label(self.top), large.pattern.label(large.top))? {
            return Ok(false);
        }
        let (few, many) = (self.below(), large.below());
        let mut fits = |i, j| self.child(few, i).embeds(large.child(many, j), labels);
        all_fit(few[0].len() + few[1].len(), many[0].len() + many[1].len(), &mut fits)
    }
}

fn describe_subtree(pattern: &Pattern, node: Node, labels: &[String]) -> String {
    let below = children(pattern, node).iter().map(|&v| describe_subtree(pattern, v, labels));
    match below.collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => labels[node.index()].clone(),
        list => format!("{} ({list})", labels[node.index()]),
    }
}

impl PatternKind for Trees {
    fn attachments(
        &self,
        pattern: &Pattern,
        beside: Option<Node>,
        _: &Meter,
    ) -> Result<Vec<Attachment>, Stop> {
        let open = |&v: &Node| {
            pattern.graph.depths[v.index()] < self.height
                && (!self.is_line || pattern.topology().neighbours(v).len() < 2)
                && beside.map_or_else(|| !pattern.has_earlier_twin(v, self), |node| node == v)
        };
        let attach = |v: Node| Attachment {
            neighbours: vec![v],
            while_in: self.listening.filter(|_| v.index() >= pattern.graph.roots),
        };
        Ok(pattern.topology().nodes().filter(open).map(attach).collect())
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        let rooted = self.is_rooted();
        let fits = |u, v| {
            let whole = |pattern, top| Subtree { pattern, top, above: None, rooted };
            whole(small, u).embeds(whole(large, v), labels)
        };
        if !rooted {
            return large
                .topology()
                .nodes()
                .try_fold(false, |found, v| Ok(found || fits(Node(0), v)?));
        }
        let same_roots = small.graph.roots == large.graph.roots;
        roots(small).try_fold(same_roots, |all, root| Ok(all && fits(root, root)?))
    }

    fn is_endless(&self) -> bool {
        self.height == u32::MAX
    }

    fn is_finite(&self) -> bool {
        self.is_line
    }

    fn is_rooted(&self) -> bool {
        !self.is_endless()
    }

    fn describe(&self, pattern: &Pattern, labels: &[String]) -> String {
        roots(pattern)
            .map(|root| describe_subtree(pattern, root, labels))
            .collect::<Vec<_>>()
            .join(" – ")
    }
}

/// Words, ordered by factors in either direction.
pub(super) struct Lines;

impl PatternKind for Lines {
    fn attachments(
        &self,
        pattern: &Pattern,
        beside: Option<Node>,
        _: &Meter,
    ) -> Result<Vec<Attachment>, Stop> {
        let near = pattern.topology().nodes().filter(|&v| beside.is_none_or(|node| node == v));
        let ends = near.filter(|&v| pattern.topology().neighbours(v).len() < 2);
        Ok(ends.map(|end| Attachment::next_to(vec![end])).collect())
    }

    fn embeds(&self, small: &Pattern, large: &Pattern, labels: &Labels) -> Result<bool, Stop> {
        for window in large.graph.walk.windows(small.size()) {
            'direction: for mirrored in [false, true] {
                for (at, &u) in small.graph.walk.iter().enumerate() {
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
        pattern.graph.walk.iter().map(|v| &*labels[v.index()]).collect::<Vec<_>>().join(" – ")
    }
}

/// Multisets, ordered by inclusion.
pub(super) struct Cliques;

impl PatternKind for Cliques {
    fn attachments(
        &self,
        pattern: &Pattern,
        _: Option<Node>,
        _: &Meter,
    ) -> Result<Vec<Attachment>, Stop> {
        Ok(vec![Attachment::next_to(pattern.topology().nodes().collect())])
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
