//! The general engine: it lists the configurations one by one, in order of their distance.
//!
//! It takes every protocol and every goal. The first configuration that meets a goal gives a
//! shortest run. If there is none and a goal recurs, the whole graph is then searched for a fair
//! loop. Time and memory follow the number of steps between reachable configurations.

mod components;
mod graph;
mod loops;

use std::rc::Rc;

pub(super) use graph::Graph;
use loops::LoopSearch;

use super::goals::GoalTest;
use super::network::Network;
use crate::budget::{Meter, Stop};
use crate::model::{Run, Target};
use crate::solve::Outcome;

/// Each call goes on where the last one stopped.
pub(super) fn engine<'a>(
    network: &Rc<Network<'a>>,
    target: &Target,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Outcome, Stop> + use<'a> {
    let (network, test) = (network.clone(), GoalTest::new(network.protocol, target));
    let mut graph = Graph::new(&network, target.recurs(), meter);
    let mut loops = LoopSearch::new(target, meter);
    move || {
        while let Some((number, configuration)) = graph.next()? {
            if test.is_met(&network.topology, configuration) {
                return Ok(if graph.distance(number) > Run::MOST_STEPS {
                    Outcome::CoveredByLargeRun
                } else {
                    Outcome::Covered(graph.run_to(number))
                });
            }
            meter.tick(test.cost(&network.topology))?;
        }
        Ok(loops.resume(&graph)?.map_or(Outcome::Unproved, Outcome::Recurs))
    }
}
