//! From a VASS to a Petri net with few places.
//!
//! A control state with one way in and one way out is passed through without a choice, so a chain
//! of them is one transition. The others, the junctions, become places that share one token. A
//! chain that ends in a target becomes a marking to cover. Linear in the size of the VASS.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::barrier::Barrier;
use super::controlled::{Edge, Reachability, Vass};
use super::system::{Arc, Firing, Lists, MANY, System};
use crate::budget::{Lease, Meter, Stop};

/// A barrier of the net whose transitions are the paths from one of `junctions` to the next. Its
/// places are the counters, and then the junctions.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct ControlledBarrier {
    /// The first control state is one of them.
    pub(crate) junctions: Vec<u32>,
    pub(crate) barrier: Barrier,
}

pub(super) struct Contraction<'a> {
    /// Counter `i` is place `i`; the junctions come after the counters.
    pub(super) net: System,
    junctions: Vec<u32>,
    start: u32,
    /// The edges that every run starts with. `net.initial` is the marking after them.
    opening: Vec<u32>,
    /// The edges behind each transition, and behind each target.
    chains: Lists<u32>,
    endings: Lists<u32>,
    _memory: Lease<'a>,
}

impl<'a> Contraction<'a> {
    pub(super) fn new(
        vass: &Vass,
        question: &Reachability,
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let size = vass.edges.len() + vass.controls + vass.counters;
        let mut memory = meter.lease();
        memory.set(size.saturating_mul(System::BYTES_PER_ARC))?;
        meter.tick(size)?;
        let graph = Graph::new(vass, question);
        let mut net = System { initial: vec![0; vass.counters], ..System::default() };
        for &counter in question.unlimited {
            net.initial[counter as usize] = MANY;
        }
        let (start, opening) = graph.open(question.start, &mut net.initial);

        let (mut chains, mut endings) = (Lists::default(), Lists::default());
        let mut sum = Sum { arcs: Vec::new(), slots: vec![None; vass.counters] };
        let mut places = vec![None; vass.controls];
        places[start as usize] = Some(vass.counters as u32);
        net.initial.push(1);
        let (mut junctions, mut pending) = (vec![start], vec![(start, vass.counters as u32)]);
        if graph.is_target[start as usize] {
            pending.clear();
            net.targets.push([]);
            endings.push([]);
        }
        let mut chain = Vec::new();
        while let Some((junction, here)) = pending.pop() {
            for first in graph.leaving(junction) {
                let end = graph.follow(first, start, &mut chain);
                meter.tick(2 * chain.len())?;
                let arcs = sum.of(chain.iter().map(|&edge| vass.edges[edge as usize]));
                arcs.retain(|arc| net.initial[arc.place as usize] != MANY);
                if graph.is_target[end as usize] {
                    let needs = arcs.iter().filter(|arc| arc.take > 0);
                    net.targets.push(needs.map(|arc| (arc.place, arc.take)).chain([(here, 1)]));
                    endings.push(chain.iter().copied());
                    continue;
                }
                let there = *places[end as usize].get_or_insert_with(|| {
                    junctions.push(end);
                    pending.push((end, net.initial.len() as u32));
                    net.initial.push(0);
                    net.initial.len() as u32 - 1
                });
                let control = |place| Arc {
                    place,
                    take: (place == here).into(),
                    give: (place == there).into(),
                };
                arcs.push(control(here.min(there)));
                arcs.extend((here != there).then(|| control(here.max(there))));
                net.transitions.push(arcs.iter().copied());
                net.transfers.push([]);
                chains.push(chain.iter().copied());
            }
        }
        Ok(Self {
            net,
            junctions,
            start: question.start,
            opening,
            chains,
            endings,
            _memory: memory,
        })
    }

    /// The edges behind a run of the net, unless they are more than `most`.
    pub(super) fn lift(&self, run: &Firing, most: usize) -> Option<Vec<u32>> {
        let middle = run.transitions.iter().flat_map(|&transition| self.chains.get(transition));
        let mut edges = self.opening.iter().chain(middle).chain(self.endings.get(run.target));
        let run = edges.by_ref().take(most).copied().collect();
        edges.next().is_none().then_some(run)
    }

