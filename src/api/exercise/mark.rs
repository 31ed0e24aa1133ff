//! Grades and their reasons.

use serde::{Deserialize, Serialize};

use crate::model::Witness;
use crate::solve::{Answer, Verdict};

/// Whether an attempt is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Grade {
    /// Proved right.
    Right,
    /// Proved wrong.
    Wrong,
    /// A search ran out of its budget first, or the exercise itself is at fault.
    Undecided,
    /// There is no attempt.
    Missing,
}

/// A grade with its reason.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mark {
    /// The grade.
    pub grade: Grade,
    /// Why, in a sentence.
    pub reason: String,
    /// The run that breaks a requirement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// For a repair whose text could be judged, the mark of each requirement.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub parts: Vec<Mark>,
    /// If the grade rests on a verdict whose proof or run was not checked: why it was not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unchecked: Option<String>,
    /// Whether a requirement is undecided because the teacher's own words seem to have a fault.
    #[serde(rename = "faultyExercise", skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub faulty_exercise: bool,
}

/// A verdict that one can guess or require.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(super) enum Claimed {
    Coverable,
    Uncoverable,
}

impl Claimed {
    /// The mark of this claim about a question that has `answer`.
    pub(super) fn mark(self, answer: &Answer) -> Mark {
        let grade = match (self, answer.verdict) {
            (_, Verdict::Unknown) => Grade::Undecided,
            (Self::Coverable, Verdict::Coverable) | (Self::Uncoverable, Verdict::Uncoverable) => {
                Grade::Right
            }
            _ => Grade::Wrong,
        };
        Mark { unchecked: answer.unchecked.clone(), ..Mark::new(grade, &answer.summary) }
    }
}

impl Mark {
    pub(super) fn new(grade: Grade, reason: impl Into<String>) -> Self {
        let (witness, parts, unchecked, faulty_exercise) = Default::default();
        Self { grade, reason: reason.into(), witness, parts, unchecked, faulty_exercise }
    }

    pub(super) fn missing() -> Self {
        Self::new(Grade::Missing, "There is no attempt.")
    }

    pub(super) fn wrong(reason: impl Into<String>) -> Self {
        Self::new(Grade::Wrong, reason)
    }

    /// The mark where the teacher's `fault`, and not the attempt, stands in the way.
    pub(super) fn faulty(fault: &str) -> Self {
        let reason = format!("This cannot be marked, through a fault in the exercise: {fault}.");
        Self { faulty_exercise: true, ..Self::new(Grade::Undecided, reason) }
    }

    /// The mark of a repair, from those of its requirements. It is right only if they all are.
    pub(super) fn of_all(parts: Vec<Self>) -> Self {
        let first = |grade| {
            parts.iter().filter(|part| part.grade == grade).min_by_key(|it| it.unchecked.is_some())
        };
        let (whole, unchecked) = match first(Grade::Wrong).or(first(Grade::Undecided)) {
            Some(part) => (Self::new(part.grade, &part.reason), part.unchecked.clone()),
            None => (
                Self::new(Grade::Right, "Every requirement is met."),
                parts.iter().find_map(|part| part.unchecked.clone()),
            ),
        };
        let faulty_exercise = parts.iter().any(|part| part.faulty_exercise);
        Self { parts, unchecked, faulty_exercise, ..whole }
    }
}
