//! A node's *local* part of a search vertex: its group of twins, and a set of states that it may be in.
//!
//! Neighbours choose their receptions independently, so a step maps a product of sets to a product
//! of sets, in either direction of time. No search ever lists the choices. Sets are built when
//! first needed, and what a step makes of each is remembered.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::aims::Aim;
use super::{Setting, estimate};
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, State};
use crate::solve::methods::distance::{Arcs, UNREACHABLE};
use crate::solve::methods::fixed::store::{Store, reserve};

/// The number of a group with a set of states.
pub(super) type Local = u32;

/// So many nodes have this set.
pub(super) type Count = (Local, u32);
/// The fewest transitions between a set and some states, and the fewest that are own moves.
pub(super) type Distance = [u32; 2];
/// Both parts of a `Distance`, by state. The second is empty if it is not worth knowing.
type Distances = [Vec<u32>; 2];

pub(super) enum Direction<'a> {
    /// A set holds the states that the node can be in, less those that are of no more use.
    Forward { to_choice: Vec<Distances>, of_use: Vec<bool>, _memory: Lease<'a> },
    /// A set holds the states that the node may be in for the rest of the run to work.
    Backward {
        possible: Vec<FixedBitSet>,
        from_start: HashMap<Option<State>, Distances>,
        memory: Lease<'a>,
    },
}

struct Facts {
    group: u32,
    moves: Option<(u32, u32)>,
}

/// What a step makes of a set.
#[derive(Clone, Copy)]
pub(super) struct Image {
    pub(super) local: Local,
    /// It has a state that the set lacked. A step in which no set gains is never needed.
    pub(super) gains: bool,
}

pub(super) struct Locals<'a> {
    setting: Rc<Setting<'a>>,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    direction: Direction<'a>,
    /// A group, then its sorted states.
    sets: Store<'a>,
    facts: Vec<Facts>,
    /// For each set: forward, one for each choice of the aims; backward, the one from the start.
    distances: Vec<Distance>,
    measures: usize,
    moves: Vec<(Option<Message>, Image)>,
    heard: HashMap<(Local, Message), Image>,
}

impl<'a> Direction<'a> {
    pub(super) fn forward(setting: &Setting, meter: &'a Meter) -> Result<Self, Stop> {
        let (protocol, aims) = (&setting.protocol, &setting.aims);
        let mut memory = meter.lease();
        meter.tick(protocol.transitions().len() * aims.choices.len())?;
        memory.set(protocol.state_count().saturating_mul(8 * aims.choices.len()))?;
        let arcs = Arcs::reversed(protocol);
        let several = |aim: &Aim| aim.everywhere.is_some() || aim.paths.nodes().count() > 1;
        let own = aims.each.iter().any(several).then(|| Arcs::forward(protocol, false).reverse());
        let measure = |choice: &Vec<State>| {
            let from = |arcs: &Arcs| arcs.distances(choice.iter().copied());
            [from(&arcs), own.as_ref().map(from).unwrap_or_default()]
        };
        // A state is of use if it leads to a goal's state or to a broadcast. If every goal has `all`
        // or `stuck`, a broadcast is not enough: the sender too must reach an allowed state.
        let loose = aims.each.iter().any(|aim| aim.everywhere.is_none());
        let talks = |&q: &State| loose && protocol.moves(q).iter().any(|m| m.message.is_some());
        let uses = protocol.states().filter(talks).chain(aims.choices.concat());
        let mut of_use: Vec<bool> =
            arcs.distances(uses).iter().map(|&d| d != UNREACHABLE).collect();
        // A run is read off its first sets, so these keep their roles.
        let roles = protocol.roles().states().chain(setting.groups.iter().filter_map(|g| g.pin));
        roles.for_each(|role| of_use[role.index()] = true);
        let to_choice = aims.choices.iter().map(measure).collect();
        Ok(Self::Forward { to_choice, of_use, _memory: memory })
    }

    pub(super) fn backward(setting: &Setting, meter: &'a Meter) -> Result<Self, Stop> {
        let mut memory = meter.lease();
        let possible = estimate::possible_states(setting, &mut memory, meter)?;
        Ok(Self::Backward { possible, from_start: HashMap::new(), memory })
    }
}

impl<'a> Locals<'a> {
    pub(super) fn new(
        setting: &Rc<Setting<'a>>,
        direction: Direction<'a>,
        meter: &'a Meter<'a>,
    ) -> Self {
        let (setting, memory, sets) = (setting.clone(), meter.lease(), Store::new(meter));
        let measures = match &direction {
            Direction::Forward { to_choice, .. } => to_choice.len(),
            Direction::Backward { .. } => 1,
        };
        let (facts, distances, moves, heard) = Default::default();
        Self { setting, meter, memory, direction, sets, facts, distances, measures, moves, heard }
    }

