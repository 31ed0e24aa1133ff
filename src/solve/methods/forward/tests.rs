use std::cell::Cell;

use super::*;
use crate::check::{Claim, check};
use crate::model::{Evidence, Role, Roles, Scope, State};
use crate::solve::methods::fixed::tests::oracle::{Oracle, random_general, random_target};
use crate::solve::methods::small;
use crate::solve::present::shrink::shrink_evidence;
use crate::testing::{
    extended, for_seeds, is_coverable, meter, protocol, random_goal, random_protocol,
    with_random_roles,
};

#[test]
fn each_shape_is_listed_once() {
    let counts = |class, growth, most| {
        let meter = meter();
        let mut graphs = Graphs::new(class, growth, &meter);
        let count = |size| (0..).take_while(|&at| graphs.get(size, at).unwrap().is_some()).count();
        (1..=most).map(count).collect::<Vec<_>>()
    };
    assert_eq!(counts(Class::Trees, Growth::Leaf, 10), [1, 1, 1, 2, 3, 6, 11, 23, 47, 106]);
    assert_eq!(counts(Class::Graphs, Growth::Linked, 7), [1, 1, 2, 6, 21, 112, 853]);
    assert_eq!(counts(Class::Graphs, Growth::Any, 6), [1, 2, 4, 11, 34, 156]);
    assert_eq!(counts(Class::Paths(2), Growth::Linked, 5), [1, 1, 2, 1, 1]);
}

/// Every graph on `size` numbered nodes.
fn all_graphs(size: usize) -> impl Iterator<Item = Topology> {
    let pairs: Vec<_> = Shape::Clique(size).topology().edges().collect();
    (0..1 << pairs.len()).map(move |bits: u32| {
        Topology::new(size, (0..).zip(&pairs).filter(|(at, _)| bits >> at & 1 == 1).map(|e| *e.1))
    })
}

#[test]
fn without_a_free_role_every_class_is_decided() {
    use Class::*;
    let covered = Cell::new(0);
    for_seeds(200, |dice| {
        let role = |at| Role { state: State(at), count: Some(1 + dice.below(2)) };
        let roles = Roles::new([0, 1].map(role).to_vec());
        let p = random_protocol(dice, 4, None).with_roles(roles);
        let goal = random_goal(dice, &p, 3);
        let class =
            [Graphs, Trees, Lines, Rings, Stars, Cliques, Paths(1), Paths(2)][dice.below(8)];
        let (target, meter) = (goal.clone().into(), meter());
        let counts = |on: &Topology| class.contains(on) && (on.is_connected() || !goal.is_total());
        let mut members = all_graphs(p.roles().counted_nodes().count()).filter(counts);
        let expected = members.any(|topology| is_coverable(&p, &target, &topology));
        let decision = Forward::new(&p, &target, class, &meter).resume(9).unwrap().unwrap();
        assert_eq!(decision.is_covered(), expected);
        assert!(!matches!(decision.outcome, Outcome::Unproved));
        if let Outcome::Proved(proof) = &decision.outcome {
            let scope = Scope::Class(class);
            assert_eq!(check(&Claim::new(&p, &target, &scope), proof, &meter), Ok(()));
        } else if let Outcome::Covered(run) = decision.outcome {
            assert!(run.covers(&p, &target) && counts(&run.topology));
            covered.update(|count| count + 1);
        }
    });
    assert!(covered.get() > 30, "{covered:?}");
}

