//! One walk: a run that grows by steps chosen at random.

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Effect, Move, Node, Reliability, Run, State, Step, around};
use crate::solve::methods::fixed::network::Network;

/// Random numbers by SplitMix64. The same seed gives the same walks on every machine.
pub(in crate::solve::methods) struct Dice(pub(in crate::solve::methods) u64);

impl Dice {
    /// Dice of their own, seeded with the next number.
    pub(in crate::solve::methods) fn fork(&mut self) -> Self {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(z ^ (z >> 31))
    }

    pub(in crate::solve::methods) fn below(&mut self, end: usize) -> usize {
        (self.fork().0 % end as u64) as usize
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|at| items.swap(at, self.below(at + 1)));
    }

    /// One of `items`, each as likely as the others.
    fn pick<T>(&mut self, mut items: impl Iterator<Item = T> + Clone) -> Option<T> {
        let count = items.clone().count();
        items.nth(if count > 1 { self.below(count) } else { 0 })
    }
}

pub(super) struct Walk<'a> {
    network: &'a Network<'a>,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    pub(super) run: Run,
    pub(super) configuration: Vec<State>,
    /// Every node that can move is among these. One that cannot leaves when it is tried.
    awake: Vec<Node>,
    is_awake: Vec<bool>,
    /// Of a hundred receptions of a broadcast, so many are missed.
    losses: usize,
}

impl<'a> Walk<'a> {
    /// Starts in a random initial configuration.
    pub(super) fn new(
        network: &'a Network<'a>,
        dice: &mut Dice,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let Network { protocol, topology, pins, free, counted, .. } = network;
        meter.tick(16 + 4 * topology.size() + topology.edges().count() / 8)?;
        let mut open: Vec<usize> = (0..pins.len()).filter(|&node| pins[node].is_none()).collect();
        dice.shuffle(&mut open);
        let (mut start, usual) = (network.start.clone(), dice.pick(free.iter()));
        let mixed = [0, 10, 100][dice.below(3)];
        for (at, node) in open.into_iter().enumerate() {
            let free = if dice.below(100) < mixed { dice.pick(free.iter()) } else { usual };
            start[node] = *counted.get(at).or(free).expect("the roles can be placed");
        }
        let losses = match protocol.reliability() {
            Reliability::Reliable => 0,
            Reliability::Lossy => [0, 10, 50, 90][dice.below(4)],
        };
        Ok(Self {
            network,
            meter,
            memory: meter.lease(),
            configuration: start.clone(),
            run: Run { topology: topology.clone(), start, steps: Vec::new() },
            awake: topology.nodes().collect(),
            is_awake: vec![true; topology.size()],
            losses,
        })
    }

    /// Of so many random steps, takes the one that lowers the sum of the nodes' `distances` most.
    /// Returns false if no node can move.
    pub(super) fn take_best_of(
        &mut self,
        candidates: usize,
        distances: &[u32],
        dice: &mut Dice,
    ) -> Result<bool, Stop> {
        let mut steps = Vec::new();
        while steps.len() < candidates && !self.awake.is_empty() {
            let at = dice.below(self.awake.len());
            match self.choose(self.awake[at], |_, _| true, dice)? {
                Some(step) => steps.push(step),
                None => self.is_awake[self.awake.swap_remove(at).index()] = false,
            }
        }
        let distance = |state: State| i64::from(distances[state.index()]);
        let change =
            |(node, to): (Node, State)| distance(to) - distance(self.configuration[node.index()]);
        match steps.into_iter().min_by_key(|step| step.changes().map(change).sum::<i64>()) {
            Some(step) => self.take(step).map(|()| true),
            None => Ok(false),
        }
    }

    /// A random step of `node` that puts nodes only in states that `allows`, if there is one.
    pub(super) fn choose(
        &self,
        node: Node,
        allows: impl Fn(Node, State) -> bool,
        dice: &mut Dice,
    ) -> Result<Option<Step>, Stop> {
        let Network { protocol, ref topology, .. } = *self.network;
        let (state, near) = (self.configuration[node.index()], topology.neighbours(node));
        self.meter.tick(4 + near.len() + protocol.moves(state).len() * (1 + near.len()) / 8)?;
        let enabled =
            protocol.semantics().enabled(state, around(topology, &self.configuration, node));
        let mut moves: Vec<&Move> = enabled.filter(|with| allows(node, with.to)).collect();
        dice.shuffle(&mut moves);
        Ok(moves.into_iter().find_map(|with| {
            let received = self.receptions(node, with.effect, &allows, dice)?;
            Some(Step { node, effect: with.effect, to: with.to, received })
        }))
    }

    fn receptions(
        &self,
        sender: Node,
        effect: Effect,
        allows: &impl Fn(Node, State) -> bool,
        dice: &mut Dice,
    ) -> Option<Vec<(Node, State)>> {
        let Network { protocol, ref topology, .. } = *self.network;
        let may_miss = effect != Effect::Internal && protocol.reliability() == Reliability::Lossy;
        let mut received = Vec::new();
        for (near, choices) in
            protocol.semantics().receivers(topology, &self.configuration, sender, effect)
        {
            let to = dice.pick(choices.iter().filter(|&&to| allows(near, to)));
            match (effect, to) {
                (Effect::Handshake(_), _) => received.extend(to.map(|&to| (near, to))),
                (Effect::Internal | Effect::Broadcast(_), None) if !may_miss => return None,
                (Effect::Internal | Effect::Broadcast(_), _) => {
                    let to = to.filter(|_| dice.below(100) >= self.losses);
                    received.extend(to.map(|&to| (near, to)));
                }
            }
        }
        match effect {
            Effect::Handshake(_) => dice.pick(received.iter()).map(|&partner| vec![partner]),
            Effect::Internal | Effect::Broadcast(_) => Some(received),
        }
    }

    pub(super) fn take(&mut self, step: Step) -> Result<(), Stop> {
        self.memory.grow(128 + 16 * step.received.len())?;
        for (node, to) in step.changes() {
            if std::mem::replace(&mut self.configuration[node.index()], to) == to {
                continue;
            }
            let near = self.network.topology.neighbours(node);
            self.meter.tick(1 + near.len() / 8)?;
            for &node in near.iter().chain([&node]) {
                if !std::mem::replace(&mut self.is_awake[node.index()], true) {
                    self.awake.push(node);
                }
            }
        }
        self.run.steps.push(step);
        Ok(())
    }
}
