//! The label of an arrow as it is typed: what follows the `:` of a transition.

use crate::formats::Span;
use crate::formats::bcast::actions::{Written, WrittenAction, actions};
use crate::formats::bcast::conditions::conditions;
use crate::formats::bcast::guards::{WrittenGuard, guard};
use crate::formats::bcast::spelling::{default_action, spell};
use crate::formats::bcast::terms::{Clause, Term, names_in};
use crate::formats::text::Tokens;

pub(super) struct Label {
    /// Each once, in one spelling.
    pub(super) actions: Vec<String>,
    /// Without `when`. Empty for no guard, and absent if the label does not say.
    pub(super) guard: Option<String>,
    /// Its `for` and `if`, with a space before them unless there are none.
    pub(super) clauses: String,
    /// The variables that it gives a value to.
    pub(super) bound: Vec<String>,
}

impl Label {
    /// A guard within `typed` wins over one that is `given` beside it.
    pub(super) fn read(typed: &str, given: Option<&str>) -> Result<Self, String> {
        let (mut tokens, mut errors) = (Tokens::by_line(typed), Vec::new());
        let written = actions(&mut tokens, &mut errors);
        if let Some(error) = errors.first() {
            return Err(error.sentence());
        }
        let from = tokens.last().to;
        let (guard, clauses) = conditions(&mut tokens, &written).map_err(|it| it.sentence())?;
        let rest = Span::new(from, tokens.last().to);
        if tokens.next_statement() {
            let error = tokens.expected("the end of the label");
            return Err(error.hint("put a comma between two actions").sentence());
        }
        let mut seen = hashbrown::HashSet::new();
        let actions = written.iter().map(|it| spelling(typed, it));
        Ok(Self {
            actions: actions.filter(|it| seen.insert(it.clone())).collect(),
            guard: match &guard {
                Some(guard) => Some(guard.span.of(typed).into()),
                None => given.map(read_guard).transpose()?,
            },
            clauses: clauses_text(typed, rest, guard.as_ref()),
            bound: bound(&[], &written, &clauses),
        })
    }
}

/// The tests of a guard that is typed alone, with or without its `when`.
fn read_guard(typed: &str) -> Result<String, String> {
    let start = Tokens::by_line(typed);
    let says_when = start.peek().is_keyword("when") && start.second().is_name();
    let text =
        if says_when || typed.trim().is_empty() { typed.into() } else { format!("when {typed}") };
    let mut tokens = Tokens::by_line(&text);
    let guard = guard(&mut tokens).map_err(|error| error.sentence())?;
    match tokens.next_statement() {
        true => Err(tokens.expected("the end of the guard").sentence()),
        false => Ok(guard.map_or("", |guard| guard.span.of(&text)).into()),
    }
}

/// The `for` and `if` in `rest`, which is all that follows the actions of a line.
pub(super) fn clauses_text(text: &str, rest: Span, guard: Option<&WrittenGuard>) -> String {
    let (from, to) = guard.map_or((rest.to, rest.to), |it| (it.keyword.from, it.span.to));
    let pieces = [&text[rest.from..from], &text[to..rest.to]];
    let pieces = pieces.map(|piece| piece.trim_matches(|c: char| c.is_whitespace() || c == ','));
    pieces.iter().filter(|piece| !piece.is_empty()).flat_map(|piece| [" ", piece]).collect()
}

/// An action in one spelling.
pub(super) fn spelling(text: &str, action: &WrittenAction) -> String {
    match &action.kind {
        Written::Internal => "tau".into(),
        Written::Broadcast(message) => format!("!!{}", message.spelling(text)),
        Written::Handshake(message) => format!("!{} to one", message.spelling(text)),
        Written::Receive(message) => format!("?{}", message.spelling(text)),
        Written::Default(except) => {
            default_action(except.iter().map(|it| it.spelling(text)).collect())
        }
    }
}

/// The names that may be variables with a value: those in the patterns of a line, and after `for`.
pub(super) fn bound(
    sources: &[Term],
    actions: &[WrittenAction],
    clauses: &[Clause],
) -> Vec<String> {
    let heard = actions.iter().filter(|it| matches!(it.kind, Written::Receive(_)));
    let matched = names_in(&mut sources.iter().chain(heard.flat_map(WrittenAction::messages)), &[]);
    let ranged = clauses
        .iter()
        .filter_map(|it| if let Clause::For(name, _) = it { Some(name) } else { None });
    matched.into_iter().chain(ranged).map(|name| spell(&name.text).into_owned()).collect()
}
