//! A* for a shortest run, forward from the start or backward from the targets.
//!
//! A vertex gives each node a set of states, and stands for their product. It is stored as the
//! sorted counts of its `Local`s, less those of untouched nodes, so twins are never told apart and
//! its size does not depend on the topology's. Forward is best when few things can happen; backward
//! when many can but few matter, as it only undoes steps next to nodes that it already needs.

use super::Question;
use super::locals::{Direction, Local, Locals};
use super::prospect::Prospects;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, Node};
use crate::solve::methods::distance::UNREACHABLE;
use crate::solve::methods::fixed::store::{Store, reserve};

/// Who moves, and what it says. The states are left to `schedule::run`.
pub(super) type Schedule = Vec<(Node, Option<Message>)>;

/// So many nodes have this set.
type Count = (Local, u32);

/// The shortest known way to a vertex.
#[derive(Clone, Copy)]
struct Trail {
    steps: u32,
    /// Meaningless, like `sender` and `by`, when `steps` is 0.
    parent: u32,
    sender: Local,
    by: u32,
}

pub(super) struct Search<'a, 'm> {
    question: &'a Question<'a>,
    meter: &'a Meter<'m>,
    memory: Lease<'a>,
    locals: Locals<'a, 'm>,
    pub(super) prospects: Prospects<'a, 'm>,
    /// For each group, the set of an untouched member.
    untouched: Vec<Local>,
    /// The least distance of those sets.
    untouched_distance: u32,
    vertices: Store<'a, 'm>,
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

impl<'a, 'm> Search<'a, 'm> {
    pub(super) fn new(
        question: &'a Question,
        direction: Direction<'a>,
        meter: &'a Meter<'m>,
    ) -> Result<Self, Stop> {
        let mut locals = Locals::new(question, direction, meter);
        let groups = 0..question.groups.len() as u32;
        let untouched: Vec<Local> =
            groups.clone().map(|group| locals.untouched(group)).collect::<Result<_, _>>()?;
        let distances = untouched.iter().map(|&local| locals.facts(local).distance);
        let mut search = Self {
            question,
            meter,
            memory: meter.lease(),
            untouched_distance: distances.min().unwrap_or(UNREACHABLE),
            locals,
            prospects: Prospects::new(question, meter),
            untouched,
            vertices: Store::new(meter),
            trails: Vec::new(),
            open: Vec::new(),
            bound: 0,
            current: None,
            touched: vec![0; groups.len()],
            words: Vec::new(),
        };
        let trail = Trail { steps: 0, parent: 0, sender: 0, by: 0 };
        if search.locals.is_forward() {
            search.add(&mut [], trail)?;
        } else {
            for group in groups {
                let local = search.locals.intern(group, question.targets.to_vec())?;
                search.add(&mut [(local, 1)], trail)?;
            }
        }
        Ok(search)
    }

