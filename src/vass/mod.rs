//! Counter systems and their coverability. Nothing here knows of broadcasts.
//!
//! A question passes down through three layers, and a covering run is lifted back up through them:
//! [`contract`] turns the VASS into a Petri net, [`reduce`] drops what cannot matter, and
//! [`race`] lets a forward and a backward search take turns on what is left.

mod above;
mod agenda;
mod backward;
mod contract;
mod forward;
mod invariants;
mod net;
mod pairs;
mod race;
mod reduce;
mod rewind;
mod simplex;
#[cfg(test)]
mod tests;
mod trie;

use crate::budget::{Meter, Stop};

/// A vector addition system with states, in which a rule moves at most one token.
#[derive(Debug)]
pub(crate) struct Vass {
    pub(crate) controls: usize,
    pub(crate) counters: usize,
    /// Sorted by `from`.
    pub(crate) rules: Vec<Rule>,
}

/// Goes from one control state to another; decrements `take`, then increments `give`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) take: Option<u32>,
    pub(crate) give: Option<u32>,
}

/// Can a run from the control state `start` reach one of `targets`? The `unlimited` counters start
/// as high as the run needs, and the others at 0.
pub(crate) struct Question<'a> {
    pub(crate) start: u32,
    pub(crate) unlimited: &'a [u32],
    pub(crate) targets: &'a [u32],
    /// A run of more steps than this is not written out.
    pub(crate) most_steps: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// The rules of a covering run, by index.
    Run(Vec<u32>),
    /// There is a covering run, but the one found is too long to write out.
    LongRun,
    Impossible,
}

/// Decides `question`. Always ends, given time and memory; the problem is ExpSpace-complete.
pub(crate) fn cover(vass: &Vass, question: &Question, meter: &Meter) -> Result<Coverage, Stop> {
    let contraction = contract::Contraction::new(vass, question, meter)?;
    let reduction = reduce::Reduction::new(&contraction.net, meter)?;
    let most = question.most_steps;
    let run = match race::decide(&reduction.net, most, meter)? {
        net::Finding::Uncoverable => return Ok(Coverage::Impossible),
        net::Finding::Covered(None) => return Ok(Coverage::LongRun),
        net::Finding::Covered(Some(run)) => run,
    };
    let run = rewind::unless_long(reduction.lift(&contraction.net, &run, most, meter))?;
    Ok(run.and_then(|run| contraction.lift(&run, most)).map_or(Coverage::LongRun, Coverage::Run))
}
