//! A goal's paths on a line or a ring, as an automaton that reads the nodes in their order.

use super::Condition;

/// A stage of the automaton says how many copies of each part have been read, and how much of a
/// further one.
pub(crate) struct Scan {
    /// For each part: its count, and what one copy adds to the number of the copies read.
    parts: Vec<(usize, usize)>,
    /// How many values that number has.
    tallies: usize,
    /// What is left to read of a copy, as its part and the places in order. The first is for no copy.
    rests: Vec<(usize, Vec<usize>)>,
    /// Each part in full, in either direction.
    whole: Vec<(usize, Vec<usize>)>,
}

impl Scan {
    /// A part that would bring the stages above this is left out, so that the scan accepts more.
    const MOST_STAGES: usize = 2000;

    pub(crate) fn new(condition: &Condition) -> Self {
        let mut scan =
            Self { parts: Vec::new(), tallies: 1, rests: vec![(0, Vec::new())], whole: Vec::new() };
        for (count, places) in condition.parts() {
            if scan.tallies * (count + 1) * (scan.rests.len() + 2 * (places.len() - 1))
                > Self::MOST_STAGES
            {
                continue;
            }
            let part = scan.parts.len();
            scan.parts.push((count, scan.tallies));
            scan.tallies *= count + 1;
            let mut directions: Vec<Vec<usize>> =
                vec![places.clone().collect(), places.rev().collect()];
            directions.dedup();
            for path in directions {
                scan.rests.extend((1..path.len()).map(|read| (part, path[read..].to_vec())));
                scan.whole.push((part, path));
            }
        }
        scan
    }

    /// How many stages there are. Stage 0 is the one before anything is read.
    pub(crate) fn stages(&self) -> usize {
        self.tallies * self.rests.len()
    }

    /// The stages after one more node, which can take the places for which `fits` holds. To read the
    /// gap between the ends of a line, let it take none.
    pub(crate) fn read(&self, stage: usize, fits: impl Fn(usize) -> bool) -> Vec<usize> {
        let (tally, rest) = (stage % self.tallies, stage / self.tallies);
        let open = if rest == 0 { &self.whole[..] } else { &self.rests[rest..=rest] };
        let after = |(part, places): &(usize, Vec<usize>)| {
            let (count, weight) = self.parts[*part];
            match &places[1..] {
                [] => (tally / weight % (count + 1) < count).then_some(tally + weight),
                left => Some(tally + self.tallies * self.rests.iter().position(|it| it.1 == left)?),
            }
        };
        let taken = open.iter().filter(|(_, places)| fits(places[0])).filter_map(after);
        taken.chain((rest == 0).then_some(stage)).collect()
    }

    /// If every copy has been read: the stage in which another round of the same ring begins.
    pub(crate) fn next_round(&self, stage: usize) -> Option<usize> {
        (stage % self.tallies == self.tallies - 1).then(|| stage - stage % self.tallies)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::model::{Goal, Shape, State};
    use crate::testing::{for_seeds, meets, random_goal, random_protocol};

    #[test]
    fn a_round_comes_back_to_its_stage_just_when_the_ring_shows_the_paths() {
        let met = Cell::new(0);
        for_seeds(2000, |dice| {
            let (p, size) = (random_protocol(dice, 3, None), 4 + dice.below(4));
            let goal = Goal { parts: random_goal(dice, &p, 4).parts, ..Goal::default() };
            let states: Vec<State> = (0..size).map(|_| State::new(dice.below(4))).collect();
            let condition = Condition::new(&p, &goal);
            let scan = Scan::new(&condition);
            let returns = |first: usize| {
                let last = states.iter().fold(vec![first], |stages, &q| {
                    let fits = |place| condition.allows(Some(place), q);
                    stages.into_iter().flat_map(|stage| scan.read(stage, fits)).collect()
                });
                last.into_iter().any(|stage| scan.next_round(stage) == Some(first))
            };
            let shown = meets(&goal, &p, &Shape::Ring(size).topology(), &states);
            assert_eq!((0..scan.stages()).any(returns), shown, "{goal:?} {states:?}");
            met.update(|count| count + usize::from(shown));
        });
        assert!(met.get() > 300, "{met:?}");
    }
}
