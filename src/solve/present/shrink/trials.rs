//! Shrinking by trial, for every protocol, goal and kind of evidence.
//!
//! With `no` or `all` in a guard, or a goal about every node, any node and any step may matter to any
//! other. So nothing is assumed: a part is left out, the rest is taken again as far as it is still
//! allowed, and the result counts only if it replays and meets a goal.

use hashbrown::HashSet;

use crate::budget::{Meter, Stop};
use crate::model::{
    Class, Effect, Evidence, Lasso, Node, Protocol, Reliability, Run, State, Step, Target, Topology,
};

pub(super) struct Trials<'a> {
    pub(super) protocol: &'a Protocol,
    pub(super) target: &'a Target,
    /// The class within which nodes may be dropped. With `None` the network stays as it is.
    pub(super) class: Option<Class>,
    pub(super) meter: &'a Meter<'a>,
    /// The smallest evidence so far. It always meets the target.
    pub(super) best: Evidence,
}

impl Trials<'_> {
    /// Goes on until no trial succeeds. `best` is valid wherever the meter stops it.
    pub(super) fn shrink(&mut self) -> Result<(), Stop> {
        let size = |best: &Evidence| (best.run().topology.size(), best.run().steps.len());
        self.drop_unrelated()?;
        loop {
            self.begin_loop_sooner();
            let before = size(&self.best);
            self.drop_nodes()?;
            self.drop_detours()?;
            self.drop_stretches()?;
            if size(&self.best) == before {
                return Ok(());
            }
        }
    }

    /// For a goal about a few nodes, tries to keep only the steps that those nodes depend on.
    fn drop_unrelated(&mut self) -> Result<(), Stop> {
        let (run, meeting) = (self.best.run(), self.best.meeting(self.protocol, self.target));
        let Some(meeting) = meeting.filter(|met| !self.target.goals[met.goal].is_total()) else {
            return Ok(());
        };
        let guarded = self.protocol.transitions().iter().filter(|it| !it.guard.is_empty());
        let after_a_guard: HashSet<State> = guarded.map(|transition| transition.to).collect();
        let mut matters: HashSet<Node> = meeting.paths.into_iter().flatten().collect();
        let mut kept = vec![false; run.steps.len()];
        for (number, step) in run.steps.iter().enumerate().rev() {
            kept[number] = step.changes().any(|(node, _)| matters.contains(&node));
            if kept[number] {
                matters.insert(step.node);
                if after_a_guard.contains(&step.to) {
                    matters.extend(run.topology.neighbours(step.node));
                } else if let Effect::Handshake(_) = step.effect {
                    matters.extend(step.changes().map(|change| change.0));
                }
            }
        }
        self.keep(|number| kept[number]).map(drop)
    }

    /// Tries to drop each node. One with two neighbours may also give way to a link between them.
    fn drop_nodes(&mut self) -> Result<(), Stop> {
        let Some(class) = self.class else { return Ok(()) };
        for gone in self.best.run().topology.nodes().rev() {
            let Run { topology, start, .. } = self.best.run().clone();
            let place = |node: Node| (node != gone).then(|| Node(node.0 - u32::from(node > gone)));
            let link = |(u, v)| Some((place(Node::new(u))?.index(), place(Node::new(v))?.index()));
            let bridge = match *topology.neighbours(gone) {
                [u, v] => Some((u.index(), v.index())),
                _ => None,
            };
            for bridge in [None].into_iter().chain(bridge.map(Some)) {
                let edges = topology.edges().chain(bridge).filter_map(link);
                let (smaller, mut start) = (Topology::new(start.len() - 1, edges), start.clone());
                start.remove(gone.index());
                if smaller.is_connected()
                    && self.protocol.roles().allow(&start)
                    && class.contains_within(&smaller, self.meter)?
                    && self.attempt(smaller, start, place, |_| true)?
                {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Tries to drop the moves that only bring a node back to a state: those of all nodes at once,
    /// and then for each node all its moves, or else those.
    fn drop_detours(&mut self) -> Result<(), Stop> {
        let detours = self.detours()?;
        if detours.contains(&true) {
            self.keep(|number| !detours[number])?;
        }
        for node in self.best.run().topology.nodes().rev() {
            let own: Vec<bool> = self.best.run().steps.iter().map(|it| it.node == node).collect();
            self.meter.tick(1 + own.len() / 8)?;
            if own.contains(&true) && !self.keep(|number| !own[number])? {
                let detours = self.detours()?;
                let is_dropped = |number: usize| own[number] && detours[number];
                if (0..own.len()).any(is_dropped) {
                    self.keep(|number| !is_dropped(number))?;
                }
            }
        }
        Ok(())
    }

    /// For each step, whether it lies between two visits of its node to one state. A loop brings
    /// every node back, so only the steps before it count.
    fn detours(&self) -> Result<Vec<bool>, Stop> {
        let run = self.best.run();
        let stem = &run.steps[..self.best.loop_start().unwrap_or(run.steps.len())];
        self.meter.tick(run.start.len() + 2 * stem.len())?;
        let mut is_detour = vec![false; run.steps.len()];
        // For each node, the states on its direct way, each with the move of its own that led there.
        let mut ways: Vec<Vec<(State, Option<usize>)>> =
            run.start.iter().map(|&state| vec![(state, None)]).collect();
        for (number, step) in stem.iter().enumerate() {
            for (node, to) in step.changes() {
                let way = &mut ways[node.index()];
                self.meter.tick(way.len() / 8)?;
                way.push((to, (node == step.node).then_some(number)));
                let first_visit = way.iter().take_while(|visit| visit.0 != to).count();
                let moves = way.drain(first_visit + 1..).filter_map(|visit| visit.1);
                moves.for_each(|number| is_detour[number] = true);
            }
        }
        Ok(is_detour)
    }

    /// Tries to drop stretches of steps, from half the run down to single ones.
    fn drop_stretches(&mut self) -> Result<(), Stop> {
        let mut length = self.best.run().steps.len().div_ceil(2);
        while length > 0 {
            for first in (0..self.best.run().steps.len()).step_by(length).rev() {
                if first < self.best.run().steps.len() {
                    self.keep(|number| !(first..first + length).contains(&number))?;
                }
            }
            length /= 2;
        }
        Ok(())
    }

    /// While the stem ends as the loop does, from the same configuration, the loop can begin there.
    fn begin_loop_sooner(&mut self) {
        let Evidence::Lasso(Lasso { run, loop_start }) = &mut self.best else { return };
        // For each step, the states that it changes, as they were before it.
        let mut configuration = run.start.clone();
        let mut replace =
            |(node, to): (Node, State)| std::mem::replace(&mut configuration[node.index()], to);
        let before: Vec<Vec<State>> =
            run.steps.iter().map(|step| step.changes().map(&mut replace).collect()).collect();
        while let Some(stem_end) = loop_start.checked_sub(1)
            && let last = run.steps.len() - 1
            && (&run.steps[stem_end], &before[stem_end]) == (&run.steps[last], &before[last])
        {
            run.steps.pop();
            *loop_start = stem_end;
        }
    }

    /// Tries the steps whose numbers are `kept`, on the same network.
    fn keep(&mut self, kept: impl Fn(usize) -> bool) -> Result<bool, Stop> {
        let run = self.best.run();
        self.attempt(run.topology.clone(), run.start.clone(), Some, kept)
    }

    /// Takes the `kept` steps again on `topology`, where each old node lies at its `place`, and skips
    /// those that are no longer allowed. Returns whether that gave new evidence.
    fn attempt(
        &mut self,
        topology: Topology,
        start: Vec<State>,
        place: impl Fn(Node) -> Option<Node>,
        kept: impl Fn(usize) -> bool,
    ) -> Result<bool, Stop> {
        let (old, semantics) = (self.best.run(), self.protocol.semantics());
        let (mut configuration, mut steps, mut entry) = (start.clone(), Vec::new(), None);
        self.meter.tick(16 + 4 * topology.size())?;
        for (number, step) in old.steps.iter().enumerate() {
            self.meter.tick(4 + old.topology.neighbours(step.node).len() / 2)?;
            if Some(number) == self.best.loop_start() {
                entry = Some((steps.len(), configuration.clone()));
            }
            if kept(number)
                && let Some(step) = self.imitate(step, &topology, &configuration, &place)
                && semantics.apply(&topology, &mut configuration, &step).is_ok()
            {
                steps.push(step);
            }
        }
        let run = Run { topology, start, steps };
        let evidence = match entry {
            Some((loop_start, first)) if first == configuration => {
                Evidence::Lasso(Lasso { run, loop_start })
            }
            None if self.target.meeting(self.protocol, &run.topology, &configuration).is_some() => {
                Evidence::Finite(run)
            }
            _ => return Ok(false),
        };
        self.meter.tick(8 * evidence.run().steps.len())?;
        let holds = evidence.meeting(self.protocol, self.target).is_some();
        if holds {
            self.best = evidence;
        }
        Ok(holds)
    }

    /// The step that is most like `step` in another configuration. It need not be allowed.
    fn imitate(
        &self,
        step: &Step,
        topology: &Topology,
        configuration: &[State],
        place: impl Fn(Node) -> Option<Node>,
    ) -> Option<Step> {
        let node = place(step.node)?;
        let wanted = |near: Node| {
            step.received.iter().find(|entry| place(entry.0) == Some(near)).map(|entry| entry.1)
        };
        let receivers =
            self.protocol.semantics().receivers(topology, configuration, node, step.effect);
        let all = receivers.map(|(near, choices)| {
            (near, wanted(near).filter(|to| choices.contains(to)).unwrap_or(choices[0]))
        });
        let received = match (step.effect, self.protocol.reliability()) {
            (Effect::Internal, _) | (Effect::Broadcast(_), Reliability::Reliable) => all.collect(),
            (Effect::Broadcast(_), Reliability::Lossy) => {
                all.filter(|entry| wanted(entry.0).is_some()).collect()
            }
            (Effect::Handshake(_), _) => vec![all.min_by_key(|entry| wanted(entry.0).is_none())?],
        };
        Some(Step { node, received, ..*step })
    }
}
