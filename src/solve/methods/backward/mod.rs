//! Backward search over patterns, for any protocol with any roles, and goals that only name nodes.
//!
//! Unless a guard has `no` or `all`, a larger network can do whatever an induced part of it does. So
//! the configurations that can meet a goal are described by their minimal parts, the *patterns*. With
//! such a guard the patterns stand for too much: a refutation still holds, but a run may be spurious.
//!
//! The search always ends on stars, cliques and bounded paths, though no elementary bound holds on
//! its cost. On other classes it may not end, because each step can depend on one further away.

mod basis;
mod induced;
mod kinds;
mod labels;
mod pattern;
mod plan;
mod predecessors;
mod query;
mod search;
#[cfg(test)]
mod tests;

pub(super) use kinds::Trees;
pub(super) use labels::Labels;
pub(super) use plan::Plan;
pub(super) use query::{Query, Seed};
pub(super) use search::{Backward, Found};

use super::saturation::Saturation;
use crate::budget::{Meter, Stop};
use crate::check::Argument;
use crate::construct::assemble::assemble;
use crate::model::{Class, Goal, Run};
use crate::solve::{Decision, Method, Outcome};

/// Beyond this a horizon saves little, and the search without one can also find a run.
const FARTHEST_HORIZON: u32 = 12;

/// A search on one class, which resumes. Its saturation must hold for that class.
pub(in crate::solve) struct Patterns<'a> {
    goals: &'a [Goal],
    class: Class,
    labels: Labels<'a>,
    search: Option<Backward<'a>>,
    horizon: u32,
}

impl<'a> Patterns<'a> {
    pub(in crate::solve) fn new(
        goals: &'a [Goal],
        class: Class,
        saturation: &'a Saturation<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        Ok(Self { goals, class, labels: Labels::new(saturation, meter)?, search: None, horizon: 1 })
    }

    /// For a plain protocol, a run is on an induced part of a member of the class, and may lack nodes
    /// of counted roles. For any other it is complete and replays, or else the search retires.
    pub(in crate::solve) fn decide(&mut self) -> Result<Decision, Stop> {
        if self.search.is_none() {
            self.search = Some(self.begin()?);
        }
        let found = self.search.as_mut().expect("it has begun").resume(&mut self.labels)?;
        self.decision(found, Method::BackwardSearch)
    }

    /// A refutation that keeps track only of the nodes near the goal's, with a horizon that grows
    /// whenever it proves too short. Past the farthest, the search retires.
    pub(in crate::solve) fn refute(&mut self) -> Result<Decision, Stop> {
        while self.horizon <= FARTHEST_HORIZON {
            if self.search.is_none() {
                self.search = Some(self.begin()?.with_horizon(self.horizon));
            }
            match self.search.as_mut().expect("it has begun").refute(&mut self.labels)? {
                Some(found) => return self.decision(found, Method::BoundedHorizon),
                None => (self.search, self.horizon) = (None, self.horizon + 1),
            }
        }
        Err(Stop::Exhausted)
    }

    fn begin(&self) -> Result<Backward<'a>, Stop> {
        let Labels { protocol, meter, .. } = self.labels;
        meter.tick(protocol.transitions().len())?;
        Ok(Backward::new(Query::new(protocol, self.goals, self.class, meter)?, &self.labels))
    }

    fn decision(&self, found: Found, method: Method) -> Result<Decision, Stop> {
        let (outcome, sets) = match found {
            Found::Plan(plan) => (Outcome::Covered(self.run(plan)?), Vec::new()),
            Found::Patterns(patterns, set) => {
                let invariant = self.labels.saturation.invariant(self.class, patterns);
                (Outcome::Proved(Argument::Invariant(invariant).into()), vec![set])
            }
        };
        Ok(Decision { outcome, method, sets })
    }

    fn run(&self, plan: Plan) -> Result<Run, Stop> {
        let Labels { protocol, meter, .. } = self.labels;
        let run = plan.run(protocol);
        if protocol.is_plain() {
            return Ok(run);
        }
        assemble(protocol, self.class, &run, meter)?.ok_or(Stop::Exhausted)
    }
}
