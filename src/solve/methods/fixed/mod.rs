//! Search on one network: `cover` finds a run or shows that there is none, and `explore`
//! counts configurations.
//!
//! No one engine is best everywhere, so several take turns. Each is tested on its own against the
//! reference semantics.
//!
//! | Engine | Protocols | Goals | Gives |
//! |---|---|---|---|
//! | `explicit` | any | any | a shortest run, a lasso, a refutation or a count |
//! | `symbolic` | any | any | a refutation with its proof, or a count |
//! | `guided` | plain, also on lossy links | without `forever` and `endless` | a shortest run or a refutation |
//! | `explore::listing` | plain, also on lossy links | states that no node reaches | a refutation or a count |
//! | `walks` | any | any | a run or a lasso that need not be short, on networks too large for the others |

mod cover;
mod explicit;
mod explore;
mod goals;
mod guided;
mod network;
mod order;
mod placements;
pub(super) mod store;
mod symbolic;
#[cfg(test)]
pub(super) mod tests;
mod walks;

pub(crate) use cover::{cover, engine};
pub(super) use cover::{prover, search};
pub(crate) use explore::explore;
pub(super) use symbolic::arcs;
pub(super) use walks::Dice;
pub(in crate::solve) use walks::Walks;

use crate::budget::{Meter, Stop};

/// A prover that gives up after `work` units in all, or at any limit: the verdict stands without it.
pub(super) fn optional<T>(
    mut work: u64,
    meter: &Meter,
    mut prover: impl FnMut() -> Result<T, Stop>,
) -> impl FnMut() -> Result<Option<T>, Stop> {
    move || {
        if !meter.wants_proof() {
            return Ok(None);
        }
        let before = meter.work();
        let turn = meter.turn(work, &mut prover);
        work = work.saturating_sub(meter.work() - before);
        match turn {
            Err(Stop::TurnOver) if work > 0 => Err(Stop::TurnOver),
            turn => Ok(turn.ok().and_then(|turn| turn.finished())),
        }
    }
}
