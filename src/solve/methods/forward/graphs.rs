//! The small graphs of a class, each shape once. Those of one size come from those of the size
//! before, by a new node with every choice of neighbours.

use hashbrown::HashSet;

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Class, Topology};

/// For each node, its neighbours as bits.
type Rows = [u16; Graphs::MOST_NODES];

/// The neighbours that a new node may have, and so the graphs that are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Growth {
    /// One: trees.
    Leaf,
    /// At least one: connected graphs.
    Linked,
    Any,
}

pub(super) struct Graphs<'a> {
    class: Class,
    pub(super) growth: Growth,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// All with `size` nodes: connected ones first, then by their number of edges.
    level: Vec<Rows>,
    size: usize,
    /// The next size, as far as `tried` candidates have come.
    larger: Vec<Rows>,
    seen: HashSet<u128>,
    tried: u64,
}

impl<'a> Graphs<'a> {
    pub(super) const MOST_NODES: usize = 16;

    pub(super) fn new(class: Class, growth: Growth, meter: &'a Meter<'a>) -> Self {
        let (memory, level) = (meter.lease(), vec![Rows::default()]);
        let (larger, seen, tried) = Default::default();
        Self { class, growth, meter, memory, level, size: 1, larger, seen, tried }
    }

    /// Graph number `index` of those with `size` nodes. Sizes must be asked for in order.
    pub(super) fn get(&mut self, size: usize, index: usize) -> Result<Option<Topology>, Stop> {
        while self.size < size {
            self.grow()?;
        }
        Ok(self.level.get(index).map(|rows| topology(&rows[..size])))
    }

    fn grow(&mut self) -> Result<(), Stop> {
        let new = self.size;
        let choices: u64 = match self.growth {
            Growth::Leaf => new as u64,
            Growth::Linked => (1 << new) - 1,
            Growth::Any => 1 << new,
        };
        while let Some(mut rows) = self.level.get((self.tried / choices) as usize).copied() {
            let choice = self.tried % choices;
            rows[new] = match self.growth {
                Growth::Leaf => 1 << (choices - 1 - choice),
                Growth::Linked => choice as u16 + 1,
                Growth::Any => choice as u16,
            };
            (0..new).for_each(|old| rows[old] |= (rows[new] >> old & 1) << new);
            let (form, _) = form(&rows[..=new], &mut Vec::new(), self.meter)?;
            if !self.seen.contains(&form) {
                self.memory.grow(160)?;
                if self.class.contains_within(&topology(&rows[..=new]), self.meter)? {
                    self.larger.push(rows);
                }
                self.seen.insert(form);
            }
            self.tried += 1;
        }
        let apart = |rows: &[u16]| self.growth == Growth::Any && !topology(rows).is_connected();
        let degrees = |rows: &Rows| rows.iter().map(|row| row.count_ones()).sum::<u32>();
        let rank =
            |(at, rows): (u32, &Rows)| (degrees(rows) + 256 * u32::from(apart(&rows[..=new])), at);
        let mut order: Vec<(u32, u32)> = (0..).zip(&self.larger).map(rank).collect();
        order.sort_unstable();
        self.level = order.iter().map(|entry| self.larger[entry.1 as usize]).collect();
        (self.larger, self.seen, self.tried) = Default::default();
        self.size += 1;
        Ok(())
    }
}

fn topology(rows: &[u16]) -> Topology {
    let pairs = (0..rows.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    Topology::new(rows.len(), pairs.filter(|&(u, v)| rows[v] >> u & 1 == 1))
}

/// A number for the shape of `topology`, and its nodes in an order that is alike for all of that shape.
pub(super) fn canonical(topology: &Topology, meter: &Meter) -> Result<(u128, Vec<usize>), Stop> {
    let row = |node| topology.neighbours(node).iter().map(|near| 1 << near.0).sum();
    let rows: Vec<u16> = topology.nodes().map(row).collect();
    let (form, order) = form(&rows, &mut Vec::new(), meter)?;
    Ok((form, (0..rows.len()).map(|place| (order >> (4 * place) & 15) as usize).collect()))
}

/// The links of the nodes after `order` to those before them, as one number. It is the largest over
/// the orders that always go on with a node of the highest rank, so it depends on the shape alone.
/// With it comes the rest of that order, four bits to a node.
fn form(rows: &[u16], order: &mut Vec<usize>, meter: &Meter) -> Result<(u128, u64), Stop> {
    meter.tick(rows.len() / 2)?;
    let mut ranks = [0; Graphs::MOST_NODES];
    for node in (0..rows.len()).filter(|node| !order.contains(node)) {
        let links = order.iter().fold(0, |bits, &old| bits << 1 | u32::from(rows[node] >> old & 1));
        let near = (0..rows.len()).filter(|&other| rows[node] >> other & 1 == 1);
        let crowd: u32 = near.map(|other| 16 + rows[other].count_ones().pow(2)).sum();
        ranks[node] = links << 16 | (1 + crowd);
    }
    let highest = ranks.into_iter().max().unwrap_or(0);
    let (mut best, placed) = ((0, 0), order.len());
    let candidates = (0..rows.len()).filter(|&node| highest > 0 && ranks[node] == highest);
    for node in candidates.clone() {
        // Twins lead to the same number.
        let is_twin = |other: usize| (rows[node] ^ rows[other]) & !(1 << node | 1 << other) == 0;
        if !candidates.clone().take_while(|&other| other < node).any(is_twin) {
            order.push(node);
            let (links, rest) = form(rows, order, meter)?;
            best = best.max((links, rest << 4 | node as u64));
            order.pop();
        }
    }
    Ok((best.0 | u128::from(highest >> 16) << (placed * placed.saturating_sub(1) / 2), best.1))
}
