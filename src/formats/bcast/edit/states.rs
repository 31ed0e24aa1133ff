//! Deleting a state, and taking it out of every statement that names it.

use super::{Editor, States};
use crate::formats::Span;
use crate::formats::bcast::goals::WrittenGoal;
use crate::formats::bcast::guards::{WrittenGuard, WrittenQuantifier, WrittenTest};
use crate::formats::bcast::syntax::{Body, Statement};
use crate::formats::bcast::terms::Term;

fn is_only(choice: &[Term], name: &str) -> bool {
    choice.iter().all(|state| state.is(name))
}

impl Editor<'_> {
    pub(super) fn delete_state(&mut self, name: &str) -> Result<(), String> {
        self.require(States, name)?;
        self.unpin(&|role| role == name);
        for statement in self.statements {
            match &statement.body {
                Body::Arrow(line) => {
                    let goes = |source: &Term| source.is(name) || line.to.is(name);
                    self.thin(statement, line.from.iter().map(|it| (it.span, goes(it))));
                    if let Some(guard) = line.guard.as_ref().filter(|_| !line.from.iter().all(goes))
                    {
                        self.take_from_guard(statement, guard, name)?;
                    }
                }
                Body::State(state, _) if state.name.text == name => {
                    self.patch.remove(statement.span)
                }
                Body::Init(roles) if roles.iter().all(|role| role.state.is(name)) => {
                    return Err(format!("`{name}` is the initial state; choose another one first"));
                }
                Body::Init(roles) => {
                    self.thin(statement, roles.iter().map(|it| (it.span, it.state.is(name))));
                }
                _ => self.take_from_goals(statement, name)?,
            }
        }
        Ok(())
    }

    /// A goal of the target that needs the state goes with it. A property is never dropped unasked.
    fn take_from_goals(&mut self, statement: &Statement, name: &str) -> Result<(), String> {
        let goals = statement.goals();
        let is_lost = |goal: &WrittenGoal| goal.choices().any(|choice| is_only(choice, name));
        if matches!(statement.body, Body::Property(_)) && goals.iter().any(is_lost) {
            let property = statement.span.of(self.text);
            return Err(format!(
                "the property `{property}` needs `{name}`; change that line first"
            ));
        }
        self.thin(statement, goals.iter().map(|goal| (goal.span, is_lost(goal))));
        for choice in goals.iter().filter(|it| !is_lost(it)).flat_map(WrittenGoal::choices) {
            self.thin(statement, choice.iter().map(|state| (state.span, state.is(name))));
        }
        Ok(())
    }

    /// `no` of the state alone always holds from now on, and so goes. Any other such test is needed.
    fn take_from_guard(
        &mut self,
        statement: &Statement,
        guard: &WrittenGuard,
        name: &str,
    ) -> Result<(), String> {
        let is_lost = |test: &WrittenTest| is_only(&test.states, name);
        let is_needed = |test: &WrittenTest| !matches!(test.quantifier, WrittenQuantifier::No);
        if guard.tests.iter().any(|test| is_lost(test) && is_needed(test)) {
            let guard = guard.span.of(self.text);
            return Err(format!(
                "the guard `when {guard}` needs `{name}`; change that guard first"
            ));
        } else if guard.tests.iter().all(is_lost) {
            let from = self.text[..guard.keyword.from].trim_end().len();
            self.patch.replace(Span::new(from, guard.span.to), String::new());
            return Ok(());
        }
        self.thin(statement, guard.tests.iter().map(|test| (test.span, is_lost(test))));
        for test in guard.tests.iter().filter(|test| !is_lost(test)) {
            self.thin(statement, test.states.iter().map(|state| (state.span, state.is(name))));
        }
        Ok(())
    }
}
