//! Transitions as they are written, and moves: the transitions that a node takes of its own accord.

use super::{Guard, Message, State};

/// The label of a transition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    /// `tau`
    Internal,
    /// `!!m`
    Broadcast(Message),
    /// `!m to one`
    Handshake(Message),
    /// `?m`
    Receive(Message),
    /// `?* except {…}`: every message that is not listed and has no named reception at the source.
    /// A state may have several, and then chooses among those that apply.
    Default(Vec<Message>),
}

impl Action {
    /// What it does to the neighbours, unless it is a reception.
    pub(crate) fn effect(&self) -> Option<Effect> {
        match *self {
            Self::Internal => Some(Effect::Internal),
            Self::Broadcast(message) => Some(Effect::Broadcast(message)),
            Self::Handshake(message) => Some(Effect::Handshake(message)),
            Self::Receive(_) | Self::Default(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Transition {
    pub(crate) from: State,
    pub(crate) action: Action,
    /// Empty for a reception.
    pub(crate) guard: Guard,
    pub(crate) to: State,
}

/// What a move does to the neighbours of the node that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Effect {
    /// Nothing.
    Internal,
    /// Each neighbour that has a reception for the message takes one, unless a lossy link drops it.
    Broadcast(Message),
    /// Exactly one neighbour takes a reception for the message. Without one, the move is blocked.
    Handshake(Message),
}

impl Effect {
    /// The message that is sent, in either way.
    pub(crate) fn message(self) -> Option<Message> {
        match self {
            Self::Internal => None,
            Self::Broadcast(message) | Self::Handshake(message) => Some(message),
        }
    }
}

impl From<Effect> for Action {
    fn from(effect: Effect) -> Self {
        match effect {
            Effect::Internal => Self::Internal,
            Effect::Broadcast(message) => Self::Broadcast(message),
            Effect::Handshake(message) => Self::Handshake(message),
        }
    }
}

/// A transition that a node takes of its own accord, as opposed to a reception.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Move {
    pub(crate) guard: Guard,
    pub(crate) effect: Effect,
    pub(crate) to: State,
}

impl Move {
    /// Whether a node can take it whatever its neighbours are.
    pub(crate) fn is_always_enabled(&self) -> bool {
        match self.effect {
            Effect::Internal | Effect::Broadcast(_) => self.guard.is_empty(),
            Effect::Handshake(_) => false,
        }
    }
}

/// Whether a broadcast reaches every neighbour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Reliability {
    #[default]
    Reliable,
    /// Each neighbour may miss each broadcast. Guards and handshakes are not affected.
    Lossy,
}
