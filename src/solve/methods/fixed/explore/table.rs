//! A hash table from keys of a fixed number of words to bitmaps, which also hands out every bit once.
//!
//! The first few nodes of a key choose its shard, and one shard is emptied of new bits before the
//! next. Most steps leave those nodes alone and the rest lead to a few other shards, so the part of
//! the table in use stays in the cache. Shards also grow one at a time, which keeps the peak low.

use std::collections::VecDeque;

use crate::budget::{Lease, Meter, Stop};

const SHARD_BITS: u32 = 12;

/// A slot is a key, the bits seen, and those of them not handed out. It is free if none is seen.
#[derive(Clone, Default)]
struct Shard {
    words: Vec<u64>,
    slots: usize,
    used: usize,
    /// The keys with bits to hand out.
    queue: VecDeque<u64>,
    /// It is in `Table::active`.
    active: bool,
}

pub(super) struct Table<'a> {
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    shards: Vec<Shard>,
    /// The bits of a key's first word that choose its shard.
    choosing: u64,
    active: VecDeque<usize>,
}

#[inline(always)]
fn hash(key: &[u64]) -> u64 {
    key.iter().fold(0, |sum, word| {
        let mixed = (sum ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    })
}

impl Shard {
    #[inline(always)]
    fn home(&self, key: &[u64]) -> usize {
        (((hash(key) >> 32) * self.slots as u64) >> 32) as usize
    }

    /// The slot that holds `key`, or the free one where it belongs.
    #[inline(always)]
    fn find(&mut self, key: &[u64]) -> &mut [u64] {
        let (width, mut at) = (key.len() + 2, self.home(key));
        loop {
            let slot = &self.words[at * width..][..width];
            if slot.iter().zip(key).all(|(a, b)| a == b) | (slot[key.len()] == 0) {
                return &mut self.words[at * width..][..width];
            }
            at = if at + 1 == self.slots { 0 } else { at + 1 };
        }
    }

    #[cold]
    fn grow(&mut self, key_words: usize, memory: &mut Lease, meter: &Meter) -> Result<(), Stop> {
        const CHUNK: usize = 4096;
        let (width, slots) = (key_words + 2, (self.slots + self.slots / 2).max(4));
        let mut meanwhile = meter.lease();
        meanwhile.set(slots.saturating_mul(width * size_of::<u64>()))?;
        let mut grown = Self { slots, ..Self::default() };
        grown.words.try_reserve_exact(slots * width).map_err(|_| Stop::Memory)?;
        while grown.words.len() < slots * width {
            grown.words.resize((slots * width).min(grown.words.len() + CHUNK), 0);
            meter.tick(grown.words.len().min(CHUNK) / 32)?;
        }
        for slot in self.words.chunks_exact(width).filter(|slot| slot[key_words] != 0) {
            meter.tick(1)?;
            grown.find(&slot[..key_words]).copy_from_slice(slot);
        }
        drop(meanwhile);
        memory.grow((slots - self.slots) * width * size_of::<u64>())?;
        (self.words, self.slots) = (grown.words, slots);
        Ok(())
    }

    #[cold]
    fn grow_queue(&mut self, key_words: usize, memory: &mut Lease) -> Result<(), Stop> {
        let extra = self.queue.capacity().max(4 * key_words);
        memory.grow(extra * size_of::<u64>())?;
        let spare = self.queue.capacity() - self.queue.len();
        self.queue.try_reserve_exact(spare + extra).map_err(|_| Stop::Memory)
    }
}

impl<'a> Table<'a> {
    pub(super) fn new(field_bits: u32, meter: &'a Meter<'a>) -> Self {
        let choosing = (1 << SHARD_BITS.next_multiple_of(field_bits)) - 1;
        let shards = vec![Shard::default(); 1 << SHARD_BITS];
        Self { meter, memory: meter.lease(), shards, choosing, active: VecDeque::new() }
    }

    #[inline(always)]
    fn shard_of(&self, key: &[u64]) -> usize {
        ((key[0] & self.choosing).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SHARD_BITS)) as usize
    }

    /// Reads the slot of each key. These reads do not depend on each other, so the processor waits
    /// for many cache misses at once. WebAssembly has no prefetch instruction to do that with.
    #[inline(always)]
    pub(super) fn warm<'k>(&self, keys: impl Iterator<Item = &'k [u64]>) {
        let mut sum = 0;
        for key in keys {
            let shard = &self.shards[self.shard_of(key)];
            let at = shard.home(key) * (key.len() + 2);
            let word = |offset| shard.words.get(at + offset).copied().unwrap_or(0);
            sum ^= word(0) ^ word(2 * key.len() + 3);
        }
        std::hint::black_box(sum);
    }

    /// Adds `bits` to those of `key`, and returns the ones that it lacked.
    #[inline(always)]
    pub(super) fn add(&mut self, key: &[u64], bits: u64) -> Result<u64, Stop> {
        let index = self.shard_of(key);
        let shard = &mut self.shards[index];
        if shard.used * 8 >= shard.slots * 5 {
            shard.grow(key.len(), &mut self.memory, self.meter)?;
        }
        if shard.queue.capacity() - shard.queue.len() < key.len() {
            shard.grow_queue(key.len(), &mut self.memory)?;
        }
        let (stored, bitmaps) = shard.find(key).split_at_mut(key.len());
        let (seen, new) = (bitmaps[0], bitmaps[1]);
        let unseen = bits & !seen;
        stored.copy_from_slice(key);
        bitmaps.copy_from_slice(&[seen | unseen, new | unseen]);
        shard.used += usize::from(seen == 0);
        if (unseen != 0) & (new == 0) {
            key.iter().for_each(|&word| shard.queue.push_back(word));
            if !std::mem::replace(&mut shard.active, true) {
                self.active.push_back(index);
            }
        }
        Ok(unseen)
    }

    /// Appends to `batch` up to `most` keys, each followed by its bits that were never handed out.
    /// It appends none only if there are none.
    #[inline(always)]
    pub(super) fn hand_out(&mut self, key_words: usize, most: usize, batch: &mut Vec<u64>) {
        while let Some(shard) = self.active.front().map(|&index| &mut self.shards[index]) {
            for _ in 0..most.min(shard.queue.len() / key_words) {
                let base = batch.len();
                batch.extend((0..key_words).filter_map(|_| shard.queue.pop_front()));
                let bits =
                    std::mem::take(&mut shard.find(&batch[base..][..key_words])[key_words + 1]);
                batch.push(bits);
            }
            if !batch.is_empty() {
                return;
            }
            shard.active = false;
            self.active.pop_front();
        }
    }
}
