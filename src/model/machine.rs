//! Two-counter machines, and what an instruction does.

use std::fmt;

use super::Names;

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
pub(crate) struct MachineRule {
    pub(crate) from: usize,
    pub(crate) instruction: Instruction,
    pub(crate) to: usize,
}

/// Which reduction to use. They differ only in how the nodes form a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reduction {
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
    pub(crate) rules: Vec<MachineRule>,
    pub(crate) phases: Reduction,
}

impl Instruction {
    /// The counters afterwards, unless it blocks.
    pub(crate) fn apply(self, mut counters: [u64; 2]) -> Option<[u64; 2]> {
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

impl fmt::Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["x", "y"][*self as usize])
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["inc", "dec", "zero"][*self as usize])
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.operation, self.counter)
    }
}

impl MachineRule {
    /// The configuration afterwards, if the rule can be taken.
    pub(crate) fn apply(self, (location, counters): Configuration) -> Option<Configuration> {
        Some((self.to, self.instruction.apply(counters).filter(|_| location == self.from)?))
    }
}

/// A location, and the values of x and y.
pub(crate) type Configuration = (usize, [u64; 2]);

impl Machine {
    pub(crate) fn start(&self) -> Configuration {
        (self.init, [0, 0])
    }
}
