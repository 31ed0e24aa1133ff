//! Drops the parts of a net that cannot change the answer, in linear time.
//!
//! - A place that can be pumped from the start, at no cost to the others, never blocks anything.
//! - A transition that needs a place which nothing marks never fires.
//! - A transition matters only if it adds to a place that a target, or one that matters, needs.
//! - A place that starts with all that is ever asked of it, and never loses a token, blocks nothing.
//!
//! A transfer counts as adding to the place where it ends, and as needing the place where it begins.

use hashbrown::HashSet;
use hashbrown::hash_set::Entry;

use super::barrier::{self, Barrier, Reason, Refuter, Table};
use super::effort::Effort;
use super::rewind::{Covering, Rewind};
use super::system::{Arc, Bag, Firing, MANY, System, Transfer, as_bag};
use crate::budget::{Meter, Stop};

pub(super) struct Reduction {
    /// Has `MANY` tokens only where a transfer can take them away.
    pub(super) net: System,
    /// For each place of the original: its tokens once the pumps have run, whether it may ever have
    /// one, and its number here.
    pumped: Vec<u32>,
    marked: Vec<bool>,
    numbers: Vec<Option<u32>>,
    /// The original of each transition, and of each target.
    transitions: Vec<u32>,
    targets: Vec<u32>,
    /// Each pumped place with its pump. A pump takes only from places earlier in this list.
    pumps: Vec<(u32, u32)>,
}

impl Reduction {
    pub(super) fn new(original: &System, meter: &Meter) -> Result<Self, Stop> {
        let takers = original.by_place(|arc| arc.take > 0);
        let (initial, pumps) = pump(original, &takers);
        meter.tick(original.size())?;
        let (marked, fires) = spread(original, &takers, &initial);
        meter.tick(original.size())?;
        let possible = original
            .targets
            .iter()
            .filter(|(_, bag)| bag.iter().all(|&(place, _)| marked[place as usize]));
        let targets: Vec<u32> = possible.map(|(target, _)| target).collect();
        let (tested, matters) = trace_back(original, &initial, &fires, &targets);
        meter.tick(original.size())?;

        let mut net = System::default();
        let mut numbers = vec![None; original.places()];
        for place in (0..original.places()).filter(|&place| tested[place]) {
            numbers[place] = Some(net.places() as u32);
            net.initial.push(initial[place]);
        }
        for &target in &targets {
            let bag = original.targets.get(target).iter();
            net.targets
                .push(bag.filter_map(|&(place, count)| Some((numbers[place as usize]?, count))));
        }
        let (mut transitions, mut known) = (Vec::new(), HashSet::new());
        for (transition, arcs) in original.transitions.iter().filter(|t| matters[t.0 as usize]) {
            meter.tick(4 + arcs.len())?;
            let renumber = |&arc: &Arc| Some(Arc { place: numbers[arc.place as usize]?, ..arc });
            let arcs: Vec<Arc> = arcs.iter().filter_map(renumber).collect();
            let reroute = |&Transfer { from, to }| Transfer {
                from: numbers[from as usize].expect("the source of a transfer is tested"),
                to: to.and_then(|to| numbers[to as usize]),
            };
            let transfers: Vec<_> =
                original.transfers.get(transition).iter().map(reroute).collect();
            if let Entry::Vacant(new) = known.entry((arcs, transfers)) {
                net.transitions.push(new.get().0.iter().copied());
                net.transfers.push(new.get().1.iter().copied());
                transitions.push(transition);
                new.insert();
            }
        }
        Ok(Self { net, pumped: initial, marked, numbers, transitions, targets, pumps })
    }

    /// A run of the reduced net as one of `original`. `Stop::Size` past `most` steps.
    pub(super) fn lift(
        &self,
        original: &System,
        run: &Firing,
        most: usize,
        effort: Effort,
    ) -> Result<Covering, Stop> {
        let mut rewind = Rewind::new(original, self.targets[run.target as usize], most, effort);
        let steps: Vec<u32> =
            run.transitions.iter().map(|&t| self.transitions[t as usize]).collect();
        rewind.undo_from(&as_bag(&self.pumped), &steps)?;
        for &(place, pump) in self.pumps.iter().rev() {
            while rewind.needs_more(place, original.initial[place as usize]) {
                rewind.undo(pump)?;
            }
        }
        Ok(rewind.finish())
    }

    /// A barrier of `original`, from a search that has refuted the reduced net.
    pub(super) fn barrier(
        &self,
        original: &System,
        search: &mut dyn Refuter,
        effort: Effort,
    ) -> Result<Barrier, Stop> {
        let kept = (0..).zip(&self.numbers).filter_map(|(place, number)| number.and(Some(place)));
        let mut refuter = Lifted { reduction: self, originals: kept.collect(), search };
        barrier::build(original, &mut refuter, effort)
    }
}

/// A search of the reduced net, asked about bags of the original.
struct Lifted<'a> {
    reduction: &'a Reduction,
    /// The original of each place.
    originals: Vec<u32>,
    search: &'a mut dyn Refuter,
}

