//! Graph to tree: a run on any graph, replayed on a tree of copies of its nodes.
//!
//! The root copies the node that covers the target. Every copy has a deadline, up to which it does
//! just what its original does. It gets one child for each neighbour of its original, other than
//! its parent's, that moves the original to another state in time; the last such broadcast is the
//! child's deadline. So a copy hears all that matters to it, from exactly one copy of each sender.
//! Deadlines fall along every branch, which makes the tree finite, though it can be exponential.

use crate::budget::{Meter, Stop};
use crate::model::{Move, Node, Protocol, Recorder, Run, State, Topology};

struct Replica {
    original: Node,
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

/// A run on a tree that covers one of `targets`, and the node that each tree node copies. `run`
/// must replay; if it covers no target, the root copies the node that moves last.
pub(crate) fn unfold(
    protocol: &Protocol,
    run: &Run,
    targets: &[State],
    meter: &Meter,
) -> Result<(Run, Vec<Node>), Stop> {
    let replicas = replicas(root(protocol, run, targets), &histories(protocol, run), meter)?;
    let edges = replicas.iter().enumerate().filter_map(|(v, copy)| Some((copy.parent?, v)));
    let mut recorder = Recorder::new(protocol, Topology::new(replicas.len(), edges));
    let mut copies_of = vec![Vec::new(); run.topology.size()];
    for (index, copy) in replicas.iter().enumerate() {
        copies_of[copy.original.index()].push(Node::new(index));
    }
    for (time, step) in run.steps.iter().enumerate() {
        let senders = &mut copies_of[step.node.index()];
        senders.retain(|copy| time < replicas[copy.index()].deadline);
        for &sender in &*senders {
            meter.tick(1 + run.topology.neighbours(step.node).len())?;
            recorder.fire(sender, Move { message: step.message, to: step.to }, |near| {
                let original = replicas[near.index()].original;
                let found = step.received.binary_search_by_key(&original, |entry| entry.0);
                found.ok().map(|index| step.received[index].1)
            });
        }
    }
    Ok((recorder.finish(), replicas.iter().map(|copy| copy.original).collect()))
}

fn root(protocol: &Protocol, run: &Run, targets: &[State]) -> Replica {
    let at = |original, deadline| Replica { original, parent: None, deadline };
    if targets.contains(&protocol.roles().usual()) {
        return at(Node(0), 0);
    }
    let covering = run.steps.iter().enumerate().find_map(|(time, step)| {
        step.changes().find(|(_, to)| targets.contains(to)).map(|(node, _)| at(node, time + 1))
    });
    covering.unwrap_or(at(run.steps.last().map_or(Node(0), |step| step.node), run.steps.len()))
}

fn histories(protocol: &Protocol, run: &Run) -> Vec<History> {
    let mut histories = vec![History::default(); run.topology.size()];
    let mut configuration = vec![protocol.roles().usual(); run.topology.size()];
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
fn replicas(root: Replica, histories: &[History], meter: &Meter) -> Result<Vec<Replica>, Stop> {
    let mut replicas = vec![root];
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
    use crate::model::{Class, Shape, apply, successors};
    use crate::testing::{Dice, for_seeds, meter, protocol, random_protocol, random_topology};

    fn random_run(dice: &mut Dice, p: &Protocol, topology: Topology, length: usize) -> Run {
        let mut configuration = vec![p.roles().usual(); topology.size()];
        let mut steps = Vec::new();
        for _ in 0..length {
            let mut allowed = successors(p, &topology, &configuration);
            if !allowed.is_empty() {
                let step = allowed.swap_remove(dice.below(allowed.len()));
                apply(p, &topology, &mut configuration, &step).unwrap();
                steps.push(step);
            }
        }
        Run { start: vec![p.roles().usual(); topology.size()], topology, steps }
    }

    #[test]
    fn random_runs_on_graphs_unfold_to_runs_on_trees() {
        for_seeds(600, |dice| {
            let (states, nodes) = (3 + dice.below(6), 1 + dice.below(6));
            let p = random_protocol(dice, states, None);
            let topology = random_topology(dice, nodes);
            let run = random_run(dice, &p, topology, 14);
            for target in run.replay(&p).unwrap() {
                let (tree, copies) = unfold(&p, &run, &[target], &meter()).unwrap();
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
    fn a_tree_past_the_size_limit_is_refused() {
        let p = protocol("even even !!a; odd odd !!a; even odd ?a; odd even ?a");
        let run = random_run(&mut Dice(1), &p, Shape::Clique(5).topology(), 200);
        assert_eq!(unfold(&p, &run, &[], &meter()).err(), Some(Stop::Size));
    }
}
