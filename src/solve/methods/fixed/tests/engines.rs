//! The engines for any protocol and goal, each on its own and all together, against brute force.

use std::cell::Cell;
use std::rc::Rc;

use super::cases::in_short_turns;
use super::oracle::{Oracle, random_general, random_network, random_target};
use crate::budget::Stop;
use crate::check::{Argument, Claim, check};
use crate::model::{Class, Evidence, Goal, Protocol, Scope, Shape, Target, When};
use crate::solve::Outcome;
use crate::solve::methods::fixed::network::Network;
use crate::solve::methods::fixed::symbolic::{Reachable, Refutation};
use crate::solve::methods::fixed::{Walks, engine, explicit, explore};
use crate::solve::present::shrink::shrink_evidence;
use crate::testing::{extended, for_seeds, meter};

const PHILOSOPHERS: &str = "thinking hungry tau; hungry eating tau no:eating; eating thinking tau";

fn count(tally: &Cell<usize>, happened: bool) {
    tally.update(|count| count + usize::from(happened));
}

#[test]
fn each_exact_engine_agrees_with_brute_force() {
    let [runs, lassos, refuted, ranked] = [0; 4].map(Cell::new);
    for_seeds(700, |dice| {
        let (p, meter) = (random_general(dice), meter());
        let (topology, pins) = random_network(dice, &p);
        let oracle = Oracle::new(&p, &topology, &pins);
        let scope = Scope::Network(topology.clone(), pins.clone());
        for target in [(); 3].map(|()| random_target(dice, &p)) {
            let (shortest, is_met) = (oracle.shortest(&target), oracle.is_met(&target));
            let judge = |outcome: Outcome| match outcome {
                Outcome::Covered(run) => {
                    assert!(scope.contains(&run) && run.covers(&p, &target));
                    assert_eq!(Some(run.steps.len()), shortest);
                }
                Outcome::Recurs(lasso) => {
                    assert!(scope.contains(&lasso.run) && lasso.meeting(&p, &target).is_some());
                    assert_eq!((shortest, is_met), (None, true));
                }
                Outcome::Proved(proof) => {
                    assert!(!is_met);
                    assert_eq!(check(&Claim::new(&p, &target, &scope), &proof, &meter), Ok(()));
                }
                Outcome::Unproved => assert!(!is_met),
                Outcome::CoveredByLargeRun => panic!("the network is small"),
            };
            let together = in_short_turns(&meter, engine(&p, &target, &topology, &pins, &meter));
            assert!(!matches!(together.outcome, Outcome::Unproved));
            judge(together.outcome);
            let Some(network) = Network::new(&p, &topology, &pins).map(Rc::new) else { continue };
            judge(in_short_turns(&meter, explicit::engine(&network, &target, &meter)));
            let mut refutation = Refutation::new(&network, &target, &meter).unwrap();
            let proof = in_short_turns(&meter, || match refutation.resume() {
                Err(Stop::Exhausted) => Ok(None),
                other => other,
            });
            assert_eq!(proof.is_none(), is_met);
            if let Some(diagram) = proof {
                count(&ranked, diagram.rankings.iter().any(|ranking| ranking.helpful.len() > 1));
                judge(Outcome::Proved(Argument::Diagram(diagram).into()));
            }
            count(&runs, shortest > Some(1));
            count(&lassos, is_met && shortest.is_none());
            count(&refuted, !is_met);
        }
    });
    let counts = [runs, lassos, refuted, ranked].map(Cell::into_inner);
    assert!(counts.iter().all(|&count| count > 80), "{counts:?}");
}

#[test]
fn configurations_are_counted_for_any_protocol() {
    let large = Cell::new(0);
    for_seeds(400, |dice| {
        let (p, meter) = (random_general(dice), meter());
        let (topology, pins) = random_network(dice, &p);
        let all = Oracle::new(&p, &topology, &pins).distances;
        let found = explore(&p, &topology, &pins, &meter);
        assert_eq!(found.configurations, all.len() as u64);
        let covered = p.states().filter(|state| all.keys().any(|states| states.contains(state)));
        assert_eq!(found.covered, covered.collect::<Vec<_>>());
        let Some(network) = Network::new(&p, &topology, &pins).map(Rc::new) else { return };
        let mut reachable = Reachable::new(&network, &meter).unwrap();
        in_short_turns(&meter, || reachable.resume());
        assert_eq!(reachable.census().count, found.configurations);
        count(&large, all.len() > 20);
    });
    assert!(large.get() > 40, "{large:?}");
}

