//! Petri nets as one-phase protocols.
//!
//! On a star, each leaf is one token for its whole life: it enters place `x` by saying `inc_x`, and
//! is spent by saying `dec_x`. The centre only listens. It hears the initial marking, then any
//! sequence of rules, each as its decrements followed by its increments, then the decrements of a
//! target. Any other word kills it, so it reaches `covered` just when the net covers a target.
//!
//! The paper's leaves go back to the initial state, which takes them out of one phase. These stop.

#[cfg(test)]
mod tests;

use std::iter::repeat_n;

use crate::model::{Action, Message, Protocol, ProtocolBuilder, State};

/// Numbers of tokens, as (place, count).
pub(crate) type Tokens = Vec<(usize, u32)>;

/// A Petri net with its coverability question.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Net {
    pub(crate) places: Vec<String>,
    pub(crate) rules: Vec<Rule>,
    /// For each place, its tokens at the start, or `None` for any number.
    pub(crate) initial: Vec<Option<u32>>,
    /// Covering one of them is enough.
    pub(crate) targets: Vec<Tokens>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Rule {
    pub(crate) take: Tokens,
    pub(crate) give: Tokens,
}

/// Comes before a place's name in that of its state. No other state's name starts so, and no
/// message's name adds more.
pub(crate) const TOKEN_PREFIX: &str = "token_";

/// An upper bound on the transitions of the protocol of a net with so many places, whose initial
/// marking, rules and targets together move `tokens` tokens.
pub(crate) fn transition_count(places: usize, tokens: usize) -> usize {
    places.saturating_mul(3).saturating_add(tokens.saturating_mul(2)).saturating_add(5)
}

/// The protocol of `net`, and its target.
pub(crate) fn protocol(net: &Net) -> (Protocol, State) {
    let mut builder = ProtocolBuilder::default();
    let [init, ready, covered, spent, dead] =
        ["qin", "ready", "covered", "spent", "dead"].map(|name| builder.state(name));
    let start = builder.message("start");
    builder.add(init, Action::Broadcast(start), spent);
    let (mut increments, mut decrements) = (Vec::new(), Vec::new());
    for place in &net.places {
        let token = builder.state(&format!("{TOKEN_PREFIX}{place}"));
        let [inc, dec] = ["inc", "dec"].map(|verb| builder.message(&format!("{verb}_{place}")));
        builder.add(init, Action::Broadcast(inc), token);
        builder.add(token, Action::Broadcast(dec), spent);
        increments.push(inc);
        decrements.push(dec);
    }

    let mut centre = Centre { builder, dead };
    let marking = net.initial.iter().enumerate();
    let counted: Tokens = marking.clone().filter_map(|(x, &count)| Some((x, count?))).collect();
    centre.chain(
        init,
        "setup",
        &mut [start].into_iter().chain(words(&counted, &increments)),
        ready,
    );
    centre.dies_otherwise(init);
    for (place, _) in marking.filter(|(_, count)| count.is_none()) {
        centre.builder.add(ready, Action::Receive(increments[place]), ready);
    }
    for (number, rule) in (1..).zip(&net.rules) {
        let mut heard = words(&rule.take, &decrements).chain(words(&rule.give, &increments));
        centre.chain(ready, &format!("rule{number}"), &mut heard, ready);
    }
    for (number, target) in (1..).zip(&net.targets) {
        centre.chain(ready, &format!("goal{number}"), &mut words(target, &decrements), covered);
    }
    centre.dies_otherwise(ready);
    (centre.builder.build(init), covered)
}

/// One message for each of `tokens`, out of those for each place.
fn words(tokens: &Tokens, messages: &[Message]) -> impl Iterator<Item = Message> {
    tokens.iter().flat_map(|&(place, count)| repeat_n(messages[place], count as usize))
}

struct Centre {
    builder: ProtocolBuilder,
    dead: State,
}

impl Centre {
    /// A path that hears exactly `words`, through the new states `name_1`, `name_2`, …
    fn chain(
        &mut self,
        from: State,
        name: &str,
        words: &mut dyn Iterator<Item = Message>,
        to: State,
    ) {
        let Some(mut word) = words.next() else {
            if from != to {
                self.builder.add(from, Action::Internal, to);
            }
            return;
        };
        let mut state = from;
        for (heard, following) in (1..).zip(words) {
            let next = self.builder.state(&format!("{name}_{heard}"));
            self.builder.add(state, Action::Receive(word), next);
            self.dies_otherwise(next);
            (state, word) = (next, following);
        }
        self.builder.add(state, Action::Receive(word), to);
    }

    fn dies_otherwise(&mut self, state: State) {
        self.builder.add(state, Action::Default(Vec::new()), self.dead);
    }
}
