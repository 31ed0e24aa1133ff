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
    assert_wrong(&repair(&LOCK.replace("crit", "inside")), "No node can reach");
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

const COUNTER: &str =
    "const MAX = 3; state n(i: 0..MAX); init n(0); n(i) -> n(i + 1) : tau if i < MAX";

/// A repair with these requirements, each a goal, a topology and whether it must be coverable.
fn requiring(requirements: &[(&str, &str, bool)]) -> Value {
    let requirement = |&(target, on, wanted): &(&str, &str, bool)| json!({"target": target, "on": on, "verdict": if wanted { "coverable" } else { "uncoverable" }});
    json!({"exercise": "repair", "requirements": requirements.iter().map(requirement).collect::<Vec<_>>()})
}

fn warnings(text: &str, exercise: &Value) -> String {
    let exercise: Exercise = serde_json::from_value(exercise.clone()).unwrap();
    exercise.review(text, &Budget::default).unwrap().warnings.join("\n")
}

#[test]
fn a_bad_state_may_be_removed_or_made_unreachable() {
    let grade = |given, goal, text: &str| {
        mark(given, &requiring(&[(goal, "graphs", false)]), json!({"text": text})).grade
    };
    let two = "init a; a -> bad : tau; a -> worse : tau";
    assert_eq!(grade(two, "bad -- a", "init a"), Grade::Right);
    assert_eq!(grade(two, "bad|worse", "init a # and no line break"), Grade::Right);
    assert_eq!(grade(two, "bad|worse", "init a; a -> worse : tau"), Grade::Wrong);
    assert_eq!(grade(two, "bad, worse", "init a; a -> worse : tau"), Grade::Wrong);

    assert_eq!(grade(COUNTER, "n(MAX)", &format!("{COUNTER} - 1")), Grade::Right);
    let capped = format!("{COUNTER} - 1");
    assert_eq!(grade(&capped, "n(MAX)", COUNTER), Grade::Wrong);
    assert_eq!(grade(&capped, "n(MAX)", &capped), Grade::Right);
    assert_eq!(grade(COUNTER, "n(3)", &COUNTER.replace("= 3", "= 2")), Grade::Right);
    // Without its constant, `MAX` would be a variable.
    let inlined = |most| COUNTER.replace("const MAX = 3;", "").replace("MAX", most);
    assert_eq!(grade(COUNTER, "n(MAX)", &inlined("2")), Grade::Right);
    assert_eq!(grade(COUNTER, "n(MAX)", &inlined("3")), Grade::Wrong);
    assert_eq!(grade(COUNTER, "n(MAX)", &inlined("4")), Grade::Undecided);
    let family = "state e(i: 0..1); init a; a -> e(1) : tau";
    assert_eq!(grade(family, "e(_)", "init a"), Grade::Right);
}

#[test]
fn a_fault_in_a_requirement_marks_nobody_wrong() {
    for (given, requirement, fault) in [
        (LOCK, ("crti", "graphs", true), "did you mean `crit`"),
        (LOCK, ("crti -- crit", "graphs", false), "did you mean `crit`"),
        (LOCK, ("crit -- crit", "line:1", true), "no protocol can cover"),
        (LOCK, ("stuck crit & all idle", "lines", true), "no protocol can cover"),
        (LOCK, ("2 * idle", "lines", false), "before any node moves"),
        (COUNTER, ("n(1, 2)", "graphs", true), "`n`"),
    ] {
        let exercise = requiring(&[requirement]);
        let marked = mark(given, &exercise, json!({"text": given}));
        assert_eq!((marked.grade, marked.faulty_exercise), (Grade::Undecided, true), "{marked:?}");
        assert!(
            marked.reason.contains(fault) && warnings(given, &exercise).contains(fault),
            "{marked:?}"
        );
    }
    for faulty in [
        requiring(&[("crit &", "graphs", true)]),
        requiring(&[("crit", "line:2", true), (" crit", "graphs", false)]),
    ] {
        assert!(try_mark(LOCK, &faulty, json!({})).is_err(), "{faulty}");
    }
}

#[test]
fn a_requirement_may_name_a_state_that_the_student_is_to_add() {
    let mut exercise = requiring(&[("done", "graphs", true)]);
    let added = json!({"text": format!("{LOCK}; crit -> done : tau")});
    assert_eq!(mark(LOCK, &exercise, added).grade, Grade::Right);
    assert_eq!(mark("init a", &exercise, json!({"text": "init a"})).grade, Grade::Wrong);
    exercise["notes"] = json!(["Add a state `done`."]);
    assert_eq!(mark(LOCK, &exercise, json!({"text": LOCK})).grade, Grade::Wrong);
    assert_eq!(warnings(LOCK, &exercise), "");
    exercise["requirements"][0]["target"] = json!("dnoe");
    assert!(warnings("init a", &exercise).contains("did you mean `done`"));
}

