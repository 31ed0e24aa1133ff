//! Sets of possible states, each stored once, and the sets that come before them.

use std::rc::Rc;

use hashbrown::HashMap;

use super::States;
use super::possible::{Possible, members, set_of};
use crate::budget::Stop;
use crate::model::{Effect, Guard, Message, Quantifier, State};

/// The number of a set.
pub(super) type Set = usize;
pub(super) const EMPTY: Set = 0;
/// All possible states.
pub(super) const ANY: Set = 1;

/// The moves into some set that have one effect and one guard.
pub(super) struct Source {
    pub(super) effect: Effect,
    /// The states that they leave.
    pub(super) states: Set,
    /// The states that break no `no` and no `all` of the guard.
    pub(super) allowed: Set,
    /// For each other test, how many neighbours it needs, and in which of the allowed states.
    pub(super) needs: Vec<(usize, Set)>,
}

type Sources = Rc<[Source]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Image {
    /// The states that can be in the set after a neighbour broadcasts the message.
    Hearers(Message),
    /// The states that have a reception of the message into the set.
    Partners(Message),
    /// The states that can be beside the set, when it is at this end of a link.
    Beside(usize),
    Meet(Set),
}

pub(super) struct Sets<'a> {
    pub(super) possible: Possible<'a>,
    all: Vec<States>,
    numbers: HashMap<States, Set>,
    images: HashMap<(Set, Image), Set>,
    sources: HashMap<Set, Sources>,
}

impl std::ops::Index<Set> for Sets<'_> {
    type Output = States;

    fn index(&self, set: Set) -> &States {
        &self.all[set]
    }
}

impl<'a> Sets<'a> {
    pub(super) fn new(possible: Possible<'a>) -> Self {
        let all = vec![set_of(possible.protocol, []), possible.states.clone()];
        let numbers = all.iter().cloned().zip([EMPTY, ANY]).collect();
        Self { possible, all, numbers, images: HashMap::new(), sources: HashMap::new() }
    }

    /// The possible ones of `states`.
    pub(super) fn number(&mut self, states: &States) -> Result<Set, Stop> {
        let mut states = states & &self.all[ANY];
        states.grow(self.all[ANY].len());
        self.possible.meter.tick(4 + states.len() / 64)?;
        if let Some(&set) = self.numbers.get(&states) {
            return Ok(set);
        }
        self.possible.memory.grow(200 + states.len() / 4)?;
        self.numbers.insert(states.clone(), self.all.len());
        self.all.push(states);
        Ok(self.all.len() - 1)
    }

    pub(super) fn of(&mut self, states: impl IntoIterator<Item = State>) -> Result<Set, Stop> {
        self.number(&set_of(self.possible.protocol, states))
    }

    #[inline]
    pub(super) fn includes(&self, large: Set, small: Set) -> bool {
        let mut words = self[small].as_slice().iter().zip(self[large].as_slice());
        large == small || words.all(|(small, large)| small & !large == 0)
    }

    pub(super) fn image(&mut self, set: Set, image: Image) -> Result<Set, Stop> {
        let Possible { protocol, meter, ref beside, .. } = self.possible;
        meter.tick(1)?;
        match (image, self.images.get(&(set, image))) {
            (_, Some(&known)) => return Ok(known),
            (Image::Meet(other), _) if self.includes(other, set) => return Ok(set),
            _ => meter.tick(protocol.state_count() / 4)?,
        }
        let states = match (image, beside) {
            (Image::Hearers(message), _) => {
                let after = |q| protocol.semantics().after_broadcast(q, message);
                let enters = |&q: &State| after(q).any(|to| self[set][to.index()]);
                set_of(protocol, members(&self[ANY]).filter(enters))
            }
            (Image::Partners(message), _) => {
                let after = |q| protocol.receptions(q, message).iter();
                let enters = |&q: &State| after(q).any(|to| self[set][to.index()]);
                set_of(protocol, members(&self[ANY]).filter(enters))
            }
            (Image::Beside(end), Some(beside)) => {
                let mut union = States::new();
                self[set].ones().for_each(|state| union.union_with(&beside[end][state]));
                union
            }
            (Image::Beside(_), None) => self[ANY].clone(),
            (Image::Meet(other), _) => &self[set] & &self[other],
        };
        let result = self.number(&states)?;
        self.possible.memory.grow(100)?;
        self.images.insert((set, image), result);
        Ok(result)
    }

    pub(super) fn sources(&mut self, set: Set) -> Result<Sources, Stop> {
        if let Some(known) = self.sources.get(&set) {
            return Ok(known.clone());
        }
        let Possible { protocol, meter, .. } = self.possible;
        meter.tick(protocol.transitions().len() / 8)?;
        // Guards have no order, so each gets a number to sort by.
        let (mut found, mut guards) = (Vec::new(), HashMap::new());
        for from in members(&self[ANY]) {
            for with in protocol.moves(from).iter().filter(|with| self[set][with.to.index()]) {
                let new = guards.len();
                let guard = *guards.entry(&with.guard).or_insert(new);
                found.push(((with.effect, guard), from, &with.guard));
            }
        }
        found.sort_by_key(|entry| entry.0);
        let mut sources = Vec::new();
        for group in found.chunk_by(|a, b| a.0 == b.0) {
            let ((effect, _), _, guard) = group[0];
            let states = self.of(group.iter().map(|entry| entry.1))?;
            sources.push(self.source(effect, states, guard)?);
        }
        self.possible.memory.grow(100 + 100 * sources.len())?;
        Ok(self.sources.entry(set).or_insert(sources.into()).clone())
    }

    fn source(&mut self, effect: Effect, states: Set, guard: &Guard) -> Result<Source, Stop> {
        let mut source = Source { effect, states, allowed: ANY, needs: Vec::new() };
        for test in guard.tests() {
            let named = self.of(test.states.iter().copied())?;
            let allowed = match test.quantifier {
                Quantifier::No => self.number(&(&self[ANY] ^ &self[named]))?,
                Quantifier::All => named,
                Quantifier::AtLeast(least) => {
                    source.needs.push((least, named));
                    ANY
                }
            };
            source.allowed = self.image(source.allowed, Image::Meet(allowed))?;
        }
        for (_, set) in &mut source.needs {
            *set = self.image(*set, Image::Meet(source.allowed))?;
        }
        Ok(source)
    }
}
