//! What holds for all engines.

pub(super) mod cases;
mod engines;
pub(in crate::solve::methods) mod oracle;
mod proofs;
mod spin;
