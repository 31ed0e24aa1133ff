//! Neighbourhoods, on every class: a *view* is a node's state with the set of its neighbours' states.
//!
//! A view changes by the node's own move, or by a change at the other end of one of its links. Those
//! changes are collected from the views themselves. On trees a view can be *rooted*, and then keeps the
//! parent apart from the children. It takes up to 64 states, and costs up to |Q|² · 2^|Q|.

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use super::view::{End, View, states};
use crate::budget::{Lease, Meter, Stop};
use crate::check::{Argument, Neighbourhood, Neighbourhoods};
use crate::model::{Condition, Effect, Link, Move, Protocol, Role, State, links_of};
use crate::solve::KeySet;

/// More would not fit a certificate.
const MOST_VIEWS: usize = 100_000;

/// What can happen between a node and the neighbour at `near`, other than by the node's own move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Change {
    near: End,
    own_after: State,
    near_after: State,
}

pub(super) struct Views<'a> {
    protocol: &'a Protocol,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    rooted: bool,
    /// A number of neighbours that is enough for every guard.
    plenty: usize,
    /// Each with how many of the changes for its state it has undergone.
    views: Vec<(View, usize)>,
    known: HashSet<View>,
    /// So many views have had their own moves taken.
    moved: usize,
    /// The view that is next to undergo new changes.
    cursor: usize,
    /// How many views in a row have done so without anything new turning up.
    quiet: usize,
    /// By the state of the node.
    changes: Vec<Vec<Change>>,
    known_changes: HashSet<(State, Change)>,
    /// For each reception from one state to another: the ends for which it is a known change.
    announced: HashMap<(State, State), u128>,
}

impl<'a> Views<'a> {
    pub(super) fn new(
        protocol: &'a Protocol,
        rooted: bool,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let roles = protocol.roles().all();
        if protocol.state_count() > 64 || roles.len() << roles.len().min(20) > MOST_VIEWS {
            return Err(Stop::Size);
        }
        let mut this = Self {
            protocol,
            meter,
            memory: meter.lease(),
            rooted,
            plenty: protocol.guard_threshold(),
            views: Vec::new(),
            known: HashSet::new(),
            moved: 0,
            cursor: 0,
            quiet: 0,
            changes: vec![Vec::new(); protocol.state_count()],
            known_changes: HashSet::new(),
            announced: HashMap::new(),
        };
        let root = roles.iter().find(|role| rooted && role.count.is_some());
        let can_adjoin = |one: &Role, other: &Role| one != other || one.count != Some(1);
        let can_be_child = |role: &Role| root.is_none_or(|root| can_adjoin(role, root));
        for role in roles {
            let lone = View { own: role.state, ends: 0 };
            let parents = roles
                .iter()
                .filter(|parent| rooted && can_be_child(role) && can_adjoin(role, parent));
            let mut views: Vec<View> =
                parents.map(|parent| lone.with(End::new(parent.state, true))).collect();
            views.extend(root.is_none_or(|root| root == role).then_some(lone));
            for other in roles.iter().filter(|other| can_be_child(other) && can_adjoin(role, other))
            {
                views.extend(
                    views.clone().into_iter().map(|view| view.with(End::new(other.state, false))),
                );
            }
            views.into_iter().try_for_each(|view| this.add(view))?;
        }
        Ok(this)
    }

    fn add(&mut self, view: View) -> Result<(), Stop> {
        if !self.known.contains(&view) {
            self.memory.grow(150)?;
            self.known.insert(view);
            self.views.push((view, 0));
            self.quiet = 0;
        }
        if self.views.len() > MOST_VIEWS { Err(Stop::Size) } else { Ok(()) }
    }

    /// Notes that a node goes from `from` to `to`, while its neighbour at `end` goes to `end_after`.
    fn announce(&mut self, (from, to): (State, State), end: End, end_after: State) {
        let change =
            Change { near: end.opposite(from, self.rooted), own_after: end_after, near_after: to };
        if self.known_changes.insert((end.state(), change)) {
            self.changes[end.state().index()].push(change);
            self.quiet = 0;
        }
    }

