//! How a command ends: with a result or a failure, and an exit status.

use std::fmt;
use std::io::Write;

use annotate_snippets::{Group, Level, Renderer};
use phasecast::{Error, Verdict};
use serde::Serialize;

/// The exit statuses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    Unexpected = 1,
    BadInput = 2,
    Unknown = 3,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        if verdict == Verdict::Unknown { Self::Unknown } else { Self::Answered }
    }
}

/// What a command leaves: text for standard output, and a status.
pub struct Outcome(pub String, pub Status);

/// Why a command has no result.
pub enum Failure {
    /// The errors of a text, ready to print.
    Annotated(String),
    Sentence(String, Status),
}

impl Failure {
    pub fn bad_input(sentence: String) -> Self {
        Self::Sentence(sentence, Status::BadInput)
    }

    pub fn status(&self) -> Status {
        if let Self::Sentence(_, status) = self { *status } else { Status::BadInput }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let stopped = matches!(error, Error::Stopped(_));
        Self::Sentence(error.to_string(), if stopped { Status::Unknown } else { Status::BadInput })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Annotated(errors) => f.write_str(errors),
            Self::Sentence(sentence, _) => {
                let report = [Group::with_title(Level::ERROR.primary_title(sentence))];
                f.write_str(&Renderer::styled().render(&report))
            }
        }
    }
}

/// Writes to standard error. If that is closed, there is nobody to tell.
pub fn complain(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn warn(sentence: &str) {
    let report = [Group::with_title(Level::WARNING.primary_title(sentence))];
    complain(&(Renderer::styled().render(&report) + "\n"));
}

pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results hold only strings, numbers and lists") + "\n"
}
