//! The checker of proofs that a target is uncoverable. It imports the model and the budget only.
//!
//! Each rule confirms that a finite object holds at the start, survives every step and excludes a
//! goal. Nothing is searched for, and nothing in a proof is trusted. docs/certificates.md states
//! the rules, and the theorems that they rest on.

mod barrier;
mod clique;
mod closure;
mod diagrams;
mod family;
mod invariant;
mod links;
mod pairs;
mod possible;
mod prints;
mod proof;
mod sets;
mod translated;
mod two_phase;
mod windows;

pub(crate) use barrier::Barrier;
pub(crate) use clique::CliqueCounts;
pub(crate) use closure::{Closure, Fate, Undone};
pub(crate) use diagrams::{Diagram, Networks};
pub(crate) use links::{Links, Stage, View};
pub(crate) use pairs::PairTable;
pub(crate) use prints::{Print, Prints, centre_place, leaf_place};
pub(crate) use proof::*;
pub(crate) use translated::MachineRuns;
pub(crate) use two_phase::copy_name;
pub(crate) use windows::{Windows, spelt};

use crate::budget::{Meter, Stop};
use crate::model::{PhaseClass, Protocol, Scope, Target};

/// That no run meets `target`, on any network of `scope`.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
    /// Each state's phase, if the protocol is an unfolding into at most two. A choice of the
    /// target can then be empty.
    pub(crate) phases: Option<&'a [PhaseClass]>,
}

impl<'a> Claim<'a> {
    pub(crate) fn new(protocol: &'a Protocol, target: &'a Target, scope: &'a Scope) -> Self {
        Self { protocol, target, scope, phases: None }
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
    fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let mut refuted = vec![false; claim.target.goals.len()];
        for argument in &self.arguments {
            for (known, new) in refuted.iter_mut().zip(argument.refutes(claim, meter)?) {
                *known |= new;
            }
        }
        Ok(refuted)
    }
}

impl Argument {
    /// For each goal of the claim, whether this rules it out.
    pub(crate) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        meter.tick(claim.protocol.state_count() + claim.target.goals.len())?;
        match self {
            Self::Invariant(rule) => rule.refutes(claim, meter),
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
