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
    /// A sentence to follow "yes", "no" or "unknown", for a reader who has the question in view.
    pub brief: String,
    /// The topology or class asked about, as the command line spells it.
    pub on: String,
    /// The goals asked about.
    pub target: Vec<String>,
    /// A covering run, already replayed through the reference semantics.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// True if the one network asked about has no shorter run to a goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortest: Option<bool>,
    /// The nodes that meet a goal at the end of the witness, or throughout its loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
    /// For a net or a machine that is asked its own question: the answer in its terms.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub original: Option<super::OriginalAnswer>,
    /// Why a coverable answer has no witness, or a proved one no certificate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omitted: Option<String>,
    /// With an uncoverable answer: whether the checker accepted a proof of it. A coverable answer
    /// has it only as false, if its run was too large to replay.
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
    /// The limit that kept the verdict from being checked.
    #[serde(skip)]
    pub(crate) check_met: Option<Limit>,
    /// What an unknown answer ran out of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// What an unknown answer did rule out.
    pub excluded: Vec<String>,
    /// What to try after an unknown answer.
    pub advice: Vec<String>,
    /// Likely slips in the question's goals, and reasons why a refutation says nothing about the
    /// protocol. The verdict stands.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// How it was decided.
    pub explanation: Explanation,
}

impl Answer {
    /// This answer with one sentence as its `summary` and its `brief`.
    pub(crate) fn saying(self, sentence: String) -> Self {
        Self { brief: sentence.clone(), summary: sentence, ..self }
    }

    /// This answer, or an unknown one if its verdict was not checked.
    pub(crate) fn only_if_checked(mut self) -> Self {
        let Some(why) = self.unchecked.take() else { return self };
        let sentence = format!(
            "Unknown: the search found the target {}, but that is not checked. {why}",
            self.verdict
        );
        let limit = self.check_met.unwrap_or(Limit::Size);
        let advice = match limit {
            Limit::Time => "Allow more time.",
            Limit::Memory => "Allow more memory.",
            Limit::Size => "Accept an unchecked verdict, or ask a smaller question.",
        };
        Self {
            verdict: Verdict::Unknown,
            checked: None,
            limit: Some(limit),
            omitted: None,
            advice: vec![advice.into()],
            ..self
        }
        .saying(sentence)
    }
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
