//! Seeded walks on one network that is too large to search. They can only find a run or a lasso, and
//! what they find need not be short.
//!
//! A walk takes random steps, or the best of a few by the distance of its nodes from the goal's states.
//! Most walks are short, and every so often one is twice as long as any before.
//!
//! A random walk on a large network never returns to a configuration. So to close a loop, the nodes go
//! on to take turns in a fixed order, and each always makes the same choice in the same situation. That
//! must become periodic, and it often does within a few rounds. The model then judges the lasso.

mod walk;

use hashbrown::HashMap;
pub(in crate::solve::methods) use walk::Dice;
use walk::Walk;

use super::goals::{GoalTest, has, may_show, sorted};
use super::network::Network;
use crate::budget::{Meter, Stop};
use crate::model::{Evidence, Goal, Lasso, Node, Protocol, Run, State, Target, Topology};
use crate::solve::methods::distance::Arcs;

pub(in crate::solve) struct Walks<'a> {
    network: Network<'a>,
    meter: &'a Meter<'a>,
    target: Target,
    test: GoalTest<'a>,
    /// The automaton backwards, for distances to a goal's states.
    backwards: Arcs,
    dice: Dice,
    taken: u32,
}

impl<'a> Walks<'a> {
    /// `None` if the roles cannot be placed, or there is no goal.
    pub(in crate::solve) fn new(
        protocol: &'a Protocol,
        target: &Target,
        (topology, pins): (&Topology, &[Option<State>]),
        seed: u64,
        meter: &'a Meter<'a>,
    ) -> Option<Self> {
        Some(Self {
            network: Network::new(protocol, topology, pins).filter(|_| !target.goals.is_empty())?,
            meter,
            target: target.clone(),
            test: GoalTest::new(protocol, target),
            backwards: Arcs::reversed(protocol),
            dice: Dice(seed),
            taken: 0,
        })
    }

    /// Takes one more walk.
    pub(in crate::solve) fn next(&mut self) -> Result<Option<Evidence>, Stop> {
        self.taken += 1;
        let (patience, mut dice) = (1 << self.taken.trailing_zeros().min(12), self.dice.fork());
        let goal = sorted(&self.target.goals[dice.below(self.target.goals.len())]);
        let (topology, distances) = (&self.network.topology, self.distances(&goal)?);
        let most = ((16 + 4 * topology.size()) * patience).min(Run::MOST_STEPS / 2);
        // A walk towards a loop goes on for a while, and then stops as soon as the goal's parts show.
        let least = if goal.when.recurs() { dice.below(most / 2) } else { most };
        let candidates = [1, 1, 4, 16][dice.below(4)];
        let mut walk = Walk::new(&self.network, &mut dice, self.meter)?;
        let mut is_stuck = false;
        loop {
            self.meter.tick(self.test.cost(topology) / 4)?;
            if self.test.is_met(topology, &walk.configuration) {
                return Ok(Some(Evidence::Finite(walk.run)));
            }
            let length = walk.run.steps.len();
            if is_stuck
                || length >= most
                || length >= least && may_show(&goal, topology, &walk.configuration)
            {
                break;
            }
            is_stuck = !walk.take_best_of(candidates, &distances, &mut dice)?;
        }
        if is_stuck || !goal.when.recurs() {
            return Ok(None);
        }
        self.close_loop(walk, &goal, 24 * patience, &mut dice)
    }

    /// For each state, the fewest transitions to one that `goal` wants a node in.
    fn distances(&self, goal: &Goal) -> Result<Vec<u32>, Stop> {
        let protocol = self.network.protocol;
        self.meter.tick(protocol.state_count() + protocol.transitions().len())?;
        let mut wanted: Vec<State> = goal.nodes().flatten().copied().collect();
        if wanted.is_empty() || self.taken.is_multiple_of(3) {
            wanted = protocol.states().filter(|&state| goal.allows(protocol, state)).collect();
        }
        let far = protocol.state_count() as u32;
        Ok(self.backwards.distances(wanted).into_iter().map(|steps| steps.min(far)).collect())
    }

    /// Lets the nodes take turns for at most so many `rounds`, until a configuration comes back. Most
    /// times, the nodes that show `goal` are kept in its states meanwhile.
    fn close_loop(
        &self,
        mut walk: Walk,
        goal: &Goal,
        rounds: usize,
        dice: &mut Dice,
    ) -> Result<Option<Evidence>, Stop> {
        let Network { protocol, ref topology, .. } = self.network;
        let mut memory = self.meter.lease();
        let placement = goal.placement(topology, &walk.configuration).filter(|_| dice.below(4) > 0);
        let held: Vec<_> = placement.iter().flatten().flatten().zip(goal.nodes()).collect();
        let allows = |node: Node, state: State| {
            let own = held.iter().filter(|entry| *entry.0 == node).map(|entry| entry.1);
            placement.is_none() || own.chain(&goal.all).all(|choice| has(choice, state))
        };
        let mut order: Vec<Node> = topology.nodes().collect();
        if dice.below(2) == 0 {
            dice.shuffle(&mut order);
        }
        let (policy, differs_by_node) = (dice.fork().0, dice.below(2) as u64);
        // For each configuration in which a round began, the steps before it.
        let mut seen = HashMap::new();
        while seen.len() < rounds && walk.run.steps.len() + order.len() <= Run::MOST_STEPS {
            memory.grow(64 + 4 * order.len())?;
            if let Some(loop_start) = seen.insert(walk.configuration.clone(), walk.run.steps.len())
            {
                self.meter.tick(8 * walk.run.steps.len())?;
                let evidence = match loop_start == walk.run.steps.len() {
                    true => Evidence::Finite(walk.run),
                    false => Evidence::Lasso(Lasso { run: walk.run, loop_start }),
                };
                return Ok(evidence.meeting(protocol, &self.target).map(|_| evidence));
            }
            for &node in &order {
                let state = walk.configuration[node.index()];
                let situation = (u64::from(node.0) * differs_by_node) << 32 | u64::from(state.0);
                if let Some(step) = walk.choose(node, allows, &mut Dice(policy ^ situation))? {
                    walk.take(step)?;
                }
            }
        }
        Ok(None)
    }
}
