//! Each search on its own, and all engines together, against the plain semantics.

use hashbrown::HashSet;

use super::*;
use crate::model::{Shape, apply, successors};
use crate::solve::methods::fixed::tests::cases::*;
use crate::testing::{for_seeds, meter, protocol};

/// For each state, the length of a shortest run from `start` that covers it.
fn distances(p: &Protocol, topology: &Topology, start: &[State]) -> Vec<Option<usize>> {
    let mut distances = vec![None; p.state_count()];
    let mut seen = HashSet::<_>::from([start.to_vec()]);
    let mut queue = std::collections::VecDeque::from([(start.to_vec(), 0)]);
    while let Some((configuration, distance)) = queue.pop_front() {
        for state in &configuration {
            distances[state.index()].get_or_insert(distance);
        }
        for step in successors(p, topology, &configuration) {
            let mut next = configuration.clone();
            apply(p, topology, &mut next, &step).unwrap();
            if seen.insert(next.clone()) {
                queue.push_back((next, distance + 1));
            }
        }
    }
    distances
}

#[test]
fn both_searches_find_shortest_runs_from_any_start() {
    for_seeds(400, |dice| {
        let (p, topology) = random_case(dice);
        let mixed = dice.chance(30);
        let mut state = |_| State::new(if mixed { dice.below(p.state_count()) } else { 0 });
        let start: Vec<State> = topology.nodes().map(&mut state).collect();
        let distances = distances(&p, &topology, &start);
        let meter = meter();
        for target in p.states().filter(|state| !start.contains(state)) {
            let other = State::new(dice.below(p.state_count()));
            let targets = &[target, if start.contains(&other) { target } else { other }];
            let expected = targets.iter().filter_map(|target| distances[target.index()]).min();
            let groups = twins::groups(&topology, &start, &meter).unwrap();
            let possible =
                estimate::possible_states(&p, &groups, &mut meter.lease(), &meter).unwrap();
            let question =
                Question { protocol: &p, targets, topology: &topology, start: &start, groups };
            for direction in [Direction::forward(&question), Direction::backward(&possible)] {
                let mut search = Search::new(&question, direction, &meter).unwrap();
                search.prospects.credit = [-1000, 1000][dice.below(2)];
                let found = in_short_turns(&meter, || search.resume());
                assert_eq!(found.as_ref().map(Vec::len), expected);
                if let Some(found) = found {
                    let mut last = start.clone();
                    for step in schedule::run(&question, &found, &meter).unwrap().steps {
                        apply(&p, &topology, &mut last, &step).unwrap();
                    }
                    assert!(last.iter().any(|state| targets.contains(state)));
                }
            }
        }
    });
}

fn steps_to(p: &Protocol, target: &str, shape: Shape) -> Option<usize> {
    let (targets, topology) = ([p.find_state(target).unwrap()], shape.topology());
    let start = vec![p.roles().usual(); topology.size()];
    let meter = meter();
    let decision = meter.turn(20_000_000, || cover(p, &targets, &topology, &start, &meter));
    match decision.unwrap().finished().expect("too much work").outcome {
        Outcome::Covered(run) => {
            assert!(run.covers(p, &crate::model::Target::any_of(&targets)));
            Some(run.steps.len())
        }
        _ => None,
    }
}

#[test]
fn a_start_that_covers_needs_no_step() {
    assert_eq!(steps_to(&protocol(ROUTE_DISCOVERY), "idle", Shape::Line(3)), Some(0));
}

#[test]
fn large_networks_cost_little_when_the_run_is_local() {
    let p = protocol("q s !!a; q r1 ?a; r1 s !!b; q r2 ?b; r2 s !!c; q r3 ?c; r3 s !!d; q f ?d");
    assert_eq!(steps_to(&p, "f", Shape::Line(2000)), Some(4));
    assert_eq!(steps_to(&p, "f", Shape::Grid { rows: 20, columns: 20 }), Some(4));
    assert_eq!(steps_to(&p, "f", Shape::Star(200)), None);
}

#[test]
fn reception_choices_are_never_listed() {
    let p = protocol(CHOOSY);
    assert_eq!(steps_to(&p, "f", Shape::Clique(50)), Some(4));
    assert_eq!(steps_to(&p, "f", Shape::Clique(3)), None);
}
