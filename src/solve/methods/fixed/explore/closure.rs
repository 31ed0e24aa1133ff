//! Every reachable configuration as one decision diagram, by Ciardo, Lüttgen and Siminiceanu's
//! saturation (TACAS 2001).
//!
//! A broadcast changes each node of a neighbourhood by a relation of its own, which is the form
//! that the method needs. A diagram is *closed* if no step that lies wholly within its levels leads
//! out of it. A step's image is closed only after it has joined what is known: most images add
//! little, and then most of the union is closed already. The cost follows the size of the
//! diagrams, not the number of configurations; at worst, both are exponential in the nodes.

use std::rc::Rc;

use super::diagram::{Diagram, Diagrams, EMPTY, LIMB};
use super::{Census, order};
use crate::budget::{Meter, Stop};
use crate::check;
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

pub(in crate::solve::methods::fixed) struct Closure<'a> {
    network: Rc<Network<'a>>,
    meter: &'a Meter<'a>,
    levels: Vec<Level>,
    ranks: Vec<u32>,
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
    pub(in crate::solve::methods::fixed) fn new(
        network: &Rc<Network<'a>>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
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
            ranks: order::ranks(protocol),
            diagrams,
            said,
            grown,
            reached,
            done: 0,
            census: Census::empty(protocol),
        })
    }

    /// Goes on until every level is done. Results are remembered, so little is lost between turns.
    pub(in crate::solve::methods::fixed) fn resume(&mut self) -> Result<(), Stop> {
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
                let count = self.diagrams.count(closed, 1, &mut self.census.covered)?[0];
                self.census.count = self.census.count.max(count);
                reached.push((alike[0].0.clone(), closed));
            }
            (self.reached, self.done) = (reached, self.done + 1);
        }
        Ok(())
    }

    /// What the levels that are done reach while the others stay at the start.
    pub(in crate::solve::methods::fixed) fn census(&self) -> &Census {
        &self.census
    }

    /// Once all levels are done, the number of configurations in decimal.
    pub(in crate::solve::methods::fixed) fn decimal(&mut self) -> Result<String, Stop> {
        let digits =
            self.levels.len() * (self.network.protocol.state_count().ilog10() as usize + 1);
        let limbs = if self.census.count < LIMB { 1 } else { digits / 18 + 1 };
        let count = self.diagrams.count(self.reached[0].1, limbs, &mut self.census.covered)?;
        let padded: String = count.iter().rev().map(|limb| format!("{limb:018}")).collect();
        Ok(padded.trim_start_matches('0').into())
    }

    /// Once all levels are done, the diagram for a proof, unless it is too large for one.
    pub(in crate::solve::methods::fixed) fn diagram(&self) -> Result<Option<check::Diagram>, Stop> {
        const MOST_ARCS: usize = 500_000;
        let layers = self.diagrams.layers(self.reached[0].1)?;
        let arcs = layers.iter().flatten().map(|&diagram| self.diagrams.branches(diagram).len());
        let level = |pair: &[Vec<Diagram>]| {
            let arc = |&[state, below]: &[u32; 2]| {
                (State(state), pair[1].partition_point(|&d| d < below))
            };
            pair[0].iter().map(|&d| self.diagrams.branches(d).iter().map(arc).collect()).collect()
        };
        Ok((arcs.sum::<usize>() <= MOST_ARCS).then(|| check::Diagram {
            order: self.levels.iter().rev().map(|level| level.node.index()).collect(),
            levels: layers.windows(2).map(level).collect(),
        }))
    }

    /// Closes and finishes the pending diagram at `level`.
    ///
    /// The order of work decides how many diagrams are built in vain. States are taken as the
    /// protocol leads through them, and a branch is complete before any step leaves its state.
    fn close(&mut self, level: usize, base: usize) -> Result<Diagram, Stop> {
        let floor = self.grown.len();
        self.grown.extend(self.diagrams.pending[base..].iter().map(|branch| branch[0]));
        while let Some(at) =
            (floor..self.grown.len()).min_by_key(|&at| self.ranks[self.grown[at] as usize])
        {
            let state = State(self.grown.swap_remove(at));
            self.meter.tick(2 + (self.grown.len() - floor) / 4)?;
            loop {
                let at = self.place(base, state);
                self.diagrams.pending[at][1] = self.closed(level, self.diagrams.pending[at][1])?;
                if !self.steps(level, (base, floor), state, true)? {
                    break;
                }
            }
            self.steps(level, (base, floor), state, false)?;
        }
        let closed = self.diagrams.finish(base)?;
        self.diagrams.set_closure(closed, closed)
    }

    /// The closure of `diagram`, which holds the levels below `above`.
    fn closed(&mut self, above: usize, diagram: Diagram) -> Result<Diagram, Stop> {
        if let Some(known) = self.diagrams.closure(diagram).or((above == 0).then_some(diagram)) {
            return Ok(known);
        }
        let base = self.diagrams.open(diagram);
        let closed = self.close(above - 1, base)?;
        self.diagrams.set_closure(diagram, closed)
    }

    /// Takes the steps from the branch of `state` that begin at `level`: those that keep the top
    /// node in it if `stay`, and else the others. Returns whether that branch grew.
    fn steps(
        &mut self,
        level: usize,
        (base, floor): (usize, usize),
        state: State,
        stay: bool,
    ) -> Result<bool, Stop> {
        let protocol = self.network.protocol;
        let branch = |this: &Self| this.diagrams.pending[this.place(base, state)][1];
        let before = branch(self);
        let take = |this: &mut Self, sender: usize, message: Option<Message>, to: State| {
            if (to == state) != stay {
                return Ok(());
            }
            let image = match message {
                Some(m) => this.fire(Broadcast { sender, message: m }, level, branch(this))?,
                None => branch(this),
            };
            if this.add(base, to, image)? && !stay && !this.grown[floor..].contains(&to.0) {
                this.grown.push(to.0);
            }
            Ok(())
        };
        self.meter.tick(protocol.moves(state).len() / 4)?;
        let is_top = self.levels[level].senders.last() == Some(&level);
        for step in protocol.moves(state) {
            if let Some(message) = step.message
                && let Err(at) = self.said[level].binary_search(&message)
            {
                self.said[level].insert(at, message);
            }
            if is_top || step.message.is_none() {
                take(self, level, step.message, step.to)?;
            }
        }
        for index in 0..self.levels[level].senders.len() - usize::from(is_top) {
            let sender = self.levels[level].senders[index];
            // Firing may add to the list, but then this branch's own messages only move right.
            let mut next = 0;
            while let Some(&message) = self.said[sender].get(next) {
                next += 1;
                for to in protocol.after(state, message) {
                    take(self, sender, Some(message), to)?;
                }
            }
        }
        Ok(branch(self) != before)
    }

    /// What `broadcast` makes of `diagram`, which holds the levels below `above`.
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
        let operation = sender as u32 * self.network.protocol.message_count() as u32 + message.0;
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
        let image = match self.diagrams.pending.len() == base {
            true => EMPTY,
            false => self.diagrams.finish_like(base, [diagram])?,
        };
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
}
