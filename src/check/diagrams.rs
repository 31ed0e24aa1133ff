//! A set of configurations of one network as a decision diagram, and lists of such networks.

use std::hash::Hash;

use hashbrown::HashSet;

use super::invariant::{allowed, is_within};
use super::windows::with;
use super::{Flaw, PlainClaim, require};
use crate::budget::{Meter, Stop};
use crate::model::{Class, Goal, Message, Node, PlainProtocol, Scope, Shape, State, Topology};

/// A configuration is in the set if its states, read in `order`, lead through all the levels.
#[derive(Clone, Debug)]
pub(crate) struct Diagram {
    pub(crate) order: Vec<usize>,
    /// Each vertex of a level lists states, each with a vertex of the next level. Paths begin at
    /// vertex 0, and end at vertex 0 below the last level.
    pub(crate) levels: Vec<Vec<Vec<(State, usize)>>>,
}

/// A diagram for every network of a class that has at most `most` nodes.
#[derive(Clone, Debug)]
pub(crate) struct Networks {
    pub(crate) on: Class,
    pub(crate) most: usize,
    pub(crate) connected: bool,
    /// Edges, with their diagram.
    pub(crate) networks: Vec<(Vec<(usize, usize)>, Diagram)>,
    /// For each of the networks' `extensions`, new numbers for its nodes that make it a listed one.
    pub(crate) renumberings: Vec<Vec<usize>>,
}

fn is_order(nodes: &[usize], size: usize) -> bool {
    nodes.len() == size && nodes.iter().filter(|&&v| v < size).collect::<HashSet<_>>().len() == size
}

