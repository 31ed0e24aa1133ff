//! Enters the two searches in a race. Either can end with either answer.

use std::cell::RefCell;
use std::rc::Rc;

use super::backward::Backward;
use super::barrier::Refuter;
use super::effort::Effort;
use super::forward::Forward;
use super::system::{Finding, System};
use crate::budget::{Meter, Pace, Race, Stop};

/// What a search has found, and that search.
type Winner<'a> = (Finding, Rc<RefCell<dyn Refuter + 'a>>);

pub(super) fn decide<'a>(
    net: &'a System,
    most_steps: usize,
    meter: &'a Meter<'a>,
) -> Result<Winner<'a>, Stop> {
    let effort = Effort { meter };
    let backward = Rc::new(RefCell::new(Backward::new(net, effort)));
    let forward = Rc::new(RefCell::new(Forward::new(net, most_steps, effort)));
    // The backward search looks at the other's markings for as long as that one is in the race.
    let reached = Rc::downgrade(&forward);
    let mut race = Race::<Winner>::new(meter);
    race.enter(Pace::Resumes { share: 1 }, move || {
        let forward = reached.upgrade();
        let mut forward = forward.as_deref().map(RefCell::borrow_mut);
        let finding = effort.pursue(|| backward.borrow_mut().step(forward.as_deref_mut()))?;
        Ok((finding, backward.clone()))
    });
    race.enter(Pace::Resumes { share: 1 }, move || {
        Ok((effort.pursue(|| forward.borrow_mut().step())?, forward.clone()))
    });
    race.next()
}
