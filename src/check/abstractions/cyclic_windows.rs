//! The rule `cyclic-windows`: every stretch of k cells that a ring or a line can show.
//!
//! A line is read as a ring with one more cell, the *gap*, between its ends. Networks with fewer than
//! k + 2 cells are listed whole, since a step there can reach a window from both sides.

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::invariant::is_within;
use crate::check::{Claim, Flaw, require};
use crate::model::{Class, Condition, Link, Protocol, Scan, Shape, State, components, links_of};

/// A node's state, or `None` for the gap; and its tally, which no step changes. The tally says how many
/// nodes of each counted role lie at or before it, with one digit for each role.
pub(crate) type Cell = (Option<State>, usize);

#[derive(Clone, Debug)]
pub(crate) struct CyclicWindows {
    /// `Lines` or `Rings`.
    pub(crate) on: Class,
    /// The number of cells in a window.
    pub(crate) length: usize,
    pub(crate) windows: Vec<Vec<Cell>>,
    /// The configurations of the networks that are too small for the windows.
    pub(crate) small: Vec<Vec<State>>,
}

/// The tally of all counted nodes together.
fn full_tally(protocol: &Protocol) -> Option<usize> {
    let values = protocol.roles().counted().try_fold(1usize, |all, (_, n)| all.checked_mul(n + 1));
    values.filter(|&values| values <= 1000).map(|values| values - 1)
}

fn spelt(protocol: &Protocol, cells: impl Iterator<Item = Option<State>>) -> String {
    cells
        .map(|cell| cell.map_or("(gap)", |q| protocol.state_name(q)))
        .collect::<Vec<_>>()
        .join(" -- ")
}

impl CyclicWindows {
    /// Whether each network has exactly one cell like this, after which the tally starts again.
    fn is_last(&self, (state, tally): Cell, full: usize) -> bool {
        if self.on == Class::Lines { state.is_none() } else { full > 0 && tally == full }
    }

    /// The cells that can come after `cell` at the start.
    fn successors(&self, protocol: &Protocol, cell: Cell, full: usize) -> Vec<Cell> {
        let tally = if self.is_last(cell, full) { 0 } else { cell.1 };
        let mut next: Vec<Cell> = protocol.roles().free().map(|role| (Some(role), tally)).collect();
        let mut weight = 1;
        for (role, count) in protocol.roles().counted() {
            next.extend(
                (tally / weight % (count + 1) < count).then_some((Some(role), tally + weight)),
            );
            weight *= count + 1;
        }
        next.extend(
            (self.on == Class::Lines && cell.0.is_some() && tally == full).then_some((None, 0)),
        );
        next
    }

    fn holds_at_start(
        &self,
        protocol: &Protocol,
        holds: &dyn Fn(&[Cell]) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let full = full_tally(protocol).ok_or(Flaw::Wrong("too many nodes are counted".into()))?;
        let (mut firsts, mut stack) = (HashSet::new(), self.successors(protocol, (None, 0), full));
        while let Some(cell) = stack.pop() {
            if firsts.insert(cell) {
                stack.extend(self.successors(protocol, cell, full));
            }
        }
        let mut words: Vec<Vec<Cell>> = firsts.into_iter().map(|cell| vec![cell]).collect();
        words.sort_unstable();
        while let Some(word) = words.pop() {
            if word.iter().filter(|&&cell| self.is_last(cell, full)).count() > 1 {
                continue;
            } else if word.len() == self.length {
                holds(&word)?;
            } else {
                let next = self.successors(protocol, word[word.len() - 1], full);
                words.extend(next.into_iter().map(|cell| [&word[..], &[cell]].concat()));
            }
        }
        Ok(())
    }

    fn small_networks(&self) -> impl Iterator<Item = Shape> {
        let sizes = if self.on == Class::Lines { 1..=self.length } else { 3..=self.length + 1 };
        sizes.filter_map(|size| Shape::of(self.on, size))
    }

    fn small_ones_hold(&self, protocol: &Protocol, meter: &Meter) -> Result<(), Flaw> {
        let known: HashSet<&[State]> = self.small.iter().map(|states| &states[..]).collect();
        let holds = |states: &[State]| {
            meter.tick(4)?;
            let name = || spelt(protocol, states.iter().map(|&q| Some(q)));
            require!(known.contains(states), "the small configuration {} is missing", name());
            Ok(())
        };
        for topology in self.small_networks().map(Shape::topology) {
            protocol.roles().initial(topology.size()).try_for_each(|start| holds(&start))?;
            for states in self.small.iter().filter(|states| states.len() == topology.size()) {
                for step in protocol.semantics().successors(&topology, states) {
                    let mut next = states.clone();
                    step.changes().for_each(|(node, to)| next[node.index()] = to);
                    holds(&next)?;
                }
            }
        }
        Ok(())
    }
}

