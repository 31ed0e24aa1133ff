//! The meter as the searches see it. A turn ends between two steps of a search, never inside one,
//! so that the search can go on from there.

use crate::budget::{Meter, Stop};

#[derive(Clone, Copy)]
pub(super) struct Effort<'a> {
    pub(super) meter: &'a Meter<'a>,
}

impl Effort<'_> {
    /// Counts `work`, and fails only when the time is over.
    #[inline]
    pub(super) fn tick(self, work: usize) -> Result<(), Stop> {
        match self.meter.tick(work) {
            Err(Stop::TurnOver) => Ok(()),
            other => other,
        }
    }

    /// Takes steps until one has a result, or the turn is over.
    pub(super) fn pursue<T>(
        self,
        mut step: impl FnMut() -> Result<Option<T>, Stop>,
    ) -> Result<T, Stop> {
        loop {
            self.meter.tick(0)?;
            if let Some(result) = step()? {
                return Ok(result);
            }
        }
    }
}
