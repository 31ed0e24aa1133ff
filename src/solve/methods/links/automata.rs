//! Automata in which every state accepts, and state 0 is the initial one.

use crate::budget::{Lease, Meter, Stop};
use crate::model::Message;
use crate::solve::methods::fixed::store::Store;

/// Which way a message crosses a link, as seen from the branch beyond the link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    Hears,
    Says,
}

/// What an arc reads. Silent arcs sort last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Letter {
    Message(Message, Direction),
    Silent,
}

/// For each state its arcs, sorted: each is a letter and the state that it leads to.
pub(super) type Automaton = Vec<Vec<(Letter, u32)>>;
const MOST_STATES: usize = 100_000;

/// Takes a letter, and the state that it leads to.
pub(super) type Arcs<'a> = &'a mut dyn FnMut(Letter, &[u32]) -> Result<(), Stop>;

/// Gives the arcs of a state, and says whether to go on.
type Successors<'a> = &'a mut dyn FnMut(&[u32], Arcs) -> Result<bool, Stop>;

/// An automaton under construction, whose states are lists of numbers.
pub(super) struct Builder<'a> {
    memory: Lease<'a>,
    pub(super) states: Store<'a>,
    /// The arcs of the states that have been expanded.
    pub(super) automaton: Automaton,
}

impl<'a> Builder<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        Self { memory: meter.lease(), states: Store::new(meter), automaton: Vec::new() }
    }

    /// Expands every state that the empty list reaches, or `next` says false.
    pub(super) fn fill(&mut self, next: Successors) -> Result<bool, Stop> {
        self.states.intern(&[])?;
        while self.automaton.len() < self.states.len() {
            let (from, mut arcs) =
                (self.states.get(self.automaton.len() as u32).to_vec(), Vec::new());
            let mut add = |letter, to: &[u32]| {
                arcs.push((letter, self.states.intern(to)?));
                if self.states.len() < MOST_STATES { Ok(()) } else { Err(Stop::Size) }
            };
            if !next(&from, &mut add)? {
                return Ok(false);
            }
            arcs.sort_unstable();
            arcs.dedup();
            self.memory.grow(100 + 24 * arcs.capacity())?;
            self.automaton.push(arcs);
        }
        Ok(true)
    }

    /// The subset construction.
    pub(super) fn determinise(&mut self, of: &Automaton, meter: &Meter) -> Result<bool, Stop> {
        let mut seen = vec![false; of.len()];
        let mut close = |mut set: Vec<u32>| {
            set.iter().for_each(|&state| seen[state as usize] = true);
            let mut done = 0;
            while let Some(&state) = set.get(done) {
                let silent =
                    of[state as usize].iter().rev().take_while(|arc| arc.0 == Letter::Silent);
                set.extend(
                    silent
                        .map(|arc| arc.1)
                        .filter(|&to| !std::mem::replace(&mut seen[to as usize], true)),
                );
                done += 1;
            }
            set.iter().for_each(|&state| seen[state as usize] = false);
            set.sort_unstable();
            set
        };
        let first = close(vec![0]);
        self.fill(&mut |set, add| {
            let members = if set.is_empty() { &first } else { set }.iter();
            let all = members.flat_map(|&state| &of[state as usize]);
            let mut arcs: Vec<(Letter, u32)> =
                all.filter(|arc| arc.0 != Letter::Silent).copied().collect();
            meter.tick(2 * arcs.len())?;
            arcs.sort_unstable();
            arcs.dedup();
            for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
                add(alike[0].0, &close(alike.iter().map(|arc| arc.1).collect()))?;
            }
            Ok(true)
        })
    }
}

/// Merges the states that `depth` arcs cannot tell apart. No word is lost, and if `depth` is large
/// enough, none is gained.
pub(super) fn merged(
    automaton: &Automaton,
    depth: usize,
    meter: &Meter,
) -> Result<Automaton, Stop> {
    let (mut classes, mut count) = (vec![0; automaton.len()], 1);
    let renamed = |arcs: &mut Vec<(Letter, u32)>, classes: &[u32]| {
        arcs.iter_mut().for_each(|arc| arc.1 = classes[arc.1 as usize]);
        arcs.sort_unstable();
        arcs.dedup();
    };
    for _ in 0..depth {
        let (mut kinds, mut kind, mut words) = (Store::new(meter), Vec::new(), Vec::new());
        let refine = |arcs: &Vec<(Letter, u32)>| {
            meter.tick(arcs.len() / 2)?;
            kind.clone_from(arcs);
            renamed(&mut kind, &classes);
            words.clear();
            for &(letter, to) in &kind {
                words.extend(match letter {
                    Letter::Message(message, direction) => [message.0, direction as u32, to],
                    Letter::Silent => [u32::MAX, 0, to],
                });
            }
            kinds.intern(&words)
        };
        classes = automaton.iter().map(refine).collect::<Result<_, _>>()?;
        if std::mem::replace(&mut count, kinds.len()) == kinds.len() {
            break;
        }
    }
    let mut merged = vec![Vec::new(); count];
    automaton.iter().zip(&classes).for_each(|(arcs, &class)| merged[class as usize].extend(arcs));
    merged.iter_mut().for_each(|arcs| renamed(arcs, &classes));
    Ok(merged)
}
