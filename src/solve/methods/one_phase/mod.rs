//! One phase on graphs, trees and stars: broadcast prints, then VASS coverability.
//!
//! With one phase a node first broadcasts and then receives. So no information travels further than
//! one link, and it is enough to look at stars whose centre covers the target. Until the centre's
//! first reception, the star is described by a *print*: the centre's state and the set of the leaves'
//! states. From then on the centre is the control of a VASS that counts the leaves in each state.
//!
//! Chosen when the behavioural bound is 1, and exact then. There can be exponentially many prints,
//! and each asks one ExpSpace-complete question; protocols that people write have a handful.

mod listening;
mod prints;
mod proof;
mod states;
#[cfg(test)]
mod tests;
mod witness;

use crate::budget::{Meter, Stop};
use crate::model::{PlainProtocol, State};
use crate::solve::{Decision, KeySet, Method, Outcome};
use crate::vass::Coverage;
use listening::Listening;
use prints::Prints;
use proof::Barriers;
use states::StateKinds;

/// Decides whether one of `targets` is covered on some graph, by a run in which no node broadcasts
/// once it has received. Every role counts as free. A run is on a star whose centre is node 0.
pub(crate) fn cover(
    protocol: &PlainProtocol,
    targets: &[State],
    meter: &Meter,
) -> Result<Decision, Stop> {
    let kinds = StateKinds::new(protocol, targets, meter)?;
    let listening = Listening::new(&kinds, targets, meter)?;
    let mut prints = Prints::new(&kinds, targets, meter)?;
    let (proves, mut barriers) =
        (meter.wants_proof() && kinds.has_one_phase(), Barriers::new(meter));
    let outcome = loop {
        let Some(print) = prints.next(meter)? else {
            break Outcome::refuted(
                proves.then(|| barriers.proof(&kinds, targets, &prints)).flatten(),
            );
        };
        match listening.cover(prints.get(print), proves, meter)? {
            Coverage::Impossible(barrier) => {
                barriers.keep(print, barrier);
                prints.expand(print, meter)?;
            }
            Coverage::LongRun => break Outcome::CoveredByLargeRun,
            Coverage::Run(edges) => {
                break witness::build(
                    &kinds,
                    &prints.path(print),
                    &listening.steps(&edges),
                    meter,
                )?;
            }
        }
    };
    let about = "While the centre of a star has heard nothing: its state, and the states in which \
        any number of leaves can still talk. These are the largest prints that the search met, \
        among those whose centre has a path to a target.";
    let maximal: Vec<_> = prints.maximal().map(|print| prints.get(print)).collect();
    let set = KeySet::new("Broadcast prints", about, maximal.iter().map(|p| p.describe(&kinds)));
    Ok(Decision { outcome, method: Method::BroadcastPrints, sets: vec![set] })
}
