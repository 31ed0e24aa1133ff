//! Graph to tree: a run on any graph, replayed on a tree of copies of its nodes.
//!
//! The roots copy the nodes of the goal's paths, and an idle node joins several paths. Every copy has a deadline, up to which it does
//! just what its original does. It gets one child for each neighbour of its original, other than
//! those it is linked to already, that moves the original to another state in time; the last such broadcast is the
//! child's deadline. So a copy hears all that matters to it, from exactly one copy of each sender.
//! Deadlines fall along every branch, which makes the tree finite, though it can be exponential.
//!
//! The paper unrolls the graph to the length of the run. Here a copy that would change nothing is never
//! made, so a run that is already on a tree does not grow.

use super::assemble::assemble;
use crate::budget::{Meter, Stop};
use crate::model::{Class, Node, PlainMove, PlainProtocol, Recorder, Run, Target, Topology};

struct Replica {
    original: Node,
    /// For a root, the one before it on its path.
    parent: Option<usize>,
    /// It follows its original through this many steps of the run.
    deadline: usize,
}

/// What happens to one node of the graph, by index of step.
#[derive(Clone, Default)]
struct History {
    moved: Vec<usize>,
    changed_by: Vec<(usize, Node)>,
}

/// A run on a tree that covers `target`, and the node that each tree node copies. `None` if `run` meets
/// no goal, or if the copies would break the count of a role or a goal that speaks of every node.
pub(crate) fn unfold(
    protocol: &PlainProtocol,
    run: &Run,
    target: &Target,
    meter: &Meter,
) -> Result<Option<(Run, Vec<Node>)>, Stop> {
    let Some((deadline, meeting)) = run.first_meeting(protocol, target) else { return Ok(None) };
    let mut roots = Vec::new();
    for (place, &original) in meeting.paths.iter().flat_map(|path| path.iter().enumerate()) {
        roots.push(Replica { original, parent: (place > 0).then(|| roots.len() - 1), deadline });
    }
    if Class::Trees.contains(&run.topology)
        && (roots.len() != 1 || target.goals[meeting.goal].is_total())
    {
        let cut = Run { steps: run.steps[..deadline].to_vec(), ..run.clone() };
        return Ok(Some((cut, run.topology.nodes().collect())));
    } else if roots.is_empty() {
        return Ok(None);
    }
    let replicas = replicas(roots, &histories(run), meter)?;
    let edges = replicas.iter().enumerate().filter_map(|(v, copy)| Some((copy.parent?, v)));
    let start = replicas.iter().map(|copy| run.start[copy.original.index()]).collect();
    let mut recorder = Recorder::starting(protocol, Topology::new(replicas.len(), edges), start);
    let mut copies_of = vec![Vec::new(); run.topology.size()];
    for (index, copy) in replicas.iter().enumerate() {
        copies_of[copy.original.index()].push(Node::new(index));
    }
    for (time, step) in run.steps.iter().enumerate() {
        let senders = &mut copies_of[step.node.index()];
        senders.retain(|copy| time < replicas[copy.index()].deadline);
        for &sender in &*senders {
            meter.tick(1 + run.topology.neighbours(step.node).len())?;
            recorder.fire(
                sender,
                PlainMove { message: step.effect.message(), to: step.to },
                |near| {
                    let original = replicas[near.index()].original;
                    let found = step.received.binary_search_by_key(&original, |entry| entry.0);
                    found.ok().map(|index| step.received[index].1)
                },
            );
        }
    }
    let tree = assemble(protocol, Class::Trees, &recorder.finish(), meter)?;
    let Some(tree) = tree.filter(|tree| tree.covers(protocol, target)) else { return Ok(None) };
    // An idle node copies one of its role before that has taken a step.
    let of_role = |role| Node::new(run.start.iter().position(|other| other == role).unwrap_or(0));
    let idle = tree.start[replicas.len()..].iter().map(of_role);
    let copies = replicas.iter().map(|copy| copy.original).chain(idle).collect();
    Ok(Some((tree, copies)))
}

fn histories(run: &Run) -> Vec<History> {
    let mut histories = vec![History::default(); run.topology.size()];
    let mut configuration = run.start.clone();
    for (time, step) in run.steps.iter().enumerate() {
        histories[step.node.index()].moved.push(time);
        configuration[step.node.index()] = step.to;
        for &(node, to) in &step.received {
            if std::mem::replace(&mut configuration[node.index()], to) != to {
                histories[node.index()].changed_by.push((time, step.node));
            }
        }
    }
    histories
}

