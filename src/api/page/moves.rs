//! What can happen next, for the simulator.

use serde::Serialize;

use crate::api::frames::guard_text;
use crate::api::{Document, Error};
use crate::model::{Effect, Node, Obstacle, Quantifier, Reliability, State, Witness, around};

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
    /// Without `when`.
    #[serde(skip_serializing_if = "Option::is_none")]
    guard: Option<String>,
    /// Exactly one of `receivers` is to be chosen.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    handshake: bool,
    /// Each of `receivers` may miss the message.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    lossy: bool,
    /// Present if the move cannot be taken now.
    #[serde(skip_serializing_if = "Option::is_none")]
    blocked: Option<Blocked>,
}

/// A neighbour that has a reception for the message, with the states that it can go to.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Receiver {
    node: usize,
    choices: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct Blocked {
    /// The neighbours that prevent the move. Empty if what it lacks is a neighbour.
    by: Vec<usize>,
    /// A sentence that names no node.
    why: String,
}

impl Document {
    /// What one node, or every node, can do at the end of `run`, and on request what it cannot.
    pub(crate) fn moves(
        &self,
        run: &Witness,
        only: Option<usize>,
        with_blocked: bool,
    ) -> Result<Vec<Move>, Error> {
        let (protocol, run) = (&self.source.protocol, self.run(run)?);
        let (semantics, topology) = (protocol.semantics(), &run.topology);
        let last = run.replay(protocol).map_err(|error| Error::Request(error.to_string()))?;
        let mut all = Vec::new();
        for node in topology.nodes().filter(|node| only.is_none_or(|it| it == node.index())) {
            for with in protocol.moves(last[node.index()]) {
                let obstacle = semantics.obstacle(with, around(topology, &last, node));
                if obstacle.is_some() && !with_blocked {
                    continue;
                }
                let receivers = (semantics.receivers(topology, &last, node, with.effect))
                    .map(|(near, to)| Receiver { node: near.index(), choices: self.names(to) });
                let (handshake, lossy) = match with.effect {
                    Effect::Internal => (false, false),
                    Effect::Broadcast(_) => (false, protocol.reliability() == Reliability::Lossy),
                    Effect::Handshake(_) => (true, false),
                };
                all.push(Move {
                    node: node.index(),
                    action: protocol.effect_label(with.effect),
                    message: with.effect.message().map(|it| protocol.message_name(it).into()),
                    to: self.name(with.to),
                    receivers: receivers.collect(),
                    guard: guard_text(protocol, &with.guard),
                    handshake,
                    lossy,
                    blocked: obstacle.map(|it| self.blocked(it, topology.neighbours(node), &last)),
                });
            }
        }
        Ok(all)
    }

    fn blocked(&self, obstacle: Obstacle, neighbours: &[Node], configuration: &[State]) -> Blocked {
        let protocol = &self.source.protocol;
        let test = match obstacle {
            Obstacle::Test(test) => test,
            Obstacle::NoPartner(message) => {
                let why = format!("No neighbour can receive {}.", protocol.message_name(message));
                return Blocked { by: Vec::new(), why };
            }
        };
        let neighbours = neighbours.iter().map(|near| near.index());
        let by: Vec<_> =
            neighbours.clone().filter(|&near| test.is_broken_by(configuration[near])).collect();
        let present = neighbours.filter(|&near| test.states.contains(&configuration[near])).count();
        let states = match &protocol.choice_words(&test.states, &|q| self.name(q))[..] {
            [] => "a state that the guard names".into(),
            words => words.join(" or "),
        };
        let these = match by.len() {
            1 => "A neighbour is".into(),
            count => format!("{count} neighbours are"),
        };
        let why = match test.quantifier {
            Quantifier::No => format!("{these} in {states}."),
            Quantifier::All => format!("{these} not in {states}."),
            Quantifier::AtLeast(1) => format!("No neighbour is in {states}."),
            Quantifier::AtLeast(least) => {
                format!("It needs {least} neighbours in {states}, and has {present}.")
            }
        };
        Blocked { by, why }
    }
}
