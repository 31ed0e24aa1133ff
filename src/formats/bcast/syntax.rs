//! The statements of a text, each with its place. An error costs one statement, not the rest.

use super::goals::{WrittenGoal, goal};
use super::roles::{WrittenRole, role};
use crate::formats::text::{Kind, Token, Tokens, did_you_mean};
use crate::formats::{Diagnostic, Point, Span, limits};

pub(super) struct Statement<'a> {
    /// Without any `;` or comment after it.
    pub(super) span: Span,
    pub(super) body: Body<'a>,
}

pub(super) enum Body<'a> {
    Init(Vec<WrittenRole<'a>>),
    Target(Vec<WrittenGoal<'a>>),
    Arrow {
        from: Token<'a>,
        to: Token<'a>,
        labels: Vec<Label<'a>>,
    },
    State(Token<'a>, Option<Point>),
    /// A node, the role that it is pinned to, and its place.
    Node(Token<'a>, Option<Token<'a>>, Option<Point>),
    /// Chains of linked nodes.
    Network(Vec<Vec<Token<'a>>>),
}

pub(super) struct Label<'a> {
    pub(super) span: Span,
    pub(super) action: Written<'a>,
}

/// An action with its messages still as names.
pub(super) enum Written<'a> {
    Internal,
    Broadcast(Token<'a>),
    Receive(Token<'a>),
    Default(Vec<Token<'a>>),
}

const KEYWORDS: [&str; 5] = ["init", "target", "network", "state", "node"];
const ARROW: &str = "a transition is written `from -> to : action`";
const LINE: &str = "a transition is written `from -> to : action`; a comment starts with `#`";
const ACTIONS: &str = "write `!!m` to broadcast, `?m` to receive, or `tau` for an internal step";
const QUOTES: &str = "a name with spaces or signs in it goes in double quotes";

#[derive(Default)]
pub(super) struct Parsed<'a> {
    pub(super) statements: Vec<Statement<'a>>,
    pub(super) errors: Vec<Diagnostic>,
    /// The names in the statements that have errors. What is missing may be among them.
    pub(super) strays: Vec<Token<'a>>,
}

pub(super) fn parse(text: &str) -> Parsed<'_> {
    let mut tokens = Tokens::by_line(text);
    let mut parsed = Parsed::default();
    while tokens.next_statement() && parsed.errors.len() <= limits::DIAGNOSTICS {
        let start = tokens.clone();
        match body(&mut tokens, &mut parsed.errors) {
            Ok(body) => {
                let span = start.peek().span.through(tokens.last());
                parsed.statements.push(Statement { span, body });
            }
            Err(error) => {
                parsed.errors.push(error);
                tokens = start;
                for _ in 0..limits::DIAGNOSTICS {
                    if !tokens.at_statement_end() {
                        parsed.strays.extend(Some(tokens.take()).filter(Token::is_name));
                    }
                }
                tokens.skip_statement();
            }
        }
    }
    parsed
}

fn body<'a>(tokens: &mut Tokens<'a>, errors: &mut Vec<Diagnostic>) -> Result<Body<'a>, Diagnostic> {
    let first = name(tokens, "a state or a keyword", LINE)?;
    if tokens.eat(Kind::Arrow) {
        let to = name(tokens, "a state", ARROW)?;
        if tokens.at_statement_end() {
            let span = first.span.through(to.span);
            return Err(Diagnostic::error(span, "this transition has no action").hint(
                "add `: tau` for an internal step, `: !!m` to broadcast or `: ?m` to receive",
            ));
        }
        if !tokens.eat(Kind::Colon) {
            return Err(unexpected(tokens, "`:`", ARROW));
        }
        return Ok(Body::Arrow { from: first, to, labels: labels(tokens, errors) });
    }
    let Some(keyword) = KEYWORDS.into_iter().find(|keyword| first.is_keyword(keyword)) else {
        return Err(match did_you_mean(&first.text, KEYWORDS) {
            Some(hint) => {
                Diagnostic::error(first.span, format!("`{}` is not a keyword", first.text))
                    .hint(hint)
            }
            None => unexpected(tokens, "`->`", LINE),
        });
    };
    let _ = tokens.eat(Kind::Colon) || tokens.eat(Kind::Equals);
    let usage = match keyword {
        "network" => "link nodes like this: `network v1 -- v2 -- v3, v1 -- v3`",
        "state" => "write `state q1`, or with a position in whole numbers `state q1 at 120, 40`",
        _ => {
            "write `node v1`, with a role `node v1 starts in q0`, with a position `node v1 at 120, 40`"
        }
    };
    let body = match keyword {
        "init" => Body::Init(list(tokens, role)?),
        "target" => Body::Target(list(tokens, goal)?),
        "network" => Body::Network(list(tokens, |tokens| chain(tokens, usage))?),
        "state" => Body::State(name(tokens, "a state", usage)?, position(tokens, usage)?),
        _ => {
            let node = name(tokens, "a node", usage)?;
            Body::Node(node, pin(tokens, usage)?, position(tokens, usage)?)
        }
    };
    if tokens.at_statement_end() {
        Ok(body)
    } else {
        Err(unexpected(tokens, "the end of the line", usage))
    }
}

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

