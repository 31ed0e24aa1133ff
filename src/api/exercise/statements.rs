//! The statements of a text, compared by their tokens, so that spaces and comments do not matter.

use crate::formats::Span;
use crate::formats::text::{Kind, Token, Tokens};

pub(super) struct Statement<'a> {
    pub(super) span: Span,
    tokens: Vec<Token<'a>>,
}

/// The statements of `text`, which need not be free of errors.
pub(super) fn statements(text: &str) -> Vec<Statement<'_>> {
    let (mut cursor, mut all) = (Tokens::by_line(text), Vec::new());
    while cursor.next_statement() {
        let (start, mut tokens) = (cursor.peek().span, Vec::new());
        while !cursor.at_statement_end() {
            tokens.push(cursor.take());
        }
        all.push(Statement { span: start.through(cursor.last()), tokens });
    }
    all
}

impl Statement<'_> {
    pub(super) fn is_transition(&self) -> bool {
        self.tokens.iter().any(|token| token.kind == Kind::Arrow)
    }
}

impl PartialEq for Statement<'_> {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&Token, &Token)| {
            let has_text = a.is_name() || a.kind == Kind::Other;
            a.kind == b.kind && (!has_text || a.text == b.text)
        };
        self.tokens.len() == other.tokens.len() && self.tokens.iter().zip(&other.tokens).all(same)
    }
}
