//! The protocol of a machine.
//!
//! The *head* of a line runs the machine, each *cell* holds one unit of a counter or nothing, and
//! the *tail* checks that every request was executed. Head and cells never listen while they work.
//! They guess what to say and when, and an unexpected message sends them to a dead state. Only the
//! instructions that the machine uses get states and messages. There is one dead state for each phase.

use super::names::{self, Request, Residue};
use crate::model::{
    Action, Counter, Machine, Operation, PlainProtocol, ProtocolBuilder, Reduction, State,
};

/// The protocol, and the state that it covers just when `machine` halts.
pub(crate) fn protocol(machine: &Machine) -> (PlainProtocol, State) {
    let mut instructions: Vec<_> = machine.rules.iter().map(|rule| rule.instruction).collect();
    instructions.sort_unstable();
    instructions.dedup();
    let mut requests = Vec::new();
    for request in instructions.into_iter().map(Request::new) {
        requests.push(request);
        requests.extend(request.effect().map(|_| request.once_executed()));
    }
    let mut writer = Writer { machine, requests, builder: ProtocolBuilder::default() };
    let init = writer.builder.state("qin");
    writer.head();
    for position in 1..=3 {
        writer.cell(Residue::at(position));
    }
    writer.tail();
    let target = writer.builder.state("qf");
    (writer.builder.build_plain(init), target)
}

struct Writer<'a> {
    machine: &'a Machine,
    requests: Vec<Request>,
    builder: ProtocolBuilder,
}

/// How a node fails: the phase in which it does, and the messages that never make it.
struct Failure {
    phase: usize,
    harmless: Vec<String>,
}

impl Failure {
    fn in_phase(phase: usize, harmless: &[&str]) -> Self {
        Self { phase, harmless: harmless.iter().map(|&name| name.into()).collect() }
    }
}

