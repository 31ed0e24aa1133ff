//! Characters to tokens. Spaces, comments and Markdown fences give none.

use std::borrow::Cow;

use super::names::{canonical, is_invisible, is_joiner, is_name_part};
use crate::formats::Span;

/// What a token is, however it was spelt: `→`, `–>` and `->` are all an `Arrow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Letters, digits, `_` and `'`: a name, a keyword or a number.
    Word,
    Quoted,
    /// A quote that its line does not close.
    Unclosed,
    Arrow,
    /// Two dashes or more.
    Link,
    /// One dash of any length.
    Minus,
    Plus,
    Star,
    Colon,
    Comma,
    Semicolon,
    Bang,
    BangBang,
    Question,
    OpenBrace,
    CloseBrace,
    Equals,
    AtLeast,
    AtMost,
    Greater,
    Less,
    /// Any other character.
    Other,
    Newline,
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    /// The canonical name of a `Word` or `Quoted`; the source of anything else.
    pub(crate) text: Cow<'a, str>,
}

impl Token<'_> {
    /// Keywords are unquoted, and of any case.
    pub(crate) fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(keyword)
    }

    /// For the signs that have no kind of their own.
    pub(crate) fn is_sign(&self, sign: char) -> bool {
        self.kind == Kind::Other && self.text.starts_with(|c| plain(c) == sign)
    }

    pub(crate) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }
}

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_space(c: char) -> bool {
    c.is_whitespace() && !is_line_break(c) || is_invisible(c) || is_joiner(c) || c == '\u{1a}'
}

pub(crate) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„' | '‟' | '«' | '»' | '＂')
}

/// The ASCII sign that a typeset or full-width one stands for.
fn plain(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        '‐'..='―' | '−' | '﹣' => '-',
        '∗' | '⁎' | '⋆' | '×' | '✕' | '⨯' => '*',
        '∧' | '﹠' => '&',
        '∣' | '│' | '¦' => '|',
        '∶' => ':',
        '、' | '‚' => ',',
        '\u{37e}' => ';',
        _ => c,
    }
}

/// The first token that starts at or after byte `at`.
pub(super) fn token_at(text: &str, at: usize) -> Token<'_> {
    let mut rest = text[at..].trim_start_matches(is_space);
    let fence = (rest.starts_with("```") || rest.starts_with("~~~"))
        && text[..at].chars().next_back().is_none_or(is_line_break);
    if fence || rest.starts_with(['#', '＃']) || rest.starts_with("//") {
        rest = rest.trim_start_matches(|c| !is_line_break(c));
    }
    let from = text.len() - rest.len();
    let (kind, after) = match rest.chars().next() {
        None => (Kind::End, rest),
        Some(c) if is_name_part(c) => {
            (Kind::Word, rest.trim_start_matches(|c| is_name_part(c) || is_invisible(c)))
        }
        Some(c) if is_quote(c) => return quoted(text, from, c),
        Some(c) => sign(c, &rest[c.len_utf8()..]),
    };
    let span = Span::new(from, text.len() - after.len());
    let source = span.of(text);
    Token { kind, span, text: if kind == Kind::Word { canonical(source) } else { source.into() } }
}

/// The sign that starts with `first`, and the text after it.
fn sign(first: char, rest: &str) -> (Kind, &str) {
    let pair = |second: char, both: Kind, alone: Kind| {
        rest.strip_prefix(|c| plain(c) == second).map_or((alone, rest), |after| (both, after))
    };
    let kind = match plain(first) {
        '\r' => return pair('\n', Kind::Newline, Kind::Newline),
        '>' => return pair('=', Kind::AtLeast, Kind::Greater),
        '<' => return pair('=', Kind::AtMost, Kind::Less),
        '=' => return pair('>', Kind::Arrow, Kind::Equals),
        '!' => {
            // French typography puts a space before each `!`.
            let second = rest.trim_start_matches(is_space).strip_prefix(|c| plain(c) == '!');
            return second.map_or((Kind::Bang, rest), |after| (Kind::BangBang, after));
        }
        '-' => {
            let after = rest.trim_start_matches(|c| plain(c) == '-');
            // TeX sets `->` as `− >`, and a long arrow as `−→`.
            let head = after.trim_start_matches(is_space).strip_prefix(|c| plain(c) == '>');
            return match head.or(after.strip_prefix('→')) {
                Some(after) => (Kind::Arrow, after),
                None if after.len() == rest.len() => (Kind::Minus, rest),
                None => (Kind::Link, after),
            };
        }
        // The last two are Word's own arrows, from its symbol fonts.
        '→' | '⟶' | '⇒' | '⟹' | '⇾' | '↦' | '➔' | '➙'..='➞' | '➡' | '⭢' | '🡪' => {
            Kind::Arrow
        }
        '\u{f0e0}' | '\u{f0ae}' => Kind::Arrow,
        '≥' | '⩾' | '≧' => Kind::AtLeast,
        '≤' | '⩽' | '≦' => Kind::AtMost,
        '‼' => Kind::BangBang,
        '+' => Kind::Plus,
        '*' => Kind::Star,
        ':' => Kind::Colon,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '?' => Kind::Question,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        c if is_line_break(c) => Kind::Newline,
        _ => Kind::Other,
    };
    (kind, rest)
}

/// A name in quotes. A backslash before a quote or a backslash stands for that character.
fn quoted(text: &str, from: usize, opener: char) -> Token<'_> {
    let start = from + opener.len_utf8();
    let mut name = String::new();
    let mut characters = text[start..].char_indices().peekable();
    let mut end = start;
    while let Some((at, c)) = characters.next_if(|&(_, c)| !is_line_break(c)) {
        end = start + at + c.len_utf8();
        let closes = match opener {
            '"' => c == '"',
            '«' => c == '»',
            _ => is_quote(c) && !matches!(c, '«' | '»'),
        };
        if closes {
            let name = if opener == '«' { name.trim() } else { &name };
            let text = canonical(name).into_owned().into();
            return Token { kind: Kind::Quoted, span: Span::new(from, end), text };
        }
        let escaped = characters.next_if(|&(_, next)| c == '\\' && (next == c || is_quote(next)));
        name.push(escaped.map_or(c, |(_, next)| next));
    }
    let span = Span::new(from, end);
    Token { kind: Kind::Unclosed, span, text: span.of(text).into() }
}
