//! Witnesses are minimal.

use crate::model::{Class, Node, PlainProtocol, Recorder, Run, State};
use crate::solve::present::shrink::shrink;
use crate::testing::{for_seeds, meter, random_protocol, random_topology};

fn covers_at_some_time(protocol: &PlainProtocol, run: &Run, target: State) -> bool {
    (0..=run.steps.len()).any(|length| {
        Run { steps: run.steps[..length].to_vec(), ..run.clone() }.covers(protocol, &target.into())
    })
}

#[test]
fn no_node_and_no_step_of_a_shrunk_run_can_be_dropped() {
    for_seeds(400, |dice| {
        let (protocol, topology) = (random_protocol(dice, 9, None), random_topology(dice, 8));
        let mut recorder = Recorder::new(&protocol, topology.clone());
        let mut states = vec![protocol.roles().usual(); 8];
        for _ in 0..40 {
            let steps = protocol.semantics().successors(&topology, &states);
            let Some(step) = steps.get(dice.below(steps.len().max(1))) else { break };
            protocol.semantics().apply(&topology, &mut states, step).unwrap();
            recorder.imitate(step, Some);
        }
        let target = *states.iter().max().unwrap();
        let run = shrink(&protocol, &target.into(), Class::Graphs, recorder.finish(), &meter());
        assert!(run.covers(&protocol, &target.into()));

        let nodes: Vec<Node> = run.topology.nodes().collect();
        for dropped in 0..run.steps.len() {
            let shorter = run.restricted(&protocol, &nodes, |number| number != dropped);
            assert!(!covers_at_some_time(&protocol, &shorter, target), "step {dropped} of {run:?}");
        }
        for dropped in &nodes {
            let rest: Vec<Node> = nodes.iter().copied().filter(|node| node != dropped).collect();
            let smaller = run.restricted(&protocol, &rest, |_| true);
            assert!(!covers_at_some_time(&protocol, &smaller, target), "{dropped:?} of {run:?}");
        }
    });
}
