//! Writes a covering run from its end to its start, keeping only the steps that it needs.
//!
//! Invariant: from any marking above `need`, the steps kept so far cover the target.

use super::effort::Effort;
use super::system::{Firing, MANY, System};
use crate::budget::Stop;

/// `None` in place of the `Stop::Size` of a run that is too long to write out.
pub(super) fn unless_long<T>(run: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match run {
        Err(Stop::Size) => Ok(None),
        other => other.map(Some),
    }
}

pub(super) struct Rewind<'a> {
    net: &'a System,
    target: u32,
    /// At most `most` times the largest weight, so it cannot overflow.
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

    /// Puts `transition` in front of the run, unless it would lower no need. Fails with
    /// `Stop::Size` once the run is too long.
    pub(super) fn undo(&mut self, transition: u32) -> Result<(), Stop> {
        let arcs = self.net.transitions.get(transition);
        if arcs.iter().any(|arc| arc.effect() > 0 && self.needs_more(arc.place, arc.take)) {
            for arc in arcs {
                let need = &mut self.need[arc.place as usize];
                *need = need.saturating_sub(arc.give.into()) + u64::from(arc.take);
            }
            self.reversed.push(transition);
        }
        if self.reversed.len() > self.most { Err(Stop::Size) } else { self.effort.tick(arcs.len()) }
    }

    pub(super) fn finish(mut self) -> Firing {
        self.reversed.reverse();
        Firing { transitions: self.reversed, target: self.target }
    }
}
