//! The one scheduler: engines take turns of growing length, until one of them finishes.
//!
//! Turns count work, not time, so the winner is the same on every machine. A race can itself be an
//! engine of another: it stops only between two turns, and goes on from there.

use super::meter::{Meter, Stop, Turn};
use super::runner::{Entrant, Pace, Referee, Ruling, Runner, reported};

/// Runs a race to its end, on as many threads as `meter` has. Their number changes no result.
pub(crate) fn race<E: Entrant, R>(
    entrants: &[E],
    meter: &Meter,
    referee: &mut Referee<E::Result, R>,
) -> Result<R, Stop> {
    if let [only] = entrants {
        let Ruling::Done(result) = referee(0, only.engine(meter)()?)? else {
            return Err(Stop::Exhausted);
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

/// Engines that take turns on one thread.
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
        Self { meter, runners: Vec::new(), running: 0, due: 0, retired: Stop::Exhausted }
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

    /// The result of the next engine to finish, which then leaves. An engine whose `Stop`
    /// [retires](Stop::retires) it leaves too. When none is left, this fails with one of their reasons.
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
                    self.retired = reported(self.retired, stop);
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
