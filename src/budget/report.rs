//! What callers are told about a search: its progress, and the limit that stopped it.

use std::fmt;

use serde::Serialize;

/// Why a search stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Limit {
    /// The time ran out.
    Time,
    /// The memory ran out.
    Memory,
    /// A number or a structure outgrew what the method can hold.
    Size,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "time limit",
            Self::Memory => "memory limit",
            Self::Size => "size limit",
        })
    }
}

/// A report from a running search, sent about ten times a second.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, as a plural noun: "configurations", "patterns".
    pub stage: &'static str,
    /// How many of them there are so far.
    pub count: u64,
    /// Time since the search began.
    pub seconds: f64,
}

pub(super) type Listener<'a> = Box<dyn Fn(Progress) + 'a>;
