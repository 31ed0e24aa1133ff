//! One phase on graphs, trees and stars: broadcast prints, then VASS coverability.
//!
//! With one phase a node talks, then listens. So nothing travels further than one edge, stars
//! suffice, and the centre covers. While it talks, a *print* says all there is to know; from its
//! first reception on, it is the control of a VASS whose counters count the leaves in each state.
//!
//! Chosen when the behavioural bound is 1, and exact then. There can be exponentially many prints,
//! and each asks one ExpSpace-complete question; protocols that people write have a handful.

mod cast;
mod listening;
mod prints;
mod proof;
#[cfg(test)]
mod tests;
mod witness;

use crate::budget::{Meter, Stop};
use crate::model::{PlainProtocol, State};
use crate::solve::{Decision, KeySet, Method, Outcome};
use crate::vass::Coverage;
use cast::Cast;
use listening::Listening;
use prints::Prints;
use proof::Barriers;

/// Decides whether one of `targets` is covered on some graph, by a run in which no node broadcasts
/// once it has received. Every role counts as free. A run is on a star whose centre is node 0.
pub(crate) fn cover(
    protocol: &PlainProtocol,
    targets: &[State],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let cast = Cast::new(protocol, targets, meter)?;
    let listening = Listening::new(&cast, targets, meter)?;
    let mut prints = Prints::new(&cast, targets, meter)?;
    let (proves, mut barriers) =
        (meter.wants_proof() && cast.has_one_phase(), Barriers::new(meter));
    let outcome = loop {
        let Some(print) = prints.next(meter)? else {
            break Outcome::refuted(
                proves.then(|| barriers.proof(&cast, targets, &prints)).flatten(),
            );
        };
        match listening.cover(prints.get(print), proves, meter)? {
            Coverage::Impossible(barrier) => {
                barriers.keep(print, barrier);
                prints.expand(print, meter)?;
            }
            Coverage::LongRun => break Outcome::CoveredByLargeRun,
            Coverage::Run(edges) => {
                break witness::build(&cast, &prints.path(print), &listening.steps(&edges), meter)?;
            }
        }
    };
    let about = "While the centre of a star has heard nothing: its state, and the states in which \
        any number of leaves can still talk. These are the largest prints that the search met, \
        among those whose centre has a path to a target.";
    let maximal: Vec<_> = prints.maximal().map(|print| prints.get(print)).collect();
    let set = KeySet::new("Broadcast prints", about, maximal.iter().map(|p| p.describe(&cast)));
    Ok(Decision { outcome, method: Method::BroadcastPrints, sets: vec![set] })
}
