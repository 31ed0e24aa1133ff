//! Link summaries and windows against brute force, and their proofs against the checker.

use std::cell::Cell;

use crate::budget::{Meter, Stop, Turn};
use crate::check::{Argument, Claim, Proof, check};
use crate::model::{Class, PlainProtocol, Scope, Shape, Target};
use crate::solve::methods::abstraction::{self, Aim, Kind};
use crate::solve::methods::links;
use crate::solve::{Decision, Outcome};
use crate::testing::*;

/// The proof that `engine` finds in a few turns, which end at all sorts of places.
fn proof(meter: &Meter, mut engine: impl FnMut() -> Result<Decision, Stop>) -> Option<Proof> {
    for turn in 1..50 {
        match meter.turn(turn * turn * 10, &mut engine).unwrap() {
            Turn::Finished(Decision { outcome: Outcome::Proved(proof), .. }) => return Some(proof),
            Turn::Over => {}
            _ => break,
        }
    }
    None
}

fn proofs(p: &PlainProtocol, target: &Target) -> [(Class, Option<Proof>); 3] {
    let meter = meter();
    [
        (
            Class::Lines,
            proof(
                &meter,
                abstraction::engine(
                    Kind::Windows(Class::Lines),
                    Aim::Configurations,
                    p,
                    target,
                    &meter,
                ),
            ),
        ),
        (Class::Rings, proof(&meter, links::engine(p, target, Class::Rings, &meter))),
        (Class::Graphs, proof(&meter, links::engine(p, target, Class::Graphs, &meter))),
    ]
}

fn holds(p: &PlainProtocol, target: &Target, class: Class, proof: &Proof) -> bool {
    check(&Claim::new(p, target, &Scope::Class(class)), proof, &meter()).is_ok()
}

#[test]
fn a_proof_is_accepted_and_no_small_network_covers() {
    let proved = Cell::new([0; 3]);
    for_seeds(200, |dice| {
        let p = random_protocol(dice, 6, None);
        let p = if dice.chance(30) { with_random_roles(dice, &p, true) } else { p };
        let target = random_goal(dice, &p, 3).into();
        for (method, (class, proof)) in proofs(&p, &target).into_iter().enumerate() {
            let Some(proof) = proof else { continue };
            assert!(holds(&p, &target, class, &proof));
            let mut networks =
                [Shape::Line(5), Shape::Ring(3), Shape::Ring(4)].map(Shape::topology);
            if class == Class::Graphs {
                networks[2] = random_topology(dice, 5);
            }
            if class == Class::Lines {
                networks = [3, 4, 5].map(|size| Shape::Line(size).topology());
            }
            assert!(!networks.iter().any(|topology| is_coverable(&p, &target, topology)));
            proved
                .update(|counts| std::array::from_fn(|at| counts[at] + usize::from(at == method)));
        }
    });
    assert!(proved.get().iter().all(|&count| count > 20), "{proved:?}");
}

#[test]
fn a_proof_fails_with_any_part_missing_and_for_what_is_coverable() {
    let damaged = Cell::new(0);
    for_seeds(120, |dice| {
        let p = random_protocol(dice, 6, None);
        let target = random_path(dice, &p, 2).into();
        for (class, proof) in proofs(&p, &target) {
            let Some(mut proof) = proof else { continue };
            for state in covered(&p, &Shape::Line(4).topology()) {
                assert!(!holds(&p, &state.into(), class, &proof));
            }
            assert_eq!(holds(&p, &target, Class::Stars, &proof), class == Class::Graphs);
            match &mut proof.arguments[0] {
                Argument::CyclicWindows(all) if all.windows.is_empty() => continue,
                Argument::CyclicWindows(all) => {
                    drop(all.windows.remove(dice.below(all.windows.len())))
                }
                Argument::Links(links) => {
                    let views = if dice.chance(50) { &mut links.path } else { &mut links.branch };
                    views.remove(dice.below(views.len()));
                }
                other => panic!("{other:?}"),
            }
            assert!(!holds(&p, &target, class, &proof));
            damaged.update(|count| count + 1);
        }
    });
    assert!(damaged.get() > 40, "{damaged:?}");
}

#[test]
fn descent_refutes_what_windows_cannot() {
    let p = protocol(
        "i s0 !!a; i s0 !!b; i s1 !!b; i x ?b; s0 s2 ?a; s1 s3 !!a; s2 x ?a; s2 s4 ?b; s4 s6 !!b;
        s4 s5 ?b; s6 s6 ?b",
    );
    let [(_, windows), (_, links), _] = proofs(&p, &p.find_state("s5").unwrap().into());
    assert!(windows.is_none() && links.is_some());
}
