//! Sets of states, each stored once, with the operations that undo a step.
//!
//! A pattern's node carries a set, so undoing a broadcast gives one predecessor instead of one for
//! each combination of the neighbours' earlier states. A label also holds the states that reach
//! its members by internal steps, so the search never undoes those.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, PlainProtocol, State};
use crate::solve::methods::origins::Origin;
use crate::solve::methods::saturation::{End, Saturation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::solve) struct Label(u32);

impl Label {
    pub(super) const EMPTY: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Hearers(Message),
    Meet(Label),
    Partners(End),
}

/// Each possible state, with each that hearing one message leads to.
type Hearing = Rc<[(State, State)]>;

/// What a hash table's entry can cost, growth included.
const BYTES_PER_ENTRY: usize = 64;

pub(in crate::solve) struct Labels<'a> {
    pub(super) protocol: &'a PlainProtocol,
    pub(in crate::solve::methods) saturation: &'a Saturation<'a>,
    pub(super) meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// Label `i` is the bit set `words[i * width..][..width]`.
    words: Vec<u64>,
    width: usize,
    known: HashTable<Label>,
    hasher: DefaultHashBuilder,
    results: HashMap<(Label, Operation), Label>,
    senders: HashMap<Label, Rc<[(Message, Label)]>>,
    /// By message, once it is needed.
    hearing: Vec<Option<Hearing>>,
    /// Whether the protocol has an internal step.
    has_tau: bool,
    /// By label, if some role is counted.
    origins: Vec<Origin>,
    /// For each state, the sources of the internal steps and broadcasts that lead to it.
    moves_into: Vec<Vec<(Option<Message>, State)>>,
}

impl<'a> Labels<'a> {
    pub(in crate::solve) fn new(
        saturation: &'a Saturation<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let protocol = saturation.protocol;
        let mut moves_into = vec![Vec::new(); protocol.state_count()];
        for transition in protocol.transitions() {
            let into: &mut Vec<_> = &mut moves_into[transition.to.index()];
            into.extend(
                transition.action.effect().map(|effect| (effect.message(), transition.from)),
            );
        }
        let mut labels = Self {
            protocol,
            saturation,
            meter,
            memory: meter.lease(),
            words: Vec::new(),
            width: protocol.state_count().div_ceil(64),
            known: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            results: HashMap::new(),
            senders: HashMap::new(),
            hearing: vec![None; protocol.message_count()],
            has_tau: moves_into.iter().flatten().any(|entry| entry.0.is_none()),
            origins: Vec::new(),
            moves_into,
        };
        labels.closure(Vec::new())?;
        Ok(labels)
    }

    fn bits(&self, label: Label) -> &[u64] {
        &self.words[label.index() * self.width..][..self.width]
    }

