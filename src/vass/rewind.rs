//! Writes a covering run from its end to its start, keeping only the steps that it needs.
//!
//! Invariant: from any marking above `need`, the steps kept so far cover the target.

use super::effort::Effort;
use super::system::{Bag, Firing, MANY, System};
use crate::budget::Stop;

/// `None` in place of the `Stop::Size` of a run that is too long to write out.
pub(super) fn unless_long<T>(run: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match run {
        Err(Stop::Size) => Ok(None),
        other => other.map(Some),
    }
}

/// A covering run, with the tokens that it needs in each place at its start.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Covering {
    pub(crate) firing: Firing,
    pub(crate) start: Vec<u64>,
}

pub(super) struct Rewind<'a> {
    net: &'a System,
    target: u32,
    /// Together at most `most` times what one transition takes, so it cannot overflow.
    need: Vec<u64>,
    reversed: Vec<u32>,
    most: usize,
    effort: Effort<'a>,
}

impl<'a> Rewind<'a> {
    pub(super) fn new(net: &'a System, target: u32, most: usize, effort: Effort<'a>) -> Self {
        let mut need = vec![0; net.places()];
        for &(place, count) in net.targets.get(target) {
            need[place as usize] = count.into();
        }
        Self { net, target, need, reversed: Vec::new(), most, effort }
    }

    pub(super) fn needs_more(&self, place: u32, count: u32) -> bool {
        count != MANY && self.need[place as usize] > count.into()
    }

    /// Puts `transition`, which has no transfers, in front of the run, unless it would lower no
    /// need. Fails with `Stop::Size` once the run is too long.
    pub(super) fn undo(&mut self, transition: u32) -> Result<(), Stop> {
        let arcs = self.net.transitions.get(transition);
        if arcs.iter().any(|arc| arc.effect() > 0 && self.needs_more(arc.place, arc.take)) {
            for arc in arcs {
                let need = &mut self.need[arc.place as usize];
                *need = need.saturating_sub(arc.give.into()) + u64::from(arc.take);
            }
            self.reversed.push(transition);
        }
        self.count(arcs.len())
    }

    /// As `undo`, for any `transitions` that lead from `marking` to what is needed.
    pub(super) fn undo_from(&mut self, marking: &Bag, transitions: &[u32]) -> Result<(), Stop> {
        let net = self.net;
        let plain = |transition: u32| net.transfers.get(transition).is_empty();
        let last = transitions.iter().rposition(|&transition| !plain(transition));
        let (mut now, mut next, mut before_transfers) = (marking.to_vec(), Vec::new(), Vec::new());
        for &transition in &transitions[..last.map_or(0, |last| last + 1)] {
            self.effort.tick(now.len())?;
            before_transfers.extend((!plain(transition)).then(|| now.clone()));
            net.fire(transition, &now, &mut next)?;
            std::mem::swap(&mut now, &mut next);
        }
        for &transition in transitions.iter().rev() {
            match before_transfers.pop_if(|_| !plain(transition)) {
                Some(marking) => self.undo_transfer(transition, &marking)?,
                None => self.undo(transition)?,
            }
        }
        Ok(())
    }

    /// Asks each source for no more than it has in `marking`, the one before the step.
    fn undo_transfer(&mut self, transition: u32, marking: &Bag) -> Result<(), Stop> {
        let (net, arcs) = (self.net, self.net.transitions.get(transition));
        let mut spare = vec![0; net.places()];
        for &(place, count) in marking {
            spare[place as usize] = if count == MANY { u64::MAX } else { count.into() };
        }
        if self.need.iter().zip(&spare).any(|(need, has)| need > has) {
            let mut lacking = std::mem::replace(&mut self.need, vec![0; net.places()]);
            for arc in arcs {
                let place = arc.place as usize;
                lacking[place] = lacking[place].saturating_sub(arc.give.into());
                self.need[place] = arc.take.into();
                spare[place] -= u64::from(arc.take);
            }
            for (place, mut lacks) in (0..).zip(lacking).filter(|entry| entry.1 > 0) {
                let mut sources: Vec<u32> = net.sources(transition, place).collect();
                sources.sort_by_key(|&source| spare[source as usize]);
                for source in sources {
                    let brought = lacks.min(spare[source as usize]);
                    self.need[source as usize] += brought;
                    lacks -= brought;
                }
            }
            self.reversed.push(transition);
        }
        self.count(net.places())
    }

    fn count(&self, work: usize) -> Result<(), Stop> {
        if self.reversed.len() > self.most { Err(Stop::Size) } else { self.effort.tick(work) }
    }

    pub(super) fn finish(mut self) -> Covering {
        self.reversed.reverse();
        let firing = Firing { transitions: self.reversed, target: self.target };
        Covering { firing, start: self.need }
    }
}
