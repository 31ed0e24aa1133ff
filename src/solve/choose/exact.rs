//! The methods for few phases. They take free roles only, and goals of one path.

use crate::budget::{Meter, Stop};
use crate::check::{Argument, Proof, Unfolded};
use crate::construct::unfolding::Unfolding;
use crate::model::{Choice, Class, PlainProtocol, Target};
use crate::solve::methods::{lines, one_phase, two_phase};
use crate::solve::{Decision, Method, Outcome};

/// A method that decides every run of at most `phases` phases on some class.
#[derive(Clone, Copy)]
pub(in crate::solve) struct Exact {
    pub(in crate::solve) method: Method,
    pub(in crate::solve) phases: usize,
}

impl Exact {
    pub(in crate::solve) fn choose(
        protocol: &PlainProtocol,
        target: &Target,
        class: Class,
        phases: usize,
    ) -> Option<Self> {
        let longest = target
            .goals
            .iter()
            .try_fold(1, |most, goal| Some(goal.sole_path()?.len().max(most)))?;
        let (method, phases) = match (class, phases, longest) {
            _ if protocol.roles().has_counts() => return None,
            (Class::Lines, 0..=2, _) => (Method::LinePairs, 2),
            // With one phase, stars cover whatever state graphs do.
            (Class::Graphs | Class::Trees | Class::Stars | Class::Paths(2..), 0..=1, 1) => {
                (Method::BroadcastPrints, 1)
            }
            (Class::Graphs | Class::Trees, 0..=2, _) => (Method::SilentStates, 2),
            _ => return None,
        };
        Some(Self { method, phases })
    }

    /// The answer for the unfolding, with its run folded back into `protocol`.
    pub(in crate::solve) fn cover(
        self,
        protocol: &PlainProtocol,
        target: &Target,
        meter: &Meter,
    ) -> Result<Decision, Stop> {
        if self.method == Method::BroadcastPrints {
            return one_phase::cover(protocol, &target.named(), meter);
        }
        let mut unfolding = Unfolding::new(protocol, self.phases, meter)?;
        unfolding.prefer_original_names(protocol);
        let mut decision = self.by_length(&unfolding, target, meter)?;
        decision.outcome = match decision.outcome {
            Outcome::Covered(run) => Outcome::Covered(unfolding.fold(run)),
            Outcome::Proved(proof) => {
                let unfolded = Unfolded { phases: self.phases, copies: unfolding.origins, proof };
                Outcome::Proved(Proof::from(Argument::Unfolded(unfolded)))
            }
            other @ (Outcome::Recurs(_) | Outcome::CoveredByLargeRun | Outcome::Unproved) => other,
        };
        Ok(decision)
    }

    /// Asks for the paths of each length in turn.
    fn by_length(
        self,
        unfolding: &Unfolding,
        target: &Target,
        meter: &Meter,
    ) -> Result<Decision, Stop> {
        let copy = |path: &[Choice]| path.iter().map(|choice| unfolding.copies(choice)).collect();
        let mut paths: Vec<Vec<Choice>> =
            target.goals.iter().flat_map(|g| g.paths()).map(copy).collect();
        paths.sort_by_key(Vec::len);
        let mut refutations = Vec::new();
        for paths in paths.chunk_by(|a, b| a.len() == b.len()) {
            let decision = match self.method {
                Method::LinePairs => lines::cover(&unfolding.protocol, paths, meter)?,
                _ => two_phase::cover(unfolding, paths, meter)?,
            };
            if decision.is_covered() {
                return Ok(decision);
            }
            refutations.push(decision);
        }
        Ok(super::referee::all_refuted(refutations))
    }
}
