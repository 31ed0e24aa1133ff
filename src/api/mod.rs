//! The public functions: everything that the command line and the page can ask.

pub use crate::formats::text::decode;
pub use crate::formats::{Diagnostic, Severity, Span};
