//! Builds a protocol while a text is read. It notes where each state, message and transition is first
//! written, and refuses to grow past the limits.

use std::cell::Cell;

use hashbrown::HashMap;

use crate::formats::text::{Token, did_you_mean};
use crate::formats::{Diagnostic, Point, Span, Spans, limits};
use crate::model::{Action, Guard, Message, Names, ProtocolBuilder, State};

/// States and messages are numbered in order of first mention.
#[derive(Default)]
pub(super) struct Automaton {
    pub(super) builder: ProtocolBuilder,
    pub(super) spans: Spans,
    /// By state.
    pub(super) positions: Vec<Option<Point>>,
    /// For each state, how many `?*` it has and how many exceptions they list.
    defaults: HashMap<State, (u64, u64)>,
    /// The sum of the products of those two, which is what the tables of receptions cost.
    table_size: u64,
    /// The states without parameters, in the order of the text. Only a text with guards needs them.
    plain: Names,
    /// The states that the guards of all transitions name together.
    guard_size: usize,
    /// How many names in guards were no states.
    misses: Cell<usize>,
}

pub(super) fn too_many(span: Span, what: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(span, format!("there are too many {what}"))
        .hint(format!("the limit is {limit}"))
}

impl Automaton {
    pub(super) fn state(&mut self, name: &str, span: Span) -> State {
        let state = self.builder.state(name);
        if state.index() == self.spans.states.len() {
            self.spans.states.push(span);
            self.positions.push(None);
        }
        state
    }

    /// Makes a state that a guard may name. A guard may stand above the state's own first mention,
    /// so this must be called for all of them before any other state is made.
    pub(super) fn announce(&mut self, name: &Token) {
        self.plain.intern(&name.text);
        self.state(&name.text, name.span);
    }

    /// The state that a guard names. The names of the `families` are candidates for a hint.
    pub(super) fn guarded_state<'n>(
        &'n self,
        name: &Token,
        families: impl Iterator<Item = &'n str>,
    ) -> Result<State, Diagnostic> {
        self.plain.find(&name.text).map(State::new).ok_or_else(|| {
            let states = (0..self.plain.len()).map(|index| self.plain.name(index));
            let guess = self.misses.replace(self.misses.get() + 1) < limits::GUESSES;
            let near = guess.then(|| did_you_mean(&name.text, families.chain(states))).flatten();
            Diagnostic::error(name.span, format!("`{}` in this guard is not a state", name.text))
                .hint(near.unwrap_or_else(|| "name a state that a transition mentions".into()))
        })
    }

    /// A state, and where it is drawn if `at` says so.
    pub(super) fn place(&mut self, name: &str, span: Span, at: Option<Point>) {
        let state = self.state(name, span).index();
        self.positions[state] = at.or(self.positions[state]);
    }

    pub(super) fn message(&mut self, name: &str, span: Span) -> Message {
        let message = self.builder.message(name);
        if message.index() == self.spans.messages.len() {
            self.spans.messages.push(span);
        }
        message
    }

    /// Whether the transition is new. Fails only past a limit.
    pub(super) fn add(
        &mut self,
        from: State,
        action: Action,
        guard: Guard,
        to: State,
        span: Span,
    ) -> Result<bool, Diagnostic> {
        if let Action::Default(except) = &action {
            let (count, listed) = self.defaults.entry(from).or_default();
            self.table_size -= *count * *listed;
            (*count, *listed) = (*count + 1, *listed + except.len() as u64);
            self.table_size += *count * *listed;
        }
        self.guard_size += guard.tests().iter().map(|test| test.states.len()).sum::<usize>();
        if self.guard_size > limits::GUARDED_STATES {
            let what = "states in guards, counting each once for every transition of its line";
            return Err(too_many(span, what, limits::GUARDED_STATES));
        }
        let new = self.builder.add_guarded(from, action, guard, to);
        self.spans.transitions.extend(new.then_some(span));
        if self.table_size > limits::EXCEPTIONS as u64 {
            let what = "exceptions, counting each once for every `?*` of its state";
            return Err(too_many(span, what, limits::EXCEPTIONS));
        }
        if self.spans.transitions.len() > limits::TRANSITIONS {
            return Err(too_many(span, "transitions", limits::TRANSITIONS));
        }
        Ok(new)
    }
}
