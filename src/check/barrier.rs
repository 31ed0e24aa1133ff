//! Barriers: sets of markings that a net never reaches, because no initial marking is in the set and
//! no rule leads into it from outside.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::pairs::{PairTable, Pairs};
use super::{Flaw, require};
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Net, NetRule};

/// Numbers for places, by their names.
pub(crate) type Named = Vec<(String, u32)>;

/// It *rules out* every marking that is above one of `markings`, or is heavier than the initial
/// marking under one of `weights`, or is ruled out by `pairs`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Barrier {
    pub(crate) weights: Vec<Named>,
    pub(crate) markings: Vec<Named>,
    pub(crate) pairs: Option<PairTable>,
}

/// Sorted by place. A certificate's size keeps all its sums below 2^60.
type Marking = Vec<(usize, u64)>;

fn marking(tokens: &[(usize, u32)]) -> Marking {
    let mut marking = Marking::new();
    tokens.iter().for_each(|&(place, count)| add(&mut marking, place, count.into()));
    marking
}

pub(super) fn add(marking: &mut Marking, place: usize, count: u64) {
    match marking.binary_search_by_key(&place, |entry| entry.0) {
        Ok(at) => marking[at].1 += count,
        Err(at) if count > 0 => marking.insert(at, (place, count)),
        Err(_) => {}
    }
}

fn count_in(tokens: &[(usize, u32)], place: usize) -> u64 {
    tokens.binary_search_by_key(&place, |entry| entry.0).map_or(0, |at| tokens[at].1.into())
}

impl Barrier {
    /// Confirms that `net` reaches nothing that is ruled out, and that its targets are.
    pub(super) fn confirm<'a>(&self, net: &Net, meter: &'a Meter) -> Result<Index<'a>, Flaw> {
        let (index, markings) = Index::new(self, net, meter)?;
        let mut raisers = vec![Vec::new(); net.places.len()];
        for (at, rule) in net.rules.iter().enumerate() {
            if index.rules_out(&marking(&rule.take))? {
                continue;
            }
            meter.tick(
                (1 + rule.transfers.len())
                    * self.pairs.as_ref().map_or(0, |table| 4 + table.places.len() / 64),
            )?;
            let mut keeps = self.pairs.is_none() || index.pairs.survives(rule);
            for place in index.pairs.entering_places(rule) {
                keeps &= index.rules_out(&vec![(place, 1)])?;
            }
            require!(keeps, "its table of pairs is broken by the rule that {}", net.effect(rule));
            let moves = rule.transfers.iter().filter_map(|&(from, to)| Some((from, to?)));
            let single = moves.clone().map(|(from, to)| (vec![(from, 1)], vec![(to, 1)]));
            for (before, after) in single.chain([(rule.take.clone(), rule.give.clone())]) {
                let (before, after) =
                    (index.weigh(&marking(&before))?, index.weigh(&marking(&after))?);
                let raises = after.iter().zip(before).any(|(&after, before)| after > before);
                require!(!raises, "a weighted sum grows by the rule that {}", net.effect(rule));
            }
            let gains = rule.give.iter().filter(|e| u64::from(e.1) > count_in(&rule.take, e.0));
            gains.map(|e| e.0).chain(moves.map(|e| e.1)).for_each(|place| raisers[place].push(at));
        }
        for (after, named) in markings.iter().zip(&self.markings) {
            let text =
                || Vec::from_iter(named.iter().map(|(x, n)| format!("{x} >= {n}"))).join(", ");
            let lacks = |&(place, n): &(usize, u64)| {
                net.initial[place].most().is_some_and(|m| n > m.into())
            };
            require!(after.iter().any(lacks), "`{}` can hold at the start", text());
            // Any other rule leads into `after` only from above it.
            for rule in after.iter().flat_map(|e| &raisers[e.0]).map(|&at| &net.rules[at]) {
                require!(
                    index.bars(rule, after)?,
                    "the rule that {} can lead to `{}` from a marking that is not ruled out",
                    net.effect(rule),
                    text()
                );
            }
        }
        for target in &net.targets {
            let is_ruled_out = index.rules_out(&marking(target))?;
            require!(is_ruled_out, "nothing in it rules out {}", net.at_least(target));
        }
        Ok(index)
    }
}

/// A barrier in the net's numbers.
pub(super) struct Index<'a> {
    /// For each place, the sums that weigh it, with its weight; and each sum at the start.
    weights: Vec<Vec<(usize, u64)>>,
    bounds: Vec<u128>,
    /// The markings as paths from node 0: for a node and a place, each count and the next node.
    branches: HashMap<(usize, usize), Vec<(u64, usize)>>,
    is_end: Vec<bool>,
    pairs: Pairs,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
}

