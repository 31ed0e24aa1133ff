//! Which members a pattern fits, and the goals that a goal with variables stands for.

use super::bindings::Visit;
use super::families::{Families, Family};
use super::value::Value;
use super::{Bindings, Check, Parameters, Use};
use crate::formats::bcast::automaton::Automaton;
use crate::formats::bcast::goals::WrittenGoal;
use crate::formats::bcast::terms::{Clause, Term, names_in};
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Span};
use crate::model::State;

impl<'a> Bindings<'a> {
    /// Gives the new variables of `pattern` their `values`. False if another name does not fit.
    pub(super) fn bind(&mut self, pattern: &'a Term, values: &[Value]) -> bool {
        pattern.arguments.iter().zip(values).all(|(argument, value)| {
            let Some(name) = argument.name().filter(|name| name.text != "_") else { return true };
            self.get(&name.text).map(|known| known == value).unwrap_or_else(|| {
                self.variables.push((&name.text, value.clone()));
                true
            })
        })
    }

    /// Whether the arguments that `bind` passed over fit too. They may use what `for` has bound since.
    pub(super) fn fits(&mut self, pattern: &Term, values: &[Value]) -> Result<bool, Diagnostic> {
        for (argument, value) in pattern.arguments.iter().zip(values) {
            if argument.name().is_none() && self.value(argument)? != *value {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The value of each argument of `pattern`, but none for `_` or a variable that has none.
    pub(super) fn wanted(&mut self, pattern: &Term) -> Result<Vec<Option<Value>>, Diagnostic> {
        let each = pattern.arguments.iter().map(|argument| match argument.name() {
            Some(name) => Ok(self.get(&name.text).cloned()),
            None => self.value(argument).map(Some),
        });
        each.collect()
    }

    /// The numbers of the members of `family` that have the `wanted` arguments.
    pub(super) fn select(
        &mut self,
        family: &Family,
        wanted: &[Option<Value>],
        span: Span,
    ) -> Result<Vec<usize>, Diagnostic> {
        self.spend(family.members.len(), span)?;
        let fits = |values: &[Value]| {
            wanted.iter().zip(values).all(|(a, b)| a.as_ref().is_none_or(|a| a == b))
        };
        Ok(family.members.iter().filter(|member| fits(&member.1)).map(|member| member.0).collect())
    }

    /// The states that `pattern` fits, if it is one of a family.
    pub(in crate::formats::bcast) fn states(
        &mut self,
        parameters: &Parameters,
        pattern: &Term,
    ) -> Result<Option<Vec<State>>, Diagnostic> {
        let Some(family) = parameters.states.find(&pattern.name.text) else { return Ok(None) };
        let wanted = self.wanted(pattern)?;
        let members = self.select(&parameters.states.all[family], &wanted, pattern.span)?;
        Ok(Some(members.into_iter().map(State::new).collect()))
    }

    /// Visits each choice of values for the variables of `goal`. One that is used once needs none.
    pub(in crate::formats::bcast) fn each_goal(
        &mut self,
        states: &Families,
        goal: &'a WrittenGoal,
        visit: Visit<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        let (mut check, names) =
            (Check::new(self.constants), names_in(&mut goal.states(), &goal.clauses));
        goal.states().try_for_each(|state| check.bind(state))?;
        let variables = check.variables.clone();
        check.clauses(&goal.clauses)?;
        let mut open: Vec<(&Token, Vec<Value>)> = Vec::new();
        for part in &goal.parts {
            for state in part.path.iter().flatten() {
                let purpose =
                    if state.arguments.is_empty() && states.find(&state.name.text).is_none() {
                        Use::Name
                    } else {
                        Use::Pattern
                    };
                let Some(family) = check.term(states, state, purpose)? else { continue };
                for (argument, parameter) in
                    state.arguments.iter().zip(&states.all[family].parameters)
                {
                    let Some(name) = argument.name().filter(|it| variables.contains(&&*it.text))
                    else {
                        continue;
                    };
                    let is_it = |other: &Token| other.text == name.text;
                    let shared = part.all
                        || part.count.is_some()
                        || names.iter().filter(|it| is_it(it)).nth(1).is_some();
                    // Its `for` gives it its values, if nothing needs them before that.
                    let ranged = goal
                        .clauses
                        .iter()
                        .position(|it| matches!(it, Clause::For(other, _) if is_it(other)));
                    let before = |at: usize| {
                        names_in(&mut [].into_iter(), &goal.clauses[..=at])
                            .into_iter()
                            .filter(|it| is_it(it))
                            .count()
                    };
                    match open.iter_mut().find(|entry| is_it(entry.0)) {
                        _ if !shared || ranged.is_some_and(|at| before(at) == 1) => {}
                        Some((_, domains)) if domains.contains(&parameter.domain) => {}
                        Some((_, domains)) => domains.push(parameter.domain.clone()),
                        None => open.push((name, vec![parameter.domain.clone()])),
                    }
                }
            }
        }
        self.variables.clear();
        self.each_of(&open, &mut |bindings| bindings.each(&goal.clauses, visit))
    }

    /// Visits each choice of values for the `open` variables.
    pub(super) fn each_of(
        &mut self,
        open: &[(&'a Token, Vec<Value>)],
        visit: Visit<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        let Some(((name, domains), rest)) = open.split_first() else { return visit(self) };
        domains.iter().try_for_each(|it| {
            self.range(&name.text, it, name.span, &mut |it| it.each_of(rest, visit))
        })
    }
}

impl Parameters {
    /// A goal that no member can meet is a question too, and its answer is no. So this makes one
    /// member for each of its patterns, which no transition leads to. Errors are left to `Goals`.
    pub(in crate::formats::bcast) fn make_askable(
        &mut self,
        goal: &WrittenGoal,
        automaton: &mut Automaton,
    ) {
        if goal.states().all(|state| self.states.find(&state.name.text).is_none()) {
            return;
        }
        let (mut bindings, mut missing) = (Bindings::new(&self.constants), None);
        let _ = bindings.each_goal(&self.states, goal, &mut |bindings| {
            let mut lacking = Vec::new();
            for choice in goal.choices() {
                let mut empty = true;
                for state in choice {
                    empty &= bindings.states(self, state)?.is_some_and(|states| states.is_empty());
                }
                if empty {
                    let (state, wanted) = (&choice[0], bindings.wanted(&choice[0])?);
                    let family = self.states.find(&state.name.text).unwrap_or_default();
                    let Some(values) = self.states.all[family].least(&wanted) else {
                        return Ok(());
                    };
                    lacking.push((family, values, state.span));
                }
            }
            if lacking.is_empty() || missing.is_none() {
                missing = Some(lacking);
            }
            Ok(())
        });
        for (family, values, span) in missing.into_iter().flatten() {
            let _ = self.states.make(family, values, span, &mut bindings, automaton);
        }
        self.constants.work = bindings.work;
    }
}

impl Family {
    /// The first arguments within the domains that agree with those `wanted`, which may be short.
    pub(super) fn least(&self, wanted: &[Option<Value>]) -> Option<Vec<Value>> {
        let each =
            self.parameters.iter().enumerate().map(|(index, parameter)| match wanted.get(index) {
                Some(Some(value)) => parameter.domain.contains(value).then(|| value.clone()),
                _ => parameter.domain.element(0),
            });
        each.collect()
    }
}
