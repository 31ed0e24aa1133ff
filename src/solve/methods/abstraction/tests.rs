//! Each abstraction against brute force and against the checker.

use std::cell::Cell;

use super::*;
use crate::check::{Claim, Proof, check};
use crate::model::{Goal, Role, Roles, Scope, Shape, Topology, When};
use crate::testing::{
    Dice, extended, for_seeds, is_coverable, meter, random_extended, random_goal, random_roles,
    random_topology,
};

const KINDS: [(Kind, Class); 7] = [
    (Kind::Counts(Class::Cliques), Class::Cliques),
    (Kind::Counts(Class::Stars), Class::Stars),
    (Kind::Counts(Class::Graphs), Class::Graphs),
    (Kind::Windows(Class::Lines), Class::Lines),
    (Kind::Windows(Class::Rings), Class::Rings),
    (Kind::Neighbourhoods, Class::Graphs),
    (Kind::RootedNeighbourhoods, Class::Trees),
];

fn random_question(dice: &mut Dice, whens: &[When]) -> (Protocol, Goal) {
    let mut protocol = random_extended(dice, 3);
    if dice.chance(40) {
        protocol = protocol.with_roles(random_roles(dice, &protocol, true));
    }
    let goal = Goal { when: whens[dice.below(whens.len())], ..random_goal(dice, &protocol, 3) };
    let goal = match goal.when {
        When::Endless => Goal { when: When::Endless, ..Goal::default() },
        _ if goal.parts.is_empty() || protocol.is_plain() => {
            Goal { all: vec![protocol.states().skip(dice.below(2)).collect()], ..goal }
        }
        _ => goal,
    };
    (protocol, goal)
}

fn members(dice: &mut Dice, class: Class) -> Vec<Topology> {
    let member = |size| match class {
        Class::Graphs => Some(random_topology(dice, size)),
        Class::Trees => {
            Some(Topology::new(size, (1..size).map(|v| (dice.below(v), v)).collect::<Vec<_>>()))
        }
        _ => Shape::of(class, size).map(Shape::topology),
    };
    (1..=5).filter_map(member).filter(|network| class.contains(network)).collect()
}

fn proof(kind: Kind, aim: Aim, protocol: &Protocol, target: &Target) -> Option<Proof> {
    let meter = meter();
    let found = meter.turn(150_000, engine(kind, aim, protocol, target, &meter)).unwrap();
    found.finished().map(|decision| decision.outcome.into_proof().unwrap())
}

fn is_accepted(protocol: &Protocol, target: &Target, class: Class, proof: &Proof) -> bool {
    check(&Claim::new(protocol, target, &Scope::Class(class)), proof, &meter()).is_ok()
}

/// Offers each proof for its own question, and then for the same with another protocol or goal.
fn hold_against(
    cases: u32,
    aim: Aim,
    whens: &[When],
    is_met: impl Fn(&Protocol, &Target, &Topology) -> bool,
) {
    let (proved, refused) = (Cell::new([0; 7]), Cell::new(0));
    for_seeds(cases, |dice| {
        let ((protocol, goal), at) = (random_question(dice, whens), dice.below(7));
        let ((kind, class), target) = (KINDS[at], Target::from(goal));
        let Some(mut proof) = proof(kind, aim, &protocol, &target) else { return };
        if target.goals[0].when == When::Forever {
            let stuck = Goal { when: When::Stuck, ..target.goals[0].clone() };
            let Some(more) = self::proof(kind, Aim::Configurations, &protocol, &stuck.into())
            else {
                return;
            };
            proof.arguments.extend(more.arguments);
        }
        let networks = members(dice, class);
        assert!(
            is_accepted(&protocol, &target, class, &proof),
            "{protocol:?} {target:?} {proof:?}"
        );
        assert!(
            !networks.iter().any(|net| is_met(&protocol, &target, net)),
            "{protocol:?} {target:?}"
        );
        proved.update(|mut counts| {
            counts[at] += 1;
            counts
        });
        let mut builder = protocol.same_names();
        let (spared, last) =
            (dice.below(protocol.transitions().len()), protocol.transitions().last().unwrap());
        for (number, it) in protocol.transitions().iter().enumerate() {
            let to = if number == spared { crate::model::State::new(dice.below(4)) } else { it.to };
            builder.add_guarded(it.from, it.action.clone(), it.guard.clone(), to);
        }
        builder.add(last.to, last.action.clone(), crate::model::State::new(dice.below(4)));
        let changed =
            builder.build(protocol.roles().clone()).with_reliability(protocol.reliability());
        for (protocol, target) in
            [(&changed, &target), (&protocol, &random_question(dice, whens).1.into())]
        {
            if networks[..networks.len() - 1].iter().any(|net| is_met(protocol, target, net)) {
                assert!(
                    !is_accepted(protocol, target, class, &proof),
                    "{protocol:?} {target:?} {proof:?}"
                );
                refused.update(|count| count + 1);
            }
        }
    });
    assert!(
        proved.get().iter().all(|&count| count >= cases / 50) && refused.get() >= cases / 10,
        "{proved:?} {refused:?}"
    );
}

