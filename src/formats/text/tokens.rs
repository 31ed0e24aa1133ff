//! A cursor over the tokens of a text, with the errors that every reader needs.

use super::lexer::{Kind, Token, token_at};
use crate::formats::{Diagnostic, Span, limits};

/// After the last token comes `Kind::End`, for ever. A clone is a cheap way to look ahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    text: &'a str,
    next: Token<'a>,
    last: Span,
    newlines: bool,
}

impl<'a> Tokens<'a> {
    /// For a language of one statement a line.
    pub(crate) fn by_line(text: &'a str) -> Self {
        Self { text, next: token_at(text, 0), last: Span::default(), newlines: true }
    }

    /// For a language in which line breaks mean nothing: there is no `Kind::Newline`.
    pub(crate) fn free_form(text: &'a str) -> Self {
        let mut tokens = Self { newlines: false, ..Self::by_line(text) };
        tokens.eat(Kind::Newline);
        tokens
    }

    pub(crate) fn peek(&self) -> &Token<'a> {
        &self.next
    }

    pub(crate) fn source(&self, span: Span) -> &'a str {
        span.of(self.text)
    }

    /// The token after the next.
    pub(crate) fn second(&self) -> Token<'a> {
        let mut ahead = self.clone();
        ahead.take();
        ahead.next
    }

    pub(crate) fn at(&self, kind: Kind) -> bool {
        self.next.kind == kind
    }

    /// The span of the token taken last.
    pub(crate) fn last(&self) -> Span {
        self.last
    }

    pub(crate) fn take(&mut self) -> Token<'a> {
        let mut next = token_at(self.text, self.next.span.to);
        while !self.newlines && next.kind == Kind::Newline {
            next = token_at(self.text, next.span.to);
        }
        self.last = self.next.span;
        std::mem::replace(&mut self.next, next)
    }

    /// Reads with `read` as if the text ended at byte `end`, which is the start of a token.
    pub(crate) fn before<T>(&mut self, end: usize, read: impl FnOnce(&mut Self) -> T) -> T {
        let text = self.text;
        self.text = &text[..end];
        self.next = token_at(self.text, self.next.span.from);
        let result = read(self);
        (self.text, self.next) = (text, token_at(text, self.next.span.from));
        result
    }

    /// Takes the next token if it is of this kind.
    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        self.at(kind).then(|| self.take()).is_some()
    }

    pub(crate) fn eat_sign(&mut self, sign: char) -> bool {
        self.next.is_sign(sign).then(|| self.take()).is_some()
    }

    pub(crate) fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.next.is_keyword(keyword).then(|| self.take()).is_some()
    }

    /// Whether the line, or the part of it before a `;`, is over.
    pub(crate) fn at_statement_end(&self) -> bool {
        matches!(self.next.kind, Kind::Newline | Kind::Semicolon | Kind::End)
    }

    /// Skips to the end of the statement, as after an error.
    pub(crate) fn skip_statement(&mut self) {
        while !self.at_statement_end() {
            self.take();
        }
    }

    /// Skips empty statements. False at the end of the text.
    pub(crate) fn next_statement(&mut self) -> bool {
        while self.eat(Kind::Newline) || self.eat(Kind::Semicolon) {}
        !self.at(Kind::End)
    }

    /// "expected `what`, found …" at the next token. The caller adds a hint.
    pub(crate) fn expected(&self, what: &str) -> Diagnostic {
        let Token { kind, span, text } = &self.next;
        let after_last = Span::new(self.last.to, self.last.to);
        let (span, found) = match (kind, text.chars().next()) {
            (Kind::Newline, _) => (after_last, "the end of the line".into()),
            (Kind::End, _) => (after_last, "the end of the text".into()),
            (Kind::Unclosed, _) => (*span, "a quote that is never closed".into()),
            (Kind::Other, Some(c)) if !c.is_ascii_graphic() => {
                let shown = if c.is_control() { String::new() } else { format!("`{c}` ") };
                (*span, format!("the character {shown}U+{:04X}", u32::from(c)))
            }
            _ => {
                let shown = span.of(self.text).chars().filter(|c| !c.is_control()).take(40);
                (*span, format!("`{}`", shown.collect::<String>()))
            }
        };
        Diagnostic::error(span, format!("expected {what}, found {found}"))
    }

    /// Takes a token of this kind, which an error calls `what`.
    pub(crate) fn expect(&mut self, kind: Kind, what: &str) -> Result<Token<'a>, Diagnostic> {
        if self.at(kind) { Ok(self.take()) } else { Err(self.expected(what)) }
    }

    /// Takes a name, bare or quoted, which an error calls `what`.
    pub(crate) fn name(&mut self, what: &str) -> Result<Token<'a>, Diagnostic> {
        if !self.next.is_name() {
            return Err(self.expected(what));
        }
        let token = self.take();
        let refuse = |message: &str, hint: &str| Diagnostic::error(token.span, message).hint(hint);
        if token.text.is_empty() {
            Err(refuse("this name is empty", "write something between the quotes"))
        } else if token.kind == Kind::Quoted && token.text.contains(char::is_control) {
            Err(refuse("this name holds a control character", "type the name again"))
        } else if token.text.chars().nth(limits::NAME_LENGTH).is_some() {
            let hint = format!("the limit is {} characters", limits::NAME_LENGTH);
            Err(refuse("this name is too long", &hint))
        } else {
            Ok(token)
        }
    }

    /// Whether the next token is all digits.
    pub(crate) fn at_number(&self) -> bool {
        self.at(Kind::Word) && self.next.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Takes a natural number of at most `limits::NUMBER`.
    pub(crate) fn number(&mut self) -> Result<u32, Diagnostic> {
        if !self.at_number() {
            return Err(self.expected("a whole number"));
        }
        let token = self.take();
        token.text.parse().ok().filter(|&number| number <= limits::NUMBER).ok_or_else(|| {
            Diagnostic::error(token.span, "this number is too large")
                .hint(format!("the limit is {}", limits::NUMBER))
        })
    }
}
