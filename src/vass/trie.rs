//! A set of bags that answers one question fast: is some member below this bag?
//!
//! Each member is a path of (place, count) entries in order of place. A query walks only the paths
//! that stay below its bag.

use super::system::{Bag, bytes};

/// Node 0 is a stand-in, so that 0 can mean "none".
#[derive(Clone, Copy, Default)]
struct Node {
    place: u32,
    count: u32,
    child: u32,
    /// Siblings are sorted by place.
    sibling: u32,
    is_member: bool,
}

pub(super) struct Trie {
    nodes: Vec<Node>,
    /// For each place, a node whose children are the first entries that lie in that place.
    roots: u32,
    /// The bag of the current query, by place; all 0 between queries.
    counts: Vec<u32>,
    stack: Vec<(u32, u64)>,
}

impl Trie {
    pub(super) fn new(places: usize) -> Self {
        let nodes = vec![Node::default(); places + 1];
        Self { nodes, roots: 1, counts: vec![0; places], stack: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        bytes(&self.nodes)
    }

    /// Adds `bag`, which is not empty.
    pub(super) fn insert(&mut self, bag: &Bag) {
        let mut parent = (self.roots + bag[0].0) as usize;
        for &(place, count) in bag {
            let (mut before, mut at) = (0, self.nodes[parent].child as usize);
            while at != 0 && (self.nodes[at].place, self.nodes[at].count) < (place, count) {
                (before, at) = (at, self.nodes[at].sibling as usize);
            }
            if at == 0 || (self.nodes[at].place, self.nodes[at].count) != (place, count) {
                self.nodes.push(Node { place, count, sibling: at as u32, ..Node::default() });
                at = self.nodes.len() - 1;
                match before {
                    0 => self.nodes[parent].child = at as u32,
                    _ => self.nodes[before].sibling = at as u32,
                }
            }
            parent = at;
        }
        self.nodes[parent].is_member = true;
    }

    /// Whether a member is below `bag` and has fewer than `tokens` tokens. Adds the nodes that it
    /// looked at to `work`.
    pub(super) fn has_below(&mut self, bag: &Bag, tokens: u64, work: &mut usize) -> bool {
        let last = bag.last().map_or(0, |entry| entry.0);
        self.stack.clear();
        for &(place, count) in bag {
            self.counts[place as usize] = count;
            self.stack.push((self.nodes[(self.roots + place) as usize].child, 0));
        }
        let mut found = false;
        'search: while let Some((mut at, sum)) = self.stack.pop() {
            while at != 0 && self.nodes[at as usize].place <= last {
                let node = self.nodes[at as usize];
                *work += 1;
                if node.count <= self.counts[node.place as usize] {
                    let sum = sum + u64::from(node.count);
                    if node.is_member && sum < tokens {
                        found = true;
                        break 'search;
                    }
                    self.stack.push((node.child, sum));
                }
                at = node.sibling;
            }
        }
        for &(place, _) in bag {
            self.counts[place as usize] = 0;
        }
        found
    }
}
