//! A running budget: it counts work and memory, and says when to stop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::host;
use super::report::{Limit, Listener, Progress};

/// Why a search ended before it had a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// Its turn is over. It may get another.
    TurnOver,
    Time,
    Memory,
    /// A number or a structure outgrew what the method can hold.
    Size,
    /// The engine has nothing more to try: it is incomplete, and none of its attempts decided.
    Exhausted,
}

impl Stop {
    /// Whether this ends one method for good, while others can go on.
    pub(crate) fn retires(self) -> bool {
        matches!(self, Self::Memory | Self::Size | Self::Exhausted)
    }
}

impl From<Stop> for Limit {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::TurnOver | Stop::Time => Self::Time,
            Stop::Memory => Self::Memory,
            Stop::Size | Stop::Exhausted => Self::Size,
        }
    }
}

/// How a turn ended, while the budget and any enclosing turn go on.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Turn<T> {
    Finished(T),
    Over,
    /// The search cannot go on, for a reason that [retires](Stop::retires) it.
    Retired(Stop),
}

impl<T> Turn<T> {
    pub(crate) fn finished(self) -> Option<T> {
        if let Self::Finished(result) = self { Some(result) } else { None }
    }
}

/// Whether verdicts are to be checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Checking {
    Never,
    IfPossible,
    Required,
}

/// Units of work between two looks at the clock. A unit is some 10 to 50 ns: one hash lookup, say.
const WORK_PER_LOOK: u64 = 4096;

pub(crate) struct Meter<'a> {
    started: f64,
    seconds: f64,
    bytes: usize,
    listener: Option<Listener<'a>>,
    #[cfg_attr(target_arch = "wasm32", expect(dead_code))]
    threads: usize,
    checking: Checking,
    /// By the leases of all threads.
    held: Arc<AtomicUsize>,
    /// On an engine's own thread: set when its result is needed no more.
    cancelled: Option<Arc<AtomicBool>>,
    work: Cell<u64>,
    next_look: Cell<u64>,
    turn_ends: Cell<u64>,
    stage: Cell<(&'static str, u64)>,
    reported: Cell<f64>,
}

impl<'a> Meter<'a> {
    pub(super) fn new(
        (seconds, bytes): (f64, usize),
        threads: usize,
        checking: Checking,
        listener: Option<Listener<'a>>,
    ) -> Self {
        Self {
            started: host::now(),
            seconds,
            bytes,
            listener,
            threads,
            checking,
            held: Arc::default(),
            cancelled: None,
            work: Cell::new(0),
            next_look: Cell::new(0),
            turn_ends: Cell::new(u64::MAX),
            stage: Cell::new(("steps", 0)),
            reported: Cell::new(0.0),
        }
    }

