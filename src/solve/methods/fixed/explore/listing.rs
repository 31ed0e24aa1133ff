//! Every reachable configuration, each with a bit of its own in a hash table.
//!
//! It costs a table lookup for each step of each bitmap, whatever structure the configurations
//! have or lack. Lookups are made in batches, so that their cache misses overlap.

use std::rc::Rc;

use super::Census;
use super::packing::{Audience, CHOICE, Field, Hearing, Packing};
use super::table::Table;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, PlainProtocol, State};
use crate::solve::methods::fixed::network::{Network, Starts};

/// Keys expanded together, and about the most words of successors that wait for the table.
const BATCH: usize = 64;
const MOST_WAITING: usize = 1024;

/// An *entry* is a key followed by a bitmap. Methods with `NARROW` set know that a key is one word.
pub(in crate::solve::methods::fixed) struct Listing<'a> {
    network: Rc<Network<'a>>,
    starts: Starts,
    packing: Packing,
    work: Work<'a>,
    /// The entries being expanded, kept until that is done, so that a turn may end at any tick.
    batch: Vec<u64>,
    /// The union of all expanded bitmaps.
    inner_bits: u64,
}

struct Work<'a> {
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    table: Table<'a>,
    /// Entries on their way to the table.
    waiting: Vec<u64>,
    /// By message, made when it is first sent.
    hearings: Vec<Option<Hearing>>,
    /// The outer nodes' states in the entry being expanded.
    states: Vec<State>,
    /// For each hearer with a choice: its field, its state, and the one now taken.
    choices: Vec<(Field, State, usize)>,
    census: Census,
}

impl<'a> Listing<'a> {
    pub(in crate::solve::methods::fixed) fn new(
        network: &Rc<Network<'a>>,
        protocol: &PlainProtocol,
        meter: &'a Meter<'a>,
    ) -> Self {
        let packing = Packing::new(protocol, &network.topology);
        let work = Work {
            meter,
            memory: meter.lease(),
            table: Table::new(packing.field_mask.count_ones(), meter),
            waiting: Vec::new(),
            hearings: protocol.messages().map(|_| None).collect(),
            states: vec![protocol.roles().usual(); packing.outer.len()],
            choices: Vec::new(),
            census: Census::empty(protocol),
        };
        let (network, starts) = (network.clone(), Starts::new(network));
        Self { network, starts, packing, work, batch: Vec::new(), inner_bits: 0 }
    }

    /// What has been found so far.
    pub(in crate::solve::methods::fixed) fn census(&self) -> Census {
        let mut census = self.work.census.clone();
        for state in self.packing.protocol.states() {
            census.covered[state.index()] |= self.packing.has_inner(self.inner_bits, state);
        }
        census
    }

    /// Goes on until every configuration is listed.
    pub(in crate::solve::methods::fixed) fn resume(&mut self) -> Result<(), Stop> {
        loop {
            if self.packing.key_words == 1 { self.run::<true>() } else { self.run::<false>() }?;
            while self.work.waiting.len() < MOST_WAITING
                && let Some(start) = self.starts.peek(&self.network, self.work.meter)?
            {
                self.work.waiting.extend(self.packing.pack(start));
                self.starts.skip();
            }
            if self.work.waiting.is_empty() {
                return Ok(());
            }
        }
    }

    fn run<const NARROW: bool>(&mut self) -> Result<(), Stop> {
        let Self { packing, work, batch, inner_bits, .. } = self;
        let words = if NARROW { 1 } else { packing.key_words };
        loop {
            for entry in batch.chunks_exact(words + 1) {
                *inner_bits |= entry[words];
                work.expand::<NARROW>(packing, &entry[..words], entry[words])?;
            }
            batch.clear();
            work.flush::<NARROW>(words)?;
            work.meter.report("configurations", work.census.count.try_into().unwrap_or(usize::MAX));
            work.table.hand_out(words, BATCH, batch);
            if batch.is_empty() {
                return Ok(());
            }
        }
    }
}

