//! The grammar of a role on the `init` line: `idle`, or `1 * leader`.

use super::goals::{count, miscount};
use super::terms::{Clause, Expression, Term, clauses, left_over, term};
use crate::formats::text::{Kind, Tokens};
use crate::formats::{Diagnostic, Span};

pub(crate) struct WrittenRole<'a> {
    pub(super) span: Span,
    pub(super) count: Option<Expression<'a>>,
    pub(super) state: Term<'a>,
    pub(super) clauses: Vec<Clause<'a>>,
}

const USAGE: &str = "name the state in which nodes start: `init q0`, or for several roles \
                     `init client, server` or `init idle, 1 * leader`";

pub(super) fn role<'a>(tokens: &mut Tokens<'a>) -> Result<WrittenRole<'a>, Diagnostic> {
    let start = tokens.peek().span;
    let (count, state) = (count(tokens), term(tokens, "a state", USAGE)?);
    let clauses = clauses(tokens)?;
    if tokens.at(Kind::Comma) || tokens.at_statement_end() {
        return Ok(WrittenRole { span: start.through(tokens.last()), count, state, clauses });
    }
    let hint =
        miscount(tokens.source(state.span), tokens.clone()).map(|it| format!("write `{it}`"));
    Err(left_over(tokens, &clauses, "`,` or the end of the line", hint.as_deref().unwrap_or(USAGE)))
}
