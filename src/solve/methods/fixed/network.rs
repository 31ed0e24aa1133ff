//! One network with its protocol, and the initial configurations that its roles and pins allow.

use crate::budget::{Meter, Stop};
use crate::model::{Node, PlainProtocol, Protocol, State, Topology};

pub(super) struct Network<'a> {
    pub(super) protocol: &'a Protocol,
    pub(super) topology: Topology,
    pub(super) pins: Vec<Option<State>>,
    /// The roles that any node without a pin may have.
    pub(super) free: Vec<State>,
    /// One state for each node without a pin that must have a counted role.
    pub(super) counted: Vec<State>,
    /// One initial configuration.
    pub(super) start: Vec<State>,
}

/// What is left to hand out while nodes get their roles one by one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Vacancies {
    counted: Vec<State>,
    /// How many nodes get a free role.
    free: usize,
}

impl<'a> Network<'a> {
    /// `None` if the roles cannot be placed. With a pin on every node, they are not asked.
    pub(super) fn new(
        protocol: &'a Protocol,
        topology: &Topology,
        pins: &[Option<State>],
    ) -> Option<Self> {
        let roles = protocol.roles();
        let (start, counted) = match pins.iter().copied().collect() {
            Some(start) => (start, Vec::new()),
            None => (roles.place(pins)?, roles.missing(pins.iter().flatten().copied())),
        };
        let (topology, pins, free) = (topology.clone(), pins.to_vec(), roles.free().collect());
        Some(Self { protocol, topology, pins, free, counted, start })
    }

    /// A plain protocol with the same steps between configurations, if there is one. A message that
    /// may be lost is one whose reception is optional.
    pub(super) fn plain_protocol(&self) -> Option<PlainProtocol> {
        match self.protocol.plain() {
            Ok(plain) => Some(plain),
            Err(_) if self.protocol.is_only_lossy() => Some(self.protocol.relaxed()),
            Err(_) => None,
        }
    }

    /// The states in which a node with this pin may start.
    pub(super) fn roles(&self, pin: Option<State>) -> Vec<State> {
        let mut roles = pin.map_or_else(|| [&self.free[..], &self.counted].concat(), |q| vec![q]);
        roles.dedup();
        roles
    }

    pub(super) fn vacancies(&self) -> Vacancies {
        let open = self.pins.iter().filter(|pin| pin.is_none()).count();
        Vacancies { counted: self.counted.clone(), free: open - self.counted.len() }
    }

    /// Each role that `node` can take, with what is left for the nodes after it.
    pub(super) fn choices(&self, node: Node, left: &Vacancies) -> Vec<(State, Vacancies)> {
        let pin = self.pins[node.index()];
        let take = |role: State| {
            let mut left = left.clone();
            if pin.is_none() && self.free.contains(&role) {
                left.free = left.free.checked_sub(1)?;
            } else if pin.is_none() {
                left.counted.remove(left.counted.iter().position(|&other| other == role)?);
            }
            Some((role, left))
        };
        self.roles(pin).into_iter().filter_map(take).collect()
    }
}

/// A depth-first walk through the initial configurations, which can stop at any tick.
pub(super) struct Starts {
    /// The roles given so far.
    start: Vec<State>,
    is_complete: bool,
    /// Nodes, each with a role yet to try and what that leaves.
    untried: Vec<(usize, State, Vacancies)>,
}

impl Starts {
    pub(super) fn new(network: &Network) -> Self {
        let mut starts =
            Self { start: network.start.clone(), is_complete: false, untried: Vec::new() };
        starts.offer(network, 0, &network.vacancies());
        starts
    }

    /// The last role offered is the first tried, so counted roles favour the first nodes.
    fn offer(&mut self, network: &Network, node: usize, left: &Vacancies) {
        let choices = network.choices(Node::new(node), left);
        self.untried.extend(choices.into_iter().map(|(role, left)| (node, role, left)));
    }

    /// The configuration that is due. It stays so until `skip`.
    pub(super) fn peek(
        &mut self,
        network: &Network,
        meter: &Meter,
    ) -> Result<Option<&[State]>, Stop> {
        while !self.is_complete {
            let Some((node, role, left)) = self.untried.pop() else { return Ok(None) };
            self.start[node] = role;
            self.is_complete = node + 1 == self.start.len();
            if !self.is_complete {
                self.offer(network, node + 1, &left);
            }
            meter.tick(4)?;
        }
        Ok(Some(&self.start))
    }

    pub(super) fn skip(&mut self) {
        self.is_complete = false;
    }
}
