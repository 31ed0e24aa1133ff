//! Likely faults in a teacher's requirement: a misspelt state, or a demand that no protocol meets.

use super::goal::{Reading, knows};
use super::{Criterion, Requirement};
use crate::api::exercise::{Budgets, Claimed};
use crate::api::{Document, Error, Question};
use crate::formats::bcast::{self, Mentions, mentions, spell};
use crate::formats::text::did_you_mean;
use crate::model::{Goal, Role, Target};
use crate::solve::Verdict;

/// Why a goal that cannot be asked of the teacher's text looks like a slip. It is none if the
/// student is meant to add its states: because `words` name them, or the text has no transitions.
pub(super) fn misspelling(
    goal: &Mentions,
    all: &[Requirement],
    given: Option<&Document>,
    error: Option<Error>,
    words: &str,
) -> Option<String> {
    let names = goal.states.iter().chain(&goal.families);
    let missing: Vec<_> = names.filter(|name| !given.is_some_and(|it| knows(it, name))).collect();
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let is_announced = |name: &str| {
        let mut places = words.match_indices(name).map(|(at, _)| at);
        places.any(|at| {
            !words[..at].ends_with(is_part) && !words[at + name.len()..].starts_with(is_part)
        })
    };
    let mut unannounced = missing.iter().filter(|name| !is_announced(name)).peekable();
    let has_transitions = given.is_some_and(|it| !it.source.protocol.transitions().is_empty());
    if missing.is_empty() || has_transitions && unannounced.peek().is_some() {
        return error.map(|error| error.to_string());
    }
    let required = all.iter().flat_map(|it| mentions(&it.target)).flat_map(|it| it.states);
    let required: Vec<String> = required.collect();
    let known = || words.split('`').skip(1).step_by(2).chain(required.iter().map(String::as_str));
    unannounced.find_map(|name| {
        let near = did_you_mean(name, known().filter(|known| known != name))?;
        Some(format!("the exercise says nothing of a state `{name}`; {near}"))
    })
}

impl Criterion {
    /// The likely fault of this requirement that the teacher's own `text` shows, if any.
    pub(in crate::api::exercise) fn fault(
        &self,
        given: Option<&Document>,
        text: &str,
        budget: Budgets,
    ) -> Option<String> {
        self.unreadable.clone().or(self.ambiguous.clone()).or_else(|| {
            let blank = Document::read("init q").ok()?;
            let (text, document) = given.map_or(("init q", &blank), |given| (text, given));
            let completed = self.with_missing_states(text, document);
            self.unmeetable(given, completed.as_ref().unwrap_or(document), budget)
        })
    }

    /// Why no protocol at all could meet this requirement, if that is so. The goal is read in
    /// `written`. Its parts are then asked of the most permissive protocol, in which each node may
    /// go to any state, or of the most cautious one, in which no node moves.
    pub(super) fn unmeetable(
        &self,
        given: Option<&Document>,
        written: &Document,
        budget: Budgets,
    ) -> Option<String> {
        let Reading::Question(question) = self.read(given, written) else { return None };
        let (protocol, target) =
            (&written.source.protocol, question.any_target(&written.source).ok()?);
        let parts =
            |it: &Goal| Goal { parts: it.parts.clone(), all: it.all.clone(), ..Goal::default() };
        let wanted = self.requirement.verdict == Claimed::Coverable;
        let goals = target.goals.iter().filter(|&goal| wanted || parts(goal) == *goal);
        let target = Target { goals: goals.map(parts).collect() };
        if target.goals.is_empty()
            || target.goals.contains(&Goal::default())
            || !wanted && given.is_none()
        {
            return None;
        }
        let name = |state| spell(protocol.state_name(state));
        let role = |it: &Role| match it.count.filter(|_| given.is_some()) {
            Some(count) => format!("{count} * {}", name(it.state)),
            None => name(it.state).into(),
        };
        let roles: Vec<_> = protocol.roles().all().iter().map(role).collect();
        let mut lines = vec![format!("init {}", roles.join(", "))];
        for state in target.named() {
            lines.push(format!("state {}", name(state)));
            let sources = protocol.roles().states().filter(|_| wanted);
            lines.extend(sources.map(|from| format!("{} -> {} : tau", name(from), name(state))));
        }
        lines.extend(target.goals.iter().map(|it| format!("target {}", bcast::goal(protocol, it))));
        lines.extend(given.iter().flat_map(|it| &it.source.network).flat_map(bcast::network_lines));
        let Requirement { target, on, .. } = &self.requirement;
        let extreme = Document::read(&lines.join("\n")).ok()?;
        match extreme.cover(&Question::on(on), budget()).ok()?.verdict {
            Verdict::Uncoverable if wanted => {
                Some(format!("no protocol can cover `{target}` on `{on}`"))
            }
            Verdict::Coverable if !wanted => {
                Some(format!("`{target}` is covered on `{on}` before any node moves"))
            }
            _ => None,
        }
    }
}
