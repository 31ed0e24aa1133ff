//! Every method that applies gives the same verdict.

use std::cell::Cell;

use super::goals::{is_covered, unaided};
use super::{WORK, ask, coverable};
use crate::construct::unfolding::Unfolding;
use crate::model::{
    Action, Class, PlainProtocol, ProtocolBuilder, Scope, Shape, State, Target, Topology,
};
use crate::solve::choose::exact::Exact;
use crate::solve::methods::backward::Patterns;
use crate::solve::methods::saturation::Saturation;
use crate::solve::{StateVerdict, Verdict, cover_states, least_phases};
use crate::testing::{Dice, covered, for_seeds, meter, random_protocol, random_topology};

/// Backward search with no help from the pairs, so that it shares nothing with the other methods.
fn backward(protocol: &PlainProtocol, target: State, class: Class) -> Option<bool> {
    unaided(protocol, &target.into(), if class == Class::Graphs { Class::Trees } else { class })
}

/// Counts the cases that were decided twice, since only those test anything.
#[derive(Default)]
struct Compared(Cell<u32>);

impl Compared {
    fn agree(&self, first: Option<bool>, second: Option<bool>) {
        if let Some((first, second)) = first.zip(second) {
            assert_eq!(first, second);
            self.0.update(|count| count + 1);
        }
    }

    #[track_caller]
    fn at_least(&self, least: u32) {
        assert!(self.0.get() >= least, "only {} cases were decided", self.0.get());
    }
}

/// Holds an exact method against brute force on `small` and against backward search.
fn exact_agrees(class: Class, phases: usize, small: impl Fn(&mut Dice) -> Vec<Topology>) {
    let (yes, no, compared) = (Cell::new(0), Cell::new(0), Compared::default());
    for_seeds(150, |dice| {
        let size = 6 + dice.below(9);
        let protocol = random_protocol(dice, size, Some(phases));
        let seen: Vec<_> =
            small(dice).iter().flat_map(|topology| covered(&protocol, topology)).collect();
        for target in protocol.states() {
            let goal = target.into();
            let exact = Exact::choose(&protocol, &goal, class, phases).unwrap();
            let decision = exact.cover(&protocol, &goal, &meter()).unwrap();
            let verdict = is_covered(&protocol, &goal, class, decision.outcome);
            assert!(verdict || !seen.contains(&target), "brute force covers {target:?}");
            compared.agree(backward(&protocol, target, class), Some(verdict));
            let count = if verdict { &yes } else { &no };
            count.set(count.get() + 1);
        }
    });
    assert!(yes.get() > 300 && no.get() > 300, "one-sided: {yes:?} coverable, {no:?} not");
    compared.at_least(1400);
}

#[test]
fn the_line_algorithm_agrees_with_brute_force() {
    exact_agrees(Class::Lines, 2, |_| vec![Shape::Line(6).topology()]);
    exact_agrees(Class::Lines, 1, |_| vec![Shape::Line(4).topology()]);
}

#[test]
fn silent_states_agree_with_brute_force() {
    exact_agrees(Class::Trees, 2, |dice| vec![random_topology(dice, 5), random_topology(dice, 4)]);
}

#[test]
fn broadcast_prints_agree_with_brute_force() {
    exact_agrees(Class::Trees, 1, |dice| vec![random_topology(dice, 5)]);
}

#[test]
fn every_class_agrees_with_brute_force_and_with_plain_backward_search() {
    let compared = Compared::default();
    for_seeds(80, |dice| {
        let phases = [None, None, Some(3), Some(2)][dice.below(4)];
        let protocol = random_protocol(dice, 8, phases);
        for (class, topology) in [
            (Class::Stars, Shape::Star(4).topology()),
            (Class::Cliques, Shape::Clique(4).topology()),
            (Class::Lines, Shape::Line(4).topology()),
            (Class::Paths(3), random_topology(dice, 4)),
            (Class::Graphs, random_topology(dice, 4)),
        ] {
            let seen = covered(&protocol, &topology);
            for target in protocol.states() {
                let verdicts =
                    [coverable(&protocol, target, class), backward(&protocol, target, class)];
                let refuted = verdicts.contains(&Some(false));
                compared.agree(verdicts[0], verdicts[1]);
                assert!(!(refuted && seen.contains(&target)), "{class}, {target:?}");
                assert!(
                    verdicts[0].is_some() || matches!(class, Class::Lines | Class::Graphs),
                    "{class}"
                );
            }
        }
    });
    compared.at_least(3400);
}

#[test]
fn graphs_equal_trees_and_short_paths_are_stars_or_a_triangle() {
    let compared = Compared::default();
    for_seeds(100, |dice| {
        let protocol = random_protocol(dice, 9, None);
        let [pair, triangle] =
            [2, 3].map(|size| covered(&protocol, &Shape::Clique(size).topology()));
        for target in protocol.states() {
            let on = |class| coverable(&protocol, target, class);
            compared.agree(on(Class::Graphs), on(Class::Trees));
            // These searches always end, so they need no bound on their work.
            let decided = |class| {
                let verdict = ask(&protocol, target, Scope::Class(class)).verdict;
                assert_ne!(verdict, Verdict::Unknown);
                verdict == Verdict::Coverable
            };
            assert_eq!(
                decided(Class::Paths(2)),
                decided(Class::Stars) || triangle.contains(&target)
            );
            assert_eq!(decided(Class::Paths(1)), pair.contains(&target));
        }
    });
    compared.at_least(990);
}

