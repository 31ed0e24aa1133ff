//! Petri nets with transfers, resets and zero tests, and what a rule does.

/// Numbers of tokens, as (place, count): sorted by place, with no count of 0.
pub(crate) type Tokens = Vec<(usize, u32)>;

/// A net with its coverability question.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Net {
    pub(crate) places: Vec<String>,
    pub(crate) rules: Vec<NetRule>,
    /// By place.
    pub(crate) initial: Vec<Supply>,
    /// Covering one of them is enough.
    pub(crate) targets: Vec<Tokens>,
}

/// The tokens that a place starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supply {
    Exactly(u32),
    AtLeast(u32),
}

/// It takes its tokens, then moves all that are left in some places at once, and then gives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct NetRule {
    /// Its place in the text, from 1. A rule that can take its tokens in several ways is here once
    /// for each.
    pub(crate) number: usize,
    pub(crate) take: Tokens,
    /// The places that must be empty once `take` is taken, in order. Each is also a reset in
    /// `transfers`. So a search that ignores this field sees every run of the net, and more: it may
    /// refute a target, but a run that it finds must be replayed with [`NetRule::fire`].
    pub(crate) zero_tests: Vec<usize>,
    /// Each place that is emptied, in order, and the other one that its tokens go to, if any.
    pub(crate) transfers: Vec<(usize, Option<usize>)>,
    pub(crate) give: Tokens,
}

impl Supply {
    pub(crate) fn least(self) -> u32 {
        let (Self::Exactly(count) | Self::AtLeast(count)) = self;
        count
    }

    /// `None` if there is no bound.
    pub(crate) fn most(self) -> Option<u32> {
        matches!(self, Self::Exactly(_)).then(|| self.least())
    }
}

fn holds(marking: &[u64], tokens: &Tokens) -> bool {
    tokens.iter().all(|&(place, count)| marking[place] >= count.into())
}

impl NetRule {
    /// Changes `marking`, which has a count for each place. False if the rule is not enabled.
    pub(crate) fn fire(&self, marking: &mut [u64]) -> bool {
        let taken = |place| self.take.iter().find(|it| it.0 == place).map_or(0, |it| it.1);
        let is_left_empty = |&place: &usize| marking[place] == u64::from(taken(place));
        if !holds(marking, &self.take) || !self.zero_tests.iter().all(is_left_empty) {
            return false;
        }
        self.take.iter().for_each(|&(place, count)| marking[place] -= u64::from(count));
        let lift = |&(from, to): &(usize, _)| Some((std::mem::take(&mut marking[from]), to?));
        for (count, to) in self.transfers.iter().filter_map(lift).collect::<Vec<(u64, usize)>>() {
            marking[to] += count;
        }
        self.give.iter().for_each(|&(place, count)| marking[place] += u64::from(count));
        true
    }
}

impl Net {
    pub(crate) fn has_transfers(&self) -> bool {
        self.rules.iter().any(|rule| !rule.transfers.is_empty())
    }

    pub(crate) fn has_zero_tests(&self) -> bool {
        self.rules.iter().any(|rule| !rule.zero_tests.is_empty())
    }

    /// By place, the tokens that the net's protocol always puts there at the start. It can add more to
    /// a place that has only a lower bound. That bound matters only with zero tests, since otherwise
    /// more tokens never do less.
    pub(crate) fn fixed_start(&self) -> Vec<u32> {
        let keeps_bounds = self.has_zero_tests();
        let fixed = |supply: &Supply| match *supply {
            Supply::AtLeast(_) if !keeps_bounds => 0,
            Supply::Exactly(count) | Supply::AtLeast(count) => count,
        };
        self.initial.iter().map(fixed).collect()
    }

    /// The first target that `marking` covers.
    pub(crate) fn covered(&self, marking: &[u64]) -> Option<usize> {
        self.targets.iter().position(|target| holds(marking, target))
    }

    /// The first target that is covered once `rules` have fired from `start`, if they can.
    pub(crate) fn covered_after(&self, start: &[u64], rules: &[usize]) -> Option<usize> {
        let mut marking = start.to_vec();
        rules.iter().all(|&rule| self.rules[rule].fire(&mut marking)).then_some(())?;
        self.covered(&marking)
    }

    /// `x >= 2, y >= 1`, as in a target.
    pub(crate) fn at_least(&self, tokens: &[(usize, u32)]) -> String {
        let bound = |&(place, count): &(usize, u32)| format!("{} >= {count}", self.places[place]);
        let bounds: Vec<String> = tokens.iter().map(bound).collect();
        if bounds.is_empty() { "true".into() } else { bounds.join(", ") }
    }

    /// What a rule does, such as `takes 2 x, y; moves all z to x; gives y`.
    pub(crate) fn effect(&self, rule: &NetRule) -> String {
        let token = |&(place, count): &(usize, u32)| match count {
            1 => self.places[place].clone(),
            _ => format!("{count} {}", self.places[place]),
        };
        let clause = |verb: &str, items: Vec<String>| {
            (!items.is_empty()).then(|| format!("{verb} {}", items.join(", ")))
        };
        let (mut moved, mut lost, mut absent) = (Vec::new(), Vec::new(), Vec::new());
        for &(from, to) in &rule.transfers {
            match to {
                Some(to) => moved.push(format!("all {} to {}", self.places[from], self.places[to])),
                None if rule.zero_tests.contains(&from) => {
                    let more = if rule.take.iter().any(|it| it.0 == from) { " more" } else { "" };
                    absent.push(format!("no{more} {}", self.places[from]));
                }
                None => lost.push(self.places[from].clone()),
            }
        }
        let clauses = [
            clause("takes", rule.take.iter().map(token).collect()),
            clause("finds", absent),
            clause("moves", moved),
            clause("empties", lost),
            clause("gives", rule.give.iter().map(token).collect()),
        ];
        let clauses: Vec<String> = clauses.into_iter().flatten().collect();
        if clauses.is_empty() { "does nothing".into() } else { clauses.join("; ") }
    }
}
