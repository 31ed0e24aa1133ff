//! Warnings: likely slips in a protocol that has no errors.

use hashbrown::HashMap;

use crate::formats::text::did_you_mean;
use crate::formats::{Diagnostic, Source, Span, limits};
use crate::model::{Action, Guard, Protocol, Quantifier, Test};

pub(super) fn find(source: &Source) -> Vec<Diagnostic> {
    let Source { protocol, spans, .. } = source;
    let mut found = Vec::new();
    unmatched_messages(source, &mut found);
    unreachable_states(protocol, &spans.states, &mut found);
    let states = &mut protocol.states().map(|state| protocol.state_name(state));
    differing_in_case("states", states, &spans.states, &mut found);
    let messages = &mut protocol.messages().map(|message| protocol.message_name(message));
    differing_in_case("messages", messages, &spans.messages, &mut found);
    let nodes = source.network.iter().flat_map(|network| &network.names);
    differing_in_case("nodes", &mut nodes.map(String::as_str), &spans.nodes, &mut found);
    found
}

/// A warning if `guard` needs a neighbour in a state that its other tests rule out.
pub(super) fn contradiction(guard: &Guard, span: Span) -> Option<Diagnostic> {
    const LARGEST: usize = 1_000;
    let tests = guard.tests();
    let is_hopeless = |test: &Test| {
        matches!(test.quantifier, Quantifier::AtLeast(_))
            && test.states.iter().all(|&state| tests.iter().any(|it| it.is_broken_by(state)))
    };
    let small = tests.iter().map(|test| test.states.len()).sum::<usize>() <= LARGEST;
    (small && tests.iter().any(is_hopeless)).then(|| {
        Diagnostic::warning(span, "this guard never holds")
            .hint("one test needs a neighbour in a state that another test rules out")
    })
}

fn unmatched_messages(source: &Source, found: &mut Vec<Diagnostic>) {
    let (protocol, spans) = (&source.protocol, &source.spans.messages);
    let count = protocol.message_count();
    let mut named = vec![false; count];
    let (mut broadcast, mut offered) = (vec![false; count], vec![false; count]);
    let (mut defaults, mut excepted) = (0, vec![0; count]);
    for transition in protocol.transitions() {
        match &transition.action {
            Action::Internal => {}
            Action::Broadcast(message) => broadcast[message.index()] = true,
            Action::Handshake(message) => offered[message.index()] = true,
            Action::Receive(message) => named[message.index()] = true,
            Action::Default(except) => {
                defaults += 1;
                except.iter().for_each(|message| excepted[message.index()] += 1);
            }
        }
    }
    let sent: Vec<_> = (0..count).map(|m| broadcast[m] || offered[m]).collect();
    let has_handshakes = offered.contains(&true);
    let heard: Vec<_> = (0..count).map(|m| named[m] || excepted[m] < defaults).collect();
    let excused = source.parameters.excused(&heard);
    let unmatched = protocol
        .messages()
        .filter(|m| !(sent[m.index()] && heard[m.index()] || excused[m.index()]));
    for (rank, message) in unmatched.take(limits::DIAGNOSTICS + 1).enumerate() {
        let (name, is_sent) = (protocol.message_name(message), sent[message.index()]);
        let (problem, otherwise) = match (is_sent, named[message.index()]) {
            (true, _) if offered[message.index()] => {
                ("is sent in a handshake but never received", "so that handshake can never happen")
            }
            (false, true) if has_handshakes => {
                ("is received but never sent", "so that reception never happens")
            }
            (true, _) => ("is broadcast but never received", "so it acts like `tau`"),
            (_, true) => ("is received but never broadcast", "so that reception never happens"),
            _ if has_handshakes => ("is never sent", "so the exception has no effect"),
            _ => ("is never broadcast", "so the exception has no effect"),
        };
        // A slip leaves two halves, so the other half is unmatched too.
        let halves = protocol.messages().filter(|m| match is_sent {
            true => !sent[m.index()],
            false => sent[m.index()] && !named[m.index()],
        });
        let halves = halves.map(|m| protocol.message_name(m));
        let near = (rank < limits::GUESSES).then(|| did_you_mean(name, halves)).flatten();
        found.push(
            Diagnostic::warning(spans[message.index()], format!("the message `{name}` {problem}"))
                .hint(near.unwrap_or_else(|| otherwise.into())),
        );
    }
}

fn unreachable_states(protocol: &Protocol, spans: &[Span], found: &mut Vec<Diagnostic>) {
    let roles = protocol.roles();
    let mut reached = vec![false; protocol.state_count()];
    let mut stack: Vec<_> = roles.states().collect();
    stack.iter().for_each(|role| reached[role.index()] = true);
    while let Some(state) = stack.pop() {
        let next = protocol.leaving(state).map(|(_, transition)| transition.to);
        stack.extend(next.filter(|to| !std::mem::replace(&mut reached[to.index()], true)));
    }
    let lost = protocol.states().filter(|state| !reached[state.index()]);
    let alone = roles.all().len() == 1;
    // A role that never moves has a purpose if the guards of others look for it.
    let mut is_tested = vec![false; protocol.state_count()];
    let tests = protocol.transitions().iter().flat_map(|it| it.guard.tests());
    tests.flat_map(|test| &test.states).for_each(|state| is_tested[state.index()] = !alone);
    let idle = (roles.states())
        .filter(|&role| protocol.leaving(role).next().is_none() && !is_tested[role.index()]);
    for role in idle.filter(|_| !protocol.transitions().is_empty()).take(limits::GUESSES) {
        let start = protocol.state_name(role);
        let near = did_you_mean(start, lost.clone().map(|state| protocol.state_name(state)));
        let message = format!("no transition leaves the initial state `{start}`");
        let otherwise =
            if alone { "so every other state is unreachable" } else { "so its nodes do nothing" };
        let hint = near.unwrap_or_else(|| otherwise.into());
        found.push(Diagnostic::warning(spans[role.index()], message).hint(hint));
        if alone {
            return;
        }
    }
    let start = match roles.all() {
        [only] => format!("`{}`", protocol.state_name(only.state)),
        _ => "an initial state".into(),
    };
    found.extend(lost.take(limits::DIAGNOSTICS + 1).map(|state| {
        let message = format!("the state `{}` is unreachable", protocol.state_name(state));
        Diagnostic::warning(spans[state.index()], message)
            .hint(format!("no path of transitions leads to it from {start}"))
    }));
}

fn differing_in_case(
    what: &str,
    names: &mut dyn Iterator<Item = &str>,
    spans: &[Span],
    found: &mut Vec<Diagnostic>,
) {
    let mut seen = HashMap::new();
    let twins = names.zip(spans).filter_map(|(name, &span)| {
        let other = seen.insert(name.to_lowercase(), name)?;
        let message = format!("`{name}` and `{other}` differ only in case");
        Some(Diagnostic::warning(span, message).hint(format!("they are two different {what}")))
    });
    found.extend(twins.take(limits::DIAGNOSTICS + 1));
}
