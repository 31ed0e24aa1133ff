//! One engine in a race: how it is described, and how much work each of its turns gets.

use super::meter::{Meter, Stop, Turn};

/// The work of a first turn: a millisecond or so.
const FIRST_TURN: u64 = 40_000;
/// An engine that starts again waits for a turn this many times as long as its last.
const RESTART_GROWTH: u64 = 3;

/// A search that is called once for each turn. It passes on the `Stop` of its meter.
pub(crate) type Engine<'a, T> = Box<dyn FnMut() -> Result<T, Stop> + 'a>;

/// What an engine does with its next turn, and how much of the work it gets beside the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// It goes on where it stopped.
    Resumes { share: u64 },
    /// It starts again, so it saves up for few, long turns.
    Restarts { share: u64 },
    /// It gets one turn of `work`, when an engine with a share of 1 has had `after`.
    Once { after: u64, work: u64 },
}

/// An engine that is set up in its first turn, if it ever gets one.
pub(crate) fn lazily<E, T>(
    mut set_up: impl FnMut() -> Result<E, Stop>,
    mut resume: impl FnMut(&mut E) -> Result<T, Stop>,
) -> impl FnMut() -> Result<T, Stop> {
    let mut engine = None;
    move || match &mut engine {
        Some(engine) => resume(engine),
        None => resume(engine.insert(set_up()?)),
    }
}

/// An engine that has yet to be built, so that any thread can build it.
pub(crate) trait Entrant: Sync {
    type Result: Send + 'static;

    fn pace(&self) -> Pace;

    fn engine<'m>(&'m self, meter: &'m Meter<'m>) -> Engine<'m, Self::Result>;
}

/// What becomes of a race when an engine has finished.
pub(crate) enum Ruling<R> {
    Done(R),
    /// The engines with these numbers are needed no more.
    GoOn(Vec<usize>),
}

/// Gets each result, with the number of its engine.
pub(super) type Referee<'a, T, R> = dyn FnMut(usize, T) -> Result<Ruling<R>, Stop> + 'a;

/// Of two reasons to retire, the one to report. Memory comes first, since the user can give more.
pub(super) fn reported(first: Stop, second: Stop) -> Stop {
    if first == Stop::Memory || second == Stop::Exhausted { first } else { second }
}

/// The length of the turns of round `round`, for a share of 1. Each is a quarter longer.
fn turn_length(round: u32) -> u64 {
    (0..round).fold(FIRST_TURN, |work, _| work.saturating_add(work / 4))
}

/// An engine with its account of work.
pub(super) struct Runner<'a, T> {
    engine: Engine<'a, T>,
    pace: Pace,
    round: u32,
    granted: u64,
    used: u64,
    /// The shortest turn that is worth taking.
    least: u64,
}

impl<'a, T> Runner<'a, T> {
    pub(super) fn new(pace: Pace, engine: Engine<'a, T>) -> Self {
        Self { engine, pace, round: 0, granted: 0, used: 0, least: 1 }
    }

    /// Takes the next round's turn. What happens in it depends on no other runner.
    pub(super) fn take_turn(&mut self, meter: &Meter) -> Result<Turn<T>, Stop> {
        let share = match self.pace {
            Pace::Resumes { share } | Pace::Restarts { share } => share,
            Pace::Once { after, work } if self.granted >= after => {
                let turn = meter.whole_turn(work, &mut self.engine)?;
                return Ok(if matches!(turn, Turn::Over) {
                    Turn::Retired(Stop::Exhausted)
                } else {
                    turn
                });
            }
            Pace::Once { .. } => 1,
        };
        self.granted = self.granted.saturating_add(turn_length(self.round).saturating_mul(share));
        self.round += 1;
        let (work, before) = (self.granted.saturating_sub(self.used), meter.work());
        if work < self.least || matches!(self.pace, Pace::Once { .. }) {
            return Ok(Turn::Over);
        }
        let turn = meter.whole_turn(work, &mut self.engine);
        self.used += meter.work() - before;
        if matches!(self.pace, Pace::Restarts { .. }) {
            self.least = work.saturating_mul(RESTART_GROWTH);
        }
        turn
    }
}
