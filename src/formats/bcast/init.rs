//! From the `init` line as it is written to the roles of the protocol.

use hashbrown::HashSet;

use super::automaton::{Automaton, too_many};
use super::parameters::{Bindings, Check, NO_VALUES, Parameters, Use};
use super::roles::WrittenRole;
use super::spelling::spell;
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Role, Roles, State};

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