impl Writer<'_> {
    fn add(&mut self, from: &str, action: Action, to: &str) {
        let (from, to) = (self.builder.state(from), self.builder.state(to));
        self.builder.add(from, action, to);
    }

    fn says(&mut self, from: &str, message: &str, to: &str) {
        let message = self.builder.message(message);
        self.add(from, Action::Broadcast(message), to);
    }

    fn hears(&mut self, from: &str, message: &str, to: &str) {
        let message = self.builder.message(message);
        self.add(from, Action::Receive(message), to);
    }

    /// Makes `state` fail on every message that it neither receives nor expects.
    fn expects(&mut self, state: &str, expected: &[String], failure: &Failure) {
        let spared =
            expected.iter().chain(&failure.harmless).map(|name| self.builder.message(name));
        let action = Action::Default(spared.collect());
        self.add(state, action, &format!("dead{}", failure.phase));
    }

    fn head(&mut self) {
        let (machine, me, right) = (self.machine, Residue::HEAD, Residue::HEAD.right());
        let first = names::location(machine, machine.init);
        let failure = if machine.phases == Reduction::Six {
            self.says("qin", &me.hello(), "head_waits");
            self.hears("head_waits", &right.hello(), "head_ready");
            self.says("head_ready", "go", &first);
            for state in ["head_waits", "head_ready"] {
                self.expects(state, &[], &Failure::in_phase(2, &["go"]));
            }
            Failure::in_phase(4, &["go"])
        } else {
            self.says("qin", &me.hello(), &first);
            Failure::in_phase(2, &[&right.hello()])
        };
        for (index, rule) in machine.rules.iter().enumerate() {
            let (request, halfway) = (Request::new(rule.instruction), names::rule(index));
            self.says(&names::location(machine, rule.from), &request.said_by(me), &halfway);
            self.says(&halfway, &request.acknowledged_by(me), &names::location(machine, rule.to));
            self.expects(&halfway, &[request.said_by(right)], &failure);
        }
        let late: Vec<_> = self.requests.iter().map(|r| r.acknowledged_by(right)).collect();
        for location in 0..machine.locations.len() {
            self.expects(&names::location(machine, location), &late, &failure);
        }
        for &target in &machine.targets {
            self.says(&names::location(machine, target), &me.done(machine.phases), "halted");
        }
    }

    /// Takes a cell from the initial state to the empty one, and returns how it fails from then on.
    fn introduce(&mut self, me: Residue) -> Failure {
        let (left, right, empty) = (me.left().hello(), me.right().hello(), me.idle(None));
        let [called, waits, ready] = ["called", "waits", "ready"].map(|stem| me.name(stem));
        match self.machine.phases {
            Reduction::Three => {
                self.says("qin", &me.hello(), &empty);
                self.expects("qin", &[], &Failure::in_phase(1, &[&left, &me.hello(), &right]));
                Failure::in_phase(2, &[&left, &right])
            }
            Reduction::Four => {
                self.hears("qin", &left, &called);
                self.says(&called, &me.hello(), &empty);
                self.expects(&called, &[], &Failure::in_phase(1, &[]));
                Failure::in_phase(3, &[&right])
            }
            Reduction::Six => {
                self.hears("qin", &left, &called);
                self.says(&called, &me.hello(), &waits);
                self.hears(&waits, &right, &ready);
                self.says(&ready, "go", &empty);
                for (state, phase) in [(called, 1), (waits, 3), (ready, 3)] {
                    self.expects(&state, &[], &Failure::in_phase(phase, &["go"]));
                }
                Failure::in_phase(5, &["go"])
            }
        }
    }

    fn cell(&mut self, me: Residue) {
        let failure = self.introduce(me);
        let requests = self.requests.clone();
        let stored = |content| requests.iter().any(|r| r.effect().is_some_and(|e| e[1] == content));
        let units = [Counter::X, Counter::Y].map(Some).into_iter().filter(|&unit| stored(unit));
        for content in std::iter::once(None).chain(units) {
            let idle = me.idle(content);
            let mut expected = Vec::new();
            for &request in &requests {
                expected.push(request.acknowledged_by(me.right()));
                let instruction = request.instruction;
                if instruction.operation == Operation::Zero && content == Some(instruction.counter)
                {
                    continue;
                }
                expected.push(request.said_by(me.left()));
                let states = [&idle, &me.relaying(content, request), &idle];
                self.handshake(me, states, [request, request], &failure);
                if let Some([_, after]) = request.effect().filter(|effect| effect[0] == content) {
                    let states = [&idle, &me.executing(request), &me.idle(after)];
                    self.handshake(me, states, [request, request.once_executed()], &failure);
                }
            }
            self.expects(&idle, &expected, &failure);
        }
        let (phases, closing) = (self.machine.phases, me.name("closing"));
        self.hears(&me.idle(None), &me.left().done(phases), &closing);
        self.says(&closing, &me.done(phases), &me.name("closed"));
        self.expects(&closing, &[], &failure);
    }

    /// A cell echoes `taken` from its left, and once its right has echoed `given`, acknowledges that.
    fn handshake(
        &mut self,
        me: Residue,
        [before, busy, after]: [&String; 3],
        [taken, given]: [Request; 2],
        failure: &Failure,
    ) {
        self.says(before, &taken.said_by(me), busy);
        self.says(busy, &given.acknowledged_by(me), after);
        self.expects(busy, &[taken.acknowledged_by(me.left()), given.said_by(me.right())], failure);
    }

    fn tail(&mut self) {
        let (phases, left) = (self.machine.phases, Residue::TAIL.left());
        let failure = if phases == Reduction::Six {
            self.hears("qin", &left.hello(), "tail_called");
            self.says("tail_called", &Residue::TAIL.hello(), "tail_waits");
            self.hears("tail_waits", "go", "tail");
            self.expects("tail_called", &[], &Failure::in_phase(1, &["go"]));
            self.expects("tail_waits", &[], &Failure::in_phase(3, &[]));
            Failure::in_phase(3, &["go"])
        } else {
            self.hears("qin", &left.hello(), "tail");
            Failure::in_phase(1, &[])
        };
        for request in self.requests.clone().into_iter().filter(|r| r.effect().is_none()) {
            let checking = format!("tail_{}", request.stem());
            self.hears("tail", &request.said_by(left), &checking);
            self.hears(&checking, &request.acknowledged_by(left), "tail");
            self.expects(&checking, &[], &failure);
        }
        self.hears("tail", &left.done(phases), "qf");
        self.expects("tail", &[], &failure);
    }
}
