//! What holds for both searches.

pub(super) mod cases;
mod spin;
