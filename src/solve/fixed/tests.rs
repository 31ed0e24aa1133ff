//! Each engine on its own, and all together, against the plain semantics.

use std::time::Duration;

use hashbrown::HashSet;

use super::*;
use crate::budget::Budget;
use crate::model::{Shape, apply, successors};
use crate::testing::{
    Dice, covered, for_seeds, meter, protocol, random_protocol, random_topology, reachable,
};

const ROUTE_DISCOVERY: &str =
    "idle waiting !!request; idle heard ?request; heard relayed !!request;
    heard done !!reply; relayed back ?reply; back done !!reply; waiting found ?reply";

fn random_case(dice: &mut Dice) -> (Protocol, Topology) {
    let (states, nodes) = (3 + dice.below(7), 1 + dice.below(5));
    let topology = match dice.below(6) {
        0 => Shape::Star(nodes).topology(),
        1 => Shape::Clique(nodes).topology(),
        2 => Topology::new(nodes, random_topology(dice, nodes).edges().skip(1)),
        _ => random_topology(dice, nodes),
    };
    (random_protocol(dice, states, None), topology)
}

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

/// Runs an engine in turns so short that they end at all sorts of places.
fn in_short_turns<T>(meter: &Meter, mut resume: impl FnMut() -> Result<T, Limit>) -> T {
    (1..).find_map(|turn| meter.turn(turn * turn, &mut resume).unwrap()).unwrap()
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

#[test]
fn both_explorers_count_every_configuration() {
    for_seeds(400, |dice| {
        let (p, topology) = random_case(dice);
        let states = covered(&p, &topology);
        let expected = (
            reachable(&p, &topology).len() as u64,
            p.states().map(|state| states.contains(&state)).collect(),
        );
        let (meter, start) = (meter(), vec![p.init(); topology.size()]);
        let mut closure = Closure::new(&p, &topology, &start, &meter).unwrap();
        in_short_turns(&meter, || closure.resume());
        assert_eq!(closure.census(), expected);
        let mut listing = Listing::new(&p, &topology, &meter);
        in_short_turns(&meter, || listing.resume());
        assert_eq!(listing.census(), expected);
    });
}

fn steps_to(p: &Protocol, target: &str, shape: Shape) -> Option<usize> {
    let (targets, topology) = ([p.find_state(target).unwrap()], shape.topology());
    let start = vec![p.init(); topology.size()];
    let meter = meter();
    let decision = meter.turn(20_000_000, || cover(p, &targets, &topology, &start, &meter));
    match decision.unwrap().expect("too much work").outcome {
        Outcome::Covered(run) => {
            assert!(run.covers(p, &targets));
            Some(run.steps.len())
        }
        _ => None,
    }
}

#[test]
fn route_discovery_has_the_counts_that_spin_finds() {
    let p = protocol(ROUTE_DISCOVERY);
    for (columns, expected) in [(3, 336_499), (4, 30_862_421)] {
        let found = explore(&p, &Shape::Grid { rows: 3, columns }.topology(), &meter());
        assert_eq!((found.configurations, found.covered.len(), found.limit), (expected, 7, None));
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

const CHOOSY: &str =
    "q s !!a; q x ?a; q y ?a; q z ?a; x s !!b; y y2 ?b; y2 s !!c; z z2 ?c; z2 f tau";

#[test]
fn reception_choices_are_never_listed() {
    let p = protocol(CHOOSY);
    assert_eq!(steps_to(&p, "f", Shape::Clique(50)), Some(4));
    assert_eq!(steps_to(&p, "f", Shape::Clique(3)), None);
}

#[test]
fn a_count_too_large_to_report_is_a_size_limit() {
    let found = explore(&protocol("q r tau"), &Shape::Line(60).topology(), &meter());
    assert_eq!((found.configurations, found.limit), (MOST_CONFIGURATIONS, Some(Limit::Size)));
}

#[test]
fn the_deepest_diagram_fits_a_small_stack() {
    let count = || explore(&protocol("q s !!a; q r ?a"), &Shape::Star(1024).topology(), &meter());
    let thread = std::thread::Builder::new().stack_size(900 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap().limit, Some(Limit::Size));
}

#[test]
fn limits_stop_a_broadcast_with_countless_outcomes() {
    let (p, star) = (protocol(CHOOSY), Shape::Star(2000).topology());
    let stop = |budget: Budget| explore(&p, &star, &budget.start());
    let found = stop(Budget::default().memory_mib(4));
    assert_eq!(found.limit, Some(Limit::Memory));
    assert!(found.configurations > 1000);
    assert_eq!(stop(Budget::default().time(Duration::ZERO)).limit, Some(Limit::Time));
}
