//! A table of which two tokens can be in a net at once, where a list of pairs would be too long.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::{Flaw, require};
use crate::budget::Meter;
use crate::model::{Net, NetRule};

/// It rules out a marking with two tokens in `places` that are not `together`.
#[derive(Clone, Debug)]
pub(crate) struct PairTable {
    pub(crate) places: Vec<String>,
    /// A row of hexadecimal digits for each place. Bit b of digit d stands for place 4d + b.
    pub(crate) together: Vec<String>,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The row of each place of the net that has one.
    numbers: HashMap<usize, usize>,
    rows: Vec<FixedBitSet>,
}

impl Pairs {
    /// `places` has the net's numbers for the table's names. The initial marking must be allowed.
    pub(super) fn new(
        table: &PairTable,
        places: &[usize],
        net: &Net,
        meter: &Meter,
    ) -> Result<Self, Flaw> {
        let mut pairs =
            Self { numbers: places.iter().copied().zip(0..).collect(), rows: Vec::new() };
        let size = pairs.numbers.len();
        require!(
            size == places.len() && size == table.together.len(),
            "its table needs one row for each place"
        );
        for text in &table.together {
            meter.tick(1 + size / 16)?;
            let digits = text.chars().map(|c| c.to_digit(16)).collect::<Option<Vec<u32>>>();
            let digits = digits.filter(|digits| digits.len() == size.div_ceil(4));
            let digits =
                digits.ok_or_else(|| Flaw::Wrong("a row of its table is malformed".into()))?;
            let block =
                |chunk: &[u32]| chunk.iter().rev().fold(0, |bits, &d| bits << 4 | d as usize);
            let blocks = digits.chunks(2 * size_of::<usize>()).map(block);
            pairs.rows.push(FixedBitSet::with_capacity_and_blocks(size, blocks));
        }
        for (p, row) in pairs.rows.iter().enumerate() {
            require!(row.zeroes().all(|q| !pairs.rows[q][p]), "its table is not symmetric");
        }
        let start = net.initial.iter().map(|supply| supply.most().unwrap_or(2)).enumerate();
        let start: Vec<_> = start.filter(|entry| entry.1 > 0).collect();
        require!(pairs.admits(&start, FixedBitSet::new()), "its table rules out the start");
        Ok(pairs)
    }

    /// Whether any two of `tokens` are together, and each is with every one of `others`.
    pub(super) fn admits<N: Copy + Into<u64>>(
        &self,
        tokens: &[(usize, N)],
        mut others: FixedBitSet,
    ) -> bool {
        tokens.iter().all(|&(place, count)| {
            self.numbers.get(&place).is_none_or(|&p| {
                let fits = others.is_subset(&self.rows[p]) && (count.into() < 2 || self.rows[p][p]);
                others.grow_and_insert(p);
                fits
            })
        })
    }

    /// The places outside the table whose tokens `rule` moves into it.
    pub(super) fn entering_places(&self, rule: &NetRule) -> impl Iterator<Item = usize> {
        let has = |place| self.numbers.contains_key(&place);
        rule.transfers.iter().filter(move |t| !has(t.0) && t.1.is_some_and(has)).map(|t| t.0)
    }

    /// Whether `rule` keeps to the table, if its `entering_places` are empty.
    pub(super) fn survives(&self, rule: &NetRule) -> bool {
        let number = |place: usize| self.numbers.get(&place).copied();
        let mut bystanders = FixedBitSet::with_capacity(self.rows.len());
        bystanders.insert_range(..);
        rule.take.iter().filter_map(|e| number(e.0)).for_each(|p| bystanders &= &self.rows[p]);
        let route = |t: &(usize, Option<usize>)| Some((number(t.0)?, t.1.and_then(number)));
        let routes: Vec<_> = rule.transfers.iter().filter_map(route).collect();
        let moved = |set: &FixedBitSet| {
            let mut after = set.clone();
            routes.iter().for_each(|route| after.remove(route.0));
            after.extend(routes.iter().filter(|route| set[route.0]).filter_map(|route| route.1));
            after
        };
        let arrives = |&(from, to): &(usize, Option<usize>)| {
            let to = to.filter(|_| bystanders[from]);
            to.is_none_or(|to| moved(&(&self.rows[from] & &bystanders)).is_subset(&self.rows[to]))
        };
        routes.iter().all(arrives) && self.admits(&rule.give, moved(&bystanders))
    }
}
