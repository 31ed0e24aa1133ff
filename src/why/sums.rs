//! Sums that no step raises: of the tokens of a net, or of the nodes in some states.

use super::names::Namer;
use crate::check::{Barrier, Counts};
use crate::model::{Net, Protocol, State};

pub(super) fn sum(weights: &[(String, u32)]) -> String {
    let term =
        |(place, n): &(String, u32)| if *n == 1 { place.clone() } else { format!("{n} {place}") };
    weights.iter().map(term).collect::<Vec<_>>().join(" + ")
}

/// Why the net never reaches one of its targets, if a single sum shows it.
pub(super) fn too_few(net: &Net, barrier: &Barrier, target: &[(usize, u32)]) -> Option<String> {
    let place = |name: &String| net.places.iter().position(|place| place == name);
    let shortest =
        barrier.weights.iter().filter(|weights| weights.len() <= 12).filter_map(|weights| {
            let weigh = |tokens: &dyn Fn(usize) -> Option<u32>| -> Option<u128> {
                weights
                    .iter()
                    .map(|(name, weight)| {
                        Some(u128::from(*weight) * u128::from(tokens(place(name)?)?))
                    })
                    .sum()
            };
            let start = weigh(&|place| net.initial[place].most())?;
            let needed =
                weigh(&|place| Some(target.iter().find(|it| it.0 == place).map_or(0, |it| it.1)))?;
            (needed > start).then_some((weights, start, needed))
        });
    let (weights, start, needed) = shortest.min_by_key(|found| found.0.len())?;
    Some(format!(
        "The sum `{}` starts at {start} and never grows, and `{}` needs {needed}.",
        sum(weights),
        net.at_least(target)
    ))
}

/// That the same number of nodes is always in the states whose counts are exact, if that is so.
pub(super) fn token(protocol: &Protocol, counts: &Counts) -> Option<String> {
    let entries = || counts.configurations.iter().flat_map(|census| &census.nodes);
    let many = super::names::set_of(
        entries().filter(|entry| entry.1 >= counts.threshold).map(|entry| entry.0),
    );
    let is_few = |state: &State| !many.contains(state.index());
    let mut totals = counts.configurations.iter().map(|census| {
        let leaves = census.nodes.iter().filter(|entry| is_few(&entry.0)).map(|entry| entry.1);
        leaves.sum::<usize>() + usize::from(census.centre.as_ref().is_some_and(is_few))
    });
    let total = totals.next().filter(|&first| first > 0 && totals.all(|total| total == first))?;
    let centres = counts.configurations.iter().filter_map(|census| census.centre);
    let states =
        Namer::new(protocol).any_of(entries().map(|entry| entry.0).chain(centres).filter(is_few));
    Some(match total {
        1 => format!("At every moment exactly one node is in {states}."),
        _ => format!("At every moment exactly {total} nodes are in {states}."),
    })
}
