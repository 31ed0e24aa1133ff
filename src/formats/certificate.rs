//! Certificates: a proof as JSON, in the protocol's own names. docs/certificates.md has the format.

use serde_json::Value;

use super::stored::{Misread, Names, Stored, field, object, record, text};
use crate::check::{
    Argument, Barrier, CliqueCounts, Diagram, Invariant, LineEnds, Links, MachineRuns, Networks,
    PairTable, Pattern, Print, Prints, Proof, SilentStates, Stage, Unfolded, View, Windows,
};
use crate::model::{Protocol, Scope};

/// The most bytes that a certificate may have.
pub(crate) const MOST_BYTES: usize = 16 << 20;
const FORMAT: &str = "phasecast-certificate";
const VERSION: usize = 1;

record!(Pattern { nodes, edges });
record!(Invariant { on, counted, states, neighbours: by_state, patterns });
record!(SilentStates { path, silent, closing, invariant });
record!(Diagram { order, levels });
record!(Networks { on, most, connected, networks, renumberings });
record!(Windows { windows });
record!(Links { many, stages, branch, path });
record!(Stage { hears, says });
record!(View { nodes, beyond, link });
record!(PairTable { places, together });
record!(Barrier { weights, markings, pairs });
record!(Print { centre, leaves, junctions, barrier });
record!(Prints { never, hopeless, talkers, listeners, prints });
record!(CliqueCounts { barrier });
record!(MachineRuns { configurations, hopeless });
record!(LineEnds { path, talkers: by_state, invariant });

/// An argument is the record of its rule, with the rule's name in front.
macro_rules! rules {
    ($($name:literal => $variant:ident),+ $(,)?) => {
        impl Stored for Argument {
            fn write(&self, names: &Names) -> Value {
                let (name, fields) = match self {
                    $(Self::$variant(rule) => ($name, rule.write(names))),+
                };
                named(name, fields)
            }

            fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
                match &*field::<String>(value, "rule", names)? {
                    $($name => Stored::read(value, names).map(Self::$variant),)+
                    other => Err(Misread::form(format!("there is no rule `{other}`"))),
                }
            }
        }
    };
}

rules! {
    "invariant" => Invariant,
    "unfolded" => Unfolded,
    "silent-states" => SilentStates,
    "line-ends" => LineEnds,
    "diagram" => Diagram,
    "networks" => Networks,
    "windows" => Windows,
    "links" => Links,
    "prints" => Prints,
    "clique-counts" => CliqueCounts,
    "net" => Net,
    "machine" => Machine,
}

fn named(rule: &str, mut fields: Value) -> Value {
    fields["rule"] = rule.into();
    fields
}

impl Stored for Unfolded {
    fn write(&self, names: &Names) -> Value {
        object([
            ("phases", self.phases.write(names)),
            ("copies", self.copies.iter().map(|&copy| names.copy_name(copy)).collect()),
            ("arguments", self.proof.arguments.write(&names.of_copies(&self.copies))),
        ])
    }

    fn read(value: &Value, names: &Names) -> Result<Self, Misread> {
        let copies = field::<Vec<String>>(value, "copies", names)?;
        let copies = copies.iter().map(|name| names.copy(name)).collect::<Result<Vec<_>, _>>()?;
        let arguments = field(value, "arguments", &names.of_copies(&copies))?;
        Ok(Self { phases: field(value, "phases", names)?, copies, proof: Proof { arguments } })
    }
}

/// `None` if it would have more than `MOST_BYTES`. `goals` and `scope` are noted for people.
pub(crate) fn write(
    protocol: &Protocol,
    goals: &[String],
    scope: &Scope,
    proof: &Proof,
) -> Option<String> {
    let room = Names::room(MOST_BYTES);
    let names = Names::new(protocol, &room);
    let certificate = object([
        ("format", FORMAT.into()),
        ("version", VERSION.into()),
        ("on", scope.to_string().into()),
        ("target", goals.into()),
        ("arguments", proof.arguments.write(&names)),
    ]);
    Some(text(&certificate)).filter(|text| room.get() > 0 && text.len() <= MOST_BYTES)
}

pub(crate) fn read(protocol: &Protocol, text: &str) -> Result<Proof, Misread> {
    if text.len() > MOST_BYTES {
        return Err(Misread::form(format!("it has more than {} MiB", MOST_BYTES >> 20)));
    }
    let value: Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| Misread::form(format!("it is not JSON: {error}")))?;
    if value["format"] != FORMAT {
        return Err(Misread::form(format!("its `format` is not \"{FORMAT}\"")));
    }
    let room = Names::room(16 * MOST_BYTES);
    let names = Names::new(protocol, &room);
    match field(&value, "version", &names)? {
        VERSION => Ok(Proof { arguments: field(&value, "arguments", &names)? }),
        other => Err(Misread::form(format!(
            "it has version {other}, and this release reads version {VERSION}"
        ))),
    }
}
