//! What a text says, in one form for all three languages.

mod read;

use serde::{Deserialize, Serialize};

use super::{Diagnostic, Network, Point, Span, bcast};
use crate::model::{Protocol, Target};

/// A language that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A broadcast protocol.
    Bcast,
    /// A Petri net in MIST's format.
    Spec,
    /// A Minsky machine.
    Minsky,
}

/// Where each thing is first mentioned, by its number. Empty for a translated net or machine.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spans {
    pub(crate) states: Vec<Span>,
    pub(crate) messages: Vec<Span>,
    pub(crate) transitions: Vec<Span>,
    pub(crate) nodes: Vec<Span>,
}

/// What a property claims of its goals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PropertyKind {
    /// They are uncoverable.
    Never,
    /// One of them is coverable.
    Possible,
}

impl PropertyKind {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Never => "never",
            Self::Possible => "possible",
        }
    }
}

/// A `never` or `possible` line.
#[derive(Clone, Debug)]
pub(crate) struct Property {
    pub(crate) kind: PropertyKind,
    pub(crate) target: Target,
    /// The goals as written, which a question can take as its target.
    pub(crate) goals: String,
    /// What follows `on`, or else `graphs`. It is a valid scope, except that `network` may still
    /// lack its network, which a question can bring.
    pub(crate) on: String,
    /// The whole statement as written, and its place.
    pub(crate) text: String,
    pub(crate) span: Span,
    /// From 1.
    pub(crate) line: usize,
}

/// All that a text says.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) protocol: Protocol,
    pub(crate) target: Target,
    pub(crate) properties: Vec<Property>,
    pub(crate) network: Option<Network>,
    /// By state.
    pub(crate) positions: Vec<Option<Point>>,
    pub(crate) spans: Spans,
    /// For each transition of an outline, its guard as the text has it. Otherwise empty.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "for drawings"))]
    pub(crate) written_guards: Vec<Option<String>>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) parameters: bcast::Parameters,
}

impl Source {
    /// A protocol of which nothing else is known.
    pub(super) fn bare(protocol: Protocol) -> Self {
        Self {
            positions: vec![None; protocol.state_count()],
            protocol,
            target: Target::default(),
            properties: Vec::new(),
            parameters: bcast::Parameters::default(),
            network: None,
            spans: Spans::default(),
            written_guards: Vec::new(),
            warnings: Vec::new(),
        }
    }
}
