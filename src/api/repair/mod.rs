//! Suggested repairs: the fewest edits, up to two, after which all properties of a text hold.
//!
//! A candidate is a whole text, made by [`edit`] and read again, so what is verified is exactly what
//! is suggested, and a protocol with parameters needs nothing special. [`candidates`] lists the
//! edits that can mend one failure, [`verifier`] decides the properties, and [`search`] orders the
//! work.

mod candidates;
mod difference;
mod edit;
mod search;
#[cfg(test)]
mod tests;
mod verifier;

use serde::Serialize;

use super::{Document, Error, Format, Question};
use crate::budget::{Budget, Limit};
use crate::formats::PropertyKind;
pub use difference::{ChangedLines, ChangedTransition};
use search::{Findings, Verified};

/// The most repairs that are suggested.
const MOST_SUGGESTED: usize = 5;

/// How the search for repairs ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum RepairOutcome {
    /// There is at least one repair.
    Found,
    /// All properties hold already.
    NotNeeded,
    /// Every edit and pair of edits that is tried leaves a property failing.
    None,
    /// The budget ended first, or some candidates could not be decided.
    Unknown,
}

/// The result of [`Document::repair`].
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Repairs {
    /// At most five, with equally many edits. Those that keep more behaviour come first.
    pub repairs: Vec<Repair>,
    /// How the search ended.
    pub outcome: RepairOutcome,
    /// That, in a sentence.
    pub summary: String,
    /// What else the user should know or try, a sentence each.
    pub advice: Vec<String>,
}

/// A text in which every property holds by a checked verdict.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Repair {
    /// A sentence for each edit.
    pub edits: Vec<String>,
    /// The whole text after them, with its comments and layout.
    pub text: String,
    /// Where that text differs from the old one.
    pub lines: Vec<ChangedLines>,
    /// The transitions that only the old text has.
    pub removed: Vec<ChangedTransition>,
    /// Those that only the new text has.
    pub added: Vec<ChangedTransition>,
    /// The states and families that a node could reach before and no longer can, other than those
    /// that a `never` forbids outright.
    pub unreachable: Vec<String>,
    /// Why the repair may not be wanted, in a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub caveat: Option<String>,
}

impl Document {
    /// Looks for the fewest edits of the protocol in `text`, up to two, after which all of its
    /// properties hold. An edit adds, removes or redirects a transition, or adds or tightens a guard.
    pub fn repair(text: &str, budget: Budget) -> Result<Repairs, Error> {
        Self::repair_with(text, &|text| Self::read_as(text, Format::Bcast), budget)
    }

    /// As [`repair`](Self::repair), with `read` to read `text` and each edited version of it. That
    /// can give them other constants, links or another network.
    pub fn repair_with(
        text: &str,
        read: &dyn Fn(&str) -> Result<Self, Error>,
        budget: Budget,
    ) -> Result<Repairs, Error> {
        let meter = budget.start();
        if Format::detect(text) != Format::Bcast {
            return Err(Error::Request(
                "only a protocol can be repaired, no net or machine".into(),
            ));
        }
        let source = &read(text)?.source;
        if source.properties.is_empty() {
            let why = "the text has no property to repair: add a line such as `never crit -- crit`";
            return Err(Error::Request(why.into()));
        } else if !meter.wants_proof() {
            return Err(Error::Request(
                "a repair is always checked, so it takes no `unchecked`".into(),
            ));
        }
        for property in &source.properties {
            let scope = Question::on(&property.on).scope(source);
            scope.map_err(|why| Error::Request(format!("line {}: {why}", property.line)))?;
        }
        let findings = search::search(text, source, read, &meter);
        let (outcome, summary) = conclusion(&findings);
        let only_nevers = source.properties.iter().all(|it| it.kind == PropertyKind::Never);
        let has_parameters = !source.protocol.families().is_empty();
        let is_over_pairs = findings.repairs.iter().any(|it| it.candidate.edits.len() == 2);
        let advice = [
            (
                outcome == RepairOutcome::Found && only_nevers,
                "A protocol that does nothing meets every `never` about a bad state. Add a `possible` \
                 line, to say what must still work.",
            ),
            (
                is_over_pairs && findings.undecided_singles > 0,
                "Some single edits could not be decided, so one edit may be enough.",
            ),
            (
                outcome == RepairOutcome::None,
                "Edits use only the states and messages of the text. A repair may need a new one, or \
                 the properties may contradict each other.",
            ),
            (
                outcome == RepairOutcome::None && has_parameters,
                "With parameters, only arguments that the text already has are tried, and no `if` or \
                 `for` is changed.",
            ),
        ];
        let advice = advice.iter().filter(|it| it.0).map(|it| it.1.into()).collect();
        let repairs = findings.repairs.into_iter().take(MOST_SUGGESTED);
        Ok(Repairs {
            repairs: repairs.map(|it| suggest(text, it)).collect(),
            outcome,
            summary,
            advice,
        })
    }
}

fn conclusion(findings: &Findings) -> (RepairOutcome, String) {
    let cause = match findings.stopped {
        Some(limit @ (Limit::Time | Limit::Memory)) => format!("The search reached its {limit}"),
        _ => "The search ended".into(),
    };
    match (findings.is_needed, findings.repairs.first()) {
        (Some(false), _) => {
            (RepairOutcome::NotNeeded, "All properties hold, so no repair is needed.".into())
        }
        (None, _) => {
            (RepairOutcome::Unknown, format!("{cause} before any property was shown to fail."))
        }
        (_, Some(repair)) => {
            let edits = if repair.candidate.edits.len() == 1 { "one edit" } else { "two edits" };
            let summary = match findings.repairs.len().min(MOST_SUGGESTED) {
                1 => format!("This repair of {edits} makes all properties hold."),
                count => {
                    format!("Each of these {count} repairs of {edits} makes all properties hold.")
                }
            };
            (RepairOutcome::Found, summary)
        }
        (_, None) if findings.is_complete => {
            (RepairOutcome::None, "No repair of one or two edits was found.".into())
        }
        (_, None) => (
            RepairOutcome::Unknown,
            format!("{cause} with no repair found, and with some edits still undecided."),
        ),
    }
}

fn suggest(old: &str, Verified { candidate, unreachable, .. }: Verified) -> Repair {
    const MOST_NAMED: usize = 4;
    let mut names: Vec<_> =
        unreachable.iter().take(MOST_NAMED).map(|it| format!("`{it}`")).collect();
    names.extend(
        (unreachable.len() > MOST_NAMED)
            .then(|| format!("{} more", unreachable.len() - MOST_NAMED)),
    );
    let caveat = match names.split_last() {
        Some((last, [])) => Some(format!("This makes {last} unreachable.")),
        Some((last, others)) => {
            Some(format!("This makes {} and {last} unreachable.", others.join(", ")))
        }
        None => candidate
            .idles()
            .then(|| "This only lets a node move without leaving its state.".into()),
    };
    let (removed, added) = difference::transitions(old, &candidate.text);
    Repair {
        edits: candidate.edits.into_iter().map(|edit| edit.sentence).collect(),
        lines: difference::lines(old, &candidate.text),
        text: candidate.text,
        removed,
        added,
        unreachable,
        caveat,
    }
}
