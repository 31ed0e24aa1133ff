//! The rule for fair loops: ranks that no step raises, and that fairness forces down.
//!
//! A run that stays among ranked configurations ends up within one rank. That rank's helpful node can
//! then always move, and never does, since its move would leave the rank. So the run is not fair.
//! This is the rule of Lehmann, Pnueli and Stavi for just termination (ICALP 1981).

use hashbrown::HashSet;

use super::Levels;
use super::reader::{Reader, below};
use crate::budget::Stop;
use crate::check::{Flaw, require};
use crate::model::{Choice, Goal, Node, State};

/// Shows that no fair infinite run stays in one *region*: the configurations of the diagram in which
/// every node is in `states`, and each node of `held` is in its own.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    pub(crate) held: Vec<(usize, Vec<State>)>,
    /// With `None`, any state.
    pub(crate) states: Option<Vec<State>>,
    /// A diagram that includes the region. The number at which a path ends is its rank.
    pub(crate) levels: Levels,
    /// For each rank, a node that can move in all its configurations, and whose steps all leave it.
    /// With `None`, every step leaves it.
    pub(crate) helpful: Vec<Option<usize>>,
}

impl Ranking {
    pub(super) fn check(&self, reader: &Reader, diagram: &Levels) -> Result<(), Flaw> {
        let (levels, topology) = (&self.levels, reader.topology);
        reader.check_form(levels, self.helpful.len())?;
        let mut named = self.held.iter().map(|entry| &entry.0).chain(self.helpful.iter().flatten());
        require!(
            named.all(|&node| node < topology.size()),
            "a ranking names a node that is not there"
        );
        require!(self.includes_region(reader, diagram)?, "a configuration has no rank");

        for (rank, next) in reader.steps(levels, topology.nodes())? {
            require!(next <= Some(rank), "a step raises a rank");
            require!(
                next != Some(rank) || self.helpful[rank].is_some(),
                "a step stays in a rank that has no helpful node"
            );
        }
        let mut nodes: Vec<usize> = self.helpful.iter().flatten().copied().collect();
        nodes.sort_unstable();
        nodes.dedup();
        for node in nodes {
            let (helps, alone) =
                (|rank: usize| self.helpful[rank] == Some(node), [Node::new(node)]);
            let steps = reader.steps(levels, alone.into_iter())?;
            let stays = steps.iter().any(|&(rank, next)| helps(rank) && next == Some(rank));
            require!(!stays, "a step of a helpful node stays in its rank");
            let blocked = reader.ends(&reader.where_blocked(levels, alone.into_iter())?)?;
            require!(
                !blocked.into_iter().any(helps),
                "a helpful node cannot always move in its rank"
            );
        }
        Ok(())
    }

    /// Reads the region's configurations in both diagrams side by side.
    fn includes_region(&self, reader: &Reader, diagram: &Levels) -> Result<bool, Stop> {
        let mut pairs = HashSet::from([(0, Some(0))]);
        for ((level, ranked), node) in diagram.iter().zip(&self.levels).zip(&reader.nodes) {
            let own = self.held.iter().filter(|entry| entry.0 == node.index());
            let sets: Vec<_> = own.map(|entry| &entry.1).chain(&self.states).collect();
            pairs = reader.descend(level, &pairs, |&other, state| {
                sets.iter().all(|set| set.contains(&state)).then(|| below(ranked, other, state))
            })?;
        }
        Ok(pairs.iter().all(|pair| pair.1.is_some()))
    }

    /// Whether its region has every configuration in which all nodes are in `allowed`, and those that
    /// are `placed` are in their choices.
    fn applies(&self, allowed: &[State], placed: &[(Node, &Choice)]) -> bool {
        let holds = |node: Option<usize>, set: &Vec<State>| {
            let choice = placed.iter().find(|entry| Some(entry.0.index()) == node);
            let is_possible = |state: &&State| choice.is_none_or(|entry| entry.1.contains(state));
            allowed.iter().filter(is_possible).all(|state| set.contains(state))
        };
        self.held.iter().all(|(node, set)| holds(Some(*node), set))
            && self.states.iter().all(|set| holds(None, set))
    }
}

/// Whether one of `rankings` applies to each way to place the nodes of `goal`. Nodes are placed one
/// at a time, and a ranking that applies to the first few applies however the others are placed.
pub(super) fn exclude(rankings: &[Ranking], reader: &Reader, goal: &Goal) -> Result<bool, Stop> {
    let (protocol, topology) = (reader.protocol, reader.topology);
    let is_allowed = |state: &State| goal.all.iter().all(|states| states.contains(state));
    let allowed: Vec<State> = protocol.states().filter(is_allowed).collect();
    // For each node of the goal: its path, its place there, and which copy of the path that is.
    let mut places = Vec::new();
    for part in &goal.parts {
        for copy in 0..part.count {
            places.extend((0..part.path.len()).map(|at| (&part.path, at, copy)));
        }
    }
    let mut open: Vec<Vec<(Node, &Choice)>> = vec![Vec::new()];
    while let Some(placed) = open.pop() {
        reader.meter.tick((1 + rankings.len()) * (1 + allowed.len() / 8))?;
        if rankings.iter().any(|ranking| ranking.applies(&allowed, &placed)) {
            continue;
        }
        let Some(&(path, at, copy)) = places.get(placed.len()) else { return Ok(false) };
        let fits = |&node: &Node| {
            let earlier = |back: usize| placed[placed.len() - back].0;
            placed.iter().all(|entry| entry.0 != node)
                && (at == 0 || topology.adjacent(earlier(1), node))
                // Copies of a path can be swapped, so their first nodes may be taken in order.
                && (at > 0 || copy == 0 || earlier(path.len()) < node)
        };
        reader.meter.tick(topology.size() * (1 + placed.len() / 8))?;
        let longer = |node| [&placed[..], &[(node, &path[at])]].concat();
        open.extend(topology.nodes().filter(fits).map(longer));
    }
    Ok(true)
}
