//! A set of bags that answers one question fast: is some member below this bag?
//!
//! Each member is a path of (place, count) entries in order of place. A query walks only the paths
//! that stay below its bag.

use super::system::{Bag, bytes, tokens};

/// Node 0 is a stand-in, so that 0 can mean "none".
#[derive(Clone, Copy, Default)]
struct Node {
    place: u32,
    count: u32,
    child: u32,
    /// Siblings are sorted by place.
    sibling: u32,
    /// The number of the member that ends here, from 1.
    member: u32,
}

pub(super) struct Trie {
    nodes: Vec<Node>,
    /// For each place, a node whose children are the first entries that lie in that place.
    roots: u32,
    /// The bag of the current query, by place; all 0 between queries.
    counts: Vec<u32>,
    stack: Vec<(u32, u64)>,
    members: u32,
}

impl Trie {
    pub(super) fn new(places: usize) -> Self {
        let nodes = vec![Node::default(); places + 1];
        Self { nodes, roots: 1, counts: vec![0; places], stack: Vec::new(), members: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        bytes(&self.nodes)
    }

    /// Adds `bag`, which is new and not empty. Members are numbered from 0 as they come.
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
        self.members += 1;
        self.nodes[parent].member = self.members;
    }

    /// A member that is below `bag`, and with `strictly` not `bag` itself. Adds the nodes that it
    /// looked at to `work`.
    pub(super) fn find_below(
        &mut self,
        bag: &Bag,
        strictly: bool,
        work: &mut usize,
    ) -> Option<u32> {
        let tokens = if strictly { tokens(bag) } else { u64::MAX };
        let last = bag.last().map_or(0, |entry| entry.0);
        self.stack.clear();
        for &(place, count) in bag {
            self.counts[place as usize] = count;
            self.stack.push((self.nodes[(self.roots + place) as usize].child, 0));
        }
        let mut found = None;
        'search: while let Some((mut at, sum)) = self.stack.pop() {
            while at != 0 && self.nodes[at as usize].place <= last {
                let node = self.nodes[at as usize];
                *work += 1;
                if node.count <= self.counts[node.place as usize] {
                    let sum = sum + u64::from(node.count);
                    if node.member > 0 && sum < tokens {
                        found = Some(node.member - 1);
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
