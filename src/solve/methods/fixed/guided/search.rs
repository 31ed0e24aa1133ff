//! A* for a shortest run, forward from the start or backward from the goals.
//!
//! A vertex gives each node a set of states, and stands for their product. It is stored as the
//! sorted counts of its `Local`s, less those of untouched nodes, so twins are never told apart and
//! its size does not depend on the topology's. Forward is best when few things can happen; backward
//! when many can but few matter, as it only undoes steps next to nodes that it already needs.

use std::rc::Rc;

use super::Setting;
use super::dead_ends::DeadEnds;
use super::ends::{self, Estimator};
use super::locals::{Count, Direction, Local, Locals};
use super::schedule::Schedule;
use super::seeds::Seeds;
use crate::budget::{Lease, Meter, Stop};
use crate::model::State;
use crate::solve::methods::distance::UNREACHABLE;
use crate::solve::methods::fixed::store::{Store, reserve};

/// The shortest known way to a vertex.
#[derive(Clone, Copy)]
struct Trail {
    steps: u32,
    /// Meaningless, like `sender` and `by`, when `steps` is 0.
    parent: u32,
    sender: Local,
    by: u32,
}

pub(super) struct AStar<'a> {
    pub(super) setting: Rc<Setting<'a>>,
    pub(super) meter: &'a Meter<'a>,
    memory: Lease<'a>,
    locals: Locals<'a>,
    pub(super) dead_ends: DeadEnds<'a>,
    estimator: Estimator,
    seeds: Seeds,
    vertices: Store<'a>,
    trails: Vec<Trail>,
    /// Vertices with their steps, by the least length of a run through them.
    open: Vec<Vec<(u32, u32)>>,
    /// No run is shorter.
    bound: usize,
    /// The vertex being expanded, kept until that is done, so that a turn may end at any tick.
    current: Option<u32>,
    /// Scratch, for each group: its members that the current vertex lists.
    touched: Vec<u32>,
    words: Vec<u32>,
}

impl<'a> AStar<'a> {
    pub(super) fn new(
        setting: &Rc<Setting<'a>>,
        direction: Direction<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let mut locals = Locals::new(setting, direction, meter);
        let groups = 0..setting.groups.len() as u32;
        let untouched = groups.map(|group| locals.untouched(group)).collect::<Result<_, _>>()?;
        Ok(Self {
            setting: setting.clone(),
            meter,
            memory: meter.lease(),
            dead_ends: DeadEnds::new(setting, meter),
            estimator: Estimator::new(setting, &locals, untouched),
            seeds: Seeds::new(setting, locals.is_forward()),
            locals,
            vertices: Store::new(meter),
            trails: Vec::new(),
            open: Vec::new(),
            bound: 0,
            current: None,
            touched: vec![0; setting.groups.len()],
            words: Vec::new(),
        })
    }

    /// Goes on until it has a shortest run, or knows that there is none.
    pub(super) fn resume(&mut self) -> Result<Option<Schedule>, Stop> {
        while let Some(mut seed) = self.seeds.peek(&self.setting, &mut self.locals, self.meter)? {
            self.add(&mut seed, Trail { steps: 0, parent: 0, sender: 0, by: 0 })?;
            self.seeds.skip(&self.locals);
        }
        let (mut counts, mut next) = (Vec::new(), Vec::new());
        while let Some(vertex) = self.current.or_else(|| self.pop()) {
            self.current = Some(vertex);
            self.meter.report("configurations", self.vertices.len());
            counts.clear();
            counts.extend(self.vertices.get(vertex).chunks(2).map(|pair| (pair[0], pair[1])));
            if self.estimator.steps_left(&self.setting, &self.locals, &counts) == 0 {
                self.meter.tick(20 + self.setting.network.topology.size())?;
                if ends::reach(&self.setting, &self.locals, &self.spread(vertex)).is_some() {
                    return self.schedule(vertex).map(Some);
                }
            }
            for &(local, count) in &counts {
                self.touched[self.locals.group(local)] += count;
            }
            let expanded = self.expand(vertex, &counts, &mut next);
            for &(local, _) in &counts {
                self.touched[self.locals.group(local)] = 0;
            }
            expanded?;
            self.current = None;
        }
        Ok(None)
    }

    fn pop(&mut self) -> Option<u32> {
        loop {
            match self.open.get_mut(self.bound)?.pop() {
                Some((vertex, steps)) if self.trails[vertex as usize].steps == steps => {
                    return Some(vertex);
                }
                Some(_) => {}
                None => self.bound += 1,
            }
        }
    }

    fn untouched_members(&self, group: u32) -> u32 {
        self.setting.groups[group as usize].members.len() as u32 - self.touched[group as usize]
    }

    fn expand(&mut self, parent: u32, counts: &[Count], next: &mut Vec<Count>) -> Result<(), Stop> {
        let groups = &self.setting.groups;
        let mut fresh: Vec<u32> = Vec::new();
        if self.locals.is_forward() {
            fresh.extend((0..groups.len() as u32).filter(|&g| self.untouched_members(g) > 0));
        } else {
            for &(local, _) in counts {
                let near = &groups[self.locals.group(local)].near;
                fresh.extend(near.iter().filter(|&&group| self.untouched_members(group) > 0));
            }
            fresh.sort_unstable();
            fresh.dedup();
        }
        for sender in &mut fresh {
            *sender = self.estimator.untouched[*sender as usize];
        }
        self.meter.tick(2 + (fresh.len() + counts.len()) / 4)?;
        // The last vertex added is the first taken, so runs favour the first nodes.
        let senders = fresh.iter().rev().copied().chain(counts.iter().map(|count| count.0));
        if self.locals.is_forward() && self.dead_ends.hopeless(&self.locals, senders.clone())? {
            return Ok(());
        }
        let steps = self.trails[parent as usize].steps + 1;
        for sender in senders {
            for by in self.locals.moves(sender)?.rev() {
                if self.step(counts, sender, by, next)? {
                    self.add(next, Trail { steps, parent, sender, by })?;
                }
            }
        }
        Ok(())
    }

