//! The grammar of a property: `never GOALS on SCOPE`, or `possible GOALS on SCOPE`.

use super::goals::{WrittenGoal, goal};
use super::phrases::list;
use super::terms::at_clause;
use crate::formats::text::{Kind, Tokens};
use crate::formats::{Diagnostic, PropertyKind, Span};

pub(crate) struct WrittenProperty<'a> {
    pub(crate) kind: PropertyKind,
    pub(crate) goals: Vec<WrittenGoal<'a>>,
    /// What follows `on`.
    pub(crate) scope: Option<Span>,
}

impl WrittenProperty<'_> {
    /// From its first goal to its last.
    pub(crate) fn goals_span(&self) -> Span {
        self.goals[0].span.through(self.goals[self.goals.len() - 1].span)
    }
}

/// The rest of a property, after its keyword.
pub(crate) fn property<'a>(
    tokens: &mut Tokens<'a>,
    kind: PropertyKind,
) -> Result<WrittenProperty<'a>, Diagnostic> {
    let Some(on) = find_on(tokens.clone()) else {
        return Ok(WrittenProperty { kind, goals: list(tokens, goal)?, scope: None });
    };
    let goals = tokens.before(on, |tokens| list(tokens, goal))?;
    tokens.take();
    let start = tokens.peek().span;
    tokens.skip_statement();
    Ok(WrittenProperty { kind, goals, scope: Some(start.through(tokens.last())) })
}

/// Where the `on` before the scope starts. A state may be named `on` too, so this is the last one
/// that stands between the end of a goal and a word.
fn find_on(mut tokens: Tokens) -> Option<usize> {
    let (mut found, mut may_end) = (None, false);
    while !tokens.at_statement_end() {
        let token = tokens.take();
        let before_word = tokens.at(Kind::Word) && !at_clause(&tokens);
        if may_end && token.is_keyword("on") && before_word {
            found = Some(token.span.from);
        }
        may_end = token.is_name()
            || token.is_sign(')')
            || token.is_sign('∅')
            || matches!(token.kind, Kind::CloseBrace | Kind::Comma);
    }
    found
}
