use serde::Serialize;
use serde_json::{Value, from_value, json};

use super::*;
use crate::api::Question;

const TEXT: &str = "\
init idle, 1 * boss
target 2 * told -- idle|boss & all told|idle|boss, stuck
boss -> boss : !!go
idle -> told : ?go
told -> idle : tau
network u -- v; node v starts in boss";

fn to_json(value: impl Serialize) -> Value {
    serde_json::to_value(value).unwrap()
}

fn document() -> Document {
    Document::read(TEXT).unwrap()
}

#[test]
fn the_view_has_roles_pins_and_the_states_of_the_goals() {
    let view = &to_json(inspect(TEXT, None, &[]).unwrap())["protocol"];
    assert_eq!(view["roles"], json!([{"state": "idle"}, {"state": "boss", "count": 1}]));
    assert_eq!(view["network"]["pins"], json!([null, "boss"]));
    assert_eq!(view["named"], json!(["told", "idle", "boss"]));
}

#[test]
fn a_family_is_drawn_as_one_state() {
    let text = include_str!("../../../examples/radio-colouring.bcast");
    let read = to_json(inspect(text, None, &[]).unwrap());
    let (expanded, written) = (&read["protocol"], &read["written"]);
    assert_eq!(read["constants"], json!([{"name": "N", "value": 3}]));
    let field = |list: &Value, key: &str| -> Vec<Value> {
        list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
    };
    assert_eq!(field(&written["protocol"]["states"], "name"), ["heard(used)", "has(c)"]);
    assert_eq!(field(&written["protocol"]["transitions"], "action"), ["!!take(c)", "?take(c)"]);
    let sends = field(&expanded["transitions"], "kind")
        .into_iter()
        .map(|it| usize::from(it != "broadcast"));
    assert_eq!(written["ofTransition"], to_json(sends.collect::<Vec<_>>()));
    let names = field(&expanded["states"], "name");
    let has = names.iter().map(|name| usize::from(name.as_str().unwrap().starts_with("has")));
    assert_eq!(written["ofState"], to_json(has.collect::<Vec<_>>()));
}

#[test]
fn goals_go_to_data_and_back() {
    let document = document();
    let view = to_json(document.target_view(&Question::default()).unwrap());
    let part = json!({"count": 2, "path": [["told"], ["idle", "boss"]]});
    assert_eq!(view["goals"][0]["parts"], json!([part]));
    let texts = |goals: Value| document.goal_texts(&from_value::<Vec<_>>(goals).unwrap());
    assert_eq!(to_json(texts(view["goals"].clone()).unwrap()), view["texts"]);
    for all in [json!([]), json!([[]]), json!([["nobody"]]), json!([["idle & boss"]])] {
        assert!(texts(json!([{"stuck": false, "parts": [], "all": all}])).is_err());
    }
    let twice =
        to_json(document.target_view(&Question::default().targets(["told, told"])).unwrap());
    assert!(twice["warnings"][0].as_str().unwrap().ends_with("`told & told`"));
}

#[test]
fn a_default_start_keeps_the_pins_or_says_why_there_is_none() {
    assert_eq!(document().start(2, vec![]).unwrap(), ["boss", "idle"]);
    assert_eq!(document().start(2, vec![Some("idle".into())]).unwrap(), ["idle", "boss"]);
    let pair = Document::read("init a, 2 * b; target a").unwrap();
    let why = "has 1 node, but the `init` line needs at least 2";
    assert!(pair.start(1, vec![]).unwrap_err().to_string().ends_with(why));
    assert!(pair.node_names(&Question::on("line:1")).unwrap_err().to_string().ends_with(why));
    assert_eq!(shape("line:1").unwrap().names, ["v1"]);
    assert!(shape("lines").is_err());
}

#[test]
fn moves_and_frames_follow_a_run_past_its_goal() {
    let go =
        json!({"node": 1, "action": "!!go", "to": "boss", "received": [{"node": 0, "to": "told"}]});
    let back = json!({"node": 0, "action": "tau", "to": "idle", "received": []});
    let again = json!({"node": 1, "action": "!!go", "to": "boss", "received": []});
    let steps = json!([go, again, back, go, back]);
    let run = json!({"nodes": 2, "edges": [[0, 1]], "start": ["idle", "boss"], "steps": steps});
    let (document, run) = (document(), from_value(run).unwrap());
    let trace = document.replay(&run, &Question::default().targets(["boss -- told"])).unwrap();
    let met: Vec<_> = trace.frames.into_iter().map(|it| it.met.map(|met| met.paths)).collect();
    let pair = || Some(vec![vec![1, 0]]);
    assert_eq!(met, [pair(), pair(), None, pair(), None]);
    let receivers = json!([{"node": 0, "choices": ["told"]}]);
    let only = json!([{"node": 1, "action": "!!go", "message": "go", "to": "boss", "receivers": receivers}]);
    assert_eq!(to_json(document.moves(&run, None, false).unwrap()), only);
}

