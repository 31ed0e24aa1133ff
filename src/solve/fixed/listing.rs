//! Every reachable configuration, listed one by one, breadth first.
//!
//! It costs a hash lookup for each step of each configuration, whatever their structure, and so it
//! takes over where a decision diagram is too deep or too large.

use super::store::Store;
use crate::budget::{Limit, Meter};
use crate::model::{Node, Protocol, State, Topology};

pub(super) struct Listing<'a, 'm> {
    protocol: &'a Protocol,
    topology: &'a Topology,
    meter: &'a Meter<'m>,
    /// A node takes `1 << shift` bits, so that none straddles two words.
    shift: u32,
    /// States are stored relative to the initial one, which makes the first configuration all 0.
    configurations: Store<'a, 'm>,
    expanded: usize,
    covered: Vec<bool>,
}

impl<'a, 'm> Listing<'a, 'm> {
    pub(super) fn new(
        protocol: &'a Protocol,
        topology: &'a Topology,
        meter: &'a Meter<'m>,
    ) -> Self {
        let bits = protocol.state_count().next_power_of_two().ilog2();
        let (shift, configurations) = (bits.next_power_of_two().ilog2(), Store::new(meter));
        let covered = protocol.states().map(|state| state == protocol.init()).collect();
        Self { protocol, topology, meter, shift, configurations, expanded: 0, covered }
    }

    /// The number of configurations found, and whether each state is in one.
    pub(super) fn census(&self) -> (u64, Vec<bool>) {
        (self.configurations.len().max(1) as u64, self.covered.clone())
    }

    /// Goes on until every configuration is listed.
    pub(super) fn resume(&mut self) -> Result<(), Limit> {
        let mut words = vec![0; (self.topology.size() << self.shift).div_ceil(32)];
        self.configurations.intern(&words)?;
        let (mut next, mut choices) = (words.clone(), Vec::new());
        while self.expanded < self.configurations.len() {
            self.meter.report("configurations", self.configurations.len());
            self.meter.tick(self.topology.size() / 8)?;
            words.copy_from_slice(self.configurations.get(self.expanded as u32));
            for node in self.topology.nodes() {
                for step in self.protocol.moves(self.state(&words, node)) {
                    next.copy_from_slice(&words);
                    self.set(&mut next, node, step.to);
                    let hearers = step.message.map_or(&[][..], |_| self.topology.neighbours(node));
                    self.meter.tick(hearers.len() / 2)?;
                    for (&near, &message) in hearers.iter().zip(step.message.iter().cycle()) {
                        let receptions =
                            self.protocol.receptions(self.state(&words, near), message);
                        if let [first, ref others @ ..] = *receptions {
                            self.set(&mut next, near, first);
                            if !others.is_empty() {
                                choices.push((near, receptions, 0));
                            }
                        }
                    }
                    self.add_all(&mut next, &mut choices)?;
                }
            }
            self.expanded += 1;
        }
        Ok(())
    }

    /// Adds `next` under every combination of `choices`, counting through them like an odometer.
    fn add_all(
        &mut self,
        next: &mut [u32],
        choices: &mut Vec<(Node, &[State], usize)>,
    ) -> Result<(), Limit> {
        'combinations: loop {
            self.configurations.intern(next)?;
            for (node, receptions, taken) in choices.iter_mut() {
                *taken = (*taken + 1) % receptions.len();
                self.set(next, *node, receptions[*taken]);
                if *taken > 0 {
                    continue 'combinations;
                }
            }
            choices.clear();
            return Ok(());
        }
    }

    fn state(&self, words: &[u32], node: Node) -> State {
        let (bit, mask) = (node.index() << self.shift, u32::MAX >> (32 - (1 << self.shift)));
        State(((words[bit / 32] >> (bit % 32)) & mask) ^ self.protocol.init().0)
    }

    fn set(&mut self, words: &mut [u32], node: Node, state: State) {
        let bit = node.index() << self.shift;
        words[bit / 32] ^= (self.state(words, node).0 ^ state.0) << (bit % 32);
        self.covered[state.index()] = true;
    }
}
