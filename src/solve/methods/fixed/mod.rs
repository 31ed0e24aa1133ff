//! Exact search on one topology: `cover` finds a shortest run, `explore` counts configurations.
//!
//! No one engine is best everywhere, so each has several that take turns. Every engine is tested
//! on its own against the plain semantics.

mod cover;
mod explore;
mod store;
#[cfg(test)]
mod tests;
mod turns;

pub(crate) use cover::cover;
pub(crate) use explore::explore;
