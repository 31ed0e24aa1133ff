//! The one budget that every solver obeys.
//!
//! A caller states a [`Budget`]; solvers see it as a [`Meter`]. They report work with
//! [`Meter::tick`] and memory with a [`Lease`], and both return the [`Stop`] to end with. A solver
//! passes that on with `?`, so a search cut short cannot be mistaken for one that finished.
//! Several solvers share a meter in a [`Race`].

mod host;
mod meter;
mod race;
mod report;
mod runner;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

use std::cell::RefCell;
use std::time::Duration;

use meter::Checking;
pub(crate) use meter::{Lease, Meter, Stop, Turn};
pub(crate) use race::{Race, race};
use report::Listener;
pub use report::{Limit, Progress};
pub(crate) use runner::{Engine, Entrant, Pace, Ruling, lazily};

/// The time, memory and threads that a question may use. The default is 60 s, 2,048 MiB and one.
pub struct Budget<'a> {
    time: Duration,
    bytes: usize,
    threads: usize,
    checking: Checking,
    listener: Option<Listener<'a>>,
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(60),
            bytes: 2048 << 20,
            threads: 1,
            checking: Checking::IfPossible,
            listener: None,
        }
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

    /// Lets up to `threads` methods run at once, under the one limit on memory. The answer is the same
    /// for any number, unless a limit is met. WebAssembly always has one.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// Gives `uncoverable` as the search finds it, with no proof and no check.
    #[must_use]
    pub fn unchecked(self) -> Self {
        Self { checking: Checking::Never, ..self }
    }

    /// Gives `unknown` in place of a verdict whose proof was not checked, or whose run was not
    /// replayed. Of this and [`unchecked`](Self::unchecked), the later call counts.
    #[must_use]
    pub fn checked(self) -> Self {
        Self { checking: Checking::Required, ..self }
    }

    /// Calls `listener` while a search runs.
    #[must_use]
    pub fn on_progress(self, listener: impl FnMut(Progress) + 'a) -> Self {
        let listener = RefCell::new(listener);
        Self { listener: Some(Box::new(move |progress| listener.borrow_mut()(progress))), ..self }
    }

    /// Starts the clock.
    pub(crate) fn start(self) -> Meter<'a> {
        // Leases count what is asked of the allocator, not the gaps that it leaves.
        let limits = (self.time.as_secs_f64(), self.bytes / 8 * 5);
        Meter::new(limits, self.threads, self.checking, self.listener)
    }
}
