//! Backward search: the minimal markings from which a target can be covered, smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::net::{Arc, Bag, Finding, Firing, Lists, Net, add, bytes, combine, holds};
use super::trie::Trie;
use crate::budget::{Lease, Limit, Meter};

#[derive(Clone, Copy)]
enum Origin {
    Target(u32),
    Before { transition: u32, next: u32 },
}

pub(super) struct Backward<'a> {
    net: &'a Net,
    givers: Vec<Vec<(u32, Arc)>>,
    bags: Lists<(u32, u32)>,
    origins: Vec<Origin>,
    known: Trie,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    memory: Lease<'a>,
}

impl<'a> Backward<'a> {
    pub(super) fn run(net: &'a Net, meter: &'a Meter) -> Result<Finding, Limit> {
        let mut this = Self {
            net,
            givers: net.by_place(|arc| arc.effect() > 0),
            bags: Lists::default(),
            origins: Vec::new(),
            known: Trie::new(net.places()),
            queue: BinaryHeap::new(),
            memory: meter.lease(),
        };
        for (target, bag) in net.targets.iter() {
            if let Some(run) = this.offer(bag, Origin::Target(target), meter)? {
                return Ok(Finding::Covered(Some(run)));
            }
        }
        let mut before = Vec::new();
        while let Some(Reverse((tokens, next))) = this.queue.pop() {
            let bag = this.bags.get(next).to_vec();
            if this.known.has_below(&bag, tokens, &mut 0) {
                continue;
            }
            for &(place, count) in &bag {
                for index in 0..this.givers[place as usize].len() {
                    let (transition, arc) = this.givers[place as usize][index];
                    if arc.take >= count {
                        continue;
                    }
                    combine(&bag, net.transitions.get(transition), &mut before, |count, arc| {
                        add(count.saturating_sub(arc.give), arc.take)
                    })?;
                    if let Some(run) =
                        this.offer(&before, Origin::Before { transition, next }, meter)?
                    {
                        return Ok(Finding::Covered(Some(run)));
                    }
                }
            }
        }
        Ok(Finding::Uncoverable)
    }

    fn offer(
        &mut self,
        bag: &Bag,
        mut origin: Origin,
        meter: &Meter,
    ) -> Result<Option<Firing>, Limit> {
        if holds(&self.net.initial, bag) {
            let mut transitions = Vec::new();
            loop {
                match origin {
                    Origin::Target(target) => return Ok(Some(Firing { transitions, target })),
                    Origin::Before { transition, next } => {
                        transitions.push(transition);
                        origin = self.origins[next as usize];
                    }
                }
            }
        }
        let mut work = 8;
        if !self.known.has_below(bag, u64::MAX, &mut work) {
            self.memory.set(self.known.bytes() + self.bags.bytes() + 3 * bytes(&self.origins))?;
            self.known.insert(bag);
            self.queue.push(Reverse((
                bag.iter().map(|entry| u64::from(entry.1)).sum(),
                self.bags.len() as u32,
            )));
            self.bags.push(bag.iter().copied());
            self.origins.push(origin);
        }
        meter.tick(work / 4)?;
        Ok(None)
    }
}
