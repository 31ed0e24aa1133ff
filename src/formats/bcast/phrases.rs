//! The pieces that every part of the grammar uses: names, lists, links and the error for a token
//! that does not belong.

use crate::formats::text::{Kind, Token, Tokens};
use crate::formats::{Diagnostic, Span};

const QUOTES: &str = "a name with spaces or signs in it goes in double quotes";

/// "expected `what`", with the hint `usage` unless the cause looks like a matter of quotes.
pub(super) fn unexpected(tokens: &Tokens, what: &str, usage: &str) -> Diagnostic {
    let (next, second) = (tokens.peek(), tokens.second());
    let inside_a_name = matches!(next.kind, Kind::Minus | Kind::Other)
        && tokens.last().to == next.span.from
        && second.kind == Kind::Word
        && second.span.from == next.span.to;
    tokens.expected(what).hint(match next.kind {
        Kind::Unclosed => "close it with `\"` on the same line",
        _ if inside_a_name && tokens.last() != Span::default() => QUOTES,
        _ => usage,
    })
}

pub(super) fn name<'a>(
    tokens: &mut Tokens<'a>,
    what: &str,
    usage: &str,
) -> Result<Token<'a>, Diagnostic> {
    if tokens.peek().is_name() { tokens.name(what) } else { Err(unexpected(tokens, what, usage)) }
}

/// One item or more, with commas between them and perhaps after the last.
pub(super) fn list<'a, T>(
    tokens: &mut Tokens<'a>,
    item: impl Fn(&mut Tokens<'a>) -> Result<T, Diagnostic>,
) -> Result<Vec<T>, Diagnostic> {
    let mut items = vec![item(tokens)?];
    while tokens.eat(Kind::Comma) && !tokens.at_statement_end() && !tokens.at(Kind::CloseBrace) {
        items.push(item(tokens)?);
    }
    Ok(items)
}

/// A word processor turns `--` into one long dash, but `node-1` is no link.
pub(super) fn eat_link(tokens: &mut Tokens) -> bool {
    let Token { span, text, .. } = tokens.peek();
    let hyphen = matches!(&**text, "-" | "‐" | "‑") && span.from == tokens.last().to;
    tokens.eat(Kind::Link) || !hyphen && tokens.eat(Kind::Minus)
}
