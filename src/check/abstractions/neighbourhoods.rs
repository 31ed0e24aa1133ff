//! The rule `neighbourhoods`: each state that a node can be in, with the set of its neighbours' states.
//!
//! Such a *view* changes when the node moves, or when one of its links does. What can happen to a link
//! is read off the views of the node at its other end.

use std::iter::repeat_n;

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::possible::reach;
use crate::check::{Claim, Flaw, require};
use crate::model::{Condition, Effect, Link, Move, Protocol, State, components, links_of};

#[derive(Clone, Debug)]
pub(crate) struct Neighbourhoods {
    pub(crate) views: Vec<(State, Vec<State>)>,
}

/// A set of states, with one bit for each.
type Set = u64;
type View = (State, Set);

fn bit(state: State) -> Set {
    1 << state.index()
}

fn members(set: Set) -> impl Iterator<Item = State> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| State(rest.trailing_zeros()))
}

/// `around` after one neighbour has gone from `from` to `to`. Others may be left in `from`, or not.
fn replaced(around: Set, from: State, to: State) -> [Set; 2] {
    [around | bit(to), around & !bit(from) | bit(to)]
}

/// What a move that is enabled can make of the set of the neighbours' states.
fn after(
    protocol: &Protocol,
    with: &Move,
    around: Set,
    meter: &Meter,
) -> Result<HashSet<Set>, Stop> {
    Ok(match with.effect {
        Effect::Internal => HashSet::from([around]),
        Effect::Handshake(message) => {
            let taken = |near| {
                protocol
                    .receptions(near, message)
                    .iter()
                    .flat_map(move |&to| replaced(around, near, to))
            };
            members(around).flat_map(taken).collect()
        }
        Effect::Broadcast(message) => {
            // The neighbours in one state go to one or more of the states that the message leads to.
            let mut sets = HashSet::from([0]);
            for near in members(around) {
                let mut larger: HashSet<Set> = HashSet::new();
                for to in protocol.semantics().after_broadcast(near, message) {
                    meter.tick(sets.len() + larger.len())?;
                    larger.extend(
                        sets.iter().chain(&larger).map(|set| set | bit(to)).collect::<Vec<_>>(),
                    );
                }
                sets = larger;
            }
            sets
        }
    })
}

impl Neighbourhoods {
    fn packed(&self) -> Vec<View> {
        let set = |around: &[State]| around.iter().fold(0, |set, &state| set | bit(state));
        self.views.iter().map(|(own, around)| (*own, set(around))).collect()
    }
}

impl Abstraction for Neighbourhoods {
    fn holds(&self, &Claim { protocol, .. }: &Claim, meter: &Meter) -> Result<(), Flaw> {
        require!(
            protocol.state_count() <= Set::BITS as usize,
            "neighbourhoods take protocols of up to 64 states"
        );
        let (views, semantics, plenty) =
            (self.packed(), protocol.semantics(), protocol.guard_threshold());
        let known: HashSet<View> = views.iter().copied().collect();
        let holds = |own: State, around: Set| {
            meter.tick(1)?;
            require!(
                known.contains(&(own, around)),
                "the view of {} with neighbours in {{{}}} is missing",
                protocol.state_name(own),
                members(around).map(|q| protocol.state_name(q)).collect::<Vec<_>>().join(", ")
            );
            Ok(())
        };
        for role in protocol.roles().all() {
            let others =
                protocol.roles().states().filter(|&q| q != role.state || role.count != Some(1));
            let all = others.fold(0, |set, state| set | bit(state));
            let mut subsets =
                std::iter::successors(Some(all), |&set| Some(set.checked_sub(1)? & all));
            subsets.try_for_each(|around| holds(role.state, around))?;
        }
        // For a node and a neighbour: the pairs of states that they can be in after the neighbour changes.
        let mut changes: HashMap<(State, State), HashSet<(State, State)>> = HashMap::new();
        for &(own, around) in &views {
            for with in semantics.enabled(own, members(around).flat_map(|q| repeat_n(q, plenty))) {
                after(protocol, with, around, meter)?
                    .into_iter()
                    .try_for_each(|set| holds(with.to, set))?;
                for near in members(around) {
                    let results = semantics.neighbour_after(with, near).map(|to| (to, with.to));
                    changes.entry((near, own)).or_default().extend(results);
                }
            }
        }
        // A node that hears one neighbour changes in the sight of all others.
        let mut overheard = HashSet::new();
        for &(own, around) in &views {
            let heard = members(around).filter_map(|sender| changes.get(&(own, sender))).flatten();
            for to in members(heard.fold(0, |set, change| set | bit(change.0)) & !bit(own)) {
                meter.tick(4)?;
                overheard.extend(members(around).map(|near| (near, own, to)));
            }
        }
        for (own, near, to) in overheard {
            changes.entry((own, near)).or_default().insert((own, to));
        }
        for &(own, around) in &views {
            for near in members(around) {
                for &(next, to) in changes.get(&(own, near)).into_iter().flatten() {
                    replaced(around, near, to).into_iter().try_for_each(|set| holds(next, set))?;
                }
            }
        }
        Ok(())
    }

