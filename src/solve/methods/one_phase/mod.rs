//! One phase on graphs, trees and stars: broadcast prints, then VASS coverability.
//!
//! A node of a 1-unfolding talks, then listens. So nothing travels further than one edge, stars
//! suffice, and the centre covers. While it talks, a *print* says all there is to know; from its
//! first reception on, it is the control of a VASS whose counters count the leaves in each state.
//!
//! Chosen when the behavioural bound is 1, and exact then. There can be exponentially many prints,
//! and each asks one ExpSpace-complete question; protocols that people write have a handful.

mod cast;
mod listening;
mod prints;
#[cfg(test)]
mod tests;
mod witness;

use crate::budget::{Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::State;
use crate::solve::{Decision, KeySet, Method, Outcome};
use crate::vass::Coverage;
use cast::Cast;
use listening::Listening;
use prints::Prints;

/// Decides whether a 1-unfolding covers one of its states `targets` on some graph. A run is one of
/// the unfolding, on a star whose centre is node 0.
pub(crate) fn cover(
    unfolding: &Unfolding,
    targets: &[State],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let cast = Cast::new(unfolding, targets, meter)?;
    let listening = Listening::new(&cast, targets, meter)?;
    let mut prints = Prints::new(&cast, targets, meter)?;
    let outcome = loop {
        let Some(print) = prints.next(meter)? else { break Outcome::Uncoverable(None) };
        match listening.cover(prints.get(print), meter)? {
            Coverage::Impossible => prints.expand(print, meter)?,
            Coverage::LongRun => break Outcome::CoveredByLargeRun,
            Coverage::Run(rules) => {
                break witness::build(&cast, &prints.path(print), &listening.steps(&rules), meter)?;
            }
        }
    };
    let about = "While the centre of a star has heard nothing: its state, and the states in which \
        any number of leaves can still talk. These are the largest prints that the search met, \
        among those whose centre has a path to a target.";
    let maximal = prints.maximal();
    let set = KeySet::new("Broadcast prints", about, maximal.iter().map(|p| p.describe(&cast)));
    Ok(Decision { outcome, method: Method::BroadcastPrints, sets: vec![set] })
}
