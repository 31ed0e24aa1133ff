//! A race on several cores, with the very results that it has on one.
//!
//! Each engine lives on a thread of its own, and counts its own work. Turns are handed out in the
//! order of a race on one core, a few at a time, and results reach the referee in that order too.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::meter::{Meter, Stop, Turn};
use super::report::Progress;
use super::runner::{Entrant, Referee, Ruling, Runner, reported};

/// A larger race stays on one thread.
pub(super) const MOST_ENGINES: usize = 64;
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

enum Report<T> {
    Turn(usize, Result<Turn<T>, Stop>),
    Progress(Progress),
    /// The engine's thread is unwinding.
    Panicked,
}

/// An engine as the starter of turns sees it. Dropping this ends its thread.
struct Lane<T> {
    /// The round that it is in, is about to take, or has ended in.
    round: u32,
    /// `None` until its first turn.
    go: Option<mpsc::Sender<()>>,
    is_busy: bool,
    end: Option<Result<T, Stop>>,
    cancelled: Arc<AtomicBool>,
}

impl<T> Drop for Lane<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

struct Alarm<T>(mpsc::Sender<Report<T>>);

impl<T> Drop for Alarm<T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let _ = self.0.send(Report::Panicked);
        }
    }
}

pub(super) fn run<E: Entrant, R>(
    entrants: &[E],
    meter: &Meter,
    referee: &mut Referee<E::Result, R>,
) -> Result<R, Stop> {
    let (report, reports) = mpsc::channel();
    std::thread::scope(|scope| {
        let lane = |_| {
            Some(Lane { round: 0, go: None, is_busy: false, end: None, cancelled: Arc::default() })
        };
        let mut lanes: Vec<Option<Lane<E::Result>>> = entrants.iter().map(lane).collect();
        let mut retired = Stop::Exhausted;
        loop {
            let mut order: Vec<usize> =
                (0..lanes.len()).filter(|&at| lanes[at].is_some()).collect();
            order.sort_by_key(|&at| lanes[at].as_ref().map(|lane| lane.round));
            let &first = order.first().ok_or(retired)?;
            if let Some(end) = lanes[first].as_mut().and_then(|lane| lane.end.take()) {
                lanes[first] = None;
                match end {
                    Ok(result) => match referee(first, result)? {
                        Ruling::Done(result) => return Ok(result),
                        Ruling::GoOn(withdrawn) => {
                            withdrawn.into_iter().for_each(|at| lanes[at] = None)
                        }
                    },
                    Err(stop) if stop.retires() => retired = reported(retired, stop),
                    Err(stop) => return Err(stop),
                }
                continue;
            }
            let mut idle =
                meter.threads() - lanes.iter().flatten().filter(|lane| lane.is_busy).count();
            for at in order {
                let Some(lane) = lanes[at].as_mut().filter(|lane| !lane.is_busy) else { continue };
                // What lies beyond a result may never be needed.
                if idle == 0 || matches!(lane.end, Some(Ok(_))) {
                    break;
                } else if lane.end.is_some() {
                    continue;
                }
                if lane.go.is_none() {
                    let ((go, turns), report) = (mpsc::channel(), report.clone());
                    let (entrant, fork) = (&entrants[at], meter.fork(lane.cancelled.clone()));
                    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
                    let take_turns = move || {
                        let alarm = Alarm(report.clone());
                        let meter = fork(Box::new(move |progress| {
                            let _ = report.send(Report::Progress(progress));
                        }));
                        let mut runner = Runner::new(entrant.pace(), entrant.engine(&meter));
                        for () in turns {
                            let _ = alarm.0.send(Report::Turn(at, runner.take_turn(&meter)));
                        }
                    };
                    thread.spawn_scoped(scope, take_turns).map_err(|_| Stop::Memory)?;
                    lane.go = Some(go);
                }
                if let Some(go) = &lane.go {
                    let _ = go.send(());
                }
                (lane.is_busy, idle) = (true, idle - 1);
            }
            match reports.recv_timeout(Duration::from_millis(50)) {
                Ok(Report::Turn(at, turn)) => lanes[at].iter_mut().zip([turn]).for_each(Lane::note),
                Ok(Report::Progress(Progress { stage, count, .. })) => {
                    meter.report(stage, count as usize)
                }
                // The scope passes the panic on.
                Ok(Report::Panicked) => return Err(Stop::Exhausted),
                Err(_) => {}
            }
            meter.look()?;
        }
    })
}

impl<T> Lane<T> {
    fn note((lane, turn): (&mut Self, Result<Turn<T>, Stop>)) {
        lane.is_busy = false;
        match turn {
            Ok(Turn::Over) => lane.round += 1,
            Ok(Turn::Finished(result)) => lane.end = Some(Ok(result)),
            Ok(Turn::Retired(stop)) | Err(stop) => lane.end = Some(Err(stop)),
        }
        if lane.end.is_some() {
            // Its thread ends, and gives its memory back.
            lane.go = None;
        }
    }
}
