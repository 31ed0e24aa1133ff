//! Several methods take turns under one budget, cheapest first, each turn longer than the last.
//!
//! A run from any of them counts if its topology is in the class. A refutation counts only from one
//! that is complete for the class; any other then retires, and says what it ruled out.

use super::exact::Exact;
use crate::budget::{Meter, Stop, Turn};
use crate::construct::tree;
use crate::model::{Class, Protocol, State};
use crate::solve::methods::backward;
use crate::solve::methods::forward::Forward;
use crate::solve::methods::saturation::Saturation;
use crate::solve::{Decision, Method, Outcome, Undecided};

const FIRST_TURN: u64 = 50_000;
const TURN_GROWTH: u64 = 3;
/// Past this, the plain backward search does the same work to more purpose.
const FARTHEST_HORIZON: u32 = 12;

enum Engine<'a> {
    Backward(Class),
    /// Backward search up to this distance, which grows whenever it proves too short.
    Horizon(u32),
    Unfolded(Exact),
    Forward(Box<Forward<'a>>),
}

struct Contender<'a> {
    engine: Engine<'a>,
    /// Whether its refutation holds for the class.
    complete: bool,
    /// Its turns are this many times as long as the shortest.
    share: u64,
    retired: bool,
    refuted: bool,
}

impl Engine<'_> {
    /// `None` if it has nothing more to try. `saturation` is that of `class`.
    fn run(
        &mut self,
        protocol: &Protocol,
        targets: &[State],
        class: Class,
        saturation: &Saturation,
        meter: &Meter,
    ) -> Result<Option<Decision>, Stop> {
        match self {
            Self::Forward(forward) => forward.resume(usize::MAX),
            Self::Unfolded(exact) => exact.cover(protocol, targets, meter).map(Some),
            Self::Backward(own) if *own == class => {
                backward::cover(protocol, targets, class, saturation, meter).map(Some)
            }
            Self::Backward(other) => {
                let saturation = Saturation::new(protocol, *other, meter)?;
                backward::cover(protocol, targets, *other, &saturation, meter).map(Some)
            }
            Self::Horizon(horizon) => {
                while *horizon <= FARTHEST_HORIZON {
                    match backward::refute(protocol, targets, (class, *horizon), saturation, meter)?
                    {
                        None => *horizon += 1,
                        proof => return Ok(proof),
                    }
                }
                Ok(None)
            }
        }
    }
}

impl Contender<'_> {
    fn excluded(&self) -> Option<String> {
        match &self.engine {
            Engine::Forward(forward) => forward.excluded(),
            Engine::Horizon(_) => None,
            _ if !self.refuted => None,
            Engine::Backward(class) => Some(format!("no run on {class}")),
            Engine::Unfolded(Exact { phases: 1, .. }) => Some("no run with one phase".into()),
            Engine::Unfolded(_) => Some("no run with two phases".into()),
        }
    }
}

fn contenders<'a>(
    class: Class,
    phases: Option<usize>,
    forward: impl Fn(Class) -> Forward<'a>,
) -> Vec<Contender<'a>> {
    let contender = |engine, complete, share| Contender {
        engine,
        complete,
        share,
        retired: false,
        refuted: false,
    };
    let unfolded = |class, phases, complete| {
        Exact::choose(class, phases).map(|exact| contender(Engine::Unfolded(exact), complete, 1))
    };
    let forward = |class| Some(contender(Engine::Forward(Box::new(forward(class))), false, 1));
    let backward = |other, share| Some(contender(Engine::Backward(other), other == class, share));
    let horizon = Some(contender(Engine::Horizon(1), true, 1));
    // What no graph covers, no graph of the class does.
    let on_graphs = phases.and_then(|phases| unfolded(Class::Graphs, phases, true));
    let all = match class {
        Class::Stars | Class::Cliques => vec![backward(class, 4), forward(class), on_graphs],
        Class::Paths(most) => {
            let stars = backward(Class::Stars, 1).filter(|_| most >= 2);
            vec![backward(class, 4), stars, forward(class), on_graphs]
        }
        Class::Lines | Class::Rings => {
            vec![unfolded(class, 2, false), backward(class, 1), horizon, forward(class)]
        }
        Class::Graphs | Class::Trees => vec![
            unfolded(class, 1, false),
            unfolded(class, 2, false),
            backward(class, 2),
            horizon,
            forward(class),
            forward(Class::Lines),
            backward(Class::Cliques, 1),
        ],
    };
    all.into_iter().flatten().collect()
}

