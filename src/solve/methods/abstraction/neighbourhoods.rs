//! Neighbourhoods, on every class: a *view* is a node's state with the set of its neighbours' states.
//!
//! A view changes by the node's own move, or by a change at the other end of one of its links. Those
//! changes are collected from the views themselves. It takes up to 64 states, and costs up to |Q| · 2^|Q|.

use std::iter::repeat_n;

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use crate::budget::{Lease, Meter, Stop};
use crate::check::{Argument, Neighbourhoods};
use crate::model::{Condition, Effect, Link, Move, Protocol, State, links_of};
use crate::solve::KeySet;

/// More would not fit a certificate.
const MOST_VIEWS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct View {
    own: State,
    /// One bit for each state.
    around: u64,
}

fn states(mut bits: u64) -> impl Iterator<Item = State> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| State(bits.trailing_zeros()));
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

impl View {
    fn sees(self, state: State) -> bool {
        self.around >> state.0 & 1 == 1
    }

    /// After `change`, with and without another neighbour that is still in the old state.
    fn changed(self, Change { near, own_after, near_after }: Change) -> [Self; 2] {
        [self.around, self.around & !(1 << near.0)]
            .map(|rest| Self { own: own_after, around: rest | 1 << near_after.0 })
    }
}

/// What can happen between a node and a neighbour in `near`, other than by the node's own move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Change {
    near: State,
    own_after: State,
    near_after: State,
}

pub(super) struct Views<'a> {
    protocol: &'a Protocol,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// A number of neighbours that is enough for every guard.
    plenty: usize,
    /// Each with how many of the changes for its state it has undergone.
    views: Vec<(View, usize)>,
    known: HashSet<View>,
    /// So many views have had their own moves taken.
    moved: usize,
    /// The view that is next to undergo new changes, and how many in a row had none to undergo.
    cursor: (usize, usize),
    /// By the state of the node.
    changes: Vec<Vec<Change>>,
    known_changes: HashSet<(State, Change)>,
    /// For each reception from one state to another: the neighbours' states for which it is a known change.
    witnesses: HashMap<(State, State), u64>,
}

impl<'a> Views<'a> {
    pub(super) fn new(protocol: &'a Protocol, meter: &'a Meter<'a>) -> Result<Self, Stop> {
        let roles = protocol.roles().all();
        if protocol.state_count() > 64 || roles.len() << roles.len().min(20) > MOST_VIEWS {
            return Err(Stop::Size);
        }
        let mut this = Self {
            protocol,
            meter,
            memory: meter.lease(),
            plenty: protocol.guard_threshold(),
            views: Vec::new(),
            known: HashSet::new(),
            moved: 0,
            cursor: (0, 0),
            changes: vec![Vec::new(); protocol.state_count()],
            known_changes: HashSet::new(),
            witnesses: HashMap::new(),
        };
        for role in roles {
            let mut sets = vec![0];
            for other in roles.iter().filter(|&other| other != role || role.count != Some(1)) {
                sets.extend(sets.clone().into_iter().map(|set: u64| set | 1 << other.state.0));
            }
            sets.into_iter().try_for_each(|around| this.add(View { own: role.state, around }))?;
        }
        Ok(this)
    }

    fn add(&mut self, view: View) -> Result<(), Stop> {
        if !self.known.contains(&view) {
            self.memory.grow(100)?;
            self.known.insert(view);
            self.views.push((view, 0));
            self.cursor.1 = 0;
        }
        if self.views.len() > MOST_VIEWS { Err(Stop::Size) } else { Ok(()) }
    }

    fn note(&mut self, own: State, change: Change) {
        if self.known_changes.insert((own, change)) {
            self.changes[own.index()].push(change);
            self.cursor.1 = 0;
        }
    }

    fn take(&mut self, view: View, with: &Move) -> Result<(), Stop> {
        let (protocol, semantics) = (self.protocol, self.protocol.semantics());
        let mut results = Vec::new();
        match with.effect {
            Effect::Internal => results.push(view.around),
            Effect::Handshake(message) => {
                for near in states(view.around) {
                    for &near_after in protocol.receptions(near, message) {
                        let change = Change { near, own_after: with.to, near_after };
                        results.extend(view.changed(change).map(|view| view.around));
                    }
                }
            }
            Effect::Broadcast(message) => {
                results.push(0);
                for near in states(view.around) {
                    let ends = semantics
                        .after_broadcast(near, message)
                        .fold(0u64, |bits, q| bits | 1 << q.0);
                    if ends.count_ones() > 16
                        || results.len() << ends.count_ones() > 16 * MOST_VIEWS
                    {
                        return Err(Stop::Size);
                    }
                    self.meter.tick(results.len() << ends.count_ones())?;
                    let subsets = std::iter::successors(Some(ends), |&bits| {
                        Some((bits - 1) & ends).filter(|&less| less != 0)
                    });
                    results = subsets
                        .flat_map(|bits| results.iter().map(move |set| set | bits))
                        .collect();
                    results.sort_unstable();
                    results.dedup();
                }
            }
        }
        self.meter.tick(results.len() + 2 * view.around.count_ones() as usize)?;
        for listener in states(view.around) {
            for own_after in semantics.neighbour_after(with, listener) {
                self.note(listener, Change { near: view.own, own_after, near_after: with.to });
            }
        }
        results.into_iter().try_for_each(|around| self.add(View { own: with.to, around }))
    }

