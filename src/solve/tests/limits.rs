//! A method that is cut short, wherever that happens, says so and claims nothing false.

use std::time::Duration;

use super::families::levels;
use crate::budget::{Budget, Limit};
use crate::model::{Class, Scope, Shape};
use crate::solve::{Problem, Verdict, cover};
use crate::testing::{for_seeds, meter, protocol, random_protocol};

#[test]
fn each_method_names_the_limit_that_stopped_it() {
    let cyclic = levels(12, 1) + "; l0_1 q !!m0";
    let one_listens = levels(1, 12).replace("q l0_1", "q ready tau; ready l0_1");
    for (text, scope, method) in [
        (levels(12, 1), Scope::Shape(Shape::Line(13)), "fixed-topology"),
        (levels(12, 1), Scope::Class(Class::Lines), "line-pairs"),
        (levels(1, 12), Scope::Class(Class::Graphs), "broadcast-prints"),
        (levels(4, 2), Scope::Class(Class::Trees), "silent-states"),
        (one_listens, Scope::Class(Class::Cliques), "backward-search"),
        (cyclic, Scope::Class(Class::Graphs), "portfolio"),
    ] {
        let protocol = protocol(&text);
        let targets = [protocol.find_state("goal").unwrap()];
        let problem = Problem {
            protocol: &protocol,
            target: &crate::model::Target::any_of(&targets),
            scope: &scope,
        };
        assert_eq!(cover(&problem, &meter()).verdict, Verdict::Coverable, "{method}");
        for (budget, limit) in [
            (Budget::default().time(Duration::ZERO), Limit::Time),
            (Budget::default().memory_mib(0), Limit::Memory),
        ] {
            let answer = cover(&problem, &budget.start());
            assert_eq!(
                (answer.verdict, answer.limit, &*answer.method),
                (Verdict::Unknown, Some(limit), method)
            );
            assert!(answer.summary.ends_with(&format!("{limit}.")) && !answer.advice.is_empty());
        }
    }
}

#[test]
fn a_search_cut_at_any_point_is_unknown_or_right() {
    let classes = [Class::Trees, Class::Lines, Class::Stars, Class::Cliques, Class::Paths(3)];
    let cut_short = std::cell::Cell::new(0);
    for_seeds(150, |dice| {
        let phases = [Some(1), Some(2), None][dice.below(3)];
        let protocol = random_protocol(dice, 10, phases);
        let scope = match classes.get(dice.below(6)) {
            Some(&class) => Scope::Class(class),
            None => Scope::Shape(Shape::Ring(5)),
        };
        let targets = [protocol.states().nth(5 + dice.below(5)).unwrap()];
        let problem = Problem {
            protocol: &protocol,
            target: &crate::model::Target::any_of(&targets),
            scope: &scope,
        };
        let within = |work: u64, bytes: usize| {
            let meter = Budget::default().memory_bytes(bytes).start();
            meter.turn(work, || Ok(cover(&problem, &meter).verdict)).unwrap().finished().unwrap()
        };
        let whole = within(super::WORK, 64 << 20);
        for power in 4..18 {
            let little = (1 << power) + dice.below(1 << power);
            for verdict in [within(little as u64, 64 << 20), within(super::WORK / 10, little)] {
                cut_short.update(|count| count + u32::from(verdict == Verdict::Unknown));
                assert!(verdict == whole || [verdict, whole].contains(&Verdict::Unknown));
            }
        }
    });
    assert!(cut_short.get() > 500, "{cut_short:?}");
}
