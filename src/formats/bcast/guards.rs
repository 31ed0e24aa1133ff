//! The grammar of a guard, `when no a|b and 2 * c`, and advice for those who guess at it.

use super::goals::{choice, count};
use super::phrases::unexpected;
use super::terms::{Expression, Term, at_clause, expression};
use crate::formats::text::{Kind, Token, Tokens};
use crate::formats::{Diagnostic, Span, limits};

pub(crate) struct WrittenGuard<'a> {
    /// The word `when`.
    pub(crate) keyword: Span,
    /// The tests, without that word.
    pub(crate) span: Span,
    pub(crate) tests: Vec<WrittenTest<'a>>,
}

/// `some level(j) where j < i`
pub(crate) struct WrittenTest<'a> {
    pub(crate) span: Span,
    pub(crate) quantifier: WrittenQuantifier<'a>,
    pub(crate) states: Vec<Term<'a>>,
    /// What follows `where`.
    pub(crate) condition: Option<Expression<'a>>,
}

pub(crate) enum WrittenQuantifier<'a> {
    No,
    Some,
    All,
    AtLeast(Expression<'a>),
}

impl<'a> WrittenGuard<'a> {
    pub(crate) fn states(&self) -> impl Iterator<Item = &Term<'a>> {
        self.tests.iter().flat_map(|test| &test.states)
    }
}

impl<'a> WrittenTest<'a> {
    pub(crate) fn count(&self) -> Option<&Expression<'a>> {
        match &self.quantifier {
            WrittenQuantifier::AtLeast(count) => Some(count),
            WrittenQuantifier::No | WrittenQuantifier::Some | WrittenQuantifier::All => None,
        }
    }

    /// Every name in its count, its arguments and its condition.
    pub(crate) fn names(&self) -> Vec<&Token<'a>> {
        let arguments = self.states.iter().flat_map(|state| &state.arguments);
        let mut names = Vec::new();
        arguments.chain(self.count()).chain(&self.condition).for_each(|it| it.gather(&mut names));
        names
    }
}

const USAGE: &str = "a guard counts neighbours: `when no a`, `when some a|b`, `when all a` or \
                     `when 2 * a`, with `and` between two tests";

/// The guard that starts here, if one does.
pub(crate) fn guard<'a>(tokens: &mut Tokens<'a>) -> Result<Option<WrittenGuard<'a>>, Diagnostic> {
    if !tokens.eat_keyword("when") {
        return Ok(None);
    }
    let (keyword, mut tests) = (tokens.last(), Vec::<WrittenTest>::new());
    while tests.is_empty() || tokens.eat_keyword("and") {
        let mut test = test(tokens, tests.last())?;
        if tokens.eat_keyword("where") {
            test.condition = Some(tokens.before(end_of_condition(tokens), expression)?);
            test.span = test.span.through(tokens.last());
        }
        tests.push(test);
        if tests.len() > limits::DEPTH {
            return Err(Diagnostic::error(tokens.last(), "this guard has too many tests")
                .hint(format!("the limit is {}", limits::DEPTH)));
        }
    }
    if !at_end(tokens) {
        let hint = advice_after(&tests[tests.len() - 1], tokens.clone());
        return Err(unexpected(tokens, "`and` or the end of the line", &hint));
    }
    let span = tests[0].span.through(tokens.last());
    if tests.iter().map(|test| test.names().len()).sum::<usize>() > limits::GUARD_NAMES {
        return Err(Diagnostic::error(span, "this guard names too many variables and values")
            .hint(format!("the limit is {}", limits::GUARD_NAMES)));
    }
    Ok(Some(WrittenGuard { keyword, span, tests }))
}

fn at_end(tokens: &Tokens) -> bool {
    let trailing_comma = tokens.at(Kind::Comma)
        && matches!(tokens.second().kind, Kind::Newline | Kind::Semicolon | Kind::End);
    tokens.at_statement_end() || at_clause(tokens) || trailing_comma
}

/// A test without its `where`.
fn test<'a>(
    tokens: &mut Tokens<'a>,
    previous: Option<&WrittenTest>,
) -> Result<WrittenTest<'a>, Diagnostic> {
    let start = tokens.peek().span;
    let quantifier = match count(tokens) {
        Some(count) => WrittenQuantifier::AtLeast(count),
        None if tokens.eat_keyword("no") => WrittenQuantifier::No,
        None if tokens.eat_keyword("some") => WrittenQuantifier::Some,
        None if tokens.eat_keyword("all") => WrittenQuantifier::All,
        None => {
            let hint = advice_before(previous, tokens.clone());
            return Err(unexpected(tokens, "`no`, `some`, `all` or a count", &hint));
        }
    };
    let states = choice(tokens, |_| USAGE)?;
    Ok(WrittenTest { span: start.through(tokens.last()), quantifier, states, condition: None })
}

