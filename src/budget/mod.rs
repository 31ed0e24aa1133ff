//! The one budget that every solver obeys.
//!
//! A caller states a [`Budget`]; solvers see it as a [`Meter`]. They report work with
//! [`Meter::tick`] and memory with a [`Lease`], and both return the [`Limit`] to stop for. A solver
//! passes that on with `?`, so a search cut short cannot be mistaken for one that finished.

mod host;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::time::Duration;

use serde::Serialize;

/// Why a search stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Limit {
    /// The time ran out.
    Time,
    /// The memory ran out.
    Memory,
    /// A number or a structure outgrew what the method can hold.
    Size,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "time limit",
            Self::Memory => "memory limit",
            Self::Size => "size limit",
        })
    }
}

/// A report from a running search, sent about ten times a second.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, as a plural noun: "configurations", "patterns".
    pub stage: &'static str,
    /// How many of them there are so far.
    pub count: u64,
    /// Time since the search began.
    pub seconds: f64,
}

type Listener<'a> = Box<dyn Fn(Progress) + 'a>;

/// The time and memory that a question may use. The default is 60 s and 2,048 MiB.
pub struct Budget<'a> {
    time: Duration,
    bytes: usize,
    listener: Option<Listener<'a>>,
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self { time: Duration::from_secs(60), bytes: 2048 << 20, listener: None }
    }
}

impl<'a> Budget<'a> {
    /// Sets the time limit.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Sets the limit on the search's own memory, in MiB. The protocol itself does not count.
    #[must_use]
    pub fn memory_mib(self, mib: usize) -> Self {
        self.memory_bytes(mib.saturating_mul(1 << 20))
    }

    pub(crate) fn memory_bytes(self, bytes: usize) -> Self {
        Self { bytes, ..self }
    }

    /// Calls `listener` while a search runs.
    #[must_use]
    pub fn on_progress(self, listener: impl FnMut(Progress) + 'a) -> Self {
        let listener = RefCell::new(listener);
        Self { listener: Some(Box::new(move |progress| listener.borrow_mut()(progress))), ..self }
    }

    /// Starts the clock.
    pub(crate) fn start(self) -> Meter<'a> {
        Meter {
            started: host::now(),
            seconds: self.time.as_secs_f64(),
            // Leases count what is asked of the allocator, not the gaps that it leaves.
            bytes: self.bytes / 8 * 5,
            listener: self.listener,
            held: Cell::new(0),
            work: Cell::new(0),
            next_look: Cell::new(0),
            turn_ends: Cell::new(u64::MAX),
            stage: Cell::new(("steps", 0)),
            reported: Cell::new(0.0),
        }
    }
}

/// Units of work between two looks at the clock. A unit is some 10 to 50 ns: one hash lookup, say.
const WORK_PER_LOOK: u64 = 4096;

/// A running budget.
pub(crate) struct Meter<'a> {
    started: f64,
    seconds: f64,
    bytes: usize,
    listener: Option<Listener<'a>>,
    held: Cell<usize>,
    work: Cell<u64>,
    next_look: Cell<u64>,
    turn_ends: Cell<u64>,
    stage: Cell<(&'static str, u64)>,
    reported: Cell<f64>,
}

impl Meter<'_> {
    /// Counts `work` units, and fails once the time or the current turn is over.
    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Result<(), Limit> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&self) -> Result<(), Limit> {
        let seconds = host::now() - self.started;
        if seconds >= self.seconds || self.work.get() >= self.turn_ends.get() {
            return Err(Limit::Time);
        }
        self.next_look.set((self.work.get() + WORK_PER_LOOK).min(self.turn_ends.get()));
        if seconds - self.reported.get() >= 0.1 {
            self.reported.set(seconds);
            if let Some(listener) = &self.listener {
                let (stage, count) = self.stage.get();
                listener(Progress { stage, count, seconds });
            }
        }
        Ok(())
    }

    /// Sets what the next progress report says.
    #[inline]
    pub(crate) fn report(&self, stage: &'static str, count: usize) {
        self.stage.set((stage, count as u64));
    }

    /// Gives `search` at most `work` units. `Ok(None)` means that its turn ended while the budget,
    /// and any enclosing turn, goes on. Turns count work, not time, so answers are reproducible.
    pub(crate) fn turn<T>(
        &self,
        work: u64,
        search: impl FnOnce() -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let outer = self.turn_ends.get();
        self.turn_ends.set(outer.min(self.work.get().saturating_add(work)));
        self.next_look.set(self.next_look.get().min(self.turn_ends.get()));
        let result = search();
        self.turn_ends.set(outer);
        match result {
            Err(Limit::Time) => self.look().map(|()| None),
            other => other.map(Some),
        }
    }

    /// A share of the memory, empty at first and given back when dropped.
    pub(crate) fn lease(&self) -> Lease<'_> {
        Lease { held: &self.held, most: self.bytes, mine: 0 }
    }
}

/// The memory that one structure holds. Ask before allocating.
pub(crate) struct Lease<'a> {
    held: &'a Cell<usize>,
    most: usize,
    mine: usize,
}

impl Lease<'_> {
    /// Makes this lease `bytes` large, unless all leases together would pass the limit.
    pub(crate) fn set(&mut self, bytes: usize) -> Result<(), Limit> {
        let total = (self.held.get() - self.mine).saturating_add(bytes);
        if total > self.most {
            return Err(Limit::Memory);
        }
        #[cfg(target_arch = "wasm32")]
        host::grow_ahead(total);
        self.held.set(total);
        self.mine = bytes;
        Ok(())
    }

    /// Adds `bytes` to this lease.
    pub(crate) fn grow(&mut self, bytes: usize) -> Result<(), Limit> {
        self.set(self.mine.saturating_add(bytes))
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.held.set(self.held.get() - self.mine);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever(meter: &Meter) -> Result<(), Limit> {
        loop {
            meter.tick(1)?;
        }
    }

    #[test]
    fn a_turn_ends_without_ending_the_budget() {
        let meter = Budget::default().start();
        assert_eq!(meter.turn(100, || forever(&meter)), Ok(None));
        assert_eq!(meter.turn(100, || meter.tick(99)), Ok(Some(())));
    }

    #[test]
    fn an_inner_turn_cannot_outlast_the_outer() {
        let meter = Budget::default().start();
        assert_eq!(meter.turn(100, || meter.turn(u64::MAX, || forever(&meter))), Ok(None));
    }

    #[test]
    fn the_end_of_time_is_no_mere_turn() {
        let meter = Budget::default().time(Duration::ZERO).start();
        assert_eq!(meter.turn(100, || forever(&meter)), Err(Limit::Time));
    }

    #[test]
    fn leases_add_up_and_are_given_back() {
        let meter = Budget::default().memory_mib(1).start();
        let (mut first, mut second) = (meter.lease(), meter.lease());
        assert_eq!(first.set(400_000), Ok(()));
        assert_eq!(second.set(400_000), Err(Limit::Memory));
        drop(first);
        assert_eq!(second.set(400_000), Ok(()));
    }
}
