//! The parts of a set of configurations that goals ask about: those within a region, those in which a
//! node cannot move, and those that show a goal's nodes.

use hashbrown::{HashMap, HashSet};

use super::Reachable;
use super::diagrams::{Diagram, EMPTY};
use super::labels::LOCAL;
use super::reachable::Event;
use super::region::Region;
use crate::budget::Stop;
use crate::model::{Choice, Goal, Node, State};
use crate::solve::methods::fixed::goals::has;

/// How far the search for a goal's nodes has come with one of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Open,
    /// This node has it, and a place next to it is still open.
    Waiting(Node),
    Done,
}

impl Reachable<'_> {
    pub(super) fn within(&mut self, set: Diagram, region: &Region) -> Result<Diagram, Stop> {
        if set == EMPTY || *region == Region::default() {
            return Ok(set);
        }
        self.restrict(region, self.levels.len(), set, &mut HashMap::new())
    }

    fn restrict(
        &mut self,
        region: &Region,
        above: usize,
        diagram: Diagram,
        known: &mut HashMap<Diagram, Diagram>,
    ) -> Result<Diagram, Stop> {
        if let Some(part) = known.get(&diagram).copied().or((above == 0).then_some(diagram)) {
            return Ok(part);
        }
        let base = self.diagrams.pending.len();
        for index in 0..self.diagrams.branches(diagram).len() {
            self.meter.tick(2)?;
            let [state, below] = self.diagrams.branches(diagram)[index];
            if region.allows(above - 1, State(state)) {
                let below = self.restrict(region, above - 1, below, known)?;
                self.add(base, State(state), below)?;
            }
        }
        let part = self.diagrams.finish_part(base, diagram)?;
        known.insert(diagram, part);
        Ok(part)
    }

    fn events(&self, sender: usize) -> Vec<Event> {
        self.seen[sender].iter().chain([&LOCAL]).map(|&label| Event { sender, label }).collect()
    }

    /// Where the moves of the node at `level` lead from `set`, within the region.
    pub(super) fn after_move(&mut self, set: Diagram, level: usize) -> Result<Diagram, Stop> {
        let mut all = EMPTY;
        for event in self.events(level) {
            let needs = self.labels.all[event.label as usize].needs;
            let image = self.fire(event, needs, self.levels.len(), set)?;
            all = self.diagrams.union(all, image)?;
        }
        Ok(all)
    }

    /// The part of `set` in which the node at `level` cannot move.
    pub(super) fn blocked(&mut self, mut set: Diagram, level: usize) -> Result<Diagram, Stop> {
        for event in self.events(level) {
            let needs = self.labels.all[event.label as usize].needs;
            if set != EMPTY {
                set = self.disabled(event, needs, self.levels.len(), set)?;
            }
        }
        Ok(set)
    }

    /// The part of `diagram` in which `event` is impossible. The arguments are those of `fire`.
    fn disabled(
        &mut self,
        event: Event,
        needs: u32,
        above: usize,
        diagram: Diagram,
    ) -> Result<Diagram, Stop> {
        if above <= self.lowest(event) {
            return Ok(if needs == 0 { EMPTY } else { diagram });
        }
        self.meter.tick(1)?;
        let operation = self.operation(event, 2 * needs + 1);
        if let Some(known) = self.diagrams.recall(diagram, operation) {
            return Ok(known);
        }
        let (level, base) = (above - 1, self.diagrams.pending.len());
        for index in 0..self.diagrams.branches(diagram).len() {
            let [state, mut below] = self.diagrams.branches(diagram)[index];
            let (state, label) = (State(state), &self.labels.all[event.label as usize]);
            let still_needs = if level == event.sender {
                self.labels.moves(state).iter().any(|with| with.0 == event.label).then_some(needs)
            } else if self.is_near(event, level) {
                label.reactions(self.network.protocol, needs, state).map(|after| after.1).min()
            } else {
                Some(needs)
            };
            if let Some(needs) = still_needs {
                below = self.disabled(event, needs, level, below)?;
            }
            self.add(base, state, below)?;
        }
        let part = self.diagrams.finish_part(base, diagram)?;
        self.diagrams.remember(diagram, operation, part)
    }

    /// Whether a configuration of `set` shows the parts of `goal`, which must be sorted. The search
    /// goes depth first through the levels, and each node takes one of the goal's places or none.
    pub(super) fn shows(&mut self, set: Diagram, goal: &Goal) -> Result<bool, Stop> {
        let set = self.within(set, &Region::of_all(goal))?;
        let (topology, mut memory) = (&self.network.topology, self.meter.lease());
        let choices: Vec<&Choice> = goal.nodes().collect();
        // For each place, the places next to it; and for a lone node, an equal one to be taken first.
        let (mut beside, mut after) = (Vec::<Vec<usize>>::new(), Vec::new());
        for part in &goal.parts {
            for at in 0..part.count * part.path.len() {
                let (place, is_linked) = (beside.len(), at % part.path.len() > 0);
                beside.push(Vec::from_iter(is_linked.then(|| place - 1)));
                after.push((part.path.len() == 1 && at > 0).then(|| place - 1));
                if is_linked {
                    beside[place - 1].push(place);
                }
            }
        }
        let mut lowest = vec![0; topology.size()];
        self.levels.iter().for_each(|level| lowest[level.node.index()] = level.lowest);

        let first = (self.levels.len(), set, vec![Place::Open; choices.len()]);
        let (mut stack, mut seen) =
            (Vec::from_iter((set != EMPTY).then_some(first)), HashSet::new());
        while let Some((above, diagram, places)) = stack.pop() {
            let waits_in_vain =
                |place: &Place| matches!(place, Place::Waiting(v) if lowest[v.index()] >= above);
            if !places.contains(&Place::Open) {
                return Ok(true);
            } else if above == 0
                || places.iter().any(waits_in_vain)
                || !seen.insert((diagram, places.clone()))
            {
                continue;
            }
            let (node, branches) = (self.levels[above - 1].node, self.diagrams.branches(diagram));
            self.meter.tick(branches.len() * (4 + places.len()))?;
            memory.set((seen.capacity() + stack.capacity()) * (64 + 8 * places.len()))?;
            stack.extend(branches.iter().map(|branch| (above - 1, branch[1], places.clone())));
            for at in (0..places.len()).filter(|&at| places[at] == Place::Open) {
                let is_apart = |&other: &usize| matches!(places[other], Place::Waiting(v) if !topology.adjacent(v, node));
                if beside[at].iter().any(is_apart)
                    || after[at].is_some_and(|other| places[other] == Place::Open)
                {
                    continue;
                }
                let mut next = places.clone();
                next[at] = Place::Waiting(node);
                for &place in beside[at].iter().chain([&at]) {
                    if beside[place].iter().chain([&place]).all(|&it| next[it] != Place::Open) {
                        next[place] = Place::Done;
                    }
                }
                let fitting = branches.iter().filter(|branch| has(choices[at], State(branch[0])));
                stack.extend(fitting.map(|branch| (above - 1, branch[1], next.clone())));
            }
        }
        Ok(false)
    }
}
