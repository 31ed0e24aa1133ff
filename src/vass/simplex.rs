//! The state equation, solved in floating point. Nothing here is trusted.
//!
//! For a bag `m` it minimises the number of firings `x >= 0` with `initial + effects · x >= m`. From
//! one bag to the next only the right-hand side changes, so the dual simplex method carries on
//! from the last basis, and mostly needs a few pivots. The inverse of the basis is kept explicitly,
//! but only those of its columns that a pivot has touched.
//!
//! It is written here and not taken from a library, so that it can obey the budget between pivots.

use std::collections::BTreeSet;

use super::effort::Effort;
use super::system::{Bag, Lists, System};
use crate::budget::{Lease, Stop};

/// What is smaller than this counts as 0.
const TINY: f64 = 1e-7;

pub(super) enum Solution {
    Feasible,
    /// Weights of places, under which no transition seems to gain, but the bag outweighs the start.
    Refutation(Vec<(u32, f64)>),
    GaveUp,
}

/// Variable `p` is the slack of place `p`; those after the places count firings.
pub(super) struct Simplex<'a> {
    net: &'a System,
    /// The matrix, whose entries are losses of tokens: by variable, and by place.
    columns: Lists<(u32, f64)>,
    rows: Vec<Vec<(u32, f64)>>,
    /// Column `p` of the inverse is `inverse[slots[p]]`, or else the unit vector.
    inverse: Vec<(u32, Vec<f64>)>,
    slots: Vec<Option<u32>>,
    /// The reduced cost of each variable.
    costs: Vec<f64>,
    initial_worth: f64,
    /// The basic variables' values for the empty bag, and for the bag at hand.
    base: Vec<f64>,
    values: Vec<f64>,
    /// The pivot row, by variable; all 0 between pivots.
    row: Vec<f64>,
    memory: Lease<'a>,
}

impl<'a> Simplex<'a> {
    pub(super) fn new(net: &'a System, transitions: &[u32], effort: Effort<'a>) -> Self {
        let mut columns = Lists::default();
        (0..net.places() as u32).for_each(|place| columns.push([(place, 1.0)]));
        for &transition in transitions {
            let changes = net.transitions.get(transition).iter().filter(|arc| arc.effect() != 0);
            columns.push(changes.map(|arc| (arc.place, -arc.effect() as f64)));
        }
        // A transfer is seen as a step that moves one token, and that can be taken at any time.
        let transfers = transitions.iter().flat_map(|&transition| net.transfers.get(transition));
        let routes: BTreeSet<_> = transfers.filter_map(|t| Some((t.from, t.to?))).collect();
        routes.into_iter().for_each(|(from, to)| columns.push([(from, 1.0), (to, -1.0)]));
        let mut rows = vec![Vec::new(); net.places()];
        for (variable, column) in columns.iter() {
            column.iter().for_each(|&(place, loss)| rows[place as usize].push((variable, loss)));
        }
        let mut simplex = Self {
            net,
            row: vec![0.0; columns.len()],
            columns,
            rows,
            inverse: Vec::new(),
            slots: Vec::new(),
            costs: Vec::new(),
            initial_worth: 0.0,
            base: Vec::new(),
            values: Vec::new(),
            memory: effort.meter.lease(),
        };
        simplex.reset();
        simplex
    }

    /// Goes back to the basis of slacks, which sheds all rounding errors.
    pub(super) fn reset(&mut self) {
        self.inverse.clear();
        self.slots = vec![None; self.net.places()];
        self.base = self.net.initial.iter().map(|&count| count.into()).collect();
        // Costs that differ a little keep the method from cycling among ties.
        let cost = |variable: u32| 1.0 + f64::from(variable.wrapping_mul(0x9e37_79b9)) * 1e-12;
        self.costs = (0..self.columns.len() as u32).map(cost).collect();
        self.costs[..self.net.places()].fill(0.0);
    }

    pub(super) fn solve(&mut self, bag: &Bag, effort: Effort) -> Result<Solution, Stop> {
        let places = self.net.places();
        let mut values = std::mem::take(&mut self.values);
        values.clone_from(&self.base);
        for &(place, count) in bag {
            self.add_column(place, -f64::from(count), &mut values);
        }
        self.values = values;
        effort.tick(4 + bag.len() * places / 64)?;
        for _ in 0..100 + 10 * places {
            let mut worst = (None, -TINY);
            for (index, &value) in self.values.iter().enumerate() {
                if value < worst.1 {
                    worst = (Some(index), value);
                }
            }
            effort.tick(places / 24)?;
            let Some(leaving) = worst.0 else {
                let held =
                    |&(place, _): &(u32, _)| self.worth(place, self.net.initial[place as usize]);
                self.initial_worth = self.inverse.iter().map(held).sum();
                return Ok(Solution::Feasible);
            };
            let weights = self.inverse_row(leaving);
            let Some(entering) = self.price(&weights, effort)? else {
                return Ok(Solution::Refutation(weights));
            };
            self.pivot(leaving, entering, &weights, effort)?;
        }
        Ok(Solution::GaveUp)
    }

