//! Plain broadcast protocols: those of the paper, with no guard, no handshake and reliable links.
//!
//! The paper's methods and constructions, and the certificate rules that rest on them, take a
//! [`PlainProtocol`]. The only ways to get one are [`Protocol::plain`], which refuses any other
//! protocol and names the cause, and [`Protocol::relaxed`], which adds runs. So none of them can
//! overlook a kind of step that it does not know.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{
    Action, Effect, Message, Protocol, ProtocolBuilder, Reliability, Roles, Run, State, Transition,
};

/// Something in a protocol that goes beyond plain broadcasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Guards,
    Handshakes,
    LossyLinks,
}

impl Extension {
    pub(super) fn used_by(transitions: &[Transition]) -> impl Iterator<Item = Self> {
        let has_guards = transitions.iter().any(|transition| !transition.guard.is_empty());
        let mut effects = transitions.iter().filter_map(|transition| transition.action.effect());
        let has_handshakes = effects.any(|effect| match effect {
            Effect::Internal | Effect::Broadcast(_) => false,
            Effect::Handshake(_) => true,
        });
        [has_guards.then_some(Self::Guards), has_handshakes.then_some(Self::Handshakes)]
            .into_iter()
            .flatten()
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Guards => "guards",
            Self::Handshakes => "handshakes",
            Self::LossyLinks => "lossy links",
        })
    }
}

/// A move of a plain protocol: a broadcast, or an internal step if `message` is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PlainMove {
    pub(crate) message: Option<Message>,
    pub(crate) to: State,
}

impl Effect {
    /// The effect of a plain move that has this `message`.
    pub(crate) fn plain(message: Option<Message>) -> Self {
        message.map_or(Self::Internal, Self::Broadcast)
    }
}

/// A protocol that is known to be plain, with a compact table of its moves. Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) struct PlainProtocol {
    protocol: Protocol,
    moves: Arc<[PlainMove]>,
    /// The moves of state q are those from `starts[q]` to `starts[q + 1]`.
    starts: Arc<[u32]>,
}

impl Deref for PlainProtocol {
    type Target = Protocol;

    fn deref(&self) -> &Protocol {
        &self.protocol
    }
}

impl From<PlainProtocol> for Protocol {
    fn from(plain: PlainProtocol) -> Self {
        plain.protocol
    }
}

