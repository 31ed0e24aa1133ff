//! The pair fixpoint: a line's last node listens while the one before it talks.

use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::{Message, Move, Node, Protocol, State, Step};

#[derive(Clone, Copy)]
enum Origin {
    /// A new listener was put next to the talker.
    Extended,
    Listener,
    Talker(Option<Message>),
}

#[derive(Clone, Copy)]
struct Pair {
    listener: State,
    talker: State,
    /// The pair before this one. The first pair has none.
    parent: Option<(usize, Origin)>,
}

/// The set H, with a way to reach each member.
pub(super) struct Ends {
    pub(super) states: Vec<State>,
    /// Every message that a node in a state of H can go on to say without receiving.
    pub(super) messages: Vec<Message>,
    pairs: Vec<Pair>,
    /// By state: the first pair with that listener.
    first_pair: Vec<Option<usize>>,
}

/// A line and the steps that put its node 0 in a state of H.
pub(super) struct Chain {
    pub(super) nodes: usize,
    pub(super) steps: Vec<Step>,
}

impl Ends {
    pub(super) fn new(protocol: &Protocol, meter: &Meter) -> Result<Self, Stop> {
        let init = protocol.roles().usual();
        let mut pairs = vec![Pair { listener: init, talker: init, parent: None }];
        let mut seen = HashSet::<_>::from([(init, init)]);
        let (mut states, mut first_pair) = (Vec::new(), vec![None; protocol.state_count()]);
        let mut said = vec![false; protocol.message_count()];
        let mut memory = meter.lease();
        let mut next = 0;
        while let Some(&Pair { listener, talker, .. }) = pairs.get(next) {
            let mut add = |listener: State, talker: State, origin: Origin| {
                if seen.insert((listener, talker)) {
                    memory.grow(128)?;
                    pairs.push(Pair { listener, talker, parent: Some((next, origin)) });
                }
                meter.tick(1)
            };
            if first_pair[listener.index()].is_none() {
                first_pair[listener.index()] = Some(next);
                states.push(listener);
                add(init, listener, Origin::Extended)?;
            }
            for with in protocol.moves(listener).iter().filter(|with| with.message.is_none()) {
                add(with.to, talker, Origin::Listener)?;
            }
            for &Move { message, to } in protocol.moves(talker) {
                let Some(heard) = message else {
                    add(listener, to, Origin::Talker(None))?;
                    continue;
                };
                said[heard.index()] = true;
                for listener in protocol.after(listener, heard) {
                    add(listener, to, Origin::Talker(message))?;
                }
            }
            next += 1;
            meter.report("pairs", next);
            meter.tick(1 + protocol.moves(listener).len() / 8)?;
        }
        let messages = protocol.messages().filter(|message| said[message.index()]).collect();
        Ok(Self { states, messages, pairs, first_pair })
    }

    pub(super) fn chain(&self, end: State) -> Chain {
        let (mut listener, mut steps) = (0, Vec::new());
        let mut pair = self.pairs[self.first_pair[end.index()].expect("the state is in H")];
        while let Some((parent, origin)) = pair.parent {
            let (near, far) = (Node(listener), Node(listener + 1));
            match origin {
                Origin::Extended => listener += 1,
                Origin::Listener => {
                    steps.push(Step {
                        node: near,
                        message: None,
                        to: pair.listener,
                        received: Vec::new(),
                    });
                }
                Origin::Talker(message) => {
                    let received = vec![(near, pair.listener)];
                    steps.push(Step { node: far, message, to: pair.talker, received });
                }
            }
            pair = self.pairs[parent];
        }
        steps.reverse();
        Chain { nodes: listener as usize + 2, steps }
    }
}