    pub(super) fn contains(&self, label: Label, state: State) -> bool {
        self.bits(label)[state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    pub(super) fn members(&self, label: Label) -> impl Iterator<Item = State> {
        self.bits(label).iter().enumerate().flat_map(|(at, &word)| {
            let rest = |&word: &u64| Some(word & (word - 1)).filter(|&word| word != 0);
            std::iter::successors((word != 0).then_some(word), rest)
                .map(move |word| State::new(at * 64 + word.trailing_zeros() as usize))
        })
    }

    #[inline]
    pub(super) fn includes(&self, large: Label, small: Label) -> Result<bool, Stop> {
        self.meter.tick(1 + self.width / 16)?;
        Ok(self.bits(small).iter().zip(self.bits(large)).all(|(s, l)| s & !l == 0))
    }

    /// The label for people: its first few states, joined by bars.
    pub(super) fn describe(&self, label: Label) -> String {
        let mut names: Vec<&str> =
            self.members(label).take(7).map(|q| self.protocol.state_name(q)).collect();
        if let Some(seventh) = names.get_mut(6) {
            *seventh = "…";
        }
        names.join("|")
    }

    fn intern(&mut self, bits: &[u64]) -> Result<Label, Stop> {
        self.meter.tick(2 + self.width)?;
        let hash = self.hasher.hash_one(bits);
        if let Some(&label) = self.known.find(hash, |&label| self.bits(label) == bits) {
            return Ok(label);
        }
        self.memory.grow(BYTES_PER_ENTRY + 24 * self.width)?;
        let label = Label(self.known.len() as u32);
        self.words.extend(bits);
        let Self { known, hasher, words, width, .. } = self;
        known.insert_unique(hash, label, |l| {
            hasher.hash_one(&words[l.index() * *width..][..*width])
        });
        if let Some(origins) = &self.saturation.origins {
            self.origins.push(origins.of(self.members(label)));
        }
        Ok(label)
    }

    /// Drops the states that need a node of a counted role which the other labels use up. False if
    /// the roles have too few nodes for these labels.
    pub(super) fn share_roles(&mut self, labels: &mut [Label]) -> Result<bool, Stop> {
        let Some(origins) = &self.saturation.origins else { return Ok(true) };
        let used_up = origins.used_up(labels.iter().map(|label| self.origins[label.index()]));
        for label in labels.iter_mut().filter(|_| used_up != Origin::default()) {
            if !self.origins[label.index()].is_within(used_up) {
                let is_left = |&q: &State| !origins.of([q]).is_within(used_up);
                *label = self.exactly(self.members(*label).filter(is_left).collect())?;
            }
        }
        Ok(origins.allow(labels.iter().map(|label| self.origins[label.index()])))
    }

    /// The possible states that reach one of `states` by internal steps alone.
    pub(in crate::solve) fn closure(&mut self, mut states: Vec<State>) -> Result<Label, Stop> {
        let mut bits = vec![0_u64; self.width];
        while let Some(state) = states.pop() {
            let (word, bit) = (&mut bits[state.index() / 64], 1 << (state.index() % 64));
            if *word & bit == 0 && self.saturation.states.contains(state.index()) {
                *word |= bit;
                let into = &self.moves_into[state.index()];
                self.meter.tick(1 + into.len() / 8)?;
                states.extend(into.iter().filter(|entry| entry.0.is_none()).map(|entry| entry.1));
            }
        }
        self.intern(&bits)
    }

    /// Unlike other labels, this leaves out the states that reach `states` by internal steps.
    pub(super) fn exactly(&mut self, states: Vec<State>) -> Result<Label, Stop> {
        let mut bits = vec![0_u64; self.width];
        self.meter.tick(states.len() / 4)?;
        states.iter().for_each(|state| bits[state.index() / 64] |= 1 << (state.index() % 64));
        self.intern(&bits)
    }

    pub(in crate::solve) fn everything(&mut self) -> Result<Label, Stop> {
        self.closure(self.protocol.states().collect())
    }

    /// For each message whose broadcast can lead into `label`, the states that it starts from.
    pub(super) fn senders(&mut self, label: Label) -> Result<Rc<[(Message, Label)]>, Stop> {
        if let Some(known) = self.senders.get(&label) {
            return Ok(known.clone());
        }
        let mut sources: Vec<(Message, State)> = (self.members(label))
            .flat_map(|state| &self.moves_into[state.index()])
            .filter_map(|&(message, from)| Some((message?, from)))
            .collect();
        sources.sort_unstable();
        let mut senders = Vec::new();
        for group in sources.chunk_by(|a, b| a.0 == b.0) {
            senders.push((group[0].0, self.closure(group.iter().map(|entry| entry.1).collect())?));
        }
        senders.retain(|entry| entry.1 != Label::EMPTY);
        self.memory.grow(2 * BYTES_PER_ENTRY + 8 * senders.len())?;
        Ok(self.senders.entry(label).or_insert(senders.into()).clone())
    }

    /// The states from which hearing `message`, or ignoring it, can lead into `label`.
    pub(super) fn hearers(&mut self, label: Label, message: Message) -> Result<Label, Stop> {
        self.remembered(label, Operation::Hearers(message), |this| {
            let arcs = this.hearing(message)?;
            this.meter.tick(1 + arcs.len() / 16)?;
            let (into, mut bits) = (this.bits(label), vec![0_u64; this.width]);
            for &(from, to) in arcs.iter() {
                let leads_in = into[to.index() / 64] >> (to.index() % 64) & 1;
                bits[from.index() / 64] |= leads_in << (from.index() % 64);
            }
            let hearers = this.intern(&bits)?;
            if this.has_tau { this.closure(this.members(hearers).collect()) } else { Ok(hearers) }
        })
    }

    fn hearing(&mut self, message: Message) -> Result<Rc<[(State, State)]>, Stop> {
        if let Some(arcs) = &self.hearing[message.index()] {
            return Ok(arcs.clone());
        }
        self.meter.tick(self.protocol.state_count())?;
        let arcs = |from| self.protocol.after(from, message).map(move |to| (from, to));
        let arcs: Rc<[_]> = self.saturation.states.ones().map(State::new).flat_map(arcs).collect();
        self.memory.grow(8 * arcs.len())?;
        Ok(self.hearing[message.index()].insert(arcs).clone())
    }

    pub(super) fn meet(&mut self, label: Label, other: Label) -> Result<Label, Stop> {
        if self.includes(other, label)? {
            return Ok(label);
        }
        self.remembered(label, Operation::Meet(other), |this| {
            let both = this.bits(label).iter().zip(this.bits(other)).map(|(a, b)| a & b);
            this.intern(&both.collect::<Vec<_>>())
        })
    }

    pub(super) fn join(&mut self, label: Label, other: Label) -> Result<Label, Stop> {
        let either = self.bits(label).iter().zip(self.bits(other)).map(|(a, b)| a | b);
        self.intern(&either.collect::<Vec<_>>())
    }

    /// The part of `other` that can lie next to a node at `end` with `label`.
    pub(super) fn beside(&mut self, label: Label, end: End, other: Label) -> Result<Label, Stop> {
        let Some(partners) = &self.saturation.partners else { return Ok(other) };
        let possible = self.remembered(label, Operation::Partners(end), |this| {
            let mut union = fixedbitset::FixedBitSet::new();
            for state in this.members(label) {
                this.meter.tick(1 + this.width / 8)?;
                union.union_with(&partners[end][state.index()]);
            }
            let mut bits = vec![0; this.width];
            union.ones().for_each(|state| bits[state / 64] |= 1 << (state % 64));
            this.intern(&bits)
        })?;
        self.meet(other, possible)
    }

    fn remembered(
        &mut self,
        label: Label,
        operation: Operation,
        compute: impl FnOnce(&mut Self) -> Result<Label, Stop>,
    ) -> Result<Label, Stop> {
        self.meter.tick(1)?;
        if let Some(&known) = self.results.get(&(label, operation)) {
            return Ok(known);
        }
        let result = compute(self)?;
        self.memory.grow(BYTES_PER_ENTRY)?;
        self.results.insert((label, operation), result);
        Ok(result)
    }
}
