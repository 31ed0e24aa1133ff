//! Coverability in broadcast networks.
//!
//! A *protocol* is a finite automaton whose transitions broadcast (`!!m`), receive (`?m`) or are
//! internal. A copy of it runs on each node of a graph, the *topology*, and a broadcast reaches the
//! sender's neighbours. A state is *coverable* if some run puts some node in it. Read a protocol
//! into a [`Document`], and ask it a [`Question`] about one topology or a whole class, within a
//! [`Budget`]:
//!
//! ```
//! use phasecast::{Budget, Document, Question, Verdict};
//!
//! let document = Document::read(
//!     "init idle
//!      target three
//!      idle -> voted : !!vote
//!      idle -> one : ?vote
//!      one -> two : ?vote
//!      two -> three : ?vote",
//! )?;
//! let ask = |on| document.cover(&Question::on(on), Budget::default());
//!
//! // A node of a line has only two neighbours. This is a proof, for lines of any length.
//! assert_eq!(ask("lines")?.verdict, Verdict::Uncoverable);
//!
//! // A *witness* is a topology of the class, with a run on it.
//! assert_eq!(ask("stars")?.witness.unwrap().nodes, 4);
//!
//! // A *phase* is a stretch in which a node only broadcasts or only receives. With at most two,
//! // every class is decidable. With more, a verdict may be `Unknown`.
//! assert_eq!(document.phases().behavioural, Some(1));
//! # Ok::<(), phasecast::Error>(())
//! ```

mod api;
mod budget;
// Where steps are given their meaning, no match has a wildcard, so a new kind of step fails to compile.
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
mod check;
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
mod construct;
mod formats;
#[cfg_attr(not(test), deny(clippy::wildcard_enum_match_arm))]
mod model;
mod solve;
#[cfg(test)]
mod testing;
mod vass;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod why;

pub use api::*;
pub use budget::{Budget, Limit, Progress};
pub use model::{Met, PhaseClass, PhaseKind, Witness, WitnessReception, WitnessStep};
pub use solve::{
    Answer, Explanation, KeySet, Moment, OriginalAnswer, OriginalRun, OriginalStep, Verdict,
};
pub use why::{Cause, Entry, Forbidden, Neighbours, Picture, Reason, Section};

#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct Manual;
