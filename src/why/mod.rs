//! Why not? A proof that the checker has accepted, trimmed to what it needs and told to people.
//!
//! Nothing here bears on a verdict. Words between backticks are the protocol's own.

mod causes;
mod ends;
mod facts;
mod lists;
mod loops;
mod names;
mod sections;
mod sentence;
mod sums;
mod table;
#[cfg(test)]
mod tests;
mod trim;

use serde::Serialize;
pub(crate) use trim::{size, trim};

use crate::budget::Meter;
use crate::check::{Claim, Flaw, Proof};
use crate::model::{Class, Scope};
use causes::Causes;
use facts::Facts;
use names::Namer;
use sections::{Style, Subject};

/// A proof in words and pictures. The wording and the choice of sections may change between releases.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reason {
    /// What stands in the way, with names between backticks.
    pub sentence: String,
    /// The last step that the goal would need, and what prevents it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
    /// States that no node ever reaches. There may be more.
    pub unreached: Vec<String>,
    /// Transitions that never fire, by their place in the text from 0. There may be more.
    pub unused: Vec<usize>,
    /// The proof itself.
    pub sections: Vec<Section>,
}

/// A step that would lead towards the goal, and does not.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cause {
    /// What prevents it, with names between backticks.
    pub sentence: String,
    /// The nodes before the step.
    pub before: Picture,
    /// The node of `before` that takes the transition.
    pub sender: usize,
    /// The transition's action, with its guard.
    pub action: String,
    /// What the step makes of those nodes. It is absent if the step is never taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<Picture>,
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
    /// Its members, if they are the steps of an argument: sentences, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub steps: Vec<String>,
    /// Its first members, if they are patterns.
    pub patterns: Vec<Forbidden>,
    /// How many members it has.
    pub total: usize,
    /// Its table, if it says who can be whose neighbour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neighbours: Option<Neighbours>,
}

/// Which states can be side by side. States that are alike in this share a row or a column.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Neighbours {
    /// The states of each row.
    pub rows: Vec<Vec<String>>,
    /// The states of each column.
    pub columns: Vec<Vec<String>>,
    /// For each row and each column, whether they can be.
    pub possible: Vec<Vec<bool>>,
    /// For each row and each column, what that means and why, with names between backticks.
    pub notes: Vec<Vec<String>>,
    /// The rows and columns of the cells on which the reason's sentence rests.
    pub deciding: Vec<(usize, usize)>,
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
    /// `tau`, `!!m` or `!m`.
    pub action: String,
    /// The patterns, from 0, of which `before` always contains one.
    pub within: Vec<usize>,
    /// Why `before` never occurs.
    pub why: String,
}

/// `proof` must have been accepted for `claim`.
pub(crate) fn reason(claim: &Claim, proof: &Proof, meter: &Meter) -> Result<Reason, Flaw> {
    let (protocol, facts) = (claim.protocol, Facts::new(claim, proof, meter)?);
    let on_cliques = match claim.scope {
        Scope::Class(class) => *class == Class::Cliques,
        Scope::SmallGraphs(_) => false,
        Scope::Shape(shape) => Class::Cliques.contains(&shape.topology()),
        Scope::Network(topology, _) => Class::Cliques.contains(topology),
    };
    let (causes, plain) = (&Causes::new(protocol, &facts, on_cliques), protocol.plain().ok());
    let gist = sentence::Teller { claim, proof, causes, on_cliques, meter }.gist()?;
    let style = Style { namer: Namer::new(protocol), causes: Some((causes, &gist.deciding)) };
    let sections = sections::sections(&Subject::new(*claim, plain.as_ref()), proof, style, meter)?;
    Ok(Reason {
        sentence: gist.sentences.join(" "),
        cause: gist.cause.clone().or_else(|| last_step(&sections).filter(|_| gist.by_pattern)),
        unreached: names::members(&facts.dead)
            .map(|state| protocol.state_name(state).into())
            .collect(),
        unused: facts.unused(protocol),
        sections,
    })
}

/// A step into the pattern of a goal, which never happens because what it starts from never occurs.
fn last_step(sections: &[Section]) -> Option<Cause> {
    let pattern =
        sections.iter().flat_map(|section| &section.patterns).find(|pattern| pattern.goal)?;
    let Entry { before, sender, action, why, .. } = pattern.entries.first()?.clone();
    let which =
        if pattern.total == 1 { "The last step would have to be" } else { "A last step could be" };
    let sentence = format!("{which} `{action}`, from a part of a network that {why}.");
    Some(Cause { sentence, before, sender, action, after: None })
}
