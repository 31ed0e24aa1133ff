use std::time::Duration;

use serde_json::{Value, json};

use super::*;

const LOCK: &str = "init idle
    idle -> crit : !!lock
    crit -> idle : !!unlock
    idle -> wait : ?lock
    wait -> idle : ?unlock";
const HELLO: &str = "init a; target c; a -> b : !!m; a -> c : ?m";

fn try_mark(text: &str, exercise: &Value, attempt: Value) -> Result<Mark, Error> {
    let exercise: Exercise = serde_json::from_value(exercise.clone()).unwrap();
    exercise.mark(text, &serde_json::from_value(attempt).unwrap(), &Budget::default)
}

fn mark(text: &str, exercise: &Value, attempt: Value) -> Mark {
    try_mark(text, exercise, attempt).unwrap()
}

#[track_caller]
fn assert_wrong(mark: &Mark, reason: &str) {
    assert!(mark.grade == Grade::Wrong && mark.reason.contains(reason), "{mark:?}");
}

/// Node 0 says `m` to `hearers`.
fn hello(nodes: usize, edges: &[(usize, usize)], hearers: &[usize]) -> Value {
    let received: Vec<_> = hearers.iter().map(|node| json!({"node": node, "to": "c"})).collect();
    let step = json!({"node": 0, "action": "!!m", "to": "b", "received": received});
    json!({"run": {"nodes": nodes, "edges": edges, "steps": [step]}})
}

fn lock_repair() -> Value {
    json!({"exercise": "repair", "requirements": [
        {"target": "crit -- crit", "on": "lines", "verdict": "uncoverable"},
        {"target": "crit", "on": "lines", "verdict": "coverable"},
    ]})
}

#[test]
fn a_guess_is_held_against_the_teachers_question() {
    let on = |on| json!({"exercise": "guess", "on": on});
    let guess = json!({"guess": "coverable", "on": "lines", "text": "init c; target c"});
    assert_eq!(mark(HELLO, &on("line:2"), guess.clone()).grade, Grade::Right);
    assert_eq!(mark(HELLO, &on("line:1"), guess).grade, Grade::Wrong);
    assert_eq!(mark(HELLO, &on("line:1"), json!({})).grade, Grade::Missing);
}

#[test]
fn a_search_that_runs_out_is_neither_right_nor_wrong() {
    let exercise: Exercise = serde_json::from_value(json!({"exercise": "guess"})).unwrap();
    let text = include_str!("../../../examples/deep-tree.bcast");
    for guess in ["coverable", "uncoverable"] {
        let attempt = serde_json::from_value(json!({"guess": guess})).unwrap();
        let mark = exercise.mark(text, &attempt, &|| Budget::default().time(Duration::ZERO));
        assert_eq!(mark.unwrap().grade, Grade::Undecided);
    }
}

#[test]
fn a_run_must_replay_and_reach_the_goal_on_a_network_of_the_question() {
    let on = |on| json!({"exercise": "run", "on": on});
    let middle_first = hello(3, &[(0, 1), (0, 2)], &[1, 2]);
    for scope in ["lines", "line:3", "star:3", "graphs:3", "paths:2"] {
        assert_eq!(mark(HELLO, &on(scope), middle_first.clone()).grade, Grade::Right, "{scope}");
    }
    for scope in ["cliques", "line:4", "ring:3", "graphs:2", "paths:1"] {
        assert_wrong(&mark(HELLO, &on(scope), middle_first.clone()), "does not count as");
    }
    assert_wrong(&mark(HELLO, &on("lines"), hello(1, &[], &[])), "does not reach");
    assert_wrong(&mark(HELLO, &on("graphs"), hello(2, &[], &[1])), "no run of");
    assert_wrong(&mark(HELLO, &on("graphs"), hello(3, &[(0, 1), (0, 2)], &[1])), "no run of");
    assert_wrong(&mark(HELLO, &on("graphs"), hello(2, &[(0, 7)], &[1])), "no run of");
}

#[test]
fn a_goal_about_all_nodes_needs_a_connected_network() {
    let exercise = json!({"exercise": "run", "target": "a & b & all a|b"});
    assert_wrong(&mark(HELLO, &exercise, hello(2, &[], &[])), "must be connected");
}

#[test]
fn a_repair_must_be_safe_and_still_do_its_job() {
    let repair = |text: &str| mark(LOCK, &lock_repair(), json!({"text": text}));
    let unchanged = repair(LOCK);
    let grades: Vec<_> = unchanged.parts.iter().map(|part| part.grade).collect();
    assert_eq!((unchanged.grade, grades), (Grade::Wrong, vec![Grade::Wrong, Grade::Right]));
    let breaking = unchanged.parts[0].witness.as_ref().unwrap();
    let question = Question::default().targets(["crit -- crit"]);
    assert!(Document::read(LOCK).unwrap().replay(breaking, &question).unwrap().met.is_some());
    assert!(unchanged.parts[1].witness.is_none(), "a met requirement gives no run away");

    assert_eq!(repair(&format!("{LOCK}; wait -> out : ?lock")).grade, Grade::Right);
    let idle = repair(&LOCK.replace("idle -> crit : !!lock", ""));
    assert_eq!((idle.grade, idle.parts[0].grade), (Grade::Wrong, Grade::Right));
}

#[test]
fn a_repair_cannot_change_the_question() {
    let repair = |text: &str| mark(LOCK, &lock_repair(), json!({"text": text}));
    assert_wrong(&repair("init idle, 1 * crit"), "`init` line");
    assert_wrong(&repair(&LOCK.replace("crit", "inside")), "`crit`");
    assert_wrong(&repair(&format!("{LOCK}; \"crit -- crit\" -> idle : tau")), "like the goal");
    assert_wrong(&repair("init idle; idle ->"), "has an error");

    let exercise = json!({"exercise": "repair", "requirements": [
        {"target": "c", "on": "network", "verdict": "uncoverable"},
    ]});
    let attempt = json!({"text": format!("{HELLO}; network u")});
    assert_wrong(&mark(&format!("{HELLO}; network u -- v"), &exercise, attempt), "network must");
}

#[test]
fn a_protocol_can_be_written_from_nothing() {
    let attempt = json!({"text": "init s; s -> crit : !!m; s -> out : ?m"});
    assert_eq!(mark("# Your turn", &lock_repair(), attempt).grade, Grade::Right);
}

#[test]
fn a_faulty_exercise_is_an_error_even_without_an_attempt() {
    let requirement = json!({"target": "c", "on": "lnes", "verdict": "coverable"});
    for (text, exercise) in [
        ("init", json!({"exercise": "guess"})),
        (HELLO, json!({"exercise": "run", "target": "d"})),
        (HELLO, json!({"exercise": "run", "on": "network"})),
        (HELLO, json!({"exercise": "repair"})),
        (HELLO, json!({"exercise": "repair", "requirements": [requirement]})),
    ] {
        assert!(try_mark(text, &exercise, json!({})).is_err(), "{exercise}");
    }
}
