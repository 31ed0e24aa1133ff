//! The methods for few phases, each of which works on an unfolding.

use crate::budget::{Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Class, Protocol, State};
use crate::solve::methods::{lines, one_phase, two_phase};
use crate::solve::{Decision, Method, Outcome};

/// A method that decides every run of at most `phases` phases on some class.
#[derive(Clone, Copy)]
pub(in crate::solve) struct Exact {
    pub(in crate::solve) method: Method,
    pub(in crate::solve) phases: usize,
}

impl Exact {
    pub(in crate::solve) fn choose(class: Class, phases: usize) -> Option<Self> {
        let method = match (class, phases) {
            (Class::Lines, 0..=2) => Method::LinePairs,
            // With one phase, stars cover whatever graphs do.
            (Class::Graphs | Class::Trees | Class::Stars | Class::Paths(2..), 0..=1) => {
                Method::BroadcastPrints
            }
            (Class::Graphs | Class::Trees, 2) => Method::SilentStates,
            _ => return None,
        };
        Some(Self { method, phases: phases.max(1) })
    }

    /// The answer for the unfolding, with its run folded back into `protocol`.
    pub(in crate::solve) fn cover(
        self,
        protocol: &Protocol,
        targets: &[State],
        meter: &Meter,
    ) -> Result<Decision, Stop> {
        let mut unfolding = Unfolding::new(protocol, self.phases, meter)?;
        unfolding.prefer_original_names(protocol);
        let copies = unfolding.copies(targets);
        let mut decision = match self.method {
            Method::LinePairs => lines::cover(&unfolding, &copies, meter)?,
            Method::BroadcastPrints => one_phase::cover(&unfolding.protocol, &copies, meter)?,
            _ => two_phase::cover(&unfolding, &copies, meter)?,
        };
        if let Outcome::Covered(run) = decision.outcome {
            decision.outcome = Outcome::Covered(unfolding.fold(run));
        }
        Ok(decision)
    }
}
