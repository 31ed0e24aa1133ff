//! Why two states are never neighbours: the step that would bring them together, and what prevents it.
//!
//! The search goes back from the pair, one transition of one node at a time, until it comes to a pair that
//! is possible. The step from there is the one that fails.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::facts::Facts;
use super::names::Namer;
use super::{Cause, Picture};
use crate::model::{Action, Message, Protocol, Quantifier, State, Test, Transition};

/// How many impossible pairs are looked at for one cause.
const MOST_PAIRS: usize = 64;

/// The state of the node that takes the step, and that of its neighbour.
pub(super) type Pair = (State, State);

pub(super) struct Found {
    /// The impossible pairs, from the one asked about back to the one that the step would enter.
    pub(super) chain: Vec<Pair>,
    pub(super) cause: Cause,
}

pub(super) struct Causes<'a> {
    protocol: &'a Protocol,
    facts: &'a Facts,
    on_cliques: bool,
    /// For each state, the transitions into it from other states that a node can be in.
    into: Vec<Vec<&'a Transition>>,
}

impl<'a> Causes<'a> {
    pub(super) fn new(protocol: &'a Protocol, facts: &'a Facts, on_cliques: bool) -> Self {
        let mut into = vec![Vec::new(); protocol.state_count()];
        for from in protocol.states().filter(|state| !facts.dead.contains(state.index())) {
            let leaving = protocol.leaving(from).map(|entry| entry.1).filter(|it| it.to != from);
            leaving.for_each(|transition| into[transition.to.index()].push(transition));
        }
        Self { protocol, facts, on_cliques, into }
    }

    pub(super) fn facts(&self) -> &'a Facts {
        self.facts
    }

    /// `pair` must be impossible. There may be further ways into it than the one that this tells.
    pub(super) fn of(&self, pair: Pair) -> Option<Found> {
        let unordered = |(p, q): Pair| (p.min(q), p.max(q));
        let (mut queue, mut later) = (
            VecDeque::from([pair]),
            HashMap::<Pair, Option<Pair>>::from([(unordered(pair), None)]),
        );
        while let Some((p, q)) = queue.pop_front() {
            for (own, near) in [(p, q), (q, p)] {
                for transition in &self.into[own.index()] {
                    let before = (transition.from, near);
                    if !self.facts.may_adjoin(transition.from, near) {
                        if later.len() < MOST_PAIRS
                            && later.try_insert(unordered(before), Some((p, q))).is_ok()
                        {
                            queue.push_back(before);
                        }
                    } else if let Some(cause) = self.failure(transition, near) {
                        let mut chain =
                            Vec::from_iter(std::iter::successors(Some((p, q)), |&pair| {
                                later[&unordered(pair)]
                            }));
                        chain.reverse();
                        return Some(Found { chain, cause });
                    }
                }
            }
        }
        None
    }

    /// Why `transition` never leaves a neighbour in `near` where it is, if a single fact says so.
    fn failure(&self, transition: &Transition, near: State) -> Option<Cause> {
        let Transition { from, ref action, ref guard, to } = *transition;
        let (protocol, namer) = (self.protocol, Namer::new(self.protocol));
        let [source, end, other] = [from, to, near].map(|state| namer.name(state));
        let lead = match self.into[to.index()].len() {
            1 => format!("To enter `{end}` a node"),
            _ => format!("To go from `{source}` to `{end}` a node"),
        };
        let neighbours = || protocol.states().filter(|&q| self.facts.may_adjoin(from, q));
        let written = |test: &Test| {
            crate::model::Guard::new(vec![test.clone()])
                .text(|states| namer.names(&super::names::set_of(states.iter().copied())))
        };
        let is_unmet = |test: &&Test| {
            matches!(test.quantifier, Quantifier::AtLeast(_))
                && !neighbours().any(|q| test.states.contains(&q))
        };
        let driven_off = |message: Message| {
            let ends: Vec<State> = protocol.semantics().after_broadcast(near, message).collect();
            (!ends.contains(&near)).then_some(ends)
        };
        let (clause, after) = if let Some(test) =
            guard.tests().iter().find(|test| test.is_broken_by(near))
        {
            (format!("needs `{}`, and a neighbour in `{other}` breaks that", written(test)), None)
        } else if let Some(test) = guard.tests().iter().find(is_unmet) {
            (format!("needs `{}`, and it never has such a neighbour", written(test)), None)
        } else {
            match *action {
                Action::Broadcast(message) => {
                    let (ends, said) = (driven_off(message)?, protocol.message_name(message));
                    let whither = namer.any_of(ends.iter().copied());
                    (
                        format!(
                            "says `{said}`, and that sends each neighbour in `{other}` to {whither}"
                        ),
                        Some(ends),
                    )
                }
                Action::Receive(message) => {
                    let sends = |q: State| {
                        protocol
                            .moves(q)
                            .iter()
                            .filter(move |with| with.effect.message() == Some(message))
                    };
                    let (senders, said): (Vec<State>, _) = (
                        neighbours().filter(|&q| sends(q).next().is_some()).collect(),
                        protocol.message_name(message),
                    );
                    let is_broadcast = senders
                        .iter()
                        .flat_map(|&q| sends(q))
                        .all(|with| Action::from(with.effect) == Action::Broadcast(message));
                    if senders.is_empty() {
                        (
                            format!(
                                "must hear `{said}`, and none of its neighbours can ever say that"
                            ),
                            None,
                        )
                    } else {
                        let ends = driven_off(message).filter(|_| {
                            self.on_cliques && is_broadcast && !senders.contains(&near)
                        })?;
                        let whither = namer.any_of(ends.iter().copied());
                        (
                            format!(
                                "must hear `{said}`, and on a clique that also sends each node in `{other}` to {whither}"
                            ),
                            Some(ends),
                        )
                    }
                }
                Action::Internal | Action::Handshake(_) | Action::Default(_) => return None,
            }
        };
        let picture = |own: &str, beside: Vec<String>| Picture {
            nodes: vec![vec![own.into()], beside],
            edges: vec![(0, 1)],
        };
        Some(Cause {
            sentence: format!("{lead} {clause}."),
            before: picture(&source, vec![other]),
            sender: 0,
            action: super::names::label(protocol, transition),
            after: after.map(|ends| picture(&end, namer.names(&super::names::set_of(ends)))),
        })
    }
}

impl Found {
    /// The cause, after the pair that would have to come first if that is another one.
    pub(super) fn told(&self, namer: Namer) -> String {
        match self.chain[..] {
            [_, .., (p, q)] => {
                let [p, q] = [p, q].map(|state| namer.name(state));
                format!(
                    "One way there would pass through `{p}` beside `{q}`, which never occurs either. {}",
                    self.cause.sentence
                )
            }
            _ => self.cause.sentence.clone(),
        }
    }
}
