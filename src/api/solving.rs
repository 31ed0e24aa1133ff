//! The questions that need a search.

use serde::Serialize;

use super::{Document, Error, LeastPhases, Question};
use crate::budget::{Budget, Limit};
use crate::model::Scope;
use crate::solve::{self, Answer, Problem, Verdict};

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
    /// How many configurations are reachable.
    pub configurations: u64,
    /// The states that some node reaches.
    pub covered: Vec<String>,
    /// Set if the search stopped early. The other fields are then lower bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Document {
    /// Can some node reach a target?
    pub fn cover(&self, question: &Question, budget: Budget) -> Result<Answer, Error> {
        let (source, meter) = (&self.source, budget.start());
        let (protocol, target) = (&source.protocol, &question.some_target(source)?);
        let answer = if let Some(prefix) = &question.after {
            solve::cover_from(protocol, target, &self.run(prefix)?, &meter)
        } else {
            let problem = Problem { protocol, target, scope: &question.scope(source)? };
            match &source.machine {
                Some(machine) if *target == source.target => {
                    solve::cover_machine(&problem, machine, &meter)
                }
                _ => solve::cover(&problem, &meter),
            }
        };
        Ok(Answer { target: self.goals(target), ..answer })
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
        let problem = Problem {
            protocol: &self.source.protocol,
            target: &question.some_target(&self.source)?,
            scope: &question.scope(&self.source)?,
        };
        Ok(solve::least_phases(&problem, &budget.start()))
    }

    /// Counts every reachable configuration of one topology: a shape, or the text's network.
    pub fn explore(&self, question: &Question, budget: Budget) -> Result<Exploration, Error> {
        let topology = question.topology(&self.source)?;
        let pins = match question.scope(&self.source)? {
            Scope::Network(_, pins) => pins,
            _ => vec![None; topology.size()],
        };
        let found = solve::methods::fixed::explore(
            &self.source.protocol,
            &topology,
            &pins,
            &budget.start(),
        );
        Ok(Exploration {
            configurations: found.configurations,
            covered: self.names(&found.covered),
            limit: found.limit,
        })
    }
}
