//! Writes down why no target can be covered, in a form that needs no search to confirm.
//!
//! A search that has ended knows of many markings that they cannot be covered. Starting from the
//! targets, only those are kept that a step into a kept one could come from. This is done on the
//! system as it was given, so the checker does not have to trust the reduction.

use fixedbitset::FixedBitSet;

use super::effort::Effort;
use super::system::{Arc, Bag, Lists, System};
use super::trie::Trie;
use super::weights::Weights;
use crate::budget::{Lease, Stop};

/// A barrier with more entries than this is not written out.
const MOST_ENTRIES: usize = 1_000_000;
/// More pairs than this are not listed: the whole table of them is smaller, and quicker to confirm.
const FEW_PAIRS: usize = if cfg!(test) { 3 } else { 60 };

/// A marking is *ruled out* if it is above one of `bags`, or outweighs the initial marking under
/// one of `weights`, or has two tokens that `table` does not have together.
/// The targets are, and the initial marking is not. No transition leads from a
/// marking that is not ruled out to one that is.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Barrier {
    pub(crate) weights: Vec<Vec<(u32, u32)>>,
    pub(crate) bags: Vec<Vec<(u32, u32)>>,
    pub(crate) table: Option<Table>,
}

/// For each of some places, those of them, by position, that can have a token while it has another.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) places: Vec<u32>,
    pub(crate) together: Vec<FixedBitSet>,
}

/// Why no reachable marking is above some bag.
pub(super) enum Reason {
    /// None is above this part of it.
    Part(Vec<(u32, u32)>),
    /// A part of two tokens, which the refuter's table does not have together.
    Pair(Vec<(u32, u32)>),
    /// It is too heavy under these weights.
    Weights(Vec<(u32, u32)>),
}

/// A search that has found no run.
pub(super) trait Refuter {
    /// There is a reason for each target, and for each marking that leads in one step above a `Part`.
    fn reason(&mut self, bag: &Bag, work: &mut usize) -> Option<Reason>;

    /// There is a table if some reason is a `Pair`.
    fn table(&self) -> Option<Table> {
        None
    }
}

pub(super) fn build<'a>(
    net: &'a System,
    refuter: &'a mut dyn Refuter,
    effort: Effort<'a>,
) -> Result<Barrier, Stop> {
    let mut builder = Builder {
        net,
        refuter,
        effort,
        bags: Lists::default(),
        known: Trie::new(net.places()),
        weights: Weights::new(net, effort),
        pairs: Vec::new(),
        table: None,
        is_dead: vec![None; net.transitions.len()],
        memory: effort.meter.lease(),
    };
    builder.close()?;
    // A bag that was kept early may lie above a later one.
    let Builder { bags, mut known, mut weights, pairs, table, .. } = builder;
    let listed = bags.iter().filter(|entry| table.is_none() || !pairs.contains(&entry.0));
    let needed = listed.map(|entry| entry.1).filter(|bag| {
        known.find_below(bag, true, &mut 0).is_none() && weights.refuter(bag, &mut 0).is_none()
    });
    let bags = needed.map(<[_]>::to_vec).collect();
    Ok(Barrier {
        weights: weights.all().iter().map(|entry| entry.1.to_vec()).collect(),
        bags,
        table,
    })
}

struct Builder<'a> {
    net: &'a System,
    refuter: &'a mut dyn Refuter,
    effort: Effort<'a>,
    bags: Lists<(u32, u32)>,
    known: Trie,
    weights: Weights<'a>,
    /// The numbers of the bags that are pairs, until the table stands for them.
    pairs: Vec<u32>,
    table: Option<Table>,
    /// For each transition that has come up, whether what it takes is ruled out.
    is_dead: Vec<Option<bool>>,
    memory: Lease<'a>,
}