    fn take(&mut self, view: View, with: &Move) -> Result<(), Stop> {
        let (protocol, semantics, moved) =
            (self.protocol, self.protocol.semantics(), View { own: with.to, ..view });
        let mut results = Vec::new();
        match with.effect {
            Effect::Internal => results.push(moved),
            Effect::Handshake(message) => {
                for end in view.ends() {
                    results.extend(
                        protocol
                            .receptions(end.state(), message)
                            .iter()
                            .flat_map(|&to| moved.changed(end, to)),
                    );
                }
            }
            Effect::Broadcast(message) => {
                results.push(View { ends: 0, ..moved });
                for end in view.ends() {
                    // The parent goes to one of the states that the message leads to, and others to one or more.
                    let unheard = std::mem::take(&mut results);
                    for to in semantics.after_broadcast(end.state(), message) {
                        self.meter.tick(unheard.len() + results.len())?;
                        let bases =
                            unheard.iter().chain(results.iter().filter(|_| !end.is_parent()));
                        results.extend(
                            bases
                                .map(|view| view.with(End::new(to, end.is_parent())))
                                .collect::<Vec<_>>(),
                        );
                        results.sort_unstable();
                        results.dedup();
                        if results.len() > MOST_VIEWS {
                            return Err(Stop::Size);
                        }
                    }
                }
            }
        }
        self.meter.tick(results.len() + 2 * view.ends().count())?;
        for end in view.ends() {
            semantics
                .neighbour_after(with, end.state())
                .for_each(|to| self.announce((view.own, with.to), end, to));
        }
        results.into_iter().try_for_each(|view| self.add(view))
    }

    fn undergo(
        &mut self,
        view: View,
        Change { near, own_after, near_after }: Change,
    ) -> Result<(), Stop> {
        if own_after != view.own {
            // The node has taken a reception, and all its other neighbours see that.
            let others = if near.is_parent() { view.without(near) } else { view };
            let announced = self.announced.entry((view.own, own_after)).or_default();
            let unaware = View { ends: others.ends & !*announced, ..view };
            *announced |= others.ends;
            unaware.ends().for_each(|end| self.announce((view.own, own_after), end, end.state()));
        }
        View { own: own_after, ..view }
            .changed(near, near_after)
            .into_iter()
            .try_for_each(|view| self.add(view))
    }

    /// For each state, the ends at which its nodes can find a neighbour that has one of `views`.
    fn offers(&self, views: &[View]) -> Result<[u128; 64], Stop> {
        self.meter.tick(1 + 2 * views.len())?;
        let mut offers = [0; 64];
        for view in views {
            view.ends().for_each(|end| {
                offers[end.state().index()] |= end.opposite(view.own, self.rooted).bit()
            });
        }
        Ok(offers)
    }

    /// Those of `views` whose ends among `needed` are served by others of them, with no circle in that.
    fn well_founded(&self, mut views: Vec<View>, needed: u128) -> Result<Vec<View>, Stop> {
        let mut founded = Vec::new();
        loop {
            let (offers, count) = (self.offers(&founded)?, founded.len());
            founded.extend(
                views.extract_if(.., |view| view.ends & needed & !offers[view.own.index()] == 0),
            );
            if founded.len() == count {
                return Ok(founded);
            }
        }
    }

    /// Those of `views` that can be part of a finite network made of them alone.
    fn fitting(&self, views: Vec<View>) -> Result<Vec<View>, Stop> {
        let mut left = if self.rooted { self.well_founded(views, !End::PARENTS)? } else { views };
        loop {
            let (offers, count) = (self.offers(&left)?, left.len());
            left.retain(|view| view.ends & !offers[view.own.index()] == 0);
            if left.len() == count {
                return if self.rooted { self.well_founded(left, End::PARENTS) } else { Ok(left) };
            }
        }
    }

    /// Takes those views out of `rest` that can lie in one connected network with `first`.
    fn connected_with(&self, first: View, rest: &mut Vec<View>) -> Result<Vec<View>, Stop> {
        let (mut group, mut followed, mut linked) = (vec![first], 0, [0u64; 64]);
        while followed < group.len() {
            self.meter.tick(1 + rest.len() / 4 + group.len() - followed)?;
            for view in &group[followed..] {
                linked[view.own.index()] |= view.around();
                view.fewest().for_each(|near| linked[near.index()] |= 1 << view.own.0);
            }
            followed = group.len();
            group.extend(rest.extract_if(.., |view| linked[view.own.index()] & view.around() != 0));
        }
        Ok(group)
    }

