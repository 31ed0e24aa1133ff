//! Sets of states, each stored once, with the operations that undo a step.
//!
//! A pattern's node carries a set, its *label*, so undoing a broadcast gives one predecessor instead
//! of one for each combination of the neighbours' earlier states. A *closed* label also holds the
//! states that reach its members by unguarded internal steps, so the search never undoes those.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Effect, Guard, Message, Move, Protocol, Quantifier, State};
use crate::solve::methods::origins::RoleSet;
use crate::solve::methods::saturation::{End, Saturation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::solve) struct Label(u32);

impl Label {
    pub(super) const EMPTY: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of an effect with a guard. All moves of one kind are undone together. The unguarded
/// broadcasts come first, each with the number of its message.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MoveKind(u32);

/// A guard in terms of labels.
pub(super) struct GuardLabels {
    /// Every neighbour must be in these states, because of `no` and `all`.
    pub(super) allowed: Label,
    /// For each other test, how many neighbours it needs, and in which of the allowed states.
    pub(super) needs: Vec<(usize, Label)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Receivers(Effect),
    Meet(Label),
    Partners(End),
}

/// For one broadcast or handshake: the pairs of states that a receiver can have before and after it.
type Receptions = Rc<[(State, State)]>;

/// What a hash table's entry can cost, growth included.
const BYTES_PER_ENTRY: usize = 64;

pub(in crate::solve) struct Labels<'a> {
    pub(super) protocol: &'a Protocol,
    pub(in crate::solve::methods) saturation: &'a Saturation<'a>,
    pub(super) meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// Label `i` is the bit set `words[i * width..][..width]`.
    words: Vec<u64>,
    width: usize,
    known: HashTable<Label>,
    hasher: DefaultHashBuilder,
    results: HashMap<(Label, Operation), Label>,
    senders: HashMap<Label, Rc<[(MoveKind, Label)]>>,
    receptions: HashMap<Effect, Receptions>,
    /// By label, its closure, once that is needed.
    closures: Vec<Option<Label>>,
    everything: Option<Label>,
    /// By label, the roles that reach one of its states. Empty if no role is counted.
    origins: Vec<RoleSet>,
    /// The kinds of move after the unguarded broadcasts, each with its guard's labels once needed.
    kinds: Vec<(Effect, Guard, Option<Rc<GuardLabels>>)>,
    /// For each state, the moves that lead to it, with their sources. An unguarded internal step
    /// has no kind.
    moves_into: Vec<Vec<(Option<MoveKind>, State)>>,
}

