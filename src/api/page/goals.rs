//! Goals as data, for a page that builds a question without knowing its syntax.

use serde::{Deserialize, Serialize};

use crate::api::{Document, Error, Question};
use crate::formats::bcast;
use crate::model::{Choice, Goal, Part, State, Target, When};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TargetView {
    /// Each goal as a question takes it.
    texts: Vec<String>,
    goals: Vec<GoalView>,
    /// The states that the goals name.
    named: Vec<String>,
    warnings: Vec<String>,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct GoalView {
    /// No node can move.
    stuck: bool,
    parts: Vec<PartView>,
    /// Each list holds the state of every node.
    all: Vec<Vec<String>>,
}

/// `count` paths. For each node of `path`, the states that it may be in: each a name, or for
/// members of a family a pattern such as `owner(2, _)`.
#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct PartView {
    count: usize,
    path: Vec<Vec<String>>,
}

impl Document {
    /// The target of `question` in every form.
    pub(crate) fn target_view(&self, question: &Question) -> Result<TargetView, Error> {
        let target = question.any_target(&self.source)?;
        let names = |choices: &[Choice]| {
            choices
                .iter()
                .map(|it| self.source.protocol.choice_words(it, &|q| self.name(q)))
                .collect()
        };
        let goal = |goal: &Goal| GoalView {
            stuck: goal.is_stuck(),
            parts: (goal.parts.iter())
                .map(|part| PartView { count: part.count, path: names(&part.path) })
                .collect(),
            all: names(&goal.all),
        };
        Ok(TargetView {
            texts: self.goals(&target),
            goals: target.goals.iter().map(goal).collect(),
            named: self.names(&target.named()),
            warnings: self.question_warnings(question),
        })
    }

    /// One text for each of `goals`. Their size is checked when a question reads them.
    pub(crate) fn goal_texts(&self, goals: &[GoalView]) -> Result<Vec<String>, Error> {
        let choices = |choices: &[Vec<String>]| -> Result<Vec<Choice>, Error> {
            choices.iter().map(|names| self.choice(names)).collect()
        };
        let mut target = Target::default();
        for GoalView { stuck, parts, all } in goals {
            let mut goal = Goal {
                when: if *stuck { When::Stuck } else { When::Sometime },
                parts: Vec::new(),
                all: choices(all)?,
            };
            for PartView { count, path } in parts {
                goal.parts.push(Part { count: *count, path: choices(path)? });
            }
            if goal == Goal::default() || parts.iter().any(|part| part.path.is_empty()) {
                return Err(Error::Request("a goal needs a state, or `stuck`".into()));
            }
            target.goals.push(goal);
        }
        Ok(self.goals(&target))
    }

    fn choice(&self, names: &[String]) -> Result<Vec<State>, Error> {
        let (target, _) = bcast::read_target(&self.source, names).map_err(Error::Request)?;
        let states = target.states().filter(|states| !states.is_empty());
        states.ok_or_else(|| Error::Request("each node of a goal needs a state".into()))
    }
}