    /// Goes on until it has a shortest run, or knows that there is none.
    pub(super) fn resume(&mut self) -> Result<Option<Schedule>, Stop> {
        let (mut counts, mut next) = (Vec::new(), Vec::new());
        while let Some(vertex) = self.current.or_else(|| self.pop()) {
            self.current = Some(vertex);
            self.meter.report("configurations", self.vertices.len());
            counts.clear();
            counts.extend(self.vertices.get(vertex).chunks(2).map(|pair| (pair[0], pair[1])));
            if self.steps_left(&counts) == 0 {
                return self.schedule(vertex).map(Some);
            }
            for &(local, count) in &counts {
                self.touched[self.locals.facts(local).group as usize] += count;
            }
            let expanded = self.expand(vertex, &counts, &mut next);
            for &(local, _) in &counts {
                self.touched[self.locals.facts(local).group as usize] = 0;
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

    /// A lower bound on the steps between `counts` and the goal, 0 only at the goal.
    fn steps_left(&self, counts: &[Count]) -> u32 {
        let facts = counts.iter().map(|&(local, count)| (self.locals.facts(local), count));
        if self.locals.is_forward() {
            let listed: usize = counts.iter().map(|count| count.1 as usize).sum();
            let rest = (listed < self.question.topology.size()).then_some(self.untouched_distance);
            facts.map(|(facts, _)| facts.distance).chain(rest).min().unwrap_or(UNREACHABLE)
        } else {
            // A step is one node's own move, but a reception of many.
            let (farthest, own) = facts.fold((0, 0u32), |(farthest, own), (facts, count)| {
                (
                    facts.distance.max(farthest),
                    own.saturating_add(facts.own_moves.saturating_mul(count)),
                )
            });
            farthest.max(own)
        }
    }

    fn untouched_members(&self, group: u32) -> u32 {
        self.question.groups[group as usize].members.len() as u32 - self.touched[group as usize]
    }

    fn expand(&mut self, parent: u32, counts: &[Count], next: &mut Vec<Count>) -> Result<(), Stop> {
        let groups = &self.question.groups;
        let mut fresh: Vec<u32> = Vec::new();
        if self.locals.is_forward() {
            fresh.extend((0..groups.len() as u32).filter(|&g| self.untouched_members(g) > 0));
        } else {
            for &(local, _) in counts {
                let near = &groups[self.locals.facts(local).group as usize].near;
                fresh.extend(near.iter().filter(|&&group| self.untouched_members(group) > 0));
            }
            fresh.sort_unstable();
            fresh.dedup();
        }
        for sender in &mut fresh {
            *sender = self.untouched[*sender as usize];
        }
        self.meter.tick(2 + (fresh.len() + counts.len()) / 4)?;
        // The last vertex added is the first taken, so runs favour the first nodes.
        let senders = fresh.iter().rev().copied().chain(counts.iter().map(|count| count.0));
        if self.locals.is_forward() && self.prospects.hopeless(&self.locals, senders.clone())? {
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
        let near = &self.question.groups[self.locals.facts(sender).group as usize].near;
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
                let hears = near.binary_search(&self.locals.facts(local).group).is_ok();
                next.push((if hears { hear(&mut self.locals, local)? } else { local }, count));
            }
        }
        // Going backward, an untouched node may be in any state both before and after.
        if self.locals.is_forward() {
            for &group in near {
                let local = self.untouched[group as usize];
                let count = self.untouched_members(group) - u32::from(local == sender);
                if count > 0 {
                    next.push((hear(&mut self.locals, local)?, count));
                }
            }
        }
        Ok(gains)
    }

    fn add(&mut self, counts: &mut [Count], trail: Trail) -> Result<(), Stop> {
        let left = self.steps_left(counts);
        if left == UNREACHABLE {
            return Ok(());
        }
        counts.sort_unstable_by_key(|count| count.0);
        self.words.clear();
        for &(local, count) in &*counts {
            match self.words[..] {
                [.., last, ref mut sum] if last == local => *sum += count,
                _ if local == self.untouched[self.locals.facts(local).group as usize] => {}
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

    /// Follows the trail to `goal` again, now with a set for each node, to learn who moves.
    fn schedule(&mut self, goal: u32) -> Result<Schedule, Stop> {
        let (mut path, mut first) = (Vec::new(), goal);
        while self.trails[first as usize].steps > 0 {
            path.push(self.trails[first as usize]);
            first = self.trails[first as usize].parent;
        }
        let Question { topology, ref groups, .. } = *self.question;
        let members = |locals: &Locals, local| &groups[locals.facts(local).group as usize].members;
        let mut sets = vec![0; topology.size()];
        for &local in &self.untouched {
            for node in members(&self.locals, local) {
                sets[node.index()] = local;
            }
        }
        if let [local, _] = *self.vertices.get(first) {
            sets[members(&self.locals, local)[0].index()] = local;
        }
        let mut schedule = Vec::new();
        for &Trail { sender, by, .. } in path.iter().rev() {
            let twins = members(&self.locals, sender);
            let node = *twins.iter().find(|v| sets[v.index()] == sender).expect("it was counted");
            let (message, image) = self.locals.nth_move(by);
            sets[node.index()] = image.local;
            if let Some(message) = message {
                for near in topology.neighbours(node) {
                    sets[near.index()] = self.locals.hear(sets[near.index()], message)?.local;
                }
            }
            schedule.push((node, message));
        }
        if !self.locals.is_forward() {
            schedule.reverse();
        }
        Ok(schedule)
    }
}
