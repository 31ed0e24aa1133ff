//! Moves as a decision diagram takes them: one neighbour at a time.
//!
//! A *label* is an effect with a guard. All moves of a node that share a label do the same to its
//! neighbours, so they are taken together. While the neighbours are read, one number says what the
//! step still *needs* of those to come. Its lowest bit asks for the partner of a handshake, and above
//! that it has one digit for each test that counts neighbours. The step is possible if it ends at 0.

use hashbrown::HashMap;

use crate::model::{Effect, Guard, Protocol, Quantifier, Reliability, State};

/// The label of an internal move without a guard, the only one that involves no neighbour.
pub(super) const LOCAL: u32 = 0;
const PARTNER: u32 = 1;

pub(super) struct Label {
    effect: Effect,
    guard: Guard,
    /// What a step needs before any neighbour is read.
    pub(super) needs: u32,
}

pub(super) struct Labels {
    pub(super) all: Vec<Label>,
    /// A label and a next state. Those of state q lie from `starts[q]` to `starts[q + 1]`.
    moves: Vec<(u32, State)>,
    starts: Vec<u32>,
}

impl Labels {
    /// `None` if what some guard needs does not fit a number.
    pub(super) fn new(protocol: &Protocol) -> Option<Self> {
        let broadcasts = protocol.messages().map(Effect::Broadcast);
        let plain = |effect| Label { effect, guard: Guard::default(), needs: 0 };
        let mut all: Vec<Label> =
            [Effect::Internal].into_iter().chain(broadcasts).map(plain).collect();
        let (mut moves, mut starts, mut numbers) = (Vec::new(), vec![0], HashMap::new());
        for state in protocol.states() {
            for with in protocol.moves(state) {
                let label = match with.effect {
                    Effect::Internal if with.guard.is_empty() => LOCAL,
                    Effect::Broadcast(message) if with.guard.is_empty() => 1 + message.0,
                    Effect::Internal | Effect::Broadcast(_) | Effect::Handshake(_) => {
                        *numbers.entry((with.effect, &with.guard)).or_insert(all.len() as u32)
                    }
                };
                if label as usize == all.len() {
                    all.push(Label::new(with.effect, &with.guard)?);
                }
                moves.push((label, with.to));
            }
            starts.push(moves.len() as u32);
        }
        Some(Self { all, moves, starts })
    }

    #[inline]
    pub(super) fn moves(&self, state: State) -> &[(u32, State)] {
        &self.moves[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }
}

impl Label {
    fn new(effect: Effect, guard: &Guard) -> Option<Self> {
        let mut needs = match effect {
            Effect::Handshake(_) => PARTNER,
            Effect::Internal | Effect::Broadcast(_) => 0,
        };
        let mut unit = 2 * PARTNER;
        for test in guard.tests() {
            match test.quantifier {
                Quantifier::No | Quantifier::All => {}
                Quantifier::AtLeast(least) => {
                    let next = unit.checked_mul(least as u32 + 1)?;
                    (needs, unit) = (needs + (next - unit), next);
                }
            }
        }
        Some(Self { effect, guard: guard.clone(), needs })
    }

    /// What is still needed once the guard has read a neighbour in `state`. `None` if it fails.
    #[inline]
    fn read_guard(&self, mut needs: u32, state: State) -> Option<u32> {
        let mut unit = 2 * PARTNER;
        for test in self.guard.tests() {
            match test.quantifier {
                Quantifier::No | Quantifier::All if test.is_broken_by(state) => return None,
                Quantifier::No | Quantifier::All => {}
                Quantifier::AtLeast(least) => {
                    let next = unit * (least as u32 + 1);
                    if needs % next >= unit && test.states.contains(&state) {
                        needs -= unit;
                    }
                    unit = next;
                }
            }
        }
        Some(needs)
    }

    /// The states that a neighbour in `state` can be in after the step, each with what is needed then.
    #[inline]
    pub(super) fn reactions<'p>(
        &self,
        protocol: &'p Protocol,
        needs: u32,
        state: State,
    ) -> impl Iterator<Item = (State, u32)> + use<'p> {
        let read = self.read_guard(needs, state);
        let (receptions, stays): (&[State], bool) = match self.effect {
            _ if read.is_none() => (&[], false),
            Effect::Broadcast(message) => {
                let receptions = protocol.receptions(state, message);
                (receptions, receptions.is_empty() || protocol.reliability() == Reliability::Lossy)
            }
            Effect::Handshake(message) if needs & PARTNER != 0 => {
                (protocol.receptions(state, message), true)
            }
            Effect::Internal | Effect::Handshake(_) => (&[], true),
        };
        let needs = read.unwrap_or(0);
        let received = receptions.iter().map(move |&to| (to, needs & !PARTNER));
        received.chain(stays.then_some((state, needs)))
    }
}
