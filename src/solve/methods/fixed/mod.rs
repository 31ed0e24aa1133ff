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
pub(crate) use explore::explore;

use crate::budget::Stop;

/// An engine that is set up in its first turn, if it ever gets one.
fn lazily<E, T>(
    mut set_up: impl FnMut() -> Result<E, Stop>,
    mut resume: impl FnMut(&mut E) -> Result<T, Stop>,
) -> impl FnMut() -> Result<T, Stop> {
    let mut engine = None;
    move || match &mut engine {
        Some(engine) => resume(engine),
        None => resume(engine.insert(set_up()?)),
    }
}
