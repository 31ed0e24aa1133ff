//! Exact search on one topology: `cover` finds a shortest run, `explore` counts configurations.
//!
//! No one engine is best everywhere, so each has several in a race. Every engine is tested on its
//! own against the plain semantics.

mod cover;
mod explore;
mod network;
pub(super) mod store;
#[cfg(test)]
mod tests;

pub(crate) use cover::{cover, engine};
pub(super) use cover::{prover, search};
pub(crate) use explore::explore;

use crate::budget::{Meter, Stop, lazily};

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
