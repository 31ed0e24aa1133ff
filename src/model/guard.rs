//! Guards: conditions on the states of a node's neighbours, such as `when no eating`.

use std::sync::Arc;

use super::State;

/// How many neighbours must be in a test's states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    No,
    All,
    /// The number is at least 1, and `some` is `AtLeast(1)`.
    AtLeast(usize),
}

/// One condition of a guard, such as `some dirty|shared`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Test {
    pub(crate) quantifier: Quantifier,
    /// May be empty, when a pattern with parameters matches no state.
    pub(crate) states: Vec<State>,
}

impl Test {
    /// Whether it holds for a node whose neighbours are in the states `around`, one for each.
    pub(crate) fn holds(&self, mut around: impl Iterator<Item = State>) -> bool {
        let named = |state: &State| self.states.contains(state);
        match self.quantifier {
            Quantifier::No => !around.any(|state| named(&state)),
            Quantifier::All => around.all(|state| named(&state)),
            Quantifier::AtLeast(least) => around.filter(named).take(least).count() == least,
        }
    }

    /// Whether one neighbour in `state` is enough to make it fail.
    pub(crate) fn is_broken_by(&self, state: State) -> bool {
        match self.quantifier {
            Quantifier::No => self.states.contains(&state),
            Quantifier::All => !self.states.contains(&state),
            Quantifier::AtLeast(_) => false,
        }
    }

    /// The number of neighbours beyond which it cannot tell one count from another.
    pub(crate) fn threshold(&self) -> usize {
        match self.quantifier {
            Quantifier::No | Quantifier::All => 1,
            Quantifier::AtLeast(least) => least,
        }
    }
}

/// Tests that must all hold. The default has none, and always holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Guard(Option<Arc<Vec<Test>>>);

impl Guard {
    /// The most neighbours that a test may count.
    pub(crate) const MOST_COUNTED: usize = 100;

    pub(crate) fn new(tests: Vec<Test>) -> Self {
        Self((!tests.is_empty()).then(|| Arc::new(tests)))
    }

    pub(crate) fn tests(&self) -> &[Test] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether it holds for a node whose neighbours are in the states `around`, one for each.
    pub(crate) fn holds(&self, around: impl Iterator<Item = State> + Clone) -> bool {
        self.tests().iter().all(|test| test.holds(around.clone()))
    }

    /// Whether a further neighbour can never make it fail: it has neither `no` nor `all`.
    pub(crate) fn is_monotone(&self) -> bool {
        self.tests().iter().all(|test| matches!(test.quantifier, Quantifier::AtLeast(_)))
    }

    /// What follows `when`, with the alternatives of each test written by `words`.
    pub(crate) fn text(&self, words: impl Fn(&[State]) -> Vec<String>) -> String {
        let text = |test: &Test| {
            let states = words(&test.states).join("|");
            match test.quantifier {
                Quantifier::No => format!("no {states}"),
                Quantifier::All => format!("all {states}"),
                Quantifier::AtLeast(1) => format!("some {states}"),
                Quantifier::AtLeast(least) => format!("{least} * {states}"),
            }
        };
        self.tests().iter().map(text).collect::<Vec<_>>().join(" and ")
    }
}
