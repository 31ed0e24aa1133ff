//! Certificates: a proof as JSON, in the protocol's own names. docs/certificate-format.md has the
//! format.

mod layout;
mod names;
mod rules;

use std::{fmt, io};

use serde::Serialize;
use serde_json::Value;

use crate::check::{Argument, Proof};
use crate::model::{Protocol, Scope};
use names::{Fault, read_part, with_names_of};

/// The most bytes that a certificate may have.
pub(crate) const MOST_BYTES: usize = 16 << 20;
const FORMAT: &str = "phasecast-certificate";
const VERSION: u32 = 1;

#[derive(Serialize)]
struct Certificate<'a> {
    format: &'a str,
    version: u32,
    on: String,
    target: &'a [String],
    arguments: &'a [Argument],
}

/// `None` if it would have more than `MOST_BYTES`. `goals` and `scope` are noted for people.
pub(crate) fn write(
    protocol: &Protocol,
    goals: &[String],
    scope: &Scope,
    proof: &Proof,
) -> Option<String> {
    let (on, arguments) = (scope.to_string(), &proof.arguments);
    let certificate =
        Certificate { format: FORMAT, version: VERSION, on, target: goals, arguments };
    let (value, _) = with_names_of(protocol, || {
        // A small proof can name very many states, so its size is measured before it is built.
        serde_json::to_writer(Room(MOST_BYTES), &certificate).ok()?;
        serde_json::to_value(&certificate).ok()
    });
    Some(layout::text(&value?)).filter(|text| text.len() <= MOST_BYTES)
}

/// Accepts this many more bytes, and keeps none.
struct Room(usize);

impl io::Write for Room {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Why a text is no proof about a protocol.
#[derive(Debug)]
pub(crate) struct Misread {
    /// True for a certificate that names what the protocol does not have, false for a broken one.
    pub(crate) is_foreign: bool,
    /// Such as `.arguments[0].states`.
    place: String,
    cause: String,
}

impl fmt::Display for Misread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.strip_prefix('.') {
            Some(place) => write!(f, "at {place}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

pub(crate) fn read(protocol: &Protocol, text: &str) -> Result<Proof, Misread> {
    let broken = |cause| Misread { is_foreign: false, place: String::new(), cause };
    if text.len() > MOST_BYTES {
        return Err(broken(format!("it has more than {} MiB", MOST_BYTES >> 20)));
    }
    let mut value: Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| broken(format!("it is not JSON: {error}")))?;
    if value["format"] != FORMAT {
        return Err(broken(format!("its `format` is not \"{FORMAT}\"")));
    }
    spoil_large_numbers(&mut value);
    let (proof, Fault { place, is_foreign }) = with_names_of(protocol, || {
        match read_part::<u32, serde_json::Error>(".version", value["version"].take())? {
            VERSION => read_part("", value),
            other => Err(serde::de::Error::custom(format!(
                "it has version {other}, and this release reads version {VERSION}"
            ))),
        }
    });
    proof.map_err(|error| Misread { is_foreign, place, cause: reworded(&error) })
}

/// Makes each number from 2^32 on negative, so that no field accepts it. A `usize` then has the
/// same range on every machine, and the checker's sums cannot overflow.
fn spoil_large_numbers(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(spoil_large_numbers),
        Value::Object(fields) => fields.values_mut().for_each(spoil_large_numbers),
        _ if value.as_u64().is_some_and(|n| n > u32::MAX.into()) => *value = (-1).into(),
        _ => {}
    }
}

/// Serde's message in the terms of JSON, and without the wrong value, which may be very long.
fn reworded(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let expected = message.rsplit_once(", expected ").filter(|_| message.starts_with("invalid "));
    let Some((_, expected)) = expected else { return message };
    let expected = match expected {
        "u32" | "u64" | "usize" => "a whole number from 0 to 2^32 - 1",
        "a boolean" => "true or false",
        "a map" => "an object",
        "a sequence" => "a list",
        "a tuple of size 2" => "a list of two",
        "fewer elements in array" => "a shorter list",
        other => other,
    };
    format!("expected {expected}")
}
