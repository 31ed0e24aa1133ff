//! Each search on its own, and all engines together, against the reference semantics.

use std::cell::Cell;

use super::*;
use crate::check::{self, Argument, Claim, Diagram};
use crate::model::{Goal, Scope, Shape};
use crate::solve::methods::fixed::tests::cases::*;
use crate::solve::methods::fixed::{cover, engine, symbolic::Reachable};
use crate::testing::{for_seeds, meets, meter, protocol, random_goal};

#[test]
fn every_engine_finds_shortest_runs_for_any_goals_roles_and_pins() {
    let (long, none) = (Cell::new(0), Cell::new(0));
    for_seeds(400, |dice| {
        let (p, topology) = random_case(dice);
        let (p, pins) = random_start(dice, p, &topology);
        let (distances, meter) = (distances(&p, &topology, &pins), meter());
        for state in p.states() {
            let mut goal = || if dice.chance(70) { random_goal(dice, &p, 4) } else { state.into() };
            let mut goals: Vec<Goal> = vec![goal(), goal()];
            goals.truncate(1 + state.index() % 2);
            let met =
                |states: &[State]| goals.iter().any(|goal| meets(goal, &p, &topology, states));
            let expected = distances.iter().filter(|at| met(at.0)).map(|at| *at.1).min();
            long.update(|count| count + usize::from(expected > Some(1)));
            none.update(|count| count + usize::from(expected.is_none()));
            let check = |outcome: Outcome| {
                let Outcome::Covered(mut run) = outcome else { return assert_eq!(expected, None) };
                assert_eq!((Some(run.steps.len()), distances[&run.start]), (expected, 0));
                for step in &run.steps {
                    p.semantics().apply(&topology, &mut run.start, step).unwrap();
                }
                assert!(met(&run.start));
            };
            let target = Target { goals: goals.clone() };
            let found = in_short_turns(&meter, engine(&p, &target, &topology, &pins, &meter));
            assert!(!matches!(found.outcome, Outcome::Unproved));
            if let Outcome::Proved(proof) = &found.outcome {
                let scope = Scope::Network(topology.clone(), pins.clone());
                let claim = Claim::new(&p, &target, &scope);
                assert_eq!(check::check(&claim, proof, &meter), Ok(()));
            }
            check(found.outcome);
            let Some(network) = Network::new(&p, &topology, &pins).map(Rc::new) else { return };
            let setting = Setting::new(&network, &target, &meter).unwrap().unwrap();
            for direction in [Direction::forward, Direction::backward] {
                let direction = direction(&setting, &meter).unwrap();
                let mut search = AStar::new(&setting, direction, &meter).unwrap();
                search.dead_ends.credit = [-1000, 1000][dice.below(2)];
                check(in_short_turns(&meter, || outcome(&mut search)));
            }
        }
    });
    assert!(long.get() > 150 && none.get() > 500, "{long:?} {none:?}");
}

#[test]
fn a_diagram_proves_just_what_it_holds_and_no_less_of_it_is_closed() {
    let (accepted, damaged) = (Cell::new(0), Cell::new(0));
    for_seeds(300, |dice| {
        let (p, topology) = random_case(dice);
        let (p, pins) = random_start(dice, p, &topology);
        let (reached, meter) = (distances(&p, &topology, &pins), meter());
        let Some(network) = Network::new(&p, &topology, &pins) else { return };
        if !p.roles().allow(&network.start) {
            return;
        }
        let mut closure = Reachable::new(&Rc::new(network), &meter).unwrap();
        closure.resume().unwrap();
        let (mut diagram, scope) =
            (closure.proof(Vec::new()).unwrap().unwrap(), Scope::Network(topology.clone(), pins));
        let holds = |diagram: &Diagram, target: Target| {
            let proof = Argument::Diagram(diagram.clone()).into();
            check::check(&Claim::new(&p, &target, &scope), &proof, &meter).is_ok()
        };
        for goal in [(); 6].map(|()| random_goal(dice, &p, 5)) {
            let is_met = reached.keys().any(|states| meets(&goal, &p, &topology, states));
            assert_eq!(holds(&diagram, goal.into()), !is_met);
            accepted.update(|count| count + usize::from(!is_met));
        }
        let level = &mut diagram.levels[dice.below(topology.size())];
        let vertex = dice.below(level.len());
        let arc = dice.below(level[vertex].len());
        level[vertex].remove(arc);
        assert!(!holds(&diagram, Target::default()));
        damaged.update(|count| count + 1);
    });
    assert!(accepted.get() > 300 && damaged.get() > 150, "{accepted:?} {damaged:?}");
}

fn steps_to(p: &PlainProtocol, target: &str, shape: Shape) -> Option<usize> {
    let (target, topology) = (p.find_state(target).unwrap().into(), shape.topology());
    let (pins, meter) = (vec![None; topology.size()], meter());
    let decision = meter.turn(20_000_000, || cover(p, &target, &topology, &pins, &meter));
    match decision.unwrap().finished().expect("too much work").outcome {
        Outcome::Covered(run) => {
            assert!(run.covers(p, &target));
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
