//! What a reader has to say about a text, and where.

use std::fmt;
use std::iter::Peekable;
use std::str::CharIndices;

use serde::Serialize;

use super::limits;
use super::text::is_line_break;

/// A stretch of a text: in bytes for Rust, in UTF-16 code units for JavaScript.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Span {
    /// Where it starts.
    pub from: usize,
    /// Just past its end.
    pub to: usize,
}

impl Span {
    pub(crate) fn new(from: usize, to: usize) -> Self {
        Self { from, to }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn through(self, last: Self) -> Self {
        Self { from: self.from, to: last.to }
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.from..self.to]
    }
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The text cannot be read.
    Error,
    /// The text can be read, but may not say what was meant.
    Warning,
}

/// An error or a warning about one place in a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// How to mend it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// Where.
    pub span: Span,
    /// The line on which the span starts, from 1.
    pub line: usize,
    /// The character of that line at which it starts, from 1.
    pub column: usize,
}

impl Diagnostic {
    /// `line` and `column` are 0 until [`locate`] fills them in.
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, message, hint: None, span, line: 0, column: 0 }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    #[must_use]
    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// The message and the hint, for where there is no text to point into.
    pub(crate) fn sentence(&self) -> String {
        self.hint.iter().fold(self.message.clone(), |message, hint| format!("{message}; {hint}"))
    }

    /// Adds `hint`, unless there is a more particular one already.
    #[must_use]
    pub(crate) fn or_hint(self, hint: &str) -> Self {
        if self.hint.is_some() { self } else { self.hint(hint) }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)?;
        self.hint.iter().try_for_each(|hint| write!(f, " ({hint})"))
    }
}

/// Puts `diagnostics` in the order of the text, cuts the list at its limit, and gives each its line
/// and column, in one pass.
pub(crate) fn locate(text: &str, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.from);
    diagnostics.truncate(limits::DIAGNOSTICS + 1);
    if let Some(last) = diagnostics.get_mut(limits::DIAGNOSTICS) {
        last.message = format!("only the first {} problems are listed", limits::DIAGNOSTICS);
        last.hint = Some("mend those above to see the rest".into());
    }
    let mut places = Places::new(text);
    for diagnostic in diagnostics {
        (diagnostic.line, diagnostic.column) = places.advance_to(diagnostic.span.from);
    }
}

/// Finds the lines and columns of offsets, which must be asked for in the order of the text.
pub(super) struct Places<'a> {
    characters: Peekable<CharIndices<'a>>,
    previous: char,
    line: usize,
    column: usize,
}

impl<'a> Places<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { characters: text.char_indices().peekable(), previous: '\n', line: 1, column: 1 }
    }

    /// The line and the column of the byte at `offset`.
    pub(super) fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        while let Some((_, c)) = self.characters.next_if(|&(at, _)| at < offset) {
            if !is_line_break(c) {
                self.column += usize::from(c != '\u{feff}');
            } else if (self.previous, c) != ('\r', '\n') {
                (self.line, self.column) = (self.line + 1, 1);
            }
            self.previous = c;
        }
        (self.line, self.column)
    }
}