impl PlainProtocol {
    #[inline]
    pub(crate) fn moves(&self, state: State) -> &[PlainMove] {
        &self.moves[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    /// The states that a node in `state` can be in after a neighbour says `message`. Never empty.
    #[inline]
    pub(crate) fn after(
        &self,
        state: State,
        message: Message,
    ) -> impl Iterator<Item = State> + Clone {
        let receptions = self.receptions(state, message);
        receptions.iter().copied().chain(receptions.is_empty().then_some(state))
    }

    /// The same automaton, started in another way.
    pub(crate) fn with_roles(&self, roles: Roles) -> Self {
        Self { protocol: self.protocol.with_roles(roles), ..self.clone() }
    }

    /// The state of this name. If it is new, no transition mentions it.
    pub(crate) fn declare(&mut self, name: &str) -> State {
        let state = self.protocol.declare(name);
        *self = self.protocol.plain().expect("no transition was added");
        state
    }

    /// Does nothing if the name is taken.
    pub(crate) fn rename(&mut self, state: State, name: &str) {
        self.protocol.rename(state, name);
    }
}

impl ProtocolBuilder {
    /// For a builder that was given neither a guard nor a handshake.
    pub(crate) fn build_plain(self, roles: impl Into<Roles>) -> PlainProtocol {
        self.build(roles).plain().expect("only plain transitions were added")
    }
}

impl Protocol {
    /// What it has beyond plain broadcasts.
    pub(crate) fn extensions(&self) -> impl Iterator<Item = Extension> + Clone {
        let lossy_links = match self.reliability() {
            Reliability::Reliable => None,
            Reliability::Lossy => Some(Extension::LossyLinks),
        };
        self.extended_moves.iter().copied().chain(lossy_links)
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.extensions().next().is_none()
    }

    /// Whether lossy links are all that it has beyond plain broadcasts.
    pub(crate) fn is_only_lossy(&self) -> bool {
        self.extensions().eq([Extension::LossyLinks])
    }

    /// Whether no guard has `no` or `all`. A network can then do whatever an induced part of it does.
    pub(crate) fn is_monotone(&self) -> bool {
        self.transitions().iter().all(|transition| transition.guard.is_monotone())
    }

    /// This protocol as a plain one, or the first reason why it is not.
    pub(crate) fn plain(&self) -> Result<PlainProtocol, Extension> {
        if let Some(extension) = self.extensions().next() {
            return Err(extension);
        }
        let (mut moves, mut starts) = (Vec::new(), vec![0]);
        for state in self.states() {
            let own = self.moves(state).iter();
            moves.extend(own.map(|with| PlainMove { message: with.effect.message(), to: with.to }));
            starts.push(moves.len() as u32);
        }
        Ok(PlainProtocol { protocol: self.clone(), moves: moves.into(), starts: starts.into() })
    }

    /// A plain protocol with the same states and messages that reaches, on each network, every
    /// configuration that this one does. Guards are dropped, a handshake becomes a broadcast, and a
    /// node may ignore any message that it might not get.
    ///
    /// If lossy links are the only extension, the two have exactly the same configurations.
    pub(crate) fn relaxed(&self) -> PlainProtocol {
        let mut optional = FixedBitSet::with_capacity(self.message_count());
        for with in self.states().flat_map(|state| self.moves(state)) {
            match (with.effect, self.reliability()) {
                (Effect::Handshake(message), _)
                | (Effect::Broadcast(message), Reliability::Lossy) => {
                    optional.insert(message.index());
                }
                (Effect::Broadcast(_), Reliability::Reliable) | (Effect::Internal, _) => {}
            }
        }
        let broadcasts = |with: Effect| match with {
            Effect::Broadcast(message) => Some(message),
            Effect::Internal | Effect::Handshake(_) => None,
        };
        let moves = self.states().flat_map(|state| self.moves(state));
        let mut forced: Vec<Message> = moves.filter_map(|with| broadcasts(with.effect)).collect();
        forced.retain(|message| !optional.contains(message.index()));

        let mut builder = self.same_names();
        for &Transition { from, ref action, to, .. } in self.transitions() {
            let (action, ignoring) = match *action {
                Action::Internal => (Action::Internal, None),
                Action::Broadcast(message) | Action::Handshake(message) => {
                    (Action::Broadcast(message), None)
                }
                Action::Receive(message) => {
                    (action.clone(), optional.contains(message.index()).then(|| action.clone()))
                }
                Action::Default(ref except) => {
                    let ignoring = || Action::Default([&except[..], &forced].concat());
                    (action.clone(), (!optional.is_clear()).then(ignoring))
                }
            };
            builder.add(from, action, to);
            if let Some(ignoring) = ignoring {
                builder.add(from, ignoring, from);
            }
        }
        let relaxed = builder.build(self.roles().clone()).with_families(self.families().to_vec());
        relaxed.plain().expect("no extension is left")
    }

    /// Whether the relaxed protocol has the same runs: there is neither a guard nor a handshake.
    pub(crate) fn relaxes_exactly(&self) -> bool {
        self.extended_moves.is_empty()
    }

    /// A run of the [relaxed](Self::relaxed) protocol without the receptions that only that one has.
    /// It is a run of this protocol if lossy links are the only extension.
    pub(crate) fn unrelaxed(&self, mut run: Run) -> Run {
        let mut configuration = run.start.clone();
        for step in &mut run.steps {
            if let Some(message) = step.effect.message() {
                step.received.retain(|(node, to)| {
                    self.receptions(configuration[node.index()], message).contains(to)
                });
            }
            step.changes().for_each(|(node, to)| configuration[node.index()] = to);
        }
        run
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use crate::testing::{for_seeds, random_extended, random_topology, reachable};

    #[test]
    fn relaxing_adds_configurations_and_none_for_lossy_links_alone() {
        let (exact, larger) = (Cell::new(0), Cell::new(0));
        for_seeds(300, |dice| {
            let (protocol, topology) = (random_extended(dice, 4), random_topology(dice, 3));
            let own = reachable(&protocol, &topology);
            let relaxed = reachable(&protocol.relaxed(), &topology);
            assert!(own.is_subset(&relaxed));
            if protocol.is_only_lossy() {
                assert_eq!(own, relaxed);
                exact.update(|count| count + 1);
            }
            larger.update(|count| count + usize::from(own != relaxed));
        });
        assert!(exact.get() >= 10 && larger.get() >= 50, "{exact:?} {larger:?}");
    }
}
