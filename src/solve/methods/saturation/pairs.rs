//! The fixpoint over pairs of neighbours.
//!
//! A pair changes by a move of either end, or by what a third node says. Whatever some partner of a
//! state can say, a third node may say to it, unless the three would need too many counted roles.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{Class, Message, Move, Protocol, State};
use crate::solve::methods::origins::{Origin, Origins};

/// A pair has two ends. On stars end 0 is the centre; elsewhere the ends are alike.
pub(in crate::solve::methods) type End = usize;

/// `[end][p]`: the states that the other end can be in while `end` is in `p`.
pub(in crate::solve::methods) type Partners = [Vec<FixedBitSet>; 2];

pub(super) struct Pairs<'a> {
    protocol: &'a Protocol,
    origins: Option<&'a Origins>,
    class: Class,
    /// One table serves both ends where they are alike.
    partners: Vec<Vec<FixedBitSet>>,
    /// By end and state: what some neighbour can say to it.
    heard: Vec<Vec<FixedBitSet>>,
    /// With counted roles, where those who say so come from.
    speakers: HashMap<(End, State, Message), Origin>,
    fresh: Vec<[State; 2]>,
}

impl<'a> Pairs<'a> {
    pub(super) fn saturate(
        protocol: &'a Protocol,
        origins: Option<&'a Origins>,
        class: Class,
        meter: &Meter,
    ) -> Result<Partners, Stop> {
        let (count, ends) = (protocol.state_count(), 1 + usize::from(class == Class::Stars));
        let table = |width| vec![vec![FixedBitSet::with_capacity(width); count]; ends];
        let (partners, heard) = (table(count), table(protocol.message_count()));
        let (speakers, fresh) = (HashMap::new(), Vec::new());
        let mut pairs = Pairs { protocol, origins, class, partners, heard, speakers, fresh };
        for first in protocol.roles().all() {
            for second in protocol.roles().all() {
                meter.tick(1)?;
                if first != second || first.count != Some(1) {
                    pairs.add(0, first.state, second.state);
                }
            }
        }
        while let Some(pair) = pairs.fresh.pop() {
            for end in [0, 1] {
                pairs.follow(end % ends, pair[end], pair[1 - end], meter)?;
            }
        }
        let last = pairs.partners.pop().unwrap_or_default();
        Ok([pairs.partners.pop().unwrap_or_else(|| last.clone()), last])
    }

    fn other(&self, end: End) -> End {
        self.partners.len() - 1 - end
    }

    fn add(&mut self, end: End, here: State, there: State) {
        if !self.partners[end][here.index()].put(there.index()) {
            let other = self.other(end);
            self.partners[other][there.index()].insert(here.index());
            self.fresh.push(if end == 0 { [here, there] } else { [there, here] });
        }
    }

    /// Adds what follows when `end`, in `here`, moves or hears a third node.
    fn follow(&mut self, end: End, here: State, there: State, meter: &Meter) -> Result<(), Stop> {
        let (protocol, other) = (self.protocol, self.other(end));
        for &Move { message, to } in protocol.moves(here) {
            meter.tick(1)?;
            let Some(message) = message else {
                self.add(end, to, there);
                continue;
            };
            for there in protocol.after(there, message) {
                self.add(end, to, there);
            }
            let has_other_neighbours = self.class != Class::Stars || end == 1;
            if has_other_neighbours && self.is_news((other, there, message), here) {
                for partner in self.partners[other][there.index()].clone().ones() {
                    meter.tick(1)?;
                    self.overhear(other, there, State::new(partner), message);
                }
            }
        }
        for message in self.heard[end][here.index()].clone().ones() {
            meter.tick(1)?;
            self.overhear(end, here, there, Message::new(message));
        }
        meter.tick(2)
    }

    /// Notes that a node in `speaker` can say a message to a neighbour. False if nothing is new.
    fn is_news(&mut self, said: (End, State, Message), speaker: State) -> bool {
        let first = !self.heard[said.0][said.1.index()].put(said.2.index());
        let Some(origins) = self.origins else { return first };
        let known = self.speakers.entry(said).or_default();
        let wider = known.or(origins.of([speaker]));
        std::mem::replace(known, wider) != wider
    }

    /// A third node says `message` to `end`. On a clique the other end hears it too. Elsewhere a
    /// triangle needs no rule, since the two ends may as well hear it one after the other.
    fn overhear(&mut self, end: End, here: State, there: State, message: Message) {
        if let Some(origins) = self.origins {
            let speaker = self.speakers[&(end, here, message)];
            if !origins.allow([origins.of([here]), origins.of([there]), speaker]) {
                return;
            }
        }
        let protocol = self.protocol;
        for here in protocol.after(here, message) {
            if self.class != Class::Cliques {
                self.add(end, here, there);
            } else if self.heard[end][there.index()].contains(message.index()) {
                protocol.after(there, message).for_each(|there| self.add(end, here, there));
            }
        }
    }
}
