//! Two-counter machines, and a search for a run that halts.

use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Counter {
    X,
    Y,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Operation {
    Increment,
    /// Blocks at zero.
    Decrement,
    /// Blocks unless at zero.
    Zero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Instruction {
    pub(crate) operation: Operation,
    pub(crate) counter: Counter,
}

/// A transition between two locations, which are indices into `Machine::locations`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rule {
    pub(crate) from: usize,
    pub(crate) instruction: Instruction,
    pub(crate) to: usize,
}

/// Which reduction to use. They differ only in how the nodes form a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phases {
    /// A node guesses its place.
    Three,
    /// A node waits for its predecessor.
    Four,
    /// A node waits for its predecessor and for its successor.
    Six,
}

/// It may be nondeterministic. It *halts* when it is at a target with both counters at zero.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub(crate) locations: Names,
    pub(crate) init: usize,
    pub(crate) targets: Vec<usize>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) phases: Phases,
}

impl Instruction {
    /// The counters afterwards, unless it blocks.
    pub(super) fn apply(self, mut counters: [u32; 2]) -> Option<[u32; 2]> {
        let value = &mut counters[self.counter as usize];
        match self.operation {
            Operation::Increment => *value += 1,
            Operation::Decrement => *value = value.checked_sub(1)?,
            Operation::Zero if *value == 0 => {}
            Operation::Zero => return None,
        }
        Some(counters)
    }
}

impl Machine {
    /// The search gives up here, well past the longest run that a witness could show.
    const MOST_CONFIGURATIONS: usize = 400_000;

    /// The indices of the rules of a shortest run that halts, if there is one.
    /// `Stop::Size` means that the search gave up.
    pub(crate) fn halting_run(&self, meter: &Meter) -> Result<Option<Vec<usize>>, Stop> {
        const BYTES_PER_CONFIGURATION: usize = 128;
        let leaving = self.useful_rules();
        let mut halts = vec![false; self.locations.len()];
        self.targets.iter().for_each(|&target| halts[target] = true);
        let mut memory = meter.lease();
        let start = (self.init, [0, 0]);
        let mut seen = HashSet::<_>::from([start]);
        // Each configuration, with the one before it and the rule between them.
        let mut found = vec![(start, None::<(usize, usize)>)];
        let mut next = 0;
        while let Some(&((location, counters), link)) = found.get(next) {
            meter.report("machine configurations", found.len());
            if halts[location] && counters == [0, 0] {
                let links = std::iter::successors(link, |link| found[link.0].1);
                let mut rules: Vec<usize> = links.map(|link| link.1).collect();
                rules.reverse();
                return Ok(Some(rules));
            }
            if found.len() > Self::MOST_CONFIGURATIONS {
                return Err(Stop::Size);
            }
            for &index in &leaving[location] {
                meter.tick(2)?;
                let Rule { instruction, to, .. } = self.rules[index];
                if let Some(after) = instruction.apply(counters).filter(|&c| seen.insert((to, c))) {
                    memory.grow(BYTES_PER_CONFIGURATION)?;
                    found.push(((to, after), Some((next, index))));
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// For each location, the rules that leave it and lie on a path to a target.
    fn useful_rules(&self) -> Vec<Vec<usize>> {
        let mut entering = vec![Vec::new(); self.locations.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            entering[rule.to].push(index);
        }
        let mut leaving = vec![Vec::new(); self.locations.len()];
        let mut stack = self.targets.clone();
        while let Some(location) = stack.pop() {
            for index in std::mem::take(&mut entering[location]) {
                leaving[self.rules[index].from].push(index);
                stack.push(self.rules[index].from);
            }
        }
        leaving
    }
}
