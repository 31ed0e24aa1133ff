//! Sets of configurations as decision diagrams, for every protocol and every goal.
//!
//! The cost follows the size of the diagrams and not the number of configurations, so this engine is
//! by far the fastest where nodes are alike or far apart. It keeps no trail: it counts, and it refutes
//! with a proof, but it gives no run.

mod diagrams;
mod export;
mod fairness;
mod labels;
mod reachable;
mod refutation;
mod region;
mod subsets;

pub(in crate::solve::methods) use export::arcs;
pub(super) use export::{empty, product};
pub(super) use reachable::Reachable;
pub(super) use refutation::Refutation;
