//! Small Petri nets as plain vectors: random ones, brute force, and the textbook's backward search.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::Dice;

fn is_below(low: &[u64], high: &[u64]) -> bool {
    low.iter().zip(high).all(|(low, high)| low <= high)
}

#[derive(Debug, Default)]
pub(crate) struct PlainNet {
    /// `None` is any number of tokens.
    pub(crate) initial: Vec<Option<u64>>,
    /// What each rule takes, and what it then gives.
    pub(crate) rules: Vec<(Vec<u64>, Vec<u64>)>,
    /// In between, all tokens of a place may go elsewhere or be lost: (rule, from) to the new place.
    pub(crate) transfers: BTreeMap<(usize, usize), Option<usize>>,
    pub(crate) targets: Vec<Vec<u64>>,
}

impl PlainNet {
    pub(crate) fn destination(&self, rule: usize, place: usize) -> Option<usize> {
        self.transfers.get(&(rule, place)).copied().unwrap_or(Some(place))
    }

    /// This net in MIST's format, with a guard for all that a rule takes.
    pub(crate) fn spec(&self) -> String {
        let places = 0..self.initial.len();
        let list = |item: &dyn Fn(usize) -> String| places.clone().map(item).collect::<Vec<_>>();
        let at_least = |row: &[u64]| list(&|p| format!("x{p} >= {}", row[p])).join(", ");
        let mut text = format!("vars {}\nrules\n", list(&|p| format!("x{p}")).join(" "));
        for (rule, (takes, gives)) in self.rules.iter().enumerate() {
            let updates = list(&|p| {
                let sources =
                    places.clone().filter(|&from| self.destination(rule, from) == Some(p));
                let terms = sources.map(|from| format!(" + x{from} - {}", takes[from]));
                format!("x{p}' = {}{}", gives[p], terms.collect::<Vec<_>>().concat())
            });
            writeln!(text, "{} -> {};", at_least(takes), updates.join(", ")).unwrap();
        }
        let start =
            |p: usize| self.initial[p].map_or(format!("x{p} >= 1"), |n| format!("x{p} = {n}"));
        let targets: Vec<_> = self.targets.iter().map(|target| at_least(target)).collect();
        format!("{text}init {}\ntarget\n{}\n", list(&start).join(", "), targets.join("\n"))
    }

    pub(crate) fn after(&self, rule: usize, marking: &[u64]) -> Option<Vec<u64>> {
        let (takes, gives) = &self.rules[rule];
        let mut after = gives.clone();
        for (place, count) in marking.iter().enumerate() {
            let left = count.checked_sub(takes[place])?;
            self.destination(rule, place).into_iter().for_each(|to| after[to] += left);
        }
        Some(after)
    }

    /// Whether one of the first markings that are reached from `spare` tokens in each unlimited
    /// place covers a target. `None` if none does, but there may be more to see.
    pub(crate) fn brute_force(&self, spare: u64) -> Option<bool> {
        let mut found = vec![Vec::from_iter(self.initial.iter().map(|n| n.unwrap_or(spare)))];
        let mut seen = BTreeSet::from([found[0].clone()]);
        for next in 0..2_000 {
            let Some(marking) = found.get(next).cloned() else {
                return self.initial.iter().all(Option::is_some).then_some(false);
            };
            if self.targets.iter().any(|target| is_below(target, &marking)) {
                return Some(true);
            }
            let after = (0..self.rules.len()).filter_map(|rule| self.after(rule, &marking));
            found.extend(after.filter(|after| seen.insert(after.clone())));
        }
        None
    }

    /// The least markings from which `rule` leads above `marking`.
    fn before(&self, rule: usize, marking: &[u64]) -> BTreeSet<Vec<u64>> {
        let (takes, gives) = &self.rules[rule];
        let mut all = BTreeSet::from([takes.clone()]);
        for (place, count) in marking.iter().enumerate() {
            let sources = (0..marking.len()).filter(|&p| self.destination(rule, p) == Some(place));
            for _ in gives[place]..*count {
                let one_more = |(mut before, source): (Vec<u64>, usize)| {
                    before[source] += 1;
                    before
                };
                let ways = all.iter().flat_map(|way| sources.clone().map(|p| (way.clone(), p)));
                all = ways.map(one_more).collect();
            }
        }
        all
    }

    pub(crate) fn is_coverable(&self) -> bool {
        let start: Vec<u64> = self.initial.iter().map(|count| count.unwrap_or(u64::MAX)).collect();
        let mut queue = std::collections::VecDeque::from(self.targets.clone());
        let mut basis: Vec<Vec<u64>> = Vec::new();
        while let Some(marking) = queue.pop_front() {
            if is_below(&marking, &start) {
                return true;
            } else if basis.iter().any(|known| is_below(known, &marking)) {
                continue;
            }
            queue.extend((0..self.rules.len()).flat_map(|rule| self.before(rule, &marking)));
            basis.retain(|known| !is_below(&marking, known));
            basis.push(marking);
        }
        false
    }
}

/// Most rules move tokens and neither make nor lose any, so that runs are long and proofs need
/// invariants. Some have weights, test a place, or are free.
pub(crate) fn random_net(dice: &mut Dice) -> PlainNet {
    let places = 3 + dice.below(5);
    let tokens = |dice: &mut Dice, count: usize| {
        let mut row = vec![0; places];
        (0..count).for_each(|_| row[dice.below(places)] += 1);
        row
    };
    let mut rules = Vec::new();
    for _ in 0..places + dice.below(places) {
        let taken = if dice.chance(2) { 0 } else { [1, 1, 2, 2, 2, 3][dice.below(6)] };
        let given = if dice.chance(70) { taken } else { dice.below(5) };
        rules.push((tokens(dice, taken), tokens(dice, given)));
    }
    let count = 1 + dice.below(4);
    let initial = tokens(dice, count).into_iter().map(|n| (!dice.chance(6)).then_some(n)).collect();
    let sizes = [2 + dice.below(4), 1 + dice.below(5)];
    let targets = sizes[..1 + dice.below(2)].iter().map(|&size| tokens(dice, size)).collect();
    PlainNet { initial, rules, targets, ..PlainNet::default() }
}

/// A random net in which some rules also move all tokens of a place, or lose them.
pub(crate) fn random_transfer_net(dice: &mut Dice) -> PlainNet {
    let mut net = random_net(dice);
    let (places, rules) = (net.initial.len(), net.rules.len());
    for _ in 0..=dice.below(rules) {
        let (rule, from, to) = (dice.below(rules), dice.below(places), dice.below(places));
        net.transfers.insert((rule, from), Some(to).filter(|&to| to != from && dice.chance(85)));
    }
    net
}
