//! A target as the guided searches read it. Each distinct choice of states, such as `a|b`, gets a
//! number, so that the distances to it are worked out once. An *aim* is a goal in those numbers.

use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{Choice, Goal, PlainProtocol, State, Target};

pub(super) struct Aim {
    /// The goal's paths. Each node has one "state": the number of its choice.
    pub(super) paths: Goal,
    /// The numbers of those choices, and how many nodes need each.
    pub(super) needs: Vec<(usize, usize)>,
    /// The choice that must hold every node's state, if the goal is total.
    pub(super) everywhere: Option<usize>,
}

pub(super) struct Aims {
    /// Each once, sorted, and without the states that its goal does not allow.
    pub(super) choices: Vec<Choice>,
    pub(super) each: Vec<Aim>,
}

impl Aims {
    pub(super) fn new(
        protocol: &PlainProtocol,
        target: &Target,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let merged = target.states().map(|states| [Goal::path(vec![states])]);
        let (mut choices, mut each, mut numbers) = (Vec::new(), Vec::new(), HashMap::new());
        for goal in merged.as_ref().map_or(&target.goals[..], |one| one) {
            meter.tick(if goal.is_total() { protocol.state_count() } else { 8 })?;
            let mut number = |mut choice: Choice| {
                choice.retain(|&state| goal.allows(protocol, state));
                choice.sort_unstable();
                *numbers.entry(choice).or_insert_with_key(|choice| {
                    choices.push(choice.clone());
                    choices.len() - 1
                })
            };
            let everywhere = goal.is_total().then(|| number(protocol.states().collect()));
            let paths = Goal { parts: goal.parts.clone(), ..Goal::default() };
            let paths = paths.map(|choice| vec![State::new(number(choice.clone()))]);
            let mut needs: Vec<usize> = paths.nodes().map(|choice| choice[0].index()).collect();
            needs.sort_unstable();
            let needs = needs.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect();
            each.push(Aim { paths, needs, everywhere });
        }
        Ok(Self { choices, each })
    }

    /// Whether the states that are `present` give each node of some goal a choice.
    pub(super) fn within(&self, present: impl Fn(State) -> bool) -> bool {
        self.possible(|choice| self.choices[choice].iter().any(|&state| present(state)))
    }

    /// Whether some goal needs only choices that are `present`.
    pub(super) fn possible(&self, present: impl Fn(usize) -> bool) -> bool {
        self.each.iter().any(|aim| aim.needs.iter().all(|need| present(need.0)))
    }
}
