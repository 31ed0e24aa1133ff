//! The one loop that serves every class.
//!
//! Invariant: from every configuration of every pattern, a target can be covered; only forgetting
//! a node breaks that. When the queue is empty, every reachable configuration that can cover one
//! belongs to some pattern.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::basis::Basis;
use super::labels::{Label, Labels};
use super::pattern::{Family, Frame, Pattern};
use super::plan::Plan;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, Node, State};
use crate::solve::KeySet;
use crate::solve::methods::distance;

/// Keeps the recursion of the embedding tests far from the end of the stack.
const MOST_NODES: usize = 500;
/// There are finitely many patterns up to this size, so the cheap test of novelty does for them.
const FEW_NODES: usize = 6;

/// How a pattern leads to the one that it was made from.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) next: usize,
    pub(super) sender: Node,
    pub(super) message: Message,
}

/// What to look for.
pub(in crate::solve) struct Quest<'a> {
    pub(in crate::solve) family: &'a dyn Family,
    /// In each seed, the last node is the one that covers.
    pub(in crate::solve) seeds: Vec<Pattern>,
    pub(in crate::solve) targets: &'a [State],
    /// The states that nodes may start in, the preferred ones first.
    pub(in crate::solve) initial: &'a [State],
}

pub(in crate::solve) enum Found {
    Plan(Plan),
    /// The final patterns, none of them initial.
    Proof(KeySet),
}

struct Search<'a, 'l> {
    quest: &'a Quest<'a>,
    horizon: u32,
    labels: &'a mut Labels<'l>,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    basis: Basis<'a>,
    links: Vec<Option<Link>>,
    /// By size plus distance from an initial pattern, so a pattern comes before those it subsumes.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    state_distances: Vec<u32>,
    label_distances: Vec<Option<u32>>,
    initial: Option<usize>,
}

pub(in crate::solve) fn search(
    quest: &Quest,
    labels: &mut Labels,
    meter: &Meter,
) -> Result<Found, Stop> {
    let mut search = Search::new(quest, u32::MAX, labels, meter)?;
    if let Some(patterns) = search.run()? {
        return Ok(Found::Proof(patterns));
    }
    let first = search.initial.expect("the search ended without a proof");
    Plan::new(quest, first, &search.basis.patterns, &search.links, search.labels).map(Found::Plan)
}

/// A search that forgets a node further than `horizon` from the first as soon as it has spoken.
/// The patterns then stand for too much, so only a proof counts. It ends on lines and trees too.
pub(super) fn refute(
    quest: &Quest,
    horizon: u32,
    labels: &mut Labels,
    meter: &Meter,
) -> Result<Option<KeySet>, Stop> {
    Search::new(quest, horizon, labels, meter)?.run()
}

impl<'a, 'l> Search<'a, 'l> {
    fn new(
        quest: &'a Quest,
        horizon: u32,
        labels: &'a mut Labels<'l>,
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        meter.tick(labels.protocol.transitions().len())?;
        Ok(Self {
            quest,
            horizon,
            meter,
            memory: meter.lease(),
            basis: Basis::new(quest.family),
            links: Vec::new(),
            queue: BinaryHeap::new(),
            state_distances: distance::from(labels.protocol, quest.initial),
            label_distances: Vec::new(),
            initial: None,
            labels,
        })
    }

    /// The final patterns, unless an initial one turns up.
    fn run(&mut self) -> Result<Option<KeySet>, Stop> {
        for seed in &self.quest.seeds {
            self.offer(seed.clone(), None)?;
        }
        let mut expanded = Vec::new();
        while self.initial.is_none() {
            let Some(Reverse((_, number))) = self.queue.pop() else {
                return self.proof(expanded).map(Some);
            };
            if self.is_minimal(number)? {
                self.expand(number)?;
                expanded.push(number);
            }
        }
        Ok(None)
    }

    fn is_minimal(&self, number: usize) -> Result<bool, Stop> {
        Ok(!self.basis.subsumes(&self.basis.patterns[number], Some(number), self.labels)?)
    }

    /// Where patterns can grow for ever, one that only several known ones cover together must be
    /// dropped too. Otherwise sets as labels could keep a search going that single states would end.
    fn is_known(&mut self, pattern: &mut Pattern) -> Result<bool, Stop> {
        if self.horizon == u32::MAX && self.quest.family.is_endless() && pattern.size() > FEW_NODES
        {
            self.basis.covers(pattern, 0, self.labels)
        } else {
            self.basis.subsumes(pattern, None, self.labels)
        }
    }

