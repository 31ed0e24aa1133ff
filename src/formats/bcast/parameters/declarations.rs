//! The `const`, `type`, `state` and `message` statements of a text, evaluated.

use super::bindings::Bindings;
use super::check::{Check, Use};
use super::families::{Families, Family};
use super::settings::Setting;
use super::value::{Constants, Value};
use crate::formats::Diagnostic;
use crate::formats::bcast::automaton::Automaton;
use crate::formats::bcast::guards::WrittenGuard;
use crate::formats::bcast::syntax::{Body, Line, Statement};
use crate::formats::bcast::terms::Term;
use crate::model::{self, Guard, State};

/// What the declarations of a text say, and the members that its expansion has.
#[derive(Clone, Default)]
pub(crate) struct Parameters {
    pub(in crate::formats::bcast) constants: Constants,
    pub(in crate::formats::bcast) states: Families,
    pub(in crate::formats::bcast) messages: Families,
}

impl Parameters {
    /// A `const` or a `type` may use those above it. A family may use them all.
    pub(in crate::formats::bcast) fn declare(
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
    pub(in crate::formats::bcast) fn is_plain(&self, line: &Line) -> bool {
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
    pub(in crate::formats::bcast) fn plain_guard(
        &self,
        guard: &WrittenGuard,
        automaton: &Automaton,
    ) -> Result<Guard, Diagnostic> {
        let guard = Check::new(&self.constants).guard(guard, &self.states, automaton)?;
        guard.resolve((&self.states, 0), &mut Bindings::new(&self.constants))
    }

    /// The name of the state that `term` stands for. It has no variables.
    pub(in crate::formats::bcast) fn state_name(&self, term: &Term) -> Result<String, Diagnostic> {
        let Some(family) = Check::new(&self.constants).term(&self.states, term, Use::Name)? else {
            return Ok(term.name.text.to_string());
        };
        let family = &self.states.all[family];
        Ok(family.name(
            &family.values(term, &mut Bindings::with_few_steps(&self.constants))?,
            &self.constants,
        ))
    }

    /// The families of states, as the model knows them.
    pub(in crate::formats::bcast) fn families(&self) -> Vec<model::Family> {
        let shown = |values: &[Value]| values.iter().map(|it| self.constants.show(it)).collect();
        let family = |family: &Family| model::Family {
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
    pub(in crate::formats::bcast) fn excused(&self, heard: &[bool]) -> Vec<bool> {
        let mut excused = vec![false; heard.len()];
        for family in &self.messages.all {
            let unheard = family.members.iter().all(|member| !heard[member.0]);
            family.members.iter().skip(usize::from(unheard)).for_each(|it| excused[it.0] = true);
        }
        excused
    }
}

/// For drawings, in which a family is one state.
#[cfg(any(test, target_arch = "wasm32"))]
impl Parameters {
    pub(in crate::formats::bcast) fn family(&self, name: &str) -> Option<&Family> {
        Some(&self.states.all[self.states.find(name)?])
    }

    /// The name under which a state, or its family, is drawn.
    pub(in crate::formats::bcast) fn drawn(&self, name: &str) -> String {
        self.family(name).map_or(name.into(), Family::heading)
    }

    /// The first member that the family of this name could have, as the text must spell it.
    pub(in crate::formats::bcast) fn first_member(&self, name: &str) -> Option<String> {
        let family = self.family(name)?;
        Some(family.name(&family.least(&[])?, &self.constants))
    }
}