    /// Adds the opening to a barrier of the net. The start becomes a place, which is marked only
    /// while nothing else is, and which weighs as much as all that the opening gives.
    pub(super) fn lift_barrier(&self, mut barrier: Barrier) -> Option<ControlledBarrier> {
        let mut junctions = self.junctions.clone();
        if !self.opening.is_empty() {
            let start = self.net.places() as u32;
            let mut others: BTreeSet<u32> = (start - junctions.len() as u32..start).collect();
            others.extend(barrier.bags.iter().flatten().map(|entry| entry.0));
            if let Some(table) = &mut barrier.table {
                table.places.push(start);
                table.together.push(FixedBitSet::new());
                table.together.iter_mut().for_each(|row| row.grow(table.places.len()));
            }
            barrier.bags.extend(others.into_iter().map(|other| vec![(other, 1), (start, 1)]));
            barrier.bags.push(vec![(start, 2)]);
            for weights in &mut barrier.weights {
                let weight = u32::try_from(self.net.initial_weight(weights)?).ok()?;
                weights.extend((weight > 0).then_some((start, weight)));
            }
            junctions.push(self.start);
        }
        Some(ControlledBarrier { junctions, barrier })
    }
}

/// The control states and the edges between them.
struct Graph<'a> {
    edges: &'a [Edge],
    /// Where each state's edges begin, and one entry more.
    firsts: Vec<u32>,
    entering: Vec<u32>,
    is_target: Vec<bool>,
}

impl<'a> Graph<'a> {
    fn new(vass: &'a Vass, question: &Reachability) -> Self {
        debug_assert!(vass.edges.is_sorted_by_key(|edge| edge.from));
        let (mut firsts, mut entering) = (vec![0; vass.controls + 1], vec![0; vass.controls]);
        for edge in &vass.edges {
            firsts[edge.from as usize + 1] += 1;
            entering[edge.to as usize] += 1;
        }
        for control in 0..vass.controls {
            firsts[control + 1] += firsts[control];
        }
        let mut is_target = vec![false; vass.controls];
        for &target in question.targets {
            is_target[target as usize] = true;
        }
        Self { edges: &vass.edges, firsts, entering, is_target }
    }

    fn leaving(&self, control: u32) -> std::ops::Range<u32> {
        self.firsts[control as usize]..self.firsts[control as usize + 1]
    }

    /// The edge that a run must take next, if `control` leaves it no choice.
    fn forced(&self, control: u32) -> Option<u32> {
        let edges = self.leaving(control);
        (edges.len() == 1 && !self.is_target[control as usize]).then_some(edges.start)
    }

    /// Takes forced edges from `control`, up to the first state with a second way in. Returns that
    /// state and the edges.
    fn open(&self, mut control: u32, counts: &mut [u32]) -> (u32, Vec<u32>) {
        let mut taken = Vec::new();
        while self.entering[control as usize] == u32::from(!taken.is_empty())
            && let Some(index) = self.forced(control)
            && let Edge { to, take, give, .. } = self.edges[index as usize]
            && take.is_none_or(|counter| counts[counter as usize] == MANY)
        {
            if let Some(counter) = give {
                counts[counter as usize] = counts[counter as usize].saturating_add(1);
            }
            taken.push(index);
            control = to;
        }
        (control, taken)
    }

    /// Sets `chain` to the edges from `first` to the next junction, and returns that junction.
    fn follow(&self, first: u32, start: u32, chain: &mut Vec<u32>) -> u32 {
        chain.clear();
        let mut edge = first;
        loop {
            chain.push(edge);
            let end = self.edges[edge as usize].to;
            match self.forced(end) {
                Some(next) if self.entering[end as usize] == 1 && end != start => edge = next,
                _ => return end,
            }
        }
    }
}

/// Adds edges up into one transition. A chain has under 2^32 edges, so no count overflows.
struct Sum {
    arcs: Vec<Arc>,
    /// For each counter, its index in `arcs`; all `None` between two sums.
    slots: Vec<Option<usize>>,
}

impl Sum {
    fn of(&mut self, edges: impl Iterator<Item = Edge>) -> &mut Vec<Arc> {
        self.arcs.clear();
        for edge in edges {
            match edge.take.map(|counter| self.arc(counter)) {
                Some(Arc { give: 0, take, .. }) => *take += 1,
                Some(arc) => arc.give -= 1,
                None => {}
            }
            if let Some(counter) = edge.give {
                self.arc(counter).give += 1;
            }
        }
        for arc in &self.arcs {
            self.slots[arc.place as usize] = None;
        }
        self.arcs.retain(|arc| arc.take > 0 || arc.give > 0);
        self.arcs.sort_unstable_by_key(|arc| arc.place);
        &mut self.arcs
    }

    fn arc(&mut self, place: u32) -> &mut Arc {
        let slot = *self.slots[place as usize].get_or_insert_with(|| {
            self.arcs.push(Arc { place, take: 0, give: 0 });
            self.arcs.len() - 1
        });
        &mut self.arcs[slot]
    }
}
