//! How a repaired text differs from the old one: by lines, and by transitions for a drawing.

use serde::Serialize;
use similar::DiffTag;
use similar::algorithms::{Capture, Replace, myers};

use super::edit::WrittenTransition;
use crate::formats::bcast::syntax::parse;

/// Lines that follow each other in the old text, and those that take their place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChangedLines {
    /// The number, from 1, of the first old line; or with none, of the line that the new ones precede.
    pub line: usize,
    /// The old lines.
    pub removed: Vec<String>,
    /// The new lines.
    pub added: Vec<String>,
}

/// A transition as it is written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChangedTransition {
    /// The name of its source: a state, or a family without its arguments.
    pub from: String,
    /// That of its destination.
    pub to: String,
    /// Its action, with any guard and clauses.
    pub label: String,
}

pub(super) fn lines(old: &str, new: &str) -> Vec<ChangedLines> {
    let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
    let owned = |lines: &[&str]| lines.iter().map(|&line| line.to_owned()).collect();
    // Naming the one algorithm keeps the library's others out of the wasm module.
    let mut found = Replace::new(Capture::new());
    let Ok(()) = myers::diff(&mut found, &old, 0..old.len(), &new, 0..new.len());
    let operations = found.into_inner().into_ops();
    let changes =
        operations.iter().filter(|it| it.tag() != DiffTag::Equal).map(|it| ChangedLines {
            line: it.old_range().start + 1,
            removed: owned(&old[it.old_range()]),
            added: owned(&new[it.new_range()]),
        });
    changes.collect()
}

/// Those that only `old` has, and those that only `new` has.
pub(super) fn transitions(
    old: &str,
    new: &str,
) -> (Vec<ChangedTransition>, Vec<ChangedTransition>) {
    let only_in = |text: &str, other: &str| {
        let (statements, others) = (parse(text).statements, parse(other).statements);
        let known: hashbrown::HashSet<_> =
            WrittenTransition::all(other, &others).map(|it| it.spelling()).collect();
        let own =
            WrittenTransition::all(text, &statements).filter(|it| !known.contains(&it.spelling()));
        own.map(|it| ChangedTransition {
            from: it.from.name.text.to_string(),
            to: it.line.to.name.text.to_string(),
            label: it.label(),
        })
        .collect()
    };
    (only_in(old, new), only_in(new, old))
}
