//! The rule `networks`: a diagram for each of finitely many networks, and why the list is complete.
//!
//! Every network of the list's kind is a smaller one and a last node. So the list has them all if it
//! has the single node, and each way to add a node to a listed network gives a listed one.

use hashbrown::HashSet;

use super::{Diagram, is_order};
use crate::budget::Meter;
use crate::check::invariant::is_within;
use crate::check::{Claim, Flaw, require};
use crate::model::{Class, Goal, Scope, Topology};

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

impl Networks {
    pub(in crate::check) fn refutes(
        &self,
        claim: &Claim,
        meter: &Meter,
    ) -> Result<Vec<bool>, Flaw> {
        let (roles, scope) = (claim.protocol.roles(), claim.scope);
        // If every role is counted, no larger network has a start.
        let room = roles.free().next().map_or(roles.counted_nodes().count(), |_| usize::MAX);
        let goals = &claim.target.goals;
        let needs_connection = |goal: &Goal| goal.needs_connection(claim.protocol);
        // The most nodes of a network that counts for the goal.
        let needed = |goal: &Goal| match *scope {
            Scope::SmallGraphs(most) => most.min(room),
            Scope::Class(class) => {
                let most = class.most_connected_nodes().filter(|_| needs_connection(goal));
                most.map_or(room, |most| most.min(room))
            }
            Scope::Shape(_) | Scope::Network(..) => usize::MAX,
        };
        let fits = goals.iter().map(needed).min().is_none_or(|least| least <= self.most)
            && self.most <= Scope::MOST_SMALL
            && self.on != Class::Rings;
        require!(fits && is_within(scope, self.on, meter)?, "its networks are not all of {scope}");
        let misses_split =
            self.connected && matches!(scope, Scope::Class(class) if !class.is_connected());
        let mut refuted: Vec<_> = goals
            .iter()
            .map(|goal| needed(goal) <= self.most && (needs_connection(goal) || !misses_split))
            .collect();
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
                *refuted &= excluded
                    || size > needed(goal)
                    || needs_connection(goal) && !topology.is_connected();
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
    fn extensions(&self, small: &Topology) -> impl Iterator<Item = Topology> {
        let size = small.size();
        let choices = u32::from(self.connected)..if size < self.most { 1 << size } else { 0 };
        let linked =
            move |bits: u32| (0..size).filter(move |v| bits >> v & 1 == 1).map(move |v| (v, size));
        let all =
            choices.map(move |bits| Topology::new(size + 1, small.edges().chain(linked(bits))));
        all.filter(|larger| self.on.contains(larger))
    }
}
