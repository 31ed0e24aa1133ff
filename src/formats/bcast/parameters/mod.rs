//! Constants, and families of states and messages: a shorter way to write a plain protocol.
//!
//! Reading goes in three steps. `Parameters::declare` evaluates the declarations. `Check` finds what
//! is wrong with a line whatever its values. `Expansion` then makes the members that can be reached.
//! A member is an ordinary state or message, named as it would be written: `owner(2, {0})`.

mod bindings;
mod check;
mod expansion;
mod families;
mod guards;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod outline;
mod patterns;
mod value;

use super::automaton::Automaton;
use super::guards::WrittenGuard;
use super::syntax::{Body, Line, Statement, parse};
use super::terms::{Expression, Term, expression};
use crate::formats::Diagnostic;
use crate::formats::text::{Tokens, canonical, did_you_mean};
use crate::model::{Family, Guard, State};
pub(super) use bindings::Bindings;
pub(super) use check::{Check, Use};
pub(super) use expansion::Expansion;
use families::Families;
use value::{Constants, Value};

pub(super) const NO_VALUES: &str = "no values meet its `for` and `if`";

/// What the declarations of a text say, and the members that its expansion has.
#[derive(Default)]
pub(crate) struct Parameters {
    pub(super) constants: Constants,
    pub(super) states: Families,
    pub(super) messages: Families,
}

/// A value for a `const` or a `type`, in place of the text's.
pub(crate) struct Setting<'a> {
    name: String,
    value: Expression<'a>,
}

/// Reads pairs of a name that `text` defines and a value.
pub(crate) fn settings<'a>(
    text: &str,
    pairs: &[(&str, &'a str)],
) -> Result<Vec<Setting<'a>>, String> {
    let parsed = parse(if pairs.is_empty() { "" } else { text });
    let defined = parsed.statements.iter().filter_map(|statement| match &statement.body {
        Body::Const(name, _) | Body::Type(name, _) => Some(&*name.text),
        _ => None,
    });
    let defined: Vec<&str> = defined.collect();
    let mut settings = Vec::new();
    for (name, written) in pairs {
        let name = canonical(name.trim()).into_owned();
        if !defined.contains(&&*name) && parsed.strays.iter().all(|stray| stray.text != name) {
            let known = if defined.is_empty() {
                "none".into()
            } else {
                format!("`{}`", defined.join("`, `"))
            };
            let hint = did_you_mean(&name, defined).unwrap_or(format!("it has {known}"));
            return Err(format!("the text has no constant `{name}`; {hint}"));
        }
        let mut tokens = Tokens::by_line(written);
        let value =
            expression(&mut tokens).ok().filter(|_| written[tokens.last().to..].trim().is_empty());
        let why = || {
            format!(
                "`{written}` is no value for `{name}`: write a whole number up to a million, or a set such as `0..4`"
            )
        };
        settings.push(Setting { value: value.ok_or_else(why)?, name });
    }
    Ok(settings)
}

impl Parameters {
    /// A `const` or a `type` may use those above it. A family may use them all.
    pub(super) fn declare(
        text: &str,
        statements: &[Statement],
        settings: &[Setting],
    ) -> Result<Self, Diagnostic> {
        let mut parameters = Self::default();
        let Self { constants, states, messages } = &mut parameters;
        messages.of_messages = true;
        for statement in statements {
            let (Body::Const(name, written) | Body::Type(name, written)) = &statement.body else {
                continue;
            };
            let is_type = matches!(statement.body, Body::Type(..));
            let set = settings.iter().rfind(|setting| setting.name == name.text);
            let value = constants.evaluate(set.map_or(written, |it| &it.value), is_type);
            let value = value.map_err(|error| match set {
                Some(_) => Diagnostic {
                    message: format!("in the value given for `{}`, {}", name.text, error.message),
                    span: statement.span,
                    ..error
                },
                None => error,
            })?;
            constants.define(name, value)?;
        }
        for statement in statements {
            match &statement.body {
                Body::State(declared, _) => states.declare(text, declared, constants)?,
                Body::Message(declared) => messages.declare(text, declared, constants)?,
                _ => {}
            }
        }
        Ok(parameters)
    }

    /// Whether a goal reads `name` as a constant or a value, and not as a variable.
    pub(crate) fn is_constant(&self, name: &str) -> bool {
        self.constants.get(name).is_some()
    }

    /// Whether `line` needs no expansion.
    pub(super) fn is_plain(&self, line: &Line) -> bool {
        let knows = |families: &Families, term: &Term| {
            families.exist()
                && (families.find(&term.name.text).is_some() || families.clash(&term.name).is_err())
        };
        !line.has_values()
            && !line.states().any(|state| knows(&self.states, state))
            && !line.guard.iter().flat_map(WrittenGuard::states).any(|it| knows(&self.states, it))
            && !line.messages().any(|message| knows(&self.messages, message))
    }

    /// The guard of a line that needs no expansion.
    pub(super) fn plain_guard(
        &self,
        guard: &WrittenGuard,
        automaton: &Automaton,
    ) -> Result<Guard, Diagnostic> {
        let guard = Check::new(&self.constants).guard(guard, &self.states, automaton)?;
        guard.resolve((&self.states, 0), &mut Bindings::new(&self.constants))
    }

    /// The name of the state that `term` stands for. It has no variables.
    pub(super) fn state_name(&self, term: &Term) -> Result<String, Diagnostic> {
        let Some(family) = Check::new(&self.constants).term(&self.states, term, Use::Name)? else {
            return Ok(term.name.text.to_string());
        };
        let family = &self.states.all[family];
        Ok(family
            .name(&family.values(term, &mut Bindings::frugal(&self.constants))?, &self.constants))
    }

    /// The families of states, as the model knows them.
    pub(super) fn families(&self) -> Vec<Family> {
        let shown = |values: &[Value]| values.iter().map(|it| self.constants.show(it)).collect();
        let family = |family: &families::Family| Family {
            name: family.spelt.clone(),
            members: family
                .members
                .iter()
                .map(|(q, values)| (State::new(*q), shown(values)))
                .collect(),
        };
        self.states.all.iter().map(family).collect()
    }

    /// By message: whether nothing is to be said of it alone, since its family is received.
    pub(super) fn excused(&self, heard: &[bool]) -> Vec<bool> {
        let mut excused = vec![false; heard.len()];
        for family in &self.messages.all {
            let unheard = family.members.iter().all(|member| !heard[member.0]);
            family.members.iter().skip(usize::from(unheard)).for_each(|it| excused[it.0] = true);
        }
        excused
    }
}
