//! The `.bcast` language. docs/language.md is its reference.

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod edit;
mod goals;
mod meaning;
mod print;
mod roles;
mod syntax;
mod target;
mod warnings;

pub(crate) use meaning::read;
pub(crate) use print::{Listing, action, goal, label, spell};
pub(crate) use roles::{find_role, misfit};
pub(crate) use target::read_target;
