//! What a teacher should know about an exercise before setting it.

use serde::Serialize;

use super::{Budgets, Exercise, ExerciseKind, Grade, RepairTask, Requirement};
use crate::api::Error;
use crate::budget::Budget;
use crate::solve::Verdict;

/// The weaknesses of an exercise.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Review {
    /// A sentence for each, such as that doing nothing would pass.
    pub warnings: Vec<String>,
    /// Those by which a repair is marked, in the order of a mark's parts.
    requirements: Vec<Requirement>,
}

impl Exercise {
    /// Looks for likely faults, and for ways to pass without work. The arguments and the errors are
    /// those of [`mark`](Self::mark).
    pub fn review<'a>(&self, text: &str, budget: &dyn Fn() -> Budget<'a>) -> Result<Review, Error> {
        if let ExerciseKind::Repair = self.exercise {
            return Ok(review_repair(&RepairTask::new(self, text)?, text, budget));
        }
        let (document, question) = self.question(text)?;
        let slips = document.question_warnings(&question).into_iter();
        let mut warnings: Vec<_> =
            slips.map(|slip| format!("The goal may have a fault: {slip}.")).collect();
        if let ExerciseKind::Run = self.exercise {
            let answer = document.cover(&question, budget())?;
            if answer.verdict == Verdict::Uncoverable {
                warnings.push("Nobody can pass: no run reaches the goal.".into());
            } else if answer.witness.is_some_and(|run| run.steps.is_empty()) {
                warnings.push(
                    "Doing nothing would pass: the goal is met before any node moves.".into(),
                );
            }
        }
        Ok(Review { warnings, ..Review::default() })
    }
}

fn review_repair(task: &RepairTask, text: &str, budget: Budgets) -> Review {
    let faults = (1..).zip(&task.criteria).filter_map(|(number, criterion)| {
        let fault = criterion.fault(task.given.as_ref(), text, budget)?;
        Some(format!("Requirement {number} may have a fault: {fault}."))
    });
    let mut warnings: Vec<_> = faults.collect();
    let passes = |text: &str| task.mark(text, budget).grade == Grade::Right;
    if passes(text) {
        warnings.push("Doing nothing would pass: the text already meets every requirement.".into());
    } else if passes(&task.without_transitions()) {
        warnings.push(
            "Deleting transitions would pass, with none put in their place. Also require something \
             that must stay possible."
                .into(),
        );
    }
    let requirements = task.criteria.iter().map(|it| it.requirement.clone()).collect();
    Review { warnings, requirements }
}
