//! Every reachable configuration as one decision diagram, by Ciardo, Lüttgen and Siminiceanu's
//! saturation (TACAS 2001).
//!
//! A broadcast changes each node of a neighbourhood by a relation of its own, which is the form
//! that the method needs. Every diagram built here is *closed*: no step that lies wholly within its
//! levels leads out of it. Unions of closed diagrams are closed. The cost follows the size of the
//! diagrams, not the number of configurations; at worst, both are exponential in the nodes.

use std::rc::Rc;

use super::diagram::{Diagram, Diagrams, EMPTY};
use super::{Census, order};
use crate::budget::{Meter, Stop};
use crate::model::{Message, Node, State};
use crate::solve::methods::fixed::network::{Network, Vacancies};

/// The method recurses through the levels, so the stack bounds their number.
const MOST_LEVELS: usize = 1024;

struct Level {
    node: Node,
    /// The lowest level that a broadcast from this one reaches.
    lowest: usize,
    /// The levels whose broadcasts reach this one and none above it.
    senders: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Broadcast {
    sender: usize,
    message: Message,
}

pub(super) struct Closure<'a> {
    network: Rc<Network<'a>>,
    meter: &'a Meter<'a>,
    levels: Vec<Level>,
    diagrams: Diagrams<'a>,
    /// For each level, the messages that its node has been seen to be able to send.
    said: Vec<Vec<Message>>,
    /// The states whose branches have grown since they were last looked at, the innermost last.
    grown: Vec<u32>,
    /// What the lowest `done` levels reach on their own, by the roles that they leave to the others.
    reached: Vec<(Vacancies, Diagram)>,
    done: usize,
    census: Census,
}

impl<'a> Closure<'a> {
    pub(super) fn new(network: &Rc<Network<'a>>, meter: &'a Meter<'a>) -> Result<Self, Stop> {
        let Network { protocol, ref topology, .. } = **network;
        if topology.size() > MOST_LEVELS || protocol.message_count() > (1 << 31) / MOST_LEVELS {
            return Err(Stop::Size);
        }
        let order = order::levels(topology);
        let mut level_of = vec![0; order.len()];
        for (level, node) in order.iter().enumerate() {
            level_of[node.index()] = level;
        }
        let mut levels: Vec<_> =
            order.iter().map(|&node| Level { node, lowest: 0, senders: Vec::new() }).collect();
        for (level, &node) in order.iter().enumerate() {
            let reach = topology.neighbours(node).iter().map(|near| level_of[near.index()]);
            levels[level].lowest = reach.clone().fold(level, usize::min);
            levels[reach.fold(level, usize::max)].senders.push(level);
        }
        let mut diagrams = Diagrams::new(meter);
        let reached = vec![(network.vacancies(), diagrams.finish(0)?)];
        let (said, grown) = (vec![Vec::new(); levels.len()], Vec::new());
        Ok(Self {
            network: network.clone(),
            meter,
            levels,
            diagrams,
            said,
            grown,
            reached,
            done: 0,
            census: Census::empty(protocol),
        })
    }

    /// Goes on until every level is done. Results are remembered, so little is lost between turns.
    pub(super) fn resume(&mut self) -> Result<(), Stop> {
        while let Some(level) = self.levels.get(self.done) {
            let (mut branches, mut reached, mut memory) =
                (Vec::new(), Vec::new(), self.meter.lease());
            for (left, below) in &self.reached {
                self.meter.tick(8 + self.network.counted.len())?;
                let choices = self.network.choices(level.node, left);
                memory.grow(choices.len() * (200 + 12 * self.network.counted.len()))?;
                branches.extend(choices.into_iter().map(|(role, left)| (left, [role.0, *below])));
            }
            branches.sort_unstable();
            for alike in branches.chunk_by(|a, b| a.0 == b.0) {
                self.grown.clear();
                self.diagrams.pending = alike.iter().map(|branch| branch.1).collect();
                let closed = self.close(self.done, 0)?;
                let count = self.diagrams.count(closed, &mut self.census.covered)?;
                self.census.count = self.census.count.max(count);
                reached.push((alike[0].0.clone(), closed));
            }
            (self.reached, self.done) = (reached, self.done + 1);
        }
        Ok(())
    }

    /// What the levels that are done reach while the others stay at the start.
    pub(super) fn census(&self) -> &Census {
        &self.census
    }

