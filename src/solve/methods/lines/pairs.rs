//! The pair fixpoint: a line's last node listens while the one before it talks.

use fixedbitset::FixedBitSet;
use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::{Effect, Message, Node, PlainMove, PlainProtocol, State, Step};

#[derive(Clone, Copy)]
enum Cause {
    /// A new listener was put next to the talker.
    Extended,
    Listener,
    Talker(Option<Message>),
}

#[derive(Clone, Copy)]
struct Pair {
    listener: State,
    talker: State,
    /// The pair before this one. A pair of roles has none.
    parent: Option<(usize, Cause)>,
}

/// The set H, with a way to reach each member.
pub(super) struct Ends {
    pub(super) states: Vec<State>,
    pairs: Vec<Pair>,
    /// By state: the first pair with that listener.
    first_pair: Vec<Option<usize>>,
}

/// A line and the steps that put its node 0 in a state of H.
pub(super) struct Chain {
    pub(super) starts: Vec<State>,
    pub(super) steps: Vec<Step>,
}

impl Ends {
    pub(super) fn new(protocol: &PlainProtocol, meter: &Meter) -> Result<Self, Stop> {
        let roles = protocol.roles().states();
        let mut memory = meter.lease();
        memory.set(roles.clone().count().saturating_pow(2).saturating_mul(128))?;
        let beside =
            |listener| roles.clone().map(move |talker| Pair { listener, talker, parent: None });
        let mut pairs: Vec<Pair> = roles.clone().flat_map(beside).collect();
        let mut seen: HashSet<_> = pairs.iter().map(|pair| (pair.listener, pair.talker)).collect();
        let (mut states, mut first_pair) = (Vec::new(), vec![None; protocol.state_count()]);
        let mut next = 0;
        while let Some(&Pair { listener, talker, .. }) = pairs.get(next) {
            let mut add = |listener: State, talker: State, cause: Cause| {
                if seen.insert((listener, talker)) {
                    memory.grow(128)?;
                    pairs.push(Pair { listener, talker, parent: Some((next, cause)) });
                }
                meter.tick(1)
            };
            if first_pair[listener.index()].is_none() {
                first_pair[listener.index()] = Some(next);
                states.push(listener);
                roles.clone().try_for_each(|role| add(role, listener, Cause::Extended))?;
            }
            for with in protocol.moves(listener).iter().filter(|with| with.message.is_none()) {
                add(with.to, talker, Cause::Listener)?;
            }
            for &PlainMove { message, to } in protocol.moves(talker) {
                let Some(heard) = message else {
                    add(listener, to, Cause::Talker(None))?;
                    continue;
                };
                for listener in protocol.after(listener, heard) {
                    add(listener, to, Cause::Talker(message))?;
                }
            }
            next += 1;
            meter.report("pairs", next);
            meter.tick(1 + protocol.moves(listener).len() / 8)?;
        }
        Ok(Self { states, pairs, first_pair })
    }

    /// By listener.
    pub(super) fn talkers(&self, protocol: &PlainProtocol) -> Vec<FixedBitSet> {
        let mut talkers = vec![FixedBitSet::new(); protocol.state_count()];
        for pair in &self.pairs {
            talkers[pair.listener.index()].grow_and_insert(pair.talker.index());
        }
        talkers
    }

    /// A role needs no helper.
    pub(super) fn chain(&self, end: State) -> Chain {
        let (mut listener, mut starts, mut steps) = (0, Vec::new(), Vec::new());
        let mut pair = self.pairs[self.first_pair[end.index()].expect("the state is in H")];
        while let Some((parent, cause)) = pair.parent {
            let (near, far) = (Node(listener), Node(listener + 1));
            match cause {
                Cause::Extended => {
                    starts.push(pair.listener);
                    listener += 1;
                }
                Cause::Listener => {
                    steps.push(Step {
                        node: near,
                        effect: Effect::Internal,
                        to: pair.listener,
                        received: Vec::new(),
                    });
                }
                Cause::Talker(message) => {
                    let received = vec![(near, pair.listener)];
                    steps.push(Step {
                        node: far,
                        effect: Effect::plain(message),
                        to: pair.talker,
                        received,
                    });
                }
            }
            pair = self.pairs[parent];
        }
        steps.reverse();
        starts.push(pair.listener);
        starts.extend((!steps.is_empty()).then_some(pair.talker));
        Chain { starts, steps }
    }
}
