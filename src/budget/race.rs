//! The one scheduler: engines take turns of growing length, until one of them finishes.
//!
//! Turns count work, not time, so the winner is the same on every machine. A race can itself be an
//! engine of another: it stops only between two turns, and goes on from there.

use super::{Meter, Stop, Turn};

/// The work of a first turn: a millisecond or so.
const FIRST_TURN: u64 = 40_000;
/// An engine that starts again waits for a turn this many times as long as its last.
const RESTART_GROWTH: u64 = 3;

/// A search that is called once for each turn. It passes on the `Stop` of its meter.
pub(crate) type Engine<'a, T> = Box<dyn FnMut() -> Result<T, Stop> + 'a>;

/// What an engine does with its next turn, and how much of the work it gets beside the others.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pace {
    /// It goes on where it stopped.
    Resumes { share: u64 },
    /// It starts again, so it saves up for few, long turns.
    Restarts { share: u64 },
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
        let (Pace::Resumes { share } | Pace::Restarts { share }) = self.pace;
        self.granted = self.granted.saturating_add(turn_length(self.round).saturating_mul(share));
        self.round += 1;
        let (work, before) = (self.granted.saturating_sub(self.used), meter.work());
        if work < self.least {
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

pub(crate) struct Race<'a, T> {
    meter: &'a Meter<'a>,
    /// In order of entry. One that has left has given its memory back.
    runners: Vec<Option<Runner<'a, T>>>,
    running: usize,
    due: usize,
    /// Why the last engine to retire did so.
    retired: Stop,
}

impl<'a, T> Race<'a, T> {
    pub(crate) fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, runners: Vec::new(), running: 0, due: 0, retired: Stop::Size }
    }

    /// Engines take their turns in order of entry. Returns the number that `withdraw` takes.
    pub(crate) fn enter(
        &mut self,
        pace: Pace,
        engine: impl FnMut() -> Result<T, Stop> + 'a,
    ) -> usize {
        self.runners.push(Some(Runner::new(pace, Box::new(engine))));
        self.running += 1;
        self.runners.len() - 1
    }

    /// Takes an engine out of the race, if it is still in it.
    pub(crate) fn withdraw(&mut self, number: usize) {
        self.running -= usize::from(self.runners[number].take().is_some());
    }

    /// The result of the next engine to finish, which then leaves. One that runs out of memory or
    /// size retires. When none is left, this fails as the last of those did, or with `Stop::Size`.
    pub(crate) fn next(&mut self) -> Result<T, Stop> {
        while self.running > 0 {
            let number = self.due % self.runners.len();
            if self.runners[number].is_some() {
                self.meter.tick(0)?;
            }
            self.due = number + 1;
            let Some(runner) = &mut self.runners[number] else { continue };
            match runner.take_turn(self.meter)? {
                Turn::Over => {}
                Turn::Retired(stop) => {
                    self.retired = stop;
                    self.withdraw(number);
                }
                Turn::Finished(result) => {
                    self.withdraw(number);
                    return Ok(result);
                }
            }
        }
        Err(self.retired)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::meter;

    /// An engine that needs `work` units in all, and then says `name`.
    fn worker<'a>(
        meter: &'a Meter,
        name: char,
        mut work: u64,
    ) -> impl FnMut() -> Result<char, Stop> + 'a {
        move || {
            while work > 0 {
                meter.tick(100)?;
                work -= 100;
            }
            Ok(name)
        }
    }

    #[test]
    fn engines_finish_in_order_of_their_work_for_each_share() {
        let meter = meter();
        let mut race = Race::new(&meter);
        race.enter(Pace::Resumes { share: 1 }, worker(&meter, 'a', 3_000_000));
        race.enter(Pace::Resumes { share: 1 }, || Err(Stop::Memory));
        race.enter(Pace::Resumes { share: 1 }, worker(&meter, 'b', 1_000_000));
        race.enter(Pace::Resumes { share: 8 }, worker(&meter, 'c', 4_000_000));
        let order = [(); 4].map(|()| race.next());
        assert_eq!(order, [Ok('c'), Ok('b'), Ok('a'), Err(Stop::Memory)]);
        assert!(meter.work() < 8_100_000, "no work is done twice");
    }

    #[test]
    fn an_engine_that_restarts_wastes_little() {
        let meter = meter();
        let mut race = Race::new(&meter);
        race.enter(Pace::Restarts { share: 1 }, || worker(&meter, 'a', 10_000_000)());
        assert_eq!(race.next(), Ok('a'));
        assert!(meter.work() < 25_000_000, "{}", meter.work());
    }

    #[test]
    fn a_race_inside_a_race_goes_on_where_it_stopped() {
        let meter = meter();
        let mut inner = Race::new(&meter);
        inner.enter(Pace::Resumes { share: 1 }, worker(&meter, 'a', 9_000_000));
        inner.enter(Pace::Resumes { share: 1 }, worker(&meter, 'b', 1_000_000));
        let mut outer = Race::new(&meter);
        outer.enter(Pace::Resumes { share: 1 }, move || inner.next());
        outer.enter(Pace::Resumes { share: 1 }, worker(&meter, 'c', 9_000_000));
        assert_eq!(outer.next(), Ok('b'));
        assert!(meter.work() < 5_500_000, "{}", meter.work());
    }
}
