//! The checker of proofs that a target is uncoverable. It imports the model and the budget only.
//!
//! Each rule confirms that a finite object holds at the start, survives every step and excludes a
//! goal. Nothing is searched for, and nothing in a proof is trusted. docs/certificate-format.md
//! states the rules, and docs/certificates.md the theorems that they rest on.

mod abstractions;
mod barrier;
mod clique;
mod diagrams;
mod embedding;
mod invariant;
mod links;
mod pairs;
mod patterns;
mod possible;
mod predecessors;
mod prints;
mod proof;
mod recurrence;
mod relaxed;
mod sets;
mod translated;
mod two_phase;
mod windows;

use abstractions::Abstraction;
pub(crate) use abstractions::{Cell, Census, Counts, CyclicWindows, Neighbourhood, Neighbourhoods};
pub(crate) use barrier::Barrier;
pub(crate) use clique::CliqueCounts;
pub(crate) use diagrams::{Diagram, Levels, Networks, Ranking};
pub(crate) use links::{Links, Stage, View};
pub(crate) use pairs::PairTable;
pub(crate) use patterns::{Exclusion, PatternChecker};
pub(crate) use predecessors::Predecessor;
pub(crate) use prints::{Print, Prints};
pub(crate) use proof::*;
pub(crate) use recurrence::{Dropped, Exhausted, Moves, Recurrence};
pub(crate) use relaxed::Relaxed;
pub(crate) use translated::MachineRuns;
pub(crate) use two_phase::copy_name;
pub(crate) use windows::Windows;

use crate::budget::{Meter, Stop};
use crate::model::{
    Condition, Goal, Link, PhaseClass, PlainProtocol, Protocol, Scope, Target, When,
};

/// That no run meets `target`, on any network of `scope`.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
}

impl<'a> Claim<'a> {
    pub(crate) fn new(protocol: &'a Protocol, target: &'a Target, scope: &'a Scope) -> Self {
        Self { protocol, target, scope }
    }

    /// Applies a rule that knows only plain protocols. It fails for any other.
    fn as_plain(
        &self,
        rule: impl FnOnce(&PlainClaim) -> Result<Vec<bool>, Flaw>,
    ) -> Result<Vec<bool>, Flaw> {
        let protocol = self.protocol.plain().map_err(|extension| {
            Flaw::Wrong(format!(
                "it argues about plain broadcasts, and the protocol has {extension}"
            ))
        })?;
        rule(&PlainClaim::new(&protocol, self.target, self.scope))
    }
}

/// A claim about a plain protocol. Its rules take every goal, and use only that a run which meets a goal
/// shows its paths at some moment.
#[derive(Clone, Copy)]
pub(crate) struct PlainClaim<'a> {
    pub(crate) protocol: &'a PlainProtocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
    /// Each state's phase, if the protocol is an unfolding into at most two. A choice of the
    /// target can then be empty.
    pub(crate) phases: Option<&'a [PhaseClass]>,
}

impl<'a> PlainClaim<'a> {
    pub(crate) fn new(protocol: &'a PlainProtocol, target: &'a Target, scope: &'a Scope) -> Self {
        Self { protocol, target, scope, phases: None }
    }

    pub(crate) fn general(&self) -> Claim<'a> {
        Claim::new(self.protocol, self.target, self.scope)
    }
}

/// Why a proof was not accepted.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// What does not hold, as a clause in the protocol's own names.
    Wrong(String),
    Stopped(Stop),
}

impl From<Stop> for Flaw {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Fails with the formatted clause unless the condition holds.
macro_rules! require {
    ($condition:expr, $($clause:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::check::Flaw::Wrong(format!($($clause)+)));
        }
    };
}
use require;

pub(crate) fn check(claim: &Claim, proof: &Proof, meter: &Meter) -> Result<(), Flaw> {
    for (goal, refuted) in claim.target.goals.iter().zip(proof.refutes(claim, meter)?) {
        let text = || goal.text(|q| claim.protocol.state_name(q).into());
        require!(refuted, "nothing in it rules out {}", text());
    }
    Ok(())
}

