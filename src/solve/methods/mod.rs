//! One module for each method. docs/methods.md introduces them; `choose` decides which of them run.

pub(super) mod abstraction;
pub(super) mod backward;
pub(super) mod clique;
mod counters;
mod distance;
pub(crate) mod fixed;
pub(super) mod forward;
pub(super) mod lines;
pub(super) mod links;
pub(super) mod machine;
pub(super) mod net;
pub(super) mod one_phase;
mod origins;
pub(super) mod recurrence;
mod rows;
pub(super) mod saturation;
pub(super) mod small;
pub(super) mod two_phase;