    /// Sets `next` to what move `by` of a node with the set `sender` makes of `counts`. Returns
    /// whether some set gains a state.
    fn step(
        &mut self,
        counts: &[Count],
        sender: Local,
        by: u32,
        next: &mut Vec<Count>,
    ) -> Result<bool, Stop> {
        let (message, image) = self.locals.nth_move(by);
        let near = &self.setting.groups[self.locals.group(sender)].near;
        self.meter.tick(1 + (counts.len() + near.len()) / 2)?;
        let mut gains = image.gains;
        let mut hear = |locals: &mut Locals, local: Local| {
            let Some(message) = message else { return Ok(local) };
            let image = locals.hear(local, message)?;
            gains |= image.gains;
            Ok(image.local)
        };
        next.clear();
        next.push((image.local, 1));
        for &(local, count) in counts {
            let count = count - u32::from(local == sender);
            if count > 0 {
                let hears = near.binary_search(&(self.locals.group(local) as u32)).is_ok();
                next.push((if hears { hear(&mut self.locals, local)? } else { local }, count));
            }
        }
        // Going backward, an untouched node may be in any state both before and after.
        if self.locals.is_forward() {
            for &group in near {
                let local = self.estimator.untouched[group as usize];
                let count = self.untouched_members(group) - u32::from(local == sender);
                if count > 0 {
                    next.push((hear(&mut self.locals, local)?, count));
                }
            }
        }
        Ok(gains)
    }

    fn add(&mut self, counts: &mut [Count], trail: Trail) -> Result<(), Stop> {
        let left = self.estimator.steps_left(&self.setting, &self.locals, counts);
        if left == UNREACHABLE {
            return Ok(());
        }
        counts.sort_unstable_by_key(|count| count.0);
        self.words.clear();
        for &(local, count) in &*counts {
            match self.words[..] {
                [.., last, ref mut sum] if last == local => *sum += count,
                _ if local == self.estimator.untouched[self.locals.group(local)] => {}
                _ => self.words.extend([local, count]),
            }
        }
        let length = self.bound.max(trail.steps as usize + left as usize);
        if self.open.len() <= length {
            let more = length + 1 - self.open.len();
            reserve(&mut self.open, more, &mut self.memory)?;
            self.open.resize(length + 1, Vec::new());
        }
        reserve(&mut self.open[length], 1, &mut self.memory)?;
        reserve(&mut self.trails, 1, &mut self.memory)?;
        let vertex = self.vertices.intern(&self.words)?;
        match self.trails.get_mut(vertex as usize) {
            Some(old) if old.steps <= trail.steps => return Ok(()),
            Some(old) => *old = trail,
            None => self.trails.push(trail),
        }
        self.open[length].push((vertex, trail.steps));
        Ok(())
    }

    /// A set for each node: one of the products that `vertex` stands for.
    fn spread(&self, vertex: u32) -> Vec<Local> {
        let groups = &self.setting.groups;
        let mut sets = vec![0; self.setting.network.topology.size()];
        let mut members: Vec<_> = groups.iter().map(|group| group.members.iter()).collect();
        let listed = self.vertices.get(vertex).chunks(2).map(|pair| (pair[0], pair[1]));
        let rest = self.estimator.untouched.iter().map(|&local| (local, u32::MAX));
        for (local, count) in listed.chain(rest) {
            let nodes = members[self.locals.group(local)].by_ref().take(count as usize);
            nodes.for_each(|node| sets[node.index()] = local);
        }
        sets
    }

    /// Follows the trail to `goal` again, now with a set for each node, to learn who moves.
    fn schedule(&mut self, goal: u32) -> Result<Schedule, Stop> {
        let (mut path, mut first) = (Vec::new(), goal);
        while self.trails[first as usize].steps > 0 {
            path.push(self.trails[first as usize]);
            first = self.trails[first as usize].parent;
        }
        let (mut sets, mut moves) = (self.spread(first), Vec::new());
        let states = |&local: &Local| self.locals.states(local).iter().map(|&q| State(q)).collect();
        let from = sets.iter().map(states).collect();
        for &Trail { sender, by, .. } in path.iter().rev() {
            let twins = &self.setting.groups[self.locals.group(sender)].members;
            let node = *twins.iter().find(|v| sets[v.index()] == sender).expect("it was counted");
            let (message, image) = self.locals.nth_move(by);
            sets[node.index()] = image.local;
            if let Some(message) = message {
                for near in self.setting.network.topology.neighbours(node) {
                    sets[near.index()] = self.locals.hear(sets[near.index()], message)?.local;
                }
            }
            moves.push((node, message));
        }
        let to = ends::reach(&self.setting, &self.locals, &sets).expect("twins are alike");
        if self.locals.is_forward() {
            return Ok(Schedule { starts: from, moves, ends: to });
        }
        moves.reverse();
        Ok(Schedule { starts: to, moves, ends: from })
    }
}