impl Refuter for Lifted<'_> {
    fn reason(&mut self, bag: &Bag, work: &mut usize) -> Option<Reason> {
        let Reduction { marked, numbers, .. } = self.reduction;
        if let Some(entry) = bag.iter().find(|entry| !marked[entry.0 as usize]) {
            return Some(Reason::Part(vec![(entry.0, 1)]));
        }
        let reduce = |&(place, count): &(u32, u32)| Some((numbers[place as usize]?, count));
        let reduced: Vec<_> = bag.iter().filter_map(reduce).collect();
        let mut reason = self.search.reason(&reduced, work)?;
        let (Reason::Part(entries) | Reason::Pair(entries) | Reason::Weights(entries)) =
            &mut reason;
        entries.iter_mut().for_each(|entry| entry.0 = self.originals[entry.0 as usize]);
        Some(reason)
    }

    fn table(&self) -> Option<Table> {
        let mut table = self.search.table()?;
        table.places.iter_mut().for_each(|place| *place = self.originals[*place as usize]);
        Some(table)
    }
}

/// The initial marking with `MANY` in each place that can be pumped, and the pumps.
fn pump(net: &System, takers: &[Vec<(u32, Arc)>]) -> (Vec<u32>, Vec<(u32, u32)>) {
    let blocks = |arc: Arc| {
        let count = net.initial[arc.place as usize];
        count != MANY && (arc.take > count || arc.effect() < 0)
    };
    let (mut counts, mut pumps) = (net.initial.clone(), Vec::new());
    unblock(net, takers, &blocks, &mut |transition, arc| {
        let new = arc.effect() > 0
            && counts[arc.place as usize] != MANY
            && net.transfers.get(transition).is_empty();
        if new {
            counts[arc.place as usize] = MANY;
            pumps.push((arc.place, transition));
        }
        new
    });
    (counts, pumps)
}

/// The places that may ever be marked, and the transitions that may ever fire.
fn spread(net: &System, takers: &[Vec<(u32, Arc)>], initial: &[u32]) -> (Vec<bool>, Vec<bool>) {
    let mut marked: Vec<bool> = initial.iter().map(|&count| count > 0).collect();
    let blocks = |arc: Arc| arc.take > 0 && initial[arc.place as usize] == 0;
    let fires = unblock(net, takers, &blocks, &mut |_, arc| {
        !std::mem::replace(&mut marked[arc.place as usize], true)
    });
    (marked, fires)
}

/// A least fixpoint over the transitions. Each waits for the places of those of its arcs for which
/// `blocks` holds. Once it waits for none it is free, and releases the places of the arcs for which
/// `releases` holds, which may happen once for each place. The result says which end up free.
fn unblock(
    net: &System,
    takers: &[Vec<(u32, Arc)>],
    blocks: &dyn Fn(Arc) -> bool,
    releases: &mut dyn FnMut(u32, Arc) -> bool,
) -> Vec<bool> {
    let blockers = |arcs: &[Arc]| arcs.iter().filter(|&&arc| blocks(arc)).count();
    let mut waits: Vec<usize> = net.transitions.iter().map(|(_, arcs)| blockers(arcs)).collect();
    let mut free: Vec<u32> = (0..waits.len() as u32).filter(|&t| waits[t as usize] == 0).collect();
    let mut next = 0;
    while let Some(&transition) = free.get(next) {
        next += 1;
        for arc in net.arcs_and_inflows(transition).filter(|&arc| releases(transition, arc)) {
            for &(taker, _) in takers[arc.place as usize].iter().filter(|entry| blocks(entry.1)) {
                waits[taker as usize] -= 1;
                if waits[taker as usize] == 0 {
                    free.push(taker);
                }
            }
        }
    }
    waits.iter().map(|&count| count == 0).collect()
}

/// The places that can stand in the way of `targets`, and the transitions that add to them.
fn trace_back(
    net: &System,
    initial: &[u32],
    fires: &[bool],
    targets: &[u32],
) -> (Vec<bool>, Vec<bool>) {
    let givers = net.by_place(|arc| arc.effect() > 0);
    let (mut tested, mut matters) = (vec![false; net.places()], vec![false; fires.len()]);
    let lasts = |arc: &Arc| {
        let count = initial[arc.place as usize];
        count == MANY || arc.take <= count && arc.effect() >= 0
    };
    let goals = targets.iter().flat_map(|&target| net.targets.get(target));
    let goals = goals.map(|&(place, count)| Arc { place, take: count, give: count });
    let mut asked: Vec<u32> = goals.filter(|arc| !lasts(arc)).map(|arc| arc.place).collect();
    while let Some(place) = asked.pop() {
        if std::mem::replace(&mut tested[place as usize], true) {
            continue;
        }
        for &(giver, _) in givers[place as usize].iter().filter(|entry| fires[entry.0 as usize]) {
            if !std::mem::replace(&mut matters[giver as usize], true) {
                let arcs = net.transitions.get(giver).iter().filter(|arc| !lasts(arc));
                asked.extend(arcs.map(|arc| arc.place));
                asked.extend(net.transfers.get(giver).iter().map(|transfer| transfer.from));
            }
        }
    }
    (tested, matters)
}
