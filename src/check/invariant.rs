//! The rule `invariant`: which goals an invariant rules out, and on which networks.
//!
//! It takes any protocol and any goal. A run that meets a goal shows the goal's paths at some moment,
//! in states that the goal allows, so it is enough to rule that out.

use super::embedding::PatternClass;
use super::patterns::{Exclusion, PatternChecker};
use super::possible::{Possible, members, reach, set_of};
use super::{Claim, Flaw, Invariant, PlainClaim, States, require};
use crate::budget::{Meter, Stop};
use crate::model::{Class, Goal, Protocol, Scope};

/// Whether every network of `scope` belongs to `class`.
pub(super) fn is_within(scope: &Scope, class: Class, meter: &Meter) -> Result<bool, Stop> {
    Ok(match (scope, class) {
        (_, Class::Graphs) => true,
        (Scope::Class(Class::Paths(few)), Class::Paths(many)) => *few <= many,
        (Scope::Class(Class::Stars), Class::Paths(2..) | Class::Trees) => true,
        (Scope::Class(Class::Lines), Class::Trees) => true,
        (Scope::Class(own), _) => *own == class,
        (Scope::SmallGraphs(most), Class::Paths(edges)) => most - 1 <= edges,
        (Scope::SmallGraphs(_), _) => false,
        (Scope::Shape(shape), _) => class.contains_within(&shape.topology(), meter)?,
        (Scope::Network(topology, _), _) => class.contains_within(topology, meter)?,
    })
}

/// Whether a path that some network of `scope` covers is covered on `class` too, for a plain protocol
/// without counted roles.
pub(super) fn lifts(scope: &Scope, class: Class, meter: &Meter) -> Result<bool, Stop> {
    Ok(class == Class::Trees
        || is_within(scope, class, meter)?
        || (class == Class::Lines && is_within(scope, Class::Rings, meter)?))
}

/// The states that any node of a configuration that meets `goal` may be in.
pub(super) fn allowed_states(protocol: &Protocol, goal: &Goal) -> States {
    let is_allowed = |&q: &_| !goal.is_stuck() || !protocol.semantics().can_always_move(q);
    let still = protocol.states().filter(is_allowed);
    let cut = |set: States, all: &Vec<_>| &set & &set_of(protocol, all.iter().copied());
    goal.all.iter().fold(set_of(protocol, still), cut)
}

pub(super) fn allowed(claim: &PlainClaim, goal: &Goal) -> States {
    allowed_states(claim.protocol, goal)
}

impl Invariant {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let mut checker = self.checker(claim, meter)?;
        checker.check()?;
        let refutes = |goal| {
            Ok(self.exclusion(&mut checker, claim, goal)? != Exclusion::Missing
                || checker.separates(claim, goal)?)
        };
        claim.target.goals.iter().map(refutes).collect()
    }

    pub(crate) fn checker<'a>(
        &self,
        claim: &Claim<'a>,
        meter: &'a Meter,
    ) -> Result<PatternChecker<'a>, Flaw> {
        let Claim { protocol, scope, .. } = *claim;
        let counts = self.counted && protocol.roles().has_counts();
        require!(
            match counts || !protocol.is_plain() {
                true => is_within(scope, self.on, meter)?,
                false => lifts(scope, self.on, meter)?,
            },
            "it is about {}, and says nothing of {scope}",
            self.on
        );
        let possible = Possible::new(protocol, self, counts, meter)?;
        PatternChecker::new(possible, PatternClass::of(self.on), &self.patterns)
    }

    /// Why one of the goal's paths never occurs, or else why all of them never occur together.
    pub(crate) fn exclusion(
        &self,
        checker: &mut PatternChecker,
        claim: &Claim,
        goal: &Goal,
    ) -> Result<Exclusion, Stop> {
        let (allowed, meter) = (allowed_states(claim.protocol, goal), checker.sets.possible.meter);
        meter.tick(claim.protocol.state_count() / 8)?;
        // A goal that names no node still needs one.
        let any = goal.parts.is_empty().then(|| vec![members(&allowed).collect()]);
        for path in goal.parts.iter().map(|part| &part.path).chain(&any) {
            match checker.paths(&[path], &allowed)? {
                Exclusion::Missing => {}
                exclusion @ (Exclusion::Impossible
                | Exclusion::Outnumbered
                | Exclusion::Contains(_)) => return Ok(exclusion),
            }
        }
        let paths: Vec<_> = goal.paths().collect();
        match paths.len() > 1 && is_within(claim.scope, self.on, meter)? {
            true => checker.paths(&paths, &allowed),
            false => Ok(Exclusion::Missing),
        }
    }
}

impl PatternChecker<'_> {
    /// The allowed states, in groups such that no state of one can be beside a state of another.
    pub(crate) fn groups(&self, claim: &Claim, goal: &Goal) -> Result<Vec<States>, Stop> {
        let Possible { states, beside, meter, .. } = &self.sets.possible;
        let (mut left, mut groups) = (&allowed_states(claim.protocol, goal) & states, Vec::new());
        let Some(beside) = beside else { return Ok(vec![left]) };
        while let Some(first) = left.minimum() {
            let (mut group, mut stack) = (States::with_capacity(left.len()), vec![first]);
            while let Some(state) = stack.pop() {
                meter.tick(1)?;
                if !group.put(state) {
                    left.remove(state);
                    stack.extend(beside.iter().flat_map(|table| table[state].intersection(&left)));
                }
            }
            groups.push(group);
        }
        Ok(groups)
    }

    /// Whether the goal speaks of all nodes of a connected network, whose states then lie in one
    /// group, and no group has a state for each named node and for each counted role.
    pub(crate) fn separates(&self, claim: &Claim, goal: &Goal) -> Result<bool, Stop> {
        let protocol = claim.protocol;
        if !goal.is_total() || matches!(claim.scope, Scope::Network(net, _) if !net.is_connected())
        {
            return Ok(false);
        }
        let named = goal.nodes().map(|choice| set_of(protocol, choice.iter().copied()));
        let roles = protocol.roles().counted().map(|(role, _)| reach(protocol, [role]));
        let needs: Vec<States> = named.chain(roles).collect();
        Ok(self
            .groups(claim, goal)?
            .iter()
            .all(|group| needs.iter().any(|need| need.is_disjoint(group))))
    }
}
