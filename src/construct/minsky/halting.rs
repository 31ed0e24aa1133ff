//! A search for a run of a machine that halts.

use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::{Configuration, Machine};

/// The search gives up here, well past the longest run that a witness could show.
const MOST_CONFIGURATIONS: usize = 400_000;
const BYTES_PER_CONFIGURATION: usize = 128;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Halting {
    /// The indices of the rules of a shortest run that halts.
    Run(Vec<usize>),
    /// Every run stays among `reached`, or enters a location from which no rules lead to a target.
    Never { reached: Vec<Configuration>, hopeless: Vec<usize> },
}

/// `Stop::Size` means that the search gave up.
pub(crate) fn halting(machine: &Machine, meter: &Meter) -> Result<Halting, Stop> {
    let (leaving, mut memory) = (useful_rules(machine), meter.lease());
    let mut seen = HashSet::<_>::from([machine.start()]);
    // Each configuration, with the one before it and the rule between them.
    let mut found = vec![(machine.start(), None::<(usize, usize)>)];
    let mut is_target = vec![false; machine.locations.len()];
    machine.targets.iter().for_each(|&target| is_target[target] = true);
    let mut next = 0;
    while let Some(&(configuration, link)) = found.get(next) {
        meter.report("machine configurations", found.len());
        if is_target[configuration.0] && configuration.1 == [0, 0] {
            let links = std::iter::successors(link, |link| found[link.0].1);
            let mut rules: Vec<usize> = links.map(|link| link.1).collect();
            rules.reverse();
            return Ok(Halting::Run(rules));
        }
        if found.len() > MOST_CONFIGURATIONS {
            return Err(Stop::Size);
        }
        for &index in &leaving[configuration.0] {
            meter.tick(2)?;
            if let Some(after) =
                machine.rules[index].apply(configuration).filter(|&c| seen.insert(c))
            {
                memory.grow(BYTES_PER_CONFIGURATION)?;
                found.push((after, Some((next, index))));
            }
        }
        next += 1;
    }
    let hopeless =
        (0..leaving.len()).filter(|&at| leaving[at].is_empty() && !is_target[at]).collect();
    Ok(Halting::Never { reached: found.into_iter().map(|entry| entry.0).collect(), hopeless })
}

/// For each location, the rules that leave it and lie on a path to a target.
fn useful_rules(machine: &Machine) -> Vec<Vec<usize>> {
    let mut entering = vec![Vec::new(); machine.locations.len()];
    for (index, rule) in machine.rules.iter().enumerate() {
        entering[rule.to].push(index);
    }
    let mut leaving = vec![Vec::new(); machine.locations.len()];
    let mut stack = machine.targets.clone();
    while let Some(location) = stack.pop() {
        for index in std::mem::take(&mut entering[location]) {
            leaving[machine.rules[index].from].push(index);
            stack.push(machine.rules[index].from);
        }
    }
    leaving
}
