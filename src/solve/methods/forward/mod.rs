//! Exact search on ever larger topologies of a class. The first run that it finds has the fewest
//! nodes. It can say no only where the topologies that count are finitely many.
//!
//! Where no other method looks for runs, walks on larger members take turns with it once it is slow.

mod graphs;
mod proof;
mod sampling;
#[cfg(test)]
mod tests;

use graphs::{Graphs, Growth};
use sampling::Sampling;

use super::fixed;
use crate::budget::{Meter, Stop};
use crate::check::Argument;
use crate::model::{Class, Protocol, Shape, Target, Topology};
use crate::solve::{Decision, Method, Outcome};

const MOST_NODES: usize = 200;
/// The work that a proof may take once the verdict is known: a few seconds.
const PROOF_WORK: u64 = 100_000_000;

type Engine<'a, T> = Box<dyn FnMut() -> Result<T, Stop> + 'a>;

/// Remembers how far it came, within a topology too, so that it can take turns.
pub(in crate::solve) struct Forward<'a> {
    protocol: &'a Protocol,
    target: Target,
    class: Class,
    meter: &'a Meter<'a>,
    /// Lists the members of a class that has several of one size.
    graphs: Graphs<'a>,
    /// No larger topology counts.
    last: Option<usize>,
    /// For each size from 1, how many topologies have been searched. Only the last is unfinished.
    pub(super) searched: Vec<usize>,
    search: Option<Engine<'a, Outcome>>,
    prover: Option<Engine<'a, Option<Argument>>>,
    sampling: Option<Sampling>,
}

impl<'a> Forward<'a> {
    /// Graphs and bounded paths are searched as trees, unless a role is counted, a goal speaks of
    /// every node, or the protocol is not plain.
    pub(in crate::solve) fn new(
        protocol: &'a Protocol,
        target: &Target,
        class: Class,
        meter: &'a Meter<'a>,
    ) -> Self {
        let roles = protocol.roles();
        let connected = target.goals.iter().filter(|goal| goal.needs_connection(protocol)).count();
        let growth = if class == Class::Trees || !roles.has_counts() && connected == 0 {
            Growth::Leaf
        } else if roles.free().next().is_none() && connected < target.goals.len() {
            // No spare node can join the parts of a network.
            Growth::Any
        } else {
            Growth::Linked
        };
        let (target, graphs) = (target.clone(), Graphs::new(class, growth, meter));
        let least = roles.counted_nodes().count();
        let by_roles = roles.free().next().is_none().then_some(least);
        let by_class = class.most_connected_nodes().filter(|_| connected == target.goals.len());
        let (last, searched) = (by_roles.into_iter().chain(by_class).min(), vec![0; least.max(1)]);
        let (search, prover, sampling) = (None, None, (connected > 0).then(Sampling::default));
        Self { protocol, target, class, meter, graphs, last, searched, search, prover, sampling }
    }

    /// The search of all connected graphs with at most `most` nodes.
    pub(super) fn connected(
        protocol: &'a Protocol,
        target: &Target,
        most: usize,
        meter: &'a Meter<'a>,
    ) -> Self {
        let mut forward = Self::new(protocol, target, Class::Graphs, meter);
        forward.graphs.growth = Growth::Linked;
        Self {
            last: Some(forward.last.map_or(most, |last| last.min(most))),
            sampling: None,
            ..forward
        }
    }

    /// Searches until it has a verdict, or has tried everything with up to `most` nodes.
    pub(in crate::solve) fn resume(&mut self, most: usize) -> Result<Option<Decision>, Stop> {
        let Self { protocol, ref target, class, meter, .. } = *self;
        let sizes = self.searched.len()..=self.last.map_or(most, |last| last.min(most));
        if let Some(sampling) = &mut self.sampling
            && let Some(evidence) = sampling.catch_up(protocol, target, class, sizes, meter)?
        {
            let outcome = evidence.into();
            return Ok(Some(Decision { outcome, method: Method::Walks, sets: Vec::new() }));
        }
        let before = meter.work();
        let decision = self.search_in_order(most);
        if let Some(sampling) = &mut self.sampling {
            sampling.searched += meter.work() - before;
        }
        decision
    }

    fn search_in_order(&mut self, most: usize) -> Result<Option<Decision>, Stop> {
        let Self { protocol, meter, .. } = *self;
        let decided = |outcome| Decision { outcome, method: Method::ForwardSearch, sets: vec![] };
        loop {
            let size = self.searched.len();
            if let Some(search) = &mut self.search {
                let outcome = search()?;
                self.search = None;
                self.searched[size - 1] += 1;
                if !matches!(outcome, Outcome::Proved(_) | Outcome::Unproved) {
                    return Ok(Some(decided(outcome)));
                }
            }
            if let Some(last) = self.last.filter(|&last| size > last) {
                return Ok(Some(decided(Outcome::refuted(self.prove(last)?.map(Into::into)))));
            }
            let (shape, index) = (Shape::of(self.class, size), self.searched[size - 1]);
            if size > most.min(shape.map_or(Graphs::MOST_NODES, |_| MOST_NODES)) {
                return Ok(None);
            }
            meter.tick(64 + protocol.state_count())?;
            let member = match shape {
                Some(Shape::Ring(..3)) => None,
                Some(shape) => (index == 0).then(|| shape.topology()),
                None => self.graphs.get(size, index)?,
            };
            let Some(topology) = member else {
                self.searched.push(0);
                continue;
            };
            let (target, pins) = (goals_on(&self.target, &topology), vec![None; size]);
            self.search = Some(Box::new(fixed::search(protocol, &target, &topology, &pins, meter)));
        }
    }

    fn prove(&mut self, size: usize) -> Result<Option<Argument>, Stop> {
        let Self { protocol, ref target, class, meter, .. } = *self;
        self.prover.get_or_insert_with(|| {
            let prover: Engine<_> = match Shape::of(class, size).map(Shape::topology) {
                Some(one) => {
                    // No ring is so small, and any diagram shows that.
                    let target = if class.contains(&one) { target } else { &Target::default() };
                    let mut prover =
                        fixed::prover(protocol, target, &one, &vec![None; size], meter);
                    Box::new(move || prover().map(Argument::Diagram))
                }
                None => Box::new(proof::engine(
                    protocol,
                    target.clone(),
                    (class, self.graphs.growth, size),
                    meter,
                )),
            };
            Box::new(fixed::optional(PROOF_WORK, meter, prover))
        })()
    }

    /// What the search has ruled out so far.
    pub(in crate::solve) fn excluded(&self) -> Option<String> {
        let (size, trees) = (self.searched.len() - 1, self.graphs.growth == Growth::Leaf);
        let kind = match self.class {
            Class::Lines => "line",
            Class::Rings if size < 3 => return None,
            Class::Rings => "ring",
            Class::Stars => "star",
            Class::Cliques => "clique",
            Class::Graphs | Class::Trees if trees => "tree",
            Class::Graphs | Class::Trees => "connected graph",
            Class::Paths(_) if trees => "tree of the class",
            Class::Paths(_) => "connected graph of the class",
        };
        (size > 1).then(|| format!("no {kind} of up to {size} nodes"))
    }
}

/// A goal that speaks of every node counts on connected networks only.
fn goals_on(target: &Target, topology: &Topology) -> Target {
    let goals = target.goals.iter().filter(|goal| !goal.is_total() || topology.is_connected());
    Target { goals: goals.cloned().collect() }
}
