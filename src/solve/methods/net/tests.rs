//! Nets with zero tests, from the text to the answer.

use std::cell::Cell;

use super::markings;
use crate::budget::Turn;
use crate::construct::translate;
use crate::model::{Class, Net, NetRule, Original, Scope, Shape, Supply};
use crate::solve::{Problem, cover};
use crate::testing::{Dice, for_seeds, is_coverable, meter};
use crate::{Answer, Budget, Document, Question, Verdict};

fn ask(rules: &str, init: &str, on: &str) -> Answer {
    let text = format!("vars x y\nrules\n{rules}\ninit {init}, y = 0\ntarget y >= 1\n");
    let budget = Budget::default().time(std::time::Duration::from_secs(20));
    Document::read(&text).unwrap().cover(&Question::on(on), budget).unwrap()
}

#[test]
fn a_run_that_skips_a_zero_test_is_replaced_by_a_real_one() {
    let answer = ask("x = 0 -> y' = y + 1;\nx >= 1 -> x' = x - 1;", "x >= 2", "graphs");
    assert_eq!(answer.verdict, Verdict::Coverable);
    assert!(answer.witness.is_some());
    let rules: Vec<_> =
        answer.original.unwrap().run.unwrap().steps.iter().map(|s| s.rule).collect();
    assert_eq!(rules, [2, 2, 1]);
}

#[test]
fn the_protocol_keeps_the_zero_test_and_the_lower_bound() {
    assert_eq!(ask("x = 0 -> y' = y + 1;", "x >= 1", "star:5").verdict, Verdict::Uncoverable);
    assert_eq!(ask("x = 0 -> y' = y + 1;", "x >= 0", "star:5").verdict, Verdict::Coverable);
}

fn random_net(dice: &mut Dice) -> Net {
    let one =
        |dice: &mut Dice, percent| Vec::from_iter(dice.chance(percent).then(|| (dice.below(3), 1)));
    let rule = |dice: &mut Dice, number| {
        let zero_tests = Vec::from_iter((number == 1 || dice.chance(40)).then(|| dice.below(3)));
        let transfers = zero_tests.iter().map(|&place| (place, None)).collect();
        NetRule { number, take: one(dice, 90), zero_tests, transfers, give: one(dice, 80) }
    };
    let first = if dice.chance(50) { Supply::AtLeast(1) } else { Supply::Exactly(1) };
    Net {
        places: ["x", "y", "z"].map(String::from).into(),
        rules: (1..4).map(|number| rule(dice, number)).collect(),
        initial: vec![first, Supply::Exactly(dice.below(2) as u32), Supply::Exactly(0)],
        targets: vec![vec![(2, 1)]],
    }
}

#[test]
fn a_net_with_zero_tests_answers_as_its_markings_and_its_protocol_do() {
    let [covered, refuted] = [0; 2].map(Cell::new);
    for_seeds(120, |dice| {
        let (net, meter) = (random_net(dice), meter());
        let found = meter.turn(20_000, || markings::search(&net, &meter)).unwrap();
        let has_run = matches!(found, Turn::Finished(_));
        let (protocol, goal) = translate(Original::Net(net));
        let (target, scope) = (&goal.into(), &Scope::Class(Class::Graphs));
        assert!(has_run || !is_coverable(&protocol, target, &Shape::Star(4).topology()));
        let problem = Problem { protocol: &protocol, target, scope };
        let answer = meter.turn(200_000, || Ok(cover(&problem, &meter))).unwrap();
        let Answer { verdict, witness, original, .. } = answer.finished().unwrap();
        assert_eq!(verdict == Verdict::Coverable, has_run);
        if has_run {
            assert!(witness.is_some() && original.unwrap().run.is_some());
            covered.update(|count| count + 1);
        }
        refuted.update(|count| count + usize::from(verdict == Verdict::Uncoverable));
    });
    assert!(covered.get() >= 15 && refuted.get() >= 15, "{covered:?} {refuted:?}");
}
