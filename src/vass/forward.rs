//! Forward search in the manner of Karp and Miller.
//!
//! A marking above one of its ancestors has `MANY` tokens wherever it has more, since the steps
//! between them can be repeated. That does not hold across a transfer, so with transfers the search
//! may not end. A marking below a known one is dropped, and nothing known is ever taken back, so an
//! empty queue is a proof. Best at finding runs.

use super::above::Above;
use super::agenda::Agenda;
use super::barrier::{Reason, Refuter};
use super::effort::Effort;
use super::rewind::{Rewind, unless_long};
use super::system::{Bag, Finding, Firing, MANY, System, as_bag, bytes, holds};
use crate::budget::{Lease, Stop};

#[derive(Clone, Copy)]
struct Node {
    /// The root is its own parent.
    parent: u32,
    transition: u32,
    /// One bit for each marked place, modulo 64.
    sketch: u64,
}

/// The steps from `ancestor` to `node` add to `place`, which had `count` tokens after one round.
struct Pump {
    node: u32,
    ancestor: u32,
    place: u32,
    count: u32,
}

pub(super) struct Forward<'a> {
    net: &'a System,
    effort: Effort<'a>,
    most_steps: usize,
    /// Each transition, under the one of the places it takes from that has the fewest takers.
    /// The last list has those that take nothing.
    watchers: Vec<Vec<u32>>,
    markings: Above,
    nodes: Vec<Node>,
    pumps: Vec<Pump>,
    agenda: Agenda,
    /// The marking at hand, by place; all 0 between uses.
    counts: Vec<u32>,
    memory: Lease<'a>,
}

impl<'a> Forward<'a> {
    pub(super) fn new(net: &'a System, most_steps: usize, effort: Effort<'a>) -> Self {
        let takers = net.by_place(|arc| arc.take > 0);
        let mut watchers = vec![Vec::new(); net.places() + 1];
        for (transition, arcs) in net.transitions.iter() {
            let places = arcs.iter().filter(|arc| arc.take > 0).map(|arc| arc.place as usize);
            let rarest = places.min_by_key(|&place| takers[place].len());
            watchers[rarest.unwrap_or(net.places())].push(transition);
        }
        Self {
            net,
            effort,
            most_steps,
            watchers,
            markings: Above::new(net.places()),
            nodes: Vec::new(),
            pumps: Vec::new(),
            agenda: Agenda::default(),
            counts: vec![0; net.places()],
            memory: effort.meter.lease(),
        }
    }

    fn spread(&mut self, bag: &Bag) {
        bag.iter().for_each(|&(place, count)| self.counts[place as usize] = count);
    }

    fn wipe(&mut self, bag: &Bag) {
        bag.iter().for_each(|&(place, _)| self.counts[place as usize] = 0);
    }