#[test]
fn small_graphs_give_a_smallest_network_or_a_proof_that_needs_every_graph() {
    let verdicts = Cell::new([0, 0]);
    for_seeds(200, |dice| {
        let p = random_protocol(dice, 5, None);
        let p = if dice.chance(50) { with_random_roles(dice, &p, true) } else { p };
        let (target, meter) = (random_goal(dice, &p, 3).into(), meter());
        let measure = |topology: &Topology| (topology.size(), topology.edges().count());
        let connected = (1..=4).flat_map(all_graphs).filter(Topology::is_connected);
        let smallest =
            connected.filter(|on| is_coverable(&p, &target, on)).map(|on| measure(&on)).min();
        let decision = small::engine(&p, &target, 4, &meter)().unwrap();
        verdicts.update(|[no, yes]| if smallest.is_some() { [no, yes + 1] } else { [no + 1, yes] });
        match decision.outcome {
            Outcome::Covered(run) => {
                assert!(run.covers(&p, &target));
                assert_eq!(Some(measure(&run.topology)), smallest);
            }
            Outcome::Proved(mut proof) => {
                assert_eq!(smallest, None);
                let holds = |proof: &_, scope| {
                    check(&Claim::new(&p, &target, &scope), proof, &meter).is_ok()
                };
                assert!(
                    holds(&proof, Scope::SmallGraphs(4)) && holds(&proof, Scope::SmallGraphs(3))
                );
                if !p.roles().has_counts() {
                    assert_eq!(decision.sets[0].total, 10);
                    assert!(
                        !holds(&proof, Scope::SmallGraphs(5))
                            && !holds(&proof, Scope::Class(Class::Graphs))
                    );
                    let Argument::Networks(list) = &mut proof.arguments[0] else { panic!() };
                    list.networks.remove(dice.below(10));
                    assert!(!holds(&proof, Scope::SmallGraphs(4)));
                }
            }
            other => panic!("{other:?}"),
        }
    });
    assert!(verdicts.get().iter().all(|&count| count > 25), "{verdicts:?}");
}

#[test]
fn counted_roles_end_the_list_of_small_graphs_early() {
    let with_nodes = |count| {
        let roles = Roles::new(vec![Role { state: State(0), count: Some(count) }]);
        protocol("q said !!a; q one ?a; one two ?a; two three ?a").with_roles(roles)
    };
    let (p, meter, scope) = (with_nodes(3), meter(), Scope::SmallGraphs(6));
    let target = p.find_state("three").unwrap().into();
    let outcome = small::engine(&p, &target, 6, &meter)().unwrap().outcome;
    let Outcome::Proved(proof) = outcome else { panic!("{outcome:?}") };
    assert_eq!(check(&Claim::new(&p, &target, &scope), &proof, &meter), Ok(()));
    assert!(check(&Claim::new(&with_nodes(4), &target, &scope), &proof, &meter).is_err());
}

fn evidence(outcome: Outcome) -> Evidence {
    match outcome {
        Outcome::Covered(run) => Evidence::Finite(run),
        Outcome::Recurs(lasso) => Evidence::Lasso(lasso),
        other => panic!("{other:?}"),
    }
}

#[test]
fn small_graphs_are_exact_for_any_protocol_and_goal() {
    let verdicts = Cell::new([0, 0]);
    for_seeds(150, |dice| {
        let (p, meter) = (random_general(dice), meter());
        let target = random_target(dice, &p);
        let is_met = |on: &Topology| Oracle::new(&p, on, &vec![None; on.size()]).is_met(&target);
        let mut connected = (1..=3).flat_map(all_graphs).filter(Topology::is_connected);
        let fewest = connected.find(is_met).map(|on| on.size());
        verdicts.update(|[no, yes]| if fewest.is_some() { [no, yes + 1] } else { [no + 1, yes] });
        match small::engine(&p, &target, 3, &meter)().unwrap().outcome {
            Outcome::Proved(proof) => {
                assert_eq!(fewest, None);
                let scope = Scope::SmallGraphs(3);
                assert_eq!(check(&Claim::new(&p, &target, &scope), &proof, &meter), Ok(()));
            }
            outcome => {
                let found = evidence(outcome);
                assert!(found.meeting(&p, &target).is_some());
                assert_eq!(Some(found.run().topology.size()), fewest);
            }
        }
    });
    assert!(verdicts.get().iter().all(|&count| count > 25), "{verdicts:?}");
}

#[test]
fn walks_reach_members_that_the_search_in_order_does_not() {
    let p = extended("q a tau; q b tau; q c tau; q centre tau 20:a|b|c");
    let (target, meter) = (p.find_state("centre").unwrap().into(), meter());
    let mut forward = Forward::new(&p, &target, Class::Stars, &meter);
    // The symbolic engine refutes the small stars at once, and the explicit one stalls on the first
    // that has a run.
    let mut turns = (0..200).map(|_| meter.turn(200_000, || forward.resume(usize::MAX)).unwrap());
    let decision = turns.find_map(|turn| turn.finished()).flatten().unwrap();
    assert_eq!(decision.method, Method::Walks);
    let small =
        shrink_evidence(&p, &target, Some(Class::Stars), evidence(decision.outcome), &meter);
    assert!(small.meeting(&p, &target).is_some());
    assert_eq!((small.run().topology.size(), small.run().steps.len()), (21, 21));
}
