//! One requirement of a repair, asked of a student's protocol.
//!
//! The teacher wrote the goal for another text. Where the student has removed a state, the goal
//! keeps its meaning: no node is ever in that state. Where neither text has a state of the goal, the
//! teacher has probably misspelt it, and nobody is marked right or wrong for that.

mod faults;
mod goal;

use serde::{Deserialize, Serialize};

use super::{Budgets, Claimed, Grade, Mark};
use crate::api::{Document, Error, Question};
use crate::formats::bcast::{Mentions, mentions};
use crate::formats::{Property, PropertyKind};
use crate::model::Scope;
use goal::Reading;

/// A question that a repaired protocol must answer in a stated way.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct Requirement {
    pub(super) target: String,
    pub(super) on: String,
    pub(super) verdict: Claimed,
}

impl From<&Property> for Requirement {
    fn from(property: &Property) -> Self {
        let verdict = match property.kind {
            PropertyKind::Never => Claimed::Uncoverable,
            PropertyKind::Possible => Claimed::Coverable,
        };
        Self { target: property.goals.clone(), on: property.on.clone(), verdict }
    }
}

/// A requirement that is well formed, with what the teacher's text shows about it.
pub(super) struct Criterion {
    pub(super) requirement: Requirement,
    question: Question,
    mentions: Mentions,
    /// Why the goal cannot be asked of the teacher's text, unless the student is meant to add
    /// what it lacks.
    unreadable: Option<String>,
    /// Why the goal can be asked, but may not mean what the teacher meant.
    ambiguous: Option<String>,
}

impl Criterion {
    /// `all` are the exercise's requirements, and `words` its notes and its text.
    pub(super) fn new(
        requirement: &Requirement,
        all: &[Requirement],
        given: Option<&Document>,
        words: &str,
    ) -> Result<Self, Error> {
        let question = Question::on(&requirement.on).targets([&requirement.target]);
        question.scope(&given.unwrap_or(&Document::read("init q")?).source)?;
        let error = given.map(|given| question.any_target(&given.source).err());
        let mentions = match (mentions(&requirement.target), &error) {
            (Ok(mentions), _) => mentions,
            // A question takes any name of a state without quotes.
            (Err(_), Some(None)) => Mentions::default(),
            (Err(why), _) => return Err(Error::Request(why)),
        };
        let unreadable = match error {
            Some(None) => None,
            error => faults::misspelling(&mentions, all, given, error.flatten(), words),
        };
        let has_variables = given.filter(|_| !mentions.arguments.is_empty());
        let ambiguous =
            has_variables.and_then(|it| it.question_warnings(&question).into_iter().next());
        Ok(Self { requirement: requirement.clone(), question, mentions, unreadable, ambiguous })
    }

    /// `written` is the student's `text`, and `given` the teacher's.
    pub(super) fn mark(
        &self,
        given: Option<&Document>,
        text: &str,
        written: &Document,
        budget: Budgets,
    ) -> Mark {
        if given.is_some_and(|given| self.network(given) != self.network(written)) {
            return Mark::wrong("The network must stay as in the exercise.");
        } else if let Some(name) = self.state_named_like_the_goal(given, written) {
            return Mark::wrong(format!("A state is named `{name}`, like the goal. Rename it."));
        } else if let Some(fault) = &self.unreadable
            && self
                .question
                .any_target(&self.with_members(written).as_ref().unwrap_or(written).source)
                .is_err()
        {
            return Mark::faulty(fault);
        }
        let completed = self.with_missing_states(text, written);
        let written = completed.as_ref().unwrap_or(written);
        let mark = match self.read(given, written) {
            Reading::Question(question) => self.ask(written, &question, budget),
            Reading::Removed => {
                let wanted = self.requirement.verdict == Claimed::Uncoverable;
                let reason =
                    format!("The protocol has no state to meet `{}`.", self.requirement.target);
                Mark::new(if wanted { Grade::Right } else { Grade::Wrong }, reason)
            }
            Reading::Unclear(reason) => Mark::new(Grade::Undecided, reason),
        };
        let fault = || self.ambiguous.clone().or_else(|| self.unmeetable(given, written, budget));
        match (mark.grade == Grade::Wrong).then(fault).flatten() {
            Some(fault) => Mark::faulty(&fault),
            None => mark,
        }
    }

    fn ask(&self, written: &Document, question: &Question, budget: Budgets) -> Mark {
        match written.cover(question, budget()) {
            Ok(answer) => {
                let mark = self.requirement.verdict.mark(&answer);
                Mark { witness: answer.witness.filter(|_| mark.grade == Grade::Wrong), ..mark }
            }
            Err(error) => {
                Mark::wrong(format!("The question cannot be asked of this text: {error}"))
            }
        }
    }

    /// The document's own links and pinned roles, if the requirement is about them.
    fn network(&self, document: &Document) -> Option<impl PartialEq + use<>> {
        let Ok(Scope::Network(topology, pins)) = self.question.scope(&document.source) else {
            return None;
        };
        let pins = pins.into_iter().map(|pin| pin.map(|state| document.name(state)));
        Some((topology, pins.collect::<Vec<_>>()))
    }
}
