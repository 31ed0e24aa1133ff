//! The sizes past which input is refused. docs/limits.md states them for users.

/// Bytes of source text.
pub(crate) const SOURCE_BYTES: usize = 64 << 20;
/// Characters of one name.
pub(crate) const NAME_LENGTH: usize = 1_000;
/// Any number in a file: a weight, a bound, a coordinate.
pub(crate) const NUMBER: u32 = 1_000_000;
/// Transitions of a protocol, whether written out or translated from a net or a machine.
pub(crate) const TRANSITIONS: usize = 2_000_000;
/// Nodes of a shape or of a file's network.
pub(crate) const NODES: usize = 10_000;
/// Edges of a shape or of a file's network.
pub(crate) const EDGES: usize = 500_000;
/// The k of an unfolding, and the K of `paths:K`.
pub(crate) const BOUND: usize = 1_000;
/// Errors, and warnings, listed for one file. A reader may stop once it has found more.
pub(crate) const DIAGNOSTICS: usize = 1_000;
/// Messages after `except`, each counted once for every `?*` of its state.
pub(crate) const EXCEPTIONS: usize = 20_000_000;
/// States that guards name, each counted once for every transition of its line.
pub(crate) const GUARDED_STATES: usize = 20_000_000;
/// Names in the counts, arguments and conditions of one guard.
pub(crate) const GUARD_NAMES: usize = 1_000;
/// `never` and `possible` lines of one file.
pub(crate) const PROPERTIES: usize = 1_000;
/// Operators of an expression in a row or inside each other. Also the parameters of a family, the
/// clauses of a line and the tests of a guard.
pub(crate) const DEPTH: usize = 100;
/// Transitions with parameters as they are written: each source of a line with each action.
pub(crate) const RULES: usize = 100_000;
/// States and messages that an expansion makes.
pub(crate) const MEMBERS: usize = 100_000;
/// Transitions that an expansion makes. Also the states and patterns in the guards that it reads.
pub(crate) const EXPANDED: usize = 1_000_000;
/// Steps of an expansion. One is about an operator applied, or a value tried.
pub(crate) const EXPANSION_STEPS: usize = 50_000_000;
/// Goals that the variables of a target stand for.
pub(crate) const GOALS: usize = 10_000;
/// Names of one file for which a near one is looked up. Each look reads all the names.
pub(crate) const GUESSES: usize = 10;
/// States or nodes of a TikZ picture. TeX runs out of memory not far above.
pub(crate) const TIKZ_VERTICES: usize = 1_000;
/// Arrows or links of a TikZ picture.
pub(crate) const TIKZ_EDGES: usize = 5_000;
/// Columns of a sequence chart in TikZ.
pub(crate) const CHART_NODES: usize = 100;
/// Steps of a sequence chart or a strip in TikZ. A page of TeX is no taller.
pub(crate) const TIKZ_STEPS: usize = 400;
