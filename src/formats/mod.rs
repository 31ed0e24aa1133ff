//! Text in, text out: the readers of the three languages, and the writers.

pub(crate) mod bcast;
pub(crate) mod certificate;
mod diagnostic;
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
pub(crate) mod drawing;
pub(crate) mod limits;
pub(crate) mod minsky;
mod network;
pub(crate) mod networks;
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
pub(crate) mod promela;
pub(crate) mod scope;
mod source;
pub(crate) mod spec;
pub(crate) mod text;

pub use diagnostic::{Diagnostic, Severity, Span};
pub(crate) use network::{Network, Point};
pub use source::{Format, PropertyKind};
pub(crate) use source::{Property, Source, Spans};
