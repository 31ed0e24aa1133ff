//! Every reachable configuration as one decision diagram, built from the lowest level up by the
//! method of Ciardo, Lüttgen and Siminiceanu (TACAS 2001).
//!
//! A step reads and changes the nodes of one neighbourhood, level by level, which is the form
//! that the method needs. A diagram is *closed* if no step that lies wholly within its levels leads
//! out of it. A step's image is closed only after it has joined what is known: most images add
//! little, and then most of the union is closed already. The cost follows the size of the
//! diagrams, not the number of configurations; at worst, both are exponential in the nodes.

use std::rc::Rc;

use super::diagrams::{Diagram, Diagrams, EMPTY, LIMB};
use super::labels::{LOCAL, Labels};
use super::region::Region;
use crate::budget::{Meter, Stop};
use crate::model::{Node, State};
use crate::solve::methods::fixed::network::{Network, Vacancies};
use crate::solve::methods::fixed::{explore::Census, order};

/// The method recurses through the levels, so the stack bounds their number.
const MOST_LEVELS: usize = 1024;

pub(super) struct Level {
    pub(super) node: Node,
    /// The lowest level that a step of this one involves.
    pub(super) lowest: usize,
    /// The levels whose steps involve this one and none above it.
    senders: Vec<usize>,
}

/// The moves with one label, of the node at one level.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub(super) sender: usize,
    pub(super) label: u32,
}

pub(in crate::solve::methods::fixed) struct Reachable<'a> {
    pub(super) network: Rc<Network<'a>>,
    pub(super) meter: &'a Meter<'a>,
    /// From the bottom up.
    pub(super) levels: Vec<Level>,
    ranks: Vec<u32>,
    pub(super) diagrams: Diagrams<'a>,
    pub(super) labels: Rc<Labels>,
    /// A step that would leave it is not taken.
    region: Region,
    /// For each level, the labels of the states that its node has been seen in, apart from `LOCAL`.
    pub(super) seen: Vec<Vec<u32>>,
    /// The states whose branches have grown since they were last looked at, the innermost last.
    grown: Vec<u32>,
    /// What the lowest `done` levels reach on their own, by the roles that they leave to the others.
    reached: Vec<(Vacancies, Diagram)>,
    done: usize,
    census: Census,
}

