//! Which roles a node can have started in, given its state.
//!
//! With one coordinator, no two nodes are in states that only a coordinator reaches. The searches
//! drop whatever needs more nodes of a counted role than there are.

use super::distance::{self, UNREACHABLE};
use crate::model::{Protocol, Roles, State, matching};

/// A set of roles: one bit for each counted role, and one for all the free ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct RoleSet(u128);

const FREE: u128 = 1 << Roles::MOST_COUNTED;

impl RoleSet {
    pub(super) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.or(other) == other
    }
}

pub(super) struct Origins {
    /// By state: the roles from which a path of the automaton leads to it.
    of_state: Vec<RoleSet>,
    /// For each node that has a counted role, that role's bit.
    seats: Vec<u128>,
}

impl Origins {
    /// `None` if no role is counted.
    pub(super) fn new(protocol: &Protocol) -> Option<Self> {
        let roles = protocol.roles();
        if !roles.has_counts() {
            return None;
        }
        let mut of_state = vec![RoleSet::default(); protocol.state_count()];
        let mut spread = |sources: &[State], bit: u128| {
            let reached = of_state.iter_mut().zip(distance::from(protocol, sources));
            reached.filter(|entry| entry.1 != UNREACHABLE).for_each(|entry| entry.0.0 |= bit);
        };
        spread(&roles.free().collect::<Vec<_>>(), FREE);
        let mut seats = Vec::new();
        for (number, (role, count)) in roles.counted().enumerate() {
            spread(&[role], 1 << number);
            seats.extend(std::iter::repeat_n(1 << number, count));
        }
        Some(Self { of_state, seats })
    }

    /// The roles that a node in one of `states` can have started in.
    pub(super) fn of(&self, states: impl IntoIterator<Item = State>) -> RoleSet {
        states.into_iter().fold(RoleSet::default(), |all, q| all.or(self.of_state[q.index()]))
    }

    /// Whether each node can be given one of its roles, with no count exceeded.
    pub(super) fn allow(&self, nodes: impl IntoIterator<Item = RoleSet>) -> bool {
        let bound: Vec<u128> =
            nodes.into_iter().map(|of| of.0).filter(|of| of & FREE == 0).collect();
        match bound[..] {
            [] => true,
            [one] => one != 0,
            _ => {
                let fits = |node: usize, seat: usize| bound[node] & self.seats[seat] != 0;
                matching::slots(bound.len(), self.seats.len(), fits).is_some()
            }
        }
    }

    /// The counted roles that have no node to spare, because that many of `nodes` can have no other.
    pub(super) fn used_up(&self, nodes: impl Iterator<Item = RoleSet> + Clone) -> RoleSet {
        let is_used_up =
            |seats: &&[u128]| nodes.clone().filter(|of| of.0 == seats[0]).count() >= seats.len();
        RoleSet(self.seats.chunk_by(|a, b| a == b).filter(is_used_up).map(|seats| seats[0]).sum())
    }

    /// The role of each node that has a counted one.
    pub(super) fn counted(&self) -> impl Iterator<Item = RoleSet> {
        self.seats.iter().map(|&bit| RoleSet(bit))
    }
}
