//! The vocabulary of the reduction: its messages, and the states that are not the machine's own.

use crate::model::{Counter, Instruction, Machine, Operation, Reduction};

/// A node's distance from the head, modulo 3. It ends every message that the node says, which is
/// how a neighbour tells left from right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Residue(usize);

impl Residue {
    pub(super) const HEAD: Self = Self(0);
    pub(super) const TAIL: Self = Self(2);

    pub(super) fn at(position: usize) -> Self {
        Self(position % 3)
    }

    pub(super) fn left(self) -> Self {
        Self::at(self.0 + 2)
    }

    pub(super) fn right(self) -> Self {
        Self::at(self.0 + 1)
    }

    pub(super) fn name(self, stem: &str) -> String {
        format!("{stem}{}", self.0)
    }

    /// The first message of a node.
    pub(super) fn hello(self) -> String {
        self.name("hello")
    }

    /// The last one. The paper's has no residue, as its line is fixed beforehand.
    pub(super) fn done(self, phases: Reduction) -> String {
        if phases == Reduction::Six { "done".into() } else { self.name("done") }
    }

    /// The state of a cell between two requests.
    pub(super) fn idle(self, content: Option<Counter>) -> String {
        self.name(&content.map_or("empty".into(), |counter| counter.to_string()))
    }

    /// The state of a cell that has said `request` and will acknowledge it unchanged.
    pub(super) fn relaying(self, content: Option<Counter>, request: Request) -> String {
        format!("{}_{}", self.idle(content), request.stem())
    }

    /// The state of a cell that has said `request` and will acknowledge it as executed.
    pub(super) fn executing(self, request: Request) -> String {
        format!("doing_{}", request.said_by(self))
    }
}

/// An instruction on its way down the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Request {
    pub(super) instruction: Instruction,
    /// A cell to the left has carried it out. Never true of a test.
    pub(super) executed: bool,
}

impl Request {
    pub(super) fn new(instruction: Instruction) -> Self {
        Self { instruction, executed: false }
    }

    /// What a cell holds before and after it executes the request, if that is still to be done.
    pub(super) fn effect(self) -> Option<[Option<Counter>; 2]> {
        let unit = Some(self.instruction.counter);
        match self.instruction.operation {
            Operation::Increment if !self.executed => Some([None, unit]),
            Operation::Decrement if !self.executed => Some([unit, None]),
            Operation::Increment | Operation::Decrement | Operation::Zero => None,
        }
    }

    pub(super) fn once_executed(self) -> Self {
        Self { executed: true, ..self }
    }

    pub(super) fn stem(self) -> String {
        let Instruction { operation, counter } = self.instruction;
        let tense = if self.executed { "did_" } else { "" };
        format!("{tense}{operation}_{counter}")
    }

    pub(super) fn said_by(self, residue: Residue) -> String {
        residue.name(&self.stem())
    }

    pub(super) fn acknowledged_by(self, residue: Residue) -> String {
        format!("ok_{}", self.said_by(residue))
    }
}

/// The head's state at a location. No other state starts with `at_`.
pub(super) fn location(machine: &Machine, location: usize) -> String {
    format!("at_{}", machine.locations.name(location))
}

/// The head's state halfway through a rule.
pub(super) fn rule(index: usize) -> String {
    format!("rule{}", index + 1)
}

/// Every state in which a cell of any machine holds a unit of `counter`.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn holders(counter: Counter) -> Vec<String> {
    let (content, mut states) = (Some(counter), Vec::new());
    for residue in (0..3).map(Residue::at) {
        states.push(residue.idle(content));
        let operation = Operation::Increment;
        states.push(residue.executing(Request::new(Instruction { operation, counter })));
        for operation in [operation, Operation::Decrement, Operation::Zero] {
            for counter in [Counter::X, Counter::Y] {
                let request = Request::new(Instruction { operation, counter });
                let forms = [request, request.once_executed()];
                states.extend(forms.map(|request| residue.relaying(content, request)));
            }
        }
    }
    states
}
