//! The statements of a text, each with its place. An error costs one statement, not the rest.

use super::actions::{WrittenAction, actions};
use super::goals::{WrittenGoal, goal};
use super::guards::{WrittenGuard, guard, test_ahead};
use super::properties::{WrittenProperty, property};
use super::roles::{WrittenRole, role};
use super::terms::{
    Clause, Expression, Term, arguments, at_clause, clauses, close, expression, left_over, term,
};
use crate::formats::text::{Kind, Token, Tokens, did_you_mean};
use crate::formats::{Diagnostic, Point, PropertyKind, Span, limits};
use crate::model::Reliability;

pub(crate) struct Statement<'a> {
    /// Without any `;` or comment after it.
    pub(crate) span: Span,
    pub(crate) body: Body<'a>,
}

pub(crate) enum Body<'a> {
    Init(Vec<WrittenRole<'a>>),
    Target(Vec<WrittenGoal<'a>>),
    Property(WrittenProperty<'a>),
    Links(Reliability),
    Arrow(Line<'a>),
    State(Declared<'a>, Option<Point>),
    Message(Declared<'a>),
    Const(Token<'a>, Expression<'a>),
    Type(Token<'a>, Expression<'a>),
    /// A node, the role that it is pinned to, and its place.
    Node(Token<'a>, Option<Term<'a>>, Option<Point>),
    /// Chains of linked nodes.
    Network(Vec<Vec<Token<'a>>>),
}

/// A transition for each source, each action and each choice of values.
pub(crate) struct Line<'a> {
    pub(crate) from: Vec<Term<'a>>,
    pub(crate) to: Term<'a>,
    pub(crate) actions: Vec<WrittenAction<'a>>,
    pub(crate) guard: Option<WrittenGuard<'a>>,
    pub(crate) clauses: Vec<Clause<'a>>,
}

/// `name`, or for a family `name(x: Domain, …)`.
pub(crate) struct Declared<'a> {
    pub(crate) span: Span,
    pub(crate) name: Token<'a>,
    pub(crate) parameters: Vec<(Token<'a>, Expression<'a>)>,
}

impl<'a> Statement<'a> {
    /// The names in it that make a state, or a family of states, exist. A goal or a guard does not.
    pub(crate) fn states(&self) -> Vec<&Token<'a>> {
        match &self.body {
            Body::Init(roles) => roles.iter().map(|role| &role.state.name).collect(),
            Body::State(state, _) => vec![&state.name],
            Body::Arrow(line) => line.states().map(|state| &state.name).collect(),
            _ => Vec::new(),
        }
    }
}

impl<'a> Line<'a> {
    pub(crate) fn states(&self) -> impl Iterator<Item = &Term<'a>> {
        self.from.iter().chain([&self.to])
    }

    pub(crate) fn messages(&self) -> impl Iterator<Item = &Term<'a>> {
        self.actions.iter().flat_map(WrittenAction::messages)
    }

    /// Each source with each action.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&Term<'a>, &WrittenAction<'a>)> {
        self.from.iter().flat_map(|from| self.actions.iter().map(move |action| (from, action)))
    }

    pub(crate) fn has_values(&self) -> bool {
        !self.clauses.is_empty()
            || self.states().chain(self.messages()).any(|it| !it.arguments.is_empty())
            || self.guard.iter().flat_map(|guard| &guard.tests).any(|test| {
                test.condition.is_some() || test.states.iter().any(|it| !it.arguments.is_empty())
            })
    }
}

const KEYWORDS: [&str; 11] = [
    "init", "target", "network", "state", "node", "message", "const", "type", "links", "never",
    "possible",
];
const CONST: &str = "a constant is written `const N = 3`";
const FAMILY: &str = "name each parameter and its values: `(c: Colour, seen: set of Colour)`";
const ARROW: &str = "a transition is written `from -> to : action`";
const LINE: &str = "a transition is written `from -> to : action`; a comment starts with `#`";
const QUOTES: &str = "a name with spaces or signs in it goes in double quotes";

#[derive(Default)]
pub(crate) struct Parsed<'a> {
    pub(crate) statements: Vec<Statement<'a>>,
    pub(crate) errors: Vec<Diagnostic>,
    /// The names in the statements that have errors. What is missing may be among them.
    pub(crate) strays: Vec<Token<'a>>,
}

