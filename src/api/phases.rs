//! Phase bounds and unfoldings, in names.

use serde::Serialize;

use super::{Document, Error, Question};
use crate::budget::Budget;
use crate::construct::unfolding::{Unfolding, copy_name};
use crate::formats::bcast::{self, Listing};
use crate::formats::limits;
use crate::model::{PhaseClass, State, Target, phases};

/// How often a node can switch between broadcasting and receiving.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Phases {
    /// The least k for which the protocol is k-phase-bounded, by the paper's definition.
    pub syntactic: Option<usize>,
    /// The least k for which the k-unfolding loses no transition. It chooses the method.
    pub behavioural: Option<usize>,
    /// Every reachable state.
    pub states: Vec<StateClasses>,
    /// Why there is no syntactic bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<Conflict>,
    /// A sentence on why the paper's theorems, such as those on phases, do not apply, if they do not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub caveat: Option<String>,
}

/// The phases in which a node can be in one state.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StateClasses {
    /// The state.
    pub state: String,
    /// Exactly one under a syntactic bound; otherwise up to four, lowest first.
    pub classes: Vec<PhaseClass>,
}

/// Two paths that put one state in two classes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Conflict {
    /// The conflict in a sentence.
    pub message: String,
    /// The state.
    pub state: String,
    /// Both paths from an initial state, written state, action, state, and so on.
    pub paths: Vec<Vec<String>>,
}

/// The k-unfolding.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Unfolded {
    /// Its reachable part, as `.bcast`.
    pub text: String,
    /// Its states.
    pub states: Vec<UnfoldedState>,
}

/// The copy of one state for one phase.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct UnfoldedState {
    /// Its name in the unfolding.
    pub name: String,
    /// The state that it copies.
    pub origin: String,
    /// Its phase.
    pub class: PhaseClass,
}

impl Document {
    /// Both phase bounds, and the phases of each state.
    #[must_use]
    pub fn phases(&self) -> Phases {
        let protocol = &self.source.protocol;
        let (syntactic, classes, conflict) = match phases::partition(protocol) {
            Ok(found) => {
                (Some(found.bound), found.classes.into_iter().map(Vec::from_iter).collect(), None)
            }
            Err(found) => (None, phases::lowest_classes(protocol, 4), Some(self.conflict(&found))),
        };
        let states = (protocol.states().zip(classes))
            .filter(|(_, classes)| !classes.is_empty())
            .map(|(state, classes)| StateClasses { state: self.name(state), classes })
            .collect();
        let caveat = protocol.extensions().next().map(|extension| {
            format!("The paper's theorems are about plain broadcasts, and this protocol has {extension}.")
        });
        Phases {
            syntactic,
            behavioural: phases::behavioural_bound(protocol),
            states,
            conflict,
            caveat,
        }
    }

    fn conflict(&self, conflict: &phases::Conflict) -> Conflict {
        let protocol = &self.source.protocol;
        let path = |(_, indices): &(PhaseClass, Vec<usize>)| {
            let transitions = indices.iter().map(|&index| &protocol.transitions()[index]);
            let rest =
                transitions.flat_map(|t| [bcast::action(protocol, &t.action), self.name(t.to)]);
            let first = indices.first().map_or(conflict.state, |&t| protocol.transitions()[t].from);
            std::iter::once(self.name(first)).chain(rest).collect()
        };
        let (state, [(first, _), (second, _)]) = (self.name(conflict.state), &conflict.paths);
        Conflict {
            message: format!("A node can be in {state} both in {first} and in {second}."),
            state,
            paths: conflict.paths.iter().map(path).collect(),
        }
    }

    /// The unfolding with at most `phases` phases. Its targets are the copies of the text's.
    pub fn unfold(&self, phases: usize, budget: Budget) -> Result<Unfolded, Error> {
        self.unfold_asking(&Question::default(), phases, budget)
    }

    /// The same, with the copies of the targets of `question`.
    pub(crate) fn unfold_asking(
        &self,
        question: &Question,
        phases: usize,
        budget: Budget,
    ) -> Result<Unfolded, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.unfold_asking(question, phases, budget);
        }
        let refuse = |what: String| Err(Error::Request(format!("an unfolding has at most {what}")));
        if phases > limits::BOUND {
            return refuse(format!("{} phases", limits::BOUND));
        }
        let (original, asked) =
            (&self.plain("the unfolding into phases")?, question.any_target(&self.source)?);
        if asked.recurs() {
            self.plain_question("the unfolding into phases", question)?;
        }
        let mut unfolding = Unfolding::new(original, phases, &budget.start())?;
        if unfolding.protocol.transitions().len() > limits::TRANSITIONS {
            return refuse(format!("{} transitions; try fewer phases", limits::TRANSITIONS));
        }
        let mut target = unfolding.target(original, &asked);
        if let (None, Some(first)) = (target.goals.first(), asked.goals.first()) {
            // A state that nothing reaches keeps the question askable.
            let has_copy = |q: &State| unfolding.origins.iter().any(|origin| origin.0 == *q);
            let lost = (Target::from(first.clone()).named().into_iter().find(|q| !has_copy(q)))
                .map(|state| unfolding.declare(original, state))
                .unwrap_or_else(|| unfolding.protocol.declare("never"));
            target = lost.into();
        }
        let listing = Listing {
            protocol: &unfolding.protocol,
            target: &target,
            positions: &[],
            network: self.source.network.as_ref(),
        };
        let describe = |(origin, class)| UnfoldedState {
            name: copy_name(original, (origin, class)),
            origin: self.name(origin),
            class,
        };
        Ok(Unfolded {
            text: listing.to_string(),
            states: unfolding.origins.iter().copied().map(describe).collect(),
        })
    }
}
