//! Guards, handshakes and lossy links: what they read as, and the advice for slips in them.

use phasecast::Format;

use crate::{brief, errors, read, tidied};

/// The transitions that `text` stands for, without the quotes around members.
fn transitions(text: &str) -> Vec<String> {
    let all = tidied(text).replace('"', "");
    all.lines().filter(|line| line.contains("->")).map(String::from).collect()
}

fn only_error(text: &str) -> String {
    let found = errors(text, Format::Bcast);
    assert_eq!(found.len(), 1, "{text}\n{found:?}");
    brief(text, &found[0])
}

fn warnings(text: &str) -> Vec<String> {
    read(text).warnings().iter().map(|warning| brief(text, warning)).collect()
}

#[test]
fn the_new_statements_are_printed_as_they_are_read() {
    let text = "init a\nlinks lossy\ntarget forever a & all a|b, endless\n\
                a -> b : tau, !!m when no c|b and 2 * a\na -> b : !m to one\n\
                a -> b : tau when all a\nb -> c : ?m\nc -> a : !m to one when some c\n";
    assert_eq!(tidied(text), text);
    assert_eq!(
        tidied("LINKS Reliable; init a; a → a : τ, WHEN 1 × a,"),
        "init a\na -> a : tau when some a\n"
    );
}

#[test]
fn every_new_word_can_still_be_a_name() {
    let words = "when no some all and where to one on links lossy never possible forever endless";
    for word in words.split(' ') {
        let text = format!(
            "init {word}\ntarget {word}, {word} -- {word}, forever {word}\n\
             {word} -> {word} : !!{word}, ?{word}\n\
             {word} -> x : !{word} to one when no {word} and some x and all {word}|x\n"
        );
        assert_eq!(tidied(&text), text);
    }
    let released = "const N = 1; init forever; target forever if N > 0";
    assert_eq!(tidied(released), "init forever\ntarget forever\n");
}

const LEVELS: &str = "state at(i: 0..2)\ninit at(i) for i in 0..2\nstate x\n";

#[test]
fn where_speaks_of_each_neighbour() {
    let line = |line: &str| transitions(&format!("{LEVELS}{line}"));
    assert_eq!(
        line("at(i) -> x : tau when some at(j) where j < i"),
        ["at(1) -> x : tau when some at(0)", "at(2) -> x : tau when some at(0)|at(1)"]
    );
    assert_eq!(
        line("at(i) -> x : tau when no at(j) where j < i and j > 0 and 2 * x if i != 1"),
        ["at(0) -> x : tau when 2 * x", "at(2) -> x : tau when no at(1) and 2 * x"]
    );
    assert_eq!(
        line("at(1) -> x : tau when all x|at(j) where j > 1"),
        ["at(1) -> x : tau when all x|at(2)"]
    );
    // No state fits, so only a node without neighbours passes.
    assert_eq!(
        line("at(0) -> x : tau when all at(j) where j < 0"),
        ["at(0) -> x : tau when no x|at(0)|at(1)|at(2)"]
    );
}

#[test]
fn other_variables_work_as_in_a_goal() {
    let guards = |line: &str| {
        let all = transitions(&format!("{LEVELS}{line}"));
        all.iter().map(|it| it.replace("x -> ", "").replace(": tau when ", "")).collect::<Vec<_>>()
    };
    for any in ["at", "at(_)", "at(j)"] {
        assert_eq!(guards(&format!("x -> x : tau when no {any}")), ["x no at(0)|at(1)|at(2)"]);
    }
    assert_eq!(
        guards("x -> x : tau when all at(j)"),
        ["x all at(0)", "x all at(1)", "x all at(2)"]
    );
    assert_eq!(guards("x -> x : tau when some at(j) if j > 1"), ["x some at(2)"]);
    for order in ["when no at(j) for j in 1..2", "for j in 1..2 when no at(j)"] {
        assert_eq!(
            guards(&format!("x -> at(j) : tau {order}")),
            ["at(1) no at(1)", "at(2) no at(2)"]
        );
    }
}

#[test]
fn a_guard_that_no_state_meets_makes_no_member() {
    let text =
        "state at(i: 0..50); init x, 1 * at(0)\nx -> at(j + 1) : tau when some at(j) where j < 2";
    assert_eq!(
        transitions(text),
        ["x -> at(1) : tau when some at(0)", "x -> at(2) : tau when some at(1)"]
    );
}

#[test]
fn a_handshake_keeps_its_kind_through_the_expansion() {
    let text = "message m(i: 0..1); init a\na -> b : !m(i) to one for i in 0..1\na -> c : ?m(1)";
    assert_eq!(transitions(text), ["a -> b : !m(0) to one, !m(1) to one", "a -> c : ?m(1)"]);
}

