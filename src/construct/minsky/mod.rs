//! Minsky machines to phase-bounded protocols: the paper's proof that coverability is undecidable.
//!
//! The protocol covers its target, on some graph and equally on some line, just when the machine
//! can reach its target with both counters at zero. docs/constructions.md has the argument.
//! proofs/Minsky/ defines the three-phase protocol a second time, and `npm run proofs` compares them.

mod machine;
mod names;
mod reduction;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use machine::{Counter, Instruction, Machine, Operation, Phases, Rule};
pub(crate) use reduction::protocol;
pub(crate) use witness::covering_run;
