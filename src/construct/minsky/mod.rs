//! Minsky machines to phase-bounded protocols: the paper's proof that coverability is undecidable.
//!
//! The protocol covers its target, on some graph and equally on some line, just when the machine
//! can reach its target with both counters at zero. docs/constructions.md has the argument.
//! proofs/Minsky/ defines the three-phase protocol a second time, and `npm run proofs` compares them.

mod halting;
mod names;
mod reduction;
mod rounds;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use halting::{Halting, halting};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use names::holders;
pub(crate) use reduction::protocol;
pub(crate) use rounds::rounds;
pub(crate) use witness::covering_run;