    /// `node`, its parent, and so on up to the root.
    fn lineage(nodes: &[Node], node: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(node), |&node| (node > 0).then(|| nodes[node as usize].parent))
    }

    /// Adds the marking `bag`, pumped as far as its ancestors allow. Returns a target below it.
    fn add(&mut self, bag: &mut Bag, parent: u32, transition: u32) -> Result<Option<u32>, Stop> {
        let node = self.nodes.len() as u32;
        let sketch = bag.iter().fold(0, |bits, entry| bits | 1 << (entry.0 % 64));
        self.nodes.push(Node { parent, transition, sketch });
        self.spread(bag);
        let mut work = 40 + 8 * bag.len() + self.net.targets.total();
        let mut step = transition;
        for ancestor in Self::lineage(&self.nodes, node).skip(1) {
            work += 2;
            if self.net.transfers.total() > 0 && !self.net.transfers.get(step).is_empty() {
                break;
            }
            step = self.nodes[ancestor as usize].transition;
            if self.nodes[ancestor as usize].sketch & !sketch != 0 {
                continue;
            }
            let earlier = self.markings.members.get(ancestor);
            work += earlier.len() / 2;
            if holds(&self.counts, earlier) {
                work += bag.len();
                let mut earlier = earlier.iter().peekable();
                for (place, count) in bag.iter_mut() {
                    let before = earlier.next_if(|entry| entry.0 == *place).map_or(0, |e| e.1);
                    if before < *count && *count != MANY {
                        self.pumps.push(Pump { node, ancestor, place: *place, count: *count });
                        (*count, self.counts[*place as usize]) = (MANY, MANY);
                    }
                }
            }
        }
        let target = self.net.targets.iter().find(|target| holds(&self.counts, target.1));
        self.wipe(bag);
        self.markings.insert(bag);
        let many = bag.iter().filter(|entry| entry.1 == MANY).count() as u32;
        let total = bag.iter().map(|entry| entry.1.min(3)).sum::<u32>();
        self.agenda.push([
            (!many, 0),
            (self.markings.commonness(bag).checked_ilog2().unwrap_or(0), !total),
        ]);
        self.memory.set(
            self.markings.bytes() + self.agenda.bytes() + bytes(&self.nodes) + bytes(&self.pumps),
        )?;
        self.effort.tick(work / 8)?;
        Ok(target.map(|target| target.0))
    }

    fn expand(&mut self, node: u32) -> Result<Option<u32>, Stop> {
        let (bag, mut work) = (self.markings.members.get(node).to_vec(), 30);
        let mut enabled = Vec::new();
        if self.markings.find(&bag, node as usize + 1, &mut work).is_none() {
            self.spread(&bag);
            let lists = bag.iter().map(|entry| entry.0 as usize).chain([self.net.places()]);
            for &transition in lists.flat_map(|list| &self.watchers[list]) {
                let arcs = self.net.transitions.get(transition);
                let count = |place: u32| self.counts[place as usize];
                work += 4;
                if arcs.iter().all(|arc| arc.take <= count(arc.place))
                    && self
                        .net
                        .arcs_and_inflows(transition)
                        .any(|arc| arc.effect() > 0 && count(arc.place) != MANY)
                {
                    enabled.push(transition);
                }
            }
            self.wipe(&bag);
        }
        self.effort.tick(work / 8)?;
        let mut after = Vec::new();
        for transition in enabled {
            self.net.fire(transition, &bag, &mut after)?;
            let mut work = 16;
            let known = self.markings.find(&after, 0, &mut work).is_some();
            self.effort.tick(work / 8)?;
            if !known && let Some(target) = self.add(&mut after, node, transition)? {
                return Ok(Some(target));
            }
        }
        Ok(None)
    }

    /// A known marking that is above `bag`.
    pub(super) fn find(&mut self, bag: &Bag, work: &mut usize) -> Option<u32> {
        self.markings.find(bag, 0, work)
    }

    /// The run to the marking `last` and then along `rest`.
    pub(super) fn run(&self, last: u32, rest: &Firing) -> Result<Finding, Stop> {
        unless_long(self.rewind(last, rest)).map(Finding::Covered)
    }

    /// Each pump is repeated as often as what follows it needs.
    fn rewind(&self, last: u32, rest: &Firing) -> Result<Firing, Stop> {
        let mut rewind = Rewind::new(self.net, rest.target, self.most_steps, self.effort);
        rewind.undo_from(self.markings.members.get(last), &rest.transitions)?;
        let transition = |node: u32| self.nodes[node as usize].transition;
        for node in Self::lineage(&self.nodes, last).take_while(|&node| node > 0) {
            let own = &self.pumps[self.pumps.partition_point(|pump| pump.node < node)..];
            for pump in own[..own.partition_point(|pump| pump.node == node)].iter().rev() {
                while rewind.needs_more(pump.place, pump.count) {
                    let round =
                        Self::lineage(&self.nodes, node).take_while(|&n| n != pump.ancestor);
                    round.map(transition).try_for_each(|transition| rewind.undo(transition))?;
                }
            }
            let before = self.markings.members.get(self.nodes[node as usize].parent);
            rewind.undo_from(before, &[transition(node)])?;
        }
        Ok(rewind.finish().firing)
    }

    /// Does a little work. `None` means that there is more to do.
    pub(super) fn step(&mut self) -> Result<Option<Finding>, Stop> {
        let target = if self.nodes.is_empty() {
            self.add(&mut as_bag(&self.net.initial), 0, 0)?
        } else if let Some(node) = self.agenda.pop() {
            self.expand(node)?
        } else {
            return Ok(Some(Finding::Uncoverable));
        };
        let run = |target| {
            self.run(self.nodes.len() as u32 - 1, &Firing { transitions: Vec::new(), target })
        };
        target.map(run).transpose()
    }
}

impl Refuter for Forward<'_> {
    /// A least part of `bag` that no marking is above.
    fn reason(&mut self, bag: &Bag, work: &mut usize) -> Option<Reason> {
        let mut is_reached = |bag: &Bag| self.markings.find(bag, 0, work).is_some();
        if is_reached(bag) {
            return None;
        }
        let mut part = bag.to_vec();
        for index in (0..part.len()).rev() {
            let (place, mut enough) = part.remove(index);
            if is_reached(&part) {
                part.insert(index, (place, enough));
                let mut too_few = 0_u32;
                while too_few + 1 < enough {
                    part[index].1 = too_few.midpoint(enough);
                    *(if is_reached(&part) { &mut too_few } else { &mut enough }) = part[index].1;
                }
                part[index].1 = enough;
            }
        }
        Some(Reason::Part(part))
    }
}
