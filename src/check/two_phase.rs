//! Unfoldings, and the two theorems by which two phases need only small trees and short lines.

use hashbrown::HashMap;

use super::embedding::PatternClass;
use super::invariant::{allowed, lifts};
use super::patterns::{Exclusion, PatternChecker};
use super::possible::{Possible, members, set_of};
use super::{
    Flaw, Invariant, LineEnds, Pattern, PlainClaim, SilentStates, States, Unfolded, require,
};
use crate::budget::{Meter, Stop};
use crate::model::{
    Class, Goal, PhaseClass, PhaseKind, PlainMove, PlainProtocol, Protocol, Scope, State, Target,
};

/// `q@0`, `q@b1`, `q@r2`.
pub(crate) fn copy_name(protocol: &Protocol, (state, class): (State, PhaseClass)) -> String {
    let letter = match class.kind {
        PhaseKind::Start => "",
        PhaseKind::Broadcast => "b",
        PhaseKind::Receive => "r",
    };
    format!("{}@{letter}{}", protocol.state_name(state), class.phase)
}

/// A claim about the copies that implies one about the states.
pub(crate) struct Copied {
    protocol: PlainProtocol,
    target: Target,
    scope: Scope,
    phases: Vec<PhaseClass>,
}

impl Copied {
    pub(crate) fn claim(&self) -> PlainClaim<'_> {
        PlainClaim {
            phases: Some(&self.phases),
            ..PlainClaim::new(&self.protocol, &self.target, &self.scope)
        }
    }
}

impl Unfolded {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let copied = self.copied(claim, meter)?;
        let goals =
            copied.target.goals.iter().zip(self.proof.refutes_plain(&copied.claim(), meter)?);
        Ok(goals
            .map(|(goal, refuted)| refuted || goal.nodes().chain(&goal.all).any(Vec::is_empty))
            .collect())
    }

    /// Confirms that the copies hold the roles and can follow every transition.
    pub(crate) fn copied(&self, claim: &PlainClaim, meter: &Meter) -> Result<Copied, Flaw> {
        require!(
            claim.phases.is_none() && matches!(self.phases, 1 | 2),
            "it may unfold once, into one or two phases"
        );
        // The copies are plain already, and within `relaxed` they could be unfolded a second time.
        let relaxes =
            self.proof.arguments.iter().any(|it| matches!(it, super::Argument::Relaxed(_)));
        require!(!relaxes, "an unfolding may not be relaxed");
        let (original, mut memory) = (claim.protocol, meter.lease());
        let (mut builder, mut numbers) = (original.same_messages(), HashMap::new());
        let mut copies_of = vec![Vec::new(); original.state_count()];
        for &copy in &self.copies {
            let number = builder.state(&copy_name(original, copy));
            require!(number.index() == numbers.len(), "it lists a copy twice");
            numbers.insert(copy, number);
            copies_of[copy.0.index()].push(number);
        }
        let find = |copy| {
            require!(
                numbers.contains_key(&copy),
                "its copies must include {}",
                copy_name(original, copy)
            );
            Ok(numbers[&copy])
        };
        for (from, &(state, class)) in self.copies.iter().enumerate() {
            for (_, transition) in original.leaving(state) {
                meter.tick(8)?;
                memory.grow(200)?;
                let Some(next) = class.after(&transition.action, self.phases) else {
                    let name = copy_name(original, (state, class));
                    return Err(Flaw::Wrong(format!(
                        "a broadcast from {name} begins one phase too many"
                    )));
                };
                builder.add(
                    State::new(from),
                    transition.action.clone(),
                    find((transition.to, next))?,
                );
            }
        }
        original.roles().states().try_for_each(|role| find((role, PhaseClass::START)).map(drop))?;
        let start = |role| numbers[&(role, PhaseClass::START)];
        let copies = |choice: &Vec<State>| {
            choice.iter().flat_map(|q| &copies_of[q.index()]).copied().collect()
        };
        Ok(Copied {
            protocol: builder.build_plain(original.roles().map(start)),
            target: Target {
                goals: claim.target.goals.iter().map(|goal| goal.map(copies)).collect(),
            },
            scope: match claim.scope {
                Scope::Network(net, pins) => {
                    Scope::Network(net.clone(), pins.iter().map(|pin| pin.map(start)).collect())
                }
                scope @ (Scope::Class(_) | Scope::SmallGraphs(_) | Scope::Shape(_)) => {
                    scope.clone()
                }
            },
            phases: self.copies.iter().map(|copy| copy.1).collect(),
        })
    }
}

/// The copies in which a node may not have broadcast yet.
fn listening(claim: &PlainClaim) -> Result<States, Flaw> {
    let phases =
        claim.phases.ok_or(Flaw::Wrong("a rule for two phases needs an unfolding".into()))?;
    Ok(set_of(claim.protocol, claim.protocol.states().filter(|q| phases[q.index()].is_silent())))
}