impl Builder<'_> {
    fn close(&mut self) -> Result<(), Stop> {
        let net = self.net;
        let givers = net.by_place(|arc| arc.effect() > 0);
        net.targets.iter().try_for_each(|(_, target)| self.must_rule_out(target))?;
        let (mut bags, mut weights, mut before) = (0, 0, Vec::new());
        loop {
            if self.table.is_none() && self.pairs.len() > FEW_PAIRS {
                let table = self.refuter.table().ok_or_else(lost)?;
                self.rest_on(&table, &givers)?;
                self.table = Some(table);
            } else if weights < self.weights.all().len() as u32 {
                for transition in self.weights.raisers(weights, &givers) {
                    self.is_dead(transition)?.then_some(()).ok_or_else(lost)?;
                }
                self.effort.tick(net.size() / 12)?;
                weights += 1;
            } else if bags < self.bags.len() as u32 {
                let bag = self.bags.get(bags).to_vec();
                bags += 1;
                if self.known.find_below(&bag, true, &mut 0).is_some() {
                    continue;
                }
                for &(place, count) in &bag {
                    for &(transition, arc) in &givers[place as usize] {
                        if arc.take < count && !self.is_dead(transition)? {
                            let visit = |bag: &Bag| self.must_rule_out(bag).map(|()| None::<()>);
                            net.undo(transition, &bag, &mut before, visit)?;
                        }
                    }
                }
            } else {
                return Ok(());
            }
        }
    }

    /// Rules out what the table takes for granted: some transitions, and tokens in some places.
    fn rest_on(&mut self, table: &Table, givers: &[Vec<(u32, Arc)>]) -> Result<(), Stop> {
        self.memory.grow(table.places.len() * (64 + table.places.len() / 2))?;
        for &(transition, _) in table.places.iter().flat_map(|&place| &givers[place as usize]) {
            if !self.is_dead(transition)? {
                for transfer in self.net.transfers.get(transition) {
                    if table.places.binary_search(&transfer.from).is_err() {
                        self.must_rule_out(&[(transfer.from, 1)])?;
                    }
                }
            }
        }
        Ok(())
    }

    fn is_dead(&mut self, transition: u32) -> Result<bool, Stop> {
        if self.is_dead[transition as usize].is_none() {
            let arcs = self.net.transitions.get(transition).iter().filter(|arc| arc.take > 0);
            let taken: Vec<_> = arcs.map(|arc| (arc.place, arc.take)).collect();
            self.is_dead[transition as usize] = Some(self.rule_out(&taken)?);
        }
        Ok(self.is_dead[transition as usize] == Some(true))
    }

    fn must_rule_out(&mut self, bag: &Bag) -> Result<(), Stop> {
        self.rule_out(bag)?.then_some(()).ok_or_else(lost)
    }

    /// Whether `bag` is ruled out, once the refuter's reason has been added.
    fn rule_out(&mut self, bag: &Bag) -> Result<bool, Stop> {
        let mut work = 12;
        if self.known.find_below(bag, false, &mut work).is_none()
            && self.weights.refuter(bag, &mut work).is_none()
        {
            match self.refuter.reason(bag, &mut work) {
                None => return Ok(false),
                Some(Reason::Weights(weights)) => self.weights.keep(&weights)?,
                Some(Reason::Pair(_)) if self.pairs.len() > FEW_PAIRS => {}
                Some(ref reason @ (Reason::Part(ref part) | Reason::Pair(ref part))) => {
                    self.pairs.extend(
                        matches!(reason, Reason::Pair(_)).then_some(self.bags.len() as u32),
                    );
                    self.memory.grow(100 * (1 + part.len()))?;
                    self.known.insert(part);
                    self.bags.push(part.iter().copied());
                }
            }
        }
        self.effort.tick(work / 6)?;
        if self.bags.total() > MOST_ENTRIES { Err(Stop::Size) } else { Ok(true) }
    }
}

fn lost() -> Stop {
    debug_assert!(false, "a search that has ended has a reason for all that it did not reach");
    Stop::Exhausted
}
