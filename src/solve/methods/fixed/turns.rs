//! Engines that take turns of growing length. Turns count work, so answers are reproducible.

use crate::budget::{Meter, Stop, Turn};

/// The work of a first turn: a millisecond or so.
pub(super) const FIRST: u64 = 40_000;

/// An engine that can go on where its last turn ended, or the limit at which it gave up.
pub(super) type Engine<E> = Result<E, Stop>;

/// Calls `round` with more and more work, until it has a result.
pub(super) fn until<T>(mut round: impl FnMut(u64) -> Result<Option<T>, Stop>) -> Result<T, Stop> {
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
    resume: impl FnOnce(&mut E) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    let Ok(running) = engine else { return Ok(None) };
    let turn = meter.turn(work, || resume(running))?;
    if let Turn::Retired(stop) = turn {
        *engine = Err(stop);
    }
    Ok(turn.finished())
}
