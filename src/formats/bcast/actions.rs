//! The actions after the `:` of a transition.

use super::phrases::{list, unexpected};
use super::terms::{Term, at_clause, term};
use crate::formats::text::{Kind, Tokens};
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Action, Message};

pub(crate) struct WrittenAction<'a> {
    pub(crate) span: Span,
    pub(crate) kind: Written<'a>,
}

/// An action with its messages still as written.
pub(crate) enum Written<'a> {
    Internal,
    Broadcast(Term<'a>),
    Handshake(Term<'a>),
    Receive(Term<'a>),
    Default(Vec<Term<'a>>),
}

impl<'a> WrittenAction<'a> {
    pub(crate) fn messages(&self) -> &[Term<'a>] {
        match &self.kind {
            Written::Internal => &[],
            Written::Broadcast(message)
            | Written::Handshake(message)
            | Written::Receive(message) => std::slice::from_ref(message),
            Written::Default(except) => except,
        }
    }

    /// The message that it receives by name.
    pub(crate) fn received(&self) -> Option<&Term<'a>> {
        if let Written::Receive(message) = &self.kind { Some(message) } else { None }
    }

    pub(crate) fn is_reception(&self) -> bool {
        match self.kind {
            Written::Internal | Written::Broadcast(_) | Written::Handshake(_) => false,
            Written::Receive(_) | Written::Default(_) => true,
        }
    }

    /// The action, given how to number its messages.
    pub(crate) fn resolved(&self, number: &mut dyn FnMut(&Term<'a>) -> Message) -> Action {
        match &self.kind {
            Written::Internal => Action::Internal,
            Written::Broadcast(message) => Action::Broadcast(number(message)),
            Written::Handshake(message) => Action::Handshake(number(message)),
            Written::Receive(message) => Action::Receive(number(message)),
            Written::Default(except) => Action::Default(except.iter().map(number).collect()),
        }
    }
}

const ACTIONS: &str = "write `!!m` to broadcast, `?m` to receive, or `tau` for an internal step";

/// The actions up to a guard, a clause or the end of the statement. A wrong one does not hide the next.
pub(crate) fn actions<'a>(
    tokens: &mut Tokens<'a>,
    errors: &mut Vec<Diagnostic>,
) -> Vec<WrittenAction<'a>> {
    let mut actions = Vec::with_capacity(1);
    loop {
        let start = tokens.clone();
        let read = action(tokens).and_then(|kind| {
            let ends = tokens.at(Kind::Comma) || tokens.at_statement_end();
            if ends || at_clause(tokens) || tokens.peek().is_keyword("when") {
                return Ok(kind);
            }
            Err(unexpected(tokens, "`,` or the end of the line", &advice(&kind, tokens.clone())))
        });
        match read {
            Ok(kind) => {
                actions.push(WrittenAction { span: start.peek().span.through(tokens.last()), kind })
            }
            Err(error) => {
                errors.push(error);
                *tokens = start;
                // The commas of exceptions, arguments, sets and guards do not start actions.
                let mut give_up = errors.len() > limits::DIAGNOSTICS;
                while !tokens.at_statement_end() && (give_up || !tokens.at(Kind::Comma)) {
                    let token = tokens.take();
                    give_up |= token.is_sign('(')
                        || token.is_keyword("when")
                        || matches!(token.kind, Kind::Star | Kind::OpenBrace);
                }
            }
        }
        let more = tokens.eat(Kind::Comma) && !tokens.at_statement_end();
        if !more || tokens.peek().is_keyword("when") && tokens.second().is_name() {
            return actions;
        }
    }
}

/// What was meant by `tokens`, which cannot follow the action `last`.
fn advice(last: &Written, mut tokens: Tokens) -> String {
    let word = tokens.take();
    let said = |words: &[&str]| words.iter().any(|it| word.is_keyword(it));
    match last {
        Written::Broadcast(message) if said(&["to"]) => both_sends(tokens.source(message.span)),
        Written::Receive(_) if said(&["from", "to"]) => {
            "a reception is written `?m`, for a broadcast and for a handshake alike".into()
        }
        _ if said(&["unless"]) => {
            "write `when no a` if no neighbour may be in `a`, or `if not …` for a condition on values".into()
        }
        _ if said(&["where", "with", "while", "whenever", "provided", "guard"]) || word.is_sign('[') => {
            "a guard on the neighbours starts with `when`, a condition on values with `if`, and a \
             range of values with `for`"
                .into()
        }
        _ => "put a comma between two actions".into(),
    }
}

fn both_sends(message: &str) -> String {
    format!(
        "write `!!{message}` to broadcast to all neighbours, which never waits, or `!{message} to one` \
         for a handshake, which waits until one neighbour can receive it"
    )
}

fn action<'a>(tokens: &mut Tokens<'a>) -> Result<Written<'a>, Diagnostic> {
    let start = tokens.peek().span;
    let message = |tokens: &mut Tokens<'a>| term(tokens, "a message", ACTIONS);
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
        if tokens.eat_keyword("to") && tokens.eat_keyword("one") {
            return Ok(Written::Handshake(name));
        }
        let message = tokens.source(name.span);
        let problem = format!("`!{message}` could be a broadcast or a handshake");
        Err(Diagnostic::error(start.through(name.span), problem).hint(both_sends(message)))
    } else if tokens.peek().is_name() {
        let name = message(tokens)?;
        let m = tokens.source(name.span);
        Err(Diagnostic::error(name.span, format!("`{m}` is not an action"))
            .hint(format!("write `!!{m}` to broadcast it, `?{m}` to receive it, or `tau`")))
    } else {
        Err(unexpected(tokens, "an action", ACTIONS))
    }
}

fn exceptions<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Term<'a>>, Diagnostic> {
    const USAGE: &str = "list the messages to ignore in braces: `?* except {a, b}`";
    if !tokens.eat_keyword("except") {
        return Ok(Vec::new());
    }
    if !tokens.eat(Kind::OpenBrace) {
        return Err(unexpected(tokens, "`{`", USAGE));
    }
    let mut messages = Vec::new();
    if !tokens.at(Kind::CloseBrace) {
        messages = list(tokens, |tokens| term(tokens, "a message", USAGE))?;
    }
    if tokens.eat(Kind::CloseBrace) { Ok(messages) } else { Err(unexpected(tokens, "`}`", USAGE)) }
}
