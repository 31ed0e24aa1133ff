//! The `init` line, and the nodes of the network that are pinned to one of its roles.

use super::goals::{count, miscount};
use super::spell;
use super::syntax::{name, unexpected};
use crate::formats::text::{Kind, Token, Tokens, did_you_mean};
use crate::formats::{Diagnostic, Span};
use crate::model::{Protocol, Roles, State};

pub(super) struct WrittenRole<'a> {
    pub(super) span: Span,
    pub(super) count: Option<usize>,
    pub(super) state: Token<'a>,
}

const USAGE: &str = "name the state in which nodes start: `init q0`, or for several roles \
                     `init client, server` or `init idle, 1 * leader`";

pub(super) fn role<'a>(tokens: &mut Tokens<'a>) -> Result<WrittenRole<'a>, Diagnostic> {
    let start = tokens.peek().span;
    let count =
        count(tokens).map_err(|error| error.or_hint("leave out a role that no node has"))?;
    let state = name(tokens, "a state", USAGE)?;
    if tokens.at(Kind::Comma) || tokens.at_statement_end() {
        return Ok(WrittenRole { span: start.through(tokens.last()), count, state });
    }
    let hint = miscount(&spell(&state.text), tokens.clone()).map(|role| format!("write `{role}`"));
    Err(unexpected(tokens, "`,` or the end of the line", hint.as_deref().unwrap_or(USAGE)))
}

/// A role as the text must spell it.
pub(super) fn spelling(count: Option<usize>, state: &str) -> String {
    count.map_or(state.into(), |count| format!("{count} * {state}"))
}

/// The error for an `init` line after the `first`, unless it says the same.
pub(super) fn second_line(
    first: &[WrittenRole],
    second: &[WrittenRole],
    span: Span,
) -> Option<Diagnostic> {
    let spelt = |role: &WrittenRole| spelling(role.count, &spell(&role.state.text));
    if first.iter().map(spelt).eq(second.iter().map(spelt)) {
        return None;
    }
    let is_new = |role: &&WrittenRole| first.iter().all(|old| old.state.text != role.state.text);
    let both: Vec<_> = first.iter().chain(second.iter().filter(is_new)).map(spelt).collect();
    let message = format!("there is already an `init` line, for `{}`", first[0].state.text);
    Some(Diagnostic::error(span, message).hint(match both.len() > first.len() {
        true => {
            format!("if each node may start in either, write one line: `init {}`", both.join(", "))
        }
        false => "keep one of the two".into(),
    }))
}

/// Why no start has these pins, and the node to blame. A network that has no start even without
/// them is not their fault.
pub(crate) fn misfit(protocol: &Protocol, pins: &[Option<State>]) -> Option<(usize, String)> {
    let roles = protocol.roles();
    let pinned = || pins.iter().enumerate().filter_map(|(node, pin)| Some((node, (*pin)?)));
    let surplus = roles.counted().find_map(|(role, count)| {
        let (node, _) = pinned().filter(|pin| pin.1 == role).nth(count)?;
        let name = protocol.state_name(role);
        Some((node, format!("too many nodes start in `{name}`: `init` says exactly {count}")))
    });
    surplus.or_else(|| {
        roles.place(&vec![None; pins.len()]).filter(|_| roles.place(pins).is_none())?;
        let lacking = protocol.state_name(roles.missing(pinned().map(|pin| pin.1))[0]);
        let (node, _) = pinned().rfind(|pin| roles.free().any(|role| role == pin.1))?;
        Some((node, format!("too few nodes are left to start in `{lacking}`")))
    })
}

/// The role of this name, or the message and the hint of an error.
pub(crate) fn find_role(protocol: &Protocol, name: &str) -> Result<State, (String, String)> {
    let roles: &Roles = protocol.roles();
    let names = roles.states().map(|role| protocol.state_name(role));
    roles.states().find(|&role| protocol.state_name(role) == name).ok_or_else(|| {
        let otherwise = || "a node can start only in a state of the `init` line".into();
        (format!("`{name}` is not a role"), did_you_mean(name, names).unwrap_or_else(otherwise))
    })
}
