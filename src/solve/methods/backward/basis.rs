//! The patterns found so far, indexed to answer: is some known pattern part of this one?
//!
//! A trie over each pattern's sorted labels leads to the few candidates whose every label includes
//! one of the query's. Only those get the family's exact test.

use std::rc::Rc;

use super::labels::{Label, Labels};
use super::pattern::{Family, Pattern};
use crate::budget::Stop;

/// A label, with its depth if the family is rooted.
type Key = (u32, Label);

#[derive(Default)]
struct Branch {
    below: Vec<(Key, usize)>,
    patterns: Vec<usize>,
}

pub(super) struct Basis {
    family: Rc<dyn Family>,
    pub(super) patterns: Vec<Pattern>,
    trie: Vec<Branch>,
}

impl Basis {
    pub(super) fn new(family: Rc<dyn Family>) -> Self {
        Self { family, patterns: Vec::new(), trie: vec![Branch::default()] }
    }

    fn keys(&self, pattern: &Pattern) -> Vec<Key> {
        let rooted = u32::from(self.family.is_rooted());
        let depths = pattern.frame.depths.iter().map(|depth| depth * rooted);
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
        self.patterns.push(pattern);
        self.patterns.len() - 1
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
            large.labels[at] = labels.only(state)?;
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
        let keys = self.keys(large);
        let mut stack = vec![0];
        while let Some(at) = stack.pop() {
            for &number in self.trie[at].patterns.iter().rev() {
                let small = &self.patterns[number];
                if Some(number) != except
                    && small.size() <= large.size()
                    && self.family.embeds(small, large, labels)?
                {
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
