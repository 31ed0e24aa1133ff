//! From runs on parts of a network to one run on a member of a class.
//!
//! A broadcast never blocks, so a node that never moves can disturb a run only through a guard with
//! `no` or `all`. Such idle nodes join the parts, close a ring, and stand in for the counted roles
//! that a run did not need.

use crate::budget::{Meter, Stop};
use crate::model::{Class, Effect, Node, Protocol, Reliability, Run, State, Step, Topology};

/// The run that takes `steps`, with the receptions of each broadcast worked out anew. A neighbour
/// goes where the step says if it can. Otherwise it takes its first reception, or on lossy links
/// misses the message.
pub(crate) fn with_receptions(
    protocol: &Protocol,
    topology: Topology,
    start: Vec<State>,
    mut steps: Vec<Step>,
) -> Run {
    let mut configuration = start.clone();
    for step in &mut steps {
        match step.effect {
            Effect::Internal | Effect::Handshake(_) => {}
            Effect::Broadcast(_) => {
                let receivers = protocol.semantics().receivers(
                    &topology,
                    &configuration,
                    step.node,
                    step.effect,
                );
                let choose = |(near, choices): (Node, &[State])| {
                    let wanted = step.reception_of(near).filter(|to| choices.contains(to));
                    let forced = match protocol.reliability() {
                        Reliability::Reliable => Some(choices[0]),
                        Reliability::Lossy => None,
                    };
                    Some((near, wanted.or(forced)?))
                };
                step.received = receivers.filter_map(choose).collect();
            }
        }
        step.changes().for_each(|(node, to)| configuration[node.index()] = to);
    }
    Run { topology, start, steps }
}

/// The runs one after another, each on nodes of its own.
pub(crate) fn side_by_side(protocol: &Protocol, runs: &[&Run]) -> Run {
    let (mut start, mut edges, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    for run in runs {
        let offset = start.len();
        let shifted = |node: Node| Node::new(offset + node.index());
        edges.extend(run.topology.edges().map(|(u, v)| (offset + u, offset + v)));
        start.extend(&run.start);
        steps.extend(run.steps.iter().map(|step| Step {
            node: shifted(step.node),
            received: step.received.iter().map(|&(near, to)| (shifted(near), to)).collect(),
            ..*step
        }));
    }
    with_receptions(protocol, Topology::new(start.len(), edges), start, steps)
}

/// `run` with idle nodes added after its own, so that it starts as the roles say on a member of
/// `class`: a connected one if that can be had. `None` if no such nodes are found. For a protocol that
/// is not plain, also `None` if the network is not connected or the run does not replay on it.
pub(crate) fn assemble(
    protocol: &Protocol,
    class: Class,
    run: &Run,
    meter: &Meter,
) -> Result<Option<Run>, Stop> {
    let mut missing = protocol.roles().missing(run.start.iter().copied());
    missing.reverse();
    let mut network = PartialNetwork {
        topology: run.topology.clone(),
        start: run.start.clone(),
        missing,
        spare: protocol.roles().free().next(),
    };
    match class {
        Class::Cliques => {
            while network.add_missing(&network.topology.nodes().collect::<Vec<_>>()) {}
        }
        Class::Lines | Class::Rings => network.chain(class == Class::Rings),
        Class::Graphs | Class::Trees | Class::Stars | Class::Paths(_) => {
            network.gather(class, meter)?
        }
    }
    if !protocol.roles().allow(&network.start)
        || !class.contains_within(&network.topology, meter)?
    {
        return Ok(None);
    }
    let run = with_receptions(protocol, network.topology, network.start, run.steps.clone());
    let holds = |run: &Run| run.topology.is_connected() && run.replay(protocol).is_ok();
    Ok(Some(run).filter(|run| protocol.is_plain() || holds(run)))
}

/// A network that is being completed.
struct PartialNetwork {
    topology: Topology,
    start: Vec<State>,
    /// The nodes of counted roles that are still to be added, the next one last.
    missing: Vec<State>,
    spare: Option<State>,
}

impl PartialNetwork {
    /// Adds a node next to `neighbours`, unless no role has one left.
    fn add(&mut self, neighbours: &[Node]) -> bool {
        let Some(role) = self.missing.pop().or(self.spare) else { return false };
        self.topology = self.topology.grown(neighbours);
        self.start.push(role);
        true
    }

    fn add_missing(&mut self, neighbours: &[Node]) -> bool {
        !self.missing.is_empty() && self.add(neighbours)
    }

    fn degree(&self, node: Node) -> usize {
        self.topology.neighbours(node).len()
    }

    /// Of `nodes`, the last with the fewest neighbours: on a line, an end.
    fn tip(&self, nodes: impl DoubleEndedIterator<Item = Node>) -> Node {
        nodes.rev().min_by_key(|&node| self.degree(node)).expect("a part has a node")
    }

    /// Joins lines end to end, and then the two ends if `closed`.
    fn chain(&mut self, closed: bool) {
        while let [first, second, ..] = &self.topology.components()[..]
            && self.add(&[first, second].map(|line| self.tip(line.iter().copied())))
        {}
        // The node that closes a ring comes last.
        let is_short = |network: &Self| {
            network.missing.len() > usize::from(closed) || closed && network.start.len() < 2
        };
        while is_short(self) && self.add(&[self.tip(self.topology.nodes())]) {}
        let ends: Vec<Node> = self.topology.nodes().filter(|&v| self.degree(v) < 2).collect();
        if closed && !ends.is_empty() {
            self.add(&ends);
        }
    }

    /// Links all parts to one new node, and each missing node to any node that keeps it in the class.
    fn gather(&mut self, class: Class, meter: &Meter) -> Result<(), Stop> {
        let parts = self.topology.components();
        if parts.len() > 1 {
            let tips = parts.iter().map(|part| self.tip(part.iter().copied())).collect();
            let hubs = parts.iter().map(|part| self.busiest(part)[0]).collect();
            self.add_first_that_fits(class, vec![tips, hubs], meter)?;
        }
        while !self.missing.is_empty() {
            let nodes = self.busiest(&self.topology.nodes().collect::<Vec<_>>());
            let places = nodes.into_iter().map(|node| vec![node]).chain([Vec::new()]).collect();
            if !self.add_first_that_fits(class, places, meter)? {
                break;
            }
        }
        Ok(())
    }

    fn busiest(&self, nodes: &[Node]) -> Vec<Node> {
        let mut nodes = nodes.to_vec();
        nodes.sort_by_key(|&node| std::cmp::Reverse(self.degree(node)));
        nodes
    }

    fn add_first_that_fits(
        &mut self,
        class: Class,
        neighbourhoods: Vec<Vec<Node>>,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        for neighbours in neighbourhoods {
            if class.contains_within(&self.topology.grown(&neighbours), meter)? {
                return Ok(self.add(&neighbours));
            }
        }
        Ok(false)
    }
}