impl Proof {
    /// For each goal of the claim, whether some argument rules it out.
    fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let mut refuted =
            self.any_argument(claim.target, |argument| argument.refutes(claim, meter))?;
        let without_loops =
            self.any_argument(claim.target, |argument| argument.excludes_loops(claim, meter))?;
        // With `forever`, a run that gets stuck counts too, and any other argument may rule that out.
        let goals = &claim.target.goals;
        let open: Vec<usize> =
            (0..goals.len()).filter(|&at| without_loops[at] && !refuted[at]).collect();
        let (forever, endless): (Vec<usize>, Vec<usize>) =
            open.iter().partition(|&&at| goals[at].when == When::Forever);
        endless.into_iter().for_each(|at| refuted[at] = true);
        if !forever.is_empty() {
            let stuck = forever.iter().map(|&at| Goal { when: When::Stuck, ..goals[at].clone() });
            let claim = Claim { target: &Target { goals: stuck.collect() }, ..*claim };
            let never_stuck =
                self.any_argument(claim.target, |argument| argument.refutes(&claim, meter))?;
            forever
                .into_iter()
                .zip(never_stuck)
                .for_each(|(at, is_refuted)| refuted[at] = is_refuted);
        }
        Ok(refuted)
    }

    fn refutes_plain(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        self.any_argument(claim.target, |argument| argument.refutes_plain(claim, meter))
    }

    fn any_argument(
        &self,
        target: &Target,
        refutes: impl Fn(&Argument) -> Result<Vec<bool>, Flaw>,
    ) -> Result<Vec<bool>, Flaw> {
        let mut refuted = vec![false; target.goals.len()];
        for argument in &self.arguments {
            for (known, new) in refuted.iter_mut().zip(refutes(argument)?) {
                *known |= new;
            }
        }
        Ok(refuted)
    }
}

/// How a rule takes a claim.
enum Rule<'a> {
    /// It knows every kind of step.
    General(&'a dyn Fn(&Claim) -> Result<Vec<bool>, Flaw>),
    /// It knows only plain protocols.
    Plain(&'a dyn Fn(&PlainClaim) -> Result<Vec<bool>, Flaw>),
}

impl Argument {
    /// For each goal of the claim, whether this rules it out on its own.
    pub(crate) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        meter.tick(claim.protocol.state_count() + claim.target.goals.len())?;
        self.with_rule(meter, |rule| match rule {
            Rule::General(rule) => rule(claim),
            Rule::Plain(rule) => claim.as_plain(rule),
        })
    }

    pub(crate) fn refutes_plain(
        &self,
        claim: &PlainClaim,
        meter: &Meter,
    ) -> Result<Vec<bool>, Flaw> {
        meter.tick(claim.protocol.state_count() + claim.target.goals.len())?;
        self.with_rule(meter, |rule| match rule {
            Rule::General(rule) => rule(&claim.general()),
            Rule::Plain(rule) => rule(claim),
        })
    }

    #[rustfmt::skip]
    fn with_rule<T>(&self, meter: &Meter, apply: impl FnOnce(Rule) -> T) -> T {
        use Rule::{General, Plain};
        match self {
            Self::Invariant(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Diagram(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Networks(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Counts(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::CyclicWindows(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Neighbourhoods(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Relaxed(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Recurrence(_) => apply(General(&|claim| Ok(vec![false; claim.target.goals.len()]))),
            Self::Unfolded(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::SilentStates(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::LineEnds(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::Windows(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::Links(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::Prints(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::CliqueCounts(rule) => apply(Plain(&|claim| rule.refutes(claim, meter))),
            Self::Net(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
            Self::Machine(rule) => apply(General(&|claim| rule.refutes(claim, meter))),
        }
    }

    /// For each goal of the claim, whether this rules out the infinite runs that meet it.
    fn excludes_loops(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let Self::Recurrence(rule) = self else { return Ok(vec![false; claim.target.goals.len()]) };
        rule.excludes_loops(claim, meter)
    }

    /// If this is an abstraction that has been accepted: every link that it leaves possible, and perhaps more.
    pub(crate) fn possible_links(
        &self,
        claim: &Claim,
        meter: &Meter,
    ) -> Result<Option<Vec<Link>>, Stop> {
        let applies =
            claim.target.goals.iter().all(|goal| abstractions::asks_connected_only(claim, goal));
        let Some(abstraction) = self.abstraction().filter(|_| applies) else { return Ok(None) };
        Ok(Some(Vec::from_iter(
            abstraction.links(&Condition::new(claim.protocol, &Goal::default()), meter)?,
        )))
    }

    fn abstraction(&self) -> Option<&dyn Abstraction> {
        match self {
            Self::Counts(rule) => Some(rule),
            Self::CyclicWindows(rule) => Some(rule),
            Self::Neighbourhoods(rule) => Some(rule),
            Self::Invariant(_)
            | Self::Unfolded(_)
            | Self::SilentStates(_)
            | Self::LineEnds(_)
            | Self::Diagram(_)
            | Self::Networks(_)
            | Self::Windows(_)
            | Self::Links(_)
            | Self::Prints(_)
            | Self::CliqueCounts(_)
            | Self::Net(_)
            | Self::Machine(_)
            | Self::Recurrence(_)
            | Self::Relaxed(_) => None,
        }
    }
}
