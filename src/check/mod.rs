//! The checker of proofs that a target is uncoverable. It imports the model and the budget only.
//!
//! Each rule confirms that a finite object holds at the start, survives every step and excludes a
//! goal. Nothing is searched for, and nothing in a proof is trusted. docs/certificates.md states
//! the rules, and the theorems that they rest on.

mod barrier;
mod clique;
mod diagrams;
mod family;
mod invariant;
mod links;
mod pairs;
mod patterns;
mod possible;
mod predecessors;
mod prints;
mod proof;
mod sets;
mod translated;
mod two_phase;
mod windows;

pub(crate) use barrier::Barrier;
pub(crate) use clique::CliqueCounts;
pub(crate) use diagrams::{Diagram, Networks};
pub(crate) use links::{Links, Stage, View};
pub(crate) use pairs::PairTable;
pub(crate) use patterns::{Exclusion, PatternChecker};
pub(crate) use predecessors::Predecessor;
pub(crate) use prints::{Print, Prints, centre_place, leaf_place};
pub(crate) use proof::*;
pub(crate) use translated::MachineRuns;
pub(crate) use two_phase::copy_name;
pub(crate) use windows::{Windows, spelt};

use crate::budget::{Meter, Stop};
use crate::model::{PhaseClass, PlainProtocol, Protocol, Scope, Target};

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

    /// Applies a rule that knows only plain protocols and goals about reaching. It fails for any other
    /// protocol, and refutes no other goal.
    fn as_plain(
        &self,
        rule: impl FnOnce(&PlainClaim) -> Result<Vec<bool>, Flaw>,
    ) -> Result<Vec<bool>, Flaw> {
        let protocol = self.protocol.plain().map_err(|extension| {
            Flaw::Wrong(format!(
                "it argues about plain broadcasts, and the protocol has {extension}"
            ))
        })?;
        let reaching = self.target.goals.iter().filter(|goal| !goal.when.recurs());
        let target = Target { goals: reaching.cloned().collect() };
        let mut refuted = rule(&PlainClaim::new(&protocol, &target, self.scope))?.into_iter();
        let goals = self.target.goals.iter();
        Ok(goals.map(|goal| !goal.when.recurs() && refuted.next() == Some(true)).collect())
    }
}

/// A claim about a plain protocol, in which no goal recurs.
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
        self.any_argument(claim.target, |argument| argument.refutes(claim, meter))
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

impl Argument {
    /// For each goal of the claim, whether this rules it out.
    pub(crate) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        match self {
            Self::Invariant(rule) => rule.refutes(claim, meter),
            _ => claim.as_plain(|claim| self.refutes_plain(claim, meter)),
        }
    }

    pub(crate) fn refutes_plain(
        &self,
        claim: &PlainClaim,
        meter: &Meter,
    ) -> Result<Vec<bool>, Flaw> {
        meter.tick(claim.protocol.state_count() + claim.target.goals.len())?;
        match self {
            Self::Invariant(rule) => rule.refutes(&claim.general(), meter),
            Self::Unfolded(rule) => rule.refutes(claim, meter),
            Self::SilentStates(rule) => rule.refutes(claim, meter),
            Self::LineEnds(rule) => rule.refutes(claim, meter),
            Self::Diagram(rule) => rule.refutes(claim, meter),
            Self::Networks(rule) => rule.refutes(claim, meter),
            Self::Windows(rule) => rule.refutes(claim, meter),
            Self::Links(rule) => rule.refutes(claim, meter),
            Self::Prints(rule) => rule.refutes(claim, meter),
            Self::CliqueCounts(rule) => rule.refutes(claim, meter),
            Self::Net(rule) => rule.refutes(claim, meter),
            Self::Machine(rule) => rule.refutes(claim, meter),
        }
    }
}
