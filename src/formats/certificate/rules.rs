//! The JSON of each rule. The derives are here, so that the checker knows of no format.
//!
//! To store a new rule, list its fields in `records!` and its name in `rules!`. A field that holds
//! `States` needs `with = "sets"` or `with = "by_state"`. Released names must never change.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use super::names::{StateCopy, by_state, read_part, sets, with_copies};
use crate::check::*;
use crate::model::{Class, Message, State};

/// Derives serde's traits for a struct or an enum that is defined elsewhere, from a copy of its
/// definition. The compiler sees to it that the two agree.
macro_rules! records {
    ($($(#[$attribute:meta])* $kind:ident $type:ident { $($fields:tt)* })+) => {$(
        const _: () = {
            type Remote = $type;

            #[derive(Serialize, Deserialize)]
            #[serde(remote = "Remote", expecting = "an object")]
            $(#[$attribute])*
            $kind Fields { $($fields)* }

            impl Serialize for $type {
                fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                    Fields::serialize(self, to)
                }
            }

            impl<'de> Deserialize<'de> for $type {
                fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    Fields::deserialize(from)
                }
            }
        };
    )+};
}

records! {
    struct Proof { arguments: Vec<Argument> }
    struct Pattern { #[serde(with = "sets")] nodes: Vec<States>, edges: Vec<(usize, usize)> }
    struct Invariant {
        on: Class,
        counted: bool,
        #[serde(with = "sets")] states: States,
        #[serde(with = "by_state", default)] neighbours: Option<Vec<States>>,
        patterns: Vec<Pattern>,
    }
    struct SilentStates {
        path: usize,
        #[serde(with = "sets")] silent: States,
        closing: Vec<Pattern>,
        invariant: Invariant,
    }
    struct LineEnds {
        path: usize,
        #[serde(with = "by_state")] talkers: Vec<States>,
        invariant: Invariant,
    }
    struct Diagram {
        order: Vec<usize>,
        levels: Levels,
        #[serde(default, skip_serializing_if = "Vec::is_empty")] rankings: Vec<Ranking>,
    }
    struct Ranking {
        held: Vec<(usize, Vec<State>)>,
        states: Option<Vec<State>>,
        levels: Levels,
        helpful: Vec<Option<usize>>,
    }
    struct Networks {
        on: Class,
        most: usize,
        connected: bool,
        networks: Vec<(Vec<(usize, usize)>, Diagram)>,
        renumberings: Vec<Vec<usize>>,
    }
    struct Windows { windows: Vec<Vec<State>> }
    struct Links { many: usize, stages: Vec<Stage>, branch: Vec<View>, path: Vec<View> }
    struct Stage { hears: Vec<(Message, usize)>, says: Vec<(Message, usize)> }
    struct View { nodes: Vec<State>, beyond: Vec<(usize, usize)>, link: Option<usize> }
    struct PairTable { places: Vec<String>, together: Vec<String> }
    struct Barrier {
        weights: Vec<Vec<(String, u32)>>,
        markings: Vec<Vec<(String, u32)>>,
        pairs: Option<PairTable>,
    }
    struct Print {
        centre: State,
        #[serde(with = "sets")] leaves: States,
        #[serde(with = "sets")] junctions: States,
        barrier: Barrier,
    }
    struct Prints {
        #[serde(with = "sets")] never: States,
        #[serde(with = "sets")] hopeless: States,
        #[serde(with = "sets")] talkers: States,
        #[serde(with = "sets")] listeners: States,
        prints: Vec<Print>,
    }
    struct Counts { on: Class, threshold: usize, configurations: Vec<Census> }
    struct Census {
        #[serde(default, skip_serializing_if = "Option::is_none")] centre: Option<State>,
        nodes: Vec<(State, usize)>,
    }
    struct CyclicWindows { on: Class, length: usize, windows: Vec<Vec<Cell>>, small: Vec<Vec<State>> }
    struct Neighbourhoods { rooted: bool, views: Vec<Neighbourhood> }
    struct Neighbourhood {
        state: State,
        #[serde(default, skip_serializing_if = "Option::is_none")] parent: Option<State>,
        around: Vec<State>,
    }
    struct Recurrence { drops: Vec<Dropped>, invariant: Option<Box<Argument>> }
    #[serde(tag = "drop", rename_all = "lowercase")]
    enum Dropped {
        Finite { node: Option<usize>, moves: Vec<Moves> },
        Unfair { node: Option<usize>, links: Vec<(State, Option<State>)> },
        Absent { links: Vec<(State, Option<State>)> },
    }
    struct Relaxed { #[serde(flatten)] proof: Proof }
    struct CliqueCounts { barrier: Barrier }
    struct MachineRuns { configurations: Vec<(String, (u32, u32))>, hopeless: Vec<String> }
}

/// An argument is the record of its rule, with the rule's name as one more field.
macro_rules! rules {
    ($($name:literal => $variant:ident),+ $(,)?) => {
        impl Serialize for Argument {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                match self {
                    $(Self::$variant(fields) => Named { rule: $name, fields }.serialize(to)),+
                }
            }
        }

        // Serde's own `tag` would lose the place of an error among the fields.
        impl<'de> Deserialize<'de> for Argument {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let mut fields = Map::deserialize(from)?;
                let rule = fields.remove("rule").unwrap_or_default();
                match &*read_part::<String, D::Error>(".rule", rule)? {
                    $($name => read_part("", fields.into()).map(Self::$variant),)+
                    other => Err(Error::custom(format!("there is no rule `{other}`"))),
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
    "counts" => Counts,
    "cyclic-windows" => CyclicWindows,
    "neighbourhoods" => Neighbourhoods,
    "recurrence" => Recurrence,
    "relaxed" => Relaxed,
}

#[derive(Serialize)]
struct Named<T> {
    rule: &'static str,
    #[serde(flatten)]
    fields: T,
}

/// Its `arguments` name the states of `copies`, so they can be read only after those.
#[derive(Serialize, Deserialize)]
struct UnfoldedFields<A> {
    phases: usize,
    copies: Vec<StateCopy>,
    arguments: A,
}

impl Serialize for Unfolded {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let copies = self.copies.iter().copied().map(StateCopy).collect();
        let fields =
            UnfoldedFields { phases: self.phases, copies, arguments: &self.proof.arguments };
        with_copies(&fields.copies, || fields.serialize(to))
    }
}

impl<'de> Deserialize<'de> for Unfolded {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let UnfoldedFields::<Value> { phases, copies, arguments } = Deserialize::deserialize(from)?;
        let arguments = with_copies(&copies, || read_part(".arguments", arguments))?;
        let copies = copies.into_iter().map(|copy| copy.0).collect();
        Ok(Self { phases, copies, proof: Proof { arguments } })
    }
}
