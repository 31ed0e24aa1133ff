//! The networks that patterns are parts of: where a further node can lie, and when one pattern is
//! part of another.

use std::rc::Rc;

use super::sets::{Set, Sets};
use super::{Flaw, require};
use crate::budget::{Meter, Stop};
use crate::model::matching::all_fit;
use crate::model::{Class, Node, Topology};

/// Keeps recursion far from the end of the stack.
const MOST_NODES: usize = 500;

/// A pattern, with its sets by number.
#[derive(Clone)]
pub(super) struct NumberedPattern {
    pub(super) graph: Rc<Graph>,
    pub(super) sets: Vec<Set>,
}

pub(super) struct Graph {
    pub(super) links: Topology,
    /// For each node, the lowest node of its connected component.
    components: Vec<usize>,
    is_forest: bool,
}

impl Graph {
    pub(super) fn new(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Rc<Self> {
        let links = Topology::new(size, edges);
        let (mut components, mut count) = (vec![usize::MAX; size], 0);
        for node in 0..size {
            if components[node] == usize::MAX {
                count += 1;
                links
                    .component(Node::new(node), |_| true)
                    .iter()
                    .for_each(|v| components[v.index()] = node);
            }
        }
        Rc::new(Self { is_forest: links.edges().count() + count == size, links, components })
    }

    pub(super) fn near(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.links.neighbours(Node::new(node)).iter().map(|near| near.index())
    }

    /// With one more node, linked to `near`.
    pub(super) fn grown(&self, near: &[usize]) -> Rc<Self> {
        let size = self.links.size();
        Self::new(size + 1, self.links.edges().chain(near.iter().map(|&v| (v, size))))
    }

    fn is_connected(&self) -> bool {
        self.components.iter().all(|&lowest| lowest == 0)
    }
}

/// The networks that the patterns of a proof are parts of.
#[derive(Clone, Copy)]
pub(super) struct PatternClass {
    pub(super) on: Class,
    /// If not 0, the networks are trees around one path of this many nodes. These come first in
    /// every pattern, and stand for themselves only.
    pub(super) roots: usize,
    /// With roots: no node is further than this from them.
    pub(super) height: usize,
}

/// Gets a set of nodes, and says whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&[usize]) -> Result<bool, Stop>;

impl PatternClass {
    pub(super) fn of(on: Class) -> Self {
        Self { on, roots: usize::from(on == Class::Stars), height: 1 }
    }

    pub(super) fn graph(self, size: usize, edges: &[(usize, usize)]) -> Result<Rc<Graph>, Flaw> {
        require!((1..=MOST_NODES).contains(&size), "a pattern must have 1 to {MOST_NODES} nodes");
        if self.on == Class::Cliques {
            return Ok(Graph::new(size, (0..size).flat_map(|v| (0..v).map(move |u| (u, v)))));
        }
        let is_link = |&(u, v): &(usize, usize)| u != v && u.max(v) < size;
        require!(edges.iter().all(is_link), "a link must join two nodes of its pattern");
        let graph = Graph::new(size, edges.iter().copied());
        let hangs = |v: usize| {
            let mut earlier = graph.near(v).filter(|&u| u < v);
            earlier.next().is_some_and(|u| v >= self.roots || u + 1 == v)
                && earlier.next().is_none()
        };
        let is_low = |v| self.depth(&graph, v) <= self.height;
        require!(
            self.roots == 0
                || (size >= self.roots && (1..size).all(hangs) && (0..size).all(is_low)),
            "a pattern must be a tree of height at most {} around its first nodes",
            self.height
        );
        Ok(graph)
    }

    /// The distance from the roots, if there are any.
    pub(super) fn depth(self, graph: &Graph, node: usize) -> usize {
        let up = |&v: &usize| graph.near(v).next().filter(|_| v >= self.roots && self.roots > 0);
        std::iter::successors(Some(node), up).count() - 1
    }

    /// Whether swapping the two nodes leaves the pattern as it is.
    pub(super) fn are_twins(self, pattern: &NumberedPattern, u: usize, v: usize) -> bool {
        let others =
            |of: usize, but: usize| pattern.graph.near(of).filter(move |&near| near != but);
        u.min(v) >= self.roots
            && pattern.sets[u] == pattern.sets[v]
            && others(u, v).eq(others(v, u))
    }

    /// Visits each set of nodes, `must` among them, that a further node of a network can have as its
    /// neighbours in the pattern, up to twins. False if the visit was broken off.
    pub(super) fn attachments(
        self,
        pattern: &NumberedPattern,
        must: Option<usize>,
        meter: &Meter,
        visit: Visit,
    ) -> Result<bool, Stop> {
        if self.on == Class::Cliques {
            return visit(&Vec::from_iter(0..pattern.sets.len()));
        }
        // If a set does not fit, no larger set does. `from` is the next node to try adding.
        let mut stack = vec![(Vec::from_iter(must), 0)];
        while let Some((near, from)) = stack.pop() {
            meter.tick(1 + pattern.sets.len() / 4)?;
            if !self.fits(&pattern.graph, &near, meter)? {
                continue;
            }
            if (self.roots == 0 || !near.is_empty()) && !visit(&near)? {
                return Ok(false);
            }
            for node in (from..pattern.sets.len()).rev().filter(|node| !near.contains(node)) {
                let skipped = |twin| self.are_twins(pattern, twin, node) && !near.contains(&twin);
                if self.may_join(&pattern.graph, &near, node) && !(0..node).any(skipped) {
                    stack.push(([&near[..], &[node]].concat(), node + 1));
                }
            }
        }
        Ok(true)
    }