    /// The firings that `bag` needs, if they may be fractions and come in any order: exactly for the
    /// bag solved last, and a lower bound for any other.
    pub(super) fn distance(&self, bag: &Bag) -> f64 {
        bag.iter().map(|&(place, count)| self.worth(place, count)).sum::<f64>() - self.initial_worth
    }

    /// The reduced cost of a place's slack is the price of its tokens.
    fn worth(&self, place: u32, count: u32) -> f64 {
        self.costs[place as usize] * f64::from(count)
    }

    /// Adds `factor` times the inverse's column for `place` to `sum`.
    fn add_column(&self, place: u32, factor: f64, sum: &mut [f64]) {
        match self.slots[place as usize] {
            None => sum[place as usize] += factor,
            Some(slot) => {
                let column = &self.inverse[slot as usize].1;
                sum.iter_mut().zip(column).for_each(|(sum, entry)| *sum += factor * entry);
            }
        }
    }

    fn inverse_row(&self, index: usize) -> Vec<(u32, f64)> {
        let stored = self.inverse.iter().map(|(place, column)| (*place, column[index]));
        let unit = self.slots[index].is_none().then_some((index as u32, 1.0));
        stored.filter(|entry| entry.1.abs() > TINY * TINY).chain(unit).collect()
    }

    /// The ratio test on the row with these `weights`: picks the entering variable, if there is
    /// one, and moves the reduced costs on.
    fn price(&mut self, weights: &[(u32, f64)], effort: Effort) -> Result<Option<u32>, Stop> {
        let mut touched = Vec::new();
        for &(place, weight) in weights {
            for &(variable, loss) in &self.rows[place as usize] {
                if self.row[variable as usize] == 0.0 {
                    touched.push(variable);
                }
                self.row[variable as usize] += weight * loss;
            }
        }
        let mut best = (None, f64::INFINITY);
        for &variable in &touched {
            let (entry, cost) = (self.row[variable as usize], self.costs[variable as usize]);
            // The small bonus for a large entry keeps pivots away from 0.
            if entry < -TINY && cost + TINY * TINY < best.1 * -entry {
                best = (Some(variable), (cost + TINY * TINY) / -entry);
            }
        }
        let step = best.0.map_or(0.0, |v| self.costs[v as usize] / -self.row[v as usize]);
        for &variable in &touched {
            let cost = &mut self.costs[variable as usize];
            *cost = (*cost + step * std::mem::take(&mut self.row[variable as usize])).max(0.0);
        }
        effort.tick(4 + touched.len() / 3 + self.inverse.len() / 4)?;
        Ok(best.0)
    }

    fn pivot(
        &mut self,
        leaving: usize,
        entering: u32,
        weights: &[(u32, f64)],
        effort: Effort,
    ) -> Result<(), Stop> {
        let places = self.net.places();
        let mut column = vec![0.0; places];
        for &(place, loss) in self.columns.get(entering) {
            self.add_column(place, loss, &mut column);
        }
        let pivot = std::mem::take(&mut column[leaving]);
        let others: Vec<(usize, f64)> =
            column.into_iter().enumerate().filter(|entry| entry.1 != 0.0).collect();
        effort.tick(places / 8)?;
        if self.slots[leaving].is_none() {
            self.memory.set((self.inverse.len() + 1) * places * size_of::<f64>())?;
            self.slots[leaving] = Some(self.inverse.len() as u32);
            let unit = (0..places).map(|index| f64::from(index == leaving)).collect();
            self.inverse.push((leaving as u32, unit));
        }
        let eliminate = |vector: &mut [f64]| {
            let factor = vector[leaving] / pivot;
            vector[leaving] = factor;
            for &(index, entry) in &others {
                let value = vector[index] - factor * entry;
                vector[index] = if value.abs() > 1e-11 { value } else { 0.0 };
            }
        };
        for slot in weights.iter().filter_map(|entry| self.slots[entry.0 as usize]) {
            effort.tick(1 + others.len() / 10)?;
            eliminate(&mut self.inverse[slot as usize].1);
        }
        eliminate(&mut self.base);
        eliminate(&mut self.values);
        Ok(())
    }
}
