//! Engines that take turns of growing length. Turns count work, so answers are reproducible.

use crate::budget::{Limit, Meter};

/// The work of a first turn: a millisecond or so.
pub(super) const FIRST: u64 = 40_000;

/// An engine that can go on where its last turn ended, or the limit at which it gave up.
pub(super) type Engine<E> = Result<E, Limit>;

/// Calls `round` with more and more work, until it has a result.
pub(super) fn until<T>(mut round: impl FnMut(u64) -> Result<Option<T>, Limit>) -> Result<T, Limit> {
    let mut work = FIRST;
    loop {
        if let Some(result) = round(work)? {
            return Ok(result);
        }
        work += work / 4;
    }
}

/// Gives `engine` a turn, unless it has given up. If it does so now, its memory goes to the others.
pub(super) fn give<E, T>(
    engine: &mut Engine<E>,
    work: u64,
    meter: &Meter,
    resume: impl FnOnce(&mut E) -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    let outcome = match engine {
        Ok(running) => meter.turn(work, || resume(running)),
        Err(limit) => Err(*limit),
    };
    match outcome {
        Err(limit @ (Limit::Memory | Limit::Size)) => {
            *engine = Err(limit);
            Ok(None)
        }
        other => other,
    }
}
