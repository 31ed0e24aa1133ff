use serde_json::{Value, json};

use super::*;
use crate::formats::bcast::patch::apply;
use crate::testing::{Dice, for_seeds};

const TEXT: &str = "\
# A relay
init a
target c

a -> b : !!m # first
b -> c : ?m, tau

network u -- v -- w
";

fn try_edit(text: &str, change: Value) -> Result<String, String> {
    let edits = edit(text, &serde_json::from_value(change).unwrap())?;
    assert!(edits.windows(2).all(|pair| pair[0].to <= pair[1].from));
    Ok(apply(text, &edits))
}

/// `change` turns `old` in the text into `new`, and touches nothing else.
#[track_caller]
fn assert_replaces(change: Value, replacements: &[(&str, &str)]) {
    let expected = replacements.iter().fold(TEXT.to_owned(), |text, (old, new)| {
        assert!(text.contains(old));
        text.replace(old, new)
    });
    assert_eq!(try_edit(TEXT, change.clone()).unwrap(), expected);
    let windows = |text: &str| text.replace('\n', "\r\n");
    assert_eq!(try_edit(&windows(TEXT), change).unwrap(), windows(&expected));
}

fn arrow(from: &str, to: &str) -> Value {
    json!({"from": from, "to": to})
}

#[test]
fn states_are_added_moved_and_renamed() {
    assert_replaces(
        json!({"kind": "addState", "name": "d e", "position": {"x": 1.4, "y": -2.6}}),
        &[("w\n", "w\n\nstate \"d e\" at 1, -3\n")],
    );
    assert_replaces(
        json!({"kind": "renameState", "name": "c", "to": "c-1"}),
        &[("target c", "target \"c-1\""), ("-> c", "-> \"c-1\"")],
    );
    let moved = |text: &str, x| {
        try_edit(text, json!({"kind": "moveStates", "positions": [{"name": "b", "x": x, "y": 0}]}))
    };
    let twice = moved(&moved(TEXT, 5).unwrap(), 9).unwrap();
    assert_eq!(twice, format!("{TEXT}\nstate b at 9, 0\n"));
    let cleared = try_edit(&twice, json!({"kind": "clearPositions", "of": "states"})).unwrap();
    assert_eq!(cleared.trim_end(), TEXT.trim_end());
}

#[test]
fn the_first_state_of_an_empty_text_is_initial() {
    let change = json!({"kind": "addState", "name": "q", "position": {"x": 0, "y": 0}});
    assert_eq!(try_edit("# mine", change).unwrap(), "# mine\ninit q\nstate q at 0, 0\n");
}

#[test]
fn deleting_a_state_keeps_its_comments_and_its_neighbours() {
    assert_replaces(
        json!({"kind": "deleteState", "name": "b"}),
        &[("a -> b : !!m ", ""), ("b -> c : ?m, tau\n", ""), ("w\n", "w\n\nstate c\n")],
    );
    assert_replaces(
        json!({"kind": "deleteState", "name": "c"}),
        &[("target c\n", ""), ("b -> c : ?m, tau\n", "")],
    );
}

#[test]
fn the_initial_state_and_the_targets_are_set_in_place() {
    assert_replaces(json!({"kind": "setInit", "name": "b"}), &[("init a", "init b")]);
    assert_replaces(json!({"kind": "setTargets", "names": ["a", "b"]}), &[("get c", "get a, b")]);
    assert_replaces(json!({"kind": "setTargets", "names": []}), &[("target c\n", "")]);
}

#[test]
fn goals_roles_and_pins_outlive_the_edits_around_them() {
    let text = "init a, 1 * b\ntarget 2 * c|b -- a, b & c, c # why\nb -> c : tau\n\
                network u -- v\nnode u starts in b at 1, 2\n";
    let (a, b) = (json!({"state": "a", "count": 1}), json!({"state": "b"}));
    let at = json!([{"name": "u", "x": 5, "y": 6}]);
    for (change, replacements) in [
        (json!({"kind": "renameState", "name": "b", "to": "d"}), &[("b", "d")][..]),
        (json!({"kind": "setTarget", "name": "c", "on": false}), &[(", c #", " #")]),
        (json!({"kind": "setTarget", "name": "c", "on": true}), &[]),
        (json!({"kind": "setTarget", "name": "a", "on": true}), &[("c #", "c, a #")]),
        (json!({"kind": "setTargets", "names": ["a--b"]}), &[("2 * c|b -- a, b & c, c", "a--b")]),
        (json!({"kind": "setRoles", "roles": [b, a]}), &[("a, 1 * b", "b, 1 * a")]),
        (json!({"kind": "setInit", "name": "a"}), &[(", 1 * b", ""), (" starts in b", "")]),
        (json!({"kind": "pinNode", "name": "u"}), &[(" starts in b", "")]),
        (json!({"kind": "pinNode", "name": "u", "role": "a"}), &[("in b", "in a")]),
        (
            json!({"kind": "pinNode", "name": "v", "role": "a"}),
            &[("2\n", "2\nnode v starts in a\n")],
        ),
        (json!({"kind": "moveNodes", "positions": at}), &[("1, 2", "5, 6")]),
        (json!({"kind": "clearPositions", "of": "nodes"}), &[(" at 1, 2", "")]),
        (
            json!({"kind": "deleteState", "name": "b"}),
            &[
                (", 1 * b", ""),
                ("|b", ""),
                ("b & c, ", ""),
                ("b -> c : tau\n", ""),
                (" starts in b", ""),
                ("2\n", "2\n\nstate c\n"),
            ],
        ),
    ] {
        let expected =
            replacements.iter().fold(text.to_owned(), |it, (old, new)| it.replace(old, new));
        assert_eq!(try_edit(text, change).unwrap(), expected);
    }
    let second = json!({"kind": "pinNode", "name": "v", "role": "b"});
    assert!(try_edit(text, second).unwrap_err().contains("too many nodes start in `b`"));
    let rename = json!({"kind": "renameState", "name": "a", "to": "stuck"});
    assert!(try_edit("init a; target stuck", rename).unwrap_err().contains("the goal `stuck`"));
}

