//! Configurations packed into a key and one bit of a word.
//!
//! A few *inner* nodes, as many as have at most 64 joint states, choose the bit. The others are
//! fields of the key. A key and a bitmap thus stand for up to 64 configurations, and one step acts
//! on all of them at once: it changes some fields, and masks and rotates the bitmap.

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, Node, PlainProtocol, State, Topology};
use crate::solve::methods::fixed::order;

/// Where an outer node's state is in a key. No field straddles two words.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) word: usize,
    pub(super) shift: u32,
}

/// A relation on one inner node's states: for each distance that it moves bits by, which bits.
#[derive(Default)]
pub(super) struct Rotations(Vec<(u64, u32)>);

/// Who hears one node.
#[derive(Default)]
pub(super) struct Audience {
    /// Indices into `Packing::outer`.
    pub(super) outer: Vec<usize>,
    pub(super) inner: Vec<usize>,
}

/// What hearing one message does.
pub(super) struct Hearing {
    /// For each state, its exclusive or with its first next state, and `CHOICE` if there are more.
    pub(super) flips: Vec<u32>,
    pub(super) inner: Vec<Rotations>,
}

pub(super) const CHOICE: u32 = 1 << 31;

pub(super) struct Inner {
    pub(super) audience: Audience,
    pub(super) moves: Vec<(Option<Message>, Rotations)>,
}

pub(super) struct Packing {
    pub(super) protocol: PlainProtocol,
    states: usize,
    pub(super) key_words: usize,
    pub(super) field_mask: u64,
    pub(super) outer: Vec<(Field, Audience)>,
    pub(super) inner: Vec<Inner>,
    /// The inner nodes, then the outer ones.
    nodes: Vec<Node>,
}

impl Rotations {
    #[inline(always)]
    pub(super) fn apply(&self, bits: u64) -> u64 {
        self.0.iter().fold(0, |image, &(mask, by)| image | (bits & mask).rotate_left(by))
    }
}

impl Packing {
    pub(super) fn new(protocol: &PlainProtocol, topology: &Topology) -> Self {
        let states = protocol.state_count();
        let count = (64usize.ilog(states.max(2)) as usize).min(topology.size());
        // The first outer nodes choose a key's shard, so they should be close together. The inner
        // ones are those with the fewest neighbours: they vary freely, and so fill the bitmaps.
        let mut nodes = order::levels(topology);
        for place in 0..count {
            let loneliest =
                (place..nodes.len()).rev().min_by_key(|&at| topology.neighbours(nodes[at]).len());
            nodes[place..=loneliest.unwrap_or(place)].rotate_right(1);
        }
        let mut places = vec![0; nodes.len()];
        nodes.iter().enumerate().for_each(|(place, node)| places[node.index()] = place);
        let audience = |node: Node| {
            let mut audience = Audience::default();
            for place in topology.neighbours(node).iter().map(|near| places[near.index()]) {
                match place.checked_sub(count) {
                    Some(outer) => audience.outer.push(outer),
                    None => audience.inner.push(place),
                }
            }
            audience
        };
        let bits = states.next_power_of_two().ilog2().max(1) as usize;
        let per_word = 64 / bits;
        let field =
            |index| Field { word: index / per_word, shift: (index % per_word * bits) as u32 };
        let outer = nodes[count..].iter().enumerate().map(|(i, &node)| (field(i), audience(node)));
        let inner =
            nodes[..count].iter().map(|&v| Inner { audience: audience(v), moves: Vec::new() });
        let mut packing = Self {
            protocol: protocol.clone(),
            states,
            key_words: (nodes.len() - count).div_ceil(per_word).max(1),
            field_mask: (1 << bits) - 1,
            outer: outer.collect(),
            inner: inner.collect(),
            nodes,
        };
        for inner in 0..count {
            let mut arcs = Vec::new();
            for from in protocol.states() {
                arcs.extend(protocol.moves(from).iter().map(|step| (step.message, from, step.to)));
            }
            arcs.sort_unstable();
            let moves = arcs.chunk_by(|a, b| a.0 == b.0).map(|alike| {
                (alike[0].0, packing.rotations(inner, alike.iter().map(|arc| (arc.1, arc.2))))
            });
            packing.inner[inner].moves = moves.collect();
        }
        packing
    }

    /// The key of `configuration`, and then its bitmap.
    pub(super) fn pack(&self, configuration: &[State]) -> Vec<u64> {
        let mut states = self.nodes.iter().map(|node| configuration[node.index()]);
        let inner = states.by_ref().take(self.inner.len()).enumerate();
        let bit: usize = inner.map(|(inner, state)| state.index() * self.stride(inner)).sum();
        let mut words = vec![0; self.key_words];
        for ((field, _), state) in self.outer.iter().zip(states) {
            words[field.word] |= u64::from(state.0) << field.shift;
        }
        words.push(1 << bit);
        words
    }

    /// Whether some inner node is in `state` in one of `bits`.
    pub(super) fn has_inner(&self, bits: u64, state: State) -> bool {
        (0..self.inner.len()).any(|inner| bits & self.mask(inner, state) != 0)
    }

    #[cold]
    pub(super) fn hearing(
        &self,
        message: Message,
        memory: &mut Lease,
        meter: &Meter,
    ) -> Result<Hearing, Stop> {
        let protocol = &self.protocol;
        meter.tick(self.states)?;
        memory.grow(self.states * (4 + 32 * self.inner.len()))?;
        let flip = |state: State| match protocol.receptions(state, message) {
            [] => 0,
            [only] => state.0 ^ only.0,
            [first, ..] => state.0 ^ first.0 | CHOICE,
        };
        let arcs =
            protocol.states().flat_map(|q| protocol.after(q, message).map(move |to| (q, to)));
        let inner = (0..self.inner.len()).map(|inner| self.rotations(inner, arcs.clone()));
        Ok(Hearing { flips: protocol.states().map(flip).collect(), inner: inner.collect() })
    }

    fn stride(&self, inner: usize) -> usize {
        self.states.pow(inner as u32)
    }

    /// The bits in which `inner` is in `state`.
    fn mask(&self, inner: usize, state: State) -> u64 {
        let stride = self.stride(inner);
        let starts =
            (state.index() * stride..self.stride(self.inner.len())).step_by(stride * self.states);
        starts.fold(0, |mask, start| mask | ((1 << stride) - 1) << start)
    }

    fn rotations(&self, inner: usize, arcs: impl Iterator<Item = (State, State)>) -> Rotations {
        let mut masks = [0; 64];
        for (from, to) in arcs {
            let by = (64 + to.index() - from.index()) * self.stride(inner) % 64;
            masks[by] |= self.mask(inner, from);
        }
        Rotations(masks.into_iter().zip(0..).filter(|entry| entry.0 != 0).collect())
    }
}