impl Diagram {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let (roles, scope) = (claim.protocol.roles(), claim.scope);
        let size = roles.counted_nodes().count();
        let shape = match *scope {
            Scope::Network(ref topology, ref pins) => return self.on(claim, topology, pins, meter),
            Scope::Shape(shape) => Some(shape),
            Scope::Class(class) if roles.free().next().is_none() => Shape::of(class, size),
            _ => None,
        };
        if matches!((scope, shape), (Scope::Class(_), Some(Shape::Ring(..3)))) {
            return Ok(vec![true; claim.target.goals.len()]);
        }
        let wrong = || Flaw::Wrong(format!("it is about one network, and says nothing of {scope}"));
        let topology = shape.ok_or_else(wrong)?.topology();
        self.on(claim, &topology, &vec![None; topology.size()], meter)
    }

    fn on(
        &self,
        claim: &PlainClaim,
        topology: &Topology,
        pins: &[Option<State>],
        meter: &Meter,
    ) -> Result<Vec<bool>, Flaw> {
        let (protocol, size) = (claim.protocol, topology.size());
        require!(is_order(&self.order, size), "a diagram must have each node of its network once");
        let width = |level: usize| self.levels.get(level).map_or(1, Vec::len);
        let is_sound =
            |level: usize| self.levels[level].iter().flatten().all(|arc| arc.1 < width(level + 1));
        let is_sound = self.levels.len() == size && width(0) > 0 && (0..size).all(is_sound);
        require!(
            is_sound,
            "a diagram must have a level for each node, and lead from one to the next"
        );
        require!(self.starts(protocol, pins, meter)?, "an initial configuration is missing");
        self.closed(protocol, topology, meter)?;
        let excludes = |goal| Ok(!self.meets(claim, goal, topology, meter)?);
        claim.target.goals.iter().map(excludes).collect()
    }

    fn below(&self, level: usize, vertex: Option<usize>, state: State) -> Option<usize> {
        self.levels[level][vertex?].iter().find(|arc| arc.0 == state).map(|arc| arc.1)
    }

    /// Follows every arc from each of `vertices`, and has `mark` say what becomes of its mark.
    fn descend<T: Eq + Hash, M: IntoIterator<Item = T>>(
        &self,
        level: usize,
        vertices: &HashSet<(usize, T)>,
        meter: &Meter,
        mark: impl Fn(&T, State) -> M,
    ) -> Result<HashSet<(usize, T)>, Stop> {
        let (mut next, mut memory) = (HashSet::new(), meter.lease());
        for (vertex, old) in vertices {
            for &(state, below) in &self.levels[level][*vertex] {
                meter.tick(2)?;
                next.extend(mark(old, state).into_iter().map(|new| (below, new)));
            }
            memory.set(next.capacity() * 16 * size_of::<T>())?;
        }
        Ok(next)
    }

    fn starts(
        &self,
        protocol: &PlainProtocol,
        pins: &[Option<State>],
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let (roles, mut memory) = (protocol.roles(), meter.lease());
        // Each vertex comes with the nodes of counted roles that are still to come.
        let mut reached = HashSet::<_>::from([(Some(0), Vec::from_iter(roles.counted_nodes()))]);
        for (level, &node) in self.order.iter().enumerate() {
            for (vertex, left) in std::mem::take(&mut reached) {
                for role in roles.states().filter(|&role| pins[node].is_none_or(|pin| pin == role))
                {
                    meter.tick(8 + left.len())?;
                    let (mut left, at) = (left.clone(), left.iter().position(|&q| q == role));
                    if at.map(|at| left.remove(at)).is_some() || roles.free().any(|q| q == role) {
                        reached.insert((self.below(level, vertex, role), left));
                    }
                }
                memory.set(reached.capacity() * (64 + 4 * left.len()))?;
            }
        }
        Ok(reached.iter().all(|(vertex, left)| vertex.is_some() || !left.is_empty()))
    }

    /// Reads a configuration and its successor side by side: each vertex is marked with the other.
    fn closed(
        &self,
        protocol: &PlainProtocol,
        topology: &Topology,
        meter: &Meter,
    ) -> Result<(), Flaw> {
        let (size, mut memory) = (self.order.len(), meter.lease());
        let mut level_of = vec![0; size];
        self.order.iter().enumerate().for_each(|(level, &node)| level_of[node] = level);
        // By level, the pairs at which steps arrive that change no node from there on.
        let mut past = vec![HashSet::new(); size + 1];
        for (own, &node) in self.order.iter().enumerate() {
            let moves = self.levels[own].iter().flatten().flat_map(|arc| protocol.moves(arc.0));
            for message in moves.map(|step| step.message).collect::<HashSet<Option<Message>>>() {
                let near = message.map_or(&[][..], |_| topology.neighbours(Node::new(node)));
                let span = near.iter().map(|near| level_of[near.index()]);
                let (top, last) = (span.clone().fold(own, usize::min), span.fold(own, usize::max));
                let mut pairs = (0..self.levels[top].len()).map(|at| (at, Some(at))).collect();
                for level in top..=last {
                    let heard = message
                        .filter(|_| near.binary_search(&Node::new(self.order[level])).is_ok());
                    pairs = self.descend(level, &pairs, meter, |&other, state| {
                        let moves = protocol
                            .moves(state)
                            .iter()
                            .filter(move |step| level == own && step.message == message);
                        let after =
                            heard.into_iter().flat_map(move |heard| protocol.after(state, heard));
                        let stays = (level != own && heard.is_none()).then_some(state);
                        moves
                            .map(|step| step.to)
                            .chain(after)
                            .chain(stays)
                            .map(move |to| self.below(level, other, to))
                    })?;
                }
                memory.grow(48 * pairs.len())?;
                past[last + 1].extend(pairs);
            }
        }
        for level in 0..size {
            past[level].retain(|&(vertex, other)| other != Some(vertex));
            let next = self
                .descend(level, &past[level], meter, |&other, q| [self.below(level, other, q)])?;
            memory.grow(48 * next.len())?;
            past[level + 1].extend(next);
        }
        require!(!past[size].contains(&(0, None)), "a step leads out of the diagram");
        Ok(())
    }

    /// Whether some configuration of the diagram meets `goal`.
    pub(crate) fn meets(
        &self,
        claim: &PlainClaim,
        goal: &Goal,
        topology: &Topology,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let allowed = allowed(claim, goal);
        let places: Vec<_> =
            goal.paths().flat_map(|path| (0..path.len()).map(move |at| (path, at))).collect();
        let linked = |place: usize| {
            let (path, at) = places[place];
            [(at > 0).then(|| place - 1), (at + 1 < path.len()).then_some(place + 1)]
                .into_iter()
                .flatten()
        };
        // The mark has each place's node. Once its links are seen to, any one node will do.
        let mut marked = HashSet::from([(0, vec![None; places.len()])]);
        for (level, node) in self.order.iter().map(|&node| Node::new(node)).enumerate() {
            meter.tick(marked.len() * places.len())?;
            marked = self.descend(level, &marked, meter, |taken: &Vec<Option<Node>>, state| {
                let fits = |&place: &usize| {
                    let (path, at) = places[place];
                    let waits = path.len() == 1
                        && place > 0
                        && places[place - 1].0 == path
                        && taken[place - 1].is_none();
                    taken[place].is_none()
                        && !waits
                        && path[at].contains(&state)
                        && linked(place)
                            .all(|other| taken[other].is_none_or(|v| topology.adjacent(v, node)))
                };
                let take = |place| {
                    let taken = with(taken, place, Some(node));
                    let is_open = |place| linked(place).any(|other| taken[other].is_none());
                    (0..taken.len())
                        .map(|place| taken[place].map(|v| if is_open(place) { v } else { Node(0) }))
                        .collect()
                };
                let all = (0..places.len()).filter(fits).map(take).chain([taken.clone()]);
                all.filter(|_| allowed[state.index()]).collect::<Vec<_>>()
            })?;
        }
        Ok(marked.iter().any(|(_, taken)| taken.iter().all(Option::is_some)))
    }
}

