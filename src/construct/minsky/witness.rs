//! The covering run, written straight from the machine's own run.

use super::names::{self, Label, Request};
use super::{Counter, Machine, Phases};
use crate::budget::{Meter, Stop};
use crate::model::{Move, Node, Protocol, Recorder, Run, Shape};

/// A run on a line that follows the halting run `rules`, and covers the target of `protocol`, which
/// must be the protocol of `machine`. `Stop::Size` means that it is too large to show.
pub(crate) fn covering_run(
    machine: &Machine,
    rules: &[usize],
    protocol: &Protocol,
    meter: &Meter,
) -> Result<Run, Stop> {
    let sums = rules.iter().scan([0, 0], |counters, &rule| {
        *counters = machine.rules[rule].instruction.apply(*counters)?;
        Some((counters[0] + counters[1]) as usize)
    });
    // The last cell cannot execute, as the tail would hear the request. Its label must be 1.
    let cells = sums.max().unwrap_or(0).next_multiple_of(3) + 1;
    if (cells + 2).saturating_mul(2 * rules.len() + 3) > Run::MOST_STEPS {
        return Err(Stop::Size);
    }
    let recorder = Recorder::new(protocol, Shape::Line(cells + 2).topology());
    let mut line = Line { machine, protocol, recorder, contents: vec![None; cells] };
    line.introduce();
    for &rule in rules {
        meter.tick(32 * cells)?;
        line.perform(rule);
    }
    for position in 0..=cells {
        let label = Label::at(position);
        let to = if position == 0 { "halted".into() } else { label.name("closed") };
        line.say(position, &label.done(machine.phases), &to);
    }
    Ok(line.recorder.finish())
}

/// The head is at position 0, the cells follow, and the tail is last.
struct Line<'a> {
    machine: &'a Machine,
    protocol: &'a Protocol,
    recorder: Recorder<'a>,
    contents: Vec<Option<Counter>>,
}

impl Line<'_> {
    fn say(&mut self, position: usize, message: &str, to: &str) {
        let state = |name: &str| self.protocol.find_state(name);
        let to = state(to).expect("the reduction has this state");
        // The one choice in a reception is between becoming a cell and becoming the tail.
        let role = |node: Node| match self.machine.phases {
            _ if node.index() <= self.contents.len() => {
                state(&Label::at(node.index()).name("called"))
            }
            Phases::Six => state("tail_called"),
            Phases::Three | Phases::Four => state("tail"),
        };
        let message = self.protocol.find_message(message);
        self.recorder.fire(Node::new(position), Move { message, to }, role);
    }

    fn introduce(&mut self) {
        let (machine, cells) = (self.machine, self.contents.len());
        let at_work = |position| match position {
            0 => names::location(machine, machine.init),
            _ => Label::at(position).idle(None),
        };
        let mut positions: Vec<usize> = (0..=cells).collect();
        if machine.phases == Phases::Six {
            self.say(0, &Label::HEAD.hello(), "head_waits");
            for position in 1..=cells {
                let label = Label::at(position);
                self.say(position, &label.hello(), &label.name("waits"));
            }
            self.say(cells + 1, &Label::TAIL.hello(), "tail_waits");
        } else if machine.phases == Phases::Three {
            // A node that has not spoken yet takes this hello as the call to be a tail.
            positions.sort_by_key(|&position| Label::at(position) == Label::TAIL.left());
        }
        for position in positions {
            let six = machine.phases == Phases::Six;
            let message = if six { "go".into() } else { Label::at(position).hello() };
            self.say(position, &message, &at_work(position));
        }
    }

    /// Sends one request down the line. The first cell that can execute it does.
    fn perform(&mut self, index: usize) {
        let rule = self.machine.rules[index];
        let mut request = Request::new(rule.instruction);
        self.say(0, &request.said_by(Label::HEAD), &names::rule(index));
        let mut waiting = names::location(self.machine, rule.to);
        for position in 1..=self.contents.len() {
            let (label, taken, content) =
                (Label::at(position), request, self.contents[position - 1]);
            let busy = match taken.effect() {
                Some([before, after]) if before == content => {
                    (self.contents[position - 1], request) = (after, taken.once_executed());
                    label.executing(taken)
                }
                _ => label.relaying(content, taken),
            };
            self.say(position, &taken.said_by(label), &busy);
            self.say(position - 1, &taken.acknowledged_by(label.left()), &waiting);
            waiting = label.idle(self.contents[position - 1]);
        }
        let last = self.contents.len();
        self.say(last, &request.acknowledged_by(Label::at(last)), &waiting);
    }
}
