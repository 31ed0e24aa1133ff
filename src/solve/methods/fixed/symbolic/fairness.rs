//! Whether a fair run can stay in a region for ever, by Emerson and Lei's fixpoint (LICS 1986).
//!
//! A fair loop serves each node: the node moves in it, or is unable to at some moment. So for one node
//! after another, the set is cut down to what is reached from a moment at which that node is served.
//! In the part that is cut off the node can always move, each of its moves leaves that part, and no
//! step leads back into it. The parts are therefore the ranks of a proof.
//!
//! When no node cuts anything off, what is left has a fair loop unless it has no step at all.

use super::Reachable;
use super::diagrams::{Diagram, EMPTY};
use super::region::Region;
use crate::budget::Stop;
use crate::check::Ranking;

pub(super) struct Fixpoint {
    region: Region,
    /// No step within the region leaves it.
    left: Diagram,
    /// What `left` was before each cut, with the level of the node that made the cut.
    cuts: Vec<(Diagram, usize)>,
    /// The level whose node is next.
    due: usize,
    /// How many nodes in a row have cut nothing off, and whether one of them has a step.
    quiet: usize,
    has_step: bool,
}

impl Fixpoint {
    pub(super) fn new(reachable: &mut Reachable, region: Region) -> Result<Self, Stop> {
        reachable.confine(region.clone())?;
        let left = reachable.within(reachable.all(), &region)?;
        // The node that is held is the likeliest to be treated unfairly.
        let due = region.held.last().map_or(0, |entry| entry.0);
        Ok(Self { region, left, cuts: Vec::new(), due, quiet: 0, has_step: false })
    }

    /// Goes on until it knows whether there is a fair loop.
    pub(super) fn has_loop(&mut self, reachable: &mut Reachable) -> Result<bool, Stop> {
        let size = reachable.levels.len();
        while self.left != EMPTY && self.quiet < size {
            let moved = reachable.after_move(self.left, self.due)?;
            let blocked = reachable.blocked(self.left, self.due)?;
            let served = reachable.diagrams.union(moved, blocked)?;
            let kept = if served == self.left { served } else { reachable.reached_from(served)? };
            if kept == self.left {
                self.quiet += 1;
                self.has_step |= moved != EMPTY;
            } else {
                self.cuts.push((self.left, self.due));
                (self.left, self.quiet, self.has_step) = (kept, 0, false);
            }
            self.due = (self.due + 1) % size;
        }
        Ok(self.has_step)
    }

    /// Once it is known that there is no fair loop, the proof of that, if it has at most `most` arcs.
    pub(super) fn ranking(
        &self,
        reachable: &Reachable,
        most: usize,
    ) -> Result<Option<Ranking>, Stop> {
        let node = |level: usize| reachable.levels[level].node.index();
        let last = (self.left != EMPTY).then_some((self.left, None));
        let cuts = self.cuts.iter().rev().map(|&(set, level)| (set, Some(node(level))));
        let (sets, helpful): (Vec<_>, Vec<_>) = last.into_iter().chain(cuts).unzip();
        let Region { states, held } = self.region.clone();
        let held = held.into_iter().map(|(level, states)| (node(level), states)).collect();
        Ok(reachable.ranked(&sets, most)?.map(|levels| Ranking { held, states, levels, helpful }))
    }
}