const FAMILIES: &str = "\
const N = 2 # A relay
state a(i: 0..N)
state b(j: 0..N)
message m(i: 0..N)
init a(0)
target b(j) -- b(j)
a(i) -> a(i + 1) : !!m(i) if i < N # first
a(i), c -> b(k) : ?m(k), ?n for k in {1}
a(N) -> b(0) : !!n
";

#[test]
fn a_family_is_edited_as_it_is_written() {
    let (a, b) = ("a(i)", "b(j)");
    let labelled = |kind, arrow, actions| json!({"kind": kind, "arrow": arrow, "actions": actions});
    let aimed = |arrow, to| json!({"kind": "aimArrow", "arrow": arrow, "to": to});
    for (change, replacements) in [
        (json!({"kind": "setConstant", "name": "N", "value": 7}), &[("= 2", "= 7")][..]),
        (json!({"kind": "renameState", "name": b, "to": "d(j)"}), &[("b(", "d(")]),
        (
            json!({"kind": "moveStates", "positions": [{"name": a, "x": 1, "y": 2}]}),
            &[("N)\nstate", "N) at 1, 2\nstate")],
        ),
        (json!({"kind": "setInit", "name": b}), &[("init a(0)", "init b(0)")]),
        (json!({"kind": "setTarget", "name": a, "on": true}), &[("-- b(j)", "-- b(j), a")]),
        (
            labelled("addArrow", arrow("c", b), "!!m(j) if j > 0"),
            &[("!!n\n", "!!n\nc -> b(j) : !!m(j) for j in 0..N if j > 0\n")],
        ),
        (labelled("addArrow", arrow(b, a), "?m(i)"), &[("!!n\n", "!!n\nb(j) -> a(i) : ?m(i)\n")]),
        (labelled("relabelArrow", arrow(a, a), "!!m(0), tau"), &[("!!m(i)", "!!m(0), tau")]),
        (labelled("relabelArrow", arrow(a, b), "?m(k), ?n, tau"), &[("!!n", "tau")]),
        (
            labelled("relabelArrow", arrow("c", b), "?n"),
            &[(", c ->", " ->"), ("{1}\n", "{1}\nc -> b(k) : ?n for k in {1}\n")],
        ),
        (aimed(arrow(a, a), arrow(a, b)), &[("a(i + 1)", b), ("i < N", "i < N for j in 0..N")]),
        (
            json!({"kind": "deleteArrow", "arrow": arrow(a, b)}),
            &[("a(i), ", ""), ("a(N) -> b(0) : !!n\n", "")],
        ),
        (json!({"kind": "deleteState", "name": "c"}), &[(", c", "")]),
    ] {
        let expected =
            replacements.iter().fold(FAMILIES.to_owned(), |it, (old, new)| it.replace(old, new));
        assert_eq!(try_edit(FAMILIES, change).unwrap(), expected);
    }
    let why = try_edit(FAMILIES, aimed(arrow(a, a), arrow("c", a))).unwrap_err();
    assert!(why.contains("`i` has no value"), "{why}");
}

