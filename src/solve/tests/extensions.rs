//! Every rule that began with plain protocols is offered false proofs for protocols with guards, handshakes and lossy links.
//!
//! Each proof is a true one for a similar protocol. It is offered where brute force finds a run.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use crate::budget::Turn;
use crate::check::{Argument, Claim, Flaw, Proof, Windows, check};
use crate::construct::translate;
use crate::formats::{minsky, spec};
use crate::model::{
    Action, Class, Goal, Guard, Original, Protocol, Quantifier, Reliability, Scope, Shape, State,
    Target, Test, Topology, When,
};
use crate::solve::methods::backward::Patterns;
use crate::solve::methods::saturation::Saturation;
use crate::solve::methods::{clique, links};
use crate::solve::{Problem, cover};
use crate::testing::{
    Dice, extended, for_seeds, is_coverable, meter, random_extended, random_goal, random_path,
    random_protocol, reachable, recurs,
};

const WORK: u64 = 100_000;

/// `protocol` with some guards added or dropped, some broadcasts and handshakes exchanged, or other links.
fn changed(dice: &mut Dice, protocol: &Protocol) -> Protocol {
    let kind = dice.below(4);
    let mut builder = protocol.same_names();
    for transition in protocol.transitions() {
        let (mut action, mut guard) = (transition.action.clone(), transition.guard.clone());
        let is_changed = action.effect().is_some() && dice.chance(60);
        if kind == 0 && is_changed {
            let quantifier = [Quantifier::No, Quantifier::AtLeast(1)][dice.below(2)];
            let states = vec![State::new(dice.below(protocol.state_count()))];
            let added = guard.is_empty().then_some(Test { quantifier, states });
            guard = Guard::new(Vec::from_iter(added));
        } else if kind == 1 && is_changed {
            action = match action {
                Action::Broadcast(message) => Action::Handshake(message),
                Action::Handshake(message) => Action::Broadcast(message),
                Action::Internal | Action::Receive(_) | Action::Default(_) => action,
            };
        }
        builder.add_guarded(transition.from, action, guard, transition.to);
    }
    let links = if kind >= 2 { Reliability::Lossy } else { protocol.reliability() };
    builder.build(protocol.roles().clone()).with_reliability(links)
}

/// A scope, with one of its networks.
fn random_scope(dice: &mut Dice) -> (Scope, Topology) {
    let (scope, shape) = match dice.below(7) {
        0 => (Scope::Class(Class::Lines), Shape::Line(4)),
        1 => (Scope::Class(Class::Rings), Shape::Ring(3)),
        2 => (Scope::Class(Class::Cliques), Shape::Clique(3)),
        3 => (Scope::Class(Class::Trees), Shape::Star(4)),
        4 => (Scope::Class(Class::Graphs), Shape::Clique(3)),
        5 => (Scope::SmallGraphs(3), Shape::Line(3)),
        _ => (Scope::Shape(Shape::Line(3)), Shape::Line(3)),
    };
    (scope, shape.topology())
}

/// What the searches find for the question. Some of it may be about other networks.
fn proofs(protocol: &Protocol, target: &Target, scope: &Scope) -> Vec<Proof> {
    let meter = &meter();
    let answer = meter.turn(WORK, || Ok(cover(&Problem { protocol, target, scope }, meter)));
    let mut proofs = Vec::from_iter(answer.unwrap().finished().and_then(|answer| answer.proof));
    let (&Scope::Class(class), false) = (scope, target.goals[0].is_total()) else { return proofs };
    let mut turns = vec![meter.turn(WORK, || {
        Patterns::new(&target.goals, class, &Saturation::new(protocol, class, meter)?, meter)?
            .decide()
    })];
    if let Ok(plain) = &protocol.plain() {
        // No search writes the rule `windows`. The rows of a short line are often enough for it.
        let configurations = reachable(plain, &Shape::Line(4).topology());
        let rows = configurations.iter().flat_map(|states| states.windows(2).map(<[_]>::to_vec));
        let proof = Argument::Windows(Windows { windows: rows.collect() }).into();
        if !is_refused(plain, target, scope, &proof) {
            proofs.push(proof);
        }
        turns.push(meter.turn(WORK, links::engine(plain, target, class, meter)));
        if clique::supports(plain, target) {
            turns.push(meter.turn(WORK, || clique::cover(plain, target, meter)));
        }
    }
    let decisions = turns.into_iter().filter_map(|turn| turn.ok().and_then(Turn::finished));
    proofs.extend(decisions.filter_map(|decision| decision.outcome.into_proof()));
    proofs
}

/// The name of the first rule that `proof` uses, within an unfolding if it has one.
fn rule(proof: &Proof) -> String {
    match proof.arguments.first() {
        Some(Argument::Unfolded(unfolded)) => rule(&unfolded.proof),
        first => format!("{first:?}").split('(').nth(1).unwrap_or_default().to_owned(),
    }
}

fn is_refused(protocol: &Protocol, target: &Target, scope: &Scope, proof: &Proof) -> bool {
    matches!(check(&Claim::new(protocol, target, scope), proof, &meter()), Err(Flaw::Wrong(_)))
}

