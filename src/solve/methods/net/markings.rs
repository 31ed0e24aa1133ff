//! A breadth-first search of a net's markings, for a run that respects its zero tests.
//!
//! It can only find a run. A place with a lower bound gets its further tokens one by one, before the
//! first rule fires, so that every initial marking is tried in the end.

use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::{Net, OwnRun};

/// A marking, and how the search first came to it.
struct Visit {
    marking: Vec<u64>,
    /// The earlier visit and the rule that fired. `None` for an initial marking.
    after: Option<(usize, usize)>,
}

/// A run with the target that it covers. `Stop::Exhausted` means that the net has none.
pub(super) fn search(net: &Net, meter: &Meter) -> Result<(OwnRun, usize), Stop> {
    let first: Vec<u64> = net.initial.iter().map(|supply| supply.least().into()).collect();
    let (mut seen, mut memory) = (HashSet::new(), meter.lease());
    let mut visits = vec![Visit { marking: first, after: None }];
    for next in 0.. {
        let Visit { marking, after } = visits.get(next).ok_or(Stop::Exhausted)?;
        if let Some(target) = net.covered(marking) {
            return Ok((run_to(&visits, next), target));
        }
        let mut found = Vec::new();
        for (index, rule) in net.rules.iter().enumerate() {
            meter.tick(2 + marking.len() / 8)?;
            let mut marking = marking.clone();
            if rule.fire(&mut marking) && seen.insert((marking.clone(), false)) {
                memory.grow(200 + 16 * marking.len())?;
                found.push(Visit { marking, after: Some((next, index)) });
            }
        }
        let is_unbounded = |&place: &usize| after.is_none() && net.initial[place].most().is_none();
        for place in (0..marking.len()).filter(is_unbounded) {
            meter.tick(2 + marking.len() / 8)?;
            let mut marking = marking.clone();
            marking[place] += 1;
            if seen.insert((marking.clone(), true)) {
                memory.grow(200 + 16 * marking.len())?;
                found.push(Visit { marking, after: None });
            }
        }
        visits.append(&mut found);
        meter.report("markings", visits.len());
    }
    Err(Stop::Size)
}

fn run_to(visits: &[Visit], mut at: usize) -> OwnRun {
    let mut rules = Vec::new();
    while let Some((earlier, rule)) = visits[at].after {
        rules.push(rule);
        at = earlier;
    }
    rules.reverse();
    OwnRun { start: visits[at].marking.clone(), rules }
}
