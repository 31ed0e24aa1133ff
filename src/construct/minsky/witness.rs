//! The covering run, written straight from the machine's own run.

use super::names::{self, Request, Residue};
use crate::budget::{Meter, Stop};
use crate::model::{
    Counter, Machine, Node, PlainMove, PlainProtocol, Recorder, Reduction, Run, Shape,
};

/// A run on a line that follows the halting run `rules`, and covers the target of `protocol`, which
/// must be the protocol of `machine`. `Stop::Size` means that it is too large to show.
pub(crate) fn covering_run(
    machine: &Machine,
    rules: &[usize],
    protocol: &PlainProtocol,
    meter: &Meter,
) -> Result<Run, Stop> {
    let sums = rules.iter().scan([0, 0], |counters, &rule| {
        *counters = machine.rules[rule].instruction.apply(*counters)?;
        Some((counters[0] + counters[1]) as usize)
    });
    // The last cell cannot execute, as the tail would hear the request. Its residue must be 1.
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
        let residue = Residue::at(position);
        let to = if position == 0 { "halted".into() } else { residue.name("closed") };
        line.say(position, &residue.done(machine.phases), &to);
    }
    Ok(line.recorder.finish())
}

/// The head is at position 0, the cells follow, and the tail is last.
struct Line<'a> {
    machine: &'a Machine,
    protocol: &'a PlainProtocol,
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
                state(&Residue::at(node.index()).name("called"))
            }
            Reduction::Six => state("tail_called"),
            Reduction::Three | Reduction::Four => state("tail"),
        };
        let message = self.protocol.find_message(message);
        self.recorder.fire(Node::new(position), PlainMove { message, to }, role);
    }

    fn introduce(&mut self) {
        let (machine, cells) = (self.machine, self.contents.len());
        let at_work = |position| match position {
            0 => names::location(machine, machine.init),
            _ => Residue::at(position).idle(None),
        };
        let mut positions: Vec<usize> = (0..=cells).collect();
        if machine.phases == Reduction::Six {
            self.say(0, &Residue::HEAD.hello(), "head_waits");
            for position in 1..=cells {
                let residue = Residue::at(position);
                self.say(position, &residue.hello(), &residue.name("waits"));
            }
            self.say(cells + 1, &Residue::TAIL.hello(), "tail_waits");
        } else if machine.phases == Reduction::Three {
            // A node that has not spoken yet takes this hello as the call to be a tail.
            positions.sort_by_key(|&position| Residue::at(position) == Residue::TAIL.left());
        }
        for position in positions {
            let six = machine.phases == Reduction::Six;
            let message = if six { "go".into() } else { Residue::at(position).hello() };
            self.say(position, &message, &at_work(position));
        }
    }

    /// Sends one request down the line. The first cell that can execute it does.
    fn perform(&mut self, index: usize) {
        let rule = self.machine.rules[index];
        let mut request = Request::new(rule.instruction);
        self.say(0, &request.said_by(Residue::HEAD), &names::rule(index));
        let mut waiting = names::location(self.machine, rule.to);
        for position in 1..=self.contents.len() {
            let (residue, taken, content) =
                (Residue::at(position), request, self.contents[position - 1]);
            let busy = match taken.effect() {
                Some([before, after]) if before == content => {
                    (self.contents[position - 1], request) = (after, taken.once_executed());
                    residue.executing(taken)
                }
                _ => residue.relaying(content, taken),
            };
            self.say(position, &taken.said_by(residue), &busy);
            self.say(position - 1, &taken.acknowledged_by(residue.left()), &waiting);
            waiting = residue.idle(self.contents[position - 1]);
        }
        let last = self.contents.len();
        self.say(last, &request.acknowledged_by(Residue::at(last)), &waiting);
    }
}
