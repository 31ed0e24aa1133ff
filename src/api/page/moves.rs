//! What can happen next, for the simulator.

use serde::Serialize;

use crate::api::{Document, Error};
use crate::model::{Witness, around};

/// A step but for the receivers' choices.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Move {
    node: usize,
    action: String,
    /// Absent for an internal step.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    to: String,
    receivers: Vec<Receiver>,
}

/// A neighbour that must go to one of `choices`.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Receiver {
    node: usize,
    choices: Vec<String>,
}

impl Document {
    /// What one node, or every node, can do at the end of `run`.
    pub(crate) fn moves(&self, run: &Witness, only: Option<usize>) -> Result<Vec<Move>, Error> {
        let (protocol, run) = (&self.source.protocol, self.run(run)?);
        let last = run.replay(protocol).map_err(|error| Error::Request(error.to_string()))?;
        let mut all = Vec::new();
        for node in run.topology.nodes().filter(|node| only.is_none_or(|it| it == node.index())) {
            for possible in
                protocol.semantics().enabled(last[node.index()], around(&run.topology, &last, node))
            {
                let receivers = protocol
                    .semantics()
                    .receivers(&run.topology, &last, node, possible.effect)
                    .map(|(near, to)| Receiver { node: near.index(), choices: self.names(to) });
                all.push(Move {
                    node: node.index(),
                    action: protocol.effect_label(possible.effect),
                    message: possible.effect.message().map(|it| protocol.message_name(it).into()),
                    to: self.name(possible.to),
                    receivers: receivers.collect(),
                });
            }
        }
        Ok(all)
    }
}
