//! Which members a pattern fits, and the goals that a goal with variables stands for.

use super::bindings::{Bindings, Visit};
use super::check::{Check, Use};
use super::declarations::Parameters;
use super::families::{Families, Family};
use super::value::Value;
use crate::formats::bcast::goals::WrittenGoal;
use crate::formats::bcast::terms::{Clause, Term, names_in};
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Span, limits};
use crate::model::State;

impl<'a> Bindings<'a> {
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
}

impl Parameters {
    /// If no members that exist can meet `goal`, adds some that can. No transition leads to them, so
    /// the goal is then an ordinary one whose answer is no. `declare` makes the state of a name that
    /// is first mentioned at a span. Errors in the goal are left to whoever reads it next.
    pub(in crate::formats::bcast) fn add_members_for(
        &mut self,
        goal: &WrittenGoal,
        declare: &mut dyn FnMut(&str, Span) -> State,
    ) {
        if goal.states().all(|state| self.states.find(&state.name.text).is_none()) {
            return;
        }
        let (mut bindings, mut missing) = (Bindings::new(&self.constants), None);
        let _ = bindings.each_goal(&self.states, goal, &mut |bindings| {
            let mut lacking = Vec::new();
            for choice in goal.choices() {
                let (mut empty, mut first) = (true, None);
                for state in choice {
                    empty &= bindings.states(self, state)?.is_some_and(|states| states.is_empty());
                    if let Some(family) = self.states.find(&state.name.text) {
                        let values = self.states.all[family].least(&bindings.wanted(state)?);
                        first = first.or(values.map(|values| (family, values, state.span)));
                    }
                }
                match first {
                    _ if !empty => {}
                    Some(member) => lacking.push(member),
                    None => return Ok(()),
                }
            }
            if lacking.is_empty() || missing.is_none() {
                missing = Some(lacking);
            }
            Ok(())
        });
        self.constants.work = bindings.work;
        for (family, values, span) in missing.into_iter().flatten() {
            let family = &mut self.states.all[family];
            let name = family.name(&values, &self.constants);
            if name.len() <= limits::NAME_LENGTH {
                let state = declare(&name, span).index();
                if family.members.iter().all(|member| member.0 != state) {
                    family.members.push((state, values.into()));
                }
            }
        }
    }
}
