//! The one loop that serves every class.
//!
//! Invariant: from every configuration of every pattern, a goal can be met; only forgetting a node
//! breaks that. When the queue is empty, every reachable configuration that can meet one belongs to
//! some pattern. A stop leaves the search whole, and it goes on with the very next predecessor.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::basis::Basis;
use super::labels::{Label, Labels};
use super::pattern::{Frame, Pattern};
use super::plan::{Link, Plan};
use super::quest::Quest;
use crate::budget::{Lease, Stop};
use crate::check;
use crate::model::{Message, Node, State};
use crate::solve::KeySet;
use crate::solve::methods::distance;

/// Keeps the recursion of the embedding tests far from the end of the stack.
const MOST_NODES: usize = 500;
/// There are finitely many patterns up to this size, so the cheap test of novelty does for them.
const FEW_NODES: usize = 6;
/// Up to this many, it does on finitely many graphs too.
const MANY_PATTERNS: usize = 500;

pub(in crate::solve::methods) enum Found {
    Plan(Plan),
    /// The final patterns, none of them initial; and the same for people.
    Patterns(Vec<check::Pattern>, KeySet),
}

pub(in crate::solve::methods) struct Backward<'a> {
    quest: Quest,
    /// A node that is more remote than this is forgotten as soon as it has spoken.
    horizon: Option<u32>,
    memory: Lease<'a>,
    basis: Basis,
    links: Vec<Link>,
    /// By size plus distance from an initial pattern, so a pattern comes before those it subsumes.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// For near and far nodes: the fewest transitions from a start to each state, and to each label.
    distances: [(Vec<u32>, Vec<Option<u32>>); 2],
    seeded: usize,
    expanded: Vec<usize>,
    /// While the last of `expanded` is unfinished: how many of its predecessors have been offered.
    offered: Option<usize>,
    /// Once the queue is empty: those of the first `expanded` that are still minimal, and how many
    /// have been looked at.
    minimal: (Vec<usize>, usize),
    initial: Option<(usize, Vec<State>)>,
}

impl<'a> Backward<'a> {
    pub(in crate::solve::methods) fn new(quest: Quest, labels: &Labels<'a>) -> Self {
        let from =
            |free: &[State]| distance::from(labels.protocol, &[free, &quest.counted].concat());
        let near = from(&quest.free[0]);
        let far = if quest.free[0] == quest.free[1] { near.clone() } else { from(&quest.free[1]) };
        Self {
            horizon: None,
            memory: labels.meter.lease(),
            basis: Basis::new(quest.family.clone()),
            links: Vec::new(),
            queue: BinaryHeap::new(),
            distances: [(near, Vec::new()), (far, Vec::new())],
            seeded: 0,
            expanded: Vec::new(),
            offered: None,
            minimal: (Vec::new(), 0),
            initial: None,
            quest,
        }
    }

    /// With a horizon the search always ends, but its patterns stand for too much: use `refute`.
    pub(in crate::solve::methods) fn with_horizon(self, horizon: u32) -> Self {
        Self { horizon: Some(horizon), ..self }
    }

    pub(in crate::solve::methods) fn resume(&mut self, labels: &mut Labels) -> Result<Found, Stop> {
        if let Some(patterns) = self.refute(labels)? {
            return Ok(patterns);
        }
        let first = self.initial.clone().expect("the search ended without a proof");
        let chain = (&self.basis.patterns[..], &self.links[..]);
        Plan::new(first, chain, &self.quest.seeds, labels).map(Found::Plan)
    }

