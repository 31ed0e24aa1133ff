//! Random questions of every kind, and their answers by brute force on the reference semantics.

use hashbrown::{HashMap, HashSet};

use super::cases::distances;
use crate::model::{
    Action, Goal, Guard, Node, Protocol, ProtocolBuilder, Quantifier, Reliability, State, Target,
    Test, Topology, When,
};
use crate::testing::{Dice, meets, random_extended, random_goal, random_roles, random_topology};

/// Half of them have deep runs, and the others few states and many cycles.
pub(crate) fn random_general(dice: &mut Dice) -> Protocol {
    let protocol = if dice.chance(50) { random_extended(dice, 4) } else { random_cyclic(dice) };
    if dice.chance(35) {
        protocol.with_roles(random_roles(dice, &protocol, true))
    } else {
        protocol
    }
}

fn random_cyclic(dice: &mut Dice) -> Protocol {
    let mut builder = ProtocolBuilder::default();
    let states: Vec<State> =
        (0..3 + dice.below(2)).map(|q| builder.state(&format!("q{q}"))).collect();
    let messages = ["a", "b"].map(|name| builder.message(name));
    let guards = [0, 40, 70][dice.below(3)];
    for at in 0..states.len() + 1 + dice.below(5) {
        let (from, to) = (states[at % states.len()], states[dice.below(states.len())]);
        let message = messages[dice.below(2)];
        let action = match dice.below(if at == 0 { 5 } else { 10 }) {
            0..=2 => Action::Internal,
            3 | 4 => Action::Broadcast(message),
            5 => Action::Handshake(message),
            6 => Action::Default(Vec::new()),
            _ => Action::Receive(message),
        };
        let mut tests = Vec::new();
        while action.effect().is_some() && tests.len() < 2 && dice.chance(guards >> tests.len()) {
            let quantifier = match dice.below(6) {
                0 | 1 => Quantifier::No,
                2 => Quantifier::All,
                other => Quantifier::AtLeast(other / 2),
            };
            let states = states.iter().copied().filter(|_| dice.chance(45)).collect();
            tests.push(Test { quantifier, states });
        }
        builder.add_guarded(from, action, Guard::new(tests), to);
    }
    let links = if dice.chance(20) { Reliability::Lossy } else { Reliability::Reliable };
    builder.build(states[0]).with_reliability(links)
}

pub(crate) fn random_target(dice: &mut Dice, protocol: &Protocol) -> Target {
    let goal = |dice: &mut Dice| {
        let goal = random_goal(dice, protocol, 3);
        match dice.below(10) {
            0..=3 if !goal.parts.is_empty() || !goal.all.is_empty() => {
                Goal { when: When::Forever, ..goal }
            }
            4 | 5 => Goal { when: When::Endless, ..Goal::default() },
            6 => Goal { when: When::Stuck, ..goal },
            _ => goal,
        }
    };
    let count = 1 + usize::from(dice.chance(20));
    Target { goals: (0..count).map(|_| goal(dice)).collect() }
}

/// Up to four nodes, now and then in two parts, and some with a pin.
pub(crate) fn random_network(
    dice: &mut Dice,
    protocol: &Protocol,
) -> (Topology, Vec<Option<State>>) {
    let size = [1, 2, 3, 3, 3, 4, 4][dice.below(7)];
    let dropped = usize::from(dice.chance(15));
    let topology = Topology::new(size, random_topology(dice, size).edges().skip(dropped));
    let roles: Vec<State> = protocol.roles().states().collect();
    let pin = |node| (node > 0 && dice.chance(15)).then(|| roles[dice.below(roles.len())]);
    (topology, (0..size).map(pin).collect())
}

pub(crate) struct Oracle<'a> {
    protocol: &'a Protocol,
    topology: &'a Topology,
    pub(crate) distances: HashMap<Vec<State>, usize>,
    configurations: Vec<Vec<State>>,
    /// For each configuration, who can move and where that leads.
    steps: Vec<Vec<(Node, usize)>>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(p: &'a Protocol, topology: &'a Topology, pins: &[Option<State>]) -> Self {
        let distances = distances(p, topology, pins);
        let mut configurations: Vec<Vec<State>> = distances.keys().cloned().collect();
        configurations.sort();
        let steps_from = |before: &Vec<State>| {
            let steps = p.semantics().successors(topology, before).into_iter().map(|step| {
                let mut after = before.clone();
                p.semantics().apply(topology, &mut after, &step).unwrap();
                (step.node, configurations.binary_search(&after).unwrap())
            });
            steps.collect()
        };
        let steps = configurations.iter().map(steps_from).collect();
        Self { protocol: p, topology, distances, configurations, steps }
    }

    pub(crate) fn is_met(&self, target: &Target) -> bool {
        self.shortest(target).is_some() || self.has_loop(target)
    }

    /// The length of a shortest finite run that meets `target`.
    pub(crate) fn shortest(&self, target: &Target) -> Option<usize> {
        let finite = target.goals.iter().filter_map(|goal| match goal.when {
            When::Sometime | When::Stuck => Some(goal.clone()),
            When::Forever => Some(Goal { when: When::Stuck, ..goal.clone() }),
            When::Endless => None,
        });
        let ends = finite.flat_map(|goal| {
            let all = self.distances.iter();
            all.filter(move |(states, _)| meets(&goal, self.protocol, self.topology, states))
        });
        ends.map(|(_, &distance)| distance).min()
    }

    pub(crate) fn has_loop(&self, target: &Target) -> bool {
        target.goals.iter().filter(|goal| goal.when.recurs()).any(|goal| {
            self.placements(goal).iter().any(|nodes| {
                let shows = |states: &Vec<State>| {
                    goal.nodes().zip(nodes).all(|(of, node)| of.contains(&states[node.index()]))
                        && goal.all.iter().all(|of| states.iter().all(|q| of.contains(q)))
                };
                self.has_loop_within(&self.configurations.iter().map(shows).collect::<Vec<_>>())
            })
        })
    }

    fn placements(&self, goal: &Goal) -> Vec<Vec<Node>> {
        let mut all = vec![Vec::new()];
        for place in goal.paths().flat_map(|path| 0..path.len()) {
            let longer = |nodes: &Vec<Node>| {
                let fits = |node: &Node| {
                    !nodes.contains(node)
                        && (place == 0 || self.topology.adjacent(nodes[nodes.len() - 1], *node))
                };
                let next = self.topology.nodes().filter(fits);
                next.map(|node| [&nodes[..], &[node]].concat()).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(longer).collect();
        }
        all
    }

    /// Looks at the configurations that each one reaches in a step or more, and that reach it.
    fn has_loop_within(&self, inside: &[bool]) -> bool {
        let reached_from = |first: usize| {
            let (mut reached, mut stack) = (HashSet::new(), vec![first]);
            while let Some(at) = stack.pop() {
                let next = self.steps[at].iter().map(|step| step.1);
                stack.extend(next.filter(|&to| inside[first] && inside[to] && reached.insert(to)));
            }
            reached
        };
        let reached: Vec<HashSet<usize>> = (0..inside.len()).map(reached_from).collect();
        (0..inside.len()).any(|first| {
            let is_member =
                |at: usize| reached[first].contains(&at) && reached[at].contains(&first);
            let is_served = |node: Node, at: usize| {
                let mut own = self.steps[at].iter().filter(|step| step.0 == node).peekable();
                own.peek().is_none() || own.any(|step| is_member(step.1))
            };
            let members = || reached[first].iter().copied().filter(|&at| is_member(at));
            self.topology.nodes().all(|node| members().any(|at| is_served(node, at)))
        })
    }
}
