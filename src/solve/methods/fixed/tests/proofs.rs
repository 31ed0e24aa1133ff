//! The rule `diagram` and its rankings are offered false proofs, for every protocol and goal.

use std::cell::Cell;
use std::rc::Rc;

use super::oracle::{Oracle, random_general, random_network, random_target};
use crate::check::{Argument, Claim, Diagram, Ranking, check};
use crate::model::{Goal, Protocol, Scope, State, Target, Topology, When};
use crate::solve::methods::fixed::network::Network;
use crate::solve::methods::fixed::symbolic::Refutation;
use crate::testing::{Dice, for_seeds, meter};

type Pins = [Option<State>];

fn prove(p: &Protocol, target: &Target, topology: &Topology, pins: &Pins) -> Option<Diagram> {
    let (network, meter) = (Rc::new(Network::new(p, topology, pins)?), meter());
    Refutation::new(&network, target, &meter).unwrap().resume().ok()?
}

fn holds(p: &Protocol, target: &Target, scope: &Scope, diagram: &Diagram) -> bool {
    check(&Claim::new(p, target, scope), &Argument::Diagram(diagram.clone()).into(), &meter())
        .is_ok()
}

#[test]
fn the_reachable_set_refutes_just_the_goals_that_it_lacks_and_no_less_of_it_is_closed() {
    let [accepted, refused] = [0; 2].map(Cell::new);
    for_seeds(400, |dice| {
        let p = random_general(dice);
        let (topology, pins) = random_network(dice, &p);
        let Some(mut diagram) = prove(&p, &Target::default(), &topology, &pins) else { return };
        let (oracle, scope) =
            (Oracle::new(&p, &topology, &pins), Scope::Network(topology.clone(), pins));
        for target in [(); 6].map(|()| random_target(dice, &p)) {
            let (is_met, holds) = (oracle.is_met(&target), holds(&p, &target, &scope, &diagram));
            assert!(if target.recurs() { !(holds && is_met) } else { holds != is_met });
            (if holds { &accepted } else { &refused }).update(|count| count + 1);
        }
        let level = &mut diagram.levels[dice.below(topology.size())];
        let vertex = dice.below(level.len());
        let arc = dice.below(level[vertex].len());
        level[vertex].remove(arc);
        assert!(!holds(&p, &Target::default(), &scope, &diagram));
    });
    assert!(accepted.get() > 300 && refused.get() > 300, "{accepted:?} {refused:?}");
}

/// The reachable set with a few ranks, given out by the state of its last node.
fn forged(dice: &mut Dice, p: &Protocol, diagram: &Diagram) -> Ranking {
    let (size, ranks) = (diagram.order.len(), 1 + dice.below(3));
    let rank_of: Vec<usize> = p.states().map(|_| dice.below(ranks)).collect();
    let mut levels = diagram.levels.clone();
    levels[size - 1].iter_mut().flatten().for_each(|arc| arc.1 = rank_of[arc.0.index()]);
    let helpful = (0..ranks).map(|_| dice.chance(80).then(|| dice.below(size))).collect();
    Ranking { held: Vec::new(), states: None, levels, helpful }
}

/// Makes a true ranking claim a larger region, or changes one of its ranks or helpful nodes.
fn distort(dice: &mut Dice, ranking: &mut Ranking) {
    let (size, ranks) = (ranking.levels.len(), ranking.helpful.len());
    match dice.below(5) {
        0 => drop(ranking.held.pop()),
        1 => ranking.states = None,
        2 => ranking.held.iter_mut().for_each(|entry| entry.0 = dice.below(size)),
        3 if ranks > 0 => ranking.helpful[dice.below(ranks)] = Some(dice.below(size)),
        _ => ranking.levels[size - 1].iter_mut().flatten().for_each(|arc| {
            arc.1 = if dice.chance(20) { dice.below(ranks) } else { arc.1 };
        }),
    }
}

#[test]
fn no_ranking_rules_out_a_fair_loop_that_exists() {
    let [offered, borrowed] = [0; 2].map(Cell::new);
    for_seeds(400, |dice| {
        let p = random_general(dice);
        let (topology, pins) = random_network(dice, &p);
        let Some(reachable) = prove(&p, &Target::default(), &topology, &pins) else { return };
        let oracle = Oracle::new(&p, &topology, &pins);
        let mut targets: Vec<Target> = (0..4).map(|_| random_target(dice, &p)).collect();
        targets.extend(p.states().map(|q| Goal { when: When::Forever, ..q.into() }.into()));
        let proofs = targets.iter().filter_map(|target| prove(&p, target, &topology, &pins));
        let true_ones: Vec<Ranking> = proofs.flat_map(|diagram| diagram.rankings).collect();
        let scope = Scope::Network(topology.clone(), pins.clone());
        for target in targets.iter().filter(|target| oracle.has_loop(target)) {
            let refuses =
                |rankings| !holds(&p, target, &scope, &Diagram { rankings, ..reachable.clone() });
            assert!(refuses(true_ones.clone()));
            for _ in 0..4 {
                assert!(refuses(vec![forged(dice, &p, &reachable)]));
                let mut rankings = true_ones.clone();
                if !rankings.is_empty() {
                    let at = dice.below(rankings.len());
                    distort(dice, &mut rankings[at]);
                    assert!(refuses(rankings));
                    borrowed.update(|count| count + 1);
                }
            }
            offered.update(|count| count + 1);
        }
    });
    assert!(offered.get() > 200 && borrowed.get() > 200, "{offered:?} {borrowed:?}");
}