impl Invariant {
    /// `patterns` on the class's trees, whose outermost nodes start in `outermost`.
    fn rooted<'a>(
        &self,
        claim: &PlainClaim<'a>,
        (class, patterns): (PatternClass, &[Pattern]),
        outermost: &States,
        meter: &'a Meter,
    ) -> Result<PatternChecker<'a>, Flaw> {
        let (protocol, scope) = (claim.protocol, claim.scope);
        require!(self.on == class.on, "its invariant must be about {}", class.on);
        require!(
            lifts(scope, self.on, meter)?,
            "it is about {}, and says nothing of {scope}",
            self.on
        );
        require!(class.roots > 0, "its path has no node");
        let possible = Possible::new(protocol, self, false, meter)?;
        possible.has(members(outermost))?;
        for role in protocol.roles().states() {
            meter.tick(outermost.len())?;
            require!(
                outermost.contains(role.index()),
                "{} is a start, so it needs no broadcast",
                protocol.state_name(role)
            );
            members(outermost).try_for_each(|state| possible.has_pair(0, role, state))?;
        }
        let mut checker = PatternChecker::new(possible, class, patterns)?;
        checker.outermost = Some(outermost.clone());
        Ok(checker)
    }
}

impl PatternChecker<'_> {
    /// Why the roots never show some path of the goal that has `length` nodes.
    pub(crate) fn as_roots(
        &mut self,
        claim: &PlainClaim,
        goal: &Goal,
        length: usize,
    ) -> Result<Exclusion, Stop> {
        let allowed = allowed(claim, goal);
        let cut = |choice: &Vec<State>| &set_of(claim.protocol, choice.iter().copied()) & &allowed;
        let named = goal.parts.iter().map(|part| part.path.iter().map(cut).collect());
        let any = goal.parts.is_empty().then(|| vec![allowed.clone()]);
        for path in named.chain(any).filter(|path| path.len() == length) {
            match self.roots(&path)? {
                Exclusion::Missing => {}
                exclusion @ (Exclusion::Impossible
                | Exclusion::Outnumbered
                | Exclusion::Contains(_)) => return Ok(exclusion),
            }
        }
        Ok(Exclusion::Missing)
    }

    fn refutes_roots(mut self, claim: &PlainClaim, length: usize) -> Result<Vec<bool>, Flaw> {
        self.check()?;
        claim
            .target
            .goals
            .iter()
            .map(|goal| Ok(self.as_roots(claim, goal, length)? != Exclusion::Missing))
            .collect()
    }
}

impl SilentStates {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let (mut stars, exclusion) = self.stars(claim, meter)?;
        require!(
            exclusion != Exclusion::Missing,
            "nothing keeps a listening node within its silent states"
        );
        stars.check().map_err(|flaw| match flaw {
            Flaw::Wrong(why) => Flaw::Wrong(format!("among the closing patterns, {why}")),
            stopped @ Flaw::Stopped(_) => stopped,
        })?;
        drop(stars);
        self.checker(claim, meter)?.refutes_roots(claim, self.path)
    }

    /// The closing patterns, and why the centre is never in a listening state that is not silent.
    pub(crate) fn stars<'a>(
        &self,
        claim: &PlainClaim<'a>,
        meter: &'a Meter,
    ) -> Result<(PatternChecker<'a>, Exclusion), Flaw> {
        let mut others = listening(claim)?;
        others.difference_with(&self.silent);
        let class = PatternClass { on: Class::Trees, roots: 1, height: 1 };
        let mut stars =
            self.invariant.rooted(claim, (class, &self.closing), &self.silent, meter)?;
        let exclusion = stars.roots(&[others])?;
        Ok((stars, exclusion))
    }

    pub(crate) fn checker<'a>(
        &self,
        claim: &PlainClaim<'a>,
        meter: &'a Meter,
    ) -> Result<PatternChecker<'a>, Flaw> {
        let class = PatternClass { on: Class::Trees, roots: self.path, height: 2 };
        let mut trees =
            self.invariant.rooted(claim, (class, &self.invariant.patterns), &self.silent, meter)?;
        trees.listening = Some(trees.sets.number(&listening(claim)?)?);
        Ok(trees)
    }
}

impl LineEnds {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        listening(claim)?;
        let (protocol, ends) = (claim.protocol, self.ends(claim));
        let has = |listener: State, talker: State| {
            meter.tick(1)?;
            require!(
                self.talkers.get(listener.index()).is_some_and(|row| row.contains(talker.index())),
                "its talkers must include {} beside {}",
                protocol.state_name(talker),
                protocol.state_name(listener)
            );
            Ok(())
        };
        for listener in members(&ends) {
            protocol.roles().states().try_for_each(|role| has(role, listener))?;
            for talker in members(&self.talkers[listener.index()]) {
                for with in protocol.moves(listener).iter().filter(|with| with.message.is_none()) {
                    has(with.to, talker)?;
                }
                for &PlainMove { message, to } in protocol.moves(talker) {
                    match message {
                        None => has(listener, to)?,
                        Some(m) => protocol
                            .after(listener, m)
                            .try_for_each(|listener| has(listener, to))?,
                    }
                }
            }
        }
        self.checker(claim, meter)?.refutes_roots(claim, self.path)
    }

    /// The paper's set H: the states that the end of a line can reach without broadcasting.
    pub(crate) fn ends(&self, claim: &PlainClaim) -> States {
        let protocol = claim.protocol;
        let listens = |q: &State| self.talkers.get(q.index()).is_some_and(|row| !row.is_clear());
        set_of(protocol, protocol.states().filter(listens))
    }

    pub(crate) fn checker<'a>(
        &self,
        claim: &PlainClaim<'a>,
        meter: &'a Meter,
    ) -> Result<PatternChecker<'a>, Flaw> {
        let class = PatternClass { on: Class::Lines, roots: self.path, height: 2 };
        self.invariant.rooted(claim, (class, &self.invariant.patterns), &self.ends(claim), meter)
    }
}
