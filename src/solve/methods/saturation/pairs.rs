//! The fixpoint over pairs of neighbours.
//!
//! A pair is the states at the two ends of a link, and each is a *partner* of the other. A pair changes
//! when one end moves, or hears a third node. The third node may be in any state that is a partner of
//! the hearer's, unless the three together would need more nodes of a counted role than there are.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{Class, Message, PlainMove, PlainProtocol, State};
use crate::solve::methods::origins::{Origins, RoleSet};

/// A pair has two ends. On stars end 0 is the centre; elsewhere the ends are alike.
pub(in crate::solve::methods) type End = usize;

/// `[end][p]`: the states that the other end can be in while `end` is in `p`.
pub(in crate::solve::methods) type Partners = [Vec<FixedBitSet>; 2];

pub(super) struct Pairs<'a> {
    protocol: &'a PlainProtocol,
    origins: Option<&'a Origins>,
    class: Class,
    /// One table serves both ends where they are alike.
    partners: Vec<Vec<FixedBitSet>>,
    /// By end and state: what some neighbour can say to it.
    heard: Vec<Vec<FixedBitSet>>,
    /// With counted roles: for each entry of `heard`, the roles that its senders can have started in.
    speakers: HashMap<(End, State, Message), RoleSet>,
    /// By end and state: the states that such messages lead to.
    after_hearing: Vec<Vec<FixedBitSet>>,
    /// By end and state: the partners that have yet to be followed. `due` lists those that have any.
    fresh: Vec<Vec<FixedBitSet>>,
    due: VecDeque<(End, State)>,
}

impl<'a> Pairs<'a> {
    pub(super) fn saturate(
        protocol: &'a PlainProtocol,
        origins: Option<&'a Origins>,
        class: Class,
        meter: &Meter,
    ) -> Result<Partners, Stop> {
        let (count, ends) = (protocol.state_count(), 1 + usize::from(class == Class::Stars));
        let table = |width| vec![vec![FixedBitSet::with_capacity(width); count]; ends];
        let (partners, heard) = (table(count), table(protocol.message_count()));
        let (after_hearing, fresh, speakers, due) =
            (table(count), table(count), HashMap::new(), VecDeque::new());
        let mut pairs = Pairs {
            protocol,
            origins,
            class,
            partners,
            heard,
            speakers,
            after_hearing,
            fresh,
            due,
        };
        for first in protocol.roles().all() {
            for second in protocol.roles().all() {
                meter.tick(1)?;
                if first != second || first.count != Some(1) {
                    pairs.add(0, first.state, second.state);
                }
            }
        }
        while let Some((end, here)) = pairs.due.pop_front() {
            let fresh = std::mem::replace(
                &mut pairs.fresh[end][here.index()],
                FixedBitSet::with_capacity(count),
            );
            pairs.follow(end, here, &fresh, meter)?;
        }
        let last = pairs.partners.pop().unwrap_or_default();
        Ok([pairs.partners.pop().unwrap_or_else(|| last.clone()), last])
    }

    fn other(&self, end: End) -> End {
        self.partners.len() - 1 - end
    }

    fn add(&mut self, end: End, here: State, there: State) {
        if self.partners[end][here.index()].contains(there.index()) {
            return;
        }
        for (end, here, there) in [(end, here, there), (self.other(end), there, here)] {
            self.partners[end][here.index()].insert(there.index());
            let fresh = &mut self.fresh[end][here.index()];
            self.due.extend(fresh.is_clear().then_some((end, here)));
            fresh.insert(there.index());
        }
    }

    fn add_all(
        &mut self,
        end: End,
        here: State,
        partners: &FixedBitSet,
        meter: &Meter,
    ) -> Result<(), Stop> {
        if partners.is_subset(&self.partners[end][here.index()]) {
            return meter.tick(1 + partners.len() / 2048);
        }
        let new: Vec<usize> = partners.difference(&self.partners[end][here.index()]).collect();
        new.iter().for_each(|&there| self.add(end, here, State::new(there)));
        meter.tick(1 + partners.len() / 512 + new.len())
    }

    /// Whether what a third node does to one end is the same whatever the other end's state. Whole
    /// rows of partners then follow it at once.
    fn is_uniform(&self) -> bool {
        self.origins.is_none() && self.class != Class::Cliques
    }

    /// Adds what follows when `end`, in `here` and beside any of `partners`, moves or hears a third node.
    fn follow(
        &mut self,
        end: End,
        here: State,
        partners: &FixedBitSet,
        meter: &Meter,
    ) -> Result<(), Stop> {
        let (protocol, other) = (self.protocol, self.other(end));
        let has_other_neighbours = self.class != Class::Stars || end == 1;
        for &PlainMove { message, to } in protocol.moves(here) {
            let Some(message) = message else {
                self.add_all(end, to, partners, meter)?;
                continue;
            };
            for there in partners.ones().map(State::new) {
                meter.tick(1)?;
                protocol.after(there, message).for_each(|there| self.add(end, to, there));
                if has_other_neighbours && self.is_news((other, there, message), here) {
                    self.spread(other, there, message, meter)?;
                }
            }
        }
        if self.is_uniform() {
            for to in self.after_hearing[end][here.index()].clone().ones() {
                self.add_all(end, State::new(to), partners, meter)?;
            }
            return Ok(());
        }
        for message in self.heard[end][here.index()].clone().ones().map(Message::new) {
            meter.tick(1 + partners.count_ones(..))?;
            partners.ones().for_each(|there| self.overhear(end, here, State::new(there), message));
        }
        Ok(())
    }

    /// A third node turns out to be able to say `message` to `end` in `here`, whatever its partner.
    fn spread(
        &mut self,
        end: End,
        here: State,
        message: Message,
        meter: &Meter,
    ) -> Result<(), Stop> {
        let partners = |this: &Self| this.partners[end][here.index()].clone();
        if !self.is_uniform() {
            let partners = partners(self);
            partners.ones().for_each(|there| self.overhear(end, here, State::new(there), message));
            return meter.tick(partners.count_ones(..));
        }
        for to in self.protocol.after(here, message) {
            if !self.after_hearing[end][here.index()].put(to.index()) {
                self.add_all(end, to, &partners(self), meter)?;
            }
        }
        Ok(())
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