#[test]
fn arrows_are_added_relabelled_aimed_and_deleted() {
    let labelled = |kind, arrow, actions| json!({"kind": kind, "arrow": arrow, "actions": actions});
    assert_replaces(
        labelled("addArrow", arrow("a", "c"), "τ"),
        &[("first\n", "first\na -> c : tau\n")],
    );
    assert_replaces(labelled("addArrow", arrow("a", "b"), "‼m, ?n"), &[("!!m", "!!m, ?n")]);
    assert_replaces(labelled("relabelArrow", arrow("b", "c"), "?*"), &[("?m, tau", "?*")]);
    assert_replaces(
        json!({"kind": "aimArrow", "arrow": arrow("a", "b"), "to": arrow("a", "c")}),
        &[("a -> b", "a -> c")],
    );
    assert_replaces(
        json!({"kind": "deleteArrow", "arrow": arrow("a", "b")}),
        &[("a -> b : !!m ", "")],
    );
}

#[test]
fn the_network_is_edited_in_its_own_lines() {
    assert_replaces(json!({"kind": "addLink", "between": ["u", "w"]}), &[("w\n", "w -- u\n")]);
    assert_replaces(json!({"kind": "addLink", "between": ["v", "u"]}), &[]);
    assert_replaces(
        json!({"kind": "deleteLink", "between": ["w", "v"]}),
        &[(" -- w\n", "\nnode w\n")],
    );
    assert_replaces(
        json!({"kind": "deleteNode", "name": "v"}),
        &[("network u -- v -- w\n", "node u\nnode w\n")],
    );
    assert_replaces(json!({"kind": "renameNode", "name": "u", "to": "a"}), &[("u --", "a --")]);
    let network = json!({"names": ["x", "y"], "edges": [[0, 1]], "positions": []});
    assert_replaces(
        json!({"kind": "setNetwork", "network": network}),
        &[("u -- v -- w", "x -- y")],
    );
}

#[test]
fn a_change_that_would_break_the_text_is_refused() {
    let relabel = |to| json!({"kind": "relabelArrow", "arrow": arrow("a", "b"), "actions": to});
    for (change, cause) in [
        (json!({"kind": "deleteState", "name": "a"}), "is the initial state"),
        (json!({"kind": "renameState", "name": "a", "to": "b"}), "already a state `b`"),
        (json!({"kind": "renameState", "name": "a", "to": ""}), "this name is empty"),
        (json!({"kind": "setInit", "name": "z"}), "there is no state `z`"),
        (json!({"kind": "addLink", "between": ["u", "u"]}), "linked to itself"),
        (json!({"kind": "deleteLink", "between": ["u", "w"]}), "no link between"),
        (relabel("!m"), "write `!!m`"),
        (relabel("tau\ninit b"), "expected the end of the label"),
    ] {
        let why = try_edit(TEXT, change).unwrap_err();
        assert!(why.contains(cause), "{why}");
    }
    let set_init = || json!({"kind": "setInit", "name": "a"});
    assert!(try_edit("init a\na ->", set_init()).unwrap_err().contains("has an error"));
    assert!(try_edit("init a; a -> b : inc x", set_init()).unwrap_err().contains("convert"));
}

const GUARDS: &str = "\
init a # A relay
a, d -> b : tau, !!m when no c|d and 1 * a # first
a -> b : ?m
b -> c : tau when no d
never c|d on rings
";

