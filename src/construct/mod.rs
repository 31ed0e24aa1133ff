//! The paper's constructions: each turns one protocol, run or machine into another.

pub(crate) mod assemble;
pub(crate) mod minsky;
pub(crate) mod petri;
pub(crate) mod rounds;
mod translate;
pub(crate) mod tree;
pub(crate) mod unfolding;

pub(crate) use translate::{own_run, translate};
