//! Abstractions that know what a network lacks as well as what it has. They can only say no.
//!
//! They take every protocol and every goal, on the connected networks of a class. Each computes a finite
//! set of abstract objects that describes all reachable configurations. If the goal cannot be told from
//! that set, it starts again with more precision.

mod cells;
mod counts;
mod neighbourhoods;
mod view;
mod windows;

use hashbrown::HashSet;

use super::recurrence;
use crate::budget::{Meter, Stop};
use crate::check::Argument;
use crate::model::{Class, Condition, Link, Protocol, Target};
use crate::solve::{Decision, KeySet, Method, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Kind {
    /// On cliques and stars. On `Graphs`, the counts of a lossy clique without guards.
    Counts(Class),
    /// On lines and rings.
    Windows(Class),
    /// On every class.
    Neighbourhoods,
    /// On trees: neighbourhoods that tell a node's parent from its children.
    RootedNeighbourhoods,
}

/// What is to be ruled out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Aim {
    /// Every configuration that meets a goal.
    Configurations,
    /// Every fair infinite run that meets the target's one goal.
    Loops,
}

pub(super) trait Abstraction {
    /// Adds objects until no step leads out of them. After a `Stop` it goes on where it was.
    fn close(&mut self) -> Result<(), Stop>;

    /// Every link of a described configuration that meets `condition`, and perhaps more.
    fn links(&self, condition: &Condition) -> Result<HashSet<Link>, Stop>;

    fn argument(&self) -> Argument;

    fn key_set(&self) -> KeySet;
}

impl Kind {
    /// The abstraction at a precision from 0 up. Past the highest, this fails.
    fn at<'a>(
        self,
        precision: usize,
        protocol: &'a Protocol,
        meter: &'a Meter<'a>,
    ) -> Result<Box<dyn Abstraction + 'a>, Stop> {
        Ok(match self {
            Self::Counts(on) => Box::new(counts::Counts::new(protocol, on, precision, meter)?),
            Self::Windows(on) => Box::new(windows::Windows::new(protocol, on, precision, meter)?),
            Self::Neighbourhoods | Self::RootedNeighbourhoods if precision > 0 => {
                return Err(Stop::Exhausted);
            }
            Self::Neighbourhoods => Box::new(neighbourhoods::Views::new(protocol, false, meter)?),
            Self::RootedNeighbourhoods => {
                Box::new(neighbourhoods::Views::new(protocol, true, meter)?)
            }
        })
    }

    fn method(self) -> Method {
        match self {
            Self::Counts(_) => Method::CounterAbstraction,
            Self::Windows(_) => Method::Windows,
            Self::Neighbourhoods | Self::RootedNeighbourhoods => Method::NeighbourhoodViews,
        }
    }
}

/// An engine for a race. It retires when it has no higher precision to try.
pub(in crate::solve) fn engine<'a>(
    kind: Kind,
    aim: Aim,
    protocol: &'a Protocol,
    target: &'a Target,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + 'a {
    let (mut precision, mut current) = (0, None);
    move || loop {
        let abstraction = match &mut current {
            Some(abstraction) => abstraction,
            None => current.insert(kind.at(precision, protocol, meter)?),
        };
        abstraction.close()?;
        let decision = match aim {
            Aim::Loops => {
                recurrence::refute(protocol, &target.goals[0], Some(&**abstraction), meter)?
            }
            Aim::Configurations => excludes(&**abstraction, protocol, target)?.then(|| Decision {
                outcome: Outcome::Proved(abstraction.argument().into()),
                method: kind.method(),
                sets: vec![abstraction.key_set()],
            }),
        };
        match decision {
            Some(decision) => return Ok(decision),
            None => (precision, current) = (precision + 1, None),
        }
    }
}

fn excludes(
    abstraction: &dyn Abstraction,
    protocol: &Protocol,
    target: &Target,
) -> Result<bool, Stop> {
    for goal in &target.goals {
        if !abstraction.links(&Condition::new(protocol, goal))?.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests;
