//! The cells of which windows are made, each packed into one number.

use hashbrown::HashMap;

use crate::check::Cell;
use crate::model::{Class, Protocol, State};

/// From the lowest digit up: the state, or the gap; the tally; and whether the window is read backwards.
pub(super) type Code = u32;

pub(super) struct Alphabet<'a> {
    protocol: &'a Protocol,
    on: Class,
    /// The digit of the gap, which comes after those of the states.
    gap: u32,
    /// The tally of all counted nodes together. A tally has one digit for each counted role.
    full: u32,
    steps: HashMap<[Code; 3], Vec<[Code; 3]>>,
}

impl<'a> Alphabet<'a> {
    /// `None` if the protocol has too many states or counted nodes.
    pub(super) fn new(protocol: &'a Protocol, on: Class) -> Option<Self> {
        let tallies = protocol
            .roles()
            .counted()
            .try_fold(1u32, |all, (_, n)| all.checked_mul(n as u32 + 1))?;
        let gap = protocol.state_count() as u32;
        (tallies <= 1000 && gap < 1_000_000).then(|| Self {
            protocol,
            on,
            gap,
            full: tallies - 1,
            steps: HashMap::new(),
        })
    }

    fn code(&self, state: Option<State>, tally: u32) -> Code {
        tally * (self.gap + 1) + state.map_or(self.gap, |state| state.0)
    }

    fn backwards(&self) -> Code {
        (self.full + 1) * (self.gap + 1)
    }

    pub(super) fn state(&self, code: Code) -> Option<State> {
        Some(code % (self.gap + 1)).filter(|&digit| digit != self.gap).map(State)
    }

    fn tally(&self, code: Code) -> u32 {
        code % self.backwards() / (self.gap + 1)
    }

    pub(super) fn cell(&self, code: Code) -> Cell {
        (self.state(code), self.tally(code) as usize)
    }

    /// Without tallies, the mirror image of a window is just another window.
    pub(super) fn directions(&self) -> usize {
        if self.full == 0 { 1 } else { 2 }
    }

    pub(super) fn is_forwards(&self, code: Code) -> bool {
        code < self.backwards()
    }

    pub(super) fn mirror(&self, window: &mut [Code]) {
        window.reverse();
        if self.directions() == 2 {
            window
                .iter_mut()
                .for_each(|code| *code = (*code + self.backwards()) % (2 * self.backwards()));
        }
    }

    /// Whether this is the one cell of its network after which the tally starts again.
    pub(super) fn is_last(&self, code: Code) -> bool {
        match self.on == Class::Lines {
            true => self.state(code).is_none(),
            false => self.full > 0 && self.tally(code) == self.full,
        }
    }

    /// On a ring with no counted role, any cell may be taken for the last.
    pub(super) fn can_be_last(&self, code: Code) -> bool {
        self.is_last(code) || (self.on == Class::Rings && self.full == 0)
    }

    /// The cells of an initial configuration that can follow nodes with this tally.
    fn nodes_after(&self, tally: u32) -> Vec<Code> {
        let mut weight = 1;
        let next = self.protocol.roles().all().iter().filter_map(|role| {
            let Some(count) = role.count else { return Some(self.code(Some(role.state), tally)) };
            let own = weight;
            weight *= count as u32 + 1;
            (tally % weight / own < count as u32).then(|| self.code(Some(role.state), tally + own))
        });
        next.collect()
    }

    pub(super) fn initial_cells(&self) -> Vec<Code> {
        let is_open = |&tally: &u32| self.on == Class::Lines || tally == 0 || tally < self.full;
        let nodes = (0..=self.full).filter(is_open).flat_map(|tally| self.nodes_after(tally));
        nodes.chain((self.on == Class::Lines).then(|| self.code(None, 0))).collect()
    }

    /// The ways to add one cell to a stretch of an initial configuration.
    pub(super) fn continuations(&self, word: &[Code]) -> Vec<Vec<Code>> {
        let end = word[word.len() - 1];
        let mut next = self.nodes_after(if self.is_last(end) { 0 } else { self.tally(end) });
        next.extend(
            (self.on == Class::Lines && self.tally(end) == self.full).then(|| self.code(None, 0)),
        );
        let has_last = word.iter().any(|&code| self.is_last(code));
        next.retain(|&code| !(has_last && self.is_last(code)));
        next.into_iter().map(|code| [word, &[code]].concat()).collect()
    }

    /// What a move of the middle cell can make of three.
    pub(super) fn steps(&mut self, cells: [Code; 3]) -> Vec<[Code; 3]> {
        if let Some(known) = self.steps.get(&cells) {
            return known.clone();
        }
        let before = cells.map(|code| self.state(code));
        let recoded = |after: [Option<State>; 3]| {
            [0, 1, 2].map(|at| cells[at] - self.code(before[at], 0) + self.code(after[at], 0))
        };
        let results: Vec<_> =
            self.protocol.semantics().steps_between(before).into_iter().map(recoded).collect();
        self.steps.insert(cells, results.clone());
        results
    }
}
