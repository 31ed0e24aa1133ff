//! From a schedule, which lists the sender and the message of each step, to a whole run.
//!
//! Once the schedule is fixed, nodes are independent: each needs only a path of the automaton whose
//! labels are the messages that it sends and receives, in that order.

use super::Setting;
use crate::budget::{Meter, Stop};
use crate::model::{Choice, Effect, Message, Node, PlainProtocol, Run, State, Step};

pub(super) struct Schedule {
    /// For each node, the states in which it may start.
    pub(super) starts: Vec<Choice>,
    pub(super) moves: Vec<(Node, Option<Message>)>,
    /// For each node, the states in which it may end, sorted. None means any.
    pub(super) ends: Vec<Choice>,
}

impl Schedule {
    pub(super) fn run(&self, setting: &Setting, meter: &Meter) -> Result<Run, Stop> {
        let Setting { network, protocol, .. } = setting;
        let (topology, schedule) = (&network.topology, &self.moves);
        let mut memory = meter.lease();
        let mut times = vec![Vec::new(); topology.size()];
        let (mut start, mut steps) = (Vec::new(), Vec::new());
        for (time, &(node, message)) in schedule.iter().enumerate() {
            let hearers = if message.is_some() { topology.neighbours(node) } else { &[] };
            meter.tick(1 + hearers.len() / 4)?;
            memory.grow(100 + 32 * hearers.len())?;
            for involved in hearers.iter().chain([&node]) {
                times[involved.index()].push(time);
            }
            steps.push(Step {
                node,
                effect: Effect::plain(message),
                to: protocol.roles().usual(),
                received: Vec::new(),
            });
        }
        for node in topology.nodes() {
            let times = &times[node.index()];
            let word = times.iter().map(|&time| (schedule[time].0 == node, schedule[time].1));
            let path =
                path(protocol, &self.starts[node.index()], word, &self.ends[node.index()], meter)?;
            start.push(path[0]);
            for (&time, states) in times.iter().zip(path.windows(2)) {
                let step = &mut steps[time];
                if step.node == node {
                    step.to = states[1];
                } else if step
                    .effect
                    .message()
                    .is_some_and(|m| !protocol.receptions(states[0], m).is_empty())
                {
                    step.received.push((node, states[1]));
                }
            }
        }
        Ok(network.protocol.unrelaxed(Run { topology: topology.clone(), start, steps }))
    }
}

/// The states along `word`, whose letters are own moves (`true`) and messages heard (`false`).
fn path(
    protocol: &PlainProtocol,
    starts: &[State],
    word: impl Iterator<Item = (bool, Option<Message>)>,
    ends: &[State],
    meter: &Meter,
) -> Result<Vec<State>, Stop> {
    // Each state of a layer, with the index of one that leads to it in the layer before.
    let mut layers: Vec<Vec<_>> = vec![starts.iter().map(|&start| (start, 0)).collect()];
    for (own, message) in word {
        let mut layer = Vec::new();
        for (index, &(state, _)) in layers[layers.len() - 1].iter().enumerate() {
            meter.tick(4)?;
            match message {
                Some(heard) if !own => {
                    layer.extend(protocol.after(state, heard).map(|to| (to, index)))
                }
                _ => {
                    let moves = protocol.moves(state).iter().filter(|step| step.message == message);
                    layer.extend(moves.map(|step| (step.to, index)));
                }
            }
        }
        layer.sort_unstable();
        layer.dedup_by_key(|entry| entry.0);
        layers.push(layer);
    }
    let last = &layers[layers.len() - 1];
    let mut index = last.iter().position(|entry| ends.binary_search(&entry.0).is_ok()).unwrap_or(0);
    let mut states = Vec::new();
    for layer in layers.iter().rev() {
        states.push(layer[index].0);
        index = layer[index].1;
    }
    states.reverse();
    Ok(states)
}
