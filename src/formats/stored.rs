//! The parts of a certificate as JSON. A number of the model is written as its name.

use std::cell::Cell;

use hashbrown::HashMap;
use serde_json::Value;

use crate::check::{States, copy_name};
use crate::model::{Class, Message, PhaseClass, PhaseKind, Protocol, Scope, State};

/// Why a text is no proof about a protocol.
#[derive(Debug)]
pub(crate) struct Misread {
    /// True for a certificate that names what the protocol does not have, false for a broken one.
    pub(crate) is_foreign: bool,
    /// Such as `arguments[0].states`.
    place: String,
    cause: String,
}

impl std::fmt::Display for Misread {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.place.strip_prefix('.') {
            Some(place) => write!(f, "at {place}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl Misread {
    pub(super) fn form(cause: String) -> Self {
        Self { is_foreign: false, place: String::new(), cause }
    }

    pub(super) fn foreign(kind: &str, name: &str) -> Self {
        let name: String = name.chars().take(80).collect();
        Self { is_foreign: true, ..Self::form(format!("there is no {kind} `{name}`")) }
    }

    pub(super) fn expected(what: &str) -> Self {
        Self::form(format!("expected {what}"))
    }

    fn within(self, step: &str) -> Self {
        Self { place: format!("{step}{}", self.place), ..self }
    }
}

/// The names of the protocol, or of its copies.
pub(super) struct Names<'a> {
    protocol: &'a Protocol,
    copies: Option<(Vec<String>, HashMap<String, State>)>,
    /// The bytes that are left for names when writing, and for sets when reading.
    room: &'a Cell<usize>,
}

impl<'a> Names<'a> {
    pub(super) fn room(bytes: usize) -> Cell<usize> {
        Cell::new(bytes)
    }

    pub(super) fn new(protocol: &'a Protocol, room: &'a Cell<usize>) -> Self {
        Self { protocol, copies: None, room }
    }

    pub(super) fn of_copies(&self, copies: &[(State, PhaseClass)]) -> Self {
        let names: Vec<String> = copies.iter().map(|&copy| self.copy_name(copy)).collect();
        let numbers = names.iter().cloned().zip((0..).map(State::new)).collect();
        Self { copies: Some((names, numbers)), ..*self }
    }

    pub(super) fn copy_name(&self, copy: (State, PhaseClass)) -> String {
        copy_name(self.protocol, copy)
    }

    pub(super) fn copy(&self, name: &str) -> Result<(State, PhaseClass), Misread> {
        let (state, class) = name.rsplit_once('@').unwrap_or_default();
        let (phase, kind) = match class {
            "0" => (0, PhaseKind::Start),
            "b1" => (1, PhaseKind::Broadcast),
            "b2" => (2, PhaseKind::Broadcast),
            "r1" => (1, PhaseKind::Receive),
            "r2" => (2, PhaseKind::Receive),
            _ => return Err(Misread::expected("a copy to end in @0, @b1, @b2, @r1 or @r2")),
        };
        let found = self.protocol.find_state(state).ok_or_else(|| Misread::foreign("state", state));
        Ok((found?, PhaseClass { phase, kind }))
    }

    fn name(&self, state: State) -> &str {
        let name = match &self.copies {
            Some((names, _)) => &names[state.index()],
            None => self.protocol.state_name(state),
        };
        self.room.set(self.room.get().saturating_sub(name.len() + 3));
        name
    }

    fn state(&self, name: &str) -> Result<State, Misread> {
        let found = match &self.copies {
            Some((_, numbers)) => numbers.get(name).copied(),
            None => self.protocol.find_state(name),
        };
        found.ok_or_else(|| Misread::foreign("state", name))
    }

