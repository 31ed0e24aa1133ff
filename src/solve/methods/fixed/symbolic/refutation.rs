//! The refutation of a target on one network: the reachable configurations, none of which ends a run
//! that meets a goal, and a ranking for each placement of a goal that recurs.

use std::rc::Rc;

use super::Reachable;
use super::diagrams::{Diagram, EMPTY};
use super::export::{MOST_ARCS, arcs_of};
use super::fairness::Fixpoint;
use super::region::Region;
use crate::budget::{Meter, Stop};
use crate::check::{self, Ranking};
use crate::model::{Goal, State, Target, When};
use crate::solve::methods::fixed::goals::sorted;
use crate::solve::methods::fixed::network::Network;
use crate::solve::methods::fixed::placements::Placements;

pub(in crate::solve::methods::fixed) struct Refutation<'a> {
    reachable: Reachable<'a>,
    /// The target's states, if it asks only for one node in one of them.
    states: Option<Vec<State>>,
    /// Sorted. These have yet to be held against the reachable configurations.
    goals: Vec<Goal>,
    /// The configurations in which no node below some level can move, with that level.
    stuck: Option<(Diagram, usize)>,
    /// The goals whose loops have yet to be ruled out. The last is being worked on.
    recurring: Vec<Placements>,
    fixpoint: Option<Fixpoint>,
    /// `None` if they are not wanted, or have outgrown their `room` in arcs.
    rankings: Option<Vec<Ranking>>,
    room: usize,
}

impl<'a> Refutation<'a> {
    pub(in crate::solve::methods::fixed) fn new(
        network: &Rc<Network<'a>>,
        target: &Target,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let states = target.states();
        Ok(Self {
            reachable: Reachable::new(network, meter)?,
            goals: target.goals.iter().filter(|_| states.is_none()).map(sorted).collect(),
            states,
            stuck: None,
            recurring: Vec::new(),
            fixpoint: None,
            rankings: meter.wants_proof().then(Vec::new),
            room: MOST_ARCS,
        })
    }

    /// Goes on until the target is refuted, and retires if it can be met. Gives `None` for a proof
    /// that is not wanted or too large.
    pub(in crate::solve::methods::fixed) fn resume(
        &mut self,
    ) -> Result<Option<check::Diagram>, Stop> {
        let outcome = self.reachable.resume();
        let is_covered = |state: &State| self.reachable.census().covered[state.index()];
        if self.states.iter().flatten().any(is_covered) {
            return Err(Stop::Exhausted);
        }
        outcome?;
        // A turn that ended in the midst of an operation has left its branches behind.
        self.reachable.diagrams.pending.clear();
        self.refute_finite_runs()?;
        self.refute_loops()?;
        self.rankings.clone().map_or(Ok(None), |rankings| self.reachable.proof(rankings))
    }

    fn refute_finite_runs(&mut self) -> Result<(), Stop> {
        while let Some(goal) = self.goals.last().cloned() {
            let is_covered = |state: &State| self.reachable.census().covered[state.index()];
            if goal.nodes().all(|choice| choice.iter().any(is_covered))
                && self.reachable.shows(self.reachable.all(), &goal)?
            {
                let is_met = match goal.when {
                    When::Sometime => true,
                    When::Stuck | When::Forever => {
                        let stuck = self.stuck()?;
                        self.reachable.shows(stuck, &goal)?
                    }
                    When::Endless => false,
                };
                if is_met {
                    return Err(Stop::Exhausted);
                }
                self.recurring.extend(goal.when.recurs().then(|| Placements::new(&goal)));
            }
            self.goals.pop();
        }
        Ok(())
    }

    /// The reachable configurations in which no node can move.
    fn stuck(&mut self) -> Result<Diagram, Stop> {
        let reachable = &mut self.reachable;
        if self.stuck.is_none() {
            let protocol = reachable.network.protocol;
            let may_rest = protocol.states().filter(|&q| !protocol.semantics().can_always_move(q));
            let region = Region { states: Some(may_rest.collect()), held: Vec::new() };
            self.stuck = Some((reachable.within(reachable.all(), &region)?, 0));
        }
        let (set, level) = self.stuck.as_mut().expect("it was just set");
        while *set != EMPTY && *level < reachable.levels.len() {
            *set = reachable.blocked(*set, *level)?;
            *level += 1;
        }
        Ok(*set)
    }

    fn refute_loops(&mut self) -> Result<(), Stop> {
        let reachable = &mut self.reachable;
        while let Some(placements) = self.recurring.last_mut() {
            let fixpoint = match &mut self.fixpoint {
                Some(fixpoint) => fixpoint,
                none => {
                    let level_of = |node| reachable.levels.iter().position(|it| it.node == node);
                    let held = (placements.held()).map(|(node, states)| {
                        (level_of(node).expect("each has one"), states.to_vec())
                    });
                    let region =
                        Region { held: held.collect(), ..Region::of_all(&placements.goal) };
                    none.insert(Fixpoint::new(reachable, region)?)
                }
            };
            let has_loop = fixpoint.has_loop(reachable)?;
            if has_loop && placements.is_complete() {
                return Err(Stop::Exhausted);
            } else if !has_loop && let Some(rankings) = &mut self.rankings {
                match fixpoint.ranking(reachable, self.room)? {
                    Some(ranking) => {
                        let size = arcs_of(&ranking.levels) + ranking.levels.len();
                        self.room = self.room.saturating_sub(size);
                        rankings.extend((self.room > 0).then_some(ranking));
                    }
                    None => self.room = 0,
                }
                self.rankings.take_if(|_| self.room == 0);
            }
            self.fixpoint = None;
            if !placements.advance(&reachable.network.topology, has_loop) {
                self.recurring.pop();
            }
            reachable.meter.tick(16 + reachable.levels.len())?;
        }
        Ok(())
    }
}
