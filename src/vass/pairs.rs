//! Which two tokens can ever be there at once: an over-approximation, as a least fixpoint.
//!
//! It rules out markings that the state equation allows, since that ignores the order of steps. It
//! costs a bit for each pair of places, and some passes over the transitions.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::barrier::Table;
use super::effort::Effort;
use super::system::{Arc, Bag, System, Transfer};
use crate::budget::{Lease, Stop};

pub(super) struct Pairs<'a> {
    net: &'a System,
    /// Symmetric. Row `p` holds `q` if some marking may have a token in `p` and another in `q`.
    rows: Vec<FixedBitSet>,
    marked: FixedBitSet,
    takers: Vec<Vec<(u32, Arc)>>,
    /// The transitions that any change can bear on: those that take nothing, or have transfers.
    restless: Vec<u32>,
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
        let is_restless = |&(transition, arcs): &(u32, &[Arc])| {
            arcs.iter().all(|arc| arc.take == 0) || !net.transfers.get(transition).is_empty()
        };
        let restless: Vec<_> = net.transitions.iter().filter(is_restless).map(|t| t.0).collect();
        Some(Self {
            net,
            rows,
            changed: marked.clone(),
            marked,
            takers: net.by_place(|arc| arc.take > 0),
            pending: restless.iter().copied().collect(),
            restless,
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

    /// One or two tokens of `bag` that are never there at once.
    pub(super) fn obstacle(&self, bag: &Bag) -> Option<Vec<(u32, u32)>> {
        if let Some(entry) = bag.iter().find(|entry| !self.marked[entry.0 as usize]) {
            return Some(vec![(entry.0, 1)]);
        }
        bag.iter().enumerate().find_map(|(index, &(place, count))| {
            let row = &self.rows[place as usize];
            if count > 1 && !row[place as usize] {
                return Some(vec![(place, 2)]);
            }
            let other = bag[index + 1..].iter().find(|other| !row[other.0 as usize])?;
            Some(vec![(place, 1), (other.0, 1)])
        })
    }

    /// The rows of the places that can be marked.
    pub(super) fn table(&self) -> Table {
        let places: Vec<usize> = self.marked.ones().collect();
        let row = |&place: &usize| {
            let bit = |&other: &usize| usize::from(self.rows[place][other]);
            let block =
                |others: &[usize]| others.iter().rev().fold(0, |bits, q| bits << 1 | bit(q));
            let blocks = places.chunks(usize::BITS as usize).map(block);
            FixedBitSet::with_capacity_and_blocks(places.len(), blocks)
        };
        let together = places.iter().map(row).collect();
        Table { places: places.iter().map(|&place| place as u32).collect(), together }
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
            if !self.changed.is_clear() {
                let restless = self.restless.iter();
                self.pending.extend(restless.filter(|&&t| !self.is_pending.put(t as usize)));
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
        if !self.net.transfers.get(transition).is_empty() {
            for &Transfer { from, to } in self.net.transfers.get(transition) {
                if let Some(to) = to.filter(|_| bystanders[from as usize]) {
                    let beside = self.moved(transition, &(&self.rows[from as usize] & &bystanders));
                    self.join(to, &beside, effort)?;
                }
            }
            bystanders = self.moved(transition, &bystanders);
        }
        for arc in arcs.iter().filter(|arc| arc.give > 0) {
            // Each given token is together with those given after it, which may be in the same place.
            if arc.give > 1 {
                bystanders.insert(arc.place as usize);
            }
            self.join(arc.place, &bystanders, effort)?;
            bystanders.insert(arc.place as usize);
        }
        Ok(false)
    }

    /// Where `transition` leaves the tokens of `places`.
    fn moved(&self, transition: u32, places: &FixedBitSet) -> FixedBitSet {
        let mut moved = FixedBitSet::with_capacity(places.len());
        let destination = |place: usize| self.net.destination(transition, place as u32);
        moved.extend(places.ones().filter_map(destination).map(|place| place as usize));
        moved
    }

    /// Notes that `place` can have a token while any one of `others` has another.
    fn join(&mut self, place: u32, others: &FixedBitSet, effort: Effort) -> Result<(), Stop> {
        let place = place as usize;
        self.changed.set(place, !self.marked.put(place) || self.changed[place]);
        let mut fresh = Vec::new();
        if !others.is_subset(&self.rows[place]) {
            fresh.extend(others.difference(&self.rows[place]));
        }
        for &other in &fresh {
            self.rows[place].insert(other);
            self.rows[other].insert(place);
            self.changed.extend([place, other]);
        }
        effort.tick(1 + fresh.len() / 4 + self.rows.len() / 1024)
    }
}