#[test]
fn walks_find_only_what_is_there_and_shrinking_keeps_it() {
    let [found, missed, lassos, smaller] = [0; 4].map(Cell::new);
    for_seeds(500, |dice| {
        let (p, meter) = (random_general(dice), meter());
        let ((topology, pins), target) = (random_network(dice, &p), random_target(dice, &p));
        let is_met = Oracle::new(&p, &topology, &pins).is_met(&target);
        let Some(mut walks) = Walks::new(&p, &target, (&topology, &pins), 1, &meter) else {
            return;
        };
        let Some(evidence) = (0..if is_met { 60 } else { 4 }).find_map(|_| walks.next().unwrap())
        else {
            return count(&missed, is_met);
        };
        let scope = Scope::Network(topology.clone(), pins.clone());
        assert!(is_met && scope.contains(evidence.run()));
        assert!(evidence.meeting(&p, &target).is_some());
        let same_network = shrink_evidence(&p, &target, None, evidence.clone(), &meter);
        assert!(scope.contains(same_network.run()) && same_network.meeting(&p, &target).is_some());
        let classes = [Class::Rings, Class::Lines, Class::Stars, Class::Cliques, Class::Graphs];
        for class in
            classes.into_iter().filter(|it| topology.is_connected() && it.contains(&topology))
        {
            let small = shrink_evidence(&p, &target, Some(class), evidence.clone(), &meter);
            let network = &small.run().topology;
            assert!(class.contains(network) && network.is_connected());
            assert!(small.meeting(&p, &target).is_some());
        }
        count(&found, true);
        count(&lassos, evidence.loop_start().is_some());
        count(&smaller, same_network.run().steps.len() < evidence.run().steps.len());
    });
    let counts = [found, missed, lassos, smaller].map(Cell::into_inner);
    assert!(counts[1] * 20 < counts[0] && counts[2] > 30 && counts[3] > 30, "{counts:?}");
}

fn forever(p: &Protocol, state: &str) -> Target {
    Goal { when: When::Forever, ..p.find_state(state).unwrap().into() }.into()
}

fn walk_on_a_grid(p: &Protocol, target: &Target) -> Evidence {
    let (grid, meter) = (Shape::Grid { rows: 10, columns: 10 }.topology(), meter());
    let mut walks = Walks::new(p, target, (&grid, &[None; 100]), 0, &meter).unwrap();
    let evidence = (0..20).find_map(|_| walks.next().unwrap()).unwrap();
    let small = shrink_evidence(p, target, None, evidence, &meter);
    assert!(small.meeting(p, target).is_some());
    small
}

#[test]
fn walks_get_stuck_and_starve_a_node_on_a_large_grid() {
    let set = extended("open member tau no:member; open out tau 1:member");
    let stuck = Goal { when: When::Stuck, ..Goal::default() }.into();
    assert_eq!(walk_on_a_grid(&set, &stuck).run().steps.len(), 100);
    let philosophers = extended(PHILOSOPHERS);
    let lasso = walk_on_a_grid(&philosophers, &forever(&philosophers, "hungry"));
    // Without detours, a philosopher needs at most two steps to any state.
    assert!(lasso.loop_start().is_some_and(|stem| stem <= 200), "{:?}", lasso.loop_start());
}

#[test]
fn no_philosopher_eats_for_ever_among_millions_of_configurations() {
    let (p, shape, meter) = (extended(PHILOSOPHERS), Shape::Grid { rows: 4, columns: 4 }, meter());
    // A set of eaters is independent, and each other node thinks or is hungry.
    let grid = shape.topology();
    let is_independent = |set: &u32| grid.edges().all(|(u, v)| set >> u & set >> v & 1 == 0);
    let expected = (0..1 << 16).filter(is_independent).map(|set| 1 << (16 - set.count_ones()));
    assert_eq!(explore(&p, &grid, &[None; 16], &meter).configurations, expected.sum::<u64>());
    let target = forever(&p, "eating");
    let outcome = engine(&p, &target, &grid, &[None; 16], &meter)().unwrap().outcome;
    let (proof, scope) = (outcome.into_proof().unwrap(), Scope::Shape(shape));
    assert_eq!(check(&Claim::new(&p, &target, &scope), &proof, &meter), Ok(()));
    assert!(check(&Claim::new(&p, &forever(&p, "hungry"), &scope), &proof, &meter).is_err());
}