    /// How many engines may run at once. Within a turn, work must be counted in one place.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn threads(&self) -> usize {
        if self.turn_ends.get() == u64::MAX { self.threads } else { 1 }
    }

    /// Makes a meter for another thread, with this one's deadline and memory.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn fork(
        &self,
        cancelled: Arc<AtomicBool>,
    ) -> impl FnOnce(Listener<'static>) -> Meter<'static> + Send + use<> {
        let Self { started, seconds, bytes, checking, .. } = *self;
        let (held, cancelled) = (self.held.clone(), Some(cancelled));
        move |listener| Meter {
            started,
            held,
            cancelled,
            ..Meter::new((seconds, bytes), 1, checking, Some(listener))
        }
    }

    /// Whether a refutation is to come with a proof.
    pub(crate) fn wants_proof(&self) -> bool {
        self.checking != Checking::Never
    }

    /// Whether a verdict counts only with a checked proof or a replayed run.
    pub(crate) fn demands_check(&self) -> bool {
        self.checking == Checking::Required
    }

    /// The units counted so far.
    pub(crate) fn work(&self) -> u64 {
        self.work.get()
    }

    /// Counts `work` units, and fails once the time or the current turn is over.
    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Result<(), Stop> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    #[cold]
    pub(super) fn look(&self) -> Result<(), Stop> {
        let seconds = host::now() - self.started;
        let cancelled = self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        if seconds >= self.seconds || cancelled {
            return Err(Stop::Time);
        } else if self.work.get() >= self.turn_ends.get() {
            return Err(Stop::TurnOver);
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

    /// Gives `search` at most `work` units, and no more than is left of an enclosing turn.
    pub(crate) fn turn<T>(
        &self,
        work: u64,
        search: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Turn<T>, Stop> {
        let left = self.turn_ends.get().saturating_sub(self.work.get());
        match self.whole_turn(work.min(left), search)? {
            Turn::Over => self.look().map(|()| Turn::Over),
            turn => Ok(turn),
        }
    }

    /// As `turn`, but an enclosing turn has to wait for the end of this one.
    pub(super) fn whole_turn<T>(
        &self,
        work: u64,
        search: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Turn<T>, Stop> {
        let end_at = |end: u64| {
            self.next_look.set(self.next_look.get().min(end));
            self.turn_ends.replace(end)
        };
        let outer = end_at(self.work.get().saturating_add(work));
        let result = search();
        end_at(outer);
        match result {
            Ok(result) => Ok(Turn::Finished(result)),
            Err(Stop::TurnOver) => Ok(Turn::Over),
            Err(stop) if stop.retires() => Ok(Turn::Retired(stop)),
            Err(stop) => Err(stop),
        }
    }

    /// A share of the memory, empty at first and given back when dropped.
    pub(crate) fn lease(&self) -> Lease<'_> {
        // Threads ask in blocks, or they would wait for each other at every small step.
        let block = if self.cancelled.is_some() { 32 << 10 } else { 1 };
        Lease { held: &self.held, most: self.bytes, block, mine: 0, reserved: 0 }
    }
}

/// The memory that one structure holds. Ask before allocating.
pub(crate) struct Lease<'a> {
    held: &'a AtomicUsize,
    most: usize,
    /// A power of two.
    block: usize,
    mine: usize,
    /// `mine`, rounded up to whole blocks.
    reserved: usize,
}

impl Lease<'_> {
    /// Makes this lease `bytes` large, unless all leases together would pass the limit.
    pub(crate) fn set(&mut self, bytes: usize) -> Result<(), Stop> {
        let wanted = bytes.saturating_add(self.block - 1) & !(self.block - 1);
        if wanted != self.reserved {
            let total = |held: usize| (held - self.reserved).saturating_add(wanted);
            let within = |held| Some(total(held)).filter(|&total| total <= self.most);
            let _before = (self.held.fetch_update(Ordering::Relaxed, Ordering::Relaxed, within))
                .map_err(|_| Stop::Memory)?;
            #[cfg(target_arch = "wasm32")]
            host::grow_ahead(total(_before));
        }
        (self.mine, self.reserved) = (bytes, wanted);
        Ok(())
    }

    /// Adds `bytes` to this lease.
    pub(crate) fn grow(&mut self, bytes: usize) -> Result<(), Stop> {
        self.set(self.mine.saturating_add(bytes))
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.held.fetch_sub(self.reserved, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::budget::Budget;

    fn forever(meter: &Meter) -> Result<(), Stop> {
        loop {
            meter.tick(1)?;
        }
    }

    #[test]
    fn a_turn_ends_without_ending_the_budget() {
        let meter = Budget::default().start();
        assert_eq!(meter.turn(100, || forever(&meter)), Ok(Turn::Over));
        assert_eq!(meter.turn(100, || meter.tick(99)), Ok(Turn::Finished(())));
        assert_eq!(
            meter.turn(100, || meter.lease().set(usize::MAX)),
            Ok(Turn::Retired(Stop::Memory))
        );
    }

    #[test]
    fn an_inner_turn_cannot_outlast_the_outer() {
        let meter = Budget::default().start();
        assert_eq!(meter.turn(100, || meter.turn(u64::MAX, || forever(&meter))), Ok(Turn::Over));
    }

    #[test]
    fn the_end_of_time_is_no_mere_turn() {
        let meter = Budget::default().time(Duration::ZERO).start();
        assert_eq!(meter.turn(100, || forever(&meter)), Err(Stop::Time));
    }

    #[test]
    fn leases_add_up_and_are_given_back() {
        let meter = Budget::default().memory_mib(1).start();
        let (mut first, mut second) = (meter.lease(), meter.lease());
        assert_eq!(first.set(400_000), Ok(()));
        assert_eq!(second.set(400_000), Err(Stop::Memory));
        drop(first);
        assert_eq!(second.set(400_000), Ok(()));
    }
}
