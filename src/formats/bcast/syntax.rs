//! Splits a text into statements, each with its place. After an error, parsing goes on with the next
//! statement, so that one reading finds all errors.

use std::borrow::Cow;

use super::actions::{WrittenAction, actions};
use super::conditions::conditions;
use super::goals::{WrittenGoal, goal};
use super::guards::WrittenGuard;
use super::phrases::{eat_link, list, name, unexpected};
use super::properties::{WrittenProperty, property};
use super::roles::{WrittenRole, role};
use super::terms::{Clause, Expression, Term, arguments, at_clause, close, expression, term};
use crate::formats::text::{Kind, Token, Tokens, did_you_mean, is_name_part};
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

    /// The goals of a `target` line or a property.
    pub(crate) fn goals(&self) -> &[WrittenGoal<'a>] {
        match &self.body {
            Body::Target(goals) | Body::Property(WrittenProperty { goals, .. }) => goals,
            _ => &[],
        }
    }

    /// Whether it declares a constant or a family, or needs one.
    pub(crate) fn has_values(&self) -> bool {
        let is_named = |count: Option<&Expression>| count.is_some_and(|it| it.name().is_some());
        match &self.body {
            Body::Const(..) | Body::Type(..) | Body::Message(_) => true,
            Body::State(declared, _) => !declared.parameters.is_empty(),
            Body::Arrow(line) => {
                let mut tests = line.guard.iter().flat_map(|guard| &guard.tests);
                line.has_values() || tests.any(|test| is_named(test.count()))
            }
            Body::Init(roles) => roles.iter().any(|role| {
                is_named(role.count.as_ref())
                    || !role.state.arguments.is_empty()
                    || !role.clauses.is_empty()
            }),
            _ => self.goals().iter().any(|goal| {
                goal.parts.iter().any(|part| is_named(part.count.as_ref()))
                    || goal.states().any(|state| !state.arguments.is_empty())
                    || !goal.clauses.is_empty()
            }),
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

#[derive(Default)]
pub(crate) struct Parsed<'a> {
    pub(crate) statements: Vec<Statement<'a>>,
    pub(crate) errors: Vec<Diagnostic>,
    /// The names in the statements that have errors. A name that seems to be missing from the text
    /// may be among them, and then needs no error of its own.
    pub(crate) unread_names: Vec<Cow<'a, str>>,
}

pub(crate) fn parse(text: &str) -> Parsed<'_> {
    let mut tokens = Tokens::by_line(text);
    let mut parsed = Parsed::default();
    while tokens.next_statement() && parsed.errors.len() <= limits::DIAGNOSTICS {
        let (start, known) = (tokens.clone(), parsed.errors.len());
        match body(&mut tokens, &mut parsed.errors) {
            Ok(body) => {
                let span = start.peek().span.through(tokens.last());
                parsed.statements.push(Statement { span, body });
            }
            Err(error) => parsed.errors.push(error),
        }
        if parsed.errors.len() > known {
            tokens = start;
            gather_names(&mut tokens, &mut parsed.unread_names);
            tokens.skip_statement();
        }
    }
    parsed
}

/// Adds the first names of a statement that has an error, also those after a stray quote.
fn gather_names<'a>(tokens: &mut Tokens<'a>, names: &mut Vec<Cow<'a, str>>) {
    let most = names.len() + limits::DIAGNOSTICS;
    while !tokens.at_statement_end() && names.len() < most {
        let token = tokens.take();
        if matches!(token.kind, Kind::Unclosed | Kind::Quoted) {
            let words = tokens.source(token.span).split(|c| !is_name_part(c));
            names.extend(words.take(limits::DIAGNOSTICS).map(Cow::from));
        }
        names.extend(token.is_name().then_some(token.text));
    }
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
        let said = |words: &[&str]| words.iter().any(|word| first.is_keyword(word));
        let typed = defines || tokens.second().kind == Kind::Colon;
        if tokens.peek().is_name()
            && (said(&["var", "variable", "bool"]) || said(&["int", "byte"]) && typed)
        {
            let name = tokens.source(tokens.peek().span);
            return Err(Diagnostic::error(first.span, "a node has no variables, only its state").hint(format!(
                "make `{name}` a parameter of the states that need it, as in `state idle({name}: 0..3)`; \
                 for a value that never changes, write `const {name} = 3`"
            )));
        }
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

fn chain<'a>(tokens: &mut Tokens<'a>, usage: &str) -> Result<Vec<Token<'a>>, Diagnostic> {
    let mut nodes = vec![name(tokens, "a node", usage)?];
    while eat_link(tokens) {
        nodes.push(name(tokens, "a node", usage)?);
    }
    Ok(nodes)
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