fn chain<'a>(tokens: &mut Tokens<'a>, usage: &str) -> Result<Vec<Token<'a>>, Diagnostic> {
    let mut nodes = vec![name(tokens, "a node", usage)?];
    while eat_link(tokens) {
        nodes.push(name(tokens, "a node", usage)?);
    }
    Ok(nodes)
}

/// A word processor turns `--` into one long dash, but `node-1` is no link.
pub(super) fn eat_link(tokens: &mut Tokens) -> bool {
    let Token { span, text, .. } = tokens.peek();
    let hyphen = matches!(&**text, "-" | "‐" | "‑") && span.from == tokens.last().to;
    tokens.eat(Kind::Link) || !hyphen && tokens.eat(Kind::Minus)
}

fn pin<'a>(tokens: &mut Tokens<'a>, usage: &str) -> Result<Option<Token<'a>>, Diagnostic> {
    if !tokens.eat_keyword("starts") {
        return Ok(None);
    }
    if !tokens.eat_keyword("in") {
        return Err(unexpected(tokens, "`in`", usage));
    }
    name(tokens, "a state", usage).map(Some)
}

fn position(tokens: &mut Tokens, usage: &str) -> Result<Option<Point>, Diagnostic> {
    let coordinate = |tokens: &mut Tokens| {
        let sign = if tokens.eat(Kind::Minus) { -1.0 } else { 1.0 };
        if !tokens.at_number() {
            return Err(tokens.expected("a whole number").hint(usage));
        }
        Ok(sign * f64::from(tokens.number()?))
    };
    if !tokens.eat_keyword("at") {
        return Ok(None);
    }
    let x = coordinate(tokens)?;
    tokens.expect(Kind::Comma, "`,`").map_err(|error| error.hint(usage))?;
    Ok(Some(Point { x, y: coordinate(tokens)? }))
}

/// The actions up to the end of the statement. A wrong one does not hide those after it.
pub(super) fn labels<'a>(tokens: &mut Tokens<'a>, errors: &mut Vec<Diagnostic>) -> Vec<Label<'a>> {
    let mut labels = Vec::with_capacity(1);
    loop {
        let start = tokens.peek().span;
        let default = tokens.at(Kind::Question) && tokens.second().kind == Kind::Star;
        let read = action(tokens).and_then(|action| {
            if tokens.at(Kind::Comma) || tokens.at_statement_end() {
                return Ok(action);
            }
            Err(unexpected(tokens, "`,` or the end of the line", "put a comma between two actions"))
        });
        match read {
            Ok(action) => labels.push(Label { span: start.through(tokens.last()), action }),
            Err(error) => {
                errors.push(error);
                // The commas of a broken list of exceptions do not start actions.
                let give_up = default || errors.len() > limits::DIAGNOSTICS;
                while !tokens.at_statement_end() && (give_up || !tokens.at(Kind::Comma)) {
                    tokens.take();
                }
            }
        }
        if !tokens.eat(Kind::Comma) || tokens.at_statement_end() {
            return labels;
        }
    }
}

fn action<'a>(tokens: &mut Tokens<'a>) -> Result<Written<'a>, Diagnostic> {
    let start = tokens.peek().span;
    let message = |tokens: &mut Tokens<'a>| name(tokens, "a message", ACTIONS);
    if tokens.eat(Kind::BangBang) {
        Ok(Written::Broadcast(message(tokens)?))
    } else if tokens.eat(Kind::Question) {
        if tokens.eat(Kind::Star) {
            exceptions(tokens).map(Written::Default)
        } else {
            message(tokens).map(Written::Receive)
        }
    } else if ["tau", "τ", "Τ", "𝜏", "𝛕"].into_iter().any(|tau| tokens.eat_keyword(tau)) {
        Ok(Written::Internal)
    } else if tokens.eat(Kind::Bang) {
        let name = message(tokens)?;
        Err(Diagnostic::error(start.through(name.span), "a broadcast has two exclamation marks")
            .hint(format!("write `!!{}`", super::spell(&name.text))))
    } else if tokens.peek().is_name() {
        let name = message(tokens)?;
        let m = super::spell(&name.text);
        Err(Diagnostic::error(start, format!("`{m}` is not an action"))
            .hint(format!("write `!!{m}` to broadcast it, `?{m}` to receive it, or `tau`")))
    } else {
        Err(unexpected(tokens, "an action", ACTIONS))
    }
}

fn exceptions<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Token<'a>>, Diagnostic> {
    const USAGE: &str = "list the messages to ignore in braces: `?* except {a, b}`";
    if !tokens.eat_keyword("except") {
        return Ok(Vec::new());
    }
    if !tokens.eat(Kind::OpenBrace) {
        return Err(unexpected(tokens, "`{`", USAGE));
    }
    let mut messages = Vec::new();
    if !tokens.at(Kind::CloseBrace) {
        messages = list(tokens, |tokens| name(tokens, "a message", USAGE))?;
    }
    if tokens.eat(Kind::CloseBrace) { Ok(messages) } else { Err(unexpected(tokens, "`}`", USAGE)) }
}
