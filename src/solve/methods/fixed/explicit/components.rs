//! The strongly connected components that hold a fair loop, within a set of configurations.
//!
//! A component with a step in it holds a fair loop just when each node moves in it, or is unable to
//! move in one of its configurations. This is Tarjan's method with an explicit stack, so that a turn
//! may end at any point.

use super::graph::Graph;
use crate::budget::{Meter, Stop};

const UNSEEN: u32 = 0;
/// Outside the set, or in a component that is finished.
const CLOSED: u32 = u32::MAX;

/// A configuration on the path of the depth-first search.
struct Frame {
    vertex: u32,
    /// Its height on `open`, from 1.
    height: u32,
    /// How many of its edges have been followed.
    followed: u32,
}

#[derive(Default)]
pub(super) struct FairComponents {
    /// For each open configuration, the least height that it is known to reach.
    low: Vec<u32>,
    roots: Vec<u32>,
    path: Vec<Frame>,
    open: Vec<u32>,
    /// The configurations of all fair components found.
    pub(super) members: Vec<u32>,
    /// The fair component that is nearest to the start, with its nearest configuration first.
    pub(super) nearest: Vec<u32>,
}

impl FairComponents {
    /// The most memory that it needs for each configuration of the graph.
    pub(super) const BYTES: usize = 48;

    /// Starts again, within `set`. The search before must have ended.
    pub(super) fn begin(&mut self, graph: &Graph, set: Vec<u32>) {
        self.low.resize(graph.len(), CLOSED);
        set.iter().for_each(|&vertex| self.low[vertex as usize] = UNSEEN);
        self.roots = set;
        self.members.clear();
        self.nearest.clear();
    }

    /// Goes on until every component is found.
    pub(super) fn resume(&mut self, graph: &Graph, meter: &Meter) -> Result<(), Stop> {
        loop {
            let Some(frame) = self.path.last_mut() else {
                match self.roots.pop() {
                    Some(root) if self.low[root as usize] == UNSEEN => self.enter(root),
                    Some(_) => {}
                    None => return Ok(()),
                }
                continue;
            };
            let (vertex, edges) = (frame.vertex as usize, graph.edges(frame.vertex));
            let (mut unseen, before) = (None, frame.followed);
            for edge in &edges[frame.followed as usize..] {
                if self.low[edge.other as usize] == UNSEEN {
                    unseen = Some(edge.other);
                    break;
                }
                self.low[vertex] = self.low[vertex].min(self.low[edge.other as usize]);
                frame.followed += 1;
            }
            let (height, work) = (frame.height, 2 + (frame.followed - before) as usize / 2);
            if let Some(next) = unseen {
                self.enter(next);
            } else {
                self.path.pop();
                if self.low[vertex] == height {
                    self.close(graph, height as usize - 1);
                }
            }
            meter.tick(work)?;
        }
    }

    fn enter(&mut self, vertex: u32) {
        self.open.push(vertex);
        let height = self.open.len() as u32;
        self.low[vertex as usize] = height;
        self.path.push(Frame { vertex, height, followed: 0 });
    }

    /// Finishes the component `open[first..]`.
    fn close(&mut self, graph: &Graph, first: usize) {
        let component = &self.open[first..];
        if self.is_fair(graph, component) {
            self.members.extend(component);
            let least = *component.iter().min().expect("a component has a configuration");
            if self.nearest.first().is_none_or(|&known| least < known) {
                self.nearest = component.to_vec();
                self.nearest.sort_unstable();
            }
        }
        self.open.drain(first..).for_each(|vertex| self.low[vertex as usize] = CLOSED);
    }

    /// An edge from the component that is being finished stays in it unless its end is closed.
    fn is_fair(&self, graph: &Graph, component: &[u32]) -> bool {
        let stays = |other: u32| self.low[other as usize] != CLOSED;
        let first = graph.edges(component[0]);
        if !first.iter().any(|edge| stays(edge.other)) {
            return false;
        }
        // The nodes that can move in each configuration so far, and never do within the component.
        let mut neglected: Vec<_> = first.iter().map(|edge| edge.mover).collect();
        neglected.dedup();
        component.iter().any(|&vertex| {
            let edges = graph.edges(vertex);
            neglected.retain(|&node| {
                let own = &edges[edges.partition_point(|edge| edge.mover < node)..];
                let mut own = own.iter().take_while(|edge| edge.mover == node).peekable();
                own.peek().is_some() && !own.any(|edge| stays(edge.other))
            });
            neglected.is_empty()
        })
    }
}
