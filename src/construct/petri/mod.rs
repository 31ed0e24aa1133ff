//! Petri nets as protocols.
//!
//! On a star, each leaf is one token for its whole life: it enters place `x` by saying `inc_x`, and
//! is spent by saying `dec_x`. The centre hears the initial marking, then any sequence of rules,
//! each as its decrements followed by its increments, then the decrements of a target. Any other
//! message sends it to `dead`, so it reaches `covered` just when the net covers a target.
//!
//! Without transfers the centre only listens, and the protocol has one phase. The paper's leaves go
//! back to the initial state, which takes them out of one phase. These stop. A transfer is a
//! broadcast of the centre, which is then the one node of the role `controller`. A zero test is a
//! guard on that broadcast: no neighbour may be a token of the place.

mod rounds;
mod script;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use rounds::{own_run, rounds};
pub(crate) use script::{Stage, TOKEN_PREFIX, token_state};
pub(crate) use witness::covering_run;

use crate::model::{
    Action, Guard, Net, Protocol, ProtocolBuilder, Quantifier, Role, Roles, State, Test,
};
use script::{Script, Word};

/// An upper bound on the transitions of the protocol of a net with so many places, whose initial
/// marking, rules and targets together move `tokens` tokens or empty as many places.
pub(crate) fn transition_count(places: usize, tokens: usize) -> usize {
    places.saturating_mul(3).saturating_add(tokens.saturating_mul(2)).saturating_add(5)
}

/// The protocol of `net`, and its target.
pub(crate) fn protocol(net: &Net) -> (Protocol, State) {
    let (script, mut builder) = (Script::new(net), ProtocolBuilder::default());
    let [init, ready, covered, spent, dead] =
        ["qin", "ready", "covered", "spent", "dead"].map(|name| builder.state(name));
    let mut roles = vec![Role { state: init, count: None }];
    if script.is_controlled {
        roles.push(Role { state: builder.state("controller"), count: Some(1) });
    } else {
        let start = builder.message(&Word::Start.message(net));
        builder.add(init, Action::Broadcast(start), spent);
    }
    let (mut tokens, mut messages) = (Vec::new(), Vec::new());
    for place in 0..net.places.len() {
        let token = builder.state(&token_state(net, place));
        let [inc, dec] =
            [Word::Inc, Word::Dec].map(|word| builder.message(&word(place).message(net)));
        builder.add(init, Action::Broadcast(inc), token);
        builder.add(token, Action::Broadcast(dec), spent);
        tokens.push(token);
        messages.push([inc, dec]);
    }
    for rule in &net.rules {
        for &(from, to) in rule.transfers.iter().filter(|it| !rule.zero_tests.contains(&it.0)) {
            let heard = Action::Receive(builder.message(&Word::Transfer(rule.number).message(net)));
            builder.add(tokens[from], heard, to.map_or(spent, |to| tokens[to]));
        }
    }

    let dies_otherwise = |builder: &mut ProtocolBuilder, state| {
        builder.add(state, Action::Default(Vec::new()), dead);
    };
    for stage in script.stages() {
        let path = script.path(stage);
        let (first, last) = (builder.state(path.from), builder.state(path.to));
        let mut state = first;
        for (index, &word) in path.words.iter().enumerate() {
            let action = match word {
                Word::Inc(place) => Action::Receive(messages[place][0]),
                Word::Dec(place) => Action::Receive(messages[place][1]),
                Word::Start => Action::Receive(builder.message(&word.message(net))),
                Word::Transfer(_) => Action::Broadcast(builder.message(&word.message(net))),
            };
            let next = builder.state(&path.state(index));
            let mut guard = Guard::default();
            if let (Stage::Rule(rule), Word::Transfer(_)) = (stage, word) {
                let states = Vec::from_iter(net.rules[rule].zero_tests.iter().map(|&p| tokens[p]));
                let test = Some(Test { quantifier: Quantifier::No, states });
                guard = Guard::new(Vec::from_iter(test.filter(|test| !test.states.is_empty())));
            }
            builder.add_guarded(state, action, guard, next);
            if next != last {
                dies_otherwise(&mut builder, next);
            }
            state = next;
        }
        if state != last {
            builder.add(state, Action::Internal, last);
        }
        if matches!(stage, Stage::Setup | Stage::Close) {
            dies_otherwise(&mut builder, first);
        }
    }
    dies_otherwise(&mut builder, ready);
    (builder.build(Roles::new(roles)), covered)
}
