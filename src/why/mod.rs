//! Why not? A proof that the checker has accepted, trimmed to what it needs and told to people.
//!
//! Nothing here bears on a verdict. Words between backticks are the protocol's own.

mod facts;
mod lists;
mod sections;
mod sentence;
#[cfg(test)]
mod tests;
mod trim;
mod voice;

use serde::Serialize;
pub(crate) use trim::{size, trim};

use crate::budget::Meter;
use crate::check::{Claim, Flaw, PlainClaim, Proof};
use facts::Facts;
use voice::Voice;

/// A proof in words and pictures. The wording and the choice of sections may change between releases.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reason {
    /// What stands in the way, with names between backticks.
    pub sentence: String,
    /// States that no node ever reaches. There may be more.
    pub unreached: Vec<String>,
    /// Transitions that never fire, by their place in the text from 0. There may be more.
    pub unused: Vec<usize>,
    /// The proof itself.
    pub sections: Vec<Section>,
}

/// One finite object of a proof.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Section {
    /// Its name.
    pub title: String,
    /// What it shows, with names between backticks.
    pub about: String,
    /// Its first members, if they are words.
    pub items: Vec<String>,
    /// Its first members, if they are patterns.
    pub patterns: Vec<Forbidden>,
    /// How many members it has.
    pub total: usize,
    /// Its table, if it says who can be whose neighbour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neighbours: Option<Neighbours>,
}

/// Which states can be side by side. States that are alike in this share a row or a column.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Neighbours {
    /// The states of each row.
    pub rows: Vec<Vec<String>>,
    /// The states of each column.
    pub columns: Vec<Vec<String>>,
    /// For each row and each column, whether they can be.
    pub possible: Vec<Vec<bool>>,
}

/// A small network whose nodes carry sets of states.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Picture {
    /// The states of each node. None means any.
    pub nodes: Vec<Vec<String>>,
    /// The links. Those of a clique are left out.
    pub edges: Vec<(usize, usize)>,
}

/// A pattern that never occurs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Forbidden {
    /// The pattern.
    pub picture: Picture,
    /// Whether the goal itself would show it.
    pub goal: bool,
    /// The first of the steps that could lead into it.
    pub entries: Vec<Entry>,
    /// How many such steps there are.
    pub total: usize,
}

/// A step that would lead into a pattern, and why it is never taken.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Entry {
    /// The pattern's nodes before the step, and then the sender if it is none of them.
    pub before: Picture,
    /// The node of `before` that moves.
    pub sender: usize,
    /// `tau` or `!!m`.
    pub action: String,
    /// The patterns, from 0, of which `before` always contains one.
    pub within: Vec<usize>,
    /// Why `before` never occurs.
    pub why: String,
}

/// `proof` must have been accepted for `claim`.
pub(crate) fn reason(claim: &Claim, proof: &Proof, meter: &Meter) -> Result<Reason, Flaw> {
    let protocol = claim.protocol.plain().map_err(|_| Flaw::Stopped(crate::budget::Stop::Size))?;
    let claim = &PlainClaim::new(&protocol, claim.target, claim.scope);
    let (voice, facts) = (Voice::plain(claim.protocol), Facts::new(claim, proof, meter)?);
    Ok(Reason {
        sentence: sentence::sentence(claim, proof, &facts, meter)?,
        unreached: voice.names(&facts.dead),
        unused: facts.unused(claim.protocol),
        sections: sections::sections(claim, proof, &voice, meter)?,
    })
}
