//! Text in, text out: the readers of the three languages, and the writers.

mod diagnostic;
pub(crate) mod limits;
pub(crate) mod minsky;
pub(crate) mod promela;
mod spec;
pub(crate) mod text;

pub use diagnostic::{Diagnostic, Severity, Span};
