//! A broadcast protocol: the automaton that every node runs.
//!
//! `?*` is never expanded. Each state has a sorted table of the messages that it treats specially
//! and one fallback for all others, so a protocol's size is that of its text.

use std::sync::Arc;

use hashbrown::HashSet;

use super::{
    Action, Effect, Extension, Family, Guard, Message, Move, Names, Reliability, Roles, State,
    Transition, Translation,
};

#[derive(Clone, Debug, Default)]
struct Row {
    /// Indices into `Protocol::transitions`.
    leaving: Vec<u32>,
    moves: Vec<Move>,
    /// Sorted by message. An empty list means that the message is ignored.
    special: Vec<(Message, Vec<State>)>,
    fallback: Vec<State>,
}

/// Cloning it is cheap, since the tables are shared.
#[derive(Clone, Debug)]
pub(crate) struct Protocol {
    states: Arc<Names>,
    messages: Arc<Names>,
    roles: Roles,
    reliability: Reliability,
    transitions: Arc<Vec<Transition>>,
    rows: Arc<Vec<Row>>,
    /// What the transitions have beyond plain broadcasts.
    pub(super) extended_moves: Arc<[Extension]>,
    families: Arc<[Family]>,
    translation: Option<Arc<Translation>>,
}

impl Protocol {
    pub(crate) fn roles(&self) -> &Roles {
        &self.roles
    }

    /// The same automaton, started in another way.
    pub(crate) fn with_roles(&self, roles: Roles) -> Self {
        Self { roles, translation: None, ..self.clone() }
    }

    pub(crate) fn reliability(&self) -> Reliability {
        self.reliability
    }

    /// The same automaton, on other links.
    pub(crate) fn with_reliability(&self, reliability: Reliability) -> Self {
        let translation = self.translation.clone().filter(|_| reliability == self.reliability);
        Self { reliability, translation, ..self.clone() }
    }

    /// The net or the machine that this protocol was made from.
    pub(crate) fn translation(&self) -> Option<&Translation> {
        self.translation.as_deref()
    }

    pub(crate) fn translating(self, translation: Translation) -> Self {
        Self { translation: Some(Arc::new(translation)), ..self }
    }

    pub(crate) fn families(&self) -> &[Family] {
        &self.families
    }

