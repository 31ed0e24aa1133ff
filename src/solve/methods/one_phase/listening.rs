//! The star from its centre's first reception on, as a VASS.
//!
//! The control is the centre's state, and counter `i` is the number of leaves in talker `i`. Rules
//! that would take the centre where no path leads to a target are left out, so a `?*` to a dead
//! state costs nothing. From a talker there are only receptions: the prints do the rest.

use super::cast::Cast;
use super::prints::Print;
use crate::budget::{Lease, Meter, Stop};
use crate::model::{Move, Run, State};
use crate::vass::{self, Coverage, Question, Rule, Vass};

/// One rule, as a step of the star.
#[derive(Clone, Copy)]
pub(super) struct StarStep {
    /// The state of the leaf that moves, or `None` if the centre does.
    pub(super) leaf: Option<State>,
    pub(super) with: Move,
    /// The centre's state afterwards.
    pub(super) centre: State,
}

pub(super) struct Listening<'a> {
    cast: &'a Cast<'a>,
    vass: Vass,
    /// What each rule stands for.
    steps: Vec<StarStep>,
    targets: Vec<u32>,
    memory: Lease<'a>,
}

impl<'a> Listening<'a> {
    pub(super) fn new(cast: &'a Cast, targets: &[State], meter: &'a Meter) -> Result<Self, Stop> {
        let protocol = cast.protocol;
        let (mut internal, mut senders) = (Vec::new(), vec![Vec::new(); protocol.message_count()]);
        for &leaf in &cast.talkers {
            for &with in protocol.moves(leaf) {
                with.message.map_or(&mut internal, |m| &mut senders[m.index()]).push((leaf, with));
            }
        }
        let (controls, counters) = (protocol.state_count(), cast.talkers.len());
        let mut this = Self {
            cast,
            vass: Vass { controls, counters, rules: Vec::new() },
            steps: Vec::new(),
            targets: targets.iter().map(|target| target.0).collect(),
            memory: meter.lease(),
        };
        for from in protocol.states().filter(|&state| cast.is_hopeful(state)) {
            let listens = !cast.talks(from);
            let mut hear = |moves: &[(State, Move)], centre: State| {
                meter.tick(1 + moves.len())?;
                let step = |&(leaf, with)| StarStep { leaf: Some(leaf), with, centre };
                moves.iter().try_for_each(|entry| this.add(from, step(entry)))
            };
            let fallback = protocol.fallback_receptions(from);
            if fallback.iter().any(|&to| cast.is_hopeful(to)) || fallback.is_empty() && listens {
                for message in protocol.messages() {
                    protocol
                        .after(from, message)
                        .try_for_each(|to| hear(&senders[message.index()], to))?;
                }
            } else {
                for &(message, _) in protocol.special_receptions(from) {
                    protocol
                        .after(from, message)
                        .try_for_each(|to| hear(&senders[message.index()], to))?;
                }
            }
            if listens {
                hear(&internal, from)?;
                for &with in protocol.moves(from) {
                    this.add(from, StarStep { leaf: None, with, centre: with.to })?;
                }
            }
        }
        Ok(this)
    }

    fn add(&mut self, from: State, step: StarStep) -> Result<(), Stop> {
        let idle = step.centre == from && step.leaf.is_none_or(|leaf| leaf == step.with.to);
        if idle || self.cast.talks(step.centre) || !self.cast.is_hopeful(step.centre) {
            return Ok(());
        }
        self.memory.grow(2 * (size_of::<Rule>() + size_of::<StarStep>()))?;
        let counter = |state| self.cast.number(state) as u32;
        let (take, give) = (step.leaf.map(counter), step.leaf.map(|_| counter(step.with.to)));
        self.vass.rules.push(Rule { from: from.0, to: step.centre.0, take, give });
        self.steps.push(step);
        Ok(())
    }

    /// Whether the centre can get from `print` to a target without another broadcast.
    pub(super) fn cover(&self, print: &Print, meter: &Meter) -> Result<Coverage, Stop> {
        let start = print.centre.0;
        if self.targets.contains(&start) {
            return Ok(Coverage::Run(Vec::new()));
        }
        let rules = &self.vass.rules[self.vass.rules.partition_point(|rule| rule.from < start)..];
        let mut openings = rules.iter().take_while(|rule| rule.from == start);
        if !openings.any(|rule| rule.take.is_some_and(|leaf| print.leaves[leaf as usize])) {
            return Ok(Coverage::Impossible);
        }
        let unlimited: Vec<u32> = print.leaves.ones().map(|leaf| leaf as u32).collect();
        let (targets, most_steps) = (&self.targets, Run::MOST_STEPS);
        vass::cover(
            &self.vass,
            &Question { start, unlimited: &unlimited, targets, most_steps },
            meter,
        )
    }

    pub(super) fn steps(&self, rules: &[u32]) -> Vec<StarStep> {
        rules.iter().map(|&rule| self.steps[rule as usize]).collect()
    }
}
