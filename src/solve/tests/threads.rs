//! The number of threads changes nothing in an answer.

use std::cell::Cell;

use super::{WORK, verdict};
use crate::budget::{Budget, Limit};
use crate::model::{Class, Scope, Target};
use crate::solve::{Problem, cover};
use crate::testing::{for_seeds, protocol, random_goal, random_protocol, with_random_roles};

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let raced = Cell::new(0);
    for_seeds(300, |dice| {
        let plain = random_protocol(dice, 14, None);
        let p = if dice.chance(30) { with_random_roles(dice, &plain, true) } else { plain };
        let class = [Class::Graphs, Class::Lines, Class::Rings, Class::Cliques][dice.below(4)];
        let target = Target::from(random_goal(dice, &p, 3));
        if verdict(&p, &target, class, WORK / 3).is_none() {
            return;
        }
        let problem = Problem { protocol: &p, target: &target, scope: &Scope::Class(class) };
        let [one, two, five] = [1, 2, 5].map(|threads| {
            serde_json::to_value(cover(&problem, &Budget::default().threads(threads).start()))
                .unwrap()
        });
        assert_eq!((&one, &one), (&two, &five));
        raced.update(|count| count + u32::from(one["method"] != "saturation"));
    });
    assert!(raced.get() > 100, "{raced:?}");
}

#[test]
fn all_threads_share_one_limit_on_memory() {
    let p = protocol(&(super::families::levels(12, 1) + "; l0_1 q !!m0"));
    let target = p.find_state("goal").unwrap().into();
    let problem = Problem { protocol: &p, target: &target, scope: &Scope::Class(Class::Graphs) };
    let answer = cover(&problem, &Budget::default().memory_mib(0).threads(3).start());
    assert_eq!(answer.limit, Some(Limit::Memory));
}
