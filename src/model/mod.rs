//! Protocols, topologies and what a step does. Everything else is judged against this module.

mod class;
mod components;
mod ids;
pub(crate) mod phases;
mod protocol;
mod run;
mod semantics;
mod topology;
mod witness;

pub(crate) use class::Class;
pub(crate) use ids::{Message, Names, Node, State};
pub use phases::{PhaseClass, PhaseKind};
#[cfg(target_arch = "wasm32")]
pub(crate) use protocol::Transition;
pub(crate) use protocol::{Action, Move, Protocol, ProtocolBuilder};
pub(crate) use run::{Recorder, Run, RunError};
#[cfg(test)]
pub(crate) use semantics::successors;
pub(crate) use semantics::{Step, StepError, apply};
pub(crate) use topology::{Shape, Topology};
pub use witness::{Witness, WitnessReception, WitnessStep};