#[test]
fn a_fixed_line_must_stay() {
    let mut exercise = lock_repair();
    exercise["fixed"] = json!(["idle -> crit : !!lock # Taking the lock"]);
    let repair =
        |text: String| mark(LOCK, &exercise, json!({"text": text + "; wait -> out : ?lock"}));
    assert_eq!(repair(LOCK.replace("idle -> crit : !!", "idle→crit:!! ")).grade, Grade::Right);
    for changed in ["# idle -> crit", "idle -> wait"] {
        assert_wrong(
            &repair(LOCK.replace("idle -> crit", changed)),
            "`idle -> crit : !!lock` must stay",
        );
    }
    exercise["fixed"] = json!(["idle -> crit : tau"]);
    assert!(try_mark(LOCK, &exercise, json!({})).is_err());
}

#[test]
fn the_teacher_learns_that_doing_nothing_would_pass() {
    assert_eq!(warnings(LOCK, &lock_repair()), "");
    assert!(warnings(LOCK, &requiring(&[("crit", "lines", true)])).starts_with("Doing nothing"));
    let only_safe = requiring(&[("crit -- crit", "lines", false)]);
    assert!(warnings(LOCK, &only_safe).starts_with("Deleting transitions"));
    let run = |target, on| warnings(HELLO, &json!({"exercise": "run", "target": target, "on": on}));
    assert_eq!(run("c", "lines"), "");
    assert!(run("a", "lines").starts_with("Doing nothing"));
    assert!(run("c", "line:1").starts_with("Nobody can pass"));
}

#[test]
fn a_mark_says_that_its_verdict_is_unchecked() {
    let safe = json!({"text": format!("{LOCK}; wait -> out : ?lock")});
    let guess = (json!({"exercise": "guess", "on": "line:1"}), json!({"guess": "coverable"}));
    for (text, (exercise, attempt)) in [(LOCK, (lock_repair(), safe)), (HELLO, guess)] {
        assert_eq!(mark(text, &exercise, attempt.clone()).unchecked, None);
        let exercise: Exercise = serde_json::from_value(exercise).unwrap();
        let attempt = serde_json::from_value(attempt).unwrap();
        let marked = exercise.mark(text, &attempt, &|| Budget::default().unchecked()).unwrap();
        assert!(marked.unchecked.is_some(), "{marked:?}");
    }
}

#[test]
fn a_repair_has_the_properties_of_the_teachers_text() {
    let given = "init a; never bad; possible b on line:1; a -> bad : tau; a -> b : tau";
    let repair = |text: &str| mark(given, &json!({"exercise": "repair"}), json!({"text": text}));
    assert_eq!(repair(&given.replace("a -> bad : tau", "")).grade, Grade::Right);
    let unasked = repair(&given.replace("never bad", ""));
    let grades: Vec<_> = unasked.parts.iter().map(|part| part.grade).collect();
    assert_eq!(grades, [Grade::Wrong, Grade::Right]);
}

#[test]
fn lossy_links_stay_lossy() {
    let (given, exercise) =
        (format!("links lossy; {HELLO}"), requiring(&[("a -- b", "line:2", false)]));
    assert_wrong(&mark(&given, &exercise, json!({"text": HELLO})), "must stay lossy");
    let run = json!({"exercise": "run", "target": "a -- b"});
    assert_eq!(mark(&given, &run, hello(2, &[(0, 1)], &[])).grade, Grade::Right);
    assert_wrong(&mark(HELLO, &run, hello(2, &[(0, 1)], &[])), "no run of");
    assert_wrong(&mark(&given, &run, hello(3, &[(0, 1)], &[])), "must be connected");
}

#[test]
fn a_run_for_ever_needs_a_fair_loop() {
    let step = |to| json!({"node": 0, "action": "tau", "to": to, "received": []});
    let there_and_back =
        json!({"run": {"nodes": 2, "edges": [[0, 1]], "steps": [step("e"), step("q")]}});
    for goal in ["forever q", "endless"] {
        let marked =
            |text| mark(text, &json!({"exercise": "run", "target": goal}), there_and_back.clone());
        assert_eq!(marked("init q; q -> e : tau when no e; e -> q : tau").grade, Grade::Right);
        assert_wrong(&marked("init q; q -> e : tau; e -> q : tau"), "not fair");
    }
}
