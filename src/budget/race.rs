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

/// Runs a race to its end, on as many threads as `meter` has. Their number changes no result.
pub(crate) fn race<E: Entrant, R>(
    entrants: &[E],
    meter: &Meter,
    referee: &mut Referee<E::Result, R>,
) -> Result<R, Stop> {
    if let [only] = entrants {
        let Ruling::Done(result) = referee(0, only.engine(meter)()?)? else {
            return Err(Stop::Size);
        };
        return Ok(result);
    }
    #[cfg(not(target_arch = "wasm32"))]
    if meter.threads() > 1 && entrants.len() <= super::threads::MOST_ENGINES {
        return super::threads::run(entrants, meter, referee);
    }
    let mut race = Race::new(meter);
    for (number, entrant) in entrants.iter().enumerate() {
        let mut engine = entrant.engine(meter);
        race.enter(entrant.pace(), move || Ok((number, engine()?)));
    }
    loop {
        let (number, result) = race.next()?;
        match referee(number, result)? {
            Ruling::Done(result) => return Ok(result),
            Ruling::GoOn(withdrawn) => withdrawn.into_iter().for_each(|at| race.withdraw(at)),
        }
    }
}

/// Of two reasons to retire, the one to report: more memory is worth a try.
pub(super) fn worse(first: Stop, second: Stop) -> Stop {
    if first == Stop::Memory { first } else { second }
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
                    Turn::Retired(Stop::Size)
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

pub(crate) struct Race<'a, T> {
    meter: &'a Meter<'a>,
    /// In order of entry. One that has left has given its memory back.
    runners: Vec<Option<Runner<'a, T>>>,
    running: usize,
    due: usize,
    /// Why engines have retired.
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
    /// size retires. When none is left, this fails with `Stop::Memory` if one did, or else `Stop::Size`.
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
                    self.retired = worse(self.retired, stop);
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