/// The text of the test that starts here, if one does. No condition on values reads as a test.
pub(crate) fn test_ahead<'a>(mut tokens: Tokens<'a>) -> Option<&'a str> {
    let span = test(&mut tokens, None).ok()?.span;
    let goes_on = ["and", "where"].iter().any(|word| tokens.peek().is_keyword(word));
    (goes_on || at_end(&tokens)).then(|| tokens.source(span))
}

/// Where the condition after `where` ends: an `and` belongs to it unless a test follows.
fn end_of_condition(tokens: &Tokens) -> usize {
    let mut ahead = tokens.clone();
    while !ahead.at_statement_end() {
        let token = ahead.take();
        if token.is_keyword("and") && test_ahead(ahead.clone()).is_some() {
            return token.span.from;
        }
    }
    ahead.peek().span.from
}

/// The text of the states that come next, if nothing but another test or a clause follows them.
pub(super) fn states_ahead<'a>(mut tokens: Tokens<'a>) -> Option<&'a str> {
    let start = tokens.peek().span;
    choice(&mut tokens, |_| USAGE).ok()?;
    (at_end(&tokens) || tokens.peek().is_keyword("and"))
        .then(|| tokens.source(start.through(tokens.last())))
}

/// What was meant by `tokens`, which start with no quantifier.
fn advice_before(previous: Option<&WrittenTest>, mut tokens: Tokens) -> String {
    if let Some(states) = states_ahead(tokens.clone()) {
        return match previous.map(|test| (&test.quantifier, tokens.source(test.span))) {
            Some((WrittenQuantifier::No, test)) => format!("write `{test}|{states}`"),
            _ => format!(
                "say how many neighbours are in it: `some {states}`, `all {states}` or `no {states}`"
            ),
        };
    }
    let mut values = tokens.clone();
    let first = tokens.take();
    let said = |words: &[&str]| words.iter().any(|word| first.is_keyword(word));
    let negated = said(&["not", "none", "never"]) || first.kind == Kind::Bang || first.is_sign('¬');
    if negated && tokens.peek().is_keyword("all") && tokens.second().is_name() {
        return "name the other states: `some b|c` says that not all neighbours are in `a`".into();
    } else if negated && tokens.second().is_name() {
        let _ = tokens.eat_keyword("some") || tokens.eat_keyword("any");
    }
    match states_ahead(tokens) {
        Some(states) if negated => format!("write `no {states}`: no neighbour is in that state"),
        Some(states) if said(&["any", "exists", "a", "an", "one"]) => {
            format!("write `some {states}`")
        }
        Some(states) if said(&["every", "each", "forall", "only"]) => {
            format!("write `all {states}`")
        }
        Some(states) if first.text.parse::<u32>().is_ok_and(|count| count > 0) => {
            format!("write `{} * {states}` for at least so many neighbours", first.text)
        }
        _ if previous.is_none() && expression(&mut values).is_ok() && at_end(&values) => {
            let condition = values.source(first.span.through(values.last()));
            format!(
                "`when` tests the neighbours, and a condition on values starts with `if`: write `if {condition}`"
            )
        }
        _ => USAGE.into(),
    }
}

/// What was meant by `tokens`, which cannot follow the test `last`.
fn advice_after(last: &WrittenTest, mut tokens: Tokens) -> String {
    let (test, sign) = (tokens.source(last.span), tokens.take());
    if sign.is_sign('&') {
        tokens.eat_sign('&');
    }
    let joins = sign.kind == Kind::Comma || sign.is_sign('&') || sign.is_keyword("when");
    let either = sign.kind == Kind::Comma || sign.is_keyword("or") || sign.is_keyword("nor");
    let is_action = matches!(tokens.peek().kind, Kind::Bang | Kind::BangBang | Kind::Question)
        || tokens.peek().is_keyword("tau");
    match (test_ahead(tokens.clone()), states_ahead(tokens.clone())) {
        _ if is_action && sign.kind == Kind::Comma => {
            "a guard comes last and applies to every action of its line; give this action a line \
             of its own"
                .into()
        }
        (Some(next), _) if joins => format!("write `{test} and {next}`"),
        (Some(_), _) if sign.is_keyword("or") => {
            "a guard has no `or`: write the line twice, once with each test".into()
        }
        (_, Some(states)) if either && last.condition.is_none() => {
            format!("write `{test}|{states}`")
        }
        _ => USAGE.into(),
    }
}
