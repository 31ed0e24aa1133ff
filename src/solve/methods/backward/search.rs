//! The main loop of the backward search, which is the same for every class.
//!
//! Invariant: a goal can be met from every configuration of every pattern. A horizon breaks that, and
//! so does a guard with `no` or `all`. In every case, once the queue is empty, each reachable
//! configuration that can meet a goal contains some pattern. A search that is stopped can be resumed:
//! it goes on with the move that it was undoing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::basis::Basis;
use super::labels::{Label, Labels};
use super::pattern::{Pattern, PatternGraph};
use super::plan::{Derivation, Plan};
use super::predecessors::Predecessors;
use super::query::Query;
use crate::budget::{Lease, Stop};
use crate::check;
use crate::model::{Node, State};
use crate::solve::KeySet;
use crate::solve::methods::distance;

/// Patterns up to this size get only the cheap test in `is_known`. There are finitely many of them.
const FEW_NODES: usize = 6;
/// If a kind has finitely many graphs, this many patterns get only the cheap test.
const MANY_PATTERNS: usize = 500;

pub(in crate::solve::methods) enum Found {
    Plan(Plan),
    /// The final patterns, none of them initial; and the same for people.
    Patterns(Vec<check::Pattern>, KeySet),
}

pub(in crate::solve::methods) struct Backward<'a> {
    query: Query,
    /// A node that is more remote than this is dropped from a pattern as soon as it is added.
    horizon: Option<u32>,
    memory: Lease<'a>,
    basis: Basis,
    derivations: Vec<Derivation>,
    /// By size plus distance from an initial pattern, so a pattern comes before those it subsumes.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// For each list of `Query::free`: the fewest transitions from a start to each state and label.
    distances: [(Vec<u32>, Vec<Option<u32>>); 2],
    seeded: usize,
    expanded: Vec<usize>,
    /// While the last of `expanded` is unfinished: how many moves into it have been undone.
    undone: Option<usize>,
    /// Once the queue is empty: those of the first `expanded` that are still minimal, and how many
    /// have been looked at.
    minimal: (Vec<usize>, usize),
    initial: Option<(usize, Vec<State>)>,
}

