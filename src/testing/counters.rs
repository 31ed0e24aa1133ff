//! Small Petri nets as plain vectors: random ones, and the textbook's backward search.

use super::Dice;

#[derive(Debug)]
pub(crate) struct PlainNet {
    /// `None` is any number of tokens.
    pub(crate) initial: Vec<Option<u64>>,
    /// What each rule takes, and what it then gives.
    pub(crate) rules: Vec<(Vec<u64>, Vec<u64>)>,
    pub(crate) targets: Vec<Vec<u64>>,
}

impl PlainNet {
    pub(crate) fn is_coverable(&self) -> bool {
        let is_below = |low: &[u64], high: &[u64]| low.iter().zip(high).all(|(l, h)| l <= h);
        let start: Vec<u64> = self.initial.iter().map(|count| count.unwrap_or(u64::MAX)).collect();
        let mut queue = std::collections::VecDeque::from(self.targets.clone());
        let mut basis: Vec<Vec<u64>> = Vec::new();
        while let Some(marking) = queue.pop_front() {
            if is_below(&marking, &start) {
                return true;
            } else if basis.iter().any(|known| is_below(known, &marking)) {
                continue;
            }
            for (takes, gives) in &self.rules {
                let before = |p: usize| marking[p].saturating_sub(gives[p]) + takes[p];
                queue.push_back((0..marking.len()).map(before).collect());
            }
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
    PlainNet { initial, rules, targets }
}