#[test]
fn what_an_abstraction_rules_out_no_small_network_reaches() {
    hold_against(400, Aim::Configurations, &[When::Sometime, When::Stuck], is_coverable);
}

#[test]
fn what_the_argument_about_loops_rules_out_no_small_network_does() {
    hold_against(
        900,
        Aim::Loops,
        &[When::Forever, When::Forever, When::Endless],
        crate::testing::recurs,
    );
}

fn refutes(kind: Kind, aim: Aim, text: &str, goal: impl Fn(&Protocol) -> Goal) -> bool {
    let protocol = extended(text);
    proof(kind, aim, &protocol, &goal(&protocol).into()).is_some()
}

#[test]
fn recolouring_ends_since_no_step_makes_two_neighbours_alike() {
    let endless = |_: &Protocol| Goal { when: When::Endless, ..Goal::default() };
    assert!(refutes(
        Kind::Neighbourhoods,
        Aim::Loops,
        "r g tau 1:r no:g; g r tau 1:g no:r",
        endless
    ));
    assert!(!refutes(Kind::Neighbourhoods, Aim::Loops, "r g tau 1:r; g r tau 1:g", endless));
}

#[test]
fn a_single_node_is_a_line_and_no_ring() {
    let alone =
        |p: &Protocol| Goal { all: vec![vec![p.find_state("s").unwrap()]], ..Goal::default() };
    let refutes_on =
        |class| refutes(Kind::Windows(class), Aim::Configurations, "q s !!a; q r ?a", alone);
    assert!(refutes_on(Class::Rings) && !refutes_on(Class::Lines));
}

#[test]
fn a_node_that_waits_for_its_children_waits_on_no_finite_tree() {
    let p = extended(
        "idle w1 ?g0; idle w2 ?g1; idle w0 ?g2; root top !!g0; top over tau all:done; w0 s0 !!g0; w1 s1 !!g1;
         w2 s2 !!g2; s0 done tau no:idle|w1|s1; s1 done tau no:idle|w2|s2; s2 done tau no:idle|w0|s0",
    );
    let state = |name| p.find_state(name).unwrap();
    let roles =
        [("idle", None), ("root", Some(1))].map(|(name, count)| Role { state: state(name), count });
    let (p, hangs) = (
        p.with_roles(Roles::new(roles.into())),
        Goal { when: When::Stuck, ..state("top").into() }.into(),
    );
    let proof = proof(Kind::RootedNeighbourhoods, Aim::Configurations, &p, &hangs).unwrap();
    assert!(
        is_accepted(&p, &hangs, Class::Trees, &proof)
            && !is_accepted(&p, &hangs, Class::Graphs, &proof)
    );
}

#[test]
fn a_lossy_clique_shows_that_a_duel_leaves_a_leader() {
    let nobody =
        |p: &Protocol| Goal { all: vec![vec![p.find_state("out").unwrap()]], ..Goal::default() };
    assert!(refutes(
        Kind::Counts(Class::Graphs),
        Aim::Configurations,
        "in in !m; in out ?m",
        nobody
    ));
    assert!(!refutes(Kind::Neighbourhoods, Aim::Configurations, "in in !m; in out ?m", nobody));
}
