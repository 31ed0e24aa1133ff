//! The broadcast prints that a star can reach while its centre has heard nothing, breadth first.
//!
//! The set of every print holds all that the leaves can reach without the centre receiving
//! anything. A print with the same centre and more states can do all that another can, so only
//! the largest are followed.

use fixedbitset::FixedBitSet;

use super::states::StateKinds;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{PlainMove, State};

pub(super) struct Print {
    pub(super) centre: State,
    /// The talkers, by number, in each of which there can be any number of leaves.
    pub(super) leaves: FixedBitSet,
    /// The print before this one, and the centre's move from there.
    pub(super) origin: Option<(usize, PlainMove)>,
    is_maximal: bool,
}

impl Print {
    pub(super) fn describe(&self, kinds: &StateKinds) -> String {
        const SHOWN: usize = 30;
        let name = |state| kinds.protocol.state_name(state);
        let mut names: Vec<_> =
            self.leaves.ones().take(SHOWN + 1).map(|leaf| name(kinds.talkers[leaf])).collect();
        if let Some(last) = names.get_mut(SHOWN) {
            *last = "…";
        }
        format!("({}, {{{}}})", name(self.centre), names.join(", "))
    }
}

/// The leaves that are still talkers once the centre has made the move `with`.
pub(super) fn survivors(kinds: &StateKinds, leaves: &FixedBitSet, with: PlainMove) -> FixedBitSet {
    let mut left = leaves.clone();
    if let Some(message) = with.message {
        for leaf in leaves.ones() {
            left.set(leaf, kinds.protocol.receptions(kinds.talkers[leaf], message).is_empty());
        }
    }
    left
}

/// Adds to `leaves` what they reach by moves that `centre` ignores, and tells `found` of the
/// source and the move of each new member, nearest first.
pub(super) fn fill(
    kinds: &StateKinds,
    centre: State,
    leaves: &mut FixedBitSet,
    meter: &Meter,
    found: &mut dyn FnMut(State, PlainMove),
) -> Result<(), Stop> {
    let mut queue: Vec<State> = leaves.ones().map(|leaf| kinds.talkers[leaf]).collect();
    let mut next = 0;
    while let Some(&leaf) = queue.get(next) {
        next += 1;
        meter.tick(1 + kinds.protocol.moves(leaf).len())?;
        for &with in kinds.protocol.moves(leaf) {
            let ignored =
                with.message.is_none_or(|m| kinds.protocol.receptions(centre, m).is_empty());
            if ignored && !leaves.put(kinds.number(with.to)) {
                found(leaf, with);
                queue.push(with.to);
            }
        }
    }
    Ok(())
}

pub(super) struct Prints<'a> {
    kinds: &'a StateKinds<'a>,
    all: Vec<Print>,
    /// For each talker, the maximal prints that have it as their centre.
    by_centre: Vec<Vec<usize>>,
    visited: usize,
    memory: Lease<'a>,
}

impl<'a> Prints<'a> {
    pub(super) fn new(
        kinds: &'a StateKinds,
        targets: &[State],
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let by_centre = vec![Vec::new(); kinds.talkers.len()];
        let mut prints =
            Self { kinds, all: Vec::new(), by_centre, visited: 0, memory: meter.lease() };
        // A node reaches any talker on its own. Its prints then need no leaves, nor room for any.
        let is_alone = targets.iter().any(|&target| kinds.talks(target));
        let leaves = if is_alone { FixedBitSet::new() } else { kinds.roles() };
        for role in kinds.protocol.roles().states() {
            prints.offer(role, leaves.clone(), None, meter)?;
        }
        Ok(prints)
    }

    pub(super) fn get(&self, print: usize) -> &Print {
        &self.all[print]
    }

    /// The next print that is maximal among the known ones with its centre.
    pub(super) fn next(&mut self, meter: &Meter) -> Result<Option<usize>, Stop> {
        meter.report("prints", self.all.len());
        meter.tick(1)?;
        let next = (self.visited..self.all.len()).find(|&print| self.all[print].is_maximal);
        self.visited = next.map_or(self.all.len(), |print| print + 1);
        Ok(next)
    }

    /// Adds the prints that follow `print` by one move of the centre.
    pub(super) fn expand(&mut self, print: usize, meter: &Meter) -> Result<(), Stop> {
        let kinds = self.kinds;
        let moves = kinds.protocol.moves(self.all[print].centre);
        for &with in moves.iter().filter(|with| kinds.leads_to_target(with.to)) {
            meter.tick(1 + self.all[print].leaves.len())?;
            let leaves = survivors(kinds, &self.all[print].leaves, with);
            self.offer(with.to, leaves, Some((print, with)), meter)?;
        }
        Ok(())
    }

    fn offer(
        &mut self,
        centre: State,
        mut leaves: FixedBitSet,
        origin: Option<(usize, PlainMove)>,
        meter: &Meter,
    ) -> Result<(), Stop> {
        fill(self.kinds, centre, &mut leaves, meter, &mut |_, _| {})?;
        let rivals = &mut self.by_centre[self.kinds.number(centre)];
        meter.tick(rivals.len() * (1 + leaves.len() / 512))?;
        if rivals.iter().any(|&rival| leaves.is_subset(&self.all[rival].leaves)) {
            return Ok(());
        }
        self.memory.grow(2 * size_of::<Print>() + 48 + leaves.len() / 8)?;
        rivals.retain(|&rival| {
            let rival = &mut self.all[rival];
            rival.is_maximal = !rival.leaves.is_subset(&leaves);
            rival.is_maximal
        });
        rivals.push(self.all.len());
        self.all.push(Print { centre, leaves, origin, is_maximal: true });
        Ok(())
    }

    /// The prints from the first one to `last`.
    pub(super) fn path(&self, last: usize) -> Vec<&Print> {
        let before = |print: &&Print| print.origin.map(|(before, _)| &self.all[before]);
        let mut path: Vec<_> = std::iter::successors(Some(&self.all[last]), before).collect();
        path.reverse();
        path
    }

    pub(super) fn maximal(&self) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|&print| self.all[print].is_maximal)
    }
}
