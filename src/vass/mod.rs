//! Counter systems and their coverability. Nothing here knows of broadcasts.
//!
//! A question passes down through three layers, and a covering run is lifted back up through them:
//! [`contract`] turns the VASS into a Petri net, [`reduce`] drops what cannot matter, and
//! [`searches`] lets a forward and a backward search take turns on what is left.

mod above;
mod agenda;
mod backward;
mod contract;
mod controlled;
mod effort;
mod forward;
mod invariants;
mod pairs;
mod reduce;
mod rewind;
mod searches;
mod simplex;
mod system;
#[cfg(test)]
mod tests;
mod trie;

pub(crate) use controlled::{Edge, Journey, Vass};

use crate::budget::{Meter, Stop};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// The edges of a covering run, by index.
    Run(Vec<u32>),
    /// There is a covering run, but the one found is too long to write out.
    LongRun,
    Impossible,
}

/// Decides whether `journey` can be made. Always ends, given time and memory; the problem is ExpSpace-complete.
pub(crate) fn cover(vass: &Vass, journey: &Journey, meter: &Meter) -> Result<Coverage, Stop> {
    let contraction = contract::Contraction::new(vass, journey, meter)?;
    let reduction = reduce::Reduction::new(&contraction.net, meter)?;
    let most = journey.most_steps;
    let run = match searches::decide(&reduction.net, most, meter)? {
        system::Finding::Uncoverable => return Ok(Coverage::Impossible),
        system::Finding::Covered(None) => return Ok(Coverage::LongRun),
        system::Finding::Covered(Some(run)) => run,
    };
    let run = rewind::unless_long(reduction.lift(&contraction.net, &run, most, meter))?;
    Ok(run.and_then(|run| contraction.lift(&run, most)).map_or(Coverage::LongRun, Coverage::Run))
}