struct Portfolio<'a> {
    protocol: &'a Protocol,
    targets: &'a [State],
    class: Class,
    meter: &'a Meter<'a>,
    contenders: Vec<Contender<'a>>,
}

/// `phases` is the protocol's behavioural bound.
pub(super) fn cover(
    protocol: &Protocol,
    targets: &[State],
    class: Class,
    phases: Option<usize>,
    meter: &Meter,
) -> Result<Decision, Undecided> {
    let mut portfolio = Portfolio {
        protocol,
        targets,
        class,
        meter,
        contenders: contenders(class, phases, |class| {
            Forward::new(protocol, &crate::model::Target::any_of(targets), class, meter)
        }),
    };
    portfolio.race().map_err(|stop| Undecided {
        stop,
        method: match class {
            Class::Graphs | Class::Trees | Class::Lines | Class::Rings => Method::Portfolio,
            Class::Stars | Class::Cliques | Class::Paths(_) => Method::BackwardSearch,
        },
        excluded: portfolio.contenders.iter().filter_map(Contender::excluded).collect(),
    })
}

impl Portfolio<'_> {
    fn race(&mut self) -> Result<Decision, Stop> {
        let Self { protocol, targets, class, meter, .. } = *self;
        let saturation = Saturation::new(protocol, class, meter)?;
        if saturation.excludes(targets) {
            let sets = vec![saturation.key_set(protocol)];
            return Ok(Decision {
                outcome: Outcome::Uncoverable(None),
                method: Method::Saturation,
                sets,
            });
        }
        let (mut work, mut limit) = (FIRST_TURN, Stop::Size);
        while self.contenders.iter().any(|contender| !contender.retired) {
            for contender in self.contenders.iter_mut().filter(|contender| !contender.retired) {
                let turn = meter.turn(work.saturating_mul(contender.share), || {
                    contender.engine.run(protocol, targets, class, &saturation, meter)
                });
                match turn? {
                    Turn::Over => continue,
                    Turn::Retired(met) => limit = met,
                    Turn::Finished(None) => {}
                    Turn::Finished(Some(decision)) if decision.is_covered() => {
                        if let Some(decision) = within(class, decision, protocol, targets, meter)? {
                            return Ok(decision);
                        }
                    }
                    Turn::Finished(Some(decision)) if contender.complete => return Ok(decision),
                    Turn::Finished(Some(_)) => contender.refuted = true,
                }
                contender.retired = true;
            }
            work = work.saturating_mul(TURN_GROWTH);
        }
        Err(limit)
    }
}

/// A positive decision, if its run lies in `class` or can be brought into it.
fn within(
    class: Class,
    decision: Decision,
    protocol: &Protocol,
    targets: &[State],
    meter: &Meter,
) -> Result<Option<Decision>, Stop> {
    let Outcome::Covered(run) = &decision.outcome else {
        // A run too large to show comes from a method for lines if lines were asked for, and
        // otherwise from one for trees.
        return Ok(matches!(class, Class::Graphs | Class::Trees | Class::Lines).then_some(decision));
    };
    if class.contains_within(&run.topology, meter)? {
        return Ok(Some(decision));
    }
    if class != Class::Trees {
        return Ok(None);
    }
    let outcome = match tree::unfold(protocol, run, targets, meter) {
        Ok((run, _)) => Outcome::Covered(run),
        Err(Stop::Size | Stop::Memory) => Outcome::CoveredByLargeRun,
        Err(limit) => return Err(limit),
    };
    Ok(Some(Decision { outcome, ..decision }))
}
