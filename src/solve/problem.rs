//! A question, in the protocol's own numbers.

use crate::check::Claim;
use crate::model::{Protocol, Scope, Target};

/// Can some run meet `target`, on some network of `scope`?
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) target: &'a Target,
    pub(crate) scope: &'a Scope,
}

impl<'a> Problem<'a> {
    /// That the answer is no.
    pub(crate) fn claim(&self) -> Claim<'a> {
        Claim { protocol: self.protocol, target: self.target, scope: self.scope }
    }
}
