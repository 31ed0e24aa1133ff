//! Protocols whose answers are known by construction.

use super::ask;
use crate::model::{Class, Scope, Shape};
use crate::solve::{Answer, Verdict};
use crate::testing::protocol;

fn goal(text: &str, scope: Scope) -> Answer {
    let protocol = protocol(text);
    ask(&protocol, protocol.find_state("goal").unwrap(), scope)
}

/// A node passes level i + 1 on after hearing level i from `fan` neighbours.
pub(super) fn levels(count: usize, fan: usize) -> String {
    let mut text = "q sent !!m0".to_owned();
    for level in 0..count {
        let mut from = "q".to_owned();
        for heard in 1..=fan {
            let to = if (level + 1, heard) == (count, fan) {
                "goal".into()
            } else {
                format!("l{level}_{heard}")
            };
            text += &format!("; {from} {to} ?m{level}");
            from = to;
        }
        if level + 1 < count {
            text += &format!("; {from} sent !!m{}", level + 1);
        }
    }
    text
}

#[test]
fn long_lines_wide_stars_and_deep_trees_are_found_whole() {
    for (text, class, method, nodes) in [
        (levels(31, 1), Class::Lines, "line-pairs", 32),
        (levels(1, 30), Class::Graphs, "broadcast-prints", 31),
        (levels(7, 2), Class::Graphs, "silent-states", 255),
    ] {
        let answer = goal(&text, Scope::Class(class));
        assert_eq!((&*answer.method, answer.witness.unwrap().nodes), (method, nodes));
    }
}

#[test]
fn a_run_of_a_billion_nodes_is_left_out() {
    let answer = goal(&levels(30, 2), Scope::Class(Class::Trees));
    assert_eq!(answer.verdict, Verdict::Coverable);
    assert!(answer.witness.is_none() && answer.omitted.unwrap().contains("more than"));
}

#[test]
fn a_path_bound_is_sharp() {
    let on = |most| goal(&levels(4, 1), Scope::Class(Class::Paths(most))).verdict;
    assert_eq!([on(3), on(4)], [Verdict::Uncoverable, Verdict::Coverable]);
}

#[test]
fn a_large_network_borrows_its_classes_refutation() {
    let grid = Shape::Grid { rows: 30, columns: 30 };
    // The goal needs an answer to m, but whoever hears m dies.
    let text =
        "q q1 !!c; q1 q2 !!m; q2 goal ?a; q q4 ?c; q4 q5 !!b; q5 q6 !!a; q p ?m; q4 p ?m; q5 p ?m";
    assert_eq!(goal(text, Scope::Shape(grid)).verdict, Verdict::Uncoverable);
    assert_eq!(goal(text, Scope::Class(Class::Graphs)).verdict, Verdict::Uncoverable);
    // Cutting the last reception, as a naive unfolding does, would make it coverable.
    let naive = text.strip_suffix("; q5 p ?m").unwrap();
    assert_eq!(goal(naive, Scope::Class(Class::Graphs)).verdict, Verdict::Coverable);
}

#[test]
fn a_pair_is_refuted_on_trees_by_patterns_that_lie_anywhere() {
    let p = protocol(
        "idle crit !!lock; crit idle !!free; idle held ?lock; held idle ?free; held jam ?lock",
    );
    let crit = vec![p.find_state("crit").unwrap()];
    let target = crate::model::Goal::path(vec![crit; 2]).into();
    assert_eq!(super::verdict(&p, &target, Class::Graphs, super::WORK), Some(false));
}

#[test]
fn nobody_has_the_news_before_its_one_source_has_spoken() {
    let text = "init waiting, 1 * source; target got -- source -- got
        source -> done : !!data; waiting -> got : ?data; got -> done : !!data";
    for on in ["lines", "rings", "trees", "graphs"] {
        let answer = crate::Document::read(text)
            .unwrap()
            .cover(&crate::Question::on(on), crate::Budget::default());
        assert_eq!(
            answer.map(|answer| (answer.verdict, answer.checked)),
            Ok((Verdict::Uncoverable, Some(true)))
        );
    }
}

#[test]
fn a_search_ends_where_only_several_patterns_together_cover_the_next() {
    let text = "q q !!a; q s !!b; s dead ?a; s dead ?b; q r1 ?b; r1 r2 ?b; r2 r3 ?b; r3 goal ?b;
        r3 t ?a; t r2 !!a; t r1 !!b; goal u ?a; u v !!a; u s ?a";
    let answer = goal(text, Scope::Class(Class::Lines));
    assert_eq!((answer.verdict, &*answer.method), (Verdict::Uncoverable, "backward-search"));
}
