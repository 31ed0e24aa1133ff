//! What an accepted proof says of single states, of pairs of neighbours, and of transitions.

use super::names::{members, set_of};
use crate::budget::Meter;
use crate::check::{Argument, Claim, Flaw, Invariant, Proof, States};
use crate::model::{Action, Class, Message, Protocol, State};

pub(super) struct Facts {
    /// No node is ever in these states.
    pub(super) dead: States,
    /// The messages that a state outside `dead` can send.
    pub(super) said: States,
    /// For each state, those that a neighbour may be in, if the proof tells.
    pub(super) beside: Option<Vec<States>>,
    /// The forbidden patterns of two linked nodes.
    apart: Vec<[States; 2]>,
}

impl Argument {
    pub(super) fn invariant(&self) -> Option<&Invariant> {
        match self {
            Self::Invariant(invariant) => Some(invariant),
            Self::SilentStates(rule) => Some(&rule.invariant),
            Self::LineEnds(rule) => Some(&rule.invariant),
            _ => None,
        }
    }
}

/// The arguments of a proof that are about the protocol's own states, with those that they hold.
pub(super) fn unwrapped<'a>(proof: &'a Proof) -> Vec<&'a Argument> {
    let parts = |argument: &'a Argument| match argument {
        Argument::Relaxed(relaxed) => unwrapped(&relaxed.proof),
        Argument::Recurrence(rule) => {
            rule.invariant.as_deref().into_iter().chain([argument]).collect()
        }
        _ => vec![argument],
    };
    proof.arguments.iter().flat_map(parts).collect()
}

fn said(protocol: &Protocol, states: impl Iterator<Item = State>) -> States {
    let moves = states.flat_map(|state| protocol.moves(state));
    moves.filter_map(|with| with.effect.message()).map(Message::index).collect()
}

/// For each of `count` states, those that it is paired with, in either order.
pub(super) fn symmetric(count: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<States> {
    let mut near = vec![States::with_capacity(count); count];
    for (p, q) in pairs {
        near[p].insert(q);
        near[q].insert(p);
    }
    near
}

pub(super) fn pairs(rows: &[States]) -> impl Iterator<Item = (usize, usize)> {
    rows.iter().enumerate().flat_map(|(p, row)| row.ones().map(move |q| (p, q)))
}

impl Facts {
    pub(super) fn new(claim: &Claim, proof: &Proof, meter: &Meter) -> Result<Self, Flaw> {
        let (protocol, count) = (claim.protocol, claim.protocol.state_count());
        let (mut live, mut beside): (States, _) = ((0..count).collect(), None);
        let mut apart = Vec::new();
        for argument in unwrapped(proof) {
            meter.tick(count)?;
            if let Argument::Invariant(Invariant { on, states, neighbours, patterns, .. }) =
                argument
            {
                live.intersect_with(states);
                for pattern in patterns.iter().filter(|p| p.nodes.len() == 1 && *on != Class::Stars)
                {
                    live.difference_with(&pattern.nodes[0]);
                }
                for pattern in patterns
                    .iter()
                    .filter(|p| *on == Class::Cliques || *on != Class::Stars && !p.edges.is_empty())
                {
                    apart.extend(<[States; 2]>::try_from(pattern.nodes.clone()));
                }
                beside = neighbours.as_ref().map(|rows| symmetric(count, pairs(rows))).or(beside);
            } else if let Argument::Unfolded(unfolded) = argument {
                for invariant in unfolded.proof.arguments.iter().filter_map(Argument::invariant) {
                    live.intersect_with(&set_of(
                        invariant.states.ones().map(|copy| unfolded.copies[copy].0),
                    ));
                }
            } else if let Some(links) = argument.possible_links(claim, meter)? {
                live.intersect_with(&set_of(links.iter().map(|link| link.0)));
                let pairs =
                    links.iter().filter_map(|&(own, near)| Some((own.index(), near?.index())));
                beside = beside.or_else(|| Some(symmetric(count, pairs)));
            }
        }
        for path in claim.target.goals.iter().filter_map(|goal| goal.sole_path()) {
            if let [choice] = path {
                choice.iter().for_each(|state| live.remove(state.index()));
            }
        }
        // Whatever can always move into a dead state is dead.
        let mut into = vec![Vec::new(); count];
        for from in protocol.states() {
            let moves = protocol.moves(from).iter().filter(|with| with.is_always_enabled());
            moves.for_each(|with| into[with.to.index()].push(from.index()));
        }
        let mut stack: Vec<usize> = live.zeroes().collect();
        while let Some(state) = stack.pop() {
            live.remove(state);
            stack.append(&mut into[state]);
        }
        beside.iter_mut().flatten().for_each(|near: &mut States| near.intersect_with(&live));
        let mut facts = Self { said: said(protocol, members(&live)), dead: live, beside, apart };
        facts.dead.toggle_range(..);
        facts.add_unreached(protocol);
        Ok(facts)
    }

    /// A state is dead, too, if only transitions that never fire lead to it.
    fn add_unreached(&mut self, protocol: &Protocol) {
        let (mut reached, unused) = (
            States::with_capacity(protocol.state_count()),
            States::from_iter(self.unused(protocol)),
        );
        let mut stack: Vec<State> = protocol.roles().states().collect();
        while let Some(state) = stack.pop() {
            if !reached.put(state.index()) {
                stack.extend(
                    protocol
                        .leaving(state)
                        .filter(|entry| !unused.contains(entry.0))
                        .map(|entry| entry.1.to),
                );
            }
        }
        self.dead.extend(reached.zeroes());
    }

    /// The transitions that never fire, by their indices.
    pub(super) fn unused(&self, protocol: &Protocol) -> Vec<usize> {
        let heard: Vec<States> =
            self.beside.iter().flatten().map(|near| said(protocol, members(near))).collect();
        let never_fires = |&at: &usize| {
            let transition = &protocol.transitions()[at];
            let heard = heard.get(transition.from.index()).unwrap_or(&self.said);
            self.dead.contains(transition.from.index())
                || self.dead.contains(transition.to.index())
                || matches!(transition.action, Action::Receive(message) if !heard.contains(message.index()))
        };
        (0..protocol.transitions().len()).filter(never_fires).collect()
    }

    /// Whether a node in `own` may have a neighbour in `near`, for all that the proof says.
    pub(super) fn may_adjoin(&self, own: State, near: State) -> bool {
        !self.dead.contains(own.index())
            && !self.dead.contains(near.index())
            && !self.apart.iter().any(|[first, second]| {
                [(own, near), (near, own)]
                    .iter()
                    .any(|(p, q)| first.contains(p.index()) && second.contains(q.index()))
            })
            && self.beside.as_ref().is_none_or(|beside| beside[own.index()].contains(near.index()))
    }
}
