//! The methods for few phases, each of which works on an unfolding.

use super::{Decision, Method, Outcome, lines, two_phase};
use crate::budget::{Limit, Meter};
use crate::construct::unfolding::Unfolding;
use crate::model::{Class, Protocol, State};

/// A method that decides every run of at most `phases` phases on some class.
#[derive(Clone, Copy)]
pub(super) struct Exact {
    pub(super) method: Method,
    pub(super) phases: usize,
}

impl Exact {
    pub(super) fn choose(class: Class, phases: usize) -> Option<Self> {
        let method = match (class, phases) {
            (Class::Lines, 0..=2) => Method::LinePairs,
            (Class::Graphs | Class::Trees, 0..=2) => Method::SilentStates,
            _ => return None,
        };
        Some(Self { method, phases: 2 })
    }

    /// The answer for the unfolding, with its run folded back into `protocol`.
    pub(super) fn cover(
        self,
        protocol: &Protocol,
        targets: &[State],
        meter: &Meter,
    ) -> Result<Decision, Limit> {
        let mut unfolding = Unfolding::new(protocol, self.phases, meter)?;
        unfolding.prefer_original_names(protocol);
        let copies = unfolding.copies(targets);
        let mut decision = match self.method {
            Method::LinePairs => lines::cover(&unfolding, &copies, meter)?,
            _ => two_phase::cover(&unfolding, &copies, meter)?,
        };
        if let Outcome::Covered(run) = decision.outcome {
            decision.outcome = Outcome::Covered(unfolding.fold(run));
        }
        Ok(decision)
    }
}
