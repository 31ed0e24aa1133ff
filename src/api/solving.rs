//! The questions that need a search.

use serde::Serialize;

use super::{Document, Error, LeastPhases, Question};
use crate::budget::{Budget, Limit, Meter};
use crate::model::{Scope, Target};
use crate::solve::{self, Answer, PlainProblem, Problem, Verdict};

/// Whether one state can be covered.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StateVerdict {
    /// The state.
    pub state: String,
    /// The verdict with that state as the target.
    pub verdict: Verdict,
}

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
    /// Can some node reach a target?
    pub fn cover(&self, question: &Question, budget: Budget) -> Result<Answer, Error> {
        self.cover_within(question, &budget.start())
    }

    pub(super) fn cover_within(&self, question: &Question, meter: &Meter) -> Result<Answer, Error> {
        let source = &self.source;
        let (protocol, target) = (&source.protocol, &question.some_target(source)?);
        let Some(prefix) = &question.after else {
            return Ok(self.answer(target, &question.scope(source)?, meter));
        };
        let answer = solve::cover_from(protocol, target, &self.run(prefix)?, meter);
        Ok(Answer { target: self.goals(target), ..answer })
    }

    pub(super) fn answer(&self, target: &Target, scope: &Scope, meter: &Meter) -> Answer {
        let answer =
            solve::cover(&Problem { protocol: &self.source.protocol, target, scope }, meter);
        Answer { target: self.goals(target), ..answer }
    }

    /// The verdict for every state as the target, under one budget.
    pub fn cover_states(
        &self,
        question: &Question,
        budget: Budget,
    ) -> Result<Vec<StateVerdict>, Error> {
        let protocol = &self.source.protocol;
        let verdicts =
            solve::cover_states(protocol, &question.scope(&self.source)?, &budget.start());
        let names = protocol.states().map(|state| protocol.state_name(state).to_owned());
        Ok(names.zip(verdicts).map(|(state, verdict)| StateVerdict { state, verdict }).collect())
    }

    /// The least k for which the k-unfolding covers a target.
    pub fn least_phases(&self, question: &Question, budget: Budget) -> Result<LeastPhases, Error> {
        let (protocol, target) = &self.plain_question("the least number of phases", question)?;
        let problem = PlainProblem { protocol, target, scope: &question.scope(&self.source)? };
        Ok(solve::least_phases(&problem, &budget.start()))
    }

    /// Counts every reachable configuration of one topology: a shape, or the text's network.
    pub fn explore(&self, question: &Question, budget: Budget) -> Result<Exploration, Error> {
        let (topology, pins) = question.topology(&self.source)?;
        let found = solve::methods::fixed::explore(
            &self.plain("exploring")?,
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
