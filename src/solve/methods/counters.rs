//! Translates a net of the model for the counter engine in `vass`, and the engine's result back.
//!
//! The engine takes a zero test to be a reset, so with zero tests its run may not replay.

use fixedbitset::FixedBitSet;

use crate::budget::{Meter, Stop};
use crate::check::{Barrier, PairTable};
use crate::model::{Net, OwnRun, Run};
use crate::vass::{self, Coverage, MANY, Options, System, Table, Transfer};

/// The work for dropping needless rules from a run: some milliseconds.
const SHORTENING: u64 = 300_000;

/// A run comes with the target that it covers.
pub(super) fn cover(net: &Net, meter: &Meter) -> Result<Coverage<(OwnRun, usize), Barrier>, Stop> {
    let bag = |tokens: &[(usize, u32)]| Vec::from_iter(tokens.iter().map(|&(p, n)| (p as u32, n)));
    let (mut memory, initial) =
        (meter.lease(), net.initial.iter().map(|s| s.most().unwrap_or(MANY)));
    memory.set(net.places.len().saturating_mul(System::BYTES_PER_ARC))?;
    let mut system = System::new(initial.collect());
    for rule in &net.rules {
        let arcs = 1 + rule.take.len() + rule.transfers.len() + rule.give.len();
        memory.grow(arcs * System::BYTES_PER_ARC)?;
        meter.tick(arcs)?;
        let transfer = |&(from, to): &(usize, Option<usize>)| Transfer {
            from: from as u32,
            to: to.map(|to| to as u32),
        };
        let transfers: Vec<_> = rule.transfers.iter().map(transfer).collect();
        system.add_transition(&bag(&rule.take), &transfers, &bag(&rule.give));
    }
    net.targets.iter().for_each(|target| system.add_target(&bag(target)));
    let options = Options { most_steps: Run::MOST_STEPS, barrier: meter.wants_proof() };
    Ok(match vass::cover(&system, options, meter)? {
        Coverage::Run(found) => {
            let places = net.initial.iter().zip(found.start).zip(net.fixed_start());
            let start = places.map(|((supply, need), fixed)| {
                supply.most().map_or(need.max(fixed.into()), u64::from)
            });
            let rules = found.firing.transitions.iter().map(|&rule| rule as usize).collect();
            let mut run = OwnRun { start: start.collect(), rules };
            meter.turn(SHORTENING, || shorten(net, &mut run, meter)).ok();
            // A run that does not hold fails its replay later.
            let target =
                net.covered_after(&run.start, &run.rules).unwrap_or(found.firing.target as usize);
            Coverage::Run((run, target))
        }
        Coverage::LongRun => Coverage::LongRun,
        Coverage::Impossible(barrier) => Coverage::Impossible(
            barrier.map(|barrier| named(barrier, |place| net.places[place].clone())),
        ),
    })
}

/// The engine's barrier, with a name for each place.
pub(super) fn named(barrier: vass::Barrier, name: impl Fn(usize) -> String) -> Barrier {
    let named = |lists: Vec<Vec<(u32, u32)>>| {
        let entry = |(place, count): (u32, u32)| (name(place as usize), count);
        lists.into_iter().map(|list| list.into_iter().map(entry).collect()).collect()
    };
    let digits = |row: &FixedBitSet| {
        let nibbles =
            |&block: &usize| (0..usize::BITS).step_by(4).map(move |shift| block >> shift & 15);
        let nibbles = row.as_slice().iter().flat_map(nibbles).take(row.len().div_ceil(4));
        nibbles.map(|nibble| char::from(b"0123456789abcdef"[nibble])).collect()
    };
    let pairs = barrier.table.map(|Table { places, together }| PairTable {
        places: places.iter().map(|&place| name(place as usize)).collect(),
        together: together.iter().map(digits).collect(),
    });
    Barrier { weights: named(barrier.weights), markings: named(barrier.bags), pairs }
}

/// Drops rules, and then tokens of the start, for as long as `run` still covers a target.
fn shorten(net: &Net, run: &mut OwnRun, meter: &Meter) -> Result<(), Stop> {
    let covers = |start: &[u64], rules: &[usize]| {
        meter.tick(1 + rules.len() + (net.places.len() + net.targets.len()) / 8)?;
        Ok::<_, Stop>(net.covered_after(start, rules).is_some())
    };
    let (fixed, mut width) = (net.fixed_start(), 1);
    while width <= run.rules.len() {
        let length = run.rules.len();
        for first in (0..=length - width).rev() {
            let Some(rest) = run.rules.get(first + width..) else { continue };
            let shorter = [&run.rules[..first], rest].concat();
            if covers(&run.start, &shorter)? {
                run.rules = shorter;
            }
        }
        for place in (0..net.places.len()).filter(|&place| net.initial[place].most().is_none()) {
            while run.start[place] > fixed[place].into() {
                let mut fewer = run.start.clone();
                fewer[place] -= 1;
                if !covers(&fewer, &run.rules)? {
                    break;
                }
                run.start = fewer;
            }
        }
        width = if run.rules.len() < length { 1 } else { width + 1 };
    }
    Ok(())
}
