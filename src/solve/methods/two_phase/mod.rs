//! Two phases on graphs and trees: silent states, then backward search at height two.
//!
//! docs/two-phases.md has the argument. The method always ends; it contains the coverability of
//! counter systems, so no polynomial bound can hold.

mod silent;

use super::backward::{Found, Labels, Pattern, Quest, Trees, search};
use super::saturation::Saturation;
use crate::budget::{Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Class, State};
use crate::solve::{Decision, KeySet, Method, Outcome};
use silent::SilentStates;

/// Decides for the 2-unfolding. `targets` and the run are the unfolding's.
pub(in crate::solve) fn cover(
    unfolding: &Unfolding,
    targets: &[State],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let protocol = &unfolding.protocol;
    let saturation = Saturation::new(protocol, Class::Trees, meter)?;
    let mut labels = Labels::new(protocol, &saturation, meter)?;
    let listening: Vec<State> =
        protocol.states().filter(|&q| unfolding.class(q).is_silent()).collect();
    let silent = SilentStates::new(protocol, &listening, targets, &mut labels, meter)?;

    let family = Trees { height: 2, listening: Some(labels.closure(listening)?) };
    let seeds = vec![Pattern::line(&[labels.closure(targets.to_vec())?])];
    let initial = silent.cheapest_first();
    let about = match initial.iter().any(|state| targets.contains(state)) {
        true => "A node reaches these without ever broadcasting. The search stopped at the target.",
        false => "A node reaches these without ever broadcasting, so it may as well start there.",
    };
    let mut sets = vec![KeySet::of_states("Silent states", about, protocol, &initial)];
    let quest = Quest { family: &family, seeds, targets, initial: &initial };
    let outcome = match search(&quest, &mut labels, meter)? {
        Found::Plan(plan) => {
            silent.run(protocol, &plan).map_or(Outcome::CoveredByLargeRun, Outcome::Covered)
        }
        Found::Proof(patterns) => {
            sets.push(patterns);
            Outcome::Uncoverable(None)
        }
    };
    Ok(Decision { outcome, method: Method::SilentStates, sets })
}
