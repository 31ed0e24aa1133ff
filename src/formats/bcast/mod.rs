//! The `.bcast` language. docs/language.md is its reference.

pub(crate) mod actions;
mod automaton;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod edit;
mod goals;
mod guards;
mod meaning;
mod mentions;
mod nodes;
mod parameters;
pub(crate) mod patch;
mod print;
mod properties;
mod roles;
pub(crate) mod syntax;
mod target;
pub(crate) mod terms;
mod warnings;

pub(crate) use meaning::read;
pub(crate) use mentions::{Mentions, mentions};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use parameters::outline;
pub(crate) use parameters::{Parameters, Setting, settings};
pub(crate) use print::{
    Listing, action, asked, goal, guard, label, network_lines, property, shown_guard, spell,
};
pub(crate) use roles::{find_role, misfit};
pub(crate) use target::read_target;