pub(crate) fn parse(text: &str) -> Parsed<'_> {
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
    let keyword = KEYWORDS.into_iter().find(|keyword| first.is_keyword(keyword));
    if tokens.at(Kind::Arrow)
        || (tokens.at(Kind::Comma) || tokens.peek().is_sign('(')) && has_arrow(tokens)
    {
        return line(tokens, first, errors).map(Body::Arrow);
    }
    let Some(keyword) = keyword else {
        let defines = tokens.at(Kind::Equals) || tokens.second().kind == Kind::Equals;
        return Err(match did_you_mean(&first.text, KEYWORDS) {
            Some(hint) => {
                Diagnostic::error(first.span, format!("`{}` is not a keyword", first.text))
                    .hint(hint)
            }
            None if first.is_keyword("lossy") => unexpected(tokens, "`->`", "write `links lossy`"),
            None => unexpected(tokens, "`->`", if defines { CONST } else { LINE }),
        });
    };
    let _ = tokens.eat(Kind::Colon) || tokens.eat(Kind::Equals);
    let usage = match keyword {
        "network" => "link nodes like this: `network v1 -- v2 -- v3, v1 -- v3`",
        "state" => "write `state q1`, or with a position in whole numbers `state q1 at 120, 40`",
        "message" => "declare one family of messages a line: `message take(c: Colour)`",
        "const" => CONST,
        "links" => "write `links lossy` or `links reliable`; nodes are linked by `network a -- b`",
        "type" => "write `type Slot = 0..N-1`, or `type Colour = {red, green}`",
        _ => "write `node v1`, `node v1 at 120, 40` or `node v1 starts in q0 at 120, 40`",
    };
    let body = match keyword {
        "init" => Body::Init(list(tokens, role)?),
        "target" => Body::Target(list(tokens, goal)?),
        "never" => Body::Property(property(tokens, PropertyKind::Never)?),
        "possible" => Body::Property(property(tokens, PropertyKind::Possible)?),
        "links" if tokens.eat_keyword("lossy") => Body::Links(Reliability::Lossy),
        "links" if tokens.eat_keyword("reliable") => Body::Links(Reliability::Reliable),
        "links" => return Err(unexpected(tokens, "`lossy` or `reliable`", usage)),
        "network" => Body::Network(list(tokens, |tokens| chain(tokens, usage))?),
        "state" => Body::State(declared(tokens, "a state", usage)?, position(tokens, usage)?),
        "message" => Body::Message(declared(tokens, "a message", usage)?),
        "node" => {
            let node = name(tokens, "a node", usage)?;
            Body::Node(node, pin(tokens, usage)?, position(tokens, usage)?)
        }
        _ => {
            let name = name(tokens, "a name", usage)?;
            tokens.expect(Kind::Equals, "`=`").map_err(|error| error.hint(usage))?;
            (if keyword == "const" { Body::Const } else { Body::Type })(name, expression(tokens)?)
        }
    };
    if tokens.at_statement_end() {
        Ok(body)
    } else {
        Err(unexpected(tokens, "the end of the line", usage))
    }
}

fn has_arrow(tokens: &Tokens) -> bool {
    let mut ahead = tokens.clone();
    while !ahead.at_statement_end() && !ahead.at(Kind::Arrow) {
        ahead.take();
    }
    ahead.at(Kind::Arrow)
}

fn line<'a>(
    tokens: &mut Tokens<'a>,
    first: Token<'a>,
    errors: &mut Vec<Diagnostic>,
) -> Result<Line<'a>, Diagnostic> {
    let mut from = vec![arguments(tokens, first)?];
    while tokens.eat(Kind::Comma) {
        from.push(term(tokens, "a state", ARROW)?);
    }
    if !tokens.eat(Kind::Arrow) {
        return Err(unexpected(tokens, "`->`", ARROW));
    }
    let to = term(tokens, "a state", ARROW)?;
    if tokens.at_statement_end() {
        let error =
            Diagnostic::error(from[0].span.through(to.span), "this transition has no action");
        return Err(error
            .hint("add `: tau` for an internal step, `: !!m` to broadcast or `: ?m` to receive"));
    } else if !tokens.eat(Kind::Colon) {
        let usage = match tokens.peek().is_keyword("when") {
            true => "a guard comes after the actions: `a -> b : tau when no c`",
            false if at_clause(tokens) => "`if` and `for` come last, after the actions",
            false => ARROW,
        };
        return Err(unexpected(tokens, "`:`", usage));
    }
    let actions = actions(tokens, errors);
    let (guard, clauses) = conditions(tokens, &actions)?;
    Ok(Line { from, to, actions, guard, clauses })
}

