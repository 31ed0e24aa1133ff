//! The teacher's goal, read in a student's text so that it keeps its meaning.

use super::Criterion;
use crate::api::{Document, Format, Question};
use crate::formats::bcast::{self, spell};
use crate::model::{Choice, Goal, Target};

pub(super) enum Reading {
    /// This question asks the student's protocol what the teacher meant.
    Question(Question),
    /// The goal needs a state that the student's protocol no longer has.
    Removed,
    /// The two texts differ too much to say. The sentence is for the teacher.
    Unclear(String),
}

/// Whether `document` has a state or a family of this name.
pub(super) fn knows(document: &Document, name: &str) -> bool {
    let protocol = &document.source.protocol;
    protocol.find_state(name).is_some()
        || protocol.families().iter().any(|it| it.name == spell(name))
}

impl Criterion {
    /// Where a text reads both ways the state wins, so a student could name one to hide a goal.
    pub(super) fn state_named_like_the_goal(
        &self,
        given: Option<&Document>,
        written: &Document,
    ) -> Option<&str> {
        let target = &*self.requirement.target;
        let goals = target.split(',').map(str::trim).chain([target]);
        let is_compound = |goal: &&str| !self.mentions.states.iter().any(|state| state == goal);
        let has =
            |document: &Document, name: &str| document.source.protocol.find_state(name).is_some();
        let is_new = |name: &&str| has(written, name) && !given.is_some_and(|it| has(it, name));
        goals.filter(is_compound).find(is_new)
    }

    /// `written`, the document of `text`, with an unreachable state for each one that the goal
    /// names and it lacks. None if it lacks none.
    pub(super) fn with_missing_states(&self, text: &str, written: &Document) -> Option<Document> {
        let missing = self.mentions.states.iter().filter(|name| !knows(written, name));
        let lines: String = missing.map(|name| format!("\nstate {}", spell(name))).collect();
        if lines.is_empty() {
            return self.with_members(written);
        }
        let completed = Document::read_as(&(text.to_owned() + &lines), Format::Bcast).ok()?;
        Some(self.with_members(&completed).unwrap_or(completed))
    }

    /// `document` with the members of its families that the goal names, if it lacks any.
    pub(super) fn with_members(&self, document: &Document) -> Option<Document> {
        let goals = std::slice::from_ref(&self.requirement.target);
        bcast::with_goals(&document.source, goals).map(|source| Document { source })
    }

    /// The goal as written, if it can mean the same in `written`. Otherwise the states that it
    /// stands for in `given`, as far as `written` still has them.
    pub(super) fn read(&self, given: Option<&Document>, written: &Document) -> Reading {
        let meant = given.and_then(|it| Some((it, self.question.any_target(&it.source).ok()?)));
        let Some((given, meant)) = meant else { return Reading::Question(self.question.clone()) };
        let is_constant = |it: &Document, name: &str| it.source.parameters.is_constant(name);
        let keeps_its_kind = |name| is_constant(given, name) == is_constant(written, name);
        if self.mentions.arguments.iter().map(String::as_str).all(keeps_its_kind)
            && self.question.any_target(&written.source).is_ok()
        {
            return Reading::Question(self.question.clone());
        }
        let (old, new) = (&given.source.protocol, &written.source.protocol);
        let is_mentioned = |name: &str| self.mentions.families.iter().any(|it| spell(it) == name);
        let families = new.families().iter().filter(|family| is_mentioned(&family.name));
        let mut members = families.flat_map(|it| &it.members).map(|it| new.state_name(it.0));
        if let Some(member) = members.find(|member| old.find_state(member).is_none()) {
            return Reading::Unclear(format!(
                "The declarations have changed, so it is unclear whether `{}` includes `{member}`.",
                self.requirement.target
            ));
        }
        let remaining = |choice: &Choice| -> Choice {
            choice.iter().filter_map(|&state| new.find_state(old.state_name(state))).collect()
        };
        let is_possible = |goal: &Goal| goal.nodes().chain(&goal.all).all(|it| !it.is_empty());
        let goals: Vec<_> =
            meant.goals.iter().map(|it| it.map(remaining)).filter(is_possible).collect();
        if goals.is_empty() {
            return Reading::Removed;
        }
        Reading::Question(self.question.clone().targets(written.goals(&Target { goals })))
    }
}
