//! Text in, text out: the readers of the three languages, and the writers.

pub(crate) mod bcast;
pub(crate) mod certificate;
mod diagnostic;
pub(crate) mod drawing;
pub(crate) mod limits;
pub(crate) mod minsky;
mod network;
pub(crate) mod networks;
pub(crate) mod promela;
pub(crate) mod scope;
mod source;
pub(crate) mod spec;
pub(crate) mod text;

pub use diagnostic::{Diagnostic, Severity, Span};
pub(crate) use network::{Network, Point};
pub use source::{Format, PropertyKind};
pub(crate) use source::{Property, Source, Spans};
