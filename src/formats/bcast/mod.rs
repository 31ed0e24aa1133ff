//! The `.bcast` language. docs/language.md is its reference.
//!
//! A module imports only from its own layer and from those above it in this list:
//!
//! 1. Names and small phrases: `spelling`, `phrases`, `patch`.
//! 2. The grammar, which turns text into statements and looks up no name: `terms`, `goals`, `roles`,
//!    `actions`, `guards`, `conditions`, `properties`, and `syntax` for a whole text.
//! 3. The meaning, which turns statements into a protocol: `automaton`, `parameters`, `init`,
//!    `nodes`, `target`, `warnings`, and `reader` for a whole text. `print` goes the other way.
//! 4. What the page needs: `outline` draws a text with parameters as it is written, and `edit` turns
//!    a change of the drawing into changes of the text.

pub(crate) mod actions;
mod automaton;
mod conditions;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod edit;
mod goals;
mod guards;
mod init;
mod mentions;
mod nodes;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod outline;
mod parameters;
pub(crate) mod patch;
mod phrases;
mod print;
mod properties;
mod reader;
mod roles;
mod spelling;
pub(crate) mod syntax;
mod target;
pub(crate) mod terms;
mod warnings;

pub(crate) use mentions::{Mentions, mentions};
pub(crate) use parameters::{Parameters, Setting, settings};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use print::shown_guard;
pub(crate) use print::{Listing, action, asked, goal, label, network_lines, property};
pub(crate) use reader::read;
pub(crate) use spelling::spell;
pub(crate) use target::{read_target, with_goals};
