//! Exercises, and the marking of attempts at them. The page and `phasecast grade` both mark here.
//!
//! An attempt brings only what its kind asks for: a guess, a run or a text. The protocol, the
//! networks and the goals come from the teacher's copy. A fault in that copy is an error, and a
//! fault in the attempt is a mark.

mod repair;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use super::{Document, Error, Question};
use crate::budget::{Budget, Meter, Stop};
use crate::model::{Class, Run, Scope, Shape, Witness};
use crate::solve::Verdict;

/// What a page of a lesson asks. It is read from that page's JSON: see docs/teaching.md.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Exercise {
    exercise: ExerciseKind,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    on: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    target: Option<String>,
    #[serde(default)]
    requirements: Vec<Requirement>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum ExerciseKind {
    Guess,
    Run,
    Repair,
}

/// A question that a repaired protocol must answer in a stated way.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Requirement {
    target: String,
    on: String,
    verdict: Claimed,
}

/// A verdict that one can guess or require.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum Claimed {
    Coverable,
    Uncoverable,
}

impl Claimed {
    fn grade(self, verdict: Verdict) -> Grade {
        match (self, verdict) {
            (_, Verdict::Unknown) => Grade::Undecided,
            (Self::Coverable, Verdict::Coverable) | (Self::Uncoverable, Verdict::Uncoverable) => {
                Grade::Right
            }
            _ => Grade::Wrong,
        }
    }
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

/// How an attempt fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Grade {
    /// Proved right.
    Right,
    /// Proved wrong.
    Wrong,
    /// A search ran out of its budget first.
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
}

impl Mark {
    fn new(grade: Grade, reason: impl Into<String>) -> Self {
        Self { grade, reason: reason.into(), witness: None, parts: Vec::new() }
    }

    fn missing() -> Self {
        Self::new(Grade::Missing, "There is no attempt.")
    }

    fn wrong(reason: impl Into<String>) -> Self {
        Self::new(Grade::Wrong, reason)
    }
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
            return repair::mark(text, &self.requirements, attempt.text.as_deref(), budget);
        }
        let document = Document::read(text)?;
        let question = self.on.as_ref().map_or_else(Question::default, Question::on);
        let question = question.targets(&self.target);
        question.some_target(&document.source)?;
        question.scope(&document.source)?;
        match (self.exercise, attempt.guess, &attempt.run) {
            (ExerciseKind::Guess, Some(guess), _) => {
                let answer = document.cover(&question, budget())?;
                Ok(Mark::new(guess.grade(answer.verdict), answer.summary))
            }
            (ExerciseKind::Run, _, Some(run)) => document.mark_run(&question, run, budget()),
            _ => Ok(Mark::missing()),
        }
    }
}

impl Document {
    /// A run is right once it meets a goal, whatever it does afterwards.
    fn mark_run(&self, question: &Question, run: &Witness, budget: Budget) -> Result<Mark, Error> {
        let (scope, target) = (question.scope(&self.source)?, question.some_target(&self.source)?);
        let foreign =
            |why| Mark::wrong(format!("This is no run of the exercise's protocol: {why}."));
        let beginning = match run.beginning(&self.source.protocol) {
            Ok(beginning) => beginning,
            Err(why) => return Ok(foreign(why)),
        };
        match admits(&scope, &beginning, &budget.start()) {
            Ok(true) => {}
            Ok(false) => {
                return Ok(Mark::wrong(format!("The network does not count as `{scope}`.")));
            }
            Err(_) => {
                let reason = format!("The network is too large to test for `{scope}`.");
                return Ok(Mark::new(Grade::Undecided, reason));
            }
        }
        let trace = self.replay(run, question)?;
        let loose = matches!(scope, Scope::Class(_)) && !beginning.topology.is_connected();
        Ok(match (trace.met, trace.error) {
            (Some(met), _) if loose && target.goals[met.goal].is_total() => {
                Mark::wrong("For a goal with `all` or `stuck`, the network must be connected.")
            }
            (Some(_), _) => Mark::new(Grade::Right, "The run reaches the goal."),
            (None, Some(refusal)) => foreign(refusal.message),
            (None, None) => Mark::wrong("The run does not reach the goal."),
        })
    }
}

/// Whether `run` starts on a network of `scope`. A line, ring or star may be drawn in any order.
fn admits(scope: &Scope, run: &Run, meter: &Meter) -> Result<bool, Stop> {
    let (class, size) = match *scope {
        Scope::Class(class) => (class, run.topology.size()),
        Scope::Shape(Shape::Line(size)) => (Class::Lines, size),
        Scope::Shape(Shape::Ring(size @ 3..)) => (Class::Rings, size),
        Scope::Shape(Shape::Star(size)) => (Class::Stars, size),
        _ => return Ok(scope.contains(run)),
    };
    Ok(size == run.topology.size() && class.contains_within(&run.topology, meter)?)
}
