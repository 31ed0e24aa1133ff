//! Two phases on graphs and trees: silent states, then backward search at height two.
//!
//! It takes goals of one path and any free roles. docs/two-phases.md has the argument. The method
//! always ends; it contains the coverability of counter systems, so no polynomial bound can hold.

mod silent;

use std::rc::Rc;

use super::backward::{Backward, Found, Labels, Query, Seed, Trees};
use super::saturation::Saturation;
use crate::budget::{Meter, Stop};
use crate::check::{self, Argument};
use crate::construct::unfolding::Unfolding;
use crate::model::{Choice, Class, State};
use crate::solve::{Decision, KeySet, Method, Outcome};
use silent::SilentStates;

/// Decides for the 2-unfolding. `paths`, all of one length, and the run are the unfolding's.
pub(in crate::solve) fn cover(
    unfolding: &Unfolding,
    paths: &[Vec<Choice>],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let protocol = &unfolding.protocol;
    let saturation = Saturation::new(protocol, Class::Trees, meter)?;
    let mut labels = Labels::new(&saturation, meter)?;
    let listening: Vec<State> =
        protocol.states().filter(|&q| unfolding.class(q).is_silent()).collect();
    let enough =
        |state: State| paths.iter().any(|path| matches!(&path[..], [one] if one.contains(&state)));
    let silent = SilentStates::new(protocol, &listening, enough, &mut labels, meter)?;

    let initial = silent.cheapest_first();
    let about = match initial.iter().any(|&state| enough(state)) {
        true => "A node reaches these without ever broadcasting. The search stopped at the target.",
        false => "A node reaches these without ever broadcasting, so it may as well start there.",
    };
    let mut sets = vec![KeySet::of_states("Silent states", about, protocol, &initial)];
    let query = Query {
        kind: Rc::new(Trees {
            height: 2,
            is_line: false,
            listening: Some(labels.closure(listening)?),
        }),
        seeds: paths.iter().map(|path| Seed::path(path)).collect(),
        free: [initial.clone(), initial.clone()],
        counted: Vec::new(),
    };
    let outcome = match Backward::new(query, &labels).resume(&mut labels)? {
        Found::Plan(plan) => {
            silent.run(protocol, &plan).map_or(Outcome::CoveredByLargeRun, Outcome::Covered)
        }
        Found::Patterns(patterns, set) => {
            sets.push(set);
            let argument = Argument::SilentStates(check::SilentStates {
                path: paths[0].len(),
                silent: initial.iter().map(|state| state.index()).collect(),
                closing: silent.closing,
                invariant: saturation.invariant(Class::Trees, patterns),
            });
            Outcome::Proved(argument.into())
        }
    };
    Ok(Decision { outcome, method: Method::SilentStates, sets })
}