impl<'a> Backward<'a> {
    pub(in crate::solve::methods) fn new(query: Query, labels: &Labels<'a>) -> Self {
        let from =
            |free: &[State]| distance::from(labels.protocol, &[free, &query.counted].concat());
        let near = from(&query.free[0]);
        let far = if query.free[0] == query.free[1] { near.clone() } else { from(&query.free[1]) };
        Self {
            horizon: None,
            memory: labels.meter.lease(),
            basis: Basis::new(query.kind.clone()),
            derivations: Vec::new(),
            queue: BinaryHeap::new(),
            distances: [(near, Vec::new()), (far, Vec::new())],
            seeded: 0,
            expanded: Vec::new(),
            undone: None,
            minimal: (Vec::new(), 0),
            initial: None,
            query,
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
        let chain = (&self.basis.patterns[..], &self.derivations[..]);
        Plan::new(first, chain, &self.query.seeds, labels).map(Found::Plan)
    }

    /// The final patterns, unless an initial one turns up.
    pub(in crate::solve::methods) fn refute(
        &mut self,
        labels: &mut Labels,
    ) -> Result<Option<Found>, Stop> {
        while let Some(seed) = self.query.seeds.get(self.seeded) {
            let closed = seed.choices.iter().map(|choice| labels.closure(choice.clone()));
            let graph = PatternGraph::new(seed.topology.clone(), seed.roots);
            let pattern = Pattern { graph, labels: closed.collect::<Result<_, _>>()? };
            self.offer(pattern, Derivation::Seed(self.seeded), labels)?;
            self.seeded += 1;
        }
        while self.initial.is_none() {
            if let (Some(_), Some(&number)) = (self.undone, self.expanded.last()) {
                self.expand(number, labels)?;
                self.undone = None;
            } else if let Some(&Reverse((_, number))) = self.queue.peek() {
                if self.is_minimal(number, labels)? {
                    self.expanded.push(number);
                    self.undone = Some(0);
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

    /// The cheap test asks whether one known pattern is part of `pattern`. The full test asks whether
    /// each of its configurations has some known part. Without the full test, sets as labels could
    /// keep a search on lines or trees going that would end with single states. On finitely many
    /// graphs it makes each pattern add a configuration, which bounds the number of patterns.
    fn is_known(&self, pattern: &mut Pattern, labels: &mut Labels) -> Result<bool, Stop> {
        let kind = &self.query.kind;
        if self.horizon.is_none() && kind.is_endless() && pattern.size() > FEW_NODES
            || kind.is_finite() && self.expanded.len() > MANY_PATTERNS
        {
            self.basis.covers(pattern, 0, labels)
        } else {
            self.basis.subsumes(pattern, None, labels)
        }
    }

    /// Undoes each move of a node of the pattern, and each message from a new node attached to it.
    fn expand(&mut self, next: usize, labels: &mut Labels) -> Result<(), Stop> {
        let (pattern, kind) = (self.basis.patterns[next].clone(), self.query.kind.clone());
        let (skipped, mut count) = (self.undone.unwrap_or(0), 0);
        let mut undo = |around: &Pattern, sender: Node, moves, labels: &mut Labels| {
            count += 1;
            if count > skipped {
                let visit = &mut |mut before: Pattern, step, labels: &mut Labels| {
                    if self.cut_at_horizon(&mut before, &pattern, labels)? {
                        self.offer(before, Derivation::Step { next, step }, labels)?;
                    }
                    Ok(())
                };
                Predecessors { after: &pattern, kind: &*kind, visit }
                    .undo(around, sender, moves, labels)?;
                self.undone = Some(count);
            }
            Ok::<(), Stop>(())
        };
        for sender in pattern.topology().nodes().filter(|&v| !pattern.has_earlier_twin(v, &*kind)) {
            for &moves in labels.senders(pattern.label(sender))?.iter() {
                undo(&pattern, sender, moves, labels)?;
            }
        }
        let (sender, anything) = (Node::new(pattern.size()), labels.everything()?);
        let senders = labels.senders(anything)?;
        for attachment in kind.attachments(&pattern, None, labels.meter)? {
            let mut grown = pattern.grown(&attachment.neighbours, anything, labels.meter)?;
            for near in &attachment.neighbours {
                let label = &mut grown.labels[near.index()];
                *label = labels.meet(*label, attachment.while_in.unwrap_or(anything))?;
            }
            for &moves in senders.iter() {
                if labels.effect(moves.0).message().is_some() {
                    undo(&grown, sender, moves, labels)?;
                }
            }
        }
        Ok(())
    }

    /// Drops the nodes that `before` has beyond those of `after` and beyond the horizon. False if
    /// they show that `before` never occurs.
    fn cut_at_horizon(
        &self,
        before: &mut Pattern,
        after: &Pattern,
        labels: &mut Labels,
    ) -> Result<bool, Stop> {
        let Some(horizon) = self.horizon else { return Ok(true) };
        let is_beyond = |&node: &usize| self.query.kind.remoteness(&before.graph, node) > horizon;
        let Some(size) = (after.size()..before.size()).find(is_beyond) else { return Ok(true) };
        let is_possible = before.tighten(labels)?;
        before.truncate(size, &after.graph);
        Ok(is_possible)
    }

    fn offer(
        &mut self,
        mut pattern: Pattern,
        derivation: Derivation,
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        labels.meter.tick(4 + pattern.size())?;
        if self.initial.is_some()
            || pattern.labels.contains(&Label::EMPTY)
            || !pattern.tighten(labels)?
            || self.is_known(&mut pattern, labels)?
        {
            return Ok(());
        }
        // Patterns that differ at one node only are merged. The unions are worked out before the
        // basis is changed, so that a stop leaves it as it was.
        let mut chain = vec![(pattern, None)];
        while let Some((last, _)) = chain.last()
            && let Some((sibling, node)) =
                self.basis.sibling(last, |number| chain.iter().all(|entry| entry.1 != Some(number)))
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
            let halves = sibling.map(|sibling| [self.derivations.len() - 1, sibling]);
            halves.into_iter().flatten().for_each(|half| self.basis.remove(half));
            self.insert(
                pattern,
                halves.map_or_else(|| derivation.clone(), Derivation::Union),
                labels,
            );
        }
        Ok(())
    }

    fn insert(&mut self, pattern: Pattern, derivation: Derivation, labels: &Labels) {
        let far = pattern.graph.depths.iter().map(|&depth| depth > 1);
        let nodes = pattern.labels.iter().copied().zip(far);
        let distance: u64 = nodes.clone().map(|node| u64::from(self.distance(node, labels))).sum();
        let starts = (distance == 0).then(|| self.query.starts(nodes, labels)).flatten();
        let rank = 2 * distance + pattern.size() as u64;
        let number = self.basis.insert(pattern);
        self.derivations.push(derivation);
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
            self.query.kind.describe(pattern, &texts)
        };
        let about = "Each reachable configuration that can still cover the target contains one of \
            these, and no starting configuration does. A node written a|b is in a or in b; \
            children stand in brackets.";
        let set = KeySet::new("Final patterns", about, minimal.clone().map(describe));
        Ok(Found::Patterns(minimal.map(|pattern| pattern.for_proof(labels)).collect(), set))
    }
}
