//! How a name is written so that the reader takes it back as the same name.

use std::borrow::Cow;

use crate::formats::text::{is_bare, is_quote};

/// A name as the text must spell it.
pub(crate) fn spell(name: &str) -> Cow<'_, str> {
    if is_bare(name) { name.into() } else { quote(name).into() }
}

pub(super) fn quote(name: &str) -> String {
    let mut quoted = String::from('"');
    for (at, c) in name.char_indices() {
        // The reader takes a backslash literally unless it could be an escape.
        let escapes = |next: char| next == '\\' || is_quote(next);
        if c == '"' || c == '\\' && name[at + 1..].chars().next().is_none_or(escapes) {
            quoted.push('\\');
        }
        quoted.push(c);
    }
    quoted + "\""
}

/// A role as the text must spell it.
pub(super) fn spell_role(count: Option<usize>, state: &str) -> String {
    count.map_or(state.into(), |count| format!("{count} * {state}"))
}

/// `?*`, with its exceptions in one order.
pub(super) fn default_action(mut except: Vec<Cow<str>>) -> String {
    except.sort_unstable();
    if except.is_empty() { "?*".into() } else { format!("?* except {{{}}}", except.join(", ")) }
}
