//! Sets of configurations as decision diagrams, for every protocol and every goal.
//!
//! The cost follows the size of the diagrams and not the number of configurations, so this engine is
//! by far the fastest where nodes are alike or far apart. It keeps no trail: it counts, and it refutes
//! with a proof, but it gives no run.

mod diagrams;
mod labels;
mod proof;
mod reachable;

pub(super) use proof::{empty, engine, product};
pub(super) use reachable::Reachable;
