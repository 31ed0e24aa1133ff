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
    /// No node can move. At most one of `stuck`, `forever` and `endless` is set.
    #[serde(default)]
    stuck: bool,
    /// The same nodes meet the parts from some point on, for ever.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    forever: bool,
    /// Some fair run never ends. Such a goal has no parts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    endless: bool,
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
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.target_view(question);
        }
        let target = question.any_target(&self.source)?;
        let names = |choices: &[Choice]| {
            choices
                .iter()
                .map(|it| self.source.protocol.choice_words(it, &|q| self.name(q)))
                .collect()
        };
        let goal = |goal: &Goal| GoalView {
            stuck: goal.is_stuck(),
            forever: goal.when == When::Forever,
            endless: goal.when == When::Endless,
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
        let paths = goals.iter().flat_map(|goal| &goal.parts).flat_map(|part| &part.path);
        let names = paths.chain(goals.iter().flat_map(|goal| &goal.all)).flatten();
        if let Some(wider) = self.with_states_for(&names.cloned().collect::<Vec<_>>()) {
            return wider.goal_texts(goals);
        }
        let choices = |choices: &[Vec<String>]| -> Result<Vec<Choice>, Error> {
            choices.iter().map(|names| self.choice(names)).collect()
        };
        let mut target = Target::default();
        let refuse = |why: &str| Err(Error::Request(why.into()));
        for GoalView { stuck, forever, endless, parts, all } in goals {
            let has_parts = !parts.is_empty() || !all.is_empty();
            let when = match (stuck, forever, endless) {
                (false, false, false) => When::Sometime,
                (true, false, false) => When::Stuck,
                (false, true, false) if has_parts => When::Forever,
                (false, true, false) => return refuse("`forever` needs a state to stay in"),
                (false, false, true) if !has_parts => When::Endless,
                (false, false, true) => return refuse("`endless` takes no states"),
                _ => return refuse("a goal has at most one of `stuck`, `forever` and `endless`"),
            };
            let mut goal = Goal { when, parts: Vec::new(), all: choices(all)? };
            for PartView { count, path } in parts {
                goal.parts.push(Part { count: *count, path: choices(path)? });
            }
            if goal == Goal::default() || parts.iter().any(|part| part.path.is_empty()) {
                return refuse("a goal needs a state, or `stuck`");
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
