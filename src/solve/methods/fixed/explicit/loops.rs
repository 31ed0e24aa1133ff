//! A fair lasso in the complete graph of configurations.
//!
//! For each placement of a goal's nodes, the loop must lie in a fair component of the configurations
//! that show it. Holding one more node only splits components, so each placement is searched within
//! the fair components of the one that it extends.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::components::FairComponents;
use super::graph::{Edge, Graph};
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Lasso, Node, Target};
use crate::solve::methods::fixed::goals::has;
use crate::solve::methods::fixed::placements::Placements;

pub(super) struct LoopSearch<'a> {
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// One for each goal that is left. The last is being searched.
    goals: Vec<Placements>,
    /// For each shorter placement that the present one extends, the members of its fair components.
    candidates: Vec<Vec<u32>>,
    components: FairComponents,
    /// `components` is at work on the present placement.
    has_begun: bool,
}

impl<'a> LoopSearch<'a> {
    pub(super) fn new(target: &Target, meter: &'a Meter<'a>) -> Self {
        let recurring = target.goals.iter().rev().filter(|goal| goal.when.recurs());
        Self {
            meter,
            memory: meter.lease(),
            goals: recurring.map(Placements::new).collect(),
            candidates: Vec::new(),
            components: FairComponents::default(),
            has_begun: false,
        }
    }

    /// Goes on until it has a lasso, or knows that there is none.
    pub(super) fn resume(&mut self, graph: &Graph) -> Result<Option<Lasso>, Stop> {
        while let Some(placements) = self.goals.last_mut() {
            if !self.has_begun {
                self.candidates.truncate(placements.depth());
                self.memory.set(graph.len() * (FairComponents::BYTES + 4 * placements.depth()))?;
                let (set, looked_at) = showing(graph, placements, self.candidates.last());
                self.components.begin(graph, set);
                self.has_begun = true;
                self.meter.tick(8 + looked_at / 2)?;
            }
            self.components.resume(graph, self.meter)?;
            let has_loop = !self.components.members.is_empty();
            if has_loop && placements.is_complete() {
                return lasso(graph, &self.components.nearest, self.meter).map(Some);
            }
            self.has_begun = false;
            self.candidates.push(std::mem::take(&mut self.components.members));
            if !placements.advance(graph.topology(), has_loop) {
                self.goals.pop();
            }
        }
        Ok(None)
    }
}

/// The configurations that show the present placement, and how many were looked at. `candidates`
/// show all of it but its last node.
fn showing(
    graph: &Graph,
    placements: &Placements,
    candidates: Option<&Vec<u32>>,
) -> (Vec<u32>, usize) {
    if let Some(((node, states), candidates)) = placements.held().next_back().zip(candidates) {
        let shows = |&number: &u32| has(states, graph.state(number, node));
        return (candidates.iter().copied().filter(shows).collect(), candidates.len());
    }
    let shows = |&number: &u32| {
        let mut all = placements.goal.all.iter();
        all.all(|choice| graph.topology().nodes().all(|v| has(choice, graph.state(number, v))))
    };
    ((0..graph.len() as u32).filter(shows).collect(), graph.len())
}

/// A shortest run to the first configuration of `component`, which is sorted and fair, and a fair
/// loop from there. The loop always heads for the nearest step that serves a node still waiting.
fn lasso(graph: &Graph, component: &[u32], meter: &Meter) -> Result<Lasso, Stop> {
    let can_move = |number: u32, node: Node| {
        graph.edges(number).binary_search_by_key(&node, |edge| edge.mover).is_ok()
    };
    let serves = |edge: Edge, node: Node| edge.mover == node || !can_move(edge.other, node);
    let (entry, mut edges) = (component[0], Vec::<Edge>::new());
    let mut waiting: Vec<Node> = graph.topology().nodes().filter(|&v| can_move(entry, v)).collect();
    let mut here = entry;
    while !waiting.is_empty() || here != entry {
        let is_wanted = |edge: Edge| match waiting[..] {
            [] => edge.other == entry,
            _ => waiting.iter().any(|&node| serves(edge, node)),
        };
        for edge in shortest_path(graph, component, here, is_wanted, meter)? {
            waiting.retain(|&node| !serves(edge, node));
            here = edge.other;
            edges.push(edge);
        }
    }
    let mut run = graph.run_to(entry);
    let loop_start = run.steps.len();
    for edge in edges {
        run.steps.push(graph.step(here, edge));
        here = edge.other;
    }
    Ok(Lasso { run, loop_start })
}

/// The fewest edges within `component` that lead from `from` up to and along one that `is_wanted`.
fn shortest_path(
    graph: &Graph,
    component: &[u32],
    from: u32,
    is_wanted: impl Fn(Edge) -> bool,
    meter: &Meter,
) -> Result<Vec<Edge>, Stop> {
    let mut reached_by: HashMap<u32, (u32, Edge)> = HashMap::new();
    let (mut queue, mut memory) = (VecDeque::from([from]), meter.lease());
    while let Some(mut vertex) = queue.pop_front() {
        meter.tick(2 * graph.edges(vertex).len())?;
        memory.set(reached_by.capacity() * 48)?;
        for &edge in graph.edges(vertex) {
            if component.binary_search(&edge.other).is_err() {
                continue;
            } else if is_wanted(edge) {
                let mut path = vec![edge];
                while vertex != from {
                    let (before, edge) = reached_by[&vertex];
                    path.push(edge);
                    vertex = before;
                }
                path.reverse();
                return Ok(path);
            } else if edge.other != from && !reached_by.contains_key(&edge.other) {
                reached_by.insert(edge.other, (vertex, edge));
                queue.push_back(edge.other);
            }
        }
    }
    unreachable!("a fair component serves every node, and is strongly connected")
}
