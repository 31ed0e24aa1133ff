//! Walks on random members of a class that are larger than the search in order has reached.

use std::ops::RangeInclusive;

use crate::budget::{Meter, Stop};
use crate::model::{Class, Evidence, Protocol, Shape, Target, Topology};
use crate::solve::methods::fixed::{Dice, Walks};

/// The search in order has this much work to itself. After that, walks get a third as much as it does.
const HEAD_START: u64 = 2_000_000;
const WALKS_FOR_EACH_MEMBER: usize = 16;
/// No member is larger by more than two to this power.
const MOST_DOUBLINGS: u32 = 7;

#[derive(Default)]
pub(super) struct Sampling {
    /// The work of the search in order.
    pub(super) searched: u64,
    walked: u64,
    members: u64,
}

impl Sampling {
    /// Walks on connected members with one of `sizes`, mostly small ones, until they have had their
    /// share of the work.
    pub(super) fn catch_up(
        &mut self,
        protocol: &Protocol,
        target: &Target,
        class: Class,
        sizes: RangeInclusive<usize>,
        meter: &Meter,
    ) -> Result<Option<Evidence>, Stop> {
        while !sizes.is_empty() && HEAD_START + 3 * self.walked < self.searched {
            self.members += 1;
            let (mut dice, before) = (Dice(self.members), meter.work());
            let spread = 4 << self.members.trailing_zeros().min(MOST_DOUBLINGS - 2);
            let size = (sizes.start() + dice.below(spread)).min(*sizes.end());
            let found = walk_on_a_member(protocol, target, class, size, &mut dice, meter);
            self.walked += meter.work() - before;
            match found {
                Ok(None) => {}
                Err(stop) if stop.retires() => {}
                found => return found,
            }
        }
        Ok(None)
    }
}

fn walk_on_a_member(
    protocol: &Protocol,
    target: &Target,
    class: Class,
    size: usize,
    dice: &mut Dice,
    meter: &Meter,
) -> Result<Option<Evidence>, Stop> {
    meter.tick(size * size + 16 * protocol.transitions().len())?;
    let Some(topology) = member(class, size, dice, meter)? else { return Ok(None) };
    let network = (&topology, &vec![None; size][..]);
    let Some(mut walks) = Walks::new(protocol, target, network, dice.fork().0, meter) else {
        return Ok(None);
    };
    (0..WALKS_FOR_EACH_MEMBER).find_map(|_| walks.next().transpose()).transpose()
}

/// A random connected graph, unless it falls outside `class`.
fn member(
    class: Class,
    size: usize,
    dice: &mut Dice,
    meter: &Meter,
) -> Result<Option<Topology>, Stop> {
    let topology = Shape::of(class, size).map(Shape::topology).unwrap_or_else(|| {
        // With few inner nodes, paths stay short.
        let inner = 1 + dice.below(if let Class::Paths(most) = class { most.max(1) } else { size });
        let mut edges: Vec<_> = (1..size).map(|node| (dice.below(node.min(inner)), node)).collect();
        let percent = if class == Class::Trees { 0 } else { [0, 5, 20, 60][dice.below(4)] };
        let pairs = (1..size).flat_map(|node| (0..node.min(inner)).map(move |other| (other, node)));
        edges.extend(pairs.filter(|_| dice.below(100) < percent));
        Topology::new(size, edges)
    });
    Ok(class.contains_within(&topology, meter)?.then_some(topology))
}
