//! The rule `neighbourhoods`: each state that a node can be in, with the set of its neighbours' states.
//!
//! Such a *view* changes when the node moves, or when one of its links does. What can happen to a link
//! is read off the views of the node at its other end. On trees the rule can be *rooted*: a view then
//! tells the node's parent from its children.

use std::iter::repeat_n;

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::invariant::is_within;
use crate::check::possible::reach;
use crate::check::{Claim, Flaw, require};
use crate::model::{Class, Condition, Effect, Link, Move, Protocol, State, components, links_of};

#[derive(Clone, Debug)]
pub(crate) struct Neighbourhoods {
    /// The root is a node of the first counted role, or any node if no role is counted.
    pub(crate) rooted: bool,
    pub(crate) views: Vec<Neighbourhood>,
}

#[derive(Clone, Debug)]
pub(crate) struct Neighbourhood {
    pub(crate) state: State,
    pub(crate) parent: Option<State>,
    /// The states of all other neighbours.
    pub(crate) around: Vec<State>,
}

/// A set of states, with one bit for each.
type Set = u64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct View {
    own: State,
    parent: Option<State>,
    around: Set,
}

/// A neighbour's state, and whether it is the parent.
type End = (State, bool);

fn bit(state: State) -> Set {
    1 << state.index()
}

fn members(set: Set) -> impl Iterator<Item = State> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| State(rest.trailing_zeros()))
}

impl View {
    fn ends(self) -> impl Iterator<Item = End> + Clone {
        members(self.around)
            .map(|state| (state, false))
            .chain(self.parent.map(|state| (state, true)))
    }

    /// The neighbours' states, for as few neighbours as there can be.
    fn neighbours(self) -> impl Iterator<Item = State> + Clone {
        self.ends().map(|end| end.0)
    }

    /// After one neighbour has gone to `to`. Others may be left in its old state, or not.
    fn replaced(self, (from, is_parent): End, to: State) -> [Self; 2] {
        match is_parent {
            true => [Self { parent: Some(to), ..self }; 2],
            false => [self.around, self.around & !bit(from)]
                .map(|rest| Self { around: rest | bit(to), ..self }),
        }
    }

    /// What a move that is enabled can make of this view.
    fn after(self, protocol: &Protocol, with: &Move, meter: &Meter) -> Result<Vec<Self>, Stop> {
        let moved = Self { own: with.to, ..self };
        Ok(match with.effect {
            Effect::Internal => vec![moved],
            Effect::Handshake(message) => {
                let taken = |end: End| {
                    protocol
                        .receptions(end.0, message)
                        .iter()
                        .flat_map(move |&to| moved.replaced(end, to))
                };
                self.ends().flat_map(taken).collect()
            }
            Effect::Broadcast(message) => {
                // The neighbours in one state go to one or more of the states that the message leads to.
                let heard = |near| protocol.semantics().after_broadcast(near, message);
                let mut sets = HashSet::from([0]);
                for near in members(self.around) {
                    let mut larger: HashSet<Set> = HashSet::new();
                    for to in heard(near) {
                        meter.tick(sets.len() + larger.len())?;
                        larger.extend(
                            sets.iter().chain(&larger).map(|set| set | bit(to)).collect::<Vec<_>>(),
                        );
                    }
                    sets = larger;
                }
                let parents =
                    self.parent.map_or(vec![None], |parent| heard(parent).map(Some).collect());
                sets.iter()
                    .flat_map(|&around| {
                        parents.iter().map(move |&parent| Self { parent, around, ..moved })
                    })
                    .collect()
            }
        })
    }
}

impl Neighbourhoods {
    fn packed(&self) -> Vec<View> {
        let set = |around: &[State]| around.iter().fold(0, |set, &state| set | bit(state));
        self.views
            .iter()
            .map(|it| View { own: it.state, parent: it.parent, around: set(&it.around) })
            .collect()
    }

