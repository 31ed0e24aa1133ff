//! The model's numbers as names in JSON, and errors that say where in the JSON they are.
//!
//! Serde's derives pass no context down to a field. So for as long as one certificate is read or
//! written, [`with_names_of`] keeps the protocol in a thread-local, where the fields find it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use hashbrown::HashMap;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::check::{States, copy_name};
use crate::formats::scope;
use crate::model::{Class, Message, PhaseClass, PhaseKind, Protocol, Scope, State};

/// What is known about the error that ended a reading, beyond its message.
#[derive(Debug, Default)]
pub(super) struct Fault {
    /// Such as `.arguments[0].states`.
    pub(super) place: String,
    /// The certificate names something that the protocol does not have.
    pub(super) is_foreign: bool,
}

struct Context {
    protocol: Protocol,
    /// Within an unfolding: the names of its states, and their numbers.
    copies: Option<(Vec<String>, HashMap<String, State>)>,
    /// The bytes that are left for sets. A short text can name a late state, and so ask for a long set.
    room: usize,
    fault: Fault,
}

thread_local! {
    static CONTEXT: RefCell<Option<Context>> = const { RefCell::new(None) };
}

fn context<T>(access: impl FnOnce(&mut Context) -> T) -> T {
    CONTEXT.with_borrow_mut(|it| access(it.as_mut().expect("only certificates hold states")))
}

/// Does `work`, during which states and messages have the names that `protocol` gives them.
pub(super) fn with_names_of<T>(protocol: &Protocol, work: impl FnOnce() -> T) -> (T, Fault) {
    let (protocol, room) = (protocol.clone(), 16 * super::MOST_BYTES);
    CONTEXT.set(Some(Context { protocol, copies: None, room, fault: Fault::default() }));
    (work(), CONTEXT.take().map(|it| it.fault).unwrap_or_default())
}

/// Does `work`, during which the states are those of an unfolding.
pub(super) fn with_copies<T>(copies: &[StateCopy], work: impl FnOnce() -> T) -> T {
    let outer = context(|it| {
        let names: Vec<_> = copies.iter().map(|copy| copy_name(&it.protocol, copy.0)).collect();
        let numbers = names.iter().cloned().zip((0..).map(State::new)).collect();
        it.copies.replace((names, numbers))
    });
    let result = work();
    context(|it| it.copies = outer);
    result
}

/// Reads a part of a certificate that had to be set aside first, and notes the place of an error.
/// `field` is where the part lies in the value that the caller is reading, such as `.arguments`.
pub(super) fn read_part<T: DeserializeOwned, E: Error>(field: &str, part: Value) -> Result<T, E> {
    serde_path_to_error::deserialize(part).map_err(|error| {
        let steps = error.path().iter().map(|step| match step {
            serde_path_to_error::Segment::Seq { .. } => step.to_string(),
            _ => format!(".{step}"),
        });
        context(|it| {
            it.fault.place.insert_str(0, &(field.to_owned() + &steps.collect::<String>()))
        });
        E::custom(error.into_inner())
    })
}

fn foreign<E: Error>(kind: &str, name: &str) -> E {
    context(|it| it.fault.is_foreign = true);
    E::custom(format!("there is no {kind} `{}`", name.chars().take(80).collect::<String>()))
}

fn reserve<E: Error>(bytes: usize) -> Result<(), E> {
    context(|it| it.room.checked_sub(bytes).map(|left| it.room = left))
        .ok_or_else(|| E::custom("its sets take too much memory"))
}

impl Serialize for State {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        context(|it| match &it.copies {
            Some((names, _)) => to.serialize_str(&names[self.index()]),
            None => to.serialize_str(it.protocol.state_name(*self)),
        })
    }
}

impl<'de> Deserialize<'de> for State {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let name = String::deserialize(from)?;
        let found = context(|it| match &it.copies {
            Some((_, numbers)) => numbers.get(&name).copied(),
            None => it.protocol.find_state(&name),
        });
        found.ok_or_else(|| foreign("state", &name))
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        context(|it| to.serialize_str(it.protocol.message_name(*self)))
    }
}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let name = String::deserialize(from)?;
        context(|it| it.protocol.find_message(&name)).ok_or_else(|| foreign("message", &name))
    }
}

impl Serialize for Class {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Class {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match scope::read(&String::deserialize(from)?, None) {
            Ok(Scope::Class(class)) => Ok(class),
            _ => Err(Error::custom("expected a class, such as \"lines\"")),
        }
    }
}

/// A state of an unfolding, written as `idle@b1`.
pub(super) struct StateCopy(pub(super) (State, PhaseClass));

impl Serialize for StateCopy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&context(|it| copy_name(&it.protocol, self.0)))
    }
}

