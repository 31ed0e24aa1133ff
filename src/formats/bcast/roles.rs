//! The `init` line, and the nodes of the network that are pinned to one of its roles.

use hashbrown::HashSet;

use super::automaton::{Automaton, too_many};
use super::goals::{count, miscount};
use super::parameters::{Bindings, Check, NO_VALUES, Parameters, Use};
use super::spell;
use super::terms::{Clause, Expression, Term, clauses, left_over, term};
use crate::formats::text::{Kind, Tokens, did_you_mean};
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Protocol, Role, Roles, State};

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

/// A role as the text must spell it.
pub(super) fn spelling(count: Option<usize>, state: &str) -> String {
    count.map_or(state.into(), |count| format!("{count} * {state}"))
}

/// The roles of one `init` line. Their states are made if they are new.
pub(super) fn resolve(
    written: &[WrittenRole],
    parameters: &mut Parameters,
    automaton: &mut Automaton,
) -> Result<Vec<Role>, Diagnostic> {
    let Parameters { constants, states, .. } = parameters;
    let (mut roles, mut counted, mut bindings) = (Vec::<Role>::new(), 0, Bindings::new(constants));
    let mut seen = HashSet::new();
    for WrittenRole { span, count, state, clauses } in written {
        let mut check = Check::new(constants);
        check.clauses(clauses)?;
        let family = check.term(states, state, Use::Value)?;
        bindings.each(clauses, &mut |bindings| {
            let count =
                count.as_ref().map(|it| bindings.count(it, "leave out a role that no node has"));
            let (count, name) = (count.transpose()?, &state.name.text);
            let state = State::new(states.member(family, state, bindings, automaton)?);
            counted += count.unwrap_or(0);
            roles.push(Role { state, count });
            if !seen.insert(state) {
                let hint = format!("name it once; `2 * {}` is exactly two nodes", spell(name));
                Err(Diagnostic::error(*span, "this role is repeated").hint(hint))
            } else if counted > Roles::MOST_COUNTED {
                Err(too_many(*span, "nodes in counted roles", Roles::MOST_COUNTED))
            } else if roles.len() > limits::MEMBERS {
                Err(too_many(*span, "roles", limits::MEMBERS))
            } else {
                Ok(())
            }
        })?;
    }
    constants.work = bindings.work;
    let none =
        || Diagnostic::error(written[0].span, "this line gives no initial state").hint(NO_VALUES);
    Some(roles).filter(|roles| !roles.is_empty()).ok_or_else(none)
}

/// The error for an `init` line, at `span`, that differs from the `first`.
pub(super) fn second_line(
    text: &str,
    first: &[WrittenRole],
    second: &[WrittenRole],
    span: Span,
) -> Diagnostic {
    let state = |role: &WrittenRole| role.state.span.of(text);
    let known: HashSet<&str> = first.iter().map(state).collect();
    let new = second.iter().filter(|role| !known.contains(state(role)));
    let both: Vec<_> = first.iter().chain(new).map(|role| role.span.of(text)).collect();
    let message = format!("there is already an `init` line, for `{}`", state(&first[0]));
    Diagnostic::error(span, message).hint(match both.len() > first.len() {
        true => {
            format!("if each node may start in either, write one line: `init {}`", both.join(", "))
        }
        false => "keep one of the two".into(),
    })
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
    let roles = protocol.roles();
    let names = roles.states().map(|role| protocol.state_name(role));
    roles.states().find(|&role| protocol.state_name(role) == name).ok_or_else(|| {
        let otherwise = || "a node can start only in a state of the `init` line".into();
        (format!("`{name}` is not a role"), did_you_mean(name, names).unwrap_or_else(otherwise))
    })
}
