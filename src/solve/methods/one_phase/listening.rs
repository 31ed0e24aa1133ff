//! The star from its centre's first reception on, as a VASS.
//!
//! The control is the centre's state, and counter `i` is the number of leaves in talker `i`. Edges
//! that would take the centre where no path leads to a target are left out, so a `?*` to a dead
//! state costs nothing. Each talker also has a control state for the moment before the first
//! reception. Only receptions leave it, since the prints cover the centre's earlier moves.

use super::prints::Print;
use super::states::StateKinds;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Message, PlainMove, Run, State};
use crate::vass::{self, ControlledBarrier, Coverage, Edge, Options, Reachability, Vass};

/// One edge, as a step of the star.
#[derive(Clone, Copy)]
pub(super) struct StarStep {
    /// The state of the leaf that moves, or `None` if the centre does.
    pub(super) leaf: Option<State>,
    pub(super) with: PlainMove,
    /// The centre's state afterwards.
    pub(super) centre: State,
}

pub(super) struct Listening<'a> {
    kinds: &'a StateKinds<'a>,
    vass: Vass,
    /// What each edge stands for.
    steps: Vec<StarStep>,
    targets: Vec<u32>,
    memory: Lease<'a>,
}

impl<'a> Listening<'a> {
    pub(super) fn new(
        kinds: &'a StateKinds,
        targets: &[State],
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let protocol = kinds.protocol;
        let (mut internal, mut senders) = (Vec::new(), vec![Vec::new(); protocol.message_count()]);
        for &leaf in &kinds.talkers {
            for &with in protocol.moves(leaf) {
                with.message.map_or(&mut internal, |m| &mut senders[m.index()]).push((leaf, with));
            }
        }
        let (states, counters) = (protocol.state_count(), kinds.talkers.len());
        let mut this = Self {
            kinds,
            vass: Vass { controls: states + counters, counters, edges: Vec::new() },
            steps: Vec::new(),
            targets: targets.iter().map(|target| target.0).collect(),
            memory: meter.lease(),
        };
        let listeners = protocol.states().filter(|&state| kinds.listens(state));
        let centres = listeners.map(|q| (q, true)).chain(kinds.talkers.iter().map(|&q| (q, false)));
        for (state, listens) in centres.filter(|centre| kinds.leads_to_target(centre.0)) {
            let from = if listens { state.0 } else { this.start(state) };
            let mut hear = |moves: &[(State, PlainMove)], centre: State| {
                meter.tick(1 + moves.len())?;
                let step = |&(leaf, with)| StarStep { leaf: Some(leaf), with, centre };
                moves.iter().try_for_each(|entry| this.add(from, step(entry)))
            };
            let mut receive = |message: Message| {
                let ignores = listens && protocol.receptions(state, message).is_empty();
                let after = protocol.receptions(state, message).iter().copied();
                let mut after = after.chain(ignores.then_some(state));
                after.try_for_each(|to| hear(&senders[message.index()], to))
            };
            let fallback = protocol.fallback_receptions(state);
            if fallback.iter().any(|&to| kinds.leads_to_target(to))
                || fallback.is_empty() && listens
            {
                protocol.messages().try_for_each(&mut receive)?;
            } else {
                protocol.special_receptions(state).iter().try_for_each(|entry| receive(entry.0))?;
            }
            if listens {
                hear(&internal, state)?;
                for &with in protocol.moves(state).iter().filter(|with| with.message.is_none()) {
                    this.add(from, StarStep { leaf: None, with, centre: with.to })?;
                }
            }
        }
        Ok(this)
    }

    /// The control state of a centre that is about to hear its first message.
    fn start(&self, talker: State) -> u32 {
        (self.kinds.protocol.state_count() + self.kinds.number(talker)) as u32
    }

    fn add(&mut self, from: u32, step: StarStep) -> Result<(), Stop> {
        let idle = step.centre.0 == from && step.leaf.is_none_or(|leaf| leaf == step.with.to);
        if idle || !self.kinds.leads_to_target(step.centre) {
            return Ok(());
        }
        self.memory.grow(2 * (size_of::<Edge>() + size_of::<StarStep>()))?;
        let counter = |state| self.kinds.number(state) as u32;
        let (take, give) = (step.leaf.map(counter), step.leaf.map(|_| counter(step.with.to)));
        self.vass.edges.push(Edge { from, to: step.centre.0, take, give });
        self.steps.push(step);
        Ok(())
    }

    /// Whether the centre can get from `print` to a target without another broadcast.
    pub(super) fn cover(
        &self,
        print: &Print,
        barrier: bool,
        meter: &Meter,
    ) -> Result<Coverage<Vec<u32>, ControlledBarrier>, Stop> {
        if self.targets.contains(&print.centre.0) {
            return Ok(Coverage::Run(Vec::new()));
        }
        let start = self.start(print.centre);
        let edges = &self.vass.edges[self.vass.edges.partition_point(|edge| edge.from < start)..];
        let mut openings = edges.iter().take_while(|edge| edge.from == start);
        if !openings.any(|edge| edge.take.is_some_and(|leaf| print.leaves[leaf as usize])) {
            return Ok(Coverage::Impossible(Some(ControlledBarrier::default())));
        }
        let unlimited: Vec<u32> = print.leaves.ones().map(|leaf| leaf as u32).collect();
        let question = Reachability { start, unlimited: &unlimited, targets: &self.targets };
        vass::reach(&self.vass, &question, Options { most_steps: Run::MOST_STEPS, barrier }, meter)
    }

    pub(super) fn steps(&self, edges: &[u32]) -> Vec<StarStep> {
        edges.iter().map(|&edge| self.steps[edge as usize]).collect()
    }
}