impl Work<'_> {
    #[inline(always)]
    fn expand<const NARROW: bool>(
        &mut self,
        packing: &Packing,
        key: &[u64],
        bits: u64,
    ) -> Result<(), Stop> {
        self.meter.tick(1 + packing.outer.len() / 8)?;
        for (state, (field, _)) in self.states.iter_mut().zip(&packing.outer) {
            *state = State((key[field.word] >> field.shift & packing.field_mask) as u32);
            self.census.covered[state.index()] = true;
        }
        for (index, (field, audience)) in packing.outer.iter().enumerate() {
            let state = self.states[index];
            for step in packing.protocol.moves(state) {
                let flip = (*field, state.0 ^ step.to.0);
                self.step::<NARROW>(packing, (key, bits), flip, step.message, audience)?;
            }
        }
        let no_flip = (Field { word: 0, shift: 0 }, 0);
        for inner in &packing.inner {
            self.meter.tick(inner.moves.len() / 8)?;
            for (message, rotations) in &inner.moves {
                let bits = rotations.apply(bits);
                if bits != 0 {
                    self.step::<NARROW>(packing, (key, bits), no_flip, *message, &inner.audience)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the entries that follow once the sender has moved and `audience` has heard it.
    #[inline(always)]
    fn step<const NARROW: bool>(
        &mut self,
        packing: &Packing,
        (key, mut bits): (&[u64], u64),
        sender: (Field, u32),
        message: Option<Message>,
        audience: &Audience,
    ) -> Result<(), Stop> {
        let words = if NARROW { 1 } else { key.len() };
        if self.waiting.len() >= MOST_WAITING {
            self.flush::<NARROW>(words)?;
        }
        if let Some(message) = message.filter(|message| self.hearings[message.index()].is_none()) {
            let hearing = packing.hearing(message, &mut self.memory, self.meter)?;
            self.hearings[message.index()] = Some(hearing);
        }
        let base = self.waiting.len();
        self.waiting.extend_from_slice(&key[..words]);
        let next = &mut self.waiting[base..];
        let mut flip = |field: Field, by: u32| {
            next[if NARROW { 0 } else { field.word }] ^= u64::from(by) << field.shift;
        };
        flip(sender.0, sender.1);
        if let Some(hearing) = message.and_then(|m| self.hearings[m.index()].as_ref()) {
            for &outer in &audience.outer {
                let (field, state) = (packing.outer[outer].0, self.states[outer]);
                let by = hearing.flips[state.index()];
                flip(field, by & !CHOICE);
                if by & CHOICE != 0 {
                    self.choices.push((field, state, 0));
                }
            }
            bits =
                audience.inner.iter().fold(bits, |bits, &inner| hearing.inner[inner].apply(bits));
        }
        self.waiting.push(bits);
        if !NARROW {
            self.meter.tick(audience.outer.len() / 8).inspect_err(|_| self.choices.clear())?;
        }
        match message {
            Some(message) if !self.choices.is_empty() => {
                self.other_choices(packing, message, words)
            }
            _ => Ok(()),
        }
    }

    /// Repeats the last waiting entry for every other combination of choices, like an odometer.
    #[inline(never)]
    fn other_choices(
        &mut self,
        packing: &Packing,
        message: Message,
        words: usize,
    ) -> Result<(), Stop> {
        let mut entry = self.waiting[self.waiting.len() - words - 1..].to_vec();
        let mut choices = std::mem::take(&mut self.choices);
        while choices.iter_mut().any(|(field, state, taken)| {
            let states = packing.protocol.receptions(*state, message);
            let old = std::mem::replace(taken, (*taken + 1) % states.len());
            entry[field.word] ^= u64::from(states[old].0 ^ states[*taken].0) << field.shift;
            *taken > 0
        }) {
            self.waiting.extend_from_slice(&entry);
            if self.waiting.len() >= MOST_WAITING {
                self.flush::<false>(words)?;
            }
        }
        choices.clear();
        self.choices = choices;
        Ok(())
    }

    #[inline(never)]
    fn flush<const NARROW: bool>(&mut self, words: usize) -> Result<(), Stop> {
        let words = if NARROW { 1 } else { words };
        self.meter.tick(self.waiting.len() / 2)?;
        self.table.warm(self.waiting.chunks_exact(words + 1).map(|entry| &entry[..words]));
        for entry in self.waiting.chunks_exact(words + 1) {
            let unseen = self.table.add(&entry[..words], entry[words])?;
            self.census.count += u64::from(unseen.count_ones());
        }
        self.waiting.clear();
        Ok(())
    }
}
