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