    pub(crate) fn with_families(self, families: Vec<Family>) -> Self {
        Self { families: families.into(), ..self }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn message_count(&self) -> usize {
        self.messages.len()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> + Clone + use<> {
        (0..self.state_count()).map(State::new)
    }

    pub(crate) fn messages(&self) -> impl Iterator<Item = Message> + Clone + use<> {
        (0..self.message_count()).map(Message::new)
    }

    pub(crate) fn state_name(&self, state: State) -> &str {
        self.states.name(state.index())
    }

    pub(crate) fn message_name(&self, message: Message) -> &str {
        self.messages.name(message.index())
    }

    /// Does nothing if the name is taken.
    pub(crate) fn rename(&mut self, state: State, name: &str) {
        Arc::make_mut(&mut self.states).rename(state.index(), name);
    }

    /// The state of this name. If it is new, no transition mentions it.
    pub(crate) fn declare(&mut self, name: &str) -> State {
        let state = State::new(Arc::make_mut(&mut self.states).intern(name));
        Arc::make_mut(&mut self.rows).resize_with(self.states.len(), Row::default);
        state
    }

    pub(crate) fn find_state(&self, name: &str) -> Option<State> {
        self.states.find(name).map(State::new)
    }

    pub(crate) fn find_message(&self, name: &str) -> Option<Message> {
        self.messages.find(name).map(Message::new)
    }

    /// The number of neighbours in one state beyond which no guard can tell one count from another.
    pub(crate) fn guard_threshold(&self) -> usize {
        let tests = self.transitions.iter().flat_map(|transition| transition.guard.tests());
        tests.map(|test| test.threshold()).fold(1, usize::max)
    }

    /// Every transition once, in the order of first mention.
    pub(crate) fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The transitions out of `state` with their indices, less any `?*` that matches no message.
    pub(crate) fn leaving(&self, state: State) -> impl Iterator<Item = (usize, &Transition)> {
        let indices = self.rows[state.index()].leaving.iter();
        indices.map(|&index| (index as usize, &self.transitions[index as usize]))
    }

    /// The moves out of `state`, whether or not they are enabled: see [`Semantics`](super::Semantics).
    #[inline]
    pub(crate) fn moves(&self, state: State) -> &[Move] {
        &self.rows[state.index()].moves
    }

    /// Where `state` can go on receiving `message`. Empty if it ignores it.
    #[inline]
    pub(crate) fn receptions(&self, state: State, message: Message) -> &[State] {
        let row = &self.rows[state.index()];
        match row.special.binary_search_by_key(&message, |entry| entry.0) {
            Ok(found) => &row.special[found].1,
            Err(_) => &row.fallback,
        }
    }

    /// The reception that leads to `wanted` if there is one, and otherwise the first.
    pub(crate) fn heard(
        &self,
        state: State,
        message: Message,
        wanted: Option<State>,
    ) -> Option<State> {
        let choices = self.receptions(state, message);
        wanted.filter(|to| choices.contains(to)).or(choices.first().copied())
    }

    /// The messages that `state` names, in a reception or an exception, with where each leads.
    pub(crate) fn special_receptions(&self, state: State) -> &[(Message, Vec<State>)] {
        &self.rows[state.index()].special
    }

    /// Where `state` goes on every message that it does not name.
    pub(crate) fn fallback_receptions(&self, state: State) -> &[State] {
        &self.rows[state.index()].fallback
    }

    /// An action in words for people, with names unquoted.
    pub(crate) fn action_label(&self, action: &Action) -> String {
        match action {
            Action::Internal => "tau".into(),
            Action::Broadcast(message) => format!("!!{}", self.message_name(*message)),
            Action::Handshake(message) => format!("!{}", self.message_name(*message)),
            Action::Receive(message) => format!("?{}", self.message_name(*message)),
            Action::Default(_) => "?*".into(),
        }
    }

    /// What a witness calls a step with this effect.
    pub(crate) fn effect_label(&self, effect: Effect) -> String {
        self.action_label(&effect.into())
    }

    /// A builder with the states and messages of this protocol under the same numbers.
    pub(crate) fn same_names(&self) -> ProtocolBuilder {
        ProtocolBuilder { states: Names::clone(&self.states), ..self.same_messages() }
    }

    /// A builder with no states and the messages of this protocol under the same numbers.
    pub(crate) fn same_messages(&self) -> ProtocolBuilder {
        ProtocolBuilder { messages: Names::clone(&self.messages), ..ProtocolBuilder::default() }
    }
}

#[derive(Debug, Default)]
pub(crate) struct ProtocolBuilder {
    states: Names,
    messages: Names,
    transitions: Vec<Transition>,
    known: HashSet<Transition>,
}

impl ProtocolBuilder {
    /// The state of this name, new if need be.
    pub(crate) fn state(&mut self, name: &str) -> State {
        State::new(self.states.intern(name))
    }

    /// The message of this name, new if need be.
    pub(crate) fn message(&mut self, name: &str) -> Message {
        Message::new(self.messages.intern(name))
    }

    /// Adds a transition. Returns false, and adds nothing, if it is already there.
    pub(crate) fn add(&mut self, from: State, action: Action, to: State) -> bool {
        self.add_guarded(from, action, Guard::default(), to)
    }

    /// As `add`. The guard of a reception must be empty.
    pub(crate) fn add_guarded(
        &mut self,
        from: State,
        mut action: Action,
        guard: Guard,
        to: State,
    ) -> bool {
        assert!(guard.is_empty() || action.effect().is_some(), "a reception has no guard");
        if let Action::Default(except) = &mut action {
            except.sort_unstable();
            except.dedup();
        }
        let transition = Transition { from, action, guard, to };
        let new = self.known.insert(transition.clone());
        if new {
            self.transitions.push(transition);
        }
        new
    }

    pub(crate) fn build(self, roles: impl Into<Roles>) -> Protocol {
        let Self { states, messages, transitions, .. } = self;
        let mut rows = vec![Row::default(); states.len()];
        for (index, transition) in transitions.iter().enumerate() {
            rows[transition.from.index()].leaving.push(index as u32);
        }
        for row in &mut rows {
            row.fill(&transitions, messages.len());
        }
        Protocol {
            states: states.into(),
            messages: messages.into(),
            roles: roles.into(),
            reliability: Reliability::default(),
            extended_moves: Extension::used_by(&transitions).collect(),
            transitions: transitions.into(),
            rows: rows.into(),
            families: Arc::default(),
            translation: None,
        }
    }
}

impl Row {
    /// Works out the tables from `leaving`.
    fn fill(&mut self, transitions: &[Transition], message_count: usize) {
        let (mut named, mut defaults) = (Vec::new(), Vec::new());
        for &index in &self.leaving {
            let Transition { ref action, ref guard, to, .. } = transitions[index as usize];
            let mut own = |effect| self.moves.push(Move { guard: guard.clone(), effect, to });
            match *action {
                Action::Internal => own(Effect::Internal),
                Action::Broadcast(message) => own(Effect::Broadcast(message)),
                Action::Handshake(message) => own(Effect::Handshake(message)),
                Action::Receive(message) => named.push((message, to)),
                Action::Default(ref except) => defaults.push((except, to)),
            }
        }
        named.sort_unstable();
        for group in named.chunk_by(|a, b| a.0 == b.0) {
            self.special.push((group[0].0, group.iter().map(|entry| entry.1).collect()));
        }
        let is_named = |m: &Message| named.binary_search_by_key(m, |entry| entry.0).is_ok();
        let named_count = self.special.len();
        self.leaving.retain(|&index| match &transitions[index as usize].action {
            Action::Default(except) => {
                named_count + except.iter().filter(|m| !is_named(m)).count() < message_count
            }
            Action::Internal | Action::Broadcast(_) | Action::Handshake(_) | Action::Receive(_) => {
                true
            }
        });

        let destinations = |message: Option<Message>| {
            let takes =
                |except: &[Message]| message.is_none_or(|m| except.binary_search(&m).is_err());
            let mut states: Vec<State> =
                defaults.iter().filter(|entry| takes(entry.0)).map(|entry| entry.1).collect();
            states.sort_unstable();
            states.dedup();
            states
        };
        let mut spared: Vec<Message> =
            defaults.iter().flat_map(|entry| entry.0).copied().filter(|m| !is_named(m)).collect();
        spared.sort_unstable();
        spared.dedup();
        self.special.extend(spared.into_iter().map(|m| (m, destinations(Some(m)))));
        self.special.sort_unstable_by_key(|entry| entry.0);
        if self.special.len() < message_count {
            self.fallback = destinations(None);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::protocol;

    #[test]
    fn a_default_yields_to_named_receptions_and_exceptions() {
        let p = protocol("q n ?a; q d ?*b; q q !!b; q q !!c");
        let heard = |m| {
            let states = p.receptions(p.roles().usual(), p.find_message(m).unwrap());
            states.iter().map(|&q| p.state_name(q)).collect::<Vec<_>>()
        };
        assert_eq!([heard("a"), heard("b"), heard("c")], [vec!["n"], vec![], vec!["d"]]);
    }

    #[test]
    fn a_default_that_matches_nothing_is_no_way_out() {
        let p = protocol("q n ?a; q d ?*");
        assert_eq!(p.leaving(p.roles().usual()).count(), 1);
        assert!(p.fallback_receptions(p.roles().usual()).is_empty());
    }
}
