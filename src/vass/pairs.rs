//! Which two tokens can ever be there at once: an over-approximation, as a least fixpoint.
//!
//! It sees what the state equation cannot, such as a test that comes too late ever to pass. It
//! costs a bit for each pair of places, and some passes over the transitions.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::effort::Effort;
use super::system::{Arc, System};
use crate::budget::{Lease, Stop};

pub(super) struct Pairs<'a> {
    net: &'a System,
    /// Symmetric. Row `p` holds `q` if some marking may have a token in `p` and another in `q`.
    rows: Vec<FixedBitSet>,
    marked: FixedBitSet,
    takers: Vec<Vec<(u32, Arc)>>,
    /// The places whose takers must be looked at again, and the transitions next in line.
    changed: FixedBitSet,
    pending: VecDeque<u32>,
    is_pending: FixedBitSet,
    _memory: Lease<'a>,
}

impl<'a> Pairs<'a> {
    const MOST_PLACES: usize = 1 << 14;

    /// `None` if the table would be too large.
    pub(super) fn new(net: &'a System, effort: Effort<'a>) -> Option<Self> {
        let (places, mut memory) = (net.places(), effort.meter.lease());
        if places > Self::MOST_PLACES || memory.set(places * (places / 8 + 64)).is_err() {
            return None;
        }
        let mut marked = FixedBitSet::with_capacity(places);
        marked.extend((0..places).filter(|&place| net.initial[place] > 0));
        let mut rows = vec![FixedBitSet::with_capacity(places); places];
        for place in marked.ones() {
            rows[place].union_with(&marked);
            rows[place].set(place, net.initial[place] > 1);
        }
        Some(Self {
            net,
            rows,
            changed: marked.clone(),
            marked,
            takers: net.by_place(|arc| arc.take > 0),
            pending: VecDeque::new(),
            is_pending: FixedBitSet::with_capacity(net.transitions.len()),
            _memory: memory,
        })
    }

    /// False if no reachable marking is above `tokens`. Sound once `step` has returned true.
    #[inline]
    pub(super) fn allows(&self, tokens: impl Iterator<Item = (u32, u32)> + Clone) -> bool {
        let mut rest = tokens;
        while let Some((place, count)) = rest.next() {
            let (place, row) = (place as usize, &self.rows[place as usize]);
            let alone = if count > 1 { row[place] } else { self.marked[place] };
            if !alone || rest.clone().any(|(other, _)| !row[other as usize]) {
                return false;
            }
        }
        true
    }

    pub(super) fn may_fire(&self, arcs: &[Arc]) -> bool {
        self.allows(arcs.iter().filter(|arc| arc.take > 0).map(|arc| (arc.place, arc.take)))
    }

    /// Looks at one transition. True once the fixpoint is reached.
    pub(super) fn step(&mut self, effort: Effort) -> Result<bool, Stop> {
        let Some(transition) = self.pending.pop_front() else {
            for place in self.changed.ones() {
                effort.tick(1 + self.takers[place].len() / 8)?;
                let takers = self.takers[place].iter().map(|entry| entry.0);
                self.pending.extend(takers.filter(|&taker| !self.is_pending.put(taker as usize)));
            }
            self.changed.clear();
            return Ok(self.pending.is_empty());
        };
        self.is_pending.remove(transition as usize);
        let arcs = self.net.transitions.get(transition);
        effort.tick(1 + arcs.len().pow(2) / 16)?;
        if !self.may_fire(arcs) {
            return Ok(false);
        }
        let mut bystanders = self.marked.clone();
        for arc in arcs.iter().filter(|arc| arc.take > 0) {
            bystanders.intersect_with(&self.rows[arc.place as usize]);
        }
        let given = arcs.iter().filter(|arc| arc.give > 0);
        let mut fresh = Vec::new();
        for arc in given.clone() {
            let place = arc.place as usize;
            self.changed.set(place, !self.marked.put(place) || self.changed[place]);
            let beside = given.clone().filter(|other| other.place != arc.place || arc.give > 1);
            fresh.extend(beside.map(|other| other.place as usize));
            if !bystanders.is_subset(&self.rows[place]) {
                fresh.extend(bystanders.difference(&self.rows[place]));
            }
            effort.tick(1 + fresh.len() / 4 + self.rows.len() / 1024)?;
            for other in fresh.drain(..) {
                if !self.rows[place].put(other) {
                    self.rows[other].insert(place);
                    self.changed.extend([place, other]);
                }
            }
        }
        Ok(false)
    }
}
