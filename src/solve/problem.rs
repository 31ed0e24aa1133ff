//! A question, in the protocol's own numbers.

use crate::check::Claim;
use crate::model::{PlainProtocol, Protocol, Scope, Target};

/// Can some run meet `target`, on some network of `scope`?
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
}

/// A question that the paper's methods can take: the protocol is plain, and no goal recurs.
#[derive(Clone, Copy)]
pub(crate) struct PlainProblem<'a> {
    pub(crate) protocol: &'a PlainProtocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
}

impl<'a> Problem<'a> {
    /// That the answer is no.
    pub(crate) fn claim(&self) -> Claim<'a> {
        Claim { protocol: self.protocol, target: self.target, scope: self.scope }
    }
}

impl<'a> PlainProblem<'a> {
    pub(crate) fn general(&self) -> Problem<'a> {
        Problem { protocol: self.protocol, target: self.target, scope: self.scope }
    }
}
