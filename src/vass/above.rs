//! A set of bags that answers one question fast: is some member above this bag?
//!
//! Each place has a bit for each member, set if the member marks it. The members worth comparing
//! are in the intersection of a few of those rows, 64 to a word.

use super::system::{Bag, Lists, MANY};

pub(super) struct Above {
    pub(super) members: Lists<(u32, u32)>,
    /// Rows `3p` to `3p + 2` hold the members with a token in `p`, with several, and with `MANY`.
    rows: Vec<Vec<u64>>,
    sizes: Vec<u32>,
    words: usize,
    order: Vec<usize>,
}

fn row_of((place, count): (u32, u32)) -> usize {
    3 * place as usize + usize::from(count > 1) + usize::from(count == MANY)
}

impl Above {
    pub(super) fn new(places: usize) -> Self {
        let (rows, sizes) = (vec![Vec::new(); 3 * places], vec![0; 3 * places]);
        Self { members: Lists::default(), rows, sizes, words: 0, order: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.members.bytes() + 2 * self.words * size_of::<u64>()
    }

    /// The fewest members in any row that `bag` needs: an upper bound on the members above it.
    pub(super) fn commonness(&self, bag: &Bag) -> u32 {
        bag.iter().map(|&entry| self.sizes[row_of(entry)]).min().unwrap_or(0)
    }

    pub(super) fn insert(&mut self, bag: &Bag) {
        let (word, bit) = (self.members.len() / 64, self.members.len() % 64);
        for index in bag.iter().flat_map(|&entry| 3 * entry.0 as usize..=row_of(entry)) {
            let row = &mut self.rows[index];
            self.words += word + 1 - row.len();
            row.resize(word + 1, 0);
            row[word] |= 1 << bit;
            self.sizes[index] += 1;
        }
        self.members.push(bag.iter().copied());
    }

    /// A member numbered `first` or later that is above `bag`. Newer members are tried first.
    pub(super) fn find(&mut self, bag: &Bag, first: usize, work: &mut usize) -> Option<u32> {
        self.order.clear();
        self.order.extend(bag.iter().map(|&entry| row_of(entry)));
        if self.order.len() > 4 {
            self.order.select_nth_unstable_by_key(3, |&row| self.sizes[row]);
        }
        let lengths = self.order.iter().map(|&row| self.rows[row].len());
        let Some(words) = lengths.min() else {
            return (first < self.members.len()).then_some(first as u32);
        };
        *work += 4 * bag.len();
        for word in (first / 64..words).rev() {
            let mut candidates = if word == first / 64 { !0 << (first % 64) } else { !0_u64 };
            for rows in self.order.chunks(4) {
                *work += 2;
                candidates = rows.iter().fold(candidates, |bits, &row| bits & self.rows[row][word]);
                if candidates == 0 {
                    break;
                }
            }
            while candidates != 0 {
                let number = (word * 64) as u32 + candidates.trailing_zeros();
                let member = self.members.get(number);
                *work += member.len();
                if is_below(bag, member) {
                    return Some(number);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }
}

fn is_below(low: &Bag, high: &Bag) -> bool {
    let mut high = high.iter();
    low.iter().all(|&(place, count)| {
        high.find(|entry| entry.0 >= place)
            .is_some_and(|entry| entry.0 == place && entry.1 >= count)
    })
}