impl<'a> Labels<'a> {
    pub(in crate::solve) fn new(
        saturation: &'a Saturation<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let protocol = saturation.protocol;
        let mut moves_into = vec![Vec::new(); protocol.state_count()];
        let (mut kinds, mut numbers) = (Vec::new(), HashMap::new());
        for transition in protocol.transitions() {
            let (Some(effect), guard) = (transition.action.effect(), &transition.guard) else {
                continue;
            };
            let kind = match effect {
                Effect::Internal if guard.is_empty() => None,
                Effect::Broadcast(message) if guard.is_empty() => Some(MoveKind(message.0)),
                Effect::Internal | Effect::Broadcast(_) | Effect::Handshake(_) => {
                    Some(*numbers.entry((effect, guard)).or_insert_with(|| {
                        kinds.push((effect, guard.clone(), None));
                        MoveKind((protocol.message_count() + kinds.len() - 1) as u32)
                    }))
                }
            };
            moves_into[transition.to.index()].push((kind, transition.from));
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
            receptions: HashMap::new(),
            closures: Vec::new(),
            everything: None,
            origins: Vec::new(),
            kinds,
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
        self.closures.push(None);
        let Self { known, hasher, words, width, .. } = self;
        known.insert_unique(hash, label, |l| {
            hasher.hash_one(&words[l.index() * *width..][..*width])
        });
        if let Some(origins) = &self.saturation.origins {
            self.origins.push(origins.of(self.members(label)));
        }
        Ok(label)
    }

    /// If some labels need all nodes of a counted role, drops from the others the states that only
    /// this role reaches. False if the roles have too few nodes for these labels.
    pub(super) fn share_roles(&mut self, labels: &mut [Label]) -> Result<bool, Stop> {
        let Some(origins) = &self.saturation.origins else { return Ok(true) };
        let used_up = origins.used_up(labels.iter().map(|label| self.origins[label.index()]));
        for label in labels.iter_mut().filter(|_| used_up != RoleSet::default()) {
            if !self.origins[label.index()].is_within(used_up) {
                let is_left = |&q: &State| !origins.of([q]).is_within(used_up);
                *label = self.exactly(self.members(*label).filter(is_left).collect())?;
            }
        }
        Ok(origins.allow(labels.iter().map(|label| self.origins[label.index()])))
    }

    /// The possible states that reach one of `states` by unguarded internal steps alone.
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

    pub(super) fn closed(&mut self, label: Label) -> Result<Label, Stop> {
        if let Some(closure) = self.closures[label.index()] {
            return Ok(closure);
        }
        let closure = self.closure(self.members(label).collect())?;
        Ok(*self.closures[label.index()].insert(closure))
    }

    /// The label of just these states, which need not be closed.
    pub(super) fn exactly(&mut self, states: Vec<State>) -> Result<Label, Stop> {
        let mut bits = vec![0_u64; self.width];
        self.meter.tick(states.len() / 4)?;
        states.iter().for_each(|state| bits[state.index() / 64] |= 1 << (state.index() % 64));
        self.intern(&bits)
    }

    pub(in crate::solve) fn everything(&mut self) -> Result<Label, Stop> {
        if let Some(everything) = self.everything {
            return Ok(everything);
        }
        let everything = self.closure(self.protocol.states().collect())?;
        Ok(*self.everything.insert(everything))
    }

    /// The place of `kind` in `kinds`, unless it is an unguarded broadcast.
    fn place_of(&self, kind: MoveKind) -> Option<usize> {
        (kind.0 as usize).checked_sub(self.protocol.message_count())
    }

    pub(super) fn effect(&self, kind: MoveKind) -> Effect {
        self.place_of(kind).map_or(Effect::Broadcast(Message(kind.0)), |at| self.kinds[at].0)
    }

    pub(super) fn is_of(&self, with: &Move, kind: MoveKind) -> bool {
        with.effect == self.effect(kind)
            && self
                .place_of(kind)
                .map_or(with.guard.is_empty(), |at| with.guard == self.kinds[at].1)
    }

    /// `None` for a kind without a guard.
    pub(super) fn guard(&mut self, kind: MoveKind) -> Result<Option<Rc<GuardLabels>>, Stop> {
        let Some(at) = self.place_of(kind) else { return Ok(None) };
        let (_, guard, known) = self.kinds[at].clone();
        if known.is_some() || guard.is_empty() {
            return Ok(known);
        }
        let everything = self.everything()?;
        let (mut allowed, mut needs) = (everything, Vec::new());
        for test in guard.tests() {
            let named = self.exactly(test.states.clone())?;
            match test.quantifier {
                Quantifier::No => allowed = self.combine(allowed, named, |a, b| a & !b)?,
                Quantifier::All => allowed = self.meet(allowed, named)?,
                Quantifier::AtLeast(least) => needs.push((least, named)),
            }
        }
        for (_, wanted) in &mut needs {
            *wanted = self.meet(*wanted, allowed)?;
        }
        self.kinds[at].2 = Some(Rc::new(GuardLabels { allowed, needs }));
        Ok(self.kinds[at].2.clone())
    }

    /// For each kind of move that can lead into `label`, the closed label that it starts from.
    pub(super) fn senders(&mut self, label: Label) -> Result<Rc<[(MoveKind, Label)]>, Stop> {
        if let Some(known) = self.senders.get(&label) {
            return Ok(known.clone());
        }
        let mut sources: Vec<(MoveKind, State)> = (self.members(label))
            .flat_map(|state| &self.moves_into[state.index()])
            .filter_map(|&(kind, from)| Some((kind?, from)))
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

    /// The states from which a neighbour of a broadcast's sender, or the partner of a handshake, can
    /// end in `label`. The result need not be closed.
    pub(super) fn receivers(&mut self, label: Label, effect: Effect) -> Result<Label, Stop> {
        self.remembered(label, Operation::Receivers(effect), |this| {
            let arcs = this.receptions(effect)?;
            this.meter.tick(1 + arcs.len() / 16)?;
            let (into, mut bits) = (this.bits(label), vec![0_u64; this.width]);
            for &(from, to) in arcs.iter() {
                let leads_in = into[to.index() / 64] >> (to.index() % 64) & 1;
                bits[from.index() / 64] |= leads_in << (from.index() % 64);
            }
            this.intern(&bits)
        })
    }

    fn receptions(&mut self, effect: Effect) -> Result<Receptions, Stop> {
        if let Some(arcs) = self.receptions.get(&effect) {
            return Ok(arcs.clone());
        }
        let (protocol, mut arcs) = (self.protocol, Vec::new());
        self.meter.tick(protocol.state_count())?;
        for from in self.saturation.states.ones().map(State::new) {
            match effect {
                Effect::Internal => arcs.push((from, from)),
                Effect::Broadcast(message) => arcs.extend(
                    protocol.semantics().after_broadcast(from, message).map(|to| (from, to)),
                ),
                Effect::Handshake(message) => {
                    arcs.extend(protocol.receptions(from, message).iter().map(|&to| (from, to)));
                }
            }
        }
        self.memory.grow(BYTES_PER_ENTRY + 8 * arcs.len())?;
        Ok(self.receptions.entry(effect).or_insert(arcs.into()).clone())
    }

    pub(super) fn meet(&mut self, label: Label, other: Label) -> Result<Label, Stop> {
        if self.includes(other, label)? {
            return Ok(label);
        }
        self.remembered(label, Operation::Meet(other), |this| {
            this.combine(label, other, |a, b| a & b)
        })
    }

    pub(super) fn join(&mut self, label: Label, other: Label) -> Result<Label, Stop> {
        self.combine(label, other, |a, b| a | b)
    }

    fn combine(&mut self, a: Label, b: Label, by: fn(u64, u64) -> u64) -> Result<Label, Stop> {
        let words = self.bits(a).iter().zip(self.bits(b)).map(|(&a, &b)| by(a, b));
        self.intern(&words.collect::<Vec<_>>())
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