#[test]
fn guards_are_kept_set_and_cleared() {
    let label =
        |kind, to, actions| json!({"kind": kind, "arrow": arrow("b", to), "actions": actions});
    let set = |from, to, action, guard, new| json!({"kind": "setTransition", "arrow": arrow(from, to), "action": action, "guard": guard, "to": new});
    let (shown, shared) = ("no c|d and some a", "no c|d and 1 * a");
    let split = format!("first\na -> b : !!m when {shared}\na -> b : tau when all a\n");
    let handshake = format!("first\na -> b : tau, !m to one when {shared}\n");
    for (change, replacements) in [
        (label("relabelArrow", "c", "!!n"), &[("tau when no d", "!!n when no d")][..]),
        (label("relabelArrow", "c", "tau, ?m"), &[("no d\n", "no d\nb -> c : ?m\n")]),
        (label("relabelArrow", "c", "?m"), &[("tau when no d", "?m")]),
        (label("relabelArrow", "c", "tau when all a"), &[("no d\n", "all a\n")]),
        (label("addArrow", "c", "tau"), &[("no d\n", "no d\nb -> c : tau\n")]),
        (label("addArrow", "c", "!!m when no d"), &[("tau when no d", "tau, !!m when no d")]),
        (set("b", "c", "tau", "no d", json!({"action": "tau"})), &[(" when no d", "")]),
        (
            set("b", "c", "tau", "no d", json!({"action": "!m to one", "guard": "when some a"})),
            &[("tau when no d", "!m to one when some a")],
        ),
        (
            set("a", "b", "tau", shown, json!({"action": "tau", "guard": "all a"})),
            &[("a, d", "d"), ("first\n", &split)],
        ),
        (
            set("a", "b", "!!m", shown, json!({"action": "!m to one", "guard": shown})),
            &[("a, d", "d"), ("first\n", &handshake)],
        ),
        (
            json!({"kind": "aimArrow", "arrow": arrow("b", "c"), "to": arrow("a", "c")}),
            &[("b -> c", "a -> c")],
        ),
        (
            json!({"kind": "renameState", "name": "d", "to": "e"}),
            &[(", d", ", e"), ("|d", "|e"), ("no d", "no e")],
        ),
        (
            json!({"kind": "deleteState", "name": "d"}),
            &[(", d", ""), ("|d", ""), (" when no d", "")],
        ),
        (json!({"kind": "setLinks", "links": "lossy"}), &[("relay\n", "relay\nlinks lossy\n")]),
        (json!({"kind": "setLinks", "links": "reliable"}), &[]),
        (
            json!({"kind": "addProperty", "expect": "possible", "target": ["b", "stuck"], "on": "graphs"}),
            &[("rings\n", "rings\npossible b, stuck\n")],
        ),
        (json!({"kind": "addProperty", "expect": "never", "target": ["c|d"], "on": "rings"}), &[]),
    ] {
        let expected =
            replacements.iter().fold(GUARDS.to_owned(), |it, (old, new)| it.replace(old, new));
        assert_eq!(try_edit(GUARDS, change.clone()).unwrap(), expected, "{change}");
    }
    let reliable = json!({"kind": "setLinks", "links": "reliable"});
    assert_eq!(try_edit(&format!("links lossy\n{GUARDS}"), reliable).unwrap(), GUARDS);
    let guarded = set("a", "b", "?m", "", json!({"action": "?m", "guard": "no c"}));
    assert!(try_edit(GUARDS, guarded).unwrap_err().contains("a reception cannot have a guard"));
    for (line, cause) in [("a -> a : tau when some b", "the guard"), ("never b", "the property")] {
        let why = try_edit(&format!("{GUARDS}{line}"), json!({"kind": "deleteState", "name": "b"}));
        assert!(why.unwrap_err().starts_with(cause));
    }
}

#[test]
fn a_new_guard_leaves_the_clauses_of_its_line() {
    let to = json!({"action": "!!m(i)", "guard": "no a(j) where j < i"});
    let change = json!({"kind": "setTransition", "arrow": arrow("a(i)", "a(i)"), "action": "!!m(i)", "to": to});
    let expected = FAMILIES.replace("m(i) if", "m(i) when no a(j) where j < i if");
    assert_eq!(try_edit(FAMILIES, change).unwrap(), expected);
}

const NAMES: [&str; 8] = ["a", "b", "c", "u", "v", "w", "init", "x # y"];

fn random_change(dice: &mut Dice) -> Value {
    const KINDS: &str = "addState moveStates clearPositions renameState deleteState setInit \
        setTargets addArrow addArrow relabelArrow aimArrow deleteArrow addNode moveNodes \
        renameNode deleteNode addLink addLink deleteLink";
    let [first, second, third] = [(); 3].map(|()| NAMES[dice.below(NAMES.len())]);
    let kinds: Vec<_> = KINDS.split(' ').collect();
    let kind = kinds[dice.below(kinds.len())];
    let of = ["states", "nodes"][dice.below(2)];
    // Each kind reads the fields that it knows.
    json!({
        "kind": kind, "name": first, "names": [first], "of": of, "between": [first, second],
        "to": if kind == "aimArrow" { arrow(first, third) } else { json!(second) },
        "position": {"x": 1, "y": 2}, "positions": [{"name": first, "x": 3, "y": 4}],
        "arrow": arrow(first, second), "actions": "!!m, ?n",
    })
}

#[test]
fn any_series_of_changes_keeps_the_comments_and_all_that_was_not_deleted() {
    let vertices = |text: &str| {
        let statements = parse(text).statements;
        [States, Nodes].map(|of| of.names(&statements).map(String::from).collect::<HashSet<_>>())
    };
    for_seeds(200, |dice| {
        let cramped = "init a;target c; a->b:!!m;b->c:?m # first\r\nnetwork u--v--w# A relay";
        let (mut text, mut made) = ([TEXT, cramped, FAMILIES, GUARDS][dice.below(4)].to_owned(), 0);
        while made < 12 {
            let change = random_change(dice);
            let Ok(next) = try_edit(&text, change.clone()) else { continue };
            let kind = change["kind"].as_str().unwrap();
            let mut kept = vertices(&text);
            if let "deleteState" | "renameState" | "deleteNode" | "renameNode" = kind {
                kept[usize::from(kind.ends_with("Node"))].remove(change["name"].as_str().unwrap());
            }
            let all_there = kept.iter().zip(vertices(&next)).all(|(old, new)| old.is_subset(&new));
            let comments = next.contains("# A relay") && next.contains("# first");
            assert!(all_there && comments, "{change}\n{text}\n{next}");
            (text, made) = (next, made + 1);
        }
    });
}
