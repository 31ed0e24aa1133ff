//! Backward search over patterns, for any protocol.
//!
//! A larger network can do whatever an induced part of it does, so the configurations that can
//! cover a target are described by their minimal parts. The search always ends on stars, cliques and
//! bounded paths, though no elementary bound holds on its cost; on lines and trees it may not end.

mod basis;
mod families;
mod labels;
mod matching;
mod pattern;
mod plan;
mod search;

pub(super) use families::Trees;
use families::{BoundedPaths, Cliques, Lines};
pub(super) use labels::Labels;
use pattern::Family;
pub(super) use pattern::Pattern;
pub(super) use plan::Plan;
pub(super) use search::{Found, Goal, search};

use super::saturation::Saturation;
use super::{Decision, Method, Outcome};
use crate::budget::{Limit, Meter};
use crate::model::{Class, Protocol, State};

/// `saturation` must hold for `class`. Graphs are searched as trees, which cover the same states.
pub(super) fn cover(
    protocol: &Protocol,
    targets: &[State],
    class: Class,
    saturation: &Saturation,
    meter: &Meter,
) -> Result<Decision, Limit> {
    let family: &dyn Family = match class {
        Class::Graphs | Class::Trees => &Trees { height: u32::MAX, listening: None },
        Class::Stars => &Trees { height: 1, listening: None },
        Class::Lines => &Lines,
        Class::Cliques => &Cliques,
        Class::Paths(most) => &BoundedPaths(most),
    };
    let mut labels = Labels::new(protocol, saturation, meter)?;
    let covering = labels.closure(targets.to_vec())?;
    let mut seeds = vec![Pattern::line(&[covering])];
    if class == Class::Stars {
        seeds.push(Pattern::line(&[labels.everything()?, covering]));
    }
    let goal = Goal { family, seeds, targets, initial: &[protocol.init()] };
    let (outcome, sets) = match search(&goal, &mut labels, meter)? {
        Found::Plan(plan) => (Outcome::Covered(plan.run(protocol)), Vec::new()),
        Found::Proof(patterns) => (Outcome::Uncoverable, vec![patterns]),
    };
    Ok(Decision { outcome, method: Method::BackwardSearch, sets })
}
