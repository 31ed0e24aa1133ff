//! The public functions: everything that the command line and the page can ask.
//!
//! Each is a method of [`Document`], and takes and gives the user's own names for states, messages
//! and nodes. The command and the wasm module both call these, so that they cannot drift apart.

mod error;
mod exercise;
mod export;
mod figure;
mod frames;
mod loops;
mod network_file;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod page;
mod phases;
mod proofs;
mod properties;
mod question;
mod repair;
mod runs;
mod solving;
mod vacuity;

pub use error::Error;
pub use exercise::{Attempt, Exercise, Grade, Mark, Review};
#[cfg(target_arch = "wasm32")]
pub(crate) use export::Drawn;
pub use export::Output;
pub(crate) use figure::Figure;
pub use frames::{Change, Frame};
pub use loops::{Loop, Resting};
pub use network_file::NetworkFile;
pub use phases::{Conflict, Phases, StateClasses, Unfolded, UnfoldedState};
pub use proofs::Verification;
pub use properties::{TestReport, TestVerdict, TestedProperty};
pub use question::Question;
pub use repair::{ChangedLines, ChangedTransition, Repair, RepairOutcome, Repairs};
pub use runs::{Refusal, Trace, TreeRun};
pub use solving::Exploration;

pub use crate::formats::text::decode;
pub use crate::formats::{Diagnostic, Format, PropertyKind, Severity, Span};
use crate::formats::{Source, bcast, limits};
use crate::model::{PlainProtocol, Reliability, State, Target};
pub use crate::solve::{LeastPhases, StateVerdict};

/// Whether a broadcast reaches every neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Links {
    /// It does.
    Reliable,
    /// Each neighbour may miss each broadcast. Guards and handshakes are not affected.
    Lossy,
}

/// A protocol that has been read, with its targets and its network if it has any.
pub struct Document {
    pub(crate) source: Source,
}

impl Document {
    /// The most bytes that a text may have.
    pub const MOST_BYTES: usize = limits::SOURCE_BYTES;

    /// Reads a text in the language that it looks like. A Petri net or a Minsky machine becomes
    /// the protocol that the paper reduces it to.
    pub fn read(text: &str) -> Result<Self, Error> {
        Self::read_as(text, Format::detect(text))
    }

    /// Reads a text in a given language.
    pub fn read_as(text: &str, format: Format) -> Result<Self, Error> {
        Ok(Self { source: Source::read(text, format).map_err(Error::Text)? })
    }

    /// Reads a protocol with other values for some of its constants. Each pair is a name, and a
    /// value as the text would write it.
    pub fn read_with(text: &str, constants: &[(&str, &str)]) -> Result<Self, Error> {
        let settings = bcast::settings(text, constants).map_err(Error::Request)?;
        Ok(Self { source: Source::read_with(text, Format::Bcast, &settings).map_err(Error::Text)? })
    }

    /// The same protocol on these links, whatever its `links` line says.
    #[must_use]
    pub fn with_links(mut self, links: Links) -> Self {
        self.source.protocol = self.source.protocol.with_reliability(match links {
            Links::Reliable => Reliability::Reliable,
            Links::Lossy => Reliability::Lossy,
        });
        self
    }

    /// The same protocol with this network in place of its own. A [`Question`] calls it `network`.
    #[must_use]
    pub fn with_network(mut self, file: &NetworkFile) -> Self {
        self.source.network = Some(file.network.clone());
        self
    }

    /// The likely slips in the text, in its order.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.source.warnings
    }

    /// The likely slips in the goals of `question`, a sentence each.
    #[must_use]
    pub fn question_warnings(&self, question: &Question) -> Vec<String> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.question_warnings(question);
        }
        let read = bcast::read_target(&self.source, &question.targets);
        read.iter().flat_map(|(_, warnings)| warnings).map(Diagnostic::sentence).collect()
    }

    /// This document with the members of families that `goals` name and nothing leads to, if there
    /// are any. The text's own goals get them in the same way, so a goal means the same everywhere.
    /// Each function that reads a question's goals hands the question on to that document.
    pub(crate) fn with_states_for(&self, goals: &[String]) -> Option<Self> {
        bcast::with_goals(&self.source, goals).map(|source| Self { source })
    }

    /// The protocol, for something of the paper's that applies to plain protocols only.
    pub(crate) fn plain(&self, what: &str) -> Result<PlainProtocol, Error> {
        self.source.protocol.plain().map_err(|extension| {
            Error::Request(format!(
                "{what} is defined for plain broadcasts, and this protocol has {extension}"
            ))
        })
    }

    /// The same with the target of `question`, whose goals must be about reaching.
    fn plain_question(
        &self,
        what: &str,
        question: &Question,
    ) -> Result<(PlainProtocol, Target), Error> {
        let (protocol, target) = (self.plain(what)?, question.some_target(&self.source)?);
        match target
            .goals
            .iter()
            .filter(|goal| goal.when.recurs())
            .find_map(|goal| goal.when.keyword())
        {
            Some(keyword) => Err(Error::Request(format!(
                "{what} is defined for goals about one moment, and `{keyword}` is about runs that go on"
            ))),
            None => Ok((protocol, target)),
        }
    }

    pub(crate) fn name(&self, state: State) -> String {
        self.source.protocol.state_name(state).to_owned()
    }

    /// One text for each goal, which a question takes as that goal.
    pub(crate) fn goals(&self, target: &Target) -> Vec<String> {
        target.goals.iter().map(|goal| bcast::asked(&self.source.protocol, goal)).collect()
    }

    pub(crate) fn names(&self, states: &[State]) -> Vec<String> {
        states.iter().map(|&state| self.name(state)).collect()
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}
