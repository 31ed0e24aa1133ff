//! Over-approximations: which states, and which pairs of adjacent states, could ever occur.
//!
//! Whatever a real run reaches is in these sets, so a target outside them is uncoverable and a
//! pattern outside them can be dropped. Pairs cost up to |Q|² · |Σ|. For a protocol too large for
//! that, only single states are computed, in linear time. It takes any protocol and any goal: the
//! sets are those of the [relaxed](Protocol::relaxed) protocol.

mod pairs;

use fixedbitset::FixedBitSet;
use pairs::Pairs;
pub(super) use pairs::{End, Partners};

use super::origins::Origins;
use crate::budget::{Lease, Meter, Stop};
use crate::check::{Argument, Invariant, Pattern};
use crate::model::{Choice, Class, Goal, PlainMove, PlainProtocol, Protocol, State};
use crate::solve::{Decision, KeySet, Method, Outcome};

/// Above this many states, only single states are saturated.
const MOST_STATES_FOR_PAIRS: usize = 4000;
const MOST_WORK_FOR_PAIRS: u64 = 20_000_000;

pub(in crate::solve) struct Saturation<'a> {
    pub(super) protocol: &'a Protocol,
    pub(super) states: FixedBitSet,
    pub(super) partners: Option<Partners>,
    pub(super) origins: Option<Origins>,
    _memory: Lease<'a>,
}

impl<'a> Saturation<'a> {
    /// The result holds for every network of `class`. It is the same as for graphs, except on stars and
    /// cliques.
    pub(in crate::solve) fn new(
        protocol: &'a Protocol,
        class: Class,
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let (mut memory, origins) = (meter.lease(), Origins::new(protocol));
        let relaxed = protocol.plain().unwrap_or_else(|_| protocol.relaxed());
        let count = protocol.state_count();
        let bytes = 2 * count.saturating_mul((3 * count + protocol.message_count()) / 8 + 192);
        let saturate = || Pairs::saturate(&relaxed, origins.as_ref(), class, meter);
        let partners = match count <= MOST_STATES_FOR_PAIRS && memory.set(bytes).is_ok() {
            true => meter.turn(MOST_WORK_FOR_PAIRS, saturate)?.finished(),
            false => None,
        };
        let states = match &partners {
            Some([first, second]) => {
                let mut states = alone(&relaxed);
                states
                    .extend((0..count).filter(|&q| !first[q].is_clear() || !second[q].is_clear()));
                states
            }
            None => single_states(&relaxed, meter)?,
        };
        Ok(Self { protocol, states, partners, origins, _memory: memory })
    }

    /// One that rules nothing out, so that a test sees a search on its own.
    #[cfg(test)]
    pub(in crate::solve) fn off(protocol: &'a Protocol, meter: &'a Meter) -> Self {
        let states = protocol.states().map(State::index).collect();
        Self { protocol, states, partners: None, origins: None, _memory: meter.lease() }
    }

    /// The states that a neighbour of a node in one of `states` can be in.
    fn beside(&self, states: &FixedBitSet) -> FixedBitSet {
        let Some(partners) = &self.partners else { return self.states.clone() };
        let mut all = FixedBitSet::with_capacity(self.states.len());
        for table in partners {
            states.ones().for_each(|state| all.union_with(&table[state]));
        }
        all
    }

    /// Whether no configuration meets `goal`; on a connected network, if the goal is total. It must
    /// claim no more than the rule `invariant` confirms, so it does not count nodes within a component.
    pub(in crate::solve) fn excludes(&self, goal: &Goal) -> bool {
        let mut allowed = self.states.clone();
        if !goal.is_total() {
            return !self.can_hold(goal, &allowed);
        }
        self.states.ones().for_each(|q| allowed.set(q, goal.allows(self.protocol, State::new(q))));
        if !self.can_hold(goal, &allowed) {
            return true;
        }
        // Neighbours are partners, so all states of a connected network lie in one component.
        while let Some(first) = allowed.minimum() {
            let mut component = FixedBitSet::with_capacity(allowed.len());
            let mut new: FixedBitSet = [first].into_iter().collect();
            while !new.is_clear() {
                component.union_with(&new);
                allowed.difference_with(&new);
                new = &self.beside(&new) & &allowed;
            }
            let has_every_role = self.origins.as_ref().is_none_or(|origins| {
                let present = origins.of(component.ones().map(State::new));
                origins.counted().all(|role| present.or(role) == present)
            });
            let has_node = |choice: &Choice| choice.iter().any(|q| component.contains(q.index()));
            if has_every_role && goal.nodes().all(has_node) {
                return false;
            }
        }
        true
    }

    /// Whether the nodes that `goal` names could all be in `states`.
    fn can_hold(&self, goal: &Goal, states: &FixedBitSet) -> bool {
        let within = |choice: &Choice, states: &FixedBitSet| -> FixedBitSet {
            choice.iter().map(|q| q.index()).filter(|&q| states.contains(q)).collect()
        };
        let is_possible = |path: &[Choice]| {
            let next = |last: FixedBitSet, choice| within(choice, &(&self.beside(&last) & states));
            !path[1..].iter().fold(within(&path[0], states), next).is_clear()
        };
        goal.parts.iter().all(|part| is_possible(&part.path))
            && self.origins.as_ref().is_none_or(|origins| {
                let origin = |choice| origins.of(within(choice, states).ones().map(State::new));
                origins.allow(goal.nodes().map(origin))
            })
    }

