//! Linear invariants, checked in exact integers.
//!
//! If no transition raises a weighted sum of the tokens, no reachable marking outweighs the initial
//! one. The simplex method proposes weights; this module rounds them, accepts them only if they
//! pass that test exactly, and keeps them to refute later bags without solving anything.

use super::effort::Effort;
use super::system::{Arc, Bag, Lists, System, Transfer, as_bag};
use crate::budget::{Lease, Stop};

/// Weights are scaled to whole numbers by at most this factor.
const MOST_SCALE: f64 = 1e9;

pub(super) struct Weights<'a> {
    net: &'a System,
    /// Each invariant, as the places that it weighs.
    all: Lists<(u32, u32)>,
    /// For each place, the invariants that weigh it, with its weight.
    by_place: Vec<Vec<(u32, u32)>>,
    /// For each invariant, the weight of the initial marking.
    bounds: Vec<u64>,
    /// The weight of the bag at hand; all 0 between two bags.
    sums: Vec<u64>,
    memory: Lease<'a>,
}

impl<'a> Weights<'a> {
    pub(super) fn new(net: &'a System, effort: Effort<'a>) -> Self {
        let (by_place, memory) = (vec![Vec::new(); net.places()], effort.meter.lease());
        Self { net, all: Lists::default(), by_place, bounds: Vec::new(), sums: Vec::new(), memory }
    }

    pub(super) fn all(&self) -> &Lists<(u32, u32)> {
        &self.all
    }

    /// An invariant which shows that no reachable marking is above `bag`.
    pub(super) fn refuter(&mut self, bag: &Bag, work: &mut usize) -> Option<u32> {
        let mut refuter = u32::MAX;
        for &(place, count) in bag {
            *work += self.by_place[place as usize].len();
            for &(invariant, weight) in &self.by_place[place as usize] {
                // A sum that saturates understates the weight of the bag, which is safe.
                let sum = &mut self.sums[invariant as usize];
                *sum = sum.saturating_add(u64::from(weight) * u64::from(count));
                let outweighs = *sum > self.bounds[invariant as usize];
                refuter = refuter.min(if outweighs { invariant } else { u32::MAX });
            }
        }
        self.sums.fill(0);
        *work += self.sums.len() / 8;
        (refuter < u32::MAX).then_some(refuter)
    }

    /// Keeps `proposal` if it rounds to an invariant of `transitions`, which must include all that
    /// can ever fire.
    pub(super) fn learn(
        &mut self,
        proposal: &[(u32, f64)],
        transitions: &[u32],
        effort: Effort,
    ) -> Result<(), Stop> {
        effort.tick(self.net.size() / 12)?;
        let mut weights = vec![0_u32; self.net.places()];
        let scale = common_denominator(proposal);
        for &(place, weight) in proposal {
            weights[place as usize] = (weight * scale).round() as u32;
        }
        if transitions.iter().any(|&transition| self.raises(&weights, transition)) {
            return Ok(());
        }
        self.keep(&as_bag(&weights))
    }

    /// Keeps `weights` as an invariant, unless the initial marking has no finite weight.
    pub(super) fn keep(&mut self, weights: &Bag) -> Result<(), Stop> {
        let Some(bound) = self.net.initial_weight(weights) else { return Ok(()) };
        self.memory.grow(32 + 32 * weights.len())?;
        for &(place, weight) in weights {
            self.by_place[place as usize].push((self.bounds.len() as u32, weight));
        }
        self.all.push(weights.iter().copied());
        self.bounds.push(bound);
        self.sums.push(0);
        Ok(())
    }

    /// The transitions that could raise `invariant`. `givers` has those that add to each place.
    pub(super) fn raisers(&self, invariant: u32, givers: &[Vec<(u32, Arc)>]) -> Vec<u32> {
        let (list, mut weights) = (self.all.get(invariant), vec![0; self.net.places()]);
        list.iter().for_each(|&(place, weight)| weights[place as usize] = weight);
        let adding = list.iter().flat_map(|entry| &givers[entry.0 as usize]).map(|giver| giver.0);
        adding.filter(|&transition| self.raises(&weights, transition)).collect()
    }

    fn raises(&self, weights: &[u32], transition: u32) -> bool {
        // Under 2^32 terms, each under 2^64: the sum fits.
        let weigh = |arc: &Arc| i128::from(weights[arc.place as usize]) * i128::from(arc.effect());
        let uphill = |&Transfer { from, to }| {
            to.is_some_and(|to| weights[to as usize] > weights[from as usize])
        };
        self.net.transitions.get(transition).iter().map(weigh).sum::<i128>() > 0
            || self.net.transfers.get(transition).iter().any(uphill)
    }
}

/// A factor that makes all `weights` nearly whole, by continued fractions.
fn common_denominator(weights: &[(u32, f64)]) -> f64 {
    let mut scale = 1.0;
    for &(_, weight) in weights {
        let value = weight * scale;
        let (mut rest, mut before, mut denominator) = (value, 0.0, 1.0);
        while (value * denominator - (value * denominator).round()).abs() > 1e-6
            && scale * denominator < MOST_SCALE
        {
            rest = 1.0 / (rest - rest.floor());
            (before, denominator) = (denominator, rest.floor() * denominator + before);
        }
        scale *= denominator;
    }
    scale
}
