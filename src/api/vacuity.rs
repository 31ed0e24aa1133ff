//! Refutations that say nothing about the protocol, because no protocol could have met the goal.
//!
//! Each warning names a cause that is certain. A cause that takes too long to find goes unreported.

use super::Document;
use crate::budget::Meter;
use crate::model::{Choice, Class, Goal, Node, Scope, Shape, Target, Topology, When};
use crate::solve::present::words::{counted, fixed_size};
use crate::solve::{self, Problem, Verdict};

/// The least work for finding out whether any run ends: some tens of milliseconds.
const WORK_ON_ENDS: u64 = 1_000_000;
/// The most nodes that are tried in placing a goal's paths on one network.
const MOST_TRIES: usize = 200_000;
const MOST_WARNINGS: usize = 20;

impl Document {
    /// A sentence for each reason why it means little that `target` is uncoverable on `scope`.
    pub(super) fn vacuity(&self, target: &Target, scope: &Scope, meter: &Meter) -> Vec<String> {
        let problem = Problem { protocol: &self.source.protocol, target, scope };
        if let Some(cause) = empty_class(&problem) {
            return vec![format!("{cause}, so no network was asked about")];
        }
        let mut nothing_ends = None;
        let mut warnings = Vec::new();
        for goal in &target.goals {
            let text = || self.goals(&goal.clone().into()).concat();
            let names_states = !goal.parts.is_empty() || !goal.all.is_empty();
            if let Some(cause) = self.contradiction(goal) {
                warnings.push(format!("the goal `{}` contradicts itself: {cause}", text()));
            } else if let Some(cause) = misfit(&problem, goal) {
                warnings.push(format!("the goal `{}` does not fit: {cause}", text()));
            } else if goal.is_stuck()
                && names_states
                && *nothing_ends.get_or_insert_with(|| no_run_ends(&problem, meter))
            {
                warnings.push(format!(
                    "no run ever gets stuck, so `{}` says nothing about its states; write `forever` \
                     for `stuck` to ask about runs that go on too",
                    text()
                ));
            }
            if warnings.len() == MOST_WARNINGS {
                break;
            }
        }
        warnings
    }

    fn contradiction(&self, goal: &Goal) -> Option<String> {
        let words = |choice: &Choice| self.source.protocol.choice_words(choice, &|q| self.name(q));
        // A choice without states is of states that the protocol never reaches, which is a finding.
        let first = goal.all.first().filter(|_| goal.all.iter().all(|it| !it.is_empty()))?;
        let is_excluded = |choice: &Choice| {
            !choice.is_empty() && !choice.iter().any(|q| goal.all.iter().all(|all| all.contains(q)))
        };
        if is_excluded(first) {
            return Some("no state is in each of its lists after `all`".into());
        }
        let excluded = goal.nodes().find(|choice| is_excluded(choice))?;
        Some(format!("it needs a node in `{}`, which `all` leaves out", words(excluded).join("|")))
    }
}

/// The most nodes of a network that counts for `goal`, with a clause that says so.
fn most_nodes(&Problem { protocol, scope, .. }: &Problem, goal: &Goal) -> Option<(usize, String)> {
    Some(match (scope, fixed_size(protocol)) {
        (Scope::Shape(shape), _) => (shape.size(), format!("`{shape}` has {}", shape.size())),
        (Scope::Network(it, _), _) => (it.size(), format!("the network has {}", it.size())),
        (_, Some(size)) => (size, format!("the `init` line allows {size}")),
        (&Scope::SmallGraphs(most), None) => (most, format!("`{scope}` has at most {most}")),
        (&Scope::Class(class), None) => {
            let most = class.most_connected_nodes().filter(|_| goal.needs_connection(protocol))?;
            (most, format!("a connected graph of `{scope}` has at most {most}"))
        }
    })
}

