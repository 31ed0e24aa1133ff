//! The proof that no target is covered: the maximal prints, each with the barrier of its counters.

use hashbrown::HashMap;

use super::prints::Prints;
use super::states::StateKinds;
use crate::budget::{Lease, Meter};
use crate::check::{self, Argument, Proof, States};
use crate::model::State;
use crate::solve::methods::counters::named;
use crate::vass::ControlledBarrier;

/// The barrier of each print. If one does not fit into the memory, there will be no proof.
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
        kinds: &StateKinds,
        targets: &[State],
        prints: &Prints,
    ) -> Option<Proof> {
        let protocol = kinds.protocol;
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
            let place = |place: usize| match place.checked_sub(kinds.talkers.len()) {
                None => format!("leaf {}", protocol.state_name(kinds.talkers[place])),
                Some(junction) => match state(junctions[junction]) {
                    Some(centre) => format!("centre {}", protocol.state_name(centre)),
                    None => "start".into(),
                },
            };
            self.memory.grow(protocol.state_count() / 4).ok()?;
            written.push(check::Print {
                centre: print.centre,
                leaves: print.leaves.ones().map(|leaf| kinds.talkers[leaf].index()).collect(),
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
            hopeless: set(&|state| !kinds.leads_to_target(state)),
            talkers: set(&|state| kinds.talks(state)),
            listeners: set(&|state| kinds.listens(state)),
            prints: written,
        };
        Some(Argument::Prints(prints).into())
    }
}