impl Networks {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let (roles, scope) = (claim.protocol.roles(), claim.scope);
        // If every role is counted, no larger network has a start.
        let room = roles.free().next().map_or(roles.counted_nodes().count(), |_| usize::MAX);
        let (needed, may_split) = match *scope {
            Scope::SmallGraphs(most) => (most.min(room), false),
            Scope::Class(class) => (room, matches!(class, Class::Graphs | Class::Paths(_))),
            _ => (usize::MAX, true),
        };
        let fits = (needed..=Scope::MOST_SMALL).contains(&self.most) && self.on != Class::Rings;
        require!(fits && is_within(scope, self.on, meter)?, "its networks are not all of {scope}");
        let goals = &claim.target.goals;
        let mut refuted: Vec<_> =
            goals.iter().map(|goal| goal.is_total() || !(may_split && self.connected)).collect();
        let mut listed = Vec::new();
        for (edges, diagram) in &self.networks {
            let size = diagram.order.len();
            require!(
                edges.iter().all(|&(u, v)| u != v && u.max(v) < size),
                "a link must join two nodes"
            );
            let topology = Topology::new(size, edges.iter().copied());
            let excluded = diagram.on(claim, &topology, &vec![None; size], meter)?;
            for ((refuted, excluded), goal) in refuted.iter_mut().zip(excluded).zip(goals) {
                *refuted &=
                    excluded || size > needed || goal.is_total() && !topology.is_connected();
            }
            listed.push(topology);
        }
        let (all, mut numbers) = (listed.iter().collect::<HashSet<_>>(), self.renumberings.iter());
        require!(all.contains(&Topology::new(1, [])), "the network of one node is missing");
        for larger in listed.iter().flat_map(|small| self.extensions(small)) {
            meter.tick(200)?;
            let size = larger.size();
            let renumber = |new: &Vec<usize>| {
                Topology::new(size, larger.edges().map(|(u, v)| (new[u], new[v])))
            };
            let found = numbers
                .next()
                .is_some_and(|new| is_order(new, size) && all.contains(&renumber(new)));
            require!(found, "a network of {size} nodes is missing");
        }
        Ok(refuted)
    }

    /// The networks of the list's kind that are `small` and a last node.
    pub(crate) fn extensions(&self, small: &Topology) -> impl Iterator<Item = Topology> {
        let size = small.size();
        let choices = u32::from(self.connected)..if size < self.most { 1 << size } else { 0 };
        let linked =
            move |bits: u32| (0..size).filter(move |v| bits >> v & 1 == 1).map(move |v| (v, size));
        let all =
            choices.map(move |bits| Topology::new(size + 1, small.edges().chain(linked(bits))));
        all.filter(|larger| self.on.contains(larger))
    }
}
