//! Constants, and families of states and messages: a shorter way to write a plain protocol.
//!
//! There are three steps. `Parameters::declare` evaluates the declarations. `Check` finds what
//! is wrong with a line whatever its values. `Expansion` then makes the members that can be reached.
//! A member is an ordinary state or message, named as it would be written: `owner(2, {0})`.

mod bindings;
mod check;
mod constants;
mod declarations;
mod expansion;
mod families;
mod goal_patterns;
mod guards;
mod settings;
mod slips;
mod value;

pub(super) use bindings::Bindings;
pub(super) use check::{Check, Use};
pub(crate) use declarations::Parameters;
pub(super) use expansion::Expansion;
pub(crate) use settings::{Setting, settings};
pub(super) use slips::goal_slips;

pub(super) const NO_VALUES: &str = "no values meet its `for` and `if`";
