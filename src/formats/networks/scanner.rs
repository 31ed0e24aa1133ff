//! A cursor over the text of GML or DOT, which have the same kinds of words and comments.

use super::graph::shown;
use crate::formats::{Diagnostic, Span};

/// White space, a stray byte-order mark, or the mark that ends a file of DOS.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}')
}

/// It always rests at the start of a token or at the end of the text, never in a space or a comment.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// The end of the token taken last.
    end: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut scanner = Self { text, at: 0, end: 0 };
        scanner.take(0);
        scanner
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The span of the next `length` bytes.
    pub(super) fn ahead(&self, length: usize) -> Span {
        Span::new(self.at, self.at + length)
    }

    /// The span of all that was taken since the scanner was `earlier`.
    pub(super) fn since(&self, earlier: Self) -> Span {
        Span::new(earlier.at, self.end.max(earlier.at))
    }

    /// Takes `length` bytes, and skips the spaces and comments after them.
    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let (token, mut rest) = self.rest().split_at(length);
        loop {
            rest = rest.trim_start_matches(is_space);
            if rest.starts_with('#') || rest.starts_with("//") {
                rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some((_, after)) =
                rest.strip_prefix("/*").and_then(|it| it.split_once("*/"))
            {
                rest = after;
            } else {
                break;
            }
        }
        (self.end, self.at) = (self.at + length, self.text.len() - rest.len());
        token
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        self.rest().starts_with(sign).then(|| self.take(sign.len())).is_some()
    }

    /// The name or number that comes next, which is empty if something else does.
    pub(super) fn peek_word(&self) -> &'a str {
        let rest = self.rest();
        let is_part = |c: char| {
            c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii() && !is_space(c)
        };
        let unsigned = rest.strip_prefix('-').unwrap_or(rest);
        let is_number = unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let after = if is_number { unsigned } else { rest }.trim_start_matches(is_part);
        &rest[..rest.len() - after.len()]
    }

    pub(super) fn word(&mut self) -> &'a str {
        self.take(self.peek_word().len())
    }

    /// Takes `keyword`, in any case.
    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.peek_word().eq_ignore_ascii_case(keyword).then(|| self.word()).is_some()
    }

    /// "expected `what`, found …" at the next token.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let (span, found) = match self.rest().chars().next() {
            None => (Span::new(self.end, self.end), "the end of the file".into()),
            Some(_) if self.rest().starts_with("/*") => {
                (self.ahead(2), "a comment that is never closed".into())
            }
            Some(first) => {
                let span = self.ahead(self.peek_word().len().max(first.len_utf8()));
                (span, format!("`{}`", shown(span.of(self.text))))
            }
        };
        Diagnostic::error(span, format!("expected {what}, found {found}"))
    }
}

/// The error for an opening sign at `span` that has no partner.
pub(super) fn unclosed(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("this {what} is never closed"))
        .hint("close it, or check whether the file is cut off")
}

/// The error for a second graph in one file.
pub(super) fn second_graph(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a second graph begins here").hint("keep one graph in each file")
}
