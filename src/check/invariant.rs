//! Which goals an invariant rules out, and on which networks.

use super::closure::{Closure, Fate};
use super::family::Family;
use super::possible::{Possible, members, reach, set_of};
use super::{Flaw, Invariant, PlainClaim, States, require};
use crate::budget::{Meter, Stop};
use crate::model::{Class, Goal, Scope};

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

/// Whether a path that some network of `scope` covers is covered on `class` too, when no role is counted.
pub(super) fn lifts(scope: &Scope, class: Class, meter: &Meter) -> Result<bool, Stop> {
    Ok(class == Class::Trees
        || is_within(scope, class, meter)?
        || (class == Class::Lines && is_within(scope, Class::Rings, meter)?))
}

/// The states that any node of a configuration that meets `goal` may be in.
pub(super) fn allowed(claim: &PlainClaim, goal: &Goal) -> States {
    let protocol = claim.protocol;
    let still = protocol.states().filter(|&q| !goal.is_stuck() || protocol.moves(q).is_empty());
    let cut = |set: States, all: &Vec<_>| &set & &set_of(protocol, all.iter().copied());
    goal.all.iter().fold(set_of(protocol, still), cut)
}

impl Invariant {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let mut closure = self.closure(claim, meter)?;
        closure.check()?;
        let refutes = |goal| {
            Ok(self.fate(&mut closure, claim, goal)? != Fate::Open
                || closure.separates(claim, goal)?)
        };
        claim.target.goals.iter().map(refutes).collect()
    }

    pub(crate) fn closure<'a>(
        &self,
        claim: &PlainClaim<'a>,
        meter: &'a Meter,
    ) -> Result<Closure<'a>, Flaw> {
        let PlainClaim { protocol, scope, .. } = *claim;
        let counts = self.counted && protocol.roles().has_counts();
        require!(
            if counts { is_within(scope, self.on, meter)? } else { lifts(scope, self.on, meter)? },
            "it is about {}, and says nothing of {scope}",
            self.on
        );
        let possible = Possible::new(protocol, self, counts, meter)?;
        Closure::new(possible, Family::of(self.on), &self.patterns)
    }

    /// The fate of one of the goal's paths, or else of all together.
    pub(crate) fn fate(
        &self,
        closure: &mut Closure,
        claim: &PlainClaim,
        goal: &Goal,
    ) -> Result<Fate, Stop> {
        let (allowed, meter) = (allowed(claim, goal), closure.sets.possible.meter);
        meter.tick(claim.protocol.state_count() / 8)?;
        // A goal that names no node still needs one.
        let any = goal.parts.is_empty().then(|| vec![members(&allowed).collect()]);
        for path in goal.parts.iter().map(|part| &part.path).chain(&any) {
            match closure.paths(&[path], &allowed)? {
                Fate::Open => {}
                fate => return Ok(fate),
            }
        }
        let paths: Vec<_> = goal.paths().collect();
        match paths.len() > 1 && is_within(claim.scope, self.on, meter)? {
            true => closure.paths(&paths, &allowed),
            false => Ok(Fate::Open),
        }
    }
}

impl Closure<'_> {
    /// The allowed states, in groups such that no state of one can be beside a state of another.
    pub(crate) fn groups(&self, claim: &PlainClaim, goal: &Goal) -> Result<Vec<States>, Stop> {
        let Possible { states, beside, meter, .. } = &self.sets.possible;
        let (mut left, mut groups) = (&allowed(claim, goal) & states, Vec::new());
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
    pub(crate) fn separates(&self, claim: &PlainClaim, goal: &Goal) -> Result<bool, Stop> {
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