#[test]
fn edits_count_as_javascript_does() {
    let change = from_value(json!({"kind": "setInit", "name": "b"})).unwrap();
    let edits = edit("# é😀\ninit a\nstate b", &change).unwrap();
    assert_eq!((edits[0].from, edits[0].to), (6, 12));
}

const TOKEN: &str = "\
init idle
links lossy
never busy -- busy on rings
idle -> busy : tau when no busy
idle -> idle : !!hello when 2 * idle
busy -> idle : !token to one
idle -> busy : ?token";

#[test]
fn the_view_has_guards_links_and_properties() {
    let read = to_json(inspect(TOKEN, None, &[]).unwrap());
    let transitions = &read["protocol"]["transitions"];
    assert_eq!(
        (&read["protocol"]["lossy"], &transitions[0]["guard"]),
        (&json!(true), &json!("no busy"))
    );
    assert_eq!(
        (&transitions[2]["kind"], &transitions[2]["guard"]),
        (&json!("handshake"), &Value::Null)
    );
    let property = &read["properties"][0];
    assert_eq!(
        json!([property["kind"], property["target"], property["on"], property["line"]]),
        json!(["never", ["busy -- busy"], "rings", 3])
    );
    let levels = "state n(i: 0..2); init n(0); n(i) -> n(i + 1) : tau when no n(i + 1) if i < 2";
    let written = &to_json(inspect(levels, None, &[]).unwrap())["written"];
    assert_eq!(written["protocol"]["transitions"][0]["guard"], "no n(i + 1)");
}

#[test]
fn a_blocked_move_is_listed_on_request_with_its_cause() {
    let step = json!({"node": 0, "action": "tau", "to": "busy", "received": []});
    let run = from_value(json!({"nodes": 3, "edges": [[0, 1], [1, 2]], "steps": [step]})).unwrap();
    let moves = |node, blocked| {
        to_json(Document::read(TOKEN).unwrap().moves(&run, Some(node), blocked).unwrap())
    };
    assert_eq!(moves(1, false), json!([]));
    assert_eq!(moves(1, true)[0]["blocked"], json!({"by": [0], "why": "A neighbour is in busy."}));
    assert_eq!(
        moves(1, true)[1]["blocked"],
        json!({"by": [], "why": "It needs 2 neighbours in idle, and has 1."})
    );
    assert_eq!(
        (&moves(1, true)[1]["lossy"], &moves(0, false)[0]["lossy"]),
        (&json!(true), &Value::Null)
    );
    assert_eq!(moves(0, false)[0]["handshake"], true);
}

#[test]
fn goals_about_loops_go_to_data_and_back() {
    let (document, goals) = (document(), ["forever told", "endless", "stuck idle"]);
    let view = to_json(document.target_view(&Question::default().targets(goals)).unwrap());
    let texts = |goals: Value| document.goal_texts(&from_value::<Vec<_>>(goals).unwrap());
    assert_eq!(texts(view["goals"].clone()).unwrap(), goals);
    assert!(texts(json!([{"forever": true, "parts": [], "all": []}])).is_err());
    assert!(texts(json!([{"endless": true, "parts": [], "all": [["idle"]]}])).is_err());
    assert!(texts(json!([{"endless": true, "stuck": true, "parts": [], "all": []}])).is_err());
}

#[test]
fn each_question_falls_in_its_case_of_decidability() {
    for (text, goal, on, expected) in [
        ("init a", "b", "lines", "lines decidable"),
        ("init a; b -> a : ?m", "b", "trees", "graphs undecidable"),
        ("init a, 1 * b", "b", "trees", "counted tried"),
        ("init a, 1 * b", "b", "stars", "bounded decidable"),
        ("init 3 * a", "endless", "graphs", "finite decidable"),
        ("init a", "endless", "graphs:4", "finite decidable"),
        ("init a", "endless", "cliques", "loops tried"),
        ("init a", "stuck", "cliques", "total tried"),
        ("init a; links lossy", "b", "graphs", "lossy decidable"),
        ("init a; links lossy", "b", "lines", "monotone tried"),
        ("init a; a -> b : tau when some b", "b", "lines", "monotone undecidable"),
        ("init a; a -> b : !m to one", "b", "paths:3", "bounded decidable"),
        ("init a; a -> b : tau when no b", "b", "cliques", "absence undecidable"),
    ] {
        let document = Document::read(&format!("{text}; a -> b : !!m")).unwrap();
        let known = to_json(document.decidability(&Question::on(on).targets([goal])).unwrap());
        let words = ["case", "status"].map(|key| known[key].as_str().unwrap());
        assert_eq!(words.join(" "), expected, "{text} on {on}");
    }
}