    /// A short text can name a late state, and so ask for a long set.
    fn reserve(&self, bytes: usize) -> Result<(), Misread> {
        let left = self.room.get().checked_sub(bytes);
        self.room.set(left.ok_or_else(|| Misread::form("its sets take too much memory".into()))?);
        Ok(())
    }
}

pub(super) trait Stored: Sized {
    fn write(&self, names: &Names) -> Value;
    fn read(value: &Value, names: &Names) -> Result<Self, Misread>;
}

/// Stores a struct as an object of these fields. `field: by_state` is for a row for each state.
macro_rules! record {
    ($type:ty { $($field:ident $(: $how:ident)?),+ $(,)? }) => {
        impl Stored for $type {
            fn write(&self, names: &Names) -> Value {
                object([$((stringify!($field), record!(@write self.$field, names $(, $how)?))),+])
            }

            fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
                Ok(Self { $($field: record!(@read value, stringify!($field), names $(, $how)?)),+ })
            }
        }
    };
    (@write $field:expr, $names:ident) => { $field.write($names) };
    (@write $field:expr, $names:ident, by_state) => { $crate::formats::stored::Rows::write_rows(&$field, $names) };
    (@read $value:ident, $name:expr, $names:ident) => { field($value, $name, $names)? };
    (@read $value:ident, $name:expr, $names:ident, by_state) => {
        $crate::formats::stored::within($value, $name, |rows| $crate::formats::stored::Rows::read_rows(rows, $names))?
    };
}
pub(super) use record;

pub(super) fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    let mut object = Value::Null;
    for (name, value) in fields {
        object[name] = value;
    }
    object
}

/// A field that is left out reads as `null`.
pub(super) fn within<T>(
    object: &Value,
    name: &str,
    read: impl FnOnce(&Value) -> Result<T, Misread>,
) -> Result<T, Misread> {
    let object = object.as_object().ok_or_else(|| Misread::expected("an object"))?;
    read(object.get(name).unwrap_or(&Value::Null))
        .map_err(|error| error.within(&format!(".{name}")))
}

pub(super) fn field<T: Stored>(object: &Value, name: &str, names: &Names) -> Result<T, Misread> {
    within(object, name, |value| T::read(value, names))
}

fn string(value: &Value) -> Result<&str, Misread> {
    value.as_str().ok_or_else(|| Misread::expected("a string"))
}

/// Types whose JSON is one value with no parts.
macro_rules! plain {
    ($($type:ty, |$it:ident, $value:ident, $names:tt| $write:expr, $read:expr;)+) => {$(
        impl Stored for $type {
            fn write(&self, $names: &Names) -> Value {
                let $it = self;
                Value::from($write)
            }

            fn read($value: &Value, $names: &Names) -> Result<Self, Misread> {
                $read
            }
        }
    )+};
}

/// A whole number that every reader of JSON holds exactly.
fn whole<T: TryFrom<i64>>(value: &Value) -> Result<T, Misread> {
    let number = value.as_i64().filter(|number| number.unsigned_abs() < 1 << 53);
    number
        .and_then(|n| n.try_into().ok())
        .ok_or_else(|| Misread::expected("a whole number within range"))
}

plain! {
    bool, |it, value, _| *it, value.as_bool().ok_or_else(|| Misread::expected("true or false"));
    usize, |it, value, _| *it, whole::<u32>(value).map(|number| number as usize);
    u32, |it, value, _| *it, whole(value);
    u64, |it, value, _| *it, whole(value);
    i64, |it, value, _| *it, whole(value);
    String, |it, value, _| &**it, string(value).map(str::to_owned);
    State, |it, value, names| names.name(*it), names.state(string(value)?);
    Message, |it, value, names| names.protocol.message_name(*it), {
        let name = string(value)?;
        names.protocol.find_message(name).ok_or_else(|| Misread::foreign("message", name))
    };
    Class, |it, value, _| it.to_string(), match super::scope::read(string(value)?, None) {
        Ok(Scope::Class(class)) => Ok(class),
        _ => Err(Misread::expected("a class, such as \"lines\"")),
    };
}

impl Stored for States {
    fn write(&self, names: &Names) -> Value {
        let states = self.ones().take_while(|_| names.room.get() > 0);
        states.map(|state| State::new(state).write(names)).collect()
    }

    fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
        let states = Vec::<State>::read(value, names)?;
        let length = states.iter().max().map_or(0, |last| last.index() + 1);
        names.reserve(length / 8)?;
        let mut set = Self::with_capacity(length);
        set.extend(states.into_iter().map(State::index));
        Ok(set)
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn write(&self, names: &Names) -> Value {
        names.room.set(names.room.get().saturating_sub(self.len()));
        self.iter().take_while(|_| names.room.get() > 0).map(|item| item.write(names)).collect()
    }

    fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
        let items = value.as_array().ok_or_else(|| Misread::expected("a list"))?.iter().enumerate();
        items
            .map(|(at, item)| T::read(item, names).map_err(|e| e.within(&format!("[{at}]"))))
            .collect()
    }
}

impl<T: Stored> Stored for Option<T> {
    fn write(&self, names: &Names) -> Value {
        self.as_ref().map_or(Value::Null, |some| some.write(names))
    }

    fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
        (!value.is_null()).then(|| T::read(value, names)).transpose()
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn write(&self, names: &Names) -> Value {
        Value::Array(vec![self.0.write(names), self.1.write(names)])
    }

    fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
        match value.as_array().map(Vec::as_slice) {
            Some([first, second]) => Ok((A::read(first, names)?, B::read(second, names)?)),
            _ => Err(Misread::expected("a list of two")),
        }
    }
}

/// A set for each state, as an object with the states' names as keys. Empty sets are left out.
pub(super) trait Rows: Sized {
    fn write_rows(&self, names: &Names) -> Value;
    fn read_rows(value: &Value, names: &Names) -> Result<Self, Misread>;
}

impl Rows for Vec<States> {
    fn write_rows(&self, names: &Names) -> Value {
        let mut object = Value::Object(serde_json::Map::new());
        for (state, row) in self.iter().enumerate().filter(|entry| !entry.1.is_clear()) {
            object[names.name(State::new(state))] = row.write(names);
        }
        object
    }

    fn read_rows(value: &Value, names: &Names) -> Result<Self, Misread> {
        let mut rows = Vec::new();
        for name in value.as_object().ok_or_else(|| Misread::expected("an object"))?.keys() {
            let state = names.state(name)?.index();
            names.reserve((state + 1).saturating_sub(rows.len()) * size_of::<States>())?;
            rows.resize(rows.len().max(state + 1), States::new());
            rows[state] = field(value, name, names)?;
        }
        Ok(rows)
    }
}

impl<T: Rows> Rows for Option<T> {
    fn write_rows(&self, names: &Names) -> Value {
        self.as_ref().map_or(Value::Null, |rows| rows.write_rows(names))
    }

    fn read_rows(value: &Value, names: &Names) -> Result<Self, Misread> {
        (!value.is_null()).then(|| T::read_rows(value, names)).transpose()
    }
}

/// JSON for people: short values first, and what holds no object on one line.
pub(super) fn text(value: &Value) -> String {
    let mut text = String::new();
    lay_out(value, "\n", &mut text);
    text + "\n"
}

fn lay_out(value: &Value, margin: &str, text: &mut String) {
    let is_deep = |value: &Value| value.is_object() || value[0].is_object();
    let (brackets, mut entries): (_, Vec<_>) = match value {
        Value::Array(items) if is_deep(value) => {
            (['[', ']'], items.iter().map(|item| (None, item)).collect())
        }
        Value::Object(fields)
            if margin.len() == 1 || fields.len() > 2 || fields.values().any(is_deep) =>
        {
            (['{', '}'], fields.iter().map(|(name, item)| (Some(name), item)).collect())
        }
        _ => return text.push_str(&value.to_string()),
    };
    let rank = |(name, item): &(Option<&String>, &Value)| match name.map(String::as_str) {
        Some("format" | "version" | "rule") => 0,
        Some(_) => 1 + usize::from(item.is_array()) + 2 * usize::from(is_deep(item)),
        None => 0,
    };
    entries.sort_by_key(rank);
    let inner = format!("{margin} ");
    for (at, (name, item)) in entries.into_iter().enumerate() {
        text.push(if at == 0 { brackets[0] } else { ',' });
        text.push_str(&inner);
        if let Some(name) = name {
            text.push_str(&format!("{}: ", Value::from(&**name)));
        }
        lay_out(item, &inner, text);
    }
    text.push_str(margin);
    text.push(brackets[1]);
}
