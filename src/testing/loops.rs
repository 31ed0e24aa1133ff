//! Brute force for goals with `forever` and `endless`.

use hashbrown::HashMap;

use super::reachable;
use crate::model::{Goal, Node, Protocol, State, Target, Topology, When, components};

/// Every way to give the goal's places different nodes, linked along its paths.
fn placements(goal: &Goal, topology: &Topology) -> Vec<Vec<Node>> {
    let mut all = vec![Vec::new()];
    for place in goal.paths().flat_map(|path| 0..path.len()) {
        let longer = |used: Vec<Node>| -> Vec<Vec<Node>> {
            let fits = |&node: &Node| {
                !used.contains(&node)
                    && (place == 0 || topology.adjacent(used[used.len() - 1], node))
            };
            topology.nodes().filter(fits).map(|node| [&used[..], &[node]].concat()).collect()
        };
        all = all.into_iter().flat_map(longer).collect();
    }
    all
}

/// Whether some fair run on `topology` meets a goal of `target`, all of whose goals recur.
pub(crate) fn recurs(protocol: &Protocol, target: &Target, topology: &Topology) -> bool {
    let all: Vec<Vec<State>> = reachable(protocol, topology).into_iter().collect();
    let numbers: HashMap<&Vec<State>, usize> = all.iter().zip(0..).collect();
    let steps = |states: &Vec<State>| -> Vec<(Node, usize)> {
        let end = |step: crate::model::Step| {
            let mut next = states.clone();
            protocol.semantics().apply(topology, &mut next, &step).unwrap();
            (step.node, numbers[&next])
        };
        protocol.semantics().successors(topology, states).into_iter().map(end).collect()
    };
    let arcs: Vec<_> = all.iter().map(steps).collect();
    let holds = |goal: &Goal, nodes: Vec<Node>| {
        let shows = |states: &Vec<State>| {
            states.iter().all(|&q| goal.allows(protocol, q))
                && goal
                    .nodes()
                    .zip(&nodes)
                    .all(|(choice, node)| choice.contains(&states[node.index()]))
        };
        let shown: Vec<bool> = all.iter().map(shows).collect();
        let within = |from: usize| {
            arcs[from].iter().map(|arc| arc.1).filter(|&to| shown[from] && shown[to]).collect()
        };
        let component = components::numbers(all.len(), within);
        let mut members: HashMap<usize, Vec<usize>> = HashMap::new();
        (0..all.len())
            .filter(|&at| shown[at])
            .for_each(|at| members.entry(component[at]).or_default().push(at));
        members.values().any(|members| {
            let inside = |at: usize| {
                let component = &component;
                arcs[at].iter().filter(move |arc| component[arc.1] == component[at])
            };
            let is_fair_to = |node| {
                members.iter().any(|&at| {
                    inside(at).any(|arc| arc.0 == node) || arcs[at].iter().all(|arc| arc.0 != node)
                })
            };
            topology.nodes().all(is_fair_to)
                && (goal.when == When::Forever || inside(members[0]).next().is_some())
        })
    };
    target
        .goals
        .iter()
        .any(|goal| placements(goal, topology).into_iter().any(|nodes| holds(goal, nodes)))
}