impl<'de> Deserialize<'de> for StateCopy {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let name = String::deserialize(from)?;
        let (state, class) = name.rsplit_once('@').unwrap_or_default();
        let (phase, kind) = match class {
            "0" => (0, PhaseKind::Start),
            "b1" => (1, PhaseKind::Broadcast),
            "b2" => (2, PhaseKind::Broadcast),
            "r1" => (1, PhaseKind::Receive),
            "r2" => (2, PhaseKind::Receive),
            _ => return Err(Error::custom("expected a copy to end in @0, @b1, @b2, @r1 or @r2")),
        };
        let found = context(|it| it.protocol.find_state(state));
        Ok(Self((found.ok_or_else(|| foreign("state", state))?, PhaseClass { phase, kind })))
    }
}

/// A set of states, written as a list of names.
pub(super) struct Set(States);

impl Serialize for Set {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.ones().map(State::new))
    }
}

impl<'de> Deserialize<'de> for Set {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let states = Vec::<State>::deserialize(from)?;
        let length = states.iter().max().map_or(0, |last| last.index() + 1);
        reserve(length / 8)?;
        let mut set = States::with_capacity(length);
        set.extend(states.into_iter().map(State::index));
        Ok(Self(set))
    }
}

/// `#[serde(with = "sets")]` is for a field that holds [`States`], which serde does not know.
pub(super) mod sets {
    use super::*;

    pub(in super::super) trait HoldsSets {
        type Stored: Serialize + DeserializeOwned;
        fn store(&self) -> Self::Stored;
        fn load(stored: Self::Stored) -> Self;
    }

    impl HoldsSets for States {
        type Stored = Set;
        fn store(&self) -> Set {
            Set(self.clone())
        }
        fn load(stored: Set) -> Self {
            stored.0
        }
    }

    impl<T: HoldsSets> HoldsSets for Vec<T> {
        type Stored = Vec<T::Stored>;
        fn store(&self) -> Self::Stored {
            self.iter().map(T::store).collect()
        }
        fn load(stored: Self::Stored) -> Self {
            stored.into_iter().map(T::load).collect()
        }
    }

    impl<A: Clone + Serialize + DeserializeOwned, T: HoldsSets> HoldsSets for (A, T) {
        type Stored = (A, T::Stored);
        fn store(&self) -> Self::Stored {
            (self.0.clone(), self.1.store())
        }
        fn load(stored: Self::Stored) -> Self {
            (stored.0, T::load(stored.1))
        }
    }

    pub(in super::super) fn serialize<S: Serializer>(
        field: &impl HoldsSets,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        field.store().serialize(to)
    }

    pub(in super::super) fn deserialize<'de, T: HoldsSets, D: Deserializer<'de>>(
        from: D,
    ) -> Result<T, D::Error> {
        T::Stored::deserialize(from).map(T::load)
    }
}

/// `#[serde(with = "by_state")]` is for a set for each state, or an `Option` of that. It is written
/// as an object whose keys are the states' names, without the empty sets.
pub(super) mod by_state {
    use super::*;

    pub(in super::super) trait Rows: Sized {
        fn rows(&self) -> Option<&Vec<States>>;
        fn from_rows(rows: Option<Vec<States>>) -> Option<Self>;
    }

    impl Rows for Vec<States> {
        fn rows(&self) -> Option<&Self> {
            Some(self)
        }
        fn from_rows(rows: Option<Self>) -> Option<Self> {
            rows
        }
    }

    impl Rows for Option<Vec<States>> {
        fn rows(&self) -> Option<&Vec<States>> {
            self.as_ref()
        }
        fn from_rows(rows: Self) -> Option<Self> {
            Some(rows)
        }
    }

    pub(in super::super) fn serialize<S: Serializer>(
        field: &impl Rows,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        let Some(rows) = field.rows() else { return to.serialize_none() };
        let filled = rows.iter().enumerate().filter(|(_, row)| !row.is_clear());
        to.collect_map(filled.map(|(state, row)| (State::new(state), Set(row.clone()))))
    }

    pub(in super::super) fn deserialize<'de, T: Rows, D: Deserializer<'de>>(
        from: D,
    ) -> Result<T, D::Error> {
        let rows = |filled: BTreeMap<State, Set>| {
            let length = filled.keys().last().map_or(0, |last| last.index() + 1);
            reserve(length * size_of::<States>())?;
            let mut rows = vec![States::new(); length];
            filled.into_iter().for_each(|(state, row)| rows[state.index()] = row.0);
            Ok(rows)
        };
        let rows = Option::deserialize(from)?.map(rows).transpose()?;
        T::from_rows(rows).ok_or_else(|| Error::custom("expected an object"))
    }
}
