//! The proof of a search that has failed: its largest prints, each with the barrier of its counters.

use hashbrown::HashMap;

use super::cast::Cast;
use super::prints::Prints;
use crate::budget::{Lease, Meter};
use crate::check::{self, Argument, Proof, States, centre_place, leaf_place};
use crate::model::State;
use crate::solve::methods::counters::named;
use crate::vass::ControlledBarrier;

/// By print. One that does not fit into the memory is missing.
pub(super) struct Barriers<'a> {
    all: HashMap<usize, ControlledBarrier>,
    memory: Lease<'a>,
}

impl<'a> Barriers<'a> {
    pub(super) fn new(meter: &'a Meter) -> Self {
        Self { all: HashMap::new(), memory: meter.lease() }
    }

    pub(super) fn keep(&mut self, print: usize, found: Option<ControlledBarrier>) {
        let Some(found) = found else { return };
        let entries: usize =
            found.barrier.bags.iter().chain(&found.barrier.weights).map(Vec::len).sum();
        if self.memory.grow(100 * (2 + entries) + 4 * found.junctions.len()).is_ok() {
            self.all.insert(print, found);
        }
    }

    pub(super) fn proof(
        mut self,
        cast: &Cast,
        targets: &[State],
        prints: &Prints,
    ) -> Option<Proof> {
        let protocol = cast.protocol;
        let set = |holds: &dyn Fn(State) -> bool| -> States {
            protocol.states().filter(|&state| holds(state)).map(State::index).collect()
        };
        // The control states past those of the protocol come before the first reception.
        let state =
            |control: u32| Some(State(control)).filter(|q| q.index() < protocol.state_count());
        let mut written = Vec::new();
        for number in prints.maximal() {
            let (print, ControlledBarrier { junctions, barrier }) =
                (prints.get(number), self.all.remove(&number)?);
            let place = |place: usize| match place.checked_sub(cast.talkers.len()) {
                None => leaf_place(protocol, cast.talkers[place]),
                Some(junction) => centre_place(protocol, state(junctions[junction])),
            };
            self.memory.grow(protocol.state_count() / 4).ok()?;
            written.push(check::Print {
                centre: print.centre,
                leaves: print.leaves.ones().map(|leaf| cast.talkers[leaf].index()).collect(),
                junctions: junctions
                    .iter()
                    .filter_map(|&control| state(control))
                    .map(State::index)
                    .collect(),
                barrier: named(barrier, place),
            });
        }
        let prints = check::Prints {
            never: targets.iter().map(|target| target.index()).collect(),
            hopeless: set(&|state| !cast.is_hopeful(state)),
            talkers: set(&|state| cast.talks(state)),
            listeners: set(&|state| cast.listens(state)),
            prints: written,
        };
        Some(Argument::Prints(prints).into())
    }
}
