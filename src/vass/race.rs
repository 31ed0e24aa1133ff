//! Runs the searches.

use super::backward::Backward;
use super::net::{Finding, Net};
use crate::budget::{Limit, Meter};

pub(super) fn decide(net: &Net, _most: usize, meter: &Meter) -> Result<Finding, Limit> {
    Backward::run(net, meter)
}
