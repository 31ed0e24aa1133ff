//! The checker of proofs that a target is uncoverable. It imports the model and the budget only.

mod proof;

pub(crate) use proof::*;
