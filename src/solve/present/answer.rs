//! The answer as users and scripts see it.

use std::fmt;

use serde::Serialize;

use crate::budget::Limit;
use crate::check::Proof;
use crate::model::{Met, Protocol, State, Witness};
use crate::why::Reason;

/// Whether some node can reach a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Some run on some topology asked about covers a target.
    Coverable,
    /// Proved: no run on any topology asked about does.
    Uncoverable,
    /// The budget ran out first.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Coverable => "coverable",
            Self::Uncoverable => "uncoverable",
            Self::Unknown => "unknown",
        })
    }
}

/// A verdict with its evidence.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub verdict: Verdict,
    /// A stable name for the method, such as `fixed-topology`. New ones may appear.
    pub method: String,
    /// The verdict in one sentence.
    pub summary: String,
    /// The topology or class asked about, as the command line spells it.
    pub on: String,
    /// The goals asked about.
    pub target: Vec<String>,
    /// A covering run, already replayed through the plain semantics.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// The nodes that meet a goal at the end of the witness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
    /// For a net or a machine that is asked its own question: the answer in its terms.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub original: Option<super::OriginalAnswer>,
    /// Why a coverable answer has no witness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omitted: Option<String>,
    /// With an uncoverable answer: whether the checker accepted a proof of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked: Option<bool>,
    /// Why `checked` is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unchecked: Option<String>,
    /// That proof as JSON, if [`Document::prove`](crate::Document::prove) was asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    /// And in words and pictures.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    #[serde(skip)]
    pub(crate) proof: Option<Proof>,
    /// What an unknown answer ran out of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// What an unknown answer did rule out.
    pub excluded: Vec<String>,
    /// What to try after an unknown answer.
    pub advice: Vec<String>,
    /// How it was decided.
    pub explanation: Explanation,
}

/// A method in words, for teaching. The wording may change between releases.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Explanation {
    /// The method's name.
    pub title: String,
    /// What it does.
    pub how: String,
    /// The result that it rests on.
    pub basis: String,
    /// The sets that it computed.
    pub sets: Vec<KeySet>,
}

/// A set that a method computed on its way: the prints, the silent states, the final patterns.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct KeySet {
    /// Its name.
    pub name: String,
    /// What it means.
    pub about: String,
    /// Its first members, at most 40.
    pub items: Vec<String>,
    /// How many members it has.
    pub total: usize,
}

impl KeySet {
    /// Only the members that are kept are drawn from `items`.
    pub(crate) fn new(
        name: &str,
        about: &str,
        items: impl ExactSizeIterator<Item = String>,
    ) -> Self {
        let total = items.len();
        Self { name: name.into(), about: about.into(), items: items.take(40).collect(), total }
    }

    pub(crate) fn of_states(
        name: &str,
        about: &str,
        protocol: &Protocol,
        states: &[State],
    ) -> Self {
        Self::new(name, about, states.iter().map(|&state| protocol.state_name(state).to_owned()))
    }
}
