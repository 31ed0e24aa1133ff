//! The possible states and the possible neighbours of an invariant, and what counted roles rule out.
//!
//! States and neighbours are checked against the [relaxed](Protocol::relaxed) protocol, which reaches
//! every configuration that the protocol itself does.

use super::{Flaw, Invariant, States, require};
use crate::budget::{Lease, Meter, Stop};
use crate::model::matching::slots;
use crate::model::{Class, Message, PlainMove, PlainProtocol, Protocol, State};

pub(super) fn members(set: &States) -> impl Iterator<Item = State> + '_ {
    set.ones().map(State::new)
}

/// A set with room for exactly the protocol's states, so that equal sets compare as equal.
pub(super) fn set_of(protocol: &Protocol, states: impl IntoIterator<Item = State>) -> States {
    let mut set = States::with_capacity(protocol.state_count());
    set.extend(states.into_iter().map(State::index).filter(|&q| q < protocol.state_count()));
    set
}

/// The states to which some path of transitions leads from `starts`.
pub(super) fn reach(protocol: &Protocol, starts: impl IntoIterator<Item = State>) -> States {
    let (mut found, mut stack) = (set_of(protocol, []), Vec::from_iter(starts));
    while let Some(state) = stack.pop() {
        if !found.put(state.index()) {
            stack.extend(protocol.leaving(state).map(|(_, transition)| transition.to));
        }
    }
    found
}

/// The states that the nodes of each role may be in: at the start, or ever.
pub(super) struct RoleStates {
    free: States,
    /// A set for each counted role.
    counted: Vec<States>,
    /// For each node that has a counted role, the place of that role in `counted`.
    seats: Vec<usize>,
}

impl RoleStates {
    fn new(protocol: &Protocol, counts: bool, states: &dyn Fn(Vec<State>) -> States) -> Self {
        let (mut free, mut counted, mut seats) = (Vec::new(), Vec::new(), Vec::new());
        for role in protocol.roles().all() {
            let Some(count) = role.count.filter(|_| counts) else {
                free.push(role.state);
                continue;
            };
            seats.extend(std::iter::repeat_n(counted.len(), count));
            counted.push(states(vec![role.state]));
        }
        Self { free: states(free), counted, seats }
    }

    /// Whether each node can have a role, with no count exceeded. `meets` says whether a node may be
    /// in a state of a set.
    pub(super) fn admits(&self, nodes: usize, meets: &dyn Fn(usize, &States) -> bool) -> bool {
        let rare: Vec<usize> = (0..nodes).filter(|&node| !meets(node, &self.free)).collect();
        let fits = |node: usize, seat: usize| meets(rare[node], &self.counted[self.seats[seat]]);
        rare.is_empty() || slots(rare.len(), self.seats.len(), fits).is_some()
    }

    fn admits_states(&self, states: &[State]) -> bool {
        self.admits(states.len(), &|node, set| set.contains(states[node].index()))
    }
}

/// States and neighbours that have been found to be inductive.
pub(super) struct Possible<'a> {
    pub(super) protocol: &'a Protocol,
    relaxed: PlainProtocol,
    pub(super) meter: &'a Meter<'a>,
    pub(super) states: States,
    /// `[0][p]`: the states beside `p`. On stars `p` is then the centre, and in `[1][p]` a leaf.
    pub(super) beside: Option<[Vec<States>; 2]>,
    /// The states that each role starts in.
    pub(super) starts: RoleStates,
    /// The states that each role reaches. `None` without counts.
    pub(super) origins: Option<RoleStates>,
    pub(super) memory: Lease<'a>,
}

impl<'a> Possible<'a> {
    /// Roles keep their counts only if `counts`.
    pub(super) fn new(
        protocol: &'a Protocol,
        invariant: &Invariant,
        counts: bool,
        meter: &'a Meter,
    ) -> Result<Self, Flaw> {
        let counts = counts && protocol.roles().has_counts();
        meter.tick(protocol.transitions().len())?;
        let mut possible = Self {
            protocol,
            relaxed: protocol.plain().unwrap_or_else(|_| protocol.relaxed()),
            meter,
            states: set_of(protocol, members(&invariant.states)),
            beside: None,
            starts: RoleStates::new(protocol, counts, &|roles| set_of(protocol, roles)),
            origins: counts
                .then(|| RoleStates::new(protocol, true, &|roles| reach(protocol, roles))),
            memory: meter.lease(),
        };
        let moved = members(&possible.states).flat_map(|q| protocol.moves(q)).map(|with| with.to);
        possible.has(protocol.roles().states().chain(moved))?;
        match &invariant.neighbours {
            None => possible.check_receptions()?,
            Some(rows) => {
                possible.beside = Some(possible.tables(rows, invariant.on)?);
                possible.check_neighbours(invariant.on)?;
            }
        }
        Ok(possible)
    }

    pub(super) fn has(&self, states: impl IntoIterator<Item = State>) -> Result<(), Flaw> {
        for state in states {
            let name = || self.protocol.state_name(state);
            require!(self.states.contains(state.index()), "its states must include {}", name());
        }
        Ok(())
    }