    fn undergo(&mut self, view: View, change: Change) -> Result<(), Stop> {
        if change.own_after != view.own {
            // The node has taken a reception, and all its other neighbours see that.
            let told = self.witnesses.entry((view.own, change.own_after)).or_default();
            let untold = view.around & !*told;
            *told |= untold;
            for other in states(untold) {
                self.note(
                    other,
                    Change { near: view.own, own_after: other, near_after: change.own_after },
                );
            }
        }
        view.changed(change).into_iter().try_for_each(|view| self.add(view))
    }
}

impl Abstraction for Views<'_> {
    fn close(&mut self) -> Result<(), Stop> {
        while self.moved < self.views.len() || self.cursor.1 < self.views.len() {
            self.meter.report("views", self.views.len());
            if let Some(&(view, _)) = self.views.get(self.moved) {
                let plenty = self.plenty;
                for with in self
                    .protocol
                    .semantics()
                    .enabled(view.own, states(view.around).flat_map(move |q| repeat_n(q, plenty)))
                {
                    self.take(view, with)?;
                }
                self.moved += 1;
                continue;
            }
            let at = self.cursor.0 % self.views.len();
            let (view, done) = self.views[at];
            let due = self.changes[view.own.index()].len();
            self.meter.tick(1 + due - done)?;
            self.cursor = (at + 1, self.cursor.1 + 1);
            for number in done..due {
                let change = self.changes[view.own.index()][number];
                if view.sees(change.near) {
                    self.undergo(view, change)?;
                }
            }
            self.views[at].1 = due;
        }
        Ok(())
    }

    fn links(&self, condition: &Condition) -> Result<HashSet<Link>, Stop> {
        let admits = |place, view: &View| condition.admits(place, view.own, states(view.around));
        self.meter.tick(2 * self.views.len())?;
        let mut left: Vec<View> =
            self.views.iter().map(|entry| entry.0).filter(|view| admits(None, view)).collect();
        // Drop a view if no view that is left looks back at it from one of its neighbours' states.
        loop {
            self.meter.tick(1 + 2 * left.len())?;
            let (mut watchers, count) = ([0u64; 64], left.len());
            left.iter().for_each(|view| {
                states(view.around).for_each(|near| watchers[near.index()] |= 1 << view.own.0)
            });
            left.retain(|view| view.around & !watchers[view.own.index()] == 0);
            if left.len() == count {
                break;
            }
        }
        let mut links = HashSet::new();
        while let Some(first) = left.pop() {
            let group = self.connected_with(first, &mut left)?;
            self.meter.tick(2 * group.len() * (1 + condition.nodes_named()))?;
            let has_path = |places: std::ops::Range<usize>| {
                let mut ends: Option<Vec<View>> = None;
                for place in places {
                    let mut behind = [0u64; 64];
                    for end in ends.iter().flatten() {
                        states(end.around).for_each(|near| behind[near.index()] |= 1 << end.own.0);
                    }
                    let goes_on =
                        |view: &View| ends.is_none() || behind[view.own.index()] & view.around != 0;
                    ends = Some(
                        group
                            .iter()
                            .copied()
                            .filter(|view| goes_on(view) && admits(Some(place), view))
                            .collect(),
                    );
                }
                ends.is_some_and(|ends| !ends.is_empty())
            };
            let roles = self.protocol.roles();
            let own = group.iter().fold(0, |bits, view| bits | 1 << view.own.0);
            if (first.around != 0
                || condition.nodes_named() <= 1 && roles.counted_nodes().count() <= 1)
                && roles.counted().all(|(role, _)| self.reachable_from(role) & own != 0)
                && condition.parts().all(|(_, places)| has_path(places))
            {
                links.extend(group.iter().flat_map(|view| links_of(view.own, states(view.around))));
            }
        }
        Ok(links)
    }

    fn argument(&self) -> Argument {
        let views = self.views.iter().map(|(view, _)| (view.own, states(view.around).collect()));
        Argument::Neighbourhoods(Neighbourhoods { views: views.collect() })
    }

    fn key_set(&self) -> KeySet {
        let name = |state| self.protocol.state_name(state);
        let spelt = |(view, _): &(View, usize)| {
            format!(
                "{} among {{{}}}",
                name(view.own),
                states(view.around).map(name).collect::<Vec<_>>().join(", ")
            )
        };
        let about =
            "A node's state, and the set of its neighbours' states, are always one of these.";
        KeySet::new("Views", about, self.views.iter().map(spelt))
    }
}

impl Views<'_> {
    /// Takes those views out of `rest` that can lie in one connected network with `first`.
    fn connected_with(&self, first: View, rest: &mut Vec<View>) -> Result<Vec<View>, Stop> {
        let (mut group, mut followed, mut linked) = (vec![first], 0, [0u64; 64]);
        while followed < group.len() {
            self.meter.tick(1 + rest.len() / 4 + group.len() - followed)?;
            for view in &group[followed..] {
                linked[view.own.index()] |= view.around;
                states(view.around).for_each(|near| linked[near.index()] |= 1 << view.own.0);
            }
            followed = group.len();
            group.extend(rest.extract_if(.., |view| linked[view.own.index()] & view.around != 0));
        }
        Ok(group)
    }

    /// The states to which some path of transitions leads from `role`.
    fn reachable_from(&self, role: State) -> u64 {
        let (mut found, mut new) = (0, 1u64 << role.0);
        while new != 0 {
            found |= new;
            let leaving = states(new).flat_map(|state| self.protocol.leaving(state));
            new = leaving.fold(0, |bits, (_, transition)| bits | 1 << transition.to.0) & !found;
        }
        found
    }
}
