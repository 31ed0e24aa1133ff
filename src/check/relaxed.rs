//! The rule `relaxed`: a proof about a plain protocol that has all runs of the given one, and more.

use super::{Claim, Flaw, Proof, require};
use crate::budget::Meter;
use crate::model::Target;

#[derive(Clone, Debug)]
pub(crate) struct Relaxed {
    /// About [`Protocol::relaxed`](crate::model::Protocol::relaxed), and the goals that
    /// [`Goal::relaxed`](crate::model::Goal::relaxed) gives.
    pub(crate) proof: Proof,
}

impl Relaxed {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let is_nested =
            self.proof.arguments.iter().any(|it| matches!(it, super::Argument::Relaxed(_)));
        require!(!is_nested, "a protocol is relaxed only once");
        meter.tick(claim.protocol.transitions().len())?;
        let protocol = claim.protocol.relaxed();
        let target = Target {
            goals: claim.target.goals.iter().map(|goal| goal.relaxed(claim.protocol)).collect(),
        };
        self.proof.refutes(&Claim::new(&protocol, &target, claim.scope), meter)
    }
}