    fn links(&self, condition: &Condition, meter: &Meter) -> Result<HashSet<Link>, Stop> {
        let protocol = condition.protocol();
        let mut views = self.packed();
        views.retain(|&(own, around)| condition.admits(None, own, members(around)));
        // Each neighbour of a node has a view in which it sees that node.
        let mut before = usize::MAX;
        while std::mem::replace(&mut before, views.len()) != views.len() {
            meter.tick(1 + 4 * views.len())?;
            let mut seen = vec![0; protocol.state_count()];
            views.iter().for_each(|&(own, around)| seen[own.index()] |= around);
            views.retain(|&(own, around)| {
                members(around).all(|near| seen[near.index()] & bit(own) != 0)
            });
        }
        let mut links = HashSet::new();
        for group in groups(protocol.state_count(), &views) {
            meter.tick(4 * group.len() * (1 + condition.nodes_named()))?;
            if serves(condition, &group) {
                links
                    .extend(group.iter().flat_map(|&(own, around)| links_of(own, members(around))));
            }
        }
        Ok(links)
    }
}

/// The views in groups, such that those of a connected network lie in one.
fn groups(states: usize, views: &[View]) -> Vec<Vec<View>> {
    // A vertex is a view, or a pair of states that views on both sides of a link have in common.
    let mut edges = vec![Vec::new(); views.len() + states * states];
    for (view, &(own, around)) in views.iter().enumerate() {
        for near in members(around) {
            let pair = views.len() + own.min(near).index() * states + own.max(near).index();
            edges[view].push(pair);
            edges[pair].push(view);
        }
    }
    let mut groups: HashMap<usize, Vec<View>> = HashMap::new();
    for (&view, number) in views.iter().zip(components::numbers(edges.len(), |v| edges[v].clone()))
    {
        groups.entry(number).or_default().push(view);
    }
    groups.into_values().collect()
}

/// Whether a connected network with views of `group` could have each path of the goal, and each counted role.
fn serves(condition: &Condition, group: &[View]) -> bool {
    let (protocol, roles) = (condition.protocol(), condition.protocol().roles());
    let has_path = |places: std::ops::Range<usize>| {
        // For each state: those of the nodes at the place before, which can see a node in it.
        let mut before: Option<Vec<Set>> = None;
        places.into_iter().all(|place| {
            let (mut next, mut found) = (vec![0; protocol.state_count()], false);
            for &(own, around) in group {
                if before.as_ref().is_none_or(|before| before[own.index()] & around != 0)
                    && condition.admits(Some(place), own, members(around))
                {
                    members(around).for_each(|near| next[near.index()] |= bit(own));
                    found = true;
                }
            }
            before = Some(next);
            found
        })
    };
    let has_role = |(role, _)| {
        let reached = reach(protocol, [role]);
        group.iter().any(|view| reached.contains(view.0.index()))
    };
    let is_one_node = group[0].1 == 0;
    !(is_one_node && condition.nodes_named().max(roles.counted_nodes().count()) > 1)
        && condition.parts().all(|(_, places)| has_path(places))
        && roles.counted().all(has_role)
}
