//! The vertices at which a search begins: forward, one for each placement of the counted roles;
//! backward, one for each placement of a goal's nodes. Twins are not told apart.

use super::Setting;
use super::locals::{Count, Local, Locals};
use crate::budget::{Meter, Stop};
use crate::model::{Choice, State};

/// A node to be placed.
struct Slot {
    states: Choice,
    /// It is a neighbour of the slot before it.
    linked: bool,
    /// It begins a copy of the path that begins so many slots earlier, or 0.
    repeats: usize,
    /// How many copies of its path begin here or later.
    copies: usize,
}

/// Slots, and the states of all other nodes if these are not untouched.
type Plan = (Vec<Slot>, Option<Choice>);

/// A depth-first walk through the placements, which can stop at any tick.
pub(super) struct Seeds {
    /// The last is being placed.
    plans: Vec<Plan>,
    /// The groups that a slot without a link may take, in the order in which they are tried.
    groups: Vec<u32>,
    /// For each slot that has a place: its index among the candidates, and its set.
    placed: Vec<(usize, Local)>,
    next: usize,
    /// For each group, its members without a slot.
    room: Vec<usize>,
}

impl Seeds {
    pub(super) fn new(setting: &Setting, forward: bool) -> Self {
        let Setting { network, aims, groups, .. } = setting;
        let slots = |path: Vec<Choice>, count: usize| {
            (0..count * path.len()).map(move |at| {
                let (copy, place) = (at / path.len(), at % path.len());
                let repeats = if copy > 0 && place == 0 { path.len() } else { 0 };
                Slot {
                    states: path[place].clone(),
                    linked: place > 0,
                    repeats,
                    copies: count - copy,
                }
            })
        };
        let mut open: Vec<u32> = (0..groups.len() as u32).collect();
        let plans = if forward {
            // The last vertex added is the first taken, so roles favour the first nodes.
            open.retain(|&group| groups[group as usize].pin.is_none());
            open.reverse();
            let roles = network.counted.chunk_by(State::eq);
            vec![(roles.flat_map(|same| slots(vec![vec![same[0]]], same.len())).collect(), None)]
        } else {
            let states = |number: &Choice| aims.choices[number[0].index()].clone();
            let plans = aims.each.iter().map(|aim| {
                let parts = aim.paths.map(states).parts.into_iter();
                let slots = parts.flat_map(|part| slots(part.path, part.count)).collect();
                (slots, aim.everywhere.map(|choice| aims.choices[choice].clone()))
            });
            plans.collect()
        };
        let room = groups.iter().map(|group| group.members.len()).collect();
        Self { plans, groups: open, placed: Vec::new(), next: 0, room }
    }

    /// The vertex that is due. It stays so until `skip`.
    pub(super) fn peek(
        &mut self,
        setting: &Setting,
        locals: &mut Locals,
        meter: &Meter,
    ) -> Result<Option<Vec<Count>>, Stop> {
        while let Some((slots, others)) = self.plans.last() {
            meter.tick(1)?;
            let Some(slot) = slots.get(self.placed.len()) else {
                let mut counts: Vec<Count> = self.placed.iter().map(|slot| (slot.1, 1)).collect();
                if let Some(states) = others {
                    for (group, &room) in (0..).zip(&self.room).filter(|entry| *entry.1 > 0) {
                        counts.push((locals.intern(group, states)?, room as u32));
                    }
                }
                return Ok(Some(counts));
            };
            let candidates = match self.placed.last() {
                Some(&(_, last)) if slot.linked => &setting.groups[locals.group(last)].near,
                _ => &self.groups,
            };
            let mut wanted = if slot.linked { 1 } else { slot.copies };
            let enough = candidates[self.next..].iter().any(|&group| {
                wanted = wanted.saturating_sub(self.room[group as usize]);
                wanted == 0
            });
            if !enough {
                self.skip(locals);
                continue;
            }
            let group = candidates[self.next];
            let local = locals.intern(group, &slot.states)?;
            if self.room[group as usize] == 0 || locals.states(local).is_empty() {
                self.next += 1;
                continue;
            }
            self.room[group as usize] -= 1;
            self.placed.push((self.next, local));
            // Copies of a path are placed in the order of their first nodes.
            let repeats = slots.get(self.placed.len()).map_or(0, |slot| slot.repeats);
            self.next = self.placed.get(self.placed.len() - repeats).map_or(0, |slot| slot.0);
        }
        Ok(None)
    }

    /// Takes the last slot's place back.
    pub(super) fn skip(&mut self, locals: &Locals) {
        self.next = 0;
        match self.placed.pop() {
            Some((index, local)) => {
                self.room[locals.group(local)] += 1;
                self.next = index + 1;
            }
            None => drop(self.plans.pop()),
        }
    }
}
