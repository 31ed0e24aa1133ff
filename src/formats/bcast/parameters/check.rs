//! Finds the errors of a line that do not depend on the values of its variables, such as a variable
//! that is never bound. So a line that gives no transition is checked too.

use super::bindings::{Bindings, unbound};
use super::families::Families;
use super::value::Constants;
use crate::formats::bcast::automaton::too_many;
use crate::formats::bcast::spelling::spell;
use crate::formats::bcast::terms::{Clause, Expression, Term};
use crate::formats::text::{Token, did_you_mean};
use crate::formats::{Diagnostic, Span, limits};

/// What a term is there for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats::bcast) enum Use {
    /// It stands for one state or message, and makes it.
    Value,
    /// It chooses among them, so it may have `_` for an argument, or leave all of them out.
    Pattern,
    /// It names one state that is there.
    Name,
}

/// The variables that have a value so far.
pub(in crate::formats::bcast) struct Check<'a> {
    constants: &'a Constants,
    pub(super) variables: Vec<&'a str>,
}

impl<'a> Check<'a> {
    pub(in crate::formats::bcast) fn new(constants: &'a Constants) -> Self {
        Self { constants, variables: Vec::new() }
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        self.variables.contains(&name) || self.constants.get(name).is_some()
    }

    /// An argument of a pattern that is a new name, and no more, is a variable.
    pub(super) fn bind(&mut self, pattern: &'a Term) -> Result<(), Diagnostic> {
        for name in pattern.arguments.iter().filter_map(Expression::name) {
            if name.text != "_" && !self.knows(&name.text) {
                self.variables.push(&name.text);
            }
            self.check_room(0, name.span)?;
        }
        Ok(())
    }

    /// Fails if so many `more` variables, the last of them at `span`, would pass the limit.
    pub(super) fn check_room(&self, more: usize, span: Span) -> Result<(), Diagnostic> {
        match self.variables.len() + more > limits::DEPTH {
            true => Err(too_many(span, "variables", limits::DEPTH)),
            false => Ok(()),
        }
    }

    pub(in crate::formats::bcast) fn clauses(
        &mut self,
        clauses: &'a [Clause],
    ) -> Result<(), Diagnostic> {
        for clause in clauses {
            self.expression(clause.expression())?;
            if let Clause::For(Token { text, span, .. }, _) = clause {
                if self.constants.get(text).is_some() || text == "_" {
                    let error = Diagnostic::error(*span, format!("`{text}` already has a meaning"));
                    return Err(error.hint("choose another name for the variable"));
                }
                self.variables.push(text);
            }
        }
        Ok(())
    }

    /// Whether it has no variables.
    pub(super) fn expression(&self, expression: &Expression) -> Result<bool, Diagnostic> {
        let mut names = Vec::new();
        expression.gather(&mut names);
        match names.iter().find(|name| !self.knows(&name.text)) {
            Some(name) => {
                Err(unbound(name, self.variables.iter().copied().chain(self.constants.names())))
            }
            None => Ok(names.iter().all(|name| self.constants.get(&name.text).is_some())),
        }
    }

    /// The family of `term`, if it has one.
    pub(in crate::formats::bcast) fn term(
        &self,
        families: &Families,
        term: &Term,
        purpose: Use,
    ) -> Result<Option<usize>, Diagnostic> {
        let (name, given) = (&term.name.text, term.arguments.len());
        let Some(number) = families.find(name) else {
            if given == 0 {
                return if purpose == Use::Name {
                    Ok(None)
                } else {
                    families.clash(&term.name).map(|()| None)
                };
            }
            let keyword = if families.of_messages { "message" } else { "state" };
            let declare = format!(
                "declare its parameters, as in `{keyword} {}(x: 0..3)`; a plain name with brackets goes in double quotes",
                spell(name)
            );
            let error =
                Diagnostic::error(term.span, format!("the {keyword} `{name}` has no parameters"));
            return Err(error.hint(did_you_mean(name, families.names()).unwrap_or(declare)));
        };
        let family = &families.all[number];
        let wanted = family.parameters.len();
        if given != wanted && (given, purpose) != (0, Use::Pattern) {
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{name}` takes {wanted} argument{plural}, not {given}");
            return Err(Diagnostic::error(term.span, message)
                .hint(format!("it is declared as `{}`", family.heading())));
        }
        for (index, argument) in term.arguments.iter().enumerate() {
            let is_any =
                purpose == Use::Pattern && argument.name().is_some_and(|it| it.text == "_");
            if !is_any && self.expression(argument)? {
                let mut bindings = Bindings::with_few_steps(self.constants);
                if let Err(error) = family.value(term, index, &mut bindings)
                    && !bindings.is_spent()
                {
                    return Err(error);
                }
            }
        }
        Ok(Some(number))
    }
}
