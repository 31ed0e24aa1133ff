//! Enters the two searches in a race. Either can end with either answer.

use std::cell::RefCell;
use std::rc::Rc;

use super::backward::Backward;
use super::effort::Effort;
use super::forward::Forward;
use super::system::{Finding, System};
use crate::budget::{Meter, Pace, Race, Stop};

pub(super) fn decide(net: &System, most_steps: usize, meter: &Meter) -> Result<Finding, Stop> {
    let effort = Effort { meter };
    let mut backward = Backward::new(net, effort);
    let forward = Rc::new(RefCell::new(Forward::new(net, most_steps, effort)));
    // The backward search looks at the other's markings for as long as that one is in the race.
    let reached = Rc::downgrade(&forward);
    let mut race = Race::new(meter);
    race.enter(Pace::Resumes { share: 1 }, move || {
        let forward = reached.upgrade();
        let mut forward = forward.as_deref().map(RefCell::borrow_mut);
        effort.pursue(|| backward.step(forward.as_deref_mut()))
    });
    race.enter(Pace::Resumes { share: 1 }, move || effort.pursue(|| forward.borrow_mut().step()));
    race.next()
}