/// Checks the steps of the nodes in the first half of each window, and of the node before it.
fn left_steps_hold(
    protocol: &Protocol,
    windows: &[Vec<Cell>],
    holds: &dyn Fn(&[Cell]) -> Result<(), Flaw>,
    meter: &Meter,
) -> Result<(), Flaw> {
    let mut known_steps = HashMap::new();
    let mut steps = |cells: [Cell; 3]| -> Vec<[Cell; 3]> {
        let states = cells.map(|cell| cell.0);
        let results =
            known_steps.entry(states).or_insert_with(|| protocol.semantics().steps_between(states));
        results.iter().map(|after| [0, 1, 2].map(|at| (after[at], cells[at].1))).collect()
    };
    let mut before: HashMap<&[Cell], Vec<Cell>> = HashMap::new();
    windows.iter().for_each(|window| before.entry(&window[1..]).or_default().push(window[0]));
    // For all of a window but its last cell: what steps can make of the first two cells.
    let mut rewrites: HashMap<&[Cell], HashSet<[Cell; 2]>> = HashMap::new();
    for window in windows {
        let (head, tail) = (&window[..window.len() - 1], &window[1..]);
        for &left in before.get(head).into_iter().flatten() {
            meter.tick(4)?;
            for [_, first, second] in steps([left, window[0], window[1]]) {
                rewrites.entry(head).or_default().insert([first, second]);
                rewrites.entry(tail).or_default().insert([second, tail[1]]);
            }
        }
    }
    for window in windows {
        for start in rewrites.get(&window[..window.len() - 1]).into_iter().flatten() {
            holds(&[start, &window[2..]].concat())?;
        }
        for at in 1..window.len().div_ceil(2) {
            for after in steps([window[at - 1], window[at], window[at + 1]]) {
                holds(&[&window[..at - 1], &after, &window[at + 2..]].concat())?;
            }
        }
    }
    Ok(())
}

impl Abstraction for CyclicWindows {
    fn holds(&self, &Claim { protocol, scope, .. }: &Claim, meter: &Meter) -> Result<(), Flaw> {
        let is_known = matches!(self.on, Class::Lines | Class::Rings);
        require!(
            is_known && is_within(scope, self.on, meter)?,
            "windows on {} say nothing of {scope}",
            self.on
        );
        let is_even = self.windows.iter().all(|window| window.len() == self.length);
        require!(
            is_even && (3..=16).contains(&self.length),
            "windows need one length, from 3 to 16"
        );
        let known: HashSet<&[Cell]> = self.windows.iter().map(|window| &window[..]).collect();
        let holds = |window: &[Cell]| {
            meter.tick(3)?;
            let name = || spelt(protocol, window.iter().map(|cell| cell.0));
            require!(known.contains(window), "a window {} is missing", name());
            Ok(())
        };
        self.holds_at_start(protocol, &holds)?;
        left_steps_hold(protocol, &self.windows, &holds, meter)?;
        let mirror = |window: &[Cell]| window.iter().rev().copied().collect::<Vec<_>>();
        let mirrored: Vec<_> = self.windows.iter().map(|window| mirror(window)).collect();
        left_steps_hold(protocol, &mirrored, &|window| holds(&mirror(window)), meter)?;
        self.small_ones_hold(protocol, meter)
    }

    /// A network that meets the condition is a cycle of windows, along which the scan reads the goal's
    /// paths once in each round.
    fn links(&self, condition: &Condition, meter: &Meter) -> Result<HashSet<Link>, Stop> {
        let mut links = HashSet::new();
        for topology in self.small_networks().map(Shape::topology) {
            for states in self.small.iter().filter(|states| states.len() == topology.size()) {
                meter.tick(states.len())?;
                links.extend(condition.links_if_met(&topology, states));
            }
        }
        let scan = Scan::new(condition);
        let (full, stages) = (full_tally(condition.protocol()).ok_or(Stop::Size)?, scan.stages());
        let (mut overlaps, mut memory) = (HashMap::new(), meter.lease());
        // Each arc has its two ends, whether a round ends with it, and the window whose second cell it reads.
        let mut arcs: Vec<(usize, usize, bool, &[Cell])> = Vec::new();
        let around = |window: &[Cell]| [window[0].0, window[2].0].into_iter().flatten();
        for window in &self.windows {
            let fits =
                |place| window[1].0.is_some_and(|own| condition.admits(place, own, around(window)));
            meter.tick(2)?;
            if window[1].0.is_some() && !fits(None) {
                continue;
            }
            let [from, to] = [&window[..self.length - 1], &window[1..]].map(|overlap| {
                let next = overlaps.len();
                *overlaps.entry(overlap).or_insert(next) * stages
            });
            meter.tick(4 * stages)?;
            memory.grow(200 * stages)?;
            let must_end = self.is_last(window[1], full);
            let may_end = must_end || (self.on == Class::Rings && full == 0);
            for stage in 0..stages {
                for next in scan.read(stage, |place| fits(Some(place))) {
                    let ended = scan.next_round(next).filter(|_| may_end).map(|next| (next, true));
                    let going_on = (!must_end).then_some((next, false));
                    arcs.extend(
                        ended
                            .into_iter()
                            .chain(going_on)
                            .map(|(next, ends)| (from + stage, to + next, ends, &window[..])),
                    );
                }
            }
        }
        let mut successors = vec![Vec::new(); overlaps.len() * stages];
        arcs.iter().for_each(|arc| successors[arc.0].push(arc.1));
        let component = components::numbers(successors.len(), |vertex| successors[vertex].clone());
        arcs.retain(|arc| component[arc.0] == component[arc.1]);
        let with_rounds: HashSet<usize> =
            arcs.iter().filter(|arc| arc.2).map(|arc| component[arc.0]).collect();
        for (_, _, _, window) in arcs.iter().filter(|arc| with_rounds.contains(&component[arc.0])) {
            links.extend(window[1].0.into_iter().flat_map(|own| links_of(own, around(window))));
        }
        Ok(links)
    }
}
