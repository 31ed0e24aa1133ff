//! A net or a machine to its protocol, and a run of that back.

use super::{minsky, petri};
use crate::model::{Original, OwnRun, Protocol, Run, State, Translation};

/// The protocol of `original`, which remembers where it came from, and its target.
pub(crate) fn translate(original: Original) -> (Protocol, State) {
    let (protocol, goal) = match &original {
        Original::Net(net) => petri::protocol(net),
        Original::Machine(machine) => {
            let (protocol, goal) = minsky::protocol(machine);
            (protocol.into(), goal)
        }
    };
    (protocol.translating(Translation { original, goal }), goal)
}

/// The run of `original` that `run`, a run of its protocol, plays.
pub(crate) fn own_run(original: &Original, protocol: &Protocol, run: &Run) -> Option<OwnRun> {
    Some(match original {
        Original::Net(net) => petri::own_run(net, &petri::rounds(net, protocol, run)?.rounds),
        Original::Machine(machine) => {
            let rounds = minsky::rounds(machine, protocol, run)?.rounds;
            OwnRun {
                start: Vec::new(),
                rules: rounds.iter().filter_map(|round| round.stage).collect(),
            }
        }
    })
}
