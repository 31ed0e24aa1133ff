//! What can happen next, for the simulator.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::api::{Document, Error, Format};
use crate::model::{Action, Witness};

#[derive(Default, Deserialize, Tsify)]
pub(super) struct MoveOptions {
    #[tsify(optional)]
    pub(super) format: Option<Format>,
    /// By default, every node.
    #[tsify(optional)]
    pub(super) node: Option<usize>,
}

/// A step but for the receivers' choices.
#[derive(Serialize, Tsify)]
pub(super) struct Move {
    node: usize,
    action: String,
    to: String,
    receivers: Vec<Receiver>,
}

/// A neighbour that must go to one of `choices`.
#[derive(Serialize, Tsify)]
struct Receiver {
    node: usize,
    choices: Vec<String>,
}

pub(super) fn moves(
    document: &Document,
    run: &Witness,
    only: Option<usize>,
) -> Result<Vec<Move>, Error> {
    let (protocol, run) = (&document.source.protocol, document.run(run)?);
    let last = run.replay(protocol).map_err(|error| Error::Request(error.to_string()))?;
    let mut all = Vec::new();
    for node in run.topology.nodes().filter(|node| only.is_none_or(|only| only == node.index())) {
        for possible in protocol.moves(last[node.index()]) {
            let receivers = run.topology.neighbours(node).iter().filter_map(|near| {
                let choices =
                    document.names(protocol.receptions(last[near.index()], possible.message?));
                (!choices.is_empty()).then_some(Receiver { node: near.index(), choices })
            });
            let action = possible.message.map_or(Action::Internal, Action::Broadcast);
            all.push(Move {
                node: node.index(),
                action: protocol.action_label(&action),
                to: document.name(possible.to),
                receivers: receivers.collect(),
            });
        }
    }
    Ok(all)
}
