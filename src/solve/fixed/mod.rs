//! Exact search on one topology: `cover` finds a shortest run, `explore` counts configurations.
//!
//! No one engine is best everywhere, so each has several that take turns. Every engine is tested
//! on its own against the plain semantics.

#[cfg(test)]
mod cases;
mod cover;
mod explore;
#[cfg(test)]
mod spin;
mod store;
mod turns;

pub(crate) use cover::cover;
pub(crate) use explore::explore;