    /// How the neighbour at `end` sees a node in `own`.
    fn seen_from(&self, end: End, own: State) -> (State, End) {
        (end.0, (own, self.rooted && !end.1))
    }

    fn holds_at_start(
        &self,
        protocol: &Protocol,
        holds: &dyn Fn(View) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let roles = protocol.roles();
        let single =
            roles.counted().filter(|role| role.1 == 1).fold(0, |set, role| set | bit(role.0));
        let root = roles.counted().next().map(|role| role.0).filter(|_| self.rooted);
        let below =
            roles.states().fold(0, |set, role| set | bit(role)) & !(root.map_or(0, bit) & single);
        for own in roles.states() {
            let unique = bit(own) & single;
            let parents = roles
                .states()
                .filter(|&parent| self.rooted && below & bit(own) != 0 && bit(parent) != unique);
            for parent in
                parents.map(Some).chain(root.is_none_or(|root| root == own).then_some(None))
            {
                let all = below & !unique;
                let mut subsets =
                    std::iter::successors(Some(all), |&set| Some(set.checked_sub(1)? & all));
                subsets.try_for_each(|around| holds(View { own, parent, around }))?;
            }
        }
        Ok(())
    }

    /// Those of `views` that can be part of a network made of them alone.
    fn fitting(&self, mut views: Vec<View>, meter: &Meter) -> Result<Vec<View>, Stop> {
        // In a finite tree, each child of a node is the root of a smaller one.
        if self.rooted {
            views = self.built_up(views, false, meter)?;
        }
        // Each neighbour of a node has a view in which it sees that node.
        let mut before = usize::MAX;
        while std::mem::replace(&mut before, views.len()) != views.len() {
            meter.tick(1 + 8 * views.len())?;
            let seen = sights(&views);
            views.retain(|view| {
                view.ends().all(|end| seen.contains(&self.seen_from(end, view.own)))
            });
        }
        // And from each node, the parents lead up to the root.
        if self.rooted { self.built_up(views, true, meter) } else { Ok(views) }
    }

    /// Takes one view after another whose children, or else whose parent, have views that are already taken.
    fn built_up(
        &self,
        mut views: Vec<View>,
        from_root: bool,
        meter: &Meter,
    ) -> Result<Vec<View>, Stop> {
        let (mut taken, mut before) = (Vec::new(), usize::MAX);
        while std::mem::replace(&mut before, taken.len()) != taken.len() {
            meter.tick(1 + 4 * (views.len() + taken.len()))?;
            let seen = sights(&taken);
            taken.extend(views.extract_if(.., |view| {
                let mut needed = view.ends().filter(|end| end.1 == from_root);
                needed.all(|end| seen.contains(&self.seen_from(end, view.own)))
            }));
        }
        Ok(taken)
    }
}

/// Each state with each neighbour that some view of it has.
fn sights(views: &[View]) -> HashSet<(State, End)> {
    views.iter().flat_map(|view| view.ends().map(|end| (view.own, end))).collect()
}