    /// Closes and finishes the pending diagram at `level`, whose branches are closed already.
    fn close(&mut self, level: usize, base: usize) -> Result<Diagram, Stop> {
        let (protocol, floor) = (self.network.protocol, self.grown.len());
        self.grown.extend(self.diagrams.pending[base..].iter().map(|branch| branch[0]));
        while self.grown.len() > floor {
            let state = State(self.grown.remove(floor));
            let below = self.diagrams.pending[self.place(base, state)][1];
            self.meter.tick(2 + (protocol.moves(state).len() + self.grown.len() - floor) / 4)?;
            for step in protocol.moves(state) {
                let Some(message) = step.message else {
                    self.extend(base, floor, step.to, below)?;
                    continue;
                };
                if let Err(at) = self.said[level].binary_search(&message) {
                    self.said[level].insert(at, message);
                }
                if self.levels[level].senders.contains(&level) {
                    let image = self.fire(Broadcast { sender: level, message }, level, below)?;
                    self.extend(base, floor, step.to, image)?;
                }
            }
            for index in 0..self.levels[level].senders.len() {
                let sender = self.levels[level].senders[index];
                // Firing may add to the list, but then this branch's own messages only move right.
                let mut next = 0;
                while let Some(&message) = self.said[sender].get(next).filter(|_| sender < level) {
                    next += 1;
                    let image = self.fire(Broadcast { sender, message }, level, below)?;
                    if image != EMPTY {
                        for to in protocol.after(state, message) {
                            self.extend(base, floor, to, image)?;
                        }
                    }
                }
            }
        }
        self.diagrams.finish(base)
    }

    /// The closure of what `broadcast` makes of `diagram`, which holds the levels below `above`.
    fn fire(
        &mut self,
        broadcast: Broadcast,
        above: usize,
        diagram: Diagram,
    ) -> Result<Diagram, Stop> {
        let Broadcast { sender, message } = broadcast;
        if above <= self.levels[sender].lowest {
            return Ok(diagram);
        }
        self.meter.tick(1)?;
        let operation = message.0 * MOST_LEVELS as u32 + sender as u32;
        if let Some(known) = self.diagrams.recall(diagram, operation) {
            return Ok(known);
        }
        let (protocol, level, base) =
            (self.network.protocol, above - 1, self.diagrams.pending.len());
        let hears =
            self.network.topology.adjacent(self.levels[level].node, self.levels[sender].node);
        for index in 0..self.diagrams.branches(diagram).len() {
            let [state, below] = self.diagrams.branches(diagram)[index];
            let state = State(state);
            if level == sender {
                for step in
                    protocol.moves(state).iter().filter(|step| step.message == Some(message))
                {
                    let image = self.fire(broadcast, level, below)?;
                    self.add(base, step.to, image)?;
                }
                continue;
            }
            let image = self.fire(broadcast, level, below)?;
            if !hears {
                self.add(base, state, image)?;
            } else if image != EMPTY {
                for to in protocol.after(state, message) {
                    self.add(base, to, image)?;
                }
            }
        }
        let image =
            if self.diagrams.pending.len() == base { EMPTY } else { self.close(level, base)? };
        self.diagrams.remember(diagram, operation, image)
    }

    /// Where the branch of `state` is, or belongs, in the pending diagram.
    fn place(&self, base: usize, state: State) -> usize {
        base + self.diagrams.pending[base..].partition_point(|branch| branch[0] < state.0)
    }

    /// Adds `below` to the branch of `state`. Returns whether that made it grow.
    fn add(&mut self, base: usize, state: State, below: Diagram) -> Result<bool, Stop> {
        if below == EMPTY {
            return Ok(false);
        }
        let at = self.place(base, state);
        match self.diagrams.pending.get(at) {
            Some(&[there, old]) if there == state.0 => {
                let union = self.diagrams.union(old, below)?;
                self.diagrams.pending[at][1] = union;
                Ok(union != old)
            }
            _ => {
                self.diagrams.pending.insert(at, [state.0, below]);
                Ok(true)
            }
        }
    }

    /// As `add`, and has `close` look at the branch again if it grew.
    fn extend(
        &mut self,
        base: usize,
        floor: usize,
        state: State,
        below: Diagram,
    ) -> Result<(), Stop> {
        if self.add(base, state, below)? && !self.grown[floor..].contains(&state.0) {
            self.grown.push(state.0);
        }
        Ok(())
    }
}