    /// Whether a connected network with views of `group` could have each path of the goal, and each counted role.
    fn serves(&self, condition: &Condition, group: &[View]) -> bool {
        let has_path = |places: std::ops::Range<usize>| {
            let mut ends: Option<Vec<View>> = None;
            for place in places {
                let mut behind = [0u64; 64];
                for end in ends.iter().flatten() {
                    end.fewest().for_each(|near| behind[near.index()] |= 1 << end.own.0);
                }
                let goes_on =
                    |view: &View| ends.is_none() || behind[view.own.index()] & view.around() != 0;
                let fits = |view: &View| {
                    goes_on(view) && condition.admits(Some(place), view.own, view.fewest())
                };
                ends = Some(group.iter().copied().filter(fits).collect());
            }
            ends.is_some_and(|ends| !ends.is_empty())
        };
        let (roles, own) =
            (self.protocol.roles(), group.iter().fold(0, |bits, view| bits | 1 << view.own.0));
        (group[0].ends != 0 || condition.nodes_named() <= 1 && roles.counted_nodes().count() <= 1)
            && roles.counted().all(|(role, _)| self.reachable_from(role) & own != 0)
            && condition.parts().all(|(_, places)| has_path(places))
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

impl Abstraction for Views<'_> {
    fn close(&mut self) -> Result<(), Stop> {
        while self.moved < self.views.len() || self.quiet < self.views.len() {
            self.meter.report("views", self.views.len());
            if let Some(&(view, _)) = self.views.get(self.moved) {
                for with in self.protocol.semantics().enabled(view.own, view.most(self.plenty)) {
                    self.take(view, with)?;
                }
                self.moved += 1;
                continue;
            }
            let at = self.cursor % self.views.len();
            let (view, done) = self.views[at];
            let due = self.changes[view.own.index()].len();
            self.meter.tick(1 + due - done)?;
            (self.cursor, self.quiet) = (at + 1, self.quiet + 1);
            for number in done..due {
                let change = self.changes[view.own.index()][number];
                if view.ends & change.near.bit() != 0 {
                    self.undergo(view, change)?;
                }
            }
            self.views[at].1 = due;
        }
        Ok(())
    }

    fn links(&self, condition: &Condition) -> Result<HashSet<Link>, Stop> {
        self.meter.tick(2 * self.views.len())?;
        let admitted = self
            .views
            .iter()
            .map(|entry| entry.0)
            .filter(|view| condition.admits(None, view.own, view.fewest()));
        let (mut tops, below): (Vec<View>, Vec<View>) =
            admitted.partition(|view| view.ends & End::PARENTS == 0);
        tops.sort_unstable();
        // A tree has one root, so the states of the root are tried one at a time.
        let mut links = HashSet::new();
        for tops in tops.chunk_by(|one, other| !self.rooted || one.own == other.own) {
            let mut left = self.fitting([tops, &below].concat())?;
            while let Some(first) = left.pop() {
                let group = self.connected_with(first, &mut left)?;
                self.meter.tick(2 * group.len() * (1 + condition.nodes_named()))?;
                if self.serves(condition, &group) {
                    links.extend(group.iter().flat_map(|view| links_of(view.own, view.fewest())));
                }
            }
        }
        Ok(links)
    }

    fn argument(&self) -> Argument {
        let stored = |&(view, _): &(View, usize)| Neighbourhood {
            state: view.own,
            parent: view.ends().find(|end| end.is_parent()).map(End::state),
            around: view.ends().filter(|end| !end.is_parent()).map(End::state).collect(),
        };
        Argument::Neighbourhoods(Neighbourhoods {
            rooted: self.rooted,
            views: self.views.iter().map(stored).collect(),
        })
    }

    fn key_set(&self) -> KeySet {
        let name = |end: End| {
            format!(
                "{}{}",
                if end.is_parent() { "parent " } else { "" },
                self.protocol.state_name(end.state())
            )
        };
        let spelt = |(view, _): &(View, usize)| {
            format!(
                "{} among {{{}}}",
                self.protocol.state_name(view.own),
                view.ends().map(name).collect::<Vec<_>>().join(", ")
            )
        };
        let about =
            "A node's state, and the set of its neighbours' states, are always one of these.";
        KeySet::new("Views", about, self.views.iter().map(spelt))
    }
}
