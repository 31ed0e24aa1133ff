//! What a replay says of guards, handshakes, lost messages and loops.

use phasecast::{Links, Trace};
use serde_json::{Value, json};

use super::*;

/// Replays `steps` on a line of three nodes. Each is a node, an action, its new state, and who receives.
fn replay(document: &Document, goal: &str, steps: Value, loop_start: Option<usize>) -> Trace {
    let step = |step: &Value| {
        let received =
            step.as_array().unwrap()[3..].iter().map(|it| json!({"node": it[0], "to": it[1]}));
        json!({"node": step[0], "action": step[1], "to": step[2], "received": received.collect::<Value>()})
    };
    let steps: Value = steps.as_array().unwrap().iter().map(step).collect();
    let run = json!({"nodes": 3, "edges": [[0, 1], [1, 2]], "steps": steps, "loop": loop_start});
    document
        .replay(&serde_json::from_value(run).unwrap(), &Question::default().targets([goal]))
        .unwrap()
}

#[test]
fn a_frame_names_the_guard_that_held_and_the_neighbours_that_it_read() {
    let document = read("init a; a -> b : tau when some b; a -> b : tau when all a; b -> c : tau");
    let steps = json!([[0, "tau", "b"], [1, "tau", "b"], [1, "tau", "c"]]);
    let frames = replay(&document, "c", steps, None).frames.into_iter();
    let seen: Vec<_> = frames.map(|it| (it.guard, it.sender.transition, it.looked)).collect();
    let guard = |text: &str| Some(text.to_owned());
    assert_eq!(
        seen,
        [(guard("all a"), 1, vec![1]), (guard("some b"), 0, vec![0, 2]), (None, 2, vec![])]
    );
}

#[test]
fn a_frame_tells_a_lost_message_from_an_ignored_one_and_from_a_handshake() {
    let document =
        read("init a; a -> b : !!m, !m to one; a -> c : ?m; a -> d : tau").with_links(Links::Lossy);
    let last = |steps| {
        let frame = replay(&document, "c", steps, None).frames.pop().unwrap();
        (frame.handshake, frame.received.len(), frame.lost, frame.ignored)
    };
    assert_eq!(last(json!([[0, "tau", "d"], [1, "!!m", "b"]])), (false, 0, vec![2], vec![0]));
    assert_eq!(last(json!([[1, "!m", "b", [2, "c"]]])), (true, 1, vec![], vec![]));
}

fn meal(node: usize) -> [Value; 3] {
    ["hungry", "eating", "thinking"].map(|to| json!([node, "tau", to]))
}

#[test]
fn a_loop_shows_why_it_is_fair_and_who_meets_the_goal() {
    let starving = [&[json!([1, "tau", "hungry"])][..], &meal(0), &meal(2)].concat();
    let trace = replay(&read(DINERS), "forever hungry", starving.clone().into(), Some(1));
    let met = json!({"goal": 0, "paths": [[1]]});
    let expected =
        json!({"from": 1, "fair": true, "resting": [{"node": 1, "blockedAt": 3}], "met": met});
    assert_eq!((json!(trace.repeats), trace.covered_at), (expected.clone(), Some(1)));
    assert!(trace.closes.is_none() && trace.frames.iter().all(|frame| frame.met.is_some()));

    let by_hand = replay(&read(DINERS), "forever hungry", starving.clone().into(), None);
    assert_eq!((json!(by_hand.closes), by_hand.covered_at), (expected, None));
    let open = replay(&read(DINERS), "forever hungry", starving.into(), Some(2));
    assert!(open.repeats.is_none() && open.error.unwrap().message.contains("does not lead back"));
}

#[test]
fn a_loop_that_passes_over_a_free_node_is_unfair() {
    let closes = |steps: Vec<Value>| replay(&read(DINERS), "endless", steps.into(), None).closes;
    let unfair = json!({"from": 3, "fair": false, "resting": [{"node": 1}, {"node": 2}]});
    assert_eq!(json!(closes([meal(0), meal(0)].concat())), unfair);
    assert!(closes(meal(0)[..2].to_vec()).is_none());
}

#[test]
fn a_disconnected_run_counts_for_the_goal_that_allows_it() {
    // No connected network of these classes has room for the roles.
    for (text, goals, on) in [
        ("init 2 * a, 1 * b", "stuck, a", "paths:1"),
        ("init a, 2 * b", "forever all a|b, 2 * b", "paths:0"),
    ] {
        let answer = ask(text, goals, on);
        assert_eq!(answer.verdict, Verdict::Coverable, "{}", answer.summary);
        assert_eq!(answer.met.unwrap().goal, 1);
    }
}