    /// This saturation with patterns that never occur on the class `on`.
    pub(super) fn invariant(&self, on: Class, patterns: Vec<Pattern>) -> Invariant {
        let neighbours = self.partners.as_ref().map(|partners| partners[0].clone());
        let (counted, states) = (self.protocol.roles().has_counts(), self.states.clone());
        Invariant { on, counted, states, neighbours, patterns }
    }

    /// The decision for the goals that it `excludes`. `class` must be the one that it was made for.
    pub(in crate::solve) fn refutation(&self, class: Class) -> Decision {
        let states: Vec<_> = self.states.ones().map(State::new).collect();
        let about = "No node is ever in any other state.";
        let set = KeySet::of_states("Possible states", about, self.protocol, &states);
        let sets = Vec::from_iter((set.total < self.protocol.state_count()).then_some(set));
        let proof = Argument::Invariant(self.invariant(class, Vec::new())).into();
        Decision { outcome: Outcome::Proved(proof), method: Method::Saturation, sets }
    }
}

/// The states of a node that has no neighbour.
fn alone(protocol: &PlainProtocol) -> FixedBitSet {
    let mut reached = FixedBitSet::with_capacity(protocol.state_count());
    let mut stack: Vec<State> = protocol.roles().states().collect();
    while let Some(state) = stack.pop() {
        if !reached.put(state.index()) {
            stack.extend(protocol.moves(state).iter().map(|with| with.to));
        }
    }
    reached
}

/// The states that are reached if every node can hear whatever is broadcast in any reached state.
fn single_states(protocol: &PlainProtocol, meter: &Meter) -> Result<FixedBitSet, Stop> {
    let mut reached = FixedBitSet::with_capacity(protocol.state_count());
    // For each message that nobody says yet, the states that it would lead to.
    let mut waiting = vec![Some(Vec::new()); protocol.message_count()];
    let mut stack = protocol.roles().states().collect::<Vec<_>>();
    while let Some(state) = stack.pop() {
        meter.tick(1)?;
        if reached.put(state.index()) {
            continue;
        }
        for &PlainMove { message, to } in protocol.moves(state) {
            stack.push(to);
            stack.extend(message.and_then(|m| waiting[m.index()].take()).into_iter().flatten());
        }
        for (message, states) in protocol.special_receptions(state) {
            waiting[message.index()].as_mut().unwrap_or(&mut stack).extend(states);
        }
        stack.extend(protocol.fallback_receptions(state));
    }
    Ok(reached)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scope, Shape, When};
    use crate::solve::Problem;
    use crate::solve::present::{Vouched, vouch};
    use crate::testing::{
        for_seeds, meter, random_class, random_goal, random_protocol, reachable, with_random_roles,
    };

    #[test]
    fn the_checker_confirms_every_exclusion() {
        let excluded = std::cell::Cell::new(0);
        for_seeds(4000, |dice| {
            let (p, meter) = (random_protocol(dice, 6, Some(1)), meter());
            let (p, class) = (with_random_roles(dice, &p, true), random_class(dice).0);
            let goal = Goal { when: When::Stuck, ..random_goal(dice, &p, 3) };
            let saturation = Saturation::new(&p, class, &meter).unwrap();
            if saturation.excludes(&goal) {
                let (target, scope) = (&goal.into(), &Scope::Class(class));
                let outcome = saturation.refutation(class).outcome;
                let vouched = vouch(&Problem { protocol: &p, target, scope }, outcome, &meter);
                assert!(matches!(vouched, Vouched::Uncoverable(Ok(_))), "{target:?} on {class}");
                excluded.update(|count| count + 1);
            }
        });
        assert!(excluded.get() >= 500, "{excluded:?}");
    }

    #[test]
    fn every_real_pair_is_possible() {
        for_seeds(100, |dice| {
            let (mut p, meter) = (random_protocol(dice, 7, None), meter());
            if dice.chance(50) {
                p = with_random_roles(dice, &p, true);
            }
            let loose = single_states(&p, &meter).unwrap();
            for (class, shape) in [
                (Class::Trees, Shape::Line(4)),
                (Class::Stars, Shape::Star(4)),
                (Class::Cliques, Shape::Clique(4)),
                (Class::Paths(3), Shape::Clique(3)),
                (Class::Paths(3), Shape::Ring(4)),
            ] {
                let saturation = Saturation::new(&p, class, &meter).unwrap();
                assert!(saturation.states.is_subset(&loose));
                let [partners, _] = saturation.partners.unwrap();
                for states in reachable(&p, &shape.topology()) {
                    for (u, v) in shape.topology().edges() {
                        assert!(partners[states[u].index()].contains(states[v].index()), "{class}");
                    }
                }
            }
        });
    }
}
