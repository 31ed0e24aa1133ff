//! One module for each method. docs/methods.md describes them; `choose` decides which of them run.

pub(super) mod backward;
mod distance;
pub(crate) mod fixed;
pub(super) mod forward;
pub(super) mod lines;
pub(super) mod machine;
pub(super) mod one_phase;
mod origins;
pub(super) mod saturation;
pub(super) mod two_phase;
