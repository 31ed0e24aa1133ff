//! Protocols, topologies, targets and what a step does. Everything else is judged against this module.

mod class;
mod components;
mod families;
mod ids;
mod machine;
pub(crate) mod matching;
mod meeting;
mod net;
mod original;
pub(crate) mod phases;
mod protocol;
mod roles;
mod run;
mod scope;
mod semantics;
mod target;
mod topology;
mod witness;

pub(crate) use class::Class;
pub(crate) use families::Family;
pub(crate) use ids::{Message, Names, Node, State};
pub(crate) use machine::{
    Configuration, Counter, Instruction, Machine, MachineRule, Operation, Reduction,
};
pub(crate) use meeting::{Meeting, Watch};
pub(crate) use net::{Net, NetRule, Supply, Tokens};
pub(crate) use original::{Original, OwnRun, Translation};
pub use phases::{PhaseClass, PhaseKind};
pub(crate) use protocol::{Action, Move, Protocol, ProtocolBuilder};
pub(crate) use roles::{Role, Roles};
pub(crate) use run::{Recorder, Run, RunError};
pub(crate) use scope::Scope;
#[cfg(test)]
pub(crate) use semantics::successors;
pub(crate) use semantics::{Step, StepError, apply};
pub(crate) use target::{Choice, Goal, Part, Target};
pub(crate) use topology::{Shape, Topology};
pub use witness::{Met, Witness, WitnessReception, WitnessStep};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use {protocol::Transition, semantics::receivers};