    /// Undoes each broadcast of a node of the pattern, and of one new node attached to it.
    fn expand(&mut self, next: usize) -> Result<(), Stop> {
        let pattern = self.basis.patterns[next].clone();
        for sender in pattern.topology().nodes().filter(|&v| !pattern.has_earlier_twin(v)) {
            for &broadcast in self.labels.senders(pattern.label(sender))?.iter() {
                let earlier = pattern.before(sender, broadcast, self.labels)?;
                self.offer(earlier, Some(Link { next, sender, message: broadcast.0 }))?;
            }
        }
        let (sender, anything) = (Node::new(pattern.size()), self.labels.everything()?);
        let broadcasts = self.labels.senders(anything)?;
        for attachment in self.quest.family.attachments(&pattern, self.meter)? {
            let frame = Rc::new(Frame::new(pattern.grown(&attachment.neighbours)));
            self.meter.tick(4 * pattern.size())?;
            let mut grown = Pattern { frame, labels: [&pattern.labels[..], &[anything]].concat() };
            for near in &attachment.neighbours {
                let label = &mut grown.labels[near.index()];
                *label = self.labels.meet(*label, attachment.while_in.unwrap_or(anything))?;
            }
            for &broadcast in broadcasts.iter() {
                let mut earlier = grown.before(sender, broadcast, self.labels)?;
                let mut changes = false;
                for &near in &attachment.neighbours {
                    changes |= !self.labels.includes(pattern.label(near), earlier.label(near))?;
                }
                if changes && grown.frame.depths[sender.index()] <= self.horizon {
                    self.offer(earlier, Some(Link { next, sender, message: broadcast.0 }))?;
                } else if changes && earlier.tighten(self.labels)? {
                    earlier.labels.pop();
                    self.offer(Pattern { frame: pattern.frame.clone(), ..earlier }, None)?;
                }
            }
        }
        Ok(())
    }

    fn offer(&mut self, mut pattern: Pattern, link: Option<Link>) -> Result<(), Stop> {
        self.meter.tick(4 + pattern.size())?;
        if self.initial.is_some()
            || pattern.labels.contains(&Label::EMPTY)
            || !pattern.tighten(self.labels)?
            || self.is_known(&mut pattern)?
        {
            return Ok(());
        }
        if pattern.size() > MOST_NODES {
            return Err(Stop::Size);
        }
        let edges = pattern.topology().edges().count();
        self.memory.grow(500 + 250 * pattern.size() + 16 * edges)?;
        let distance: u64 = pattern.labels.iter().map(|&l| u64::from(self.distance(l))).sum();
        let rank = 2 * distance + pattern.size() as u64;
        let number = self.basis.insert(pattern);
        self.links.push(link);
        self.queue.push(Reverse((rank, number)));
        self.initial = (distance == 0).then_some(number);
        self.meter.report("patterns", number + 1);
        Ok(())
    }

    /// The fewest transitions from an initial state into `label`.
    fn distance(&mut self, label: Label) -> u32 {
        if self.label_distances.len() <= label.index() {
            self.label_distances.resize(label.index() + 1, None);
        }
        *self.label_distances[label.index()].get_or_insert_with(|| {
            let members = self.labels.members(label);
            members.map(|q| self.state_distances[q.index()]).min().unwrap_or(distance::UNREACHABLE)
        })
    }

    fn proof(&self, expanded: Vec<usize>) -> Result<KeySet, Stop> {
        let mut minimal = Vec::new();
        for number in expanded {
            if self.is_minimal(number)? {
                minimal.push(&self.basis.patterns[number]);
            }
        }
        let describe = |pattern: &Pattern| {
            let labels: Vec<_> = pattern.labels.iter().map(|&l| self.labels.describe(l)).collect();
            self.quest.family.describe(pattern, &labels)
        };
        let about = "Each reachable configuration that can still cover the target contains one of \
            these, and no starting configuration does. A node written a|b is in a or in b; \
            children stand in brackets.";
        Ok(KeySet::new("Final patterns", about, minimal.into_iter().map(describe)))
    }
}