    /// The final patterns, unless an initial one turns up.
    pub(in crate::solve::methods) fn refute(
        &mut self,
        labels: &mut Labels,
    ) -> Result<Option<Found>, Stop> {
        while let Some(seed) = self.quest.seeds.get(self.seeded) {
            let closed = seed.choices.iter().map(|choice| labels.closure(choice.clone()));
            let frame = Frame::new(seed.topology.clone(), seed.roots);
            let pattern = Pattern { frame, labels: closed.collect::<Result<_, _>>()? };
            self.offer(pattern, Link::Seed(self.seeded), labels)?;
            self.seeded += 1;
        }
        while self.initial.is_none() {
            if let (Some(_), Some(&number)) = (self.offered, self.expanded.last()) {
                self.expand(number, labels)?;
                self.offered = None;
            } else if let Some(&Reverse((_, number))) = self.queue.peek() {
                if self.is_minimal(number, labels)? {
                    self.expanded.push(number);
                    self.offered = Some(0);
                }
                self.queue.pop();
            } else {
                return self.final_patterns(labels).map(Some);
            }
        }
        Ok(None)
    }

    fn is_minimal(&self, number: usize, labels: &Labels) -> Result<bool, Stop> {
        Ok(self.basis.has(number)
            && !self.basis.subsumes(&self.basis.patterns[number], Some(number), labels)?)
    }

    /// Where patterns can grow for ever, one that only several known ones cover together must be
    /// dropped too. Otherwise sets as labels could keep a search going that single states would end.
    /// On finitely many graphs, the same test makes each pattern add a configuration, which bounds the search.
    fn is_known(&self, pattern: &mut Pattern, labels: &mut Labels) -> Result<bool, Stop> {
        let family = &self.quest.family;
        if self.horizon.is_none() && family.is_endless() && pattern.size() > FEW_NODES
            || family.is_finite() && self.expanded.len() > MANY_PATTERNS
        {
            self.basis.covers(pattern, 0, labels)
        } else {
            self.basis.subsumes(pattern, None, labels)
        }
    }

    /// Undoes each broadcast of a node of the pattern, and of one new node attached to it.
    fn expand(&mut self, next: usize, labels: &mut Labels) -> Result<(), Stop> {
        let (pattern, family) = (self.basis.patterns[next].clone(), self.quest.family.clone());
        let (skipped, mut count) = (self.offered.unwrap_or(0), 0);
        let mut undo = |from: &Pattern, sender: Node, broadcast, labels: &mut Labels| {
            count += 1;
            if count > skipped {
                self.undo((&pattern, next), from, (sender, broadcast), labels)?;
                self.offered = Some(count);
            }
            Ok::<(), Stop>(())
        };
        for sender in pattern.topology().nodes().filter(|&v| !pattern.has_earlier_twin(v, &*family))
        {
            for &broadcast in labels.senders(pattern.label(sender))?.iter() {
                undo(&pattern, sender, broadcast, labels)?;
            }
        }
        let (sender, anything) = (Node::new(pattern.size()), labels.everything()?);
        let broadcasts = labels.senders(anything)?;
        for attachment in family.attachments(&pattern, labels.meter)? {
            let frame =
                Frame::new(pattern.topology().grown(&attachment.neighbours), pattern.frame.roots);
            labels.meter.tick(4 * pattern.size())?;
            let mut grown = Pattern { frame, labels: [&pattern.labels[..], &[anything]].concat() };
            for near in &attachment.neighbours {
                let label = &mut grown.labels[near.index()];
                *label = labels.meet(*label, attachment.while_in.unwrap_or(anything))?;
            }
            for &broadcast in broadcasts.iter() {
                undo(&grown, sender, broadcast, labels)?;
            }
        }
        Ok(())
    }

    /// Offers what comes before a broadcast in `from`, which is `pattern` or has one node more.
    fn undo(
        &mut self,
        (pattern, next): (&Pattern, usize),
        from: &Pattern,
        (sender, broadcast): (Node, (Message, Label)),
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        let mut earlier = from.before(sender, broadcast, labels)?;
        let link = Link::Broadcast { next, sender, message: broadcast.0 };
        // With no label wider than it was, this is part of `pattern` again.
        let mut is_wider = false;
        for (&before, &after) in earlier.labels.iter().zip(&pattern.labels) {
            is_wider = is_wider || before != after && !labels.includes(after, before)?;
        }
        if !is_wider {
            return Ok(());
        } else if sender.index() == pattern.size() {
            let forgotten =
                self.horizon.is_some_and(|h| self.quest.family.remoteness(&from.frame) > h);
            if forgotten && !earlier.tighten(labels)? {
                return Ok(());
            } else if forgotten {
                earlier.labels.pop();
                earlier.frame = pattern.frame.clone();
            }
        }
        self.offer(earlier, link, labels)
    }

