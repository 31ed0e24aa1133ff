//! Tests whether steps can be dropped by replaying only the nodes that would notice.
//!
//! A node's states follow from its own steps and its neighbours' broadcasts. So dropping steps of
//! one node changes that node and its neighbours, and nobody else.

use crate::budget::{Meter, Stop};
use crate::model::{Node, PlainMove, PlainProtocol, Run, State};

pub(super) struct Timelines<'a> {
    protocol: &'a PlainProtocol,
    is_target: &'a [bool],
    /// For each node, the steps that it takes or hears, each with its state afterwards.
    events: Vec<Vec<(usize, State)>>,
}

/// How the run goes on for one node.
enum Course {
    Covers(usize),
    /// It cannot take this step of its own.
    Stuck(usize),
    Neither,
}

impl<'a> Timelines<'a> {
    /// `run` must cover a target with its last step, and no earlier.
    pub(super) fn new(
        protocol: &'a PlainProtocol,
        is_target: &'a [bool],
        run: &Run,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let mut states = run.start.clone();
        let mut events = vec![Vec::new(); run.topology.size()];
        for (number, step) in run.steps.iter().enumerate() {
            step.changes().for_each(|(node, to)| states[node.index()] = to);
            let hearers =
                step.effect.message().map_or(&[][..], |_| run.topology.neighbours(step.node));
            meter.tick(16 + hearers.len())?;
            for node in hearers.iter().chain([&step.node]) {
                events[node.index()].push((number, states[node.index()]));
            }
        }
        Ok(Self { protocol, is_target, events })
    }

    pub(super) fn own_steps(&self, run: &Run, node: Node) -> Vec<usize> {
        let numbers = self.events[node.index()].iter().map(|event| event.0);
        numbers.filter(|&number| run.steps[number].node == node).collect()
    }

    /// The step at which the run covers without `dropped`, which are sorted steps of one node.
    pub(super) fn covers_without(
        &self,
        run: &Run,
        dropped: &[usize],
        meter: &Meter,
    ) -> Result<Option<usize>, Stop> {
        let sender = run.steps[dropped[0]].node;
        let last = run.steps[run.steps.len() - 1].changes();
        let mut covering = last.filter(|change| self.is_target[change.1.index()]);
        let unnoticed = dropped.last() != Some(&(run.steps.len() - 1))
            && covering.any(|(node, _)| node != sender && !run.topology.adjacent(sender, node));
        let (mut covers, mut stuck) =
            (if unnoticed { run.steps.len() - 1 } else { usize::MAX }, usize::MAX);
        for &node in [&sender].into_iter().chain(run.topology.neighbours(sender)) {
            match self.follow(run, node, dropped, stuck, meter)? {
                Course::Covers(number) => covers = covers.min(number),
                Course::Stuck(number) => stuck = stuck.min(number),
                Course::Neither => {}
            }
        }
        Ok((covers < stuck).then_some(covers))
    }

    /// What becomes of `node` before step `end`. Receptions are chosen as `Recorder::imitate` does.
    fn follow(
        &self,
        run: &Run,
        node: Node,
        dropped: &[usize],
        end: usize,
        meter: &Meter,
    ) -> Result<Course, Stop> {
        let events = &self.events[node.index()];
        let first = events.partition_point(|event| event.0 < dropped[0]);
        let mut state =
            first.checked_sub(1).map_or(run.start[node.index()], |before| events[before].1);
        for &(number, recorded) in events[first..].iter().take_while(|event| event.0 < end) {
            meter.tick(1)?;
            let step = &run.steps[number];
            if dropped.binary_search(&number).is_ok() {
                continue;
            } else if step.node == node {
                if !self
                    .protocol
                    .moves(state)
                    .contains(&PlainMove { message: step.effect.message(), to: step.to })
                {
                    return Ok(Course::Stuck(number));
                }
                state = recorded;
            } else if let Some(message) = step.effect.message() {
                state =
                    self.protocol.heard(state, message, step.reception_of(node)).unwrap_or(state);
            }
            if self.is_target[state.index()] {
                return Ok(Course::Covers(number));
            }
        }
        Ok(Course::Neither)
    }
}
