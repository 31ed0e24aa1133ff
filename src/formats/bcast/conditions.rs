//! What may follow the actions of a transition: a guard on the neighbours (`when`), and clauses on
//! values (`for` and `if`). People mix up `if` and `when`, so that slip has its own errors.

use super::actions::WrittenAction;
use super::guards::{WrittenGuard, guard, states_ahead, test_ahead};
use super::terms::{Clause, Expression, Form, Operator, clauses, left_over};
use crate::formats::Diagnostic;
use crate::formats::text::{Kind, Tokens};

const ORDER: &str = "after the actions come one guard `when …` and any number of `for` and `if`";
const IF_OR_WHEN: &str = "`if` tests values, and `when` tests the neighbours";

/// What follows `actions` up to the end of the statement: a guard and clauses, in any order.
pub(super) fn conditions<'a>(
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
            false => Err(left_over(tokens, &all, "the end of the line", ORDER)),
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

/// The error for `if no a` or `if not has(c)`, if `tokens`, which do not read, hold such a clause.
fn guard_after_if(mut tokens: Tokens) -> Option<Diagnostic> {
    let (mut guarded, mut in_clause) = (false, false);
    while !tokens.at_statement_end() {
        let word = tokens.take();
        guarded |= word.is_keyword("when");
        in_clause = !word.is_keyword("when") && (in_clause || word.is_keyword("if"));
        if in_clause
            && (word.is_keyword("if") || word.is_keyword("and"))
            && let Some(test) = meant_test(tokens.clone())
        {
            return Some(Diagnostic::error(word.span, IF_OR_WHEN).hint(advice(&test, guarded)));
        }
    }
    None
}

/// The test that `tokens` stand for, if they can be no condition on values.
fn meant_test(mut tokens: Tokens) -> Option<String> {
    let counts = tokens.second().kind == Kind::Star;
    if let Some(test) = test_ahead(tokens.clone()).filter(|test| !counts || test.ends_with(')')) {
        return Some(test.into());
    }
    let negated = tokens.eat_keyword("not") || tokens.eat(Kind::Bang);
    let is_function = ["size", "min", "max"].iter().any(|it| tokens.peek().is_keyword(it));
    let states = states_ahead(tokens).filter(|_| !is_function)?;
    (negated || states.contains(['(', '|']))
        .then(|| format!("{} {states}", if negated { "no" } else { "some" }))
}

/// The error for `if a`, `if not a` or `if 2 * a`, which read as conditions on the value `a`.
/// `is_state` tells whether a name that has no value is a state.
pub(super) fn state_as_condition(
    text: &str,
    clauses: &[Clause],
    guarded: bool,
    is_state: impl Fn(&Expression) -> bool,
) -> Option<Diagnostic> {
    clauses.iter().find_map(|clause| {
        let Clause::If(condition) = clause else { return None };
        let test = match &condition.form {
            _ if is_state(condition) => format!("some {}", condition.span.of(text)),
            Form::Apply(Operator::Not, state) if is_state(&state[0]) => {
                format!("no {}", state[0].span.of(text))
            }
            Form::Apply(Operator::Times, factors) if is_state(&factors[1]) => {
                condition.span.of(text).into()
            }
            _ => return None,
        };
        Some(Diagnostic::error(condition.span, IF_OR_WHEN).hint(advice(&test, guarded)))
    })
}

fn advice(test: &str, guarded: bool) -> String {
    if guarded { format!("add `and {test}` to the guard") } else { format!("write `when {test}`") }
}