    /// False if a node beside both `near` and `node` closes a cycle that the class does not have.
    fn may_join(self, graph: &Graph, near: &[usize], node: usize) -> bool {
        match self.on {
            Class::Graphs | Class::Cliques | Class::Paths(_) => true,
            Class::Rings if graph.is_connected() => true,
            Class::Trees | Class::Lines | Class::Rings | Class::Stars => {
                near.iter().all(|&v| graph.components[v] != graph.components[node])
            }
        }
    }

    /// False if a node beside `near` makes a degree, a depth or a path that the class does not have.
    fn fits(self, graph: &Graph, near: &[usize], meter: &Meter) -> Result<bool, Stop> {
        let is_low = self.roots == 0 || near.iter().all(|&v| self.depth(graph, v) < self.height);
        Ok(is_low
            && match self.on {
                Class::Lines | Class::Rings => {
                    graph.is_forest
                        && near.len() <= 2
                        && near.iter().all(|&v| graph.near(v).len() < 2)
                }
                Class::Paths(_) => self.on.contains_within(&graph.grown(near).links, meter)?,
                Class::Graphs | Class::Trees | Class::Stars | Class::Cliques => true,
            })
    }

    /// Whether `small` is an induced part of `large`, with sets that include those of `large`.
    pub(super) fn embeds(
        self,
        small: &NumberedPattern,
        large: &NumberedPattern,
        sets: &Sets,
    ) -> Result<bool, Stop> {
        let pair = Embedding { class: self, small, large, sets };
        let (few, many) = (small.sets.len(), large.sets.len());
        if self.roots > 0
            || (small.graph.is_forest && small.graph.is_connected() && large.graph.is_forest)
        {
            for root in 0..self.roots {
                if !pair.subtree((root, root), (root, root))? {
                    return Ok(false);
                }
            }
            let mut found = self.roots > 0;
            for image in 0..many {
                found = found || pair.subtree((0, image), (0, image))?;
            }
            return Ok(found);
        }
        Ok(all_fit(few, many, &mut |u, v| pair.includes(u, v))?
            && (self.on == Class::Cliques || pair.extends(&mut Vec::new())?))
    }
}

struct Embedding<'a> {
    class: PatternClass,
    small: &'a NumberedPattern,
    large: &'a NumberedPattern,
    sets: &'a Sets<'a>,
}

impl Embedding<'_> {
    fn includes(&self, u: usize, v: usize) -> Result<bool, Stop> {
        self.sets.possible.meter.tick(1)?;
        Ok(self.sets.includes(self.small.sets[u], self.large.sets[v]))
    }

    /// Whether `u` can go to `v`, with all that lies beyond them as seen from `parents`.
    fn subtree(&self, (u, v): (usize, usize), parents: (usize, usize)) -> Result<bool, Stop> {
        let children = |pattern: &NumberedPattern, node, parent| -> Vec<usize> {
            pattern
                .graph
                .near(node)
                .filter(|&near| near != parent && near >= self.class.roots)
                .collect()
        };
        if self.small.graph.near(u).len() > self.large.graph.near(v).len()
            || !self.includes(u, v)?
        {
            return Ok(false);
        }
        let few = children(self.small, u, parents.0);
        Ok(few.is_empty() || {
            let many = children(self.large, v, parents.1);
            all_fit(few.len(), many.len(), &mut |i, j| self.subtree((few[i], many[j]), (u, v)))?
        })
    }

    /// Whether the nodes after those that have an `image` can be placed as well.
    fn extends(&self, image: &mut Vec<usize>) -> Result<bool, Stop> {
        let (u, mut tried) = (image.len(), Vec::new());
        if u == self.small.sets.len() {
            return Ok(true);
        }
        let linked = |pattern: &NumberedPattern, a, b| {
            pattern.graph.links.adjacent(Node::new(a), Node::new(b))
        };
        for v in 0..self.large.sets.len() {
            let agrees = |(a, &b)| b != v && linked(self.small, u, a) == linked(self.large, v, b);
            if self.includes(u, v)?
                && self.small.graph.near(u).len() <= self.large.graph.near(v).len()
                && image.iter().enumerate().all(agrees)
                && !tried.iter().any(|&twin| self.class.are_twins(self.large, twin, v))
            {
                image.push(v);
                if self.extends(image)? {
                    return Ok(true);
                }
                tried.extend(image.pop());
            }
        }
        Ok(false)
    }
}
