//! The `.bcast` language. docs/language.md is its reference.

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod edit;
mod meaning;
mod print;
mod syntax;
mod warnings;

pub(crate) use meaning::read;
pub(crate) use print::{Listing, action, goal, label, spell};
