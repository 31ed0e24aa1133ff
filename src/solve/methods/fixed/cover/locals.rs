//! What a search knows of one node: its group of twins and a set of states.
//!
//! Neighbours choose their receptions independently, so a step maps a product of sets to a product
//! of sets, in either direction of time. No search ever lists the choices. Sets are built when
//! first needed, and what a step makes of each is remembered.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::Question;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, State};
use crate::solve::methods::distance::{Arcs, UNREACHABLE};
use crate::solve::methods::fixed::store::{Store, reserve};

/// The number of a group with a set of states.
pub(super) type Local = u32;

pub(super) enum Direction<'a> {
    /// A set holds the states that the node can be in, less those that are of no more use.
    Forward { to_target: Vec<u32>, to_any_use: Vec<u32> },
    /// A set holds the states that the node may be in for the rest of the run to work.
    Backward { possible: &'a [FixedBitSet], from_start: HashMap<State, [Vec<u32>; 2]> },
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub(super) group: u32,
    /// The fewest transitions between the set and the search's goal: a target, or the start.
    pub(super) distance: u32,
    /// Going backward, the fewest of them that are the node's own moves.
    pub(super) own_moves: u32,
    moves: Option<(u32, u32)>,
}

/// What a step makes of a set.
#[derive(Clone, Copy)]
pub(super) struct Image {
    pub(super) local: Local,
    /// It has a state that the set lacked. A step in which no set gains is never needed.
    pub(super) gains: bool,
}

pub(super) struct Locals<'a, 'm> {
    question: &'a Question<'a>,
    meter: &'a Meter<'m>,
    memory: Lease<'a>,
    direction: Direction<'a>,
    /// A group, then its sorted states.
    sets: Store<'a, 'm>,
    facts: Vec<Facts>,
    moves: Vec<(Option<Message>, Image)>,
    heard: HashMap<(Local, Message), Image>,
}

impl<'a> Direction<'a> {
    pub(super) fn forward(question: &Question) -> Self {
        let Question { protocol, targets, .. } = *question;
        let arcs = Arcs::reversed(protocol);
        let talks = |&q: &State| protocol.moves(q).iter().any(|step| step.message.is_some());
        let of_use = protocol.states().filter(talks).chain(targets.iter().copied());
        Self::Forward {
            to_target: arcs.distances(targets.iter().copied()),
            to_any_use: arcs.distances(of_use),
        }
    }

    pub(super) fn backward(possible: &'a [FixedBitSet]) -> Self {
        Self::Backward { possible, from_start: HashMap::new() }
    }
}

impl<'a, 'm> Locals<'a, 'm> {
    pub(super) fn new(
        question: &'a Question,
        direction: Direction<'a>,
        meter: &'a Meter<'m>,
    ) -> Self {
        let (memory, sets) = (meter.lease(), Store::new(meter));
        let (facts, moves, heard) = Default::default();
        Self { question, meter, memory, direction, sets, facts, moves, heard }
    }

    pub(super) fn is_forward(&self) -> bool {
        matches!(self.direction, Direction::Forward { .. })
    }

    #[inline]
    pub(super) fn facts(&self, local: Local) -> &Facts {
        &self.facts[local as usize]
    }

    /// The set of a node that no step has touched.
    pub(super) fn untouched(&mut self, group: u32) -> Result<Local, Stop> {
        let states = match self.direction {
            Direction::Forward { .. } => vec![self.question.groups[group as usize].start],
            Direction::Backward { possible, .. } => states_of(&possible[group as usize]).collect(),
        };
        self.intern(group, states)
    }

    /// Those of `states` that matter to a node of `group`.
    pub(super) fn intern(&mut self, group: u32, states: Vec<State>) -> Result<Local, Stop> {
        let matters = |state: &&State| match &self.direction {
            Direction::Forward { to_any_use, .. } => to_any_use[state.index()] != UNREACHABLE,
            Direction::Backward { possible, .. } => {
                possible[group as usize].contains(state.index())
            }
        };
        let mut words: Vec<u32> = states.iter().filter(matters).map(|state| state.0).collect();
        words.sort_unstable();
        words.dedup();
        let least = |of: &[u32]| words.iter().map(|&q| of[q as usize]).min().unwrap_or(UNREACHABLE);
        let [distance, own_moves] = match &mut self.direction {
            Direction::Forward { to_target, .. } => [least(to_target), 0],
            Direction::Backward { from_start, .. } => {
                let Question { protocol, ref groups, .. } = *self.question;
                let start = groups[group as usize].start;
                if !from_start.contains_key(&start) {
                    self.meter.tick(protocol.transitions().len())?;
                    self.memory.grow(protocol.state_count() * 8)?;
                }
                let measure = |receptions| Arcs::forward(protocol, receptions).distances([start]);
                let both = from_start.entry(start).or_insert_with(|| [true, false].map(measure));
                [least(&both[0]), least(&both[1])]
            }
        };
        let facts = Facts { group, distance, own_moves, moves: None };
        words.insert(0, group);
        reserve(&mut self.facts, 1, &mut self.memory)?;
        let local = self.sets.intern(&words)?;
        if local as usize == self.facts.len() {
            self.facts.push(facts);
        }
        Ok(local)
    }

