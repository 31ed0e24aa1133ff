//! Families of states or of messages: their parameters, and the members made so far.

use std::sync::Arc;

use super::bindings::Bindings;
use super::value::{Constants, Value};
use crate::formats::bcast::automaton::Automaton;
use crate::formats::bcast::spelling::spell;
use crate::formats::bcast::syntax::Declared;
use crate::formats::bcast::terms::Term;
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Span, limits};
use crate::model::Names;

#[derive(Clone, Default)]
pub(in crate::formats::bcast) struct Families {
    pub(super) of_messages: bool,
    /// As the text must spell them.
    names: Names,
    pub(in crate::formats::bcast) all: Vec<Family>,
}

#[derive(Clone)]
pub(in crate::formats::bcast) struct Family {
    pub(in crate::formats::bcast) spelt: String,
    pub(in crate::formats::bcast) parameters: Vec<Parameter>,
    /// The number of each member's state or message, and its arguments.
    pub(in crate::formats::bcast) members: Vec<(usize, Arc<[Value]>)>,
}

#[derive(Clone)]
pub(in crate::formats::bcast) struct Parameter {
    pub(in crate::formats::bcast) name: String,
    /// Its domain as written.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "for drawn edits")
    )]
    pub(in crate::formats::bcast) written: String,
    pub(super) domain: Value,
}

impl Families {
    pub(in crate::formats::bcast) fn exist(&self) -> bool {
        !self.all.is_empty()
    }

    pub(in crate::formats::bcast) fn find(&self, name: &str) -> Option<usize> {
        self.exist().then(|| self.names.find(&spell(name)))?
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.all.iter().map(|family| &*family.spelt)
    }

    /// The arguments of `pattern` that are a name other than `_`, each with its parameter's domain.
    pub(super) fn named_arguments<'t>(
        &self,
        pattern: &'t Term<'t>,
    ) -> impl Iterator<Item = (&'t Token<'t>, &Value)> {
        let family = self.find(&pattern.name.text).map(|family| &self.all[family]);
        let pairs = pattern.arguments.iter().zip(family.into_iter().flat_map(|it| &it.parameters));
        pairs.filter_map(|(argument, parameter)| {
            Some((argument.name().filter(|name| name.text != "_")?, &parameter.domain))
        })
    }

    /// Refuses a plain name that a member may get too.
    pub(in crate::formats::bcast) fn clash(&self, name: &Token) -> Result<(), Diagnostic> {
        let heads = name.text.match_indices('(').map(|(at, _)| &name.text[..at]);
        match heads.into_iter().find(|head| self.names.find(head).is_some()) {
            Some(head) => Err(Diagnostic::error(
                name.span,
                format!("this name looks like a member of `{head}`"),
            )
            .hint("remove the quotes if it is one, or else choose another name")),
            None => Ok(()),
        }
    }

    pub(super) fn declare(
        &mut self,
        text: &str,
        declared: &Declared,
        constants: &mut Constants,
    ) -> Result<(), Diagnostic> {
        let (spelt, mut parameters) = (spell(&declared.name.text).into_owned(), Vec::new());
        for (name, domain) in &declared.parameters {
            let (name, written) = (spell(&name.text).into_owned(), domain.span.of(text).into());
            parameters.push(Parameter { name, written, domain: constants.evaluate(domain, true)? });
        }
        let refuse = |message, hint| Err(Diagnostic::error(declared.span, message).hint(hint));
        if parameters.len() > limits::DEPTH {
            return refuse(
                format!("`{spelt}` has more than {} parameters", limits::DEPTH),
                "use a set",
            );
        } else if parameters.is_empty() {
            return Ok(());
        } else if self.names.intern(&spelt) < self.all.len() {
            return refuse(format!("`{spelt}` is declared twice"), "keep one of the two");
        }
        self.all.push(Family { spelt, parameters, members: Vec::new() });
        Ok(())
    }

    /// The number of the state or message that `term` stands for, which is made if it is new.
    /// `family` is the term's own.
    pub(in crate::formats::bcast) fn member(
        &mut self,
        family: Option<usize>,
        term: &Term,
        bindings: &mut Bindings,
        automaton: &mut Automaton,
    ) -> Result<usize, Diagnostic> {
        let Some(family) = family else {
            return Ok(self.number(&term.name.text, term.span, automaton).0);
        };
        let values = self.all[family].values(term, bindings)?;
        self.make(family, values, term.span, bindings, automaton)
    }

    fn make(
        &mut self,
        family: usize,
        values: Vec<Value>,
        span: Span,
        bindings: &mut Bindings,
        automaton: &mut Automaton,
    ) -> Result<usize, Diagnostic> {
        let name = self.all[family].name(&values, bindings.constants);
        bindings.spend(2 + name.len() / 4, span)?;
        if name.len() > limits::NAME_LENGTH {
            let hint = format!("the limit is {} characters", limits::NAME_LENGTH);
            return Err(bindings.error(
                span,
                "with its arguments, this name is too long".into(),
                &hint,
            ));
        }
        let (number, new) = self.number(&name, span, automaton);
        self.all[family].members.extend(new.then(|| (number, values.into())));
        Ok(number)
    }

    /// The number of a name, and whether it is new.
    pub(super) fn number(
        &self,
        name: &str,
        span: Span,
        automaton: &mut Automaton,
    ) -> (usize, bool) {
        let (known, number) = match self.of_messages {
            true => (automaton.spans.messages.len(), automaton.message(name, span).index()),
            false => (automaton.spans.states.len(), automaton.state(name, span).index()),
        };
        (number, number == known)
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

    /// `owner(s, near)`
    pub(in crate::formats::bcast) fn heading(&self) -> String {
        let names: Vec<_> = self.parameters.iter().map(|parameter| &*parameter.name).collect();
        format!("{}({})", self.spelt, names.join(", "))
    }

    pub(super) fn name(&self, values: &[Value], constants: &Constants) -> String {
        let mut name = String::with_capacity(64) + &self.spelt;
        for (index, value) in values.iter().enumerate() {
            name += if index == 0 { "(" } else { ", " };
            constants.write(value, &mut name);
        }
        name + ")"
    }

    /// The values of the arguments of `term`, each within its domain.
    pub(super) fn values(
        &self,
        term: &Term,
        bindings: &mut Bindings,
    ) -> Result<Vec<Value>, Diagnostic> {
        (0..self.parameters.len()).map(|index| self.value(term, index, bindings)).collect()
    }

    pub(super) fn value(
        &self,
        term: &Term,
        index: usize,
        bindings: &mut Bindings,
    ) -> Result<Value, Diagnostic> {
        let (argument, Parameter { name, domain, .. }) =
            (&term.arguments[index], &self.parameters[index]);
        let (value, constants) = (bindings.value(argument)?, bindings.constants);
        bindings.spend(value.size() / 2, argument.span)?;
        if domain.contains(&value) {
            return Ok(value);
        }
        let message = format!(
            "`{}` is outside the domain of `{name}` in `{}`",
            constants.brief(&value),
            self.heading()
        );
        let remedy = match (domain, &value) {
            (Value::Set(_), Value::Atom(_)) if !bindings.variables.is_empty() => {
                "; rule this case out with `if`, or wrap around with `mod`"
            }
            (Value::Set(_), Value::Set(_)) => {
                "; for any value of a set, name a variable, as in `where j in 0..2` in a guard or \
                 `if j in 0..2` elsewhere"
            }
            _ => "",
        };
        Err(bindings.error(
            argument.span,
            message,
            &format!("the domain is `{}`{remedy}", constants.brief(domain)),
        ))
    }
}