    pub(super) fn is_forward(&self) -> bool {
        matches!(self.direction, Direction::Forward { .. })
    }

    #[inline]
    pub(super) fn group(&self, local: Local) -> usize {
        self.facts[local as usize].group as usize
    }

    #[inline]
    pub(super) fn distance(&self, local: Local, choice: usize) -> Distance {
        self.distances[local as usize * self.measures + choice]
    }

    /// The set of a node that no step has touched, and that has no counted role.
    pub(super) fn untouched(&mut self, group: u32) -> Result<Local, Stop> {
        let states = match (&self.direction, self.setting.groups[group as usize].pin) {
            (Direction::Forward { .. }, Some(pin)) => vec![pin],
            (Direction::Forward { .. }, None) => self.setting.network.free.clone(),
            (Direction::Backward { possible, .. }, _) => {
                states_of(&possible[group as usize]).collect()
            }
        };
        self.intern(group, &states)
    }

    /// Those of `states` that matter to a node of `group`.
    pub(super) fn intern(&mut self, group: u32, states: &[State]) -> Result<Local, Stop> {
        let matters = |state: &&State| match &self.direction {
            Direction::Forward { of_use, .. } => of_use[state.index()],
            Direction::Backward { possible, .. } => {
                possible[group as usize].contains(state.index())
            }
        };
        let mut words: Vec<u32> = states.iter().filter(matters).map(|state| state.0).collect();
        words.sort_unstable();
        words.dedup();
        words.insert(0, group);
        let tables = match &mut self.direction {
            Direction::Forward { to_choice, .. } => &to_choice[..],
            Direction::Backward { from_start, memory, .. } => {
                let network = &self.setting.network;
                let (protocol, pin) =
                    (&self.setting.protocol, self.setting.groups[group as usize].pin);
                if !from_start.contains_key(&pin) {
                    self.meter.tick(protocol.transitions().len())?;
                    memory.grow(protocol.state_count() * 8)?;
                }
                let measure = |all| Arcs::forward(protocol, all).distances(network.roles(pin));
                let both = from_start.entry(pin).or_insert_with(|| [true, false].map(measure));
                std::slice::from_ref(&*both)
            }
        };
        reserve(&mut self.facts, 1, &mut self.memory)?;
        reserve(&mut self.distances, self.measures, &mut self.memory)?;
        let local = self.sets.intern(&words)?;
        if local as usize == self.facts.len() {
            let least = |of: &Vec<u32>| {
                let all = words[1..].iter().map(|&q| of.get(q as usize).copied().unwrap_or(0));
                all.min().unwrap_or(UNREACHABLE)
            };
            self.distances.extend(tables.iter().map(|both| both.each_ref().map(least)));
            self.facts.push(Facts { group, moves: None });
        }
        Ok(local)
    }

    /// The node's own moves, one for each message, as indices for `nth_move`.
    #[inline]
    pub(super) fn moves(&mut self, local: Local) -> Result<std::ops::Range<u32>, Stop> {
        let (first, end) =
            self.facts[local as usize].moves.map_or_else(|| self.find_moves(local), Ok)?;
        Ok(first..end)
    }

    #[inline]
    pub(super) fn nth_move(&self, index: u32) -> (Option<Message>, Image) {
        self.moves[index as usize]
    }

    #[cold]
    fn find_moves(&mut self, local: Local) -> Result<(u32, u32), Stop> {
        let protocol = &self.setting.protocol;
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
            let after = self.setting.protocol.after(from, message);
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
        match &self.direction {
            Direction::Forward { .. } => self.states(local).iter().map(|&q| State(q)).collect(),
            Direction::Backward { possible, .. } => {
                states_of(&possible[self.group(local)]).collect()
            }
        }
    }

    /// What the transition from one of `sources(local)` adds to the image of `local`.
    fn other_end(&self, local: Local, from: State, to: State) -> Option<State> {
        if self.is_forward() { Some(to) } else { self.holds(local, to.0).then_some(from) }
    }

    fn image(&mut self, old: Local, states: Vec<State>) -> Result<Image, Stop> {
        let local = self.intern(self.group(old) as u32, &states)?;
        Ok(Image { local, gains: self.states(local).iter().any(|&q| !self.holds(old, q)) })
    }

    pub(super) fn states(&self, local: Local) -> &[u32] {
        &self.sets.get(local)[1..]
    }

    pub(super) fn holds(&self, local: Local, state: u32) -> bool {
        self.states(local).binary_search(&state).is_ok()
    }
}

fn states_of(set: &FixedBitSet) -> impl Iterator<Item = State> {
    set.ones().map(State::new)
}
