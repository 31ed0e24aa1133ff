//! Phases: how often a node can switch between broadcasting and receiving.
//!
//! Both bounds look only at states that some path from an initial state reaches. A handshake counts
//! as a broadcast, but the paper's theorems on phases hold for plain protocols only.

use std::collections::VecDeque;
use std::fmt;

use serde::Serialize;

use super::{Action, Protocol, State};

/// What a node does in a phase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PhaseKind {
    /// Phase 0: it has neither broadcast nor received yet.
    Start,
    /// It broadcasts.
    Broadcast,
    /// It receives.
    Receive,
}

/// One class of the paper's partition of the states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PhaseClass {
    /// The number of the phase, from 0.
    pub phase: usize,
    /// What the node does in it.
    pub kind: PhaseKind,
}

impl PhaseClass {
    pub(crate) const START: Self = Self { phase: 0, kind: PhaseKind::Start };

    /// Whether a node in this class has never broadcast. That needs a bound of two phases or more.
    pub(crate) fn is_silent(self) -> bool {
        self == Self::START || self == Self { phase: 1, kind: PhaseKind::Receive }
    }

    /// The class after `action` when there are at most `bound` phases (`usize::MAX` for no bound).
    /// A broadcast past the bound is cut, which gives `None`. A reception never is.
    pub(crate) fn after(self, action: &Action, bound: usize) -> Option<Self> {
        let kind = match action {
            Action::Internal => return Some(self),
            Action::Broadcast(_) | Action::Handshake(_) => PhaseKind::Broadcast,
            Action::Receive(_) | Action::Default(_) => PhaseKind::Receive,
        };
        match kind {
            _ if kind == self.kind => Some(self),
            _ if self.phase < bound => Some(Self { phase: self.phase + 1, kind }),
            PhaseKind::Receive if bound == 0 => Some(self),
            PhaseKind::Receive => Some(Self { phase: bound, kind }),
            PhaseKind::Start | PhaseKind::Broadcast => None,
        }
    }
}

impl fmt::Display for PhaseClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            PhaseKind::Start => write!(f, "phase 0"),
            PhaseKind::Broadcast => write!(f, "broadcast phase {}", self.phase),
            PhaseKind::Receive => write!(f, "reception phase {}", self.phase),
        }
    }
}

/// The least k for which the k-unfolding loses no transition: the highest phase in which a node can
/// broadcast. `None` if a reachable cycle both broadcasts and receives. Linear in the protocol.
pub(crate) fn behavioural_bound(protocol: &Protocol) -> Option<usize> {
    const KINDS: [PhaseKind; 3] = [PhaseKind::Start, PhaseKind::Broadcast, PhaseKind::Receive];
    // A vertex is a state with a kind of phase; an edge weighs 1 if it begins a phase.
    let edges = |vertex: usize| {
        let class = PhaseClass { phase: 0, kind: KINDS[vertex % 3] };
        protocol.leaving(State::new(vertex / 3)).filter_map(move |(_, transition)| {
            let next = class.after(&transition.action, usize::MAX)?;
            Some((transition.to.index() * 3 + next.kind as usize, next.phase))
        })
    };
    let size = protocol.state_count() * 3;
    // One more vertex leads to every role. It comes last among the components.
    let mut components = super::components::from(size + 1, size, |vertex| match vertex == size {
        true => protocol.roles().states().map(|role| role.index() * 3).collect(),
        false => edges(vertex).map(|edge| edge.0).collect(),
    });
    components.pop();
    let (mut phase, mut home, mut bound) = (vec![0; size], vec![usize::MAX; size], 0);
    for (number, members) in components.iter().rev().enumerate() {
        let highest = members.iter().map(|&vertex| phase[vertex]).max().unwrap_or(0);
        for &vertex in members {
            home[vertex] = number;
        }
        for &vertex in members {
            if KINDS[vertex % 3] == PhaseKind::Broadcast {
                bound = bound.max(highest);
            }
            for (next, weight) in edges(vertex) {
                if weight == 1 && home[next] == number {
                    return None;
                }
                phase[next] = phase[next].max(highest + weight);
            }
        }
    }
    Some(bound)
}

/// The paper's partition for the least k that has one.
pub(crate) struct Partition {
    pub(crate) bound: usize,
    /// `None` for a state that no path reaches.
    pub(crate) classes: Vec<Option<PhaseClass>>,
}

/// Two paths from initial states, as indices of transitions, that put one state in two classes.
#[derive(Debug)]
pub(crate) struct Conflict {
    pub(crate) state: State,
    pub(crate) paths: [(PhaseClass, Vec<usize>); 2],
}

fn starts(protocol: &Protocol) -> VecDeque<(State, PhaseClass)> {
    protocol.roles().states().map(|role| (role, PhaseClass::START)).collect()
}

