//! When a configuration meets a target, and with which nodes.

use hashbrown::{HashMap, HashSet};

use super::{Choice, Goal, Node, Protocol, State, Step, Target, Topology, When, matching};

/// The nodes with which a configuration meets a goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Meeting {
    /// The goal's index in its target.
    pub(crate) goal: usize,
    /// The nodes of each of `Goal::paths`.
    pub(crate) paths: Vec<Vec<Node>>,
}

impl Target {
    /// The first goal that a run meets if it ends in `configuration`. On a disconnected network, a goal
    /// about all nodes comes last, because a class does not count that network for it.
    pub(crate) fn meeting(
        &self,
        protocol: &Protocol,
        topology: &Topology,
        configuration: &[State],
    ) -> Option<Meeting> {
        let present: HashSet<State> = configuration.iter().copied().collect();
        let mut met = self.goals.iter().enumerate().filter_map(|(number, goal)| {
            let possible = goal.nodes().all(|choice| choice.iter().any(|q| present.contains(q)))
                && (!goal.is_total() || present.iter().all(|&q| goal.allows(protocol, q)))
                && match goal.when {
                    When::Sometime => true,
                    When::Stuck | When::Forever => {
                        protocol.semantics().is_stuck(topology, configuration)
                    }
                    When::Endless => false,
                };
            let paths = possible.then(|| goal.placement(topology, configuration))?;
            Some(Meeting { goal: number, paths: paths? })
        });
        let is_local = |meeting: &Meeting| !self.goals[meeting.goal].is_total();
        let first = met.next()?;
        if is_local(&first) || topology.is_connected() {
            return Some(first);
        }
        met.find(is_local).or(Some(first))
    }
}

impl Goal {
    /// The nodes of each of its paths, if `configuration` shows all its parts, those with `all`
    /// included. Whether nodes can move is not looked at.
    pub(crate) fn placement(
        &self,
        topology: &Topology,
        configuration: &[State],
    ) -> Option<Vec<Vec<Node>>> {
        let holds_all = |choice: &Choice| configuration.iter().all(|state| choice.contains(state));
        self.all
            .iter()
            .all(holds_all)
            .then(|| Placing::new(self, topology, configuration).complete())?
    }
}

/// Follows a run, and looks for a meeting only after the steps that can bring one about.
pub(crate) struct Watch<'a> {
    protocol: &'a Protocol,
    target: &'a Target,
    /// By state: whether a node that enters it can complete a goal.
    completes: Vec<bool>,
}

impl<'a> Watch<'a> {
    pub(crate) fn new(protocol: &'a Protocol, target: &'a Target) -> Self {
        let stuck =
            target.goals.iter().any(|goal| matches!(goal.when, When::Stuck | When::Forever));
        let mut completes: Vec<bool> =
            protocol.states().map(|q| stuck && !protocol.semantics().can_always_move(q)).collect();
        target.named().into_iter().for_each(|state| completes[state.index()] = true);
        Self { protocol, target, completes }
    }

    /// `configuration` is the one after `step`, and the one before met no goal.
    pub(crate) fn after(
        &self,
        step: &Step,
        topology: &Topology,
        configuration: &[State],
    ) -> Option<Meeting> {
        let worth_a_look = step.changes().any(|(_, to)| self.completes[to.index()]);
        worth_a_look.then(|| self.target.meeting(self.protocol, topology, configuration))?
    }
}

/// A search for a goal's nodes: backtracking for the paths with links, then a matching for the rest.
struct Placing<'a> {
    topology: &'a Topology,
    configuration: &'a [State],
    paths: Vec<&'a [Choice]>,
    placed: Vec<Vec<Node>>,
}

impl<'a> Placing<'a> {
    fn new(goal: &'a Goal, topology: &'a Topology, configuration: &'a [State]) -> Self {
        let paths: Vec<_> = goal.paths().collect();
        Self { topology, configuration, placed: vec![Vec::new(); paths.len()], paths }
    }

