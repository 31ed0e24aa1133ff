//! The rule `relaxed`: a proof about a plain protocol that has all runs of the given one, and more.

use super::{Claim, Flaw, Proof, require};
use crate::budget::Meter;
use crate::model::{PlainProtocol, Target};

#[derive(Clone, Debug)]
pub(crate) struct Relaxed {
    /// About [`Protocol::relaxed`](crate::model::Protocol::relaxed), and the goals that
    /// [`Goal::relaxed`](crate::model::Goal::relaxed) gives.
    pub(crate) proof: Proof,
}

impl Claim<'_> {
    /// The protocol and the target that the arguments within a `relaxed` are about.
    pub(crate) fn relaxed(&self) -> (PlainProtocol, Target) {
        let goals = self.target.goals.iter().map(|goal| goal.relaxed(self.protocol)).collect();
        (self.protocol.relaxed(), Target { goals })
    }
}

impl Relaxed {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let is_nested =
            self.proof.arguments.iter().any(|it| matches!(it, super::Argument::Relaxed(_)));
        require!(!is_nested, "a protocol is relaxed only once");
        meter.tick(claim.protocol.transitions().len())?;
        let (protocol, target) = claim.relaxed();
        self.proof.refutes(&Claim::new(&protocol, &target, claim.scope), meter)
    }
}