/// What follows `actions` up to the end of the statement: a guard and clauses, in any order.
pub(crate) fn conditions<'a>(
    tokens: &mut Tokens<'a>,
    actions: &[WrittenAction],
) -> Result<(Option<WrittenGuard<'a>>, Vec<Clause<'a>>), Diagnostic> {
    let start = tokens.clone();
    let mut read = || {
        let mut all = clauses(tokens)?;
        let guard = guard(tokens)?;
        if guard.is_some() {
            tokens.eat(Kind::Comma);
            all.extend(clauses(tokens)?);
        }
        match tokens.at_statement_end() {
            true => Ok((guard, all)),
            false => Err(left_over(tokens, &all, "the end of the line", ARROW)),
        }
    };
    let (guard, clauses) = read().map_err(|error| guard_after_if(start).unwrap_or(error))?;
    if let Some(guard) = &guard
        && let Some(reception) = actions.iter().find(|action| action.is_reception())
    {
        let hint = match actions.iter().all(WrittenAction::is_reception) {
            true => "a node cannot refuse a message; let it receive into a new state, and guard \
                     the steps that leave that state"
                .into(),
            false => format!(
                "a guard applies to every action of its line, so give `{}` a line of its own",
                tokens.source(reception.span)
            ),
        };
        let span = guard.keyword.through(guard.span);
        return Err(Diagnostic::error(span, "a reception cannot have a guard").hint(hint));
    }
    Ok((guard, clauses))
}

/// The error for `if no a`, if `tokens` hold such a clause.
fn guard_after_if(mut tokens: Tokens) -> Option<Diagnostic> {
    let (mut guarded, mut in_clause) = (false, false);
    while !tokens.at_statement_end() {
        let word = tokens.take();
        guarded |= word.is_keyword("when");
        in_clause = !word.is_keyword("when") && (in_clause || word.is_keyword("if"));
        if in_clause
            && (word.is_keyword("if") || word.is_keyword("and"))
            && let Some(test) = test_ahead(tokens.clone())
        {
            let hint = match guarded {
                true => format!("add `and {test}` to the guard"),
                false => format!("write `when {test}`"),
            };
            let message = "`if` tests values, and `when` tests the neighbours";
            return Some(Diagnostic::error(word.span, message).hint(hint));
        }
    }
    None
}

fn declared<'a>(
    tokens: &mut Tokens<'a>,
    what: &str,
    usage: &str,
) -> Result<Declared<'a>, Diagnostic> {
    let (head, mut parameters) = (name(tokens, what, usage)?, Vec::new());
    if tokens.eat_sign('(') {
        parameters = list(tokens, |tokens| {
            let parameter = name(tokens, "a parameter", FAMILY)?;
            tokens.expect(Kind::Colon, "`:`").map_err(|error| error.hint(FAMILY))?;
            Ok((parameter, expression(tokens)?))
        })?;
        close(tokens, "`,` or `)`", FAMILY)?;
    }
    Ok(Declared { span: head.span.through(tokens.last()), name: head, parameters })
}

/// "expected `what`", with the hint `usage` unless the cause looks like a matter of quotes.
pub(crate) fn unexpected(tokens: &Tokens, what: &str, usage: &str) -> Diagnostic {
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

pub(crate) fn name<'a>(
    tokens: &mut Tokens<'a>,
    what: &str,
    usage: &str,
) -> Result<Token<'a>, Diagnostic> {
    if tokens.peek().is_name() { tokens.name(what) } else { Err(unexpected(tokens, what, usage)) }
}

/// One item or more, with commas between them and perhaps after the last.
pub(crate) fn list<'a, T>(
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
pub(crate) fn eat_link(tokens: &mut Tokens) -> bool {
    let Token { span, text, .. } = tokens.peek();
    let hyphen = matches!(&**text, "-" | "‐" | "‑") && span.from == tokens.last().to;
    tokens.eat(Kind::Link) || !hyphen && tokens.eat(Kind::Minus)
}

fn pin<'a>(tokens: &mut Tokens<'a>, usage: &str) -> Result<Option<Term<'a>>, Diagnostic> {
    if !tokens.eat_keyword("starts") {
        return Ok(None);
    }
    if !tokens.eat_keyword("in") {
        return Err(unexpected(tokens, "`in`", usage));
    }
    term(tokens, "a state", usage).map(Some)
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
