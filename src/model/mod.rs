//! Protocols, topologies, targets and what a step does. Everything else is judged against this module.

mod class;
pub(crate) mod components;
mod condition;
mod families;
mod guard;
mod ids;
mod lasso;
mod machine;
pub(crate) mod matching;
mod meeting;
mod net;
mod original;
pub(crate) mod phases;
mod plain;
mod protocol;
mod recorder;
mod roles;
mod run;
mod scan;
mod scope;
mod semantics;
mod target;
mod topology;
mod transition;
mod witness;

pub(crate) use class::Class;
pub(crate) use condition::{Condition, Link, Place, links_of};
pub(crate) use families::Family;
pub(crate) use guard::{Guard, Quantifier, Test};
pub(crate) use ids::{Message, Names, Node, State};
pub(crate) use lasso::{Evidence, Lasso};
pub(crate) use machine::{
    Configuration, Counter, Instruction, Machine, MachineRule, Operation, Reduction,
};
pub(crate) use meeting::{Meeting, Watch};
pub(crate) use net::{Net, NetRule, Supply, Tokens};
pub(crate) use original::{Original, OwnRun, Translation};
pub use phases::{PhaseClass, PhaseKind};
pub(crate) use plain::{Extension, PlainMove, PlainProtocol};
pub(crate) use protocol::{Protocol, ProtocolBuilder};
pub(crate) use recorder::Recorder;
pub(crate) use roles::{Role, Roles};
pub(crate) use run::{Run, RunError};
pub(crate) use scan::Scan;
pub(crate) use scope::Scope;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use semantics::Obstacle;
pub(crate) use semantics::{Step, StepError, around};
pub(crate) use target::{Choice, Goal, Part, Target, When};
pub(crate) use topology::{Shape, Topology};
pub(crate) use transition::{Action, Effect, Move, Reliability, Transition};
pub use witness::{Met, Witness, WitnessReception, WitnessStep};
