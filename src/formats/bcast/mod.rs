//! The `.bcast` language. docs/language.md is its reference.

mod actions;
mod automaton;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod edit;
mod goals;
mod guards;
mod meaning;
mod nodes;
mod parameters;
mod print;
mod properties;
mod roles;
mod syntax;
mod target;
mod terms;
mod warnings;

pub(crate) use meaning::read;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use parameters::outline;
pub(crate) use parameters::{Parameters, Setting, settings};
pub(crate) use print::{Listing, action, asked, goal, guard, label, property, shown_guard, spell};
pub(crate) use roles::{find_role, misfit};
pub(crate) use target::read_target;
