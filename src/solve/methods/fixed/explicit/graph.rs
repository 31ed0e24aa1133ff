//! The reachable configurations of one network, found breadth first and numbered in that order.
//!
//! A configuration is packed into words, with a few bits for each node. Of a step only its two ends
//! and the node that moves are kept. The rest is worked out again for the steps of a witness.

use std::rc::Rc;

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Effect, Node, Reliability, Run, State, Step, Topology, around};
use crate::solve::methods::fixed::network::{Network, Starts};
use crate::solve::methods::fixed::store::{Store, reserve};

/// A step, seen from one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The configuration at its other end.
    pub(super) other: u32,
    pub(super) mover: Node,
}

pub(in crate::solve::methods::fixed) struct Graph<'a> {
    network: Rc<Network<'a>>,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// For each node, its word and the position of its bits there.
    fields: Vec<(u32, u32)>,
    mask: u32,
    starts: Starts,
    store: Store<'a>,
    /// For each configuration, the step that first led to it. An initial one leads to itself.
    parents: Vec<Edge>,
    keeps_edges: bool,
    /// The steps from configuration c are those from `bounds[c]` to `bounds[c + 1]`.
    edges: Vec<Edge>,
    bounds: Vec<u32>,
    /// How many configurations `next` has given, and how many have had their successors added.
    given: usize,
    expanded: usize,
    configuration: Vec<State>,
    /// The successor being built.
    words: Vec<u32>,
}

/// A neighbour that has a choice on hearing a broadcast.
struct Hearer<'a> {
    node: Node,
    receptions: &'a [State],
    /// One more than its receptions if it can also stay as it is, by missing the message.
    options: usize,
    taken: usize,
}

impl<'a> Graph<'a> {
    /// Only a search for loops needs it to keep the edges.
    pub(in crate::solve::methods::fixed) fn new(
        network: &Rc<Network<'a>>,
        keeps_edges: bool,
        meter: &'a Meter<'a>,
    ) -> Self {
        let bits = network.protocol.state_count().next_power_of_two().ilog2().max(1);
        let (size, per_word) = (network.topology.size() as u32, 32 / bits);
        Self {
            network: network.clone(),
            meter,
            memory: meter.lease(),
            fields: (0..size).map(|node| (node / per_word, node % per_word * bits)).collect(),
            mask: u32::MAX >> (32 - bits),
            starts: Starts::new(network),
            store: Store::new(meter),
            parents: Vec::new(),
            keeps_edges,
            edges: Vec::new(),
            bounds: vec![0],
            given: 0,
            expanded: 0,
            configuration: network.start.clone(),
            words: vec![0; size.div_ceil(per_word) as usize],
        }
    }

    /// The next configuration with its number, or `None` once all have been given.
    pub(in crate::solve::methods::fixed) fn next(
        &mut self,
    ) -> Result<Option<(u32, &[State])>, Stop> {
        while self.given == self.len() {
            if let Some(start) = self.starts.peek(&self.network, self.meter)? {
                self.words.fill(0);
                for (&(word, shift), state) in self.fields.iter().zip(start) {
                    self.words[word as usize] |= state.0 << shift;
                }
                self.intern(Edge { other: self.len() as u32, mover: Node(0) })?;
                self.starts.skip();
            } else if self.expanded < self.len() {
                self.expand()?;
            } else {
                return Ok(None);
            }
        }
        let number = self.given as u32;
        self.given += 1;
        self.meter.report("configurations", self.given);
        self.unpack(number);
        Ok(Some((number, &self.configuration)))
    }

    pub(super) fn len(&self) -> usize {
        self.parents.len()
    }

    pub(super) fn topology(&self) -> &Topology {
        &self.network.topology
    }

    #[inline]
    pub(super) fn state(&self, number: u32, node: Node) -> State {
        let (word, shift) = self.fields[node.index()];
        State(self.store.get(number)[word as usize] >> shift & self.mask)
    }

    /// The steps from a configuration, in order of the node that moves. A node has one just when it
    /// can move.
    #[inline]
    pub(super) fn edges(&self, number: u32) -> &[Edge] {
        let number = number as usize;
        &self.edges[self.bounds[number] as usize..self.bounds[number + 1] as usize]
    }

    fn unpack(&mut self, number: u32) {
        let words = self.store.get(number);
        for (state, &(word, shift)) in self.configuration.iter_mut().zip(&self.fields) {
            *state = State(words[word as usize] >> shift & self.mask);
        }
    }

    /// Changes one node of the successor.
    #[inline]
    fn set(&mut self, node: Node, state: State) {
        let (word, shift) = self.fields[node.index()];
        let word = &mut self.words[word as usize];
        *word = *word & !(self.mask << shift) | state.0 << shift;
    }

    #[inline]
    fn intern(&mut self, parent: Edge) -> Result<u32, Stop> {
        reserve(&mut self.parents, 1, &mut self.memory)?;
        let number = self.store.intern(&self.words)?;
        if number as usize == self.parents.len() {
            self.parents.push(parent);
        }
        Ok(number)
    }

