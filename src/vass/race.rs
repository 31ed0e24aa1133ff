//! Lets the two searches take turns. Either can end with either answer.
//!
//! Turns are measured in work, not time, so the answer and its run are reproducible. A search that
//! runs out of memory or numbers leaves the field to the other.

use std::cell::Cell;

use super::backward::Backward;
use super::forward::Forward;
use super::net::{Finding, Net};
use crate::budget::{Meter, Stop};

/// One search's share of the meter.
pub(super) struct Effort<'a> {
    pub(super) meter: &'a Meter<'a>,
    spent: Cell<u64>,
}

impl<'a> Effort<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, spent: Cell::new(0) }
    }

    #[inline]
    pub(super) fn tick(&self, work: usize) -> Result<(), Stop> {
        self.spent.set(self.spent.get() + work as u64);
        self.meter.tick(work)
    }
}

pub(super) fn decide(net: &Net, most_steps: usize, meter: &Meter) -> Result<Finding, Stop> {
    let efforts = [Effort::new(meter), Effort::new(meter)];
    let mut backward = Some(Backward::new(net, &efforts[0]));
    let mut forward = Some(Forward::new(net, most_steps, &efforts[1]));
    let mut stopped = Stop::Size;
    loop {
        let backward_is_due = forward.is_none() || efforts[0].spent <= efforts[1].spent;
        let (result, was_backward) = match (&mut backward, &mut forward) {
            (Some(search), forward) if backward_is_due => (search.step(forward.as_mut()), true),
            (_, Some(search)) => (search.step(), false),
            _ => return Err(stopped),
        };
        match result {
            Ok(None) => {}
            Ok(Some(finding)) => return Ok(finding),
            Err(stop) if !stop.retires() => return Err(stop),
            Err(limit) if was_backward => (backward, stopped) = (None, limit),
            Err(limit) => (forward, stopped) = (None, limit),
        }
    }
}
