//! The rule `diagram`: a set of configurations of one network that holds the start and that no step
//! leaves. It takes every protocol and every goal.
//!
//! It refutes a goal about reaching if none of its configurations meets it. For `forever` and
//! `endless` it also needs `rankings`, which show that no fair run stays among its configurations.

mod goals;
mod networks;
mod rankings;
mod reader;
mod steps;

use hashbrown::HashSet;
pub(crate) use networks::Networks;
pub(crate) use rankings::Ranking;
use reader::{Reader, below};

use super::{Claim, Flaw, require};
use crate::budget::{Meter, Stop};
use crate::model::{Scope, Shape, State, Topology, When};

/// Each vertex of a level lists states, each with a vertex of the next level. Paths begin at vertex
/// 0, and end at a number below the last level.
pub(crate) type Levels = Vec<Vec<Vec<(State, usize)>>>;

/// A configuration is in the set if its states, read in `order`, lead through all the levels to 0.
#[derive(Clone, Debug)]
pub(crate) struct Diagram {
    pub(crate) order: Vec<usize>,
    pub(crate) levels: Levels,
    pub(crate) rankings: Vec<Ranking>,
}

fn is_order(nodes: &[usize], size: usize) -> bool {
    nodes.len() == size && nodes.iter().filter(|&&v| v < size).collect::<HashSet<_>>().len() == size
}

impl Diagram {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let (roles, scope) = (claim.protocol.roles(), claim.scope);
        let size = roles.counted_nodes().count();
        let shape = match *scope {
            Scope::Network(ref topology, ref pins) => return self.on(claim, topology, pins, meter),
            Scope::Shape(shape) => Some(shape),
            Scope::Class(class) if roles.free().next().is_none() => Shape::of(class, size),
            Scope::Class(_) | Scope::SmallGraphs(_) => None,
        };
        if matches!((scope, shape), (Scope::Class(_), Some(Shape::Ring(..3)))) {
            return Ok(vec![true; claim.target.goals.len()]);
        }
        let wrong = || Flaw::Wrong(format!("it is about one network, and says nothing of {scope}"));
        let topology = shape.ok_or_else(wrong)?.topology();
        self.on(claim, &topology, &vec![None; topology.size()], meter)
    }

    fn on(
        &self,
        claim: &Claim,
        topology: &Topology,
        pins: &[Option<State>],
        meter: &Meter,
    ) -> Result<Vec<bool>, Flaw> {
        let (size, levels) = (topology.size(), &self.levels);
        require!(is_order(&self.order, size), "a diagram must have each node of its network once");
        let reader = Reader::new(claim.protocol, topology, &self.order, meter);
        reader.check_form(levels, 1)?;
        require!(self.holds_starts(&reader, pins)?, "an initial configuration is missing");
        let steps = reader.steps(levels, topology.nodes())?;
        require!(!steps.contains(&(0, None)), "a step leads out of the diagram");
        for ranking in &self.rankings {
            ranking.check(&reader, levels)?;
        }

        let goals = &claim.target.goals;
        let mut stuck = Levels::new();
        if goals.iter().any(|goal| matches!(goal.when, When::Stuck | When::Forever)) {
            stuck = reader.where_blocked(levels, topology.nodes())?;
        }
        let refutes = |goal| {
            let is_absent = |levels| reader.shows(levels, goal).map(|is_shown| !is_shown);
            let has_no_loop = || rankings::exclude(&self.rankings, &reader, goal);
            Ok(match goal.when {
                When::Sometime => is_absent(levels)?,
                When::Stuck => is_absent(&stuck)?,
                When::Forever => is_absent(levels)? || is_absent(&stuck)? && has_no_loop()?,
                When::Endless => is_absent(levels)? || has_no_loop()?,
            })
        };
        goals.iter().map(refutes).collect()
    }

    fn holds_starts(&self, reader: &Reader, pins: &[Option<State>]) -> Result<bool, Stop> {
        let (roles, mut memory) = (reader.protocol.roles(), reader.meter.lease());
        // Each vertex comes with the nodes of counted roles that are still to come.
        let mut reached = HashSet::<_>::from([(Some(0), Vec::from_iter(roles.counted_nodes()))]);
        for (level, &node) in self.levels.iter().zip(&self.order) {
            for (vertex, left) in std::mem::take(&mut reached) {
                for role in roles.states().filter(|&role| pins[node].is_none_or(|pin| pin == role))
                {
                    reader.meter.tick(8 + left.len())?;
                    let (mut left, at) = (left.clone(), left.iter().position(|&q| q == role));
                    if at.map(|at| left.remove(at)).is_some() || roles.free().any(|q| q == role) {
                        reached.insert((below(level, vertex, role), left));
                    }
                }
                memory.set(reached.capacity() * (64 + 4 * left.len()))?;
            }
        }
        Ok(reached.iter().all(|(vertex, left)| vertex.is_some() || !left.is_empty()))
    }
}