    fn offer(&mut self, mut pattern: Pattern, link: Link, labels: &mut Labels) -> Result<(), Stop> {
        labels.meter.tick(4 + pattern.size())?;
        if self.initial.is_some()
            || pattern.labels.contains(&Label::EMPTY)
            || !pattern.tighten(labels)?
            || self.is_known(&mut pattern, labels)?
        {
            return Ok(());
        }
        if pattern.size() > MOST_NODES {
            return Err(Stop::Size);
        }
        // Two patterns that differ at one node are one. Nothing is changed until nothing can fail.
        let mut chain = vec![(pattern, None)];
        while let Some((last, _)) = chain.last()
            && let Some((sibling, node)) =
                self.basis.sibling(last, |number| chain.iter().all(|link| link.1 != Some(number)))
        {
            let mut union = last.clone();
            union.labels[node] =
                labels.join(last.labels[node], self.basis.patterns[sibling].labels[node])?;
            chain.push((union, Some(sibling)));
        }
        let pattern = &chain[0].0;
        let edges = pattern.topology().edges().count();
        self.memory.grow(chain.len() * (500 + 300 * pattern.size() + 16 * edges))?;
        for (pattern, sibling) in chain {
            let halves = sibling.map(|sibling| [self.links.len() - 1, sibling]);
            halves.into_iter().flatten().for_each(|half| self.basis.remove(half));
            self.insert(pattern, halves.map_or(link, Link::Union), labels);
        }
        Ok(())
    }

    fn insert(&mut self, pattern: Pattern, link: Link, labels: &Labels) {
        let far = pattern.frame.depths.iter().map(|&depth| depth > 1);
        let nodes = pattern.labels.iter().copied().zip(far);
        let distance: u64 = nodes.clone().map(|node| u64::from(self.distance(node, labels))).sum();
        let starts = (distance == 0).then(|| self.quest.starts(nodes, labels)).flatten();
        let rank = 2 * distance + pattern.size() as u64;
        let number = self.basis.insert(pattern);
        self.links.push(link);
        self.queue.push(Reverse((rank, number)));
        self.initial = self.initial.take().or(starts.map(|starts| (number, starts)));
        labels.meter.report("patterns", number + 1);
    }

    /// The fewest transitions from a start into `label`.
    fn distance(&mut self, (label, far): (Label, bool), labels: &Labels) -> u32 {
        let (of_states, of_labels) = &mut self.distances[usize::from(far)];
        if of_labels.len() <= label.index() {
            of_labels.resize(label.index() + 1, None);
        }
        *of_labels[label.index()].get_or_insert_with(|| {
            labels
                .members(label)
                .map(|q| of_states[q.index()])
                .min()
                .unwrap_or(distance::UNREACHABLE)
        })
    }

    fn final_patterns(&mut self, labels: &Labels) -> Result<Found, Stop> {
        while let Some(&number) = self.expanded.get(self.minimal.1) {
            if self.is_minimal(number, labels)? {
                self.minimal.0.push(number);
            }
            self.minimal.1 += 1;
        }
        let minimal = self.minimal.0.iter().map(|&number| &self.basis.patterns[number]);
        let describe = |pattern: &Pattern| {
            let texts: Vec<_> = pattern.labels.iter().map(|&l| labels.describe(l)).collect();
            self.quest.family.describe(pattern, &texts)
        };
        let about = "Each reachable configuration that can still cover the target contains one of \
            these, and no starting configuration does. A node written a|b is in a or in b; \
            children stand in brackets.";
        let set = KeySet::new("Final patterns", about, minimal.clone().map(describe));
        Ok(Found::Patterns(minimal.map(|pattern| pattern.plain(labels)).collect(), set))
    }
}
