//! The patterns found so far, indexed to answer: is some known pattern part of this one?
//!
//! A trie over each pattern's sorted labels leads to the few candidates whose every label includes
//! one of the query's. Only those get the exact test of embedding.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::HashMap;

use super::labels::{Label, Labels};
use super::pattern::{Pattern, PatternKind};
use crate::budget::Stop;

/// A label, with its depth if the kind is rooted.
type Key = (u32, Label);

#[derive(Default)]
struct Branch {
    below: Vec<(Key, usize)>,
    patterns: Vec<usize>,
}

pub(super) struct Basis {
    kind: Rc<dyn PatternKind>,
    pub(super) patterns: Vec<Pattern>,
    trie: Vec<Branch>,
    /// For each pattern, its branch of the trie, unless it has been removed.
    homes: Vec<Option<usize>>,
    /// The latest pattern for each hash of a graph with the labels of all nodes but one.
    siblings: HashMap<u64, usize>,
    /// The patterns that were last found to be part of another, latest first. They often are again.
    recent: Cell<[usize; 4]>,
}

impl Basis {
    pub(super) fn new(kind: Rc<dyn PatternKind>) -> Self {
        Self {
            kind,
            patterns: Vec::new(),
            trie: vec![Branch::default()],
            homes: Vec::new(),
            siblings: HashMap::new(),
            recent: Cell::new([usize::MAX; 4]),
        }
    }

    fn keys(&self, pattern: &Pattern) -> Vec<Key> {
        let rooted = u32::from(self.kind.is_rooted());
        let depths = pattern.graph.depths.iter().map(|depth| depth * rooted);
        let mut keys: Vec<Key> = depths.zip(pattern.labels.iter().copied()).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Returns the pattern's number.
    pub(super) fn insert(&mut self, pattern: Pattern) -> usize {
        let mut at = 0;
        for key in self.keys(&pattern) {
            at = match self.trie[at].below.iter().find(|edge| edge.0 == key) {
                Some(edge) => edge.1,
                None => {
                    let new = self.trie.len();
                    self.trie.push(Branch::default());
                    self.trie[at].below.push((key, new));
                    new
                }
            };
        }
        self.trie[at].patterns.push(self.patterns.len());
        for hash in self.hashes(&pattern) {
            self.siblings.insert(hash, self.patterns.len());
        }
        self.homes.push(Some(at));
        self.patterns.push(pattern);
        self.patterns.len() - 1
    }

    /// The pattern keeps its number, but is no longer looked at.
    pub(super) fn remove(&mut self, number: usize) {
        if let Some(home) = self.homes[number].take() {
            self.trie[home].patterns.retain(|&other| other != number);
        }
    }

    pub(super) fn has(&self, number: usize) -> bool {
        self.homes[number].is_some()
    }

    /// For each node, a hash of all of the pattern but that node's label.
    fn hashes(&self, pattern: &Pattern) -> Vec<u64> {
        let hasher = self.siblings.hasher();
        let nodes = || pattern.labels.iter().enumerate().map(|node| hasher.hash_one(node));
        let graph = hasher.hash_one((pattern.topology(), pattern.graph.roots));
        let whole = nodes().fold(graph, u64::wrapping_add);
        nodes().map(|node| whole.wrapping_sub(node)).collect()
    }

    /// A known pattern that differs from `pattern` at one node only, with that node.
    pub(super) fn sibling(
        &self,
        pattern: &Pattern,
        is_new: impl Fn(usize) -> bool,
    ) -> Option<(usize, usize)> {
        self.hashes(pattern).into_iter().enumerate().find_map(|(node, hash)| {
            let &number =
                self.siblings.get(&hash).filter(|&&number| self.has(number) && is_new(number))?;
            let other = &self.patterns[number];
            let is_alike = other.topology() == pattern.topology()
                && other.graph.roots == pattern.graph.roots
                && (0..pattern.size())
                    .all(|at| at == node || other.labels[at] == pattern.labels[at]);
            is_alike.then_some((number, node))
        })
    }

    /// Whether each choice of states for the nodes of `large` has a known part. The labels before
    /// `from` are taken whole.
    pub(super) fn covers(
        &self,
        large: &mut Pattern,
        from: usize,
        labels: &mut Labels,
    ) -> Result<bool, Stop> {
        if self.subsumes(large, None, labels)? {
            return Ok(true);
        }
        let is_set = |&at: &usize| labels.members(large.labels[at]).nth(1).is_some();
        let Some(at) = (from..large.size()).find(is_set) else { return Ok(false) };
        let (whole, mut covered) = (large.labels[at], true);
        for state in labels.members(whole).collect::<Vec<_>>() {
            large.labels[at] = labels.exactly(vec![state])?;
            covered = self.covers(large, at + 1, labels)?;
            if !covered {
                break;
            }
        }
        large.labels[at] = whole;
        Ok(covered)
    }

    /// Whether a pattern other than number `except` is part of `large`.
    pub(super) fn subsumes(
        &self,
        large: &Pattern,
        except: Option<usize>,
        labels: &Labels,
    ) -> Result<bool, Stop> {
        let is_part = |number: usize| -> Result<bool, Stop> {
            let small = &self.patterns[number];
            let found = Some(number) != except
                && small.size() <= large.size()
                && self.kind.embeds(small, large, labels)?;
            if found {
                let mut recent = self.recent.get();
                let at =
                    recent.iter().position(|&other| other == number).unwrap_or(recent.len() - 1);
                recent[..=at].rotate_right(1);
                recent[0] = number;
                self.recent.set(recent);
            }
            Ok(found)
        };
        for number in self.recent.get() {
            if number < self.patterns.len() && self.has(number) && is_part(number)? {
                return Ok(true);
            }
        }
        let keys = self.keys(large);
        let mut stack = vec![0];
        while let Some(at) = stack.pop() {
            for &number in self.trie[at].patterns.iter().rev() {
                if is_part(number)? {
                    return Ok(true);
                }
            }
            for &((depth, label), next) in &self.trie[at].below {
                for key in keys.iter().filter(|key| key.0 == depth) {
                    if labels.includes(label, key.1)? {
                        stack.push(next);
                        break;
                    }
                }
            }
        }
        Ok(false)
    }
}
