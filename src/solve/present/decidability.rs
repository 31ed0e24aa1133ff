//! What is known about a kind of question: the case of the table of decidability that it falls in.

use serde::Serialize;

use crate::model::{Class, Extension, Goal, Scope, phases};
use crate::solve::Problem;

/// What is known about all questions that are like one question.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Decidability {
    pub(crate) case: DecidabilityCase,
    pub(crate) status: DecidabilityStatus,
    /// The status with its reason, for people.
    pub(crate) sentence: String,
}

/// A row of the table. A question falls in the first that fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum DecidabilityCase {
    /// One network, `graphs:N`, or roles that are all counted.
    Finite,
    /// A goal has `forever` or `endless`.
    Loops,
    /// A guard has `no` or `all`.
    Absence,
    /// A goal has `all` or `stuck`.
    Total,
    /// Lossy links and nothing else, free roles and one node to cover, on graphs, trees or cliques.
    Lossy,
    /// Stars, cliques and graphs with bounded paths.
    Bounded,
    /// Other guards, handshakes or lossy links.
    Monotone,
    /// Plain broadcasts with a counted role.
    Counted,
    /// Plain broadcasts on lines or rings, where the number of phases decides.
    Lines,
    /// The same on trees or all graphs.
    Graphs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum DecidabilityStatus {
    Decidable,
    Undecidable,
    /// Neither is claimed. The answer is a run, a proof or `unknown`.
    Tried,
}

impl Decidability {
    pub(crate) fn of(&Problem { protocol, target, scope }: &Problem) -> Self {
        use DecidabilityCase as Case;
        use DecidabilityStatus::{Decidable, Tried, Undecidable};
        let known = |case, status, sentence: &str| Self { case, status, sentence: sentence.into() };
        let roles = protocol.roles();
        let is_total = target.goals.iter().any(Goal::is_total);
        let finite = |why: &str| {
            let sentence = format!(
                "{why}, so there are finitely many configurations, and every question is decidable."
            );
            known(Case::Finite, Decidable, &sentence)
        };
        let class = match *scope {
            Scope::Shape(_) | Scope::Network(..) => return finite("This is one network"),
            Scope::SmallGraphs(_) => return finite("The networks have a bounded size"),
            Scope::Class(_) if roles.free().next().is_none() => {
                return finite("Every role is counted");
            }
            Scope::Class(class)
                if class.most_connected_nodes().is_some() && target.needs_connection(protocol) =>
            {
                return finite("A connected graph of this class has at most two nodes");
            }
            Scope::Class(class) => class,
        };
        let is_lossy = protocol.extensions().any(|it| it == Extension::LossyLinks);
        let saturates =
            protocol.is_only_lossy() && !roles.has_counts() && target.states().is_some();
        match class {
            _ if target.recurs() => known(
                Case::Loops,
                Tried,
                "With `forever` or `endless`, Phasecast has no method that decides every question on a class.",
            ),
            _ if !protocol.is_monotone() => known(
                Case::Absence,
                Undecidable,
                "A guard with `no` or `all` can test that a count is zero. That makes coverability undecidable in general, even on cliques.",
            ),
            _ if is_total => known(
                Case::Total,
                Tried,
                "With `all` or `stuck` in a goal, Phasecast has no method that decides every question on a class.",
            ),
            Class::Graphs | Class::Trees | Class::Cliques if saturates => known(
                Case::Lossy,
                Decidable,
                "Over lossy links a node can ignore any message, so a state is coverable just when the saturation of single states reaches it. That takes polynomial time.",
            ),
            Class::Stars | Class::Cliques | Class::Paths(_) => known(
                Case::Bounded,
                Decidable,
                "On stars, cliques and graphs with bounded paths, the backward search always ends, so coverability is decidable as long as no guard has `no` or `all`.",
            ),
            _ if is_lossy => known(
                Case::Monotone,
                Tried,
                "The paper's theorems on phases are about reliable links. Phasecast has no method that decides every question of this kind over lossy ones.",
            ),
            _ if !protocol.is_plain() => known(
                Case::Monotone,
                Undecidable,
                "Coverability on this class is undecidable in general, and the paper's theorems on one and two phases do not cover guards or handshakes.",
            ),
            _ if roles.has_counts() => known(
                Case::Counted,
                Tried,
                "The paper's theorems on one and two phases do not cover counted roles, and Phasecast has no method that decides every such question.",
            ),
            Class::Lines | Class::Rings => {
                Self::by_phases(Case::Lines, class, phases::behavioural_bound(protocol))
            }
            Class::Trees | Class::Graphs => {
                Self::by_phases(Case::Graphs, class, phases::behavioural_bound(protocol))
            }
        }
    }

    fn by_phases(case: DecidabilityCase, class: Class, bound: Option<usize>) -> Self {
        let (status, sentence) = match bound {
            Some(0..=2) => (
                DecidabilityStatus::Decidable,
                format!(
                    "The protocol has at most two phases, and then coverability on {class} is decidable."
                ),
            ),
            Some(_) | None => (
                DecidabilityStatus::Undecidable,
                format!(
                    "The protocol has more than two phases, and then coverability on {class} is \
                     undecidable in general. The paper shows that from six phases on graphs and \
                     trees, and from four on lines. The rest is machine-checked in proofs/, but not \
                     published."
                ),
            ),
        };
        Self { case, status, sentence }
    }
}
