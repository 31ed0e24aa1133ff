//! The k-unfolding: the protocol with a copy of each state for each phase it can be in.
//!
//! A broadcast that would begin phase k + 1 is cut; a reception never is. So every run of the
//! unfolding is a run of the protocol, and what the unfolding covers, the protocol covers.

use hashbrown::HashMap;

use crate::budget::{Meter, Stop};
use crate::model::{
    Choice, Goal, PhaseClass, PhaseKind, PlainProtocol, Protocol, Run, Scope, State, Target, When,
};

/// An upper estimate of what one transition costs, with its share of states, names and tables.
const BYTES_PER_TRANSITION: usize = 400;

pub(crate) struct Unfolding {
    /// Has the messages of the original, under the same numbers.
    pub(crate) protocol: PlainProtocol,
    /// For each state, the state that it copies and its phase.
    pub(crate) origins: Vec<(State, PhaseClass)>,
}

impl Unfolding {
    /// The reachable part of the `bound`-unfolding. The copy of `q` in broadcast phase 2 is named
    /// `q_b2`, in reception phase 1 `q_r1`, in phase 0 `q_0`; no two copies can share a name.
    pub(crate) fn new(original: &PlainProtocol, bound: usize, meter: &Meter) -> Result<Self, Stop> {
        let mut memory = meter.lease();
        let mut builder = original.same_messages();
        let (mut origins, mut copies) = (Vec::new(), HashMap::new());
        let roles = original.roles().map(|role| {
            let start = (role, PhaseClass::START);
            origins.push(start);
            *copies.entry(start).or_insert(builder.state(&copy_name(original, start)))
        });
        let mut next = 0;
        while let Some(&(state, class)) = origins.get(next) {
            for (_, transition) in original.leaving(state) {
                meter.tick(16)?;
                memory.grow(BYTES_PER_TRANSITION)?;
                let Some(class) = class.after(&transition.action, bound) else { continue };
                let to = *copies.entry((transition.to, class)).or_insert_with_key(|&origin| {
                    origins.push(origin);
                    builder.state(&copy_name(original, origin))
                });
                builder.add(State::new(next), transition.action.clone(), to);
            }
            next += 1;
        }
        Ok(Self { protocol: builder.build_plain(roles), origins })
    }

    /// For sets that are shown to people: a state's only copy gets the state's own name, and the
    /// others their `spoken_name`.
    pub(crate) fn prefer_original_names(&mut self, original: &PlainProtocol) {
        let mut copies = vec![0_usize; original.state_count()];
        self.origins.iter().for_each(|origin| copies[origin.0.index()] += 1);
        for (copy, &origin) in self.origins.iter().enumerate() {
            let name = match copies[origin.0.index()] {
                1 => original.state_name(origin.0).to_owned(),
                _ => spoken_name(original, origin),
            };
            self.protocol.rename(State::new(copy), &name);
        }
    }

    pub(crate) fn origin(&self, copy: State) -> State {
        self.origins[copy.index()].0
    }

    pub(crate) fn class(&self, copy: State) -> PhaseClass {
        self.origins[copy.index()].1
    }

    /// Every copy of any of `states`.
    pub(crate) fn copies(&self, states: &[State]) -> Vec<State> {
        self.protocol.states().filter(|&copy| states.contains(&self.origin(copy))).collect()
    }

    /// What a run of the unfolding meets just when its fold meets `target`, less the goals that name
    /// a state with no copy. A copy whose broadcast was cut does not count as stuck.
    pub(crate) fn target(&self, original: &PlainProtocol, target: &Target) -> Target {
        if let Some(states) = target.states() {
            return Target::any_of(&self.copies(&states));
        }
        let still = |protocol: &PlainProtocol| -> Choice {
            protocol.states().filter(|&q| protocol.moves(q).is_empty()).collect()
        };
        let really_still = self.copies(&still(original));
        let copy = |goal: &Goal| {
            let mut goal = goal.map(|choice| self.copies(choice));
            if goal.is_stuck() && really_still != still(&self.protocol) {
                goal.when = When::Sometime;
                goal.all.push(really_still.clone());
            }
            let possible = goal.nodes().chain(&goal.all).all(|choice| !choice.is_empty());
            possible.then_some(goal)
        };
        Target { goals: target.goals.iter().filter_map(copy).collect() }
    }

    /// The same networks, with each pinned role replaced by its copy.
    pub(crate) fn scope(&self, scope: &Scope) -> Scope {
        let Scope::Network(topology, pins) = scope else { return scope.clone() };
        let copy = |role: State| self.protocol.roles().states().find(|&q| self.origin(q) == role);
        Scope::Network(topology.clone(), pins.iter().map(|pin| pin.and_then(copy)).collect())
    }

    /// Adds a copy of `state` that nothing reaches.
    pub(crate) fn declare(&mut self, original: &PlainProtocol, state: State) -> State {
        let origin = (state, PhaseClass::START);
        let copy = self.protocol.declare(&copy_name(original, origin));
        self.origins.resize(self.protocol.state_count(), origin);
        copy
    }

    /// A run of the unfolding as a run of the original.
    pub(crate) fn fold(&self, run: Run) -> Run {
        run.map_states(|copy| self.origin(copy))
    }
}

/// The name of the copy of `state` in `class`.
pub(crate) fn copy_name(original: &Protocol, (state, class): (State, PhaseClass)) -> String {
    let letter = match class.kind {
        PhaseKind::Start => "",
        PhaseKind::Broadcast => "b",
        PhaseKind::Receive => "r",
    };
    format!("{}_{letter}{}", original.state_name(state), class.phase)
}

/// A copy in words, when there are at most two phases.
pub(crate) fn spoken_name(original: &Protocol, (state, class): (State, PhaseClass)) -> String {
    let when = match (class.kind, class.phase) {
        (PhaseKind::Start, _) => "at first",
        (PhaseKind::Broadcast, 1) => "talking",
        (PhaseKind::Broadcast, _) => "replying",
        (PhaseKind::Receive, 1) => "listening",
        (PhaseKind::Receive, _) => "after talking",
    };
    format!("{} ({when})", original.state_name(state))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{FIGURE_1, meter, protocol};

    #[test]
    fn figure_1_unfolds_as_in_the_paper() {
        let p = Unfolding::new(&protocol(FIGURE_1), 2, &meter()).unwrap().protocol;
        let mut names: Vec<_> = p.states().map(|q| p.state_name(q)).collect();
        names.sort_unstable();
        assert_eq!(names.join(" "), "q1_r1 q1_r2 q2_r1 q2_r2 q3_b2 q4_b1 q4_b2 q5_r2 qin_0 qin_b2");
        // The paper's figure has ?a on this transition; the protocol has ?c.
        let [q4, q5] = ["q4_b2", "q5_r2"].map(|name| p.find_state(name).unwrap());
        assert_eq!(p.receptions(q4, p.find_message("c").unwrap()), [q5]);
        assert_eq!(p.receptions(q4, p.find_message("a").unwrap()), []);
    }
}