#[test]
fn no_rule_accepts_a_false_proof_for_an_extended_protocol() {
    let offered = RefCell::new(BTreeMap::<String, usize>::new());
    for_seeds(6000, |dice| {
        let phases = [None, Some(1), Some(2)][dice.below(3)];
        let before = match dice.chance(70) {
            true => random_protocol(dice, 5, phases).into(),
            false => random_extended(dice, 5),
        };
        let (after, (scope, network)) = (changed(dice, &before), random_scope(dice));
        let (length, when) = (1 + dice.below(2), [When::Sometime, When::Stuck][dice.below(5) / 4]);
        let target = Target::from(Goal { when, ..random_path(dice, &before, length) });
        if after.is_plain()
            || is_coverable(&before, &target, &network)
            || !is_coverable(&after, &target, &network)
        {
            return;
        }
        for proof in proofs(&before, &target, &scope) {
            assert!(is_refused(&after, &target, &scope, &proof), "{scope}: {proof:?}");
            *offered.borrow_mut().entry(rule(&proof)).or_default() += 1;
        }
    });
    let offered = offered.into_inner();
    let rules =
        "Invariant SilentStates LineEnds Diagram Networks Windows Links Prints CliqueCounts";
    assert!(rules.split(' ').all(|rule| offered.contains_key(rule)), "{offered:?}");
    assert!(offered["Invariant"] >= 100, "{offered:?}");
}

/// What no run reaches, no run keeps for ever. But a proof that no run gets stuck says nothing of loops.
#[test]
fn a_proof_serves_a_goal_with_forever_only_if_it_excludes_the_loops() {
    let (served, refused) = (RefCell::new(BTreeSet::new()), Cell::new(0));
    for_seeds(2500, |dice| {
        let phases = [None, Some(1), Some(2)][dice.below(3)];
        let protocol: Protocol = random_protocol(dice, 5, phases).into();
        let ((scope, network), length) = (random_scope(dice), 1 + dice.below(2));
        let path = random_path(dice, &protocol, length);
        let [reached, stuck, forever] = [When::Sometime, When::Stuck, When::Forever]
            .map(|when| Target::from(Goal { when, ..path.clone() }));
        if recurs(&protocol, &forever, &network) {
            for proof in proofs(&protocol, &stuck, &scope) {
                assert!(is_refused(&protocol, &forever, &scope, &proof), "{scope}: {proof:?}");
                refused.update(|count| count + 1);
            }
        } else if !is_coverable(&protocol, &reached, &network) {
            let all = proofs(&protocol, &reached, &scope);
            for proof in all.iter().filter(|it| !is_refused(&protocol, &reached, &scope, it)) {
                assert!(!is_refused(&protocol, &forever, &scope, proof), "{scope}: {proof:?}");
                served.borrow_mut().insert(rule(proof));
            }
        }
    });
    let rules = "Invariant SilentStates LineEnds Windows Links Prints CliqueCounts";
    assert!(rules.split(' ').all(|rule| served.borrow().contains(rule)), "{served:?}");
    assert!(refused.get() >= 100, "{refused:?}");
}

#[test]
fn the_connected_graphs_of_the_shortest_paths_are_always_decided() {
    let (refuted, covered) = (Cell::new(0), Cell::new(0));
    for_seeds(300, |dice| {
        let (protocol, edges) = (random_extended(dice, 4), dice.below(2));
        let when = [When::Stuck, When::Forever][dice.below(2)];
        let target = &Target::from(Goal { when, ..random_goal(dice, &protocol, 2) });
        let [of_class, of_small] =
            [Scope::Class(Class::Paths(edges)), Scope::SmallGraphs(edges + 1)].map(|scope| {
                cover(&Problem { protocol: &protocol, target, scope: &scope }, &meter())
            });
        assert_eq!((of_class.verdict, of_class.checked), (of_small.verdict, of_small.checked));
        let count = if of_class.proof.is_some() { &refuted } else { &covered };
        count.update(|count| count + 1);
    });
    assert!(refuted.get() >= 30 && covered.get() >= 30, "{refuted:?} {covered:?}");
}

#[test]
fn a_proof_about_a_net_or_a_machine_does_not_hold_on_lossy_links() {
    let net = "vars a b\nrules a >= 1 -> a' = a - 1, b' = b + 1;\ninit a = 1, b = 0\ntarget b >= 2";
    let machine = minsky::read("init a; target c; a -> b : inc x; b -> c : zero x").unwrap();
    for original in [Original::Net(spec::read(net).unwrap().0), Original::Machine(machine)] {
        let ((protocol, goal), scope) = (translate(original), &Scope::Class(Class::Graphs));
        let target = &goal.into();
        let proof = cover(&Problem { protocol: &protocol, target, scope }, &meter()).proof.unwrap();
        assert!(["Net", "Machine"].contains(&&*rule(&proof)));
        assert!(is_refused(&protocol.with_reliability(Reliability::Lossy), target, scope, &proof));
    }
}

#[test]
fn an_invariant_of_a_guarded_protocol_is_not_lifted() {
    let protocol = extended("i e tau no:e; e i tau");
    let eating = vec![protocol.find_state("e").unwrap()];
    let (target, meter) = (Target::from(Goal::path(vec![eating; 2])), meter());
    for (own, other) in [(Class::Trees, Class::Graphs), (Class::Lines, Class::Rings)] {
        let saturation = Saturation::new(&protocol, own, &meter).unwrap();
        let decision = Patterns::new(&target.goals, own, &saturation, &meter).unwrap().decide();
        let proof = decision.unwrap().outcome.into_proof().unwrap();
        assert!(!is_refused(&protocol, &target, &Scope::Class(own), &proof));
        assert!(is_refused(&protocol, &target, &Scope::Class(other), &proof));
    }
}