/// The tree, parents first.
fn replicas(
    mut replicas: Vec<Replica>,
    histories: &[History],
    meter: &Meter,
) -> Result<Vec<Replica>, Stop> {
    let roots = replicas.len();
    // For each graph node, the last tree node found to have a copy of it as a neighbour.
    let mut next_to = vec![usize::MAX; histories.len()];
    let (mut index, mut steps) = (0, 0);
    while let Some(&Replica { original, parent, deadline }) = replicas.get(index) {
        let History { moved, changed_by } = &histories[original.index()];
        let heard = &changed_by[..changed_by.partition_point(|entry| entry.0 < deadline)];
        meter.tick(1 + heard.len() / 8)?;
        if let Some(parent) = parent {
            next_to[replicas[parent].original.index()] = index;
        }
        if let Some(next) = replicas[..roots].get(index + 1).filter(|next| next.parent.is_some()) {
            next_to[next.original.index()] = index;
        }
        for &(time, sender) in heard.iter().rev() {
            if std::mem::replace(&mut next_to[sender.index()], index) != index {
                replicas.push(Replica {
                    original: sender,
                    parent: Some(index),
                    deadline: time + 1,
                });
            }
        }
        steps += moved.partition_point(|&time| time < deadline);
        if replicas.len() > Run::MOST_NODES || steps > Run::MOST_STEPS {
            return Err(Stop::Size);
        }
        index += 1;
    }
    Ok(replicas)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Goal, Shape, State};
    use crate::testing::{
        Dice, for_seeds, meter, protocol, random_goal, random_protocol, random_topology,
        with_random_roles,
    };

    fn random_run(dice: &mut Dice, p: &PlainProtocol, topology: Topology, length: usize) -> Run {
        let start = vec![p.roles().usual(); topology.size()];
        random_run_from(dice, p, topology, start, length)
    }

    fn random_run_from(
        dice: &mut Dice,
        p: &PlainProtocol,
        topology: Topology,
        start: Vec<State>,
        length: usize,
    ) -> Run {
        let mut configuration = start.clone();
        let mut steps = Vec::new();
        for _ in 0..length {
            let mut allowed = p.semantics().successors(&topology, &configuration);
            if !allowed.is_empty() {
                let step = allowed.swap_remove(dice.below(allowed.len()));
                p.semantics().apply(&topology, &mut configuration, &step).unwrap();
                steps.push(step);
            }
        }
        Run { topology, start, steps }
    }

    #[test]
    fn random_runs_on_graphs_unfold_to_runs_on_trees() {
        for_seeds(600, |dice| {
            let (states, nodes) = (3 + dice.below(6), 1 + dice.below(6));
            let p = random_protocol(dice, states, None);
            let topology = random_topology(dice, nodes);
            let run = random_run(dice, &p, topology, 14);
            for target in run.replay(&p).unwrap() {
                let (tree, copies) = unfold(&p, &run, &target.into(), &meter()).unwrap().unwrap();
                assert!(Class::Trees.contains(&tree.topology));
                assert_eq!(tree.replay(&p).unwrap()[0], target);
                assert!(
                    tree.topology.edges().all(|(u, v)| run.topology.adjacent(copies[u], copies[v]))
                );
                if Class::Trees.contains(&run.topology) {
                    assert!(copies.len() <= nodes && tree.steps.len() <= run.steps.len());
                }
            }
        });
    }

    #[test]
    fn goals_without_counts_unfold_and_a_count_is_never_broken() {
        let (unfolded, refused) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
        for_seeds(3000, |dice| {
            let (counts, plain) = (dice.chance(30), random_protocol(dice, 4, None));
            let (p, topology) = (with_random_roles(dice, &plain, counts), random_topology(dice, 6));
            let Some(start) = p.roles().place(&[None; 6]) else { return };
            let (run, goal) =
                (random_run_from(dice, &p, topology, start, 12), random_goal(dice, &p, 4));
            let (must, target) = (!counts && !goal.is_total(), goal.into());
            match unfold(&p, &run, &target, &meter()).unwrap() {
                Some((tree, copies)) => {
                    assert!(Class::Trees.contains(&tree.topology) && tree.covers(&p, &target));
                    assert_eq!(copies.len(), tree.topology.size());
                    unfolded.update(|count| count + 1);
                }
                None if run.first_meeting(&p, &target).is_none() => {}
                None => {
                    assert!(!must, "{target:?} on {run:?}");
                    refused.update(|count| count + 1);
                }
            }
        });
        assert!(unfolded.get() > 500 && refused.get() > 10, "{unfolded:?} {refused:?}");
    }

    #[test]
    fn a_tree_past_the_size_limit_is_refused() {
        let steps: Vec<_> =
            (0..150).map(|n| format!("q{n} q{n} !!a; q{n} q{} ?a", n + 1)).collect();
        let p = protocol(&steps.join(";"));
        let run = random_run(&mut Dice(1), &p, Shape::Clique(5).topology(), 250);
        let target = Goal::from(p.find_state("q150").unwrap()).into();
        assert_eq!(unfold(&p, &run, &target, &meter()).err(), Some(Stop::Size));
    }
}
