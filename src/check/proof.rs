//! A proof as plain data, in the model's numbers. Nothing here is trusted.

use fixedbitset::FixedBitSet;

use crate::model::{Class, PhaseClass, State};

/// A set of states, by their numbers. Its capacity does not matter.
pub(crate) type States = FixedBitSet;

/// Refutes a target if each of its goals is refuted by one of the arguments.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proof {
    pub(crate) arguments: Vec<Argument>,
}

impl From<Argument> for Proof {
    fn from(argument: Argument) -> Self {
        Self { arguments: vec![argument] }
    }
}

/// One use of one rule. It names no goal: the checker sees which ones it refutes.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Invariant(Invariant),
    Unfolded(Unfolded),
    /// Only within `Unfolded`.
    SilentStates(SilentStates),
    /// Only within `Unfolded`.
    LineEnds(LineEnds),
    Diagram(super::Diagram),
    Networks(super::Networks),
    Windows(super::Windows),
    Links(super::Links),
    Prints(super::Prints),
    CliqueCounts(super::CliqueCounts),
    /// Only for the translation of a net.
    Net(super::Barrier),
    /// Only for the translation of a machine.
    Machine(super::MachineRuns),
    Counts(super::Counts),
    CyclicWindows(super::CyclicWindows),
    Neighbourhoods(super::Neighbourhoods),
    Recurrence(super::Recurrence),
    Relaxed(super::Relaxed),
}

/// What holds of every reachable configuration, on every network of a class.
#[derive(Clone, Debug)]
pub(crate) struct Invariant {
    /// May be wider than the question's.
    pub(crate) on: Class,
    /// False if it holds however many nodes take each role.
    pub(crate) counted: bool,
    /// No node is ever in another state.
    pub(crate) states: States,
    /// For each state, those that a neighbour can be in; on stars, a leaf's for each of the centre's.
    /// With `None`, any two of `states` may be neighbours.
    pub(crate) neighbours: Option<Vec<States>>,
    /// None of these ever occurs.
    pub(crate) patterns: Vec<Pattern>,
}

/// Stands for every configuration that has it as an induced part. On stars node 0 is the centre.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    pub(crate) nodes: Vec<States>,
    /// Not looked at on cliques.
    pub(crate) edges: Vec<(usize, usize)>,
}

/// A proof about an unfolding that loses no transition.
#[derive(Clone, Debug)]
pub(crate) struct Unfolded {
    /// 1 or 2.
    pub(crate) phases: usize,
    /// The unfolding's states, in the order in which `proof` numbers them. Messages keep their numbers.
    pub(crate) copies: Vec<(State, PhaseClass)>,
    pub(crate) proof: Proof,
}

/// Two phases on trees, for a path of `path` nodes.
#[derive(Clone, Debug)]
pub(crate) struct SilentStates {
    pub(crate) path: usize,
    pub(crate) silent: States,
    /// Stars, centre first, which show that a listening centre stays in `silent`.
    pub(crate) closing: Vec<Pattern>,
    /// Its patterns begin with the path's nodes, in order, and reach at most two links beyond them.
    pub(crate) invariant: Invariant,
}

/// Two phases on lines, for a path of `path` nodes.
#[derive(Clone, Debug)]
pub(crate) struct LineEnds {
    pub(crate) path: usize,
    /// For each state of a line's last node, which only listens, those of the node before it. The
    /// states that have any are H.
    pub(crate) talkers: Vec<States>,
    /// As for `SilentStates`, on lines.
    pub(crate) invariant: Invariant,
}