impl<'a> Reachable<'a> {
    pub(in crate::solve::methods::fixed) fn new(
        network: &Rc<Network<'a>>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let Network { protocol, ref topology, .. } = **network;
        let labels = Labels::new(protocol).ok_or(Stop::Size)?;
        let most_needs = labels.all.iter().map(|label| u128::from(label.needs)).max().unwrap_or(0);
        let operations = 2 * (most_needs + 1) * labels.all.len() as u128 * topology.size() as u128;
        if topology.size() > MOST_LEVELS || operations > 1 << 31 {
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
        let (seen, grown) = (vec![Vec::new(); levels.len()], Vec::new());
        Ok(Self {
            network: network.clone(),
            meter,
            levels,
            ranks: order::ranks(protocol),
            diagrams,
            labels: Rc::new(labels),
            region: Region::default(),
            seen,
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

    /// Once all levels are done, every reachable configuration.
    pub(super) fn all(&self) -> Diagram {
        self.reached[0].1
    }

    /// From now on, steps that would leave `region` are not taken.
    pub(super) fn confine(&mut self, region: Region) -> Result<(), Stop> {
        if region == self.region {
            return Ok(());
        }
        self.region = region;
        self.diagrams.forget_results()
    }

    /// What `set` reaches within the region.
    pub(super) fn reached_from(&mut self, set: Diagram) -> Result<Diagram, Stop> {
        self.grown.clear();
        if set == EMPTY { Ok(EMPTY) } else { self.closed(self.levels.len(), set) }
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
        let (protocol, labels) = (self.network.protocol, self.labels.clone());
        let branch = |this: &Self| this.diagrams.pending[this.place(base, state)][1];
        let before = branch(self);
        let take = |this: &mut Self, event: Event, needs: u32, to: State| {
            if (to == state) != stay || !this.region.allows(level, to) {
                return Ok(());
            }
            let image = this.fire(event, needs, level, branch(this))?;
            if this.add(base, to, image)? && !stay && !this.grown[floor..].contains(&to.0) {
                this.grown.push(to.0);
            }
            Ok(())
        };
        self.meter.tick(labels.moves(state).len() / 4)?;
        let is_top = self.levels[level].senders.last() == Some(&level);
        for &(label, to) in labels.moves(state) {
            if label != LOCAL
                && let Err(at) = self.seen[level].binary_search(&label)
            {
                self.seen[level].insert(at, label);
            }
            if is_top || label == LOCAL {
                take(self, Event { sender: level, label }, labels.all[label as usize].needs, to)?;
            }
        }
        for index in 0..self.levels[level].senders.len() - usize::from(is_top) {
            let sender = self.levels[level].senders[index];
            for at in 0..self.seen[sender].len() {
                let event = Event { sender, label: self.seen[sender][at] };
                let label = &labels.all[event.label as usize];
                for (to, needs) in label.reactions(protocol, label.needs, state) {
                    take(self, event, needs, to)?;
                }
            }
        }
        Ok(branch(self) != before)
    }

    /// The lowest level that `event` involves.
    pub(super) fn lowest(&self, Event { sender, label }: Event) -> usize {
        if label == LOCAL { sender } else { self.levels[sender].lowest }
    }

    /// Whether the node at `level` is a neighbour that `event` involves.
    pub(super) fn is_near(&self, Event { sender, label }: Event, level: usize) -> bool {
        label != LOCAL
            && self.network.topology.adjacent(self.levels[level].node, self.levels[sender].node)
    }

    /// The number under which the results for `event` are remembered. `variant` tells apart what is
    /// done with it.
    pub(super) fn operation(&self, Event { sender, label }: Event, variant: u32) -> u32 {
        (variant * self.levels.len() as u32 + sender as u32) * self.labels.all.len() as u32 + label
    }

    /// What `event` makes of `diagram`, which holds the levels below `above`, if it still `needs` that.
    pub(super) fn fire(
        &mut self,
        event: Event,
        needs: u32,
        above: usize,
        diagram: Diagram,
    ) -> Result<Diagram, Stop> {
        if above <= self.lowest(event) {
            return Ok(if needs == 0 { diagram } else { EMPTY });
        }
        self.meter.tick(1)?;
        let operation = self.operation(event, 2 * needs);
        if let Some(known) = self.diagrams.recall(diagram, operation) {
            return Ok(known);
        }
        let (protocol, labels) = (self.network.protocol, self.labels.clone());
        let (level, base) = (above - 1, self.diagrams.pending.len());
        let is_near = self.is_near(event, level);
        for index in 0..self.diagrams.branches(diagram).len() {
            let [state, below] = self.diagrams.branches(diagram)[index];
            let state = State(state);
            if level == event.sender {
                for &(_, to) in labels.moves(state).iter().filter(|with| with.0 == event.label) {
                    if self.region.allows(level, to) {
                        let image = self.fire(event, needs, level, below)?;
                        self.add(base, to, image)?;
                    }
                }
            } else if is_near {
                for (to, needs) in
                    labels.all[event.label as usize].reactions(protocol, needs, state)
                {
                    if self.region.allows(level, to) {
                        let image = self.fire(event, needs, level, below)?;
                        self.add(base, to, image)?;
                    }
                }
            } else {
                let image = self.fire(event, needs, level, below)?;
                self.add(base, state, image)?;
            }
        }
        let image = self.diagrams.finish_part(base, diagram)?;
        self.diagrams.remember(diagram, operation, image)
    }

    /// Where the branch of `state` is, or belongs, in the pending diagram.
    fn place(&self, base: usize, state: State) -> usize {
        base + self.diagrams.pending[base..].partition_point(|branch| branch[0] < state.0)
    }

    /// Adds `below` to the branch of `state`. Returns whether that made it grow.
    pub(super) fn add(&mut self, base: usize, state: State, below: Diagram) -> Result<bool, Stop> {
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
