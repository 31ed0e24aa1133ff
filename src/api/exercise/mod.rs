//! Exercises, and the marking of attempts at them. The page and `phasecast grade` both mark here.
//!
//! An attempt brings only what its kind asks for: a guess, a run or a text. The protocol, the
//! networks and the goals come from the teacher's copy. A certain fault in that copy is an error. A
//! likely one is a warning of [`Exercise::review`], and leaves undecided what it would make wrong.

mod mark;
mod repair;
mod requirement;
mod review;
mod run;
mod statements;
#[cfg(test)]
mod tests;

use serde::Deserialize;

use super::{Document, Error, Question};
use crate::budget::Budget;
use crate::formats::bcast;
use crate::model::Witness;
use mark::Claimed;
pub use mark::{Grade, Mark};
use repair::RepairTask;
use requirement::Requirement;
pub use review::Review;

/// Gives each search its own budget.
type Budgets<'f, 'a> = &'f dyn Fn() -> Budget<'a>;

/// What a page of a lesson asks. It is read from that page's JSON: see docs/teaching.md.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Exercise {
    exercise: ExerciseKind,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    on: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    target: Option<String>,
    /// With none, a repair has those of its text's `never` and `possible` lines.
    #[serde(default)]
    requirements: Vec<Requirement>,
    /// Lines of the text that a repair must keep.
    #[serde(default)]
    fixed: Vec<String>,
    /// The teacher's words. A state that they name is one that the student is meant to add.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    notes: Option<Notes>,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged, expecting = "expected a string, or a list of lines")]
enum Notes {
    Text(String),
    Lines(Vec<String>),
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum ExerciseKind {
    Guess,
    Run,
    Repair,
}

/// A student's work on one exercise, read from the JSON of a submission. The default is no work.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Attempt {
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    guess: Option<Claimed>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    run: Option<Witness>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    text: Option<String>,
}

impl Exercise {
    /// Marks `attempt`. `text` is the page's own document, and each search gets a new `budget`.
    /// An error is a fault of the exercise, whatever the attempt.
    pub fn mark<'a>(
        &self,
        text: &str,
        attempt: &Attempt,
        budget: &dyn Fn() -> Budget<'a>,
    ) -> Result<Mark, Error> {
        if let ExerciseKind::Repair = self.exercise {
            let task = RepairTask::new(self, text)?;
            return Ok(attempt
                .text
                .as_ref()
                .map_or_else(Mark::missing, |it| task.mark(it, budget)));
        }
        let (document, question) = self.question(text)?;
        match (self.exercise, attempt.guess, &attempt.run) {
            (ExerciseKind::Guess, Some(guess), _) => {
                Ok(guess.mark(&document.cover(&question, budget())?))
            }
            (ExerciseKind::Run, _, Some(run)) => document.mark_run(&question, run, budget()),
            _ => Ok(Mark::missing()),
        }
    }

    /// The protocol and the question of a guess or a run.
    fn question(&self, text: &str) -> Result<(Document, Question), Error> {
        let document = with_goals(Document::read(text)?, self.target.as_slice());
        let question = self.on.as_ref().map_or_else(Question::default, Question::on);
        let question = question.targets(&self.target);
        question.some_target(&document.source)?;
        question.scope(&document.source)?;
        Ok((document, question))
    }

    fn notes(&self) -> String {
        match &self.notes {
            Some(Notes::Text(text)) => text.clone(),
            Some(Notes::Lines(lines)) => lines.join("\n"),
            None => String::new(),
        }
    }
}

/// `document` with the members of families that `goals` name and no node can reach.
fn with_goals(document: Document, goals: &[String]) -> Document {
    bcast::with_goals(&document.source, goals).map_or(document, |source| Document { source })
}
