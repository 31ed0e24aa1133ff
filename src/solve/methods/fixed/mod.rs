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

use crate::budget::lazily;