#[test]
fn each_slip_has_its_advice() {
    for (label, advice) in [
        ("tau if no crit", "write `when no crit`"),
        ("tau if not crit", "write `when no crit`"),
        ("tau if !crit", "write `when no crit`"),
        ("tau if crit", "write `when some crit`"),
        ("tau if 2 * crit", "write `when 2 * crit`"),
        ("tau if not at(1)", "write `when no at(1)`"),
        ("tau when no a if some crit", "add `and some crit` to the guard"),
        ("tau when not crit", "write `no crit`"),
        ("tau when !crit", "write `no crit`"),
        ("tau when crit", "`some crit`, `all crit` or `no crit`"),
        ("tau when any crit", "write `some crit`"),
        ("tau when 2 crit", "write `2 * crit`"),
        ("tau when 0 * crit", "write `no`"),
        ("tau when 101 * crit", "the limit is 100"),
        ("tau when no crti", "did you mean `crit`?"),
        ("tau when no crit, a", "write `no crit|a`"),
        ("tau when no crit and a", "write `no crit|a`"),
        ("tau when no crit & some a", "write `no crit and some a`"),
        ("tau when no crit or some a", "write the line twice"),
        ("tau when no crit, !!m", "a line of its own"),
        ("tau when 1 < 2", "starts with `if`"),
        ("tau unless crit", "`when no a`"),
        ("tau when no at(j) if j < 1", "write `no at(j) where j < 1`"),
        ("tau when no at(0..1)", "where j in"),
        ("tau when no at(j) where k < 1", "`k` has no value"),
        ("?m when no crit", "a reception cannot have a guard"),
        ("tau, ?* when no crit", "give `?*` a line of its own"),
        ("!m", "write `!!m` to broadcast to all neighbours, which never waits, or `!m to one`"),
        ("!m when no crit, a", "`!m to one`"),
        ("!!m to one", "`!m to one`"),
        ("!m to all", "`!!m`"),
    ] {
        let error = only_error(&format!("{LEVELS}a -> crit : {label}"));
        assert!(error.contains(advice), "{label}\n{error}");
    }
    assert!(only_error("init a; a -> b when no b : tau").contains("after the actions"));
    assert!(only_error("init a; links a -- b").contains("`network a -- b`"));
    assert!(only_error("init a; links lossy; links reliable").contains("the opposite"));
}

#[test]
fn the_warnings_know_the_new_steps() {
    assert_eq!(
        warnings("init a\na -> b : !m to one, ?n"),
        [
            "2:11 [m] the message `m` is sent in a handshake but never received | so that handshake can never happen",
            "2:22 [n] the message `n` is received but never sent | so that reception never happens"
        ]
    );
    assert_eq!(warnings("init a; a -> b : !m to one, ?*"), [""; 0]);
    assert_eq!(warnings("init a, 1 * root; a -> b : tau when some root|b"), [""; 0]);
    assert!(warnings("init a; a -> b : tau when some b and all a")[0].contains("never holds"));
    let each = warnings(&format!("{LEVELS}at(i) -> x : tau when no at(j) for j in 0..i"));
    assert!(each[0].contains("write `no at(j) where j in 0..i`"), "{each:?}");
}

#[test]
fn guards_cannot_make_a_small_text_costly() {
    let names = |prefix: &str, count, between| {
        (0..count).map(|i| format!("{prefix}{i}")).collect::<Vec<_>>().join(between)
    };
    let tests = format!("init a; a -> a : tau when {}", ["no a"; 101].join(" and "));
    assert!(only_error(&tests).contains("too many tests"));
    let values = format!("{LEVELS}x -> x : tau when no {}", ["at(j)"; 1_001].join("|"));
    assert!(only_error(&values).contains("too many variables and values"));
    let (states, sends) = (names("q", 1_001, "|"), names("!!m", 1_000, ", "));
    let expanded = format!(
        "{LEVELS}at(0) -> x : {sends} when no {states}; {} -> x : tau",
        names("q", 1_001, ", ")
    );
    assert!(only_error(&expanded).contains("too many states in guards"));
    assert!(
        only_error(&format!("init a{}", "; never a".repeat(1_001))).contains("too many properties")
    );
}

#[test]
fn comparisons_after_where_do_not_make_a_text_a_net() {
    read(&format!("{LEVELS}x -> x : tau when no at(j) where j >= 1 and j >= 0 and 2 >= j"));
}
