//! Exact search on ever larger topologies of a class. The first run that it finds has the fewest
//! nodes. It can say no only where the topologies that count are finitely many.

mod graphs;
#[cfg(test)]
mod tests;

use graphs::{Graphs, Growth};

use super::fixed;
use crate::budget::{Meter, Stop};
use crate::model::{Class, Goal, Protocol, Shape, Target, Topology};
use crate::solve::{Decision, Method, Outcome};

const MOST_NODES: usize = 200;

/// Remembers how far it came, within a topology too, so that it can take turns.
pub(in crate::solve) struct Forward<'a> {
    protocol: &'a Protocol,
    target: Target,
    class: Class,
    meter: &'a Meter<'a>,
    /// Lists the members of a class that has several of one size.
    graphs: Graphs<'a>,
    /// Every topology with fewer nodes has been searched, and `searched` of this size.
    size: usize,
    searched: usize,
    search: Option<Box<dyn FnMut() -> Result<Decision, Stop> + 'a>>,
}

impl<'a> Forward<'a> {
    /// Graphs and bounded paths are searched as trees, unless a role is counted or a goal total.
    pub(in crate::solve) fn new(
        protocol: &'a Protocol,
        target: &Target,
        class: Class,
        meter: &'a Meter<'a>,
    ) -> Self {
        let roles = protocol.roles();
        let totals = target.goals.iter().filter(|goal| goal.is_total()).count();
        let growth = if class == Class::Trees || !roles.has_counts() && totals == 0 {
            Growth::Leaf
        } else if roles.free().next().is_none() && totals < target.goals.len() {
            // No spare node can join the parts of a network.
            Growth::Any
        } else {
            Growth::Linked
        };
        let (target, graphs) = (target.clone(), Graphs::new(class, growth, meter));
        Self { protocol, target, class, meter, graphs, size: 1, searched: 0, search: None }
    }

    /// Searches until it has a verdict, or has tried everything with up to `most` nodes.
    pub(in crate::solve) fn resume(&mut self, most: usize) -> Result<Option<Decision>, Stop> {
        let Self { protocol, meter, .. } = *self;
        let (least, fixed) =
            (protocol.roles().counted_nodes().count(), protocol.roles().free().next().is_none());
        let decided = |outcome| Decision { outcome, method: Method::ForwardSearch, sets: vec![] };
        self.size = self.size.max(least);
        loop {
            if let Some(search) = &mut self.search {
                let decision = search()?;
                if decision.is_covered() {
                    return Ok(Some(decided(decision.outcome)));
                }
                (self.search, self.searched) = (None, self.searched + 1);
            }
            if fixed && self.size > least {
                return Ok(Some(decided(Outcome::Uncoverable(None))));
            }
            let largest = if self.shape().is_some() { MOST_NODES } else { Graphs::MOST_NODES };
            if self.size > most.min(largest) {
                return Ok(None);
            }
            meter.tick(64 + protocol.state_count())?;
            let Some(topology) = self.member()? else {
                (self.size, self.searched) = (self.size + 1, 0);
                continue;
            };
            let mut target = self.target.clone();
            if !topology.is_connected() {
                target.goals.retain(|goal| !Goal::is_total(goal));
            }
            let pins = vec![None; self.size];
            self.search = Some(Box::new(fixed::engine(protocol, &target, &topology, &pins, meter)));
        }
    }

    /// The one member of this size, if the class has no more.
    fn shape(&self) -> Option<Shape> {
        Some(match self.class {
            Class::Lines => Shape::Line(self.size),
            Class::Rings => Shape::Ring(self.size),
            Class::Stars => Shape::Star(self.size),
            Class::Cliques => Shape::Clique(self.size),
            Class::Graphs | Class::Trees | Class::Paths(_) => return None,
        })
    }

    /// The next topology of this size.
    fn member(&mut self) -> Result<Option<Topology>, Stop> {
        Ok(match self.shape() {
            Some(Shape::Ring(..3)) => None,
            Some(shape) => (self.searched == 0).then(|| shape.topology()),
            None => self.graphs.get(self.size, self.searched)?,
        })
    }

    /// What the search has ruled out so far.
    pub(in crate::solve) fn excluded(&self) -> Option<String> {
        let (size, trees) = (self.size - 1, self.graphs.growth == Growth::Leaf);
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