fn empty_class(problem: &Problem) -> Option<String> {
    let Problem { protocol, target, scope } = *problem;
    let needed = protocol.roles().counted_nodes().count();
    let only_connected = target.goals.iter().all(|goal| goal.needs_connection(protocol));
    match *scope {
        Scope::Class(Class::Rings) if fixed_size(protocol).is_some_and(|size| size < 3) => {
            Some(format!(
                "the `init` line allows {}, and a ring has at least 3",
                counted(needed, "node")
            ))
        }
        Scope::Class(class) if only_connected => {
            let most = class.most_connected_nodes().filter(|&most| needed > most)?;
            Some(format!(
                "the `init` line needs {needed} nodes, and a connected graph of `{scope}` has at most {most}"
            ))
        }
        _ => None,
    }
}

/// Why no network of the scope has different nodes for all the paths of `goal`.
fn misfit(problem: &Problem, goal: &Goal) -> Option<String> {
    let Problem { protocol, scope, .. } = *problem;
    let nodes = goal.nodes().count();
    if let Some((_, clause)) = most_nodes(problem, goal).filter(|(most, _)| nodes > *most) {
        return Some(format!("it needs {nodes} different nodes, and {clause}"));
    }
    let mut lengths: Vec<usize> = goal.paths().map(<[_]>::len).filter(|&it| it > 1).collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    let (networks, fits) = match (scope, &lengths[..]) {
        (_, []) => return None,
        (Scope::Shape(shape), _) => {
            (format!("`{shape}` has no"), may_hold(&shape.topology(), &lengths))
        }
        (Scope::Network(it, _), _) => ("the network has no".into(), may_hold(it, &lengths)),
        (Scope::Class(Class::Stars), _) => {
            ("a star has no".into(), may_hold(&Shape::Star(nodes).topology(), &lengths))
        }
        (&Scope::Class(Class::Paths(edges)), [longest, rest @ ..]) => {
            // In a connected graph, the longer halves of two paths join to one path.
            let joined = rest.first().filter(|_| goal.needs_connection(protocol));
            let joined = joined.map_or(0, |second| longest / 2 + second / 2 + 1);
            (format!("a graph of `{scope}` has no"), joined.max(longest - 1) <= edges)
        }
        (Scope::Class(_) | Scope::SmallGraphs(_), _) => return None,
    };
    (!fits).then(|| match &lengths[..] {
        [length] => format!("{networks} path of {length} nodes"),
        _ => format!("{networks} room for its {} separate paths", lengths.len()),
    })
}

/// False if `topology` has no paths with these numbers of nodes that share no node.
fn may_hold(topology: &Topology, lengths: &[usize]) -> bool {
    /// `linked` says of each node of the paths, in order, whether it follows the one before.
    fn extend(
        topology: &Topology,
        linked: &[bool],
        taken: &mut Vec<Node>,
        tries: &mut usize,
    ) -> bool {
        let candidates: Vec<Node> = match linked.get(taken.len()) {
            None => return true,
            Some(true) => topology.neighbours(taken[taken.len() - 1]).to_vec(),
            Some(false) => topology.nodes().collect(),
        };
        // Leaves of one node are alike, so one of them is enough to try.
        let mut previous: Option<&[Node]> = None;
        *tries += candidates.len();
        *tries > MOST_TRIES
            || candidates.into_iter().any(|node| {
                let near = topology.neighbours(node);
                if taken.contains(&node) || previous.replace(near) == Some(near) {
                    return false;
                }
                taken.push(node);
                let fits = extend(topology, linked, taken, tries);
                taken.pop();
                fits
            })
    }
    let linked: Vec<bool> = lengths.iter().flat_map(|&nodes| (0..nodes).map(|at| at > 0)).collect();
    extend(topology, &linked, &mut Vec::new(), &mut 0)
}

/// Whether a bare `stuck` is uncoverable too. It gets about the work that the question has had.
fn no_run_ends(problem: &Problem, meter: &Meter) -> bool {
    let target = &Goal { when: When::Stuck, ..Goal::default() }.into();
    let search = || Ok(solve::cover(&Problem { target, ..*problem }, meter).verdict);
    let turn = meter.turn(WORK_ON_ENDS + meter.work(), search);
    turn.is_ok_and(|turn| turn.finished() == Some(Verdict::Uncoverable))
}