    pub(super) fn has_pair(&self, end: usize, here: State, there: State) -> Result<(), Flaw> {
        let listed = |beside: &[Vec<States>; 2]| beside[end][here.index()].contains(there.index());
        let name = |state| self.protocol.state_name(state);
        require!(
            self.beside.as_ref().is_none_or(listed),
            "its neighbours must include {} beside {}",
            name([there, here][end]),
            name([here, there][end])
        );
        Ok(())
    }

    /// Without neighbours, each state may hear whatever any state says.
    fn check_receptions(&self) -> Result<(), Flaw> {
        let protocol = &self.relaxed;
        let said = self.said(&self.states)?;
        let count = said.count_ones(..);
        for state in members(&self.states) {
            let mut named = 0;
            for (message, states) in protocol.special_receptions(state) {
                if said.contains(message.index()) {
                    named += 1;
                    self.has(states.iter().copied())?;
                }
            }
            if named < count {
                self.has(protocol.fallback_receptions(state).iter().copied())?;
            }
        }
        Ok(())
    }

    /// The numbers of the messages that some state of `set` can broadcast.
    fn said(&self, set: &States) -> Result<States, Stop> {
        let mut said = States::with_capacity(self.protocol.message_count());
        for moves in members(set).map(|state| self.relaxed.moves(state)) {
            self.meter.tick(1 + moves.len() / 8)?;
            said.extend(moves.iter().filter_map(|with| with.message).map(Message::index));
        }
        Ok(said)
    }

    fn tables(&mut self, rows: &[States], on: Class) -> Result<[Vec<States>; 2], Flaw> {
        let count = self.protocol.state_count();
        self.memory
            .grow(count.saturating_mul((2 * count + self.protocol.message_count()) / 8 + 96))?;
        let mut beside = [0, 1].map(|_| vec![States::with_capacity(count); count]);
        for (p, row) in rows.iter().enumerate() {
            for q in row.ones() {
                self.meter.tick(1)?;
                require!(
                    self.states.contains(p) && self.states.contains(q),
                    "a neighbour is not among its states"
                );
                for end in 0..if on == Class::Stars { 1 } else { 2 } {
                    beside[end][p].insert(q);
                    beside[1 - end][q].insert(p);
                }
            }
        }
        Ok(beside)
    }

    fn can_coexist(&self, states: &[State]) -> bool {
        self.origins.as_ref().is_none_or(|origins| origins.admits_states(states))
    }

    /// A pair changes by a move of one of its nodes, or by a broadcast of a third node.
    fn check_neighbours(&self, on: Class) -> Result<(), Flaw> {
        let (protocol, Some(beside)) = (&self.relaxed, &self.beside) else { return Ok(()) };
        for p in protocol.roles().states() {
            self.meter.tick(protocol.roles().all().len())?;
            for q in protocol.roles().states().filter(|&q| self.starts.admits_states(&[p, q])) {
                self.has_pair(0, p, q)?;
            }
        }
        // Can a third node be linked to the first node alone, or to both?
        let (alone, both) = match on {
            Class::Paths(0 | 1) => (false, false),
            Class::Trees | Class::Lines | Class::Stars => (true, false),
            Class::Cliques => (false, true),
            Class::Graphs | Class::Rings | Class::Paths(_) => (true, true),
        };
        let heard: Vec<_> = beside[0].iter().map(|set| self.said(set)).collect::<Result<_, _>>()?;
        for p in members(&self.states) {
            for (end, table) in beside.iter().enumerate().take(1 + usize::from(on == Class::Stars))
            {
                self.check_moves(end, p, &table[p.index()])?;
            }
            let near = &beside[0][p.index()];
            for message in heard[p.index()].ones().map(Message::new) {
                // A missing pair is a flaw if a third node can say the message.
                let needs = |q: State, shared: &States, after: [State; 2]| {
                    if beside[0][after[0].index()].contains(after[1].index()) {
                        return Ok(());
                    }
                    self.meter.tick(near.len() / 4)?;
                    let says =
                        |r| protocol.moves(r).iter().any(|with| with.message == Some(message));
                    let mut thirds = near.intersection(shared).map(State::new);
                    match thirds.any(|r| says(r) && self.can_coexist(&[p, q, r])) {
                        true => self.has_pair(0, after[0], after[1]),
                        false => Ok(()),
                    }
                };
                for to in protocol.after(p, message) {
                    self.meter.tick(1 + near.len() / 16)?;
                    for q in
                        near.difference(&beside[0][to.index()]).map(State::new).filter(|_| alone)
                    {
                        needs(q, near, [to, q])?;
                    }
                    for q in members(near).take_while(|_| both) {
                        if heard[q.index()].contains(message.index()) {
                            for also in protocol.after(q, message) {
                                self.meter.tick(1)?;
                                needs(q, &beside[0][q.index()], [to, also])?;
                            }
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn check_moves(&self, end: usize, p: State, near: &States) -> Result<(), Flaw> {
        for q in members(near).filter(|&q| self.can_coexist(&[p, q])) {
            for &PlainMove { message, to } in self.relaxed.moves(p) {
                self.meter.tick(1)?;
                match message {
                    None => self.has_pair(end, to, q)?,
                    Some(m) => {
                        self.relaxed.after(q, m).try_for_each(|q| self.has_pair(end, to, q))?
                    }
                }
            }
        }
        Ok(())
    }
}