impl<'a> Index<'a> {
    fn new(barrier: &Barrier, net: &Net, meter: &'a Meter) -> Result<(Self, Vec<Marking>), Flaw> {
        let places: HashMap<&str, usize> = net.places.iter().map(String::as_str).zip(0..).collect();
        let place = |name: &String| {
            let found = places.get(&**name).copied();
            found.ok_or_else(|| Flaw::Wrong(format!("there is no place `{name:.80}`")))
        };
        let read = |named: &Named| {
            meter.tick(named.len() * (1 + named.len() / 256))?;
            let entries = named.iter().map(|(name, count)| Ok((place(name)?, *count)));
            entries.collect::<Result<Vec<_>, Flaw>>().map(|entries| marking(&entries))
        };
        let mut pairs = Pairs::default();
        if let Some(table) = &barrier.pairs {
            let places = table.places.iter().map(place).collect::<Result<Vec<_>, _>>()?;
            pairs = Pairs::new(table, &places, net, meter)?;
        }
        let (weights, is_end) = (vec![Vec::new(); net.places.len()], vec![false]);
        let (bounds, branches, memory) = (Vec::new(), HashMap::new(), meter.lease());
        let mut index = Self { weights, bounds, branches, is_end, pairs, meter, memory };
        for (sum, named) in barrier.weights.iter().enumerate() {
            index.bounds.push(0);
            for (place, weight) in read(named)? {
                let (name, most) = (&net.places[place], net.initial[place].most());
                require!(most.is_some(), "`{name}` has a weight, but starts with any number");
                index.bounds[sum] += u128::from(weight) * u128::from(most.unwrap_or(0));
                index.weights[place].push((sum, weight));
            }
        }
        let markings = barrier.markings.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        for marking in &markings {
            let mut node = 0;
            for &(place, count) in marking {
                index.memory.grow(150)?;
                let branches = index.branches.entry((node, place)).or_default();
                meter.tick(1 + branches.len() / 8)?;
                let known = branches.iter().find(|branch| branch.0 == count).map(|branch| branch.1);
                node = known.unwrap_or_else(|| {
                    branches.push((count, index.is_end.len()));
                    index.is_end.push(false);
                    index.is_end.len() - 1
                });
            }
            index.is_end[node] = true;
        }
        Ok((index, markings))
    }

    fn weigh(&self, marking: &Marking) -> Result<Vec<u128>, Stop> {
        let mut sums = vec![0; self.bounds.len()];
        for &(place, count) in marking {
            for &(sum, weight) in &self.weights[place] {
                sums[sum] += u128::from(weight) * u128::from(count);
            }
        }
        self.meter.tick(1 + marking.len() * sums.len() / 16).map(|()| sums)
    }

    pub(super) fn rules_out(&self, marking: &Marking) -> Result<bool, Stop> {
        if !self.pairs.admits(marking, FixedBitSet::new()) {
            return self.meter.tick(marking.len()).map(|()| true);
        }
        let mut paths = vec![(0, &marking[..])];
        while let Some((node, rest)) = paths.pop() {
            if self.is_end[node] {
                return Ok(true);
            }
            self.meter.tick(1 + rest.len())?;
            for (at, &(place, count)) in rest.iter().enumerate() {
                let branches = self.branches.get(&(node, place)).into_iter().flatten();
                paths.extend(branches.filter(|b| b.0 <= count).map(|b| (b.1, &rest[at + 1..])));
            }
        }
        Ok(self.weigh(marking)?.iter().zip(&self.bounds).any(|(sum, bound)| sum > bound))
    }

    /// Whether each least marking from which `rule` leads above `after` is ruled out.
    fn bars(&self, rule: &NetRule, after: &Marking) -> Result<bool, Stop> {
        // What the rule does not give has stayed in its place, or has been moved there.
        let (mut before, mut owed) = (marking(&rule.take), Vec::new());
        for &(place, count) in after {
            let lacking = count.saturating_sub(count_in(&rule.give, place));
            let stays = rule.transfers.iter().all(|transfer| transfer.0 != place).then_some(place);
            let moved = rule.transfers.iter().filter(|t| t.1 == Some(place)).map(|t| t.0);
            match moved.clone().next() {
                None if stays.is_some() => add(&mut before, place, lacking),
                _ => owed.push((moved.chain(stays).collect::<Vec<_>>(), lacking)),
            }
        }
        let mut ways = vec![(before, owed)];
        while let Some((mut before, mut owed)) = ways.pop() {
            if self.rules_out(&before)? {
                continue;
            }
            owed.retain(|debt| debt.1 > 0);
            let Some((sources, lacking)) = owed.pop() else { return Ok(false) };
            // The first source brings one more, or all if it is the last; or else it brings no more.
            let Some((&first, others)) = sources.split_first() else { continue };
            let without = (before.clone(), [&owed[..], &[(others.to_vec(), lacking)]].concat());
            let brought = if others.is_empty() { lacking } else { 1 };
            add(&mut before, first, brought);
            owed.push((sources, lacking - brought));
            ways.extend([(before, owed), without]);
        }
        Ok(true)
    }
}
