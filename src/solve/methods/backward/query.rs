//! The input of a backward search: the patterns that it starts from, which are the *seeds*, and the
//! starting states, which say when a pattern is initial.

use std::rc::Rc;

use super::induced::Induced;
use super::kinds::{Cliques, Lines, Trees};
use super::labels::{Label, Labels};
use super::pattern::PatternKind;
use crate::budget::{Meter, Stop};
use crate::model::{Choice, Class, Goal, Node, Protocol, Shape, State, Topology, matching};

/// The most ways in which the nodes of one goal may be linked, where each way needs a seed.
const MOST_SEEDS: usize = 40_000;

/// One way in which a network can hold the nodes of a goal.
pub(in crate::solve::methods) struct Seed {
    pub(super) topology: Topology,
    pub(super) roots: usize,
    pub(super) choices: Vec<Choice>,
}

impl Seed {
    pub(in crate::solve::methods) fn path(path: &[Choice]) -> Self {
        let topology = Shape::Line(path.len()).topology();
        Self { topology, roots: path.len(), choices: path.to_vec() }
    }

    fn shaped(shape: fn(usize) -> Shape, choices: Vec<Choice>) -> Self {
        Self { topology: shape(choices.len()).topology(), roots: 1, choices }
    }
}

pub(in crate::solve::methods) struct Query {
    pub(in crate::solve::methods) kind: Rc<dyn PatternKind>,
    pub(in crate::solve::methods) seeds: Vec<Seed>,
    /// The states that any number of nodes may start in, the preferred ones first: for the nodes
    /// within one link of a root, and for those beyond.
    pub(in crate::solve::methods) free: [Vec<State>; 2],
    /// One state for each node that has a counted role.
    pub(in crate::solve::methods) counted: Vec<State>,
}

impl Query {
    /// For goals without `all` and `stuck`, on exactly `class`.
    pub(super) fn new(
        protocol: &Protocol,
        goals: &[Goal],
        class: Class,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let paths: Option<Vec<Seed>> =
            goals.iter().map(|goal| goal.sole_path().map(Seed::path)).collect();
        let (kind, seeds): (Rc<dyn PatternKind>, _) = match (class, paths) {
            (Class::Trees, Some(paths)) => (Rc::new(Trees::ALL), paths),
            (Class::Lines, Some(paths)) => (Rc::new(Lines), paths),
            (Class::Stars, _) => {
                (Rc::new(Trees::STARS), goals.iter().flat_map(|g| on_stars(protocol, g)).collect())
            }
            (Class::Cliques, _) => {
                let seed =
                    |goal: &Goal| Seed::shaped(Shape::Clique, goal.nodes().cloned().collect());
                (Rc::new(Cliques), goals.iter().map(seed).collect())
            }
            _ => {
                let mut seeds = Vec::new();
                for goal in goals {
                    seeds.append(&mut every_linking(&Induced(class), goal, meter)?);
                }
                (Rc::new(Induced(class)), seeds)
            }
        };
        let roles = protocol.roles();
        let free = [(); 2].map(|()| roles.free().collect());
        Ok(Self { kind, seeds, free, counted: roles.counted_nodes().collect() })
    }

    /// A start for each node, if the roles have one. `far` says which of `free` applies to it.
    pub(super) fn starts(
        &self,
        nodes: impl Iterator<Item = (Label, bool)>,
        labels: &Labels,
    ) -> Option<Vec<State>> {
        let (mut starts, mut bound) = (Vec::new(), Vec::new());
        for (label, far) in nodes {
            let free =
                self.free[usize::from(far)].iter().copied().find(|&q| labels.contains(label, q));
            bound.extend(free.is_none().then_some((starts.len(), label)));
            starts.push(free);
        }
        let fits = |node: usize, seat: usize| labels.contains(bound[node].1, self.counted[seat]);
        let seats = matching::slots(bound.len(), self.counted.len(), fits)?;
        for (&(node, _), seat) in bound.iter().zip(seats) {
            starts[node] = Some(self.counted[seat]);
        }
        starts.into_iter().collect()
    }
}

/// The centre is one of the goal's nodes, or none. Every link has it at one end.
fn on_stars(protocol: &Protocol, goal: &Goal) -> Vec<Seed> {
    let (linked, single): (Vec<_>, Vec<_>) = goal.paths().partition(|path| path.len() > 1);
    let mut nodes: Vec<Choice> = linked.iter().chain(&single).copied().flatten().cloned().collect();
    let centres: Vec<usize> = match linked[..] {
        [] => (0..nodes.len()).filter(|&at| !nodes[..at].contains(&nodes[at])).collect(),
        [[_, _]] => vec![0, 1],
        [[_, _, _]] => vec![1],
        _ => Vec::new(),
    };
    let around = |centre: usize| {
        let mut nodes = nodes.clone();
        nodes[..=centre].rotate_right(1);
        Seed::shaped(Shape::Star, nodes)
    };
    let mut seeds: Vec<Seed> = centres.into_iter().map(around).collect();
    if linked.is_empty() {
        nodes.insert(0, protocol.states().collect());
        seeds.push(Seed::shaped(Shape::Star, nodes));
    }
    seeds
}

/// A goal's own links, with every set of further ones that the class allows.
fn every_linking(kind: &Induced, goal: &Goal, meter: &Meter) -> Result<Vec<Seed>, Stop> {
    let (mut graphs, mut memory) = (vec![Topology::default()], meter.lease());
    for (node, place) in goal.paths().flat_map(|path| 0..path.len()).enumerate() {
        let before = (place > 0).then(|| Node::new(node - 1));
        for graph in std::mem::take(&mut graphs) {
            let sets = kind.neighbourhoods(&graph, before, |_| None, meter)?;
            if graphs.len() + sets.len() > MOST_SEEDS {
                return Err(Stop::Size);
            }
            memory.grow(200 * (node + 1) * sets.len())?;
            graphs.extend(sets.iter().map(|set| graph.grown(set)));
        }
    }
    let seed = |topology: Topology| Seed {
        roots: topology.size(),
        topology,
        choices: goal.nodes().cloned().collect(),
    };
    Ok(graphs.into_iter().map(seed).collect())
}