#[test]
fn what_an_unfolding_covers_the_protocol_covers() {
    let compared = Compared::default();
    for_seeds(100, |dice| {
        let protocol = random_protocol(dice, 8, None);
        let unfolding = Unfolding::new(&protocol, 1 + dice.below(3), &meter()).unwrap();
        let topology = random_topology(dice, 4);
        let seen = covered(&protocol, &topology);
        for copy in covered(&unfolding.protocol, &topology) {
            assert!(seen.contains(&unfolding.origin(copy)));
        }
        for copy in unfolding.protocol.states() {
            if coverable(&unfolding.protocol, copy, Class::Graphs) == Some(true) {
                compared
                    .agree(coverable(&protocol, unfolding.origin(copy), Class::Graphs), Some(true));
            }
        }
    });
    compared.at_least(1000);
}

/// The same protocol with other names, and its transitions in another order.
fn shuffled(protocol: &PlainProtocol, dice: &mut Dice) -> PlainProtocol {
    let mut builder = ProtocolBuilder::default();
    let mut transitions = protocol.transitions().to_vec();
    while !transitions.is_empty() {
        let transition = transitions.swap_remove(dice.below(transitions.len()));
        let mut message = |m| builder.message(&format!("{}'", protocol.message_name(m)));
        let action = match transition.action {
            Action::Internal => Action::Internal,
            Action::Broadcast(m) => Action::Broadcast(message(m)),
            Action::Handshake(m) => Action::Handshake(message(m)),
            Action::Receive(m) => Action::Receive(message(m)),
            Action::Default(except) => Action::Default(except.into_iter().map(message).collect()),
        };
        let [to, from] =
            [transition.to, transition.from].map(|q| builder.state(&format!("s{}", q.0)));
        builder.add(from, action, to);
    }
    let init = builder.state("s0");
    builder.build_plain(init)
}

#[test]
fn renaming_and_reordering_change_no_verdict() {
    let compared = Compared::default();
    for_seeds(60, |dice| {
        let phases = [None, Some(1), Some(2)][dice.below(3)];
        let protocol = random_protocol(dice, 9, phases);
        let other = shuffled(&protocol, dice);
        for class in [Class::Graphs, Class::Lines, Class::Stars, Class::Cliques] {
            for target in protocol.states() {
                let Some(renamed) = other.find_state(&format!("s{}", target.0)) else { continue };
                compared
                    .agree(coverable(&protocol, target, class), coverable(&other, renamed, class));
            }
        }
    });
    compared.at_least(2300);
}

#[test]
fn surveys_agree_with_brute_force_on_one_topology() {
    for_seeds(60, |dice| {
        let (protocol, topology) = (random_protocol(dice, 8, None), random_topology(dice, 4));
        let (scope, seen) = (Scope::unpinned(topology.clone()), covered(&protocol, &topology));
        for (target, StateVerdict { verdict, .. }) in
            protocol.states().zip(cover_states(&protocol, &scope, &meter()))
        {
            assert_eq!(
                verdict,
                if seen.contains(&target) { Verdict::Coverable } else { Verdict::Uncoverable }
            );
            let covers = |&k: &usize| {
                let unfolding = Unfolding::new(&protocol, k, &meter()).unwrap();
                covered(&unfolding.protocol, &topology)
                    .iter()
                    .any(|&copy| unfolding.origin(copy) == target)
            };
            let least = least_phases(&protocol, &target.into(), &scope, &meter());
            assert_eq!(least.phases, seen.contains(&target).then(|| (0..).find(covers).unwrap()));
        }
    });
}

#[test]
fn a_horizon_refutes_only_what_nothing_covers() {
    let refuted = Cell::new(0);
    for_seeds(120, |dice| {
        let phases = [None, Some(2)][dice.below(2)];
        let protocol = random_protocol(dice, 10, phases);
        for (class, topology) in
            [(Class::Lines, Shape::Line(5).topology()), (Class::Trees, random_topology(dice, 4))]
        {
            let (meter, seen) = (meter(), covered(&protocol, &topology));
            let saturation = Saturation::new(&protocol, class, &meter).unwrap();
            for target in protocol.states().filter(|&q| !saturation.excludes(&q.into())) {
                let goal = Target::from(target);
                let mut search = Patterns::new(&goal.goals, class, &saturation, &meter).unwrap();
                if let Some(proof) = meter.turn(WORK / 10, || search.refute()).unwrap().finished() {
                    assert!(!is_covered(&protocol, &goal, class, proof.outcome));
                    assert!(
                        !seen.contains(&target) && backward(&protocol, target, class) != Some(true)
                    );
                    refuted.update(|count| count + 1);
                }
            }
        }
    });
    assert!(refuted.get() > 10, "{refuted:?} refuted");
}