/// The least syntactic bound. Below the behavioural bound a broadcast is cut, and above it classes
/// only split further, so that bound is the one candidate.
pub(crate) fn partition(protocol: &Protocol) -> Result<Partition, Conflict> {
    let bound = behavioural_bound(protocol).unwrap_or(usize::MAX);
    let mut classes = vec![None; protocol.state_count()];
    let mut reached_by: Vec<Option<usize>> = vec![None; protocol.state_count()];
    protocol.roles().states().for_each(|role| classes[role.index()] = Some(PhaseClass::START));
    let mut queue = starts(protocol);
    while let Some((state, class)) = queue.pop_front() {
        for (index, transition) in protocol.leaving(state) {
            let Some(next) = class.after(&transition.action, bound) else { continue };
            match classes[transition.to.index()] {
                None => {
                    classes[transition.to.index()] = Some(next);
                    reached_by[transition.to.index()] = Some(index);
                    queue.push_back((transition.to, next));
                }
                Some(first) if first != next => {
                    let path = |last: Option<usize>| {
                        let back = |&t: &usize| reached_by[protocol.transitions()[t].from.index()];
                        let mut path: Vec<usize> = std::iter::successors(last, back).collect();
                        path.reverse();
                        path
                    };
                    let earlier = path(reached_by[transition.to.index()]);
                    let paths = [(first, earlier), (next, path(Some(index)))];
                    return Err(Conflict { state: transition.to, paths });
                }
                Some(_) => {}
            }
        }
    }
    Ok(Partition { bound, classes })
}

/// For each state, the lowest `most` classes that a node can be in there, lowest first.
pub(crate) fn lowest_classes(protocol: &Protocol, most: usize) -> Vec<Vec<PhaseClass>> {
    let bound = behavioural_bound(protocol).unwrap_or(usize::MAX);
    let mut classes = vec![Vec::new(); protocol.state_count()];
    // Steps within a phase go to the front of the queue, so classes come out in order of phase.
    let mut queue = starts(protocol);
    while let Some((state, class)) = queue.pop_front() {
        let known: &mut Vec<PhaseClass> = &mut classes[state.index()];
        let of_this_kind = known.iter().filter(|other| other.kind == class.kind).count();
        if known.contains(&class) || of_this_kind > most {
            continue;
        }
        known.push(class);
        for (_, transition) in protocol.leaving(state) {
            match class.after(&transition.action, bound) {
                Some(next) if next.phase == class.phase => queue.push_front((transition.to, next)),
                Some(next) => queue.push_back((transition.to, next)),
                None => {}
            }
        }
    }
    for known in &mut classes {
        known.sort_unstable();
        known.truncate(most);
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{FIGURE_1, FIGURE_1_TWO_PHASE, protocol};

    fn bounds(text: &str) -> (Option<usize>, Option<usize>) {
        let p = protocol(text);
        (partition(&p).ok().map(|partition| partition.bound), behavioural_bound(&p))
    }

    #[test]
    fn the_papers_examples() {
        assert_eq!(bounds(FIGURE_1), (None, None));
        assert_eq!(bounds(FIGURE_1_TWO_PHASE), (Some(2), Some(2)));
    }

    #[test]
    fn a_shared_dead_state_or_a_loop_on_init_has_only_a_behavioural_bound() {
        assert_eq!(bounds("q q !!a; q r ?a"), (None, Some(1)));
        assert_eq!(bounds("q r ?a; r s !!a; r dead ?b; s dead ?b"), (None, Some(2)));
    }

    #[test]
    fn a_last_reception_phase_is_free() {
        assert_eq!(bounds("q s !!a; s r ?a"), (Some(1), Some(1)));
        assert_eq!(bounds("q s !!a; s r ?a; r t !!a"), (Some(3), Some(3)));
        assert_eq!(bounds("q r ?a; r q tau"), (Some(0), Some(0)));
    }

    #[test]
    fn a_conflict_shows_both_paths() {
        let p = protocol(FIGURE_1);
        let Err(conflict) = partition(&p) else { panic!("Figure 1 has no bound") };
        assert_eq!(conflict.state, p.roles().usual());
        let labels = conflict.paths.map(|(_, path)| {
            path.iter().map(|&t| p.action_label(&p.transitions()[t].action)).collect::<Vec<_>>()
        });
        assert_eq!(labels, [vec![], vec!["?b", "!!a"]]);
    }

    #[test]
    fn classes_come_lowest_first() {
        let p = protocol(FIGURE_1);
        let phases: Vec<_> = lowest_classes(&p, 3)[0].iter().map(|class| class.phase).collect();
        assert_eq!(phases, [0, 2, 4]);
    }
}
