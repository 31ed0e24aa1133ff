//! `graphs:N`: every connected graph of at most N nodes, each shape once.
//!
//! It is exact for every target and all roles. Graphs come by their number of nodes and then of
//! links, so one that covers is a smallest. There are 143 of up to six nodes, and 12,113 of up to
//! eight; each costs a search on one network.

use super::forward::Forward;
use crate::budget::{Meter, Stop};
use crate::model::{Protocol, Target};
use crate::solve::{Decision, KeySet, Method};

/// An engine for a race. The total of its one key set is the number of graphs searched.
pub(in crate::solve) fn engine<'a>(
    protocol: &'a Protocol,
    target: &Target,
    most: usize,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + use<'a> {
    let mut forward = Forward::connected(protocol, target, most, meter);
    move || {
        let outcome = forward.resume(most)?.ok_or(Stop::Exhausted)?.outcome;
        let about = "Connected graphs that have room for the roles, each shape once.";
        let sizes = (1..).zip(&forward.searched).filter(|entry| *entry.1 > 0);
        let nodes = |size| if size == 1 { "node" } else { "nodes" };
        let items = sizes.map(|(size, count)| format!("{count} of {size} {}", nodes(size)));
        let (name, total) = ("Graphs searched".into(), forward.searched.iter().sum());
        let sets = vec![KeySet { name, about: about.into(), items: items.collect(), total }];
        Ok(Decision { outcome, method: Method::SmallGraphs, sets })
    }
}
