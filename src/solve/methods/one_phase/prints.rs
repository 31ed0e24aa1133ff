//! The broadcast prints that a star can reach while its centre has heard nothing, breadth first.
//!
//! Every print kept is full: its set holds whatever the leaves can reach without the centre
//! receiving. A print with the same centre and more states can do all that another can, so only
//! the largest are followed.

use fixedbitset::FixedBitSet;

use super::cast::Cast;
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
    pub(super) fn describe(&self, cast: &Cast) -> String {
        const SHOWN: usize = 30;
        let name = |state| cast.protocol.state_name(state);
        let mut names: Vec<_> =
            self.leaves.ones().take(SHOWN + 1).map(|leaf| name(cast.talkers[leaf])).collect();
        if let Some(last) = names.get_mut(SHOWN) {
            *last = "…";
        }
        format!("({}, {{{}}})", name(self.centre), names.join(", "))
    }
}

/// The leaves that are still talkers once the centre has made the move `with`.
pub(super) fn survivors(cast: &Cast, leaves: &FixedBitSet, with: PlainMove) -> FixedBitSet {
    let mut left = leaves.clone();
    if let Some(message) = with.message {
        for leaf in leaves.ones() {
            left.set(leaf, cast.protocol.receptions(cast.talkers[leaf], message).is_empty());
        }
    }
    left
}

/// Adds to `leaves` what they reach by moves that `centre` ignores, and tells `found` of the
/// source and the move of each new member, nearest first.
pub(super) fn fill(
    cast: &Cast,
    centre: State,
    leaves: &mut FixedBitSet,
    meter: &Meter,
    found: &mut dyn FnMut(State, PlainMove),
) -> Result<(), Stop> {
    let mut queue: Vec<State> = leaves.ones().map(|leaf| cast.talkers[leaf]).collect();
    let mut next = 0;
    while let Some(&leaf) = queue.get(next) {
        next += 1;
        meter.tick(1 + cast.protocol.moves(leaf).len())?;
        for &with in cast.protocol.moves(leaf) {
            let ignored =
                with.message.is_none_or(|m| cast.protocol.receptions(centre, m).is_empty());
            if ignored && !leaves.put(cast.number(with.to)) {
                found(leaf, with);
                queue.push(with.to);
            }
        }
    }
    Ok(())
}

pub(super) struct Prints<'a> {
    cast: &'a Cast<'a>,
    all: Vec<Print>,
    /// For each talker, the maximal prints that have it as their centre.
    by_centre: Vec<Vec<usize>>,
    visited: usize,
    memory: Lease<'a>,
}

impl<'a> Prints<'a> {
    pub(super) fn new(cast: &'a Cast, targets: &[State], meter: &'a Meter) -> Result<Self, Stop> {
        let by_centre = vec![Vec::new(); cast.talkers.len()];
        let mut prints =
            Self { cast, all: Vec::new(), by_centre, visited: 0, memory: meter.lease() };
        let mut leaves = cast.roles();
        // A node reaches any talker on its own, and then leaves only multiply the prints.
        if targets.iter().any(|&target| cast.talks(target)) {
            leaves.clear();
        }
        for role in cast.protocol.roles().states() {
            prints.offer(role, leaves.clone(), None, meter)?;
        }
        Ok(prints)
    }

    pub(super) fn get(&self, print: usize) -> &Print {
        &self.all[print]
    }

    /// The next print that no known one outdoes.
    pub(super) fn next(&mut self, meter: &Meter) -> Result<Option<usize>, Stop> {
        meter.report("prints", self.all.len());
        meter.tick(1)?;
        let next = (self.visited..self.all.len()).find(|&print| self.all[print].is_maximal);
        self.visited = next.map_or(self.all.len(), |print| print + 1);
        Ok(next)
    }

    /// Adds the prints that follow `print` by one move of the centre.
    pub(super) fn expand(&mut self, print: usize, meter: &Meter) -> Result<(), Stop> {
        let cast = self.cast;
        let moves = cast.protocol.moves(self.all[print].centre);
        for &with in moves.iter().filter(|with| cast.is_hopeful(with.to)) {
            meter.tick(cast.talkers.len())?;
            let leaves = survivors(cast, &self.all[print].leaves, with);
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
        fill(self.cast, centre, &mut leaves, meter, &mut |_, _| {})?;
        let rivals = &mut self.by_centre[self.cast.number(centre)];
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
