//! Counter systems and their coverability. Nothing here knows of broadcasts.
//!
//! A question passes down through three layers, and its answer is lifted back up through them:
//! [`contract`] turns a VASS into a [`System`], [`reduce`] drops what cannot matter, and
//! [`searches`] lets a forward and a backward search take turns on what is left. The answer is a
//! run, or a [`Barrier`]: a set of markings that holds the targets, and that no run enters.
//!
//! A *bag* is a marking written as a sparse list. One marking is *above* another if it has at least as
//! many tokens in every place. To *pump* a place is to repeat steps that add tokens to it at no cost.

mod above;
mod agenda;
mod backward;
mod barrier;
mod contract;
mod controlled;
mod effort;
mod forward;
mod pairs;
mod reduce;
mod rewind;
mod searches;
mod simplex;
mod system;
#[cfg(test)]
mod tests;
mod transfers;
mod trie;
mod weights;

pub(crate) use barrier::{Barrier, Table};
pub(crate) use contract::ControlledBarrier;
pub(crate) use controlled::{Edge, Reachability, Vass};
pub(crate) use rewind::Covering;
pub(crate) use system::{MANY, System, Transfer};

use crate::budget::{Meter, Stop};
use effort::Effort;
use system::Finding;

/// What is asked for beside the verdict.
#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// A run of more steps than this is not written out.
    pub(crate) most_steps: usize,
    pub(crate) barrier: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Coverage<R, B> {
    Run(R),
    /// There is a covering run, but the one found is too long to write out.
    LongRun,
    /// With the reason, if it was asked for and fits into the budget.
    Impossible(Option<B>),
}

/// Decides whether `net` covers a target. Always ends, given time and memory. The problem is
/// ExpSpace-complete, and Ackermann-complete with transfers.
pub(crate) fn cover(
    net: &System,
    options: Options,
    meter: &Meter,
) -> Result<Coverage<Covering, Barrier>, Stop> {
    let (reduction, effort) = (reduce::Reduction::new(net, meter)?, Effort { meter });
    let (finding, winner) = searches::decide(&reduction.net, options.most_steps, meter)?;
    Ok(match finding {
        Finding::Uncoverable => {
            let barrier = || reduction.barrier(net, &mut *winner.borrow_mut(), effort).ok();
            Coverage::Impossible(options.barrier.then(barrier).flatten())
        }
        Finding::Covered(None) => Coverage::LongRun,
        Finding::Covered(Some(run)) => {
            let run = reduction.lift(net, &run, options.most_steps, effort);
            rewind::unless_long(run)?.map_or(Coverage::LongRun, Coverage::Run)
        }
    })
}

/// As [`cover`], for a control state of a VASS. A run is a list of edges, by index.
pub(crate) fn reach(
    vass: &Vass,
    question: &Reachability,
    options: Options,
    meter: &Meter,
) -> Result<Coverage<Vec<u32>, ControlledBarrier>, Stop> {
    let contraction = contract::Contraction::new(vass, question, meter)?;
    Ok(match cover(&contraction.net, options, meter)? {
        Coverage::Run(run) => {
            let edges = contraction.lift(&run.firing, options.most_steps);
            edges.map_or(Coverage::LongRun, Coverage::Run)
        }
        Coverage::LongRun => Coverage::LongRun,
        Coverage::Impossible(barrier) => {
            Coverage::Impossible(barrier.and_then(|barrier| contraction.lift_barrier(barrier)))
        }
    })
}
