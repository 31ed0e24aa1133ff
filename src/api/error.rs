//! Why a request has no result.

use thiserror::Error;

use crate::budget::{Limit, Stop};
use crate::formats::Diagnostic;

/// Why a request has no result. A search that runs out is no error: its verdict is unknown.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text has errors, listed in its order.
    #[error("{}", screenful(.0))]
    Text(Vec<Diagnostic>),
    /// The request does not fit the protocol, or passes a size limit. The sentence says how.
    #[error("{0}")]
    Request(String),
    /// A construction ran out of its budget.
    #[error("the construction stopped at the {0}")]
    Stopped(Limit),
}

fn screenful(errors: &[Diagnostic]) -> String {
    const MOST: usize = 20;
    let rest = (errors.len() > MOST).then(|| format!("and {} more", errors.len() - MOST));
    errors.iter().take(MOST).map(ToString::to_string).chain(rest).collect::<Vec<_>>().join("\n")
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop.into())
    }
}
