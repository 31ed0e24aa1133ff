//! Backward search over patterns, for any protocol.
//!
//! A larger network can do whatever an induced part of it does, so the configurations that can
//! cover a target are described by their minimal parts. The search always ends on stars, cliques and
//! bounded paths, though no elementary bound holds on its cost; on lines and trees it may not end.

mod basis;
mod families;
mod labels;
mod pattern;
mod plan;
mod search;

pub(in crate::solve) use families::Trees;
use families::{BoundedPaths, Cliques, Lines};
pub(in crate::solve) use labels::Labels;
use pattern::Family;
pub(in crate::solve) use pattern::Pattern;
pub(in crate::solve) use plan::Plan;
pub(in crate::solve) use search::{Found, Quest, search};

use super::saturation::Saturation;
use crate::budget::{Meter, Stop};
use crate::model::{Class, Protocol, State};
use crate::solve::{Decision, Method, Outcome};

/// `saturation` must hold for `class`. Graphs are searched as trees, which cover the same states.
pub(in crate::solve) fn cover(
    protocol: &Protocol,
    targets: &[State],
    class: Class,
    saturation: &Saturation,
    meter: &Meter,
) -> Result<Decision, Stop> {
    let mut labels = Labels::new(protocol, saturation, meter)?;
    let found =
        with_quest(targets, class, &mut labels, |quest, labels| search(quest, labels, meter));
    let (outcome, sets) = match found? {
        Found::Plan(plan) => (Outcome::Covered(plan.run(protocol)), Vec::new()),
        Found::Proof(patterns) => (Outcome::Uncoverable(None), vec![patterns]),
    };
    Ok(Decision { outcome, method: Method::BackwardSearch, sets })
}

/// A refutation that keeps track only of the nodes within `horizon` of the covering one, if there is one.
pub(in crate::solve) fn refute(
    protocol: &Protocol,
    targets: &[State],
    (class, horizon): (Class, u32),
    saturation: &Saturation,
    meter: &Meter,
) -> Result<Option<Decision>, Stop> {
    let mut labels = Labels::new(protocol, saturation, meter)?;
    let proof = with_quest(targets, class, &mut labels, |quest, labels| {
        search::refute(quest, horizon, labels, meter)
    })?;
    let method = Method::BoundedHorizon;
    Ok(proof.map(|set| Decision { outcome: Outcome::Uncoverable(None), method, sets: vec![set] }))
}

fn with_quest<T>(
    targets: &[State],
    class: Class,
    labels: &mut Labels,
    search: impl FnOnce(&Quest, &mut Labels) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let family: &dyn Family = match class {
        Class::Graphs | Class::Trees => &Trees { height: u32::MAX, listening: None },
        Class::Stars => &Trees { height: 1, listening: None },
        Class::Lines | Class::Rings => &Lines,
        Class::Cliques => &Cliques,
        Class::Paths(most) => &BoundedPaths(most),
    };
    let covering = labels.closure(targets.to_vec())?;
    let mut seeds = vec![Pattern::line(&[covering])];
    if class == Class::Stars {
        seeds.push(Pattern::line(&[labels.everything()?, covering]));
    }
    search(&Quest { family, seeds, targets, initial: &[labels.protocol.roles().usual()] }, labels)
}