    fn complete(mut self) -> Option<Vec<Vec<Node>>> {
        self.extend().then_some(self.placed)
    }

    fn is_used(&self, node: Node) -> bool {
        self.placed.iter().any(|path| path.contains(&node))
    }

    /// Different unused nodes for all places that have none yet, were there no links to mind.
    fn rest(&self) -> Option<Vec<Node>> {
        let paths = self.paths.iter().zip(&self.placed);
        let open: Vec<&Choice> = paths.flat_map(|(path, placed)| &path[placed.len()..]).collect();
        // Nodes in one state are alike here, so a few of each state are enough.
        let mut room: HashMap<State, usize> =
            open.iter().copied().flatten().map(|&state| (state, open.len())).collect();
        let state = |node: Node| self.configuration[node.index()];
        let is_candidate = |&node: &Node| match room.get_mut(&state(node)) {
            Some(room @ 1..) if !self.is_used(node) => {
                *room -= 1;
                true
            }
            _ => false,
        };
        let nodes: Vec<Node> = self.topology.nodes().filter(is_candidate).collect();
        let slots =
            matching::slots(open.len(), nodes.len(), |at, v| open[at].contains(&state(nodes[v])))?;
        Some(slots.into_iter().map(|slot| nodes[slot]).collect())
    }

    fn extend(&mut self) -> bool {
        let unfinished = |&at: &usize| self.placed[at].len() < self.paths[at].len();
        let linked = (0..self.paths.len()).filter(unfinished).find(|&at| self.paths[at].len() > 1);
        let Some(at) = linked else {
            let Some(rest) = self.rest() else { return false };
            let singles = self.placed.iter_mut().filter(|placed| placed.is_empty());
            singles.zip(rest).for_each(|(placed, node)| placed.push(node));
            return true;
        };
        let (topology, choice) = (self.topology, &self.paths[at][self.placed[at].len()]);
        let candidates: Vec<Node> = match self.placed[at].last() {
            Some(&last) => topology.neighbours(last).to_vec(),
            None if self.rest().is_none() => return false,
            // Copies of one path are placed in the order of their first nodes.
            None if at > 0 && self.paths[at - 1] == self.paths[at] => {
                topology.nodes().filter(|&node| node > self.placed[at - 1][0]).collect()
            }
            None => topology.nodes().collect(),
        };
        let mut tried = HashSet::new();
        for node in candidates {
            let state = self.configuration[node.index()];
            // A node with the state and the neighbours of one that failed fails too.
            if choice.contains(&state)
                && !self.is_used(node)
                && tried.insert((state, topology.neighbours(node)))
            {
                self.placed[at].push(node);
                if self.extend() {
                    return true;
                }
                self.placed[at].pop();
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::testing::{for_seeds, meets, random_goal, random_protocol, random_topology};

    #[test]
    fn a_meeting_is_found_just_when_trying_every_placement_finds_one() {
        let met = Cell::new(0);
        for_seeds(4000, |dice| {
            let (p, size) = (random_protocol(dice, 3, None), 2 + dice.below(7));
            let (goal, topology) = (random_goal(dice, &p, 6), random_topology(dice, size));
            let states: Vec<State> = (0..size).map(|_| State::new(dice.below(4))).collect();
            let found = Target::from(goal.clone()).meeting(&p, &topology, &states);
            assert_eq!(found.is_some(), meets(&goal, &p, &topology, &states), "{goal:?}");
            let Some(Meeting { paths, .. }) = found else { return };
            met.update(|count| count + 1);
            let nodes = paths.concat();
            assert_eq!(nodes.iter().collect::<HashSet<_>>().len(), goal.nodes().count());
            assert!(goal.nodes().zip(&nodes).all(|(of, v)| of.contains(&states[v.index()])));
            assert!(paths.iter().flat_map(|p| p.windows(2)).all(|e| topology.adjacent(e[0], e[1])));
        });
        assert!((800..3200).contains(&(met.get() / crate::testing::soak())), "{met:?}");
    }
}
