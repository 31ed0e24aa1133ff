//! The questions that need a search: coverability, the least number of phases, and counting configurations.

use serde::Serialize;

use super::{Document, Error, LeastPhases, Question, StateVerdict};
use crate::budget::{Budget, Limit, Meter};
use crate::model::{Scope, Target};
use crate::solve::{self, Answer, Problem, Verdict};

/// All that one topology can reach.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Exploration {
    /// How many configurations are reachable, up to 2^53 − 1.
    pub configurations: u64,
    /// Their number in decimal digits, however large, if all were found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<String>,
    /// The states that some node reaches.
    pub covered: Vec<String>,
    /// Set if `configurations` is a lower bound. Without `exact`, `covered` is one too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Document {
    /// Can some run meet a goal?
    pub fn cover(&self, question: &Question, budget: Budget) -> Result<Answer, Error> {
        let meter = budget.start();
        Ok(if_checked(self.cover_within(question, &meter)?, &meter))
    }

    /// As `cover`, but an unchecked verdict stands whatever the budget demands.
    pub(super) fn cover_within(&self, question: &Question, meter: &Meter) -> Result<Answer, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.cover_within(question, meter);
        }
        let source = &self.source;
        let (protocol, target) = (&source.protocol, &question.some_target(source)?);
        let mut answer = match &question.after {
            None => self.answer_with_warnings(target, &question.scope(source)?, meter),
            Some(prefix) => {
                let answer = solve::cover_from(protocol, target, &self.run(prefix)?, meter);
                let sentence = answer.summary.clone();
                Answer { target: self.goals(target), shortest: None, ..answer }.saying(sentence)
            }
        };
        answer.warnings.splice(..0, self.question_warnings(question));
        Ok(answer)
    }

    pub(super) fn answer(&self, target: &Target, scope: &Scope, meter: &Meter) -> Answer {
        let answer =
            solve::cover(&Problem { protocol: &self.source.protocol, target, scope }, meter);
        Answer { target: self.goals(target), ..answer }
    }

    pub(super) fn answer_with_warnings(
        &self,
        target: &Target,
        scope: &Scope,
        meter: &Meter,
    ) -> Answer {
        let mut answer = self.answer(target, scope, meter);
        if answer.verdict == Verdict::Uncoverable {
            answer.warnings = self.vacuity(target, scope, meter);
        }
        answer
    }

    /// The verdict for every state as the target, under one budget.
    pub fn cover_states(
        &self,
        question: &Question,
        budget: Budget,
    ) -> Result<Vec<StateVerdict>, Error> {
        let scope = question.scope(&self.source)?;
        Ok(solve::cover_states(&self.source.protocol, &scope, &budget.start()))
    }

    /// The least k for which the k-unfolding covers a target.
    pub fn least_phases(&self, question: &Question, budget: Budget) -> Result<LeastPhases, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.least_phases(question, budget);
        }
        let (protocol, target) = &self.plain_question("the least number of phases", question)?;
        let scope = &question.scope(&self.source)?;
        let meter = budget.start();
        let mut least = solve::least_phases(protocol, target, scope, &meter);
        least.warnings = self.question_warnings(question);
        if least.verdict == Verdict::Uncoverable {
            least.warnings.extend(self.vacuity(target, scope, &meter));
        }
        Ok(least)
    }

    /// Counts every reachable configuration of one topology: a shape, or the text's network.
    pub fn explore(&self, question: &Question, budget: Budget) -> Result<Exploration, Error> {
        let (topology, pins) = question.topology(&self.source)?;
        let found = solve::methods::fixed::explore(
            &self.source.protocol,
            &topology,
            &pins,
            &budget.start(),
        );
        Ok(Exploration {
            configurations: found.configurations,
            exact: found.exact,
            covered: self.names(&found.covered),
            limit: found.limit,
        })
    }
}

/// `answer`, or an unknown one if the budget demands a check that it has not had.
pub(super) fn if_checked(answer: Answer, meter: &Meter) -> Answer {
    if meter.demands_check() { answer.only_if_checked() } else { answer }
}
