//! Linear invariants, checked in exact integers.
//!
//! If no transition raises a weighted sum of the tokens, no reachable marking outweighs the initial
//! one. The simplex method proposes weights; this module rounds them, accepts them only if they
//! pass that test exactly, and keeps them to refute later bags without solving anything.

use super::effort::Effort;
use super::system::{Bag, System};
use crate::budget::{Lease, Stop};

/// Weights are scaled to whole numbers by at most this factor.
const MOST_SCALE: f64 = 1e9;

pub(super) struct Invariants<'a> {
    net: &'a System,
    /// For each place, the invariants that weigh it, with its weight.
    weights: Vec<Vec<(u32, u32)>>,
    /// For each invariant, the weight of the initial marking.
    bounds: Vec<u64>,
    /// The weight of the bag at hand; all 0 between two bags.
    sums: Vec<u64>,
    memory: Lease<'a>,
}

impl<'a> Invariants<'a> {
    pub(super) fn new(net: &'a System, effort: Effort<'a>) -> Self {
        let (weights, memory) = (vec![Vec::new(); net.places()], effort.meter.lease());
        Self { net, weights, bounds: Vec::new(), sums: Vec::new(), memory }
    }

    /// Whether some invariant shows that no reachable marking is above `bag`.
    pub(super) fn refutes(&mut self, bag: &Bag, work: &mut usize) -> bool {
        let mut refuted = false;
        for &(place, count) in bag {
            *work += self.weights[place as usize].len();
            for &(invariant, weight) in &self.weights[place as usize] {
                // Stopping at the top can only understate the weight of the bag.
                let sum = &mut self.sums[invariant as usize];
                *sum = sum.saturating_add(u64::from(weight) * u64::from(count));
                refuted |= *sum > self.bounds[invariant as usize];
            }
        }
        self.sums.fill(0);
        *work += self.sums.len() / 8;
        refuted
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
        // Under 2^32 terms, each under 2^64: the sums fit.
        let weigh =
            |place: u32, count: i64| i128::from(weights[place as usize]) * i128::from(count);
        let gains = |&transition: &u32| {
            let arcs = self.net.transitions.get(transition).iter();
            arcs.map(|arc| weigh(arc.place, arc.effect())).sum::<i128>() > 0
        };
        let start = (0..).zip(&self.net.initial).map(|(place, &count)| weigh(place, count.into()));
        if let Ok(bound) = u64::try_from(start.sum::<i128>())
            && !transitions.iter().any(gains)
        {
            self.memory.grow(32 + 16 * proposal.len())?;
            for (list, &weight) in self.weights.iter_mut().zip(&weights) {
                list.extend((weight > 0).then_some((self.bounds.len() as u32, weight)));
            }
            self.bounds.push(bound);
            self.sums.push(0);
        }
        Ok(())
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