    #[inline]
    fn add_successor(&mut self, mover: Node) -> Result<(), Stop> {
        let other = self.intern(Edge { other: self.expanded as u32, mover })?;
        if self.keeps_edges {
            reserve(&mut self.edges, 1, &mut self.memory)?;
            self.edges.push(Edge { other, mover });
        }
        Ok(())
    }

    /// Adds the successors of the first configuration that lacks them. If that is cut short, it is
    /// done again from the start.
    fn expand(&mut self) -> Result<(), Stop> {
        let (network, number) = (self.network.clone(), self.expanded as u32);
        let Network { protocol, ref topology, .. } = *network;
        self.edges.truncate(self.bounds[self.bounds.len() - 1] as usize);
        self.unpack(number);
        let mut hearers = Vec::new();
        for node in topology.nodes() {
            let (moves, near) =
                (protocol.moves(self.configuration[node.index()]), topology.neighbours(node));
            self.meter.tick(1 + moves.len() * (1 + near.len()) / 8)?;
            for with in moves {
                let states = around(topology, &self.configuration, node);
                if protocol.semantics().obstacle(with, states).is_some() {
                    continue;
                }
                self.words.copy_from_slice(self.store.get(number));
                self.set(node, with.to);
                match with.effect {
                    Effect::Internal => self.add_successor(node)?,
                    Effect::Handshake(message) => {
                        for &partner in near {
                            let state = self.configuration[partner.index()];
                            for &to in protocol.receptions(state, message) {
                                self.set(partner, to);
                                self.add_successor(node)?;
                            }
                            self.set(partner, state);
                        }
                    }
                    Effect::Broadcast(message) => {
                        hearers.clear();
                        for &node in near {
                            let state = self.configuration[node.index()];
                            let receptions = protocol.receptions(state, message);
                            let Some(&first) = receptions.first() else { continue };
                            self.set(node, first);
                            let may_miss = protocol.reliability() == Reliability::Lossy
                                && !receptions.contains(&state);
                            let options = receptions.len() + usize::from(may_miss);
                            if options > 1 {
                                hearers.push(Hearer { node, receptions, options, taken: 0 });
                            }
                        }
                        self.add_every_choice(node, &mut hearers)?;
                    }
                }
            }
        }
        if self.keeps_edges {
            reserve(&mut self.bounds, 1, &mut self.memory)?;
            self.bounds.push(u32::try_from(self.edges.len()).map_err(|_| Stop::Size)?);
        }
        self.expanded += 1;
        Ok(())
    }

    /// Adds a successor for each combination of the hearers' choices, like an odometer.
    fn add_every_choice(&mut self, sender: Node, hearers: &mut [Hearer]) -> Result<(), Stop> {
        loop {
            self.add_successor(sender)?;
            let turned = hearers.iter_mut().any(|hearer| {
                hearer.taken = (hearer.taken + 1) % hearer.options;
                let missed = self.configuration[hearer.node.index()];
                self.set(hearer.node, *hearer.receptions.get(hearer.taken).unwrap_or(&missed));
                hearer.taken > 0
            });
            if !turned {
                return Ok(());
            }
        }
    }

    /// The configurations on a shortest run to `number`, from the last to the first.
    fn ancestors(&self, number: u32) -> impl Iterator<Item = u32> {
        let parent = |&at: &u32| Some(self.parents[at as usize].other).filter(|&other| other != at);
        std::iter::successors(Some(number), parent)
    }

    pub(super) fn distance(&self, number: u32) -> usize {
        self.ancestors(number).count() - 1
    }

    /// A shortest run that ends in configuration `number`.
    pub(super) fn run_to(&self, number: u32) -> Run {
        let mut path: Vec<u32> = self.ancestors(number).collect();
        path.reverse();
        let step = |pair: &[u32]| {
            self.step(pair[0], Edge { other: pair[1], ..self.parents[pair[1] as usize] })
        };
        let topology = self.topology().clone();
        let start = topology.nodes().map(|node| self.state(path[0], node)).collect();
        Run { topology, start, steps: path.windows(2).map(step).collect() }
    }

    /// A step that takes configuration `from` along `edge`.
    pub(super) fn step(&self, from: u32, Edge { other, mover }: Edge) -> Step {
        let (topology, semantics) = (self.topology(), self.network.protocol.semantics());
        let [before, after] = [from, other]
            .map(|number| Vec::from_iter(topology.nodes().map(|node| self.state(number, node))));
        let moves = semantics.enabled(before[mover.index()], around(topology, &before, mover));
        let mut candidates = moves.map(|with| {
            let mut received: Vec<_> = (semantics.receivers(topology, &before, mover, with.effect))
                .filter(|(near, choices)| choices.contains(&after[near.index()]))
                .map(|(near, _)| (near, after[near.index()]))
                .collect();
            if let Effect::Handshake(_) = with.effect {
                // The partner is the neighbour that changes, if any does.
                received.sort_by_key(|&(near, to)| before[near.index()] == to);
                received.truncate(1);
            }
            Step { node: mover, effect: with.effect, to: with.to, received }
        });
        let leads_there = |step: &Step| {
            let mut configuration = before.clone();
            semantics.apply(topology, &mut configuration, step).is_ok() && configuration == after
        };
        candidates.find(leads_there).expect("each edge was made from a step")
    }
}
