//! From runs on parts of a network to one run on a member of a class.
//!
//! A node that never moves disturbs nobody, and a broadcast never blocks. So idle nodes can join the
//! parts, close a ring, and stand in for the counted roles that a run did not need.

use crate::budget::{Meter, Stop};
use crate::model::{Class, Node, PlainProtocol, Recorder, Run, State, Topology};

/// The runs one after another, each on nodes of its own.
pub(crate) fn side_by_side(protocol: &PlainProtocol, runs: &[&Run]) -> Run {
    let (mut start, mut edges, mut offsets) = (Vec::new(), Vec::new(), Vec::new());
    for run in runs {
        let offset = start.len();
        edges.extend(run.topology.edges().map(|(u, v)| (offset + u, offset + v)));
        start.extend(&run.start);
        offsets.push(offset);
    }
    let mut recorder = Recorder::starting(protocol, Topology::new(start.len(), edges), start);
    for (run, offset) in runs.iter().zip(offsets) {
        for step in &run.steps {
            recorder.imitate(step, |node| Some(Node::new(offset + node.index())));
        }
    }
    recorder.finish()
}

/// `run` with idle nodes added after its own, so that it starts as the roles say on a member of
/// `class`: a connected one if that can be had. `None` if no such nodes are found.
pub(crate) fn assemble(
    protocol: &PlainProtocol,
    class: Class,
    run: &Run,
    meter: &Meter,
) -> Result<Option<Run>, Stop> {
    let mut missing = protocol.roles().missing(run.start.iter().copied());
    missing.reverse();
    let mut site = Site {
        topology: run.topology.clone(),
        start: run.start.clone(),
        missing,
        spare: protocol.roles().free().next(),
    };
    match class {
        Class::Cliques => while site.add_missing(&site.topology.nodes().collect::<Vec<_>>()) {},
        Class::Lines | Class::Rings => site.chain(class == Class::Rings),
        Class::Graphs | Class::Trees | Class::Stars | Class::Paths(_) => {
            site.gather(class, meter)?
        }
    }
    if !protocol.roles().allow(&site.start) || !class.contains_within(&site.topology, meter)? {
        return Ok(None);
    }
    let mut recorder = Recorder::starting(protocol, site.topology, site.start);
    run.steps.iter().for_each(|step| recorder.imitate(step, Some));
    Ok(Some(recorder.finish()))
}

/// A network that is being completed.
struct Site {
    topology: Topology,
    start: Vec<State>,
    /// The nodes of counted roles that are still to be added, the next one last.
    missing: Vec<State>,
    spare: Option<State>,
}

impl Site {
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
        let is_short = |site: &Self| {
            site.missing.len() > usize::from(closed) || closed && site.start.len() < 2
        };
        while is_short(self) && self.add(&[self.tip(self.topology.nodes())]) {}
        let ends: Vec<Node> = self.topology.nodes().filter(|&v| self.degree(v) < 2).collect();
        if closed && !ends.is_empty() {
            self.add(&ends);
        }
    }

    /// Hangs all parts from one new node, and the missing nodes from any that the class lets them.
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
