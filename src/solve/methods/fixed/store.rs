//! Distinct sequences of words, numbered in the order in which they first appear.
//!
//! Unlike a library's hash set, a store asks the meter before it allocates and while it rehashes.
//! A call that fails leaves it as it was, so a search can go on in a later turn.

use crate::budget::{Lease, Meter, Stop};

pub(in crate::solve::methods) struct Store<'a> {
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    words: Vec<u32>,
    /// Sequence `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    /// Open addressing: a hash in the high half, a number plus one in the low half, or 0.
    slots: Vec<u64>,
}

/// Makes room for `more` items in `list`, and charges it to `memory`.
#[inline]
pub(in crate::solve::methods) fn reserve<T>(
    list: &mut Vec<T>,
    more: usize,
    memory: &mut Lease,
) -> Result<(), Stop> {
    if list.capacity() - list.len() < more {
        let extra = more.max(list.capacity() / 2).max(32);
        memory.grow(extra.saturating_mul(size_of::<T>()))?;
        list.try_reserve_exact(list.capacity() - list.len() + extra).map_err(|_| Stop::Memory)?;
    }
    Ok(())
}

#[inline]
pub(in crate::solve::methods) fn hash(words: &[u32]) -> u32 {
    let mix = |sum: u64, &word: &u32| {
        (sum.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (words.iter().fold(0x2545_f491_4f6c_dd1d, mix) >> 32) as u32
}

impl<'a> Store<'a> {
    pub(in crate::solve::methods) fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, memory: meter.lease(), words: Vec::new(), bounds: vec![0], slots: Vec::new() }
    }

    pub(in crate::solve::methods) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(in crate::solve::methods) fn get(&self, number: u32) -> &[u32] {
        let number = number as usize;
        &self.words[self.bounds[number] as usize..self.bounds[number + 1] as usize]
    }

    /// The number of `words`, which is the old `len()` if they are new.
    pub(in crate::solve::methods) fn intern(&mut self, words: &[u32]) -> Result<u32, Stop> {
        self.meter.tick(2 + words.len() / 8)?;
        if self.len() >= self.slots.len() / 4 * 3 {
            self.rehash()?;
        }
        let hash = hash(words);
        let mut at = home(hash, self.slots.len());
        while self.slots[at] != 0 {
            let (other, number) = ((self.slots[at] >> 32) as u32, self.slots[at] as u32 - 1);
            if other == hash && self.get(number).iter().eq(words) {
                return Ok(number);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        let end = u32::try_from(self.words.len() + words.len()).map_err(|_| Stop::Size)?;
        reserve(&mut self.words, words.len(), &mut self.memory)?;
        reserve(&mut self.bounds, 1, &mut self.memory)?;
        self.words.extend_from_slice(words);
        self.bounds.push(end);
        self.slots[at] = u64::from(hash) << 32 | self.len() as u64;
        Ok(self.len() as u32 - 1)
    }

    #[cold]
    fn rehash(&mut self) -> Result<(), Stop> {
        const CHUNK: usize = 4096;
        let size = (self.slots.len() * 2).max(64);
        let mut meanwhile = self.meter.lease();
        meanwhile.set(size.saturating_mul(size_of::<u64>()))?;
        let mut slots = Vec::new();
        slots.try_reserve_exact(size).map_err(|_| Stop::Memory)?;
        while slots.len() < size {
            self.meter.tick(size.min(CHUNK) / 8)?;
            slots.resize(size.min(slots.len() + CHUNK), 0);
        }
        for chunk in self.slots.chunks(CHUNK) {
            self.meter.tick(chunk.len() / 4)?;
            for &slot in chunk.iter().filter(|&&slot| slot != 0) {
                let mut at = home((slot >> 32) as u32, size);
                while slots[at] != 0 {
                    at = (at + 1) & (size - 1);
                }
                slots[at] = slot;
            }
        }
        drop(meanwhile);
        self.memory.grow((size - self.slots.len()) * size_of::<u64>())?;
        self.slots = slots;
        Ok(())
    }
}

/// Where `hash` belongs among `size` slots. It keeps hashes in order, so rehashing is sequential.
#[inline]
pub(in crate::solve::methods) fn home(hash: u32, size: usize) -> usize {
    ((u64::from(hash) * size as u64) >> 32) as usize
}
