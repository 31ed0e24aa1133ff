//! The methods, and the choice among them.

mod answer;
mod decision;
pub(crate) mod fixed;
mod one_phase;

pub use answer::{Answer, Explanation, KeySet, Verdict};
pub(crate) use decision::{Decision, Method, Outcome};
