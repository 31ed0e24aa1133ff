//! Coverability in broadcast networks.

mod api;
mod budget;
mod construct;
mod formats;
mod model;
mod solve;
#[cfg(test)]
mod testing;
mod vass;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use api::*;
pub use budget::{Budget, Limit, Progress};
pub use model::{PhaseClass, PhaseKind, Witness, WitnessReception, WitnessStep};
pub use solve::{Answer, Explanation, KeySet, Verdict};
