//! A work list that takes its items in two orders by turns. An item that one order would put off for a
//! long time then still comes up soon in the other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::system::bytes;

/// Lower comes first, then older.
pub(super) type Rank = (u32, u32);

/// The items are 0, 1, 2, … in the order in which they are pushed. Each is served once.
#[derive(Default)]
pub(super) struct Agenda {
    orders: [BinaryHeap<Reverse<(Rank, u32)>>; 2],
    served: Vec<bool>,
    turn: usize,
}

impl Agenda {
    pub(super) fn bytes(&self) -> usize {
        bytes(&self.served) * (1 + 2 * size_of::<(Rank, u32)>())
    }

    pub(super) fn push(&mut self, ranks: [Rank; 2]) {
        for (order, rank) in self.orders.iter_mut().zip(ranks) {
            order.push(Reverse((rank, self.served.len() as u32)));
        }
        self.served.push(false);
    }

    pub(super) fn pop(&mut self) -> Option<u32> {
        self.turn ^= 1;
        loop {
            let Reverse((_, item)) = self.orders[self.turn].pop()?;
            if !std::mem::replace(&mut self.served[item as usize], true) {
                return Some(item);
            }
        }
    }
}
