//! A node's state with the set of its neighbours' states, packed into bits.

use std::iter::repeat_n;

use crate::model::State;

/// The far end of a link: a state below 64, plus 64 if that neighbour is the node's parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct End(u32);

impl End {
    /// The bits of all ends that are parents.
    pub(super) const PARENTS: u128 = (u64::MAX as u128) << 64;

    pub(super) fn new(state: State, is_parent: bool) -> Self {
        Self(state.0 + if is_parent { 64 } else { 0 })
    }

    pub(super) fn state(self) -> State {
        State(self.0 % 64)
    }

    pub(super) fn is_parent(self) -> bool {
        self.0 >= 64
    }

    pub(super) fn bit(self) -> u128 {
        1 << self.0
    }

    /// The same link as the neighbour sees it, if the node is in `own`.
    pub(super) fn opposite(self, own: State, rooted: bool) -> Self {
        Self::new(own, rooted && !self.is_parent())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct View {
    pub(super) own: State,
    /// One bit for each [`End`], of which at most one is a parent.
    pub(super) ends: u128,
}

fn ones(mut bits: u128) -> impl Iterator<Item = u32> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// The members of a set of states that has one bit for each.
pub(super) fn states(bits: u64) -> impl Iterator<Item = State> + Clone {
    ones(bits.into()).map(State)
}

impl View {
    pub(super) fn ends(self) -> impl Iterator<Item = End> + Clone {
        ones(self.ends).map(End)
    }

    /// The set of all neighbours' states.
    pub(super) fn around(self) -> u64 {
        (self.ends | self.ends >> 64) as u64
    }

    /// The states of as few neighbours as the node can have.
    pub(super) fn fewest(self) -> impl Iterator<Item = State> + Clone {
        self.ends().map(End::state)
    }

    /// The states of its neighbours, if `plenty` are at each end that can have several.
    pub(super) fn most(self, plenty: usize) -> impl Iterator<Item = State> + Clone {
        self.ends()
            .flat_map(move |end| repeat_n(end.state(), if end.is_parent() { 1 } else { plenty }))
    }

    pub(super) fn with(self, end: End) -> Self {
        Self { ends: self.ends | end.bit(), ..self }
    }

    pub(super) fn without(self, end: End) -> Self {
        Self { ends: self.ends & !end.bit(), ..self }
    }

    /// After a neighbour at `end` has gone to `to`: if it was the only one there, and if it need not have been.
    pub(super) fn changed(self, end: End, to: State) -> [Self; 2] {
        let others = if end.is_parent() { self.without(end) } else { self };
        [self.without(end), others].map(|view| view.with(End::new(to, end.is_parent())))
    }
}
