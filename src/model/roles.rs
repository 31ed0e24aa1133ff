//! Roles: the states in which nodes start, and so which configurations are initial.

use super::State;

/// An initial state, for exactly `count` nodes or for any number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Role {
    pub(crate) state: State,
    /// At least 1.
    pub(crate) count: Option<usize>,
}

/// One role or more, in the order of the text, each with a state of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Roles(Vec<Role>);

impl From<State> for Roles {
    fn from(state: State) -> Self {
        Self(vec![Role { state, count: None }])
    }
}

impl Roles {
    /// The most nodes that the counted roles may name together.
    pub(crate) const MOST_COUNTED: usize = 100;

    pub(crate) fn new(roles: Vec<Role>) -> Self {
        assert!(!roles.is_empty(), "a protocol has an initial state");
        Self(roles)
    }

    pub(crate) fn all(&self) -> &[Role] {
        &self.0
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> + Clone {
        self.0.iter().map(|role| role.state)
    }

    /// The roles that any number of nodes can have.
    pub(crate) fn free(&self) -> impl Iterator<Item = State> + Clone {
        self.0.iter().filter(|role| role.count.is_none()).map(|role| role.state)
    }

    pub(crate) fn counted(&self) -> impl Iterator<Item = (State, usize)> + Clone {
        self.0.iter().filter_map(|role| Some((role.state, role.count?)))
    }

    pub(crate) fn has_counts(&self) -> bool {
        self.counted().next().is_some()
    }

    /// One state for each node that has a counted role.
    pub(crate) fn counted_nodes(&self) -> impl Iterator<Item = State> {
        self.counted().flat_map(|(state, count)| std::iter::repeat_n(state, count))
    }

    /// The state in which every node starts, if that is all that the roles say.
    pub(crate) fn sole(&self) -> Option<State> {
        match self.0[..] {
            [Role { state, count: None }] => Some(state),
            _ => None,
        }
    }

    /// The role of a node that nothing is asked of: the first free one, or else the first.
    pub(crate) fn usual(&self) -> State {
        self.free().next().unwrap_or(self.0[0].state)
    }

    /// Whether `configuration` is an initial one.
    pub(crate) fn allow(&self, configuration: &[State]) -> bool {
        let nodes_in = |role: State| configuration.iter().filter(|&&state| state == role).count();
        configuration.iter().all(|&state| self.states().any(|role| role == state))
            && self.counted().all(|(role, count)| nodes_in(role) == count)
    }

    /// Every initial configuration of `size` nodes.
    pub(crate) fn initial(&self, size: usize) -> impl Iterator<Item = Vec<State>> {
        let mut beginnings = vec![Vec::new()];
        std::iter::from_fn(move || {
            loop {
                let start: Vec<State> = beginnings.pop()?;
                let missing = self.missing(start.iter().copied());
                if start.len() == size && missing.is_empty() {
                    return Some(start);
                } else if start.len() + missing.len().max(1) <= size {
                    let roles = self
                        .0
                        .iter()
                        .filter(|it| it.count.is_none() || missing.contains(&it.state));
                    beginnings.extend(roles.map(|role| [&start[..], &[role.state]].concat()));
                }
            }
        })
    }

    /// The nodes of counted roles that `states` still lacks, one state for each.
    pub(crate) fn missing(&self, states: impl Iterator<Item = State> + Clone) -> Vec<State> {
        let lacking = self.counted().flat_map(|(role, count)| {
            let present = states.clone().filter(|&state| state == role).count();
            std::iter::repeat_n(role, count.saturating_sub(present))
        });
        lacking.collect()
    }

    /// An initial configuration that keeps `pins`, if there is one. Counted roles go to the first
    /// nodes that have no pin.
    pub(crate) fn place(&self, pins: &[Option<State>]) -> Option<Vec<State>> {
        let mut missing = self.missing(pins.iter().flatten().copied()).into_iter();
        let state = |pin: &Option<State>| pin.or_else(|| missing.next()).unwrap_or(self.usual());
        let start: Vec<State> = pins.iter().map(state).collect();
        self.allow(&start).then_some(start)
    }

    /// The same states, each for any number of nodes.
    pub(crate) fn uncounted(&self) -> Self {
        Self(self.states().map(|state| Role { state, count: None }).collect())
    }

    /// The same roles with every state replaced. `map` must keep them apart.
    pub(crate) fn map(&self, mut map: impl FnMut(State) -> State) -> Self {
        Self(self.0.iter().map(|role| Role { state: map(role.state), ..*role }).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_exact_and_a_free_role_may_be_absent() {
        let [idle, boss, other] = [0, 1, 2].map(State);
        let roles = Roles::new(vec![
            Role { state: idle, count: None },
            Role { state: boss, count: Some(1) },
        ]);
        assert!(roles.allow(&[boss]) && roles.allow(&[idle, boss, idle]));
        assert!(
            !roles.allow(&[idle]) && !roles.allow(&[boss, boss]) && !roles.allow(&[boss, other])
        );
        assert_eq!(roles.place(&[Some(idle), None, None]), Some(vec![idle, boss, idle]));
        assert_eq!(roles.place(&[None, Some(boss)]), Some(vec![idle, boss]));
        assert_eq!(roles.place(&[Some(idle)]), None);
    }
}
