//! Diagrams in the form that a proof has them, if they are small enough to be checked soon.

use hashbrown::HashMap;

use super::Reachable;
use super::diagrams::Diagram;
use crate::budget::Stop;
use crate::check::{self, Levels, Ranking};
use crate::model::{Node, State, Topology};
use crate::solve::methods::fixed::order;

/// More would not fit a certificate.
pub(super) const MOST_ARCS: usize = 500_000;

pub(super) fn arcs_of(levels: &Levels) -> usize {
    levels.iter().flatten().map(Vec::len).sum()
}

/// The size of a proof, with its rankings.
pub(in crate::solve::methods) fn arcs(diagram: &check::Diagram) -> usize {
    let rankings = diagram.rankings.iter().map(|ranking| &ranking.levels);
    rankings.chain([&diagram.levels]).map(arcs_of).sum()
}

/// The diagram of a network on which the roles cannot be placed.
pub(in crate::solve::methods::fixed) fn empty(size: usize) -> check::Diagram {
    check::Diagram { order: (0..size).collect(), levels: no_paths(size), rankings: Vec::new() }
}

fn no_paths(size: usize) -> Levels {
    let mut levels = vec![Vec::new(); size];
    levels[0].push(Vec::new());
    levels
}

/// The diagram in which each node has any of its `states`.
pub(in crate::solve::methods::fixed) fn product(
    topology: &Topology,
    states: Vec<Vec<State>>,
) -> Option<check::Diagram> {
    let order: Vec<usize> = order::levels(topology).iter().map(|node| node.index()).collect();
    let level = |&node: &usize| vec![states[node].iter().map(|&state| (state, 0)).collect()];
    let levels = order.iter().map(level).collect();
    let diagram = check::Diagram { order, levels, rankings: Vec::new() };
    is_quick_to_check(topology, &diagram).then_some(diagram)
}

impl Reachable<'_> {
    /// Once all levels are done, every reachable configuration.
    pub(in crate::solve::methods::fixed) fn proof(
        &self,
        rankings: Vec<Ranking>,
    ) -> Result<Option<check::Diagram>, Stop> {
        let layers = self.diagrams.layers(self.all())?;
        let arcs = layers.iter().flatten().map(|&diagram| self.diagrams.branches(diagram).len());
        if arcs.sum::<usize>() > MOST_ARCS {
            return Ok(None);
        }
        let level = |pair: &[Vec<Diagram>]| {
            let arc = |&[state, below]: &[u32; 2]| {
                (State(state), pair[1].partition_point(|&d| d < below))
            };
            pair[0].iter().map(|&d| self.diagrams.branches(d).iter().map(arc).collect()).collect()
        };
        let order = self.levels.iter().rev().map(|level| level.node.index()).collect();
        let diagram =
            check::Diagram { order, levels: layers.windows(2).map(level).collect(), rankings };
        Ok(is_quick_to_check(&self.network.topology, &diagram).then_some(diagram))
    }

    /// One diagram for `sets`, each of which is part of the next. A configuration's path ends at the
    /// number of the first set that has it. `None` if that takes more than `most` arcs.
    pub(super) fn ranked(&self, sets: &[Diagram], mut most: usize) -> Result<Option<Levels>, Stop> {
        if sets.is_empty() {
            return Ok(Some(no_paths(self.levels.len())));
        }
        // A vertex is what is left of each set, with its rank. Of equal rests the first is enough.
        let mut vertices: Vec<Vec<(usize, Diagram)>> =
            vec![sets.iter().copied().enumerate().collect()];
        let (mut levels, mut memory) = (Levels::new(), self.meter.lease());
        for above in (1..=self.levels.len()).rev() {
            let (mut numbers, mut level) = (HashMap::new(), Vec::new());
            for rests in std::mem::take(&mut vertices) {
                let branches = self.diagrams.branches(rests[rests.len() - 1].1);
                self.meter.tick(branches.len() * (4 + rests.len()))?;
                memory.grow(branches.len() * (64 + 32 * rests.len()))?;
                let Some(left) = most.checked_sub(branches.len()) else { return Ok(None) };
                most = left;
                let arcs = branches.iter().map(|&[state, _]| {
                    let follow = |&(rank, rest)| Some((rank, self.diagrams.branch(rest, state)?));
                    let mut below: Vec<(usize, Diagram)> =
                        rests.iter().filter_map(follow).collect();
                    below.dedup_by_key(|entry| entry.1);
                    if above == 1 {
                        return (State(state), below[0].0);
                    }
                    let number = numbers.entry(below).or_insert_with_key(|below| {
                        vertices.push(below.clone());
                        vertices.len() - 1
                    });
                    (State(state), *number)
                });
                level.push(arcs.collect());
            }
            levels.push(level);
        }
        Ok(Some(levels))
    }
}

/// The checker reads each node's steps through all levels between its neighbours, and the whole of a
/// ranking a few times for each helpful node.
fn is_quick_to_check(topology: &Topology, diagram: &check::Diagram) -> bool {
    const MOST_READINGS: u64 = 5_000_000;
    let for_steps = |levels: &Levels| {
        let (mut places, mut arcs) = (vec![(0, 0); topology.size()], 0);
        for (&node, level) in diagram.order.iter().zip(levels) {
            let above = arcs;
            arcs += level.iter().map(Vec::len).sum::<usize>() as u64;
            places[node] = (above, arcs);
        }
        let span = |node: Node| {
            let near = topology.neighbours(node).iter().map(|near| places[near.index()]);
            let (top, end) = near.fold(places[node.index()], |a, b| (a.0.min(b.0), a.1.max(b.1)));
            end - top
        };
        topology.nodes().map(span).sum::<u64>()
    };
    let for_ranking = |Ranking { levels, helpful, .. }: &Ranking| {
        let nodes = helpful.len().min(topology.size()) as u64;
        for_steps(levels) + nodes * arcs_of(levels) as u64 + arcs_of(&diagram.levels) as u64
    };
    for_steps(&diagram.levels) + diagram.rankings.iter().map(for_ranking).sum::<u64>()
        <= MOST_READINGS
}