    /// The node's own moves, one for each message, as indices for `nth_move`.
    #[inline]
    pub(super) fn moves(&mut self, local: Local) -> Result<std::ops::Range<u32>, Stop> {
        let (first, end) = self.facts(local).moves.map_or_else(|| self.find_moves(local), Ok)?;
        Ok(first..end)
    }

    #[inline]
    pub(super) fn nth_move(&self, index: u32) -> (Option<Message>, Image) {
        self.moves[index as usize]
    }

    #[cold]
    fn find_moves(&mut self, local: Local) -> Result<(u32, u32), Stop> {
        let protocol = self.question.protocol;
        let mut arcs = Vec::new();
        for from in self.sources(local) {
            self.meter.tick(1 + protocol.moves(from).len())?;
            for step in protocol.moves(from) {
                arcs.extend(self.other_end(local, from, step.to).map(|end| (step.message, end)));
            }
        }
        arcs.sort_unstable();
        let first = self.moves.len() as u32;
        for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
            let image = self.image(local, alike.iter().map(|arc| arc.1).collect())?;
            reserve(&mut self.moves, 1, &mut self.memory)?;
            self.moves.push((alike[0].0, image));
        }
        Ok(*self.facts[local as usize].moves.insert((first, self.moves.len() as u32)))
    }

    /// The set once a neighbour has said `message` or, going backward, before it does.
    #[inline]
    pub(super) fn hear(&mut self, local: Local, message: Message) -> Result<Image, Stop> {
        let known = self.heard.get(&(local, message)).copied();
        known.map_or_else(|| self.find_heard(local, message), Ok)
    }

    #[cold]
    fn find_heard(&mut self, local: Local, message: Message) -> Result<Image, Stop> {
        /// Past this, the table is emptied rather than grown, which the meter could not interrupt.
        const MOST_REMEMBERED: usize = 900_000;
        let mut ends = Vec::new();
        for from in self.sources(local) {
            self.meter.tick(1)?;
            let after = self.question.protocol.after(from, message);
            ends.extend(after.filter_map(|to| self.other_end(local, from, to)));
        }
        let image = self.image(local, ends)?;
        if self.heard.len() == MOST_REMEMBERED {
            self.heard.clear();
        } else if self.heard.len() == self.heard.capacity() {
            self.memory.grow(self.heard.capacity() * 40)?;
        }
        self.heard.insert((local, message), image);
        Ok(image)
    }

    /// The states whose transitions can touch `local`.
    pub(super) fn sources(&self, local: Local) -> Vec<State> {
        match self.direction {
            Direction::Forward { .. } => self.states(local).iter().map(|&q| State(q)).collect(),
            Direction::Backward { possible, .. } => {
                states_of(&possible[self.facts(local).group as usize]).collect()
            }
        }
    }

    /// What the transition from one of `sources(local)` adds to the image of `local`.
    fn other_end(&self, local: Local, from: State, to: State) -> Option<State> {
        if self.is_forward() { Some(to) } else { self.holds(local, to.0).then_some(from) }
    }

    fn image(&mut self, old: Local, states: Vec<State>) -> Result<Image, Stop> {
        let local = self.intern(self.facts(old).group, states)?;
        Ok(Image { local, gains: self.states(local).iter().any(|&q| !self.holds(old, q)) })
    }

    fn states(&self, local: Local) -> &[u32] {
        &self.sets.get(local)[1..]
    }

    fn holds(&self, local: Local, state: u32) -> bool {
        self.states(local).binary_search(&state).is_ok()
    }
}

fn states_of(set: &FixedBitSet) -> impl Iterator<Item = State> {
    set.ones().map(State::new)
}
