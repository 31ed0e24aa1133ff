//! A goal as a condition on each node and its neighbours, which is how abstractions look at it.
//!
//! Beside what the goal asks, a condition can forbid links: the argument about loops finds that in the
//! end certain states are never neighbours.

use fixedbitset::FixedBitSet;
use hashbrown::HashSet;

use super::{Goal, Part, Protocol, State, Topology, around};

/// A node's state, with that of one of its neighbours. `None` stands for having no neighbour at all.
pub(crate) type Link = (State, Option<State>);

/// A node that a goal names, counted through its parts with each part once; or `None` for every node.
pub(crate) type Place = Option<usize>;

#[derive(Clone)]
pub(crate) struct Condition<'a> {
    protocol: &'a Protocol,
    goal: &'a Goal,
    everyone: FixedBitSet,
    named: Vec<FixedBitSet>,
    forbidden: HashSet<(Place, Link)>,
}

impl<'a> Condition<'a> {
    /// For a goal that recurs, this is what holds at every moment of the loop.
    pub(crate) fn new(protocol: &'a Protocol, goal: &'a Goal) -> Self {
        let set = |choice: &[State]| {
            let mut set = FixedBitSet::with_capacity(protocol.state_count());
            set.extend(choice.iter().map(|state| state.index()));
            set
        };
        let is_idle = |&q: &State| !(goal.is_stuck() && protocol.semantics().can_always_move(q));
        let idle = set(&protocol.states().filter(is_idle).collect::<Vec<_>>());
        let everyone = goal.all.iter().fold(idle, |common, choice| &common & &set(choice));
        let choices = goal.parts.iter().flat_map(|part| &part.path);
        let named = choices.map(|choice| &set(choice) & &everyone).collect();
        Self { protocol, goal, everyone, named, forbidden: HashSet::new() }
    }

    pub(crate) fn protocol(&self) -> &'a Protocol {
        self.protocol
    }

    /// How many nodes the goal names, with every copy of a part.
    pub(crate) fn nodes_named(&self) -> usize {
        self.goal.nodes().count()
    }

    /// `None`, and then each named node.
    pub(crate) fn places(&self) -> impl Iterator<Item = Place> + Clone + use<> {
        std::iter::once(None).chain((0..self.named.len()).map(Some))
    }

    /// Each part's count, with the places along its path.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> {
        self.goal.parts.iter().scan(0, |end, part| {
            *end += part.path.len();
            Some((part.count, *end - part.path.len()..*end))
        })
    }

    pub(crate) fn forbid(&mut self, place: Place, link: Link) {
        self.forbidden.insert((place, link));
        if let (None, (own, Some(near))) = (place, link) {
            self.forbidden.insert((None, (near, Some(own))));
        }
    }

    pub(crate) fn allows(&self, place: Place, state: State) -> bool {
        place.map_or(&self.everyone, |place| &self.named[place]).contains(state.index())
    }

    pub(crate) fn allows_link(&self, place: Place, link: Link) -> bool {
        self.allows(place, link.0)
            && link.1.is_none_or(|near| self.allows(None, near))
            && (self.forbidden.is_empty()
                || [None, place].iter().all(|&of| !self.forbidden.contains(&(of, link))))
    }

    /// Whether the node at `place` may be in `state`, with neighbours in the states `around`. If that
    /// is so, it still is with fewer neighbours in a state, as long as one is left.
    pub(crate) fn admits(
        &self,
        place: Place,
        state: State,
        around: impl Iterator<Item = State> + Clone,
    ) -> bool {
        links_of(state, around.clone()).all(|link| self.allows_link(place, link))
            && !(self.goal.is_stuck() && self.protocol.semantics().can_move(state, around))
    }

    /// Whether the goal's paths can be laid on `topology`. `kinds` has a number for each node, and
    /// `fits` says whether a node of some kind can take some place.
    pub(crate) fn can_be_placed(
        &self,
        topology: &Topology,
        kinds: &[usize],
        fits: impl Fn(usize, usize) -> bool,
    ) -> bool {
        let mut distinct = kinds.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let choice = |place| -> Vec<State> {
            distinct
                .iter()
                .filter(|&&kind| fits(place, kind))
                .map(|&kind| State::new(kind))
                .collect()
        };
        let part = |(count, places): (usize, std::ops::Range<usize>)| Part {
            count,
            path: places.map(choice).collect(),
        };
        let goal = Goal { parts: self.parts().map(part).collect(), ..Goal::default() };
        let configuration: Vec<State> = kinds.iter().map(|&kind| State::new(kind)).collect();
        goal.nodes().all(|choice| !choice.is_empty())
            && goal.placement(topology, &configuration).is_some()
    }

    /// The links of `configuration` if it meets the condition, and otherwise none.
    pub(crate) fn links_if_met(&self, topology: &Topology, configuration: &[State]) -> Vec<Link> {
        let near = |node| around(topology, configuration, super::Node::new(node));
        let fits = |place, node: usize| self.admits(place, configuration[node], near(node));
        let nodes = 0..configuration.len();
        let is_met = nodes.clone().all(|node| fits(None, node))
            && self
                .can_be_placed(topology, &Vec::from_iter(nodes.clone()), |at, v| fits(Some(at), v));
        nodes
            .filter(|_| is_met)
            .flat_map(|node| links_of(configuration[node], near(node)))
            .collect()
    }
}

/// The links of a node in `state` whose neighbours are in the states `around`. There is at least one.
pub(crate) fn links_of(
    state: State,
    around: impl Iterator<Item = State> + Clone,
) -> impl Iterator<Item = Link> {
    let alone = around.clone().next().is_none().then_some(None);
    around.map(Some).chain(alone).map(move |near| (state, near))
}