impl Abstraction for Neighbourhoods {
    fn holds(&self, &Claim { protocol, scope, .. }: &Claim, meter: &Meter) -> Result<(), Flaw> {
        require!(
            protocol.state_count() <= Set::BITS as usize,
            "neighbourhoods take protocols of up to 64 states"
        );
        require!(
            !self.rooted || is_within(scope, Class::Trees, meter)?,
            "rooted neighbourhoods say nothing of {scope}"
        );
        require!(
            self.rooted || self.views.iter().all(|view| view.parent.is_none()),
            "only a rooted view has a parent"
        );
        let (views, semantics, plenty) =
            (self.packed(), protocol.semantics(), protocol.guard_threshold());
        let known: HashSet<View> = views.iter().copied().collect();
        let holds = |view: View| {
            meter.tick(1)?;
            require!(
                known.contains(&view),
                "a view of {} with neighbours in {{{}}} is missing",
                protocol.state_name(view.own),
                view.neighbours().map(|q| protocol.state_name(q)).collect::<Vec<_>>().join(", ")
            );
            Ok(())
        };
        self.holds_at_start(protocol, &holds)?;
        // For a node and a neighbour: the pairs of states that they can be in after the neighbour changes.
        let mut changes: HashMap<(State, End), HashSet<(State, State)>> = HashMap::new();
        for &view in &views {
            let most = members(view.around).flat_map(|q| repeat_n(q, plenty)).chain(view.parent);
            for with in semantics.enabled(view.own, most) {
                view.after(protocol, with, meter)?.into_iter().try_for_each(holds)?;
                for end in view.ends() {
                    let results = semantics.neighbour_after(with, end.0).map(|to| (to, with.to));
                    changes.entry(self.seen_from(end, view.own)).or_default().extend(results);
                }
            }
        }
        // A node that hears one neighbour changes in the sight of all others. It has only one parent.
        let mut overheard = HashSet::new();
        for &view in &views {
            for from_parent in [false, true] {
                let senders = view.ends().filter(|end| end.1 == from_parent);
                let heard = senders.filter_map(|sender| changes.get(&(view.own, sender))).flatten();
                for to in members(heard.fold(0, |set, change| set | bit(change.0)) & !bit(view.own))
                {
                    meter.tick(4)?;
                    let others = view.ends().filter(|end| !(from_parent && end.1));
                    overheard.extend(others.map(|end| (self.seen_from(end, view.own), to)));
                }
            }
        }
        for (link, to) in overheard {
            changes.entry(link).or_default().insert((link.0, to));
        }
        for &view in &views {
            for end in view.ends() {
                for &(own, to) in changes.get(&(view.own, end)).into_iter().flatten() {
                    View { own, ..view }.replaced(end, to).into_iter().try_for_each(holds)?;
                }
            }
        }
        Ok(())
    }

    fn links(&self, condition: &Condition, meter: &Meter) -> Result<HashSet<Link>, Stop> {
        let mut views = self.packed();
        views.retain(|view| condition.admits(None, view.own, view.neighbours()));
        let mut links = HashSet::new();
        // A tree has one root, so each state of the root is a case of its own.
        let root = |view: &View| (self.rooted && view.parent.is_none()).then_some(view.own);
        let cases: HashSet<Option<State>> =
            views.iter().map(root).filter(|case| case.is_some() == self.rooted).collect();
        for case in cases {
            let views =
                views.iter().copied().filter(|view| root(view).is_none() || root(view) == case);
            for group in
                groups(condition.protocol().state_count(), &self.fitting(views.collect(), meter)?)
            {
                meter.tick(4 * group.len() * (1 + condition.nodes_named()))?;
                if serves(condition, &group) {
                    links.extend(
                        group.iter().flat_map(|view| links_of(view.own, view.neighbours())),
                    );
                }
            }
        }
        Ok(links)
    }
}

/// The views in groups, such that those of a connected network lie in one.
fn groups(states: usize, views: &[View]) -> Vec<Vec<View>> {
    // A vertex is a view, or a pair of states that views on both sides of a link have in common.
    let mut edges = vec![Vec::new(); views.len() + states * states];
    for (view, sight @ &View { own, .. }) in views.iter().enumerate() {
        for near in sight.neighbours() {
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
            for view @ &View { own, .. } in group {
                if before.as_ref().is_none_or(|before| {
                    view.neighbours().any(|near| before[own.index()] & bit(near) != 0)
                }) && condition.admits(Some(place), own, view.neighbours())
                {
                    view.neighbours().for_each(|near| next[near.index()] |= bit(own));
                    found = true;
                }
            }
            before = Some(next);
            found
        })
    };
    let has_role = |(role, _)| {
        let reached = reach(protocol, [role]);
        group.iter().any(|view| reached.contains(view.own.index()))
    };
    let is_one_node = group[0].ends().next().is_none();
    !(is_one_node && condition.nodes_named().max(roles.counted_nodes().count()) > 1)
        && condition.parts().all(|(_, places)| has_path(places))
        && roles.counted().all(has_role)
}
