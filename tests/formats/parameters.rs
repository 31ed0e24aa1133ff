//! Constants, families and conditions: what they expand to, and what is refused.

use std::collections::BTreeSet;

use phasecast::{Budget, Document, Format, Output, Question, Verdict};

use crate::{brief, errors, promises, read, tidied};

const COLOURING: &str = include_str!("../../examples/radio-colouring.bcast");
const SLOTS: &str = include_str!("../../examples/radio-slots.bcast");
const LMAC: &str = include_str!("../../examples/radio-lmac.bcast");

/// The lines of the expansion, with one action each and no quotes.
fn expansion(text: &str) -> BTreeSet<String> {
    promises::check(text.as_bytes(), Format::Bcast);
    let mut lines = BTreeSet::new();
    for line in tidied(text).replace(", !!", "\t!!").replace(", ?", "\t?").replace('"', "").lines()
    {
        match line.split_once(" : ") {
            Some((ends, actions)) => {
                lines.extend(actions.split('\t').map(|it| format!("{ends} : {it}")))
            }
            None => lines.extend((!line.is_empty()).then(|| line.into())),
        }
    }
    lines
}

#[track_caller]
fn assert_expands(text: &str, expected: &str) {
    assert_eq!(expansion(text), expected.split("; ").map(String::from).collect());
}

#[test]
fn the_radio_protocols_count_as_their_spelt_out_forms_do() {
    for (text, count) in [(COLOURING, 1_153), (SLOTS, 5_449), (LMAC, 29_155_720)] {
        let protocol = text.split("\n\nnever ").next().unwrap();
        assert!(protocol.lines().count() <= 25);
        let found = read(text).explore(&Question::on("grid:2x3"), Budget::default()).unwrap();
        assert_eq!((found.configurations, found.limit), (count, None));
    }
}

#[test]
fn only_what_is_reached_or_said_is_made() {
    assert_expands(
        "state n(i: 0..1000); message m(i: 0..1000); init n(0)
         n(i) -> n(i + 2) : !!m(i) if i < 3
         n(0) -> n(j) : ?m(j)",
        "init n(0); n(0) -> n(2) : !!m(0); n(2) -> n(4) : !!m(2); n(0) -> n(0) : ?m(0); n(0) -> n(2) : ?m(2)",
    );
}

#[test]
fn a_pattern_binds_compares_or_ignores() {
    let head = "type C = {red, green}; state l(c: C); message m(c: C); init l(c) for c in C\n\
                l(c) -> l(c) : !!m(c)\n";
    let base =
        "init l(red), l(green); l(red) -> l(red) : !!m(red); l(green) -> l(green) : !!m(green)";
    for (line, gives) in [
        ("l(red) -> x : ?m(_)", "l(red) -> x : ?m(red); l(red) -> x : ?m(green)"),
        ("l(c) -> x : ?m(c)", "l(red) -> x : ?m(red); l(green) -> x : ?m(green)"),
        (
            "l, x -> x : ?m(d) for d in {red}",
            "l(red) -> x : ?m(red); l(green) -> x : ?m(red); x -> x : ?m(red)",
        ),
        ("l(max(C - {d})) -> x : ?m(d)", "l(red) -> x : ?m(green); l(green) -> x : ?m(red)"),
        ("l(c) -> x : ?* except {m(c)} if c > red", "l(green) -> x : ?* except {m(green)}"),
        ("x -> x : ?* except {m}", "x -> x : ?* except {m(green), m(red)}"),
    ] {
        assert_expands(&format!("{head}{line}"), &format!("{base}; {gives}"));
    }
}

#[test]
fn expressions_have_their_usual_values() {
    for (expression, value) in [
        ("1 + 2 * 3 - -1", "8"),
        ("(1 + 2) * 3", "9"),
        ("7 / 2 + -7 / 2", "-1"),
        ("-1 mod N + 7 % N", "3"),
        ("min(N + 1, 9) + max(0..N-1) + size({1, 1, 2})", "8"),
    ] {
        assert_expands(
            &format!("const N = 3; state v(x: -9..9); init v({expression})"),
            &format!("init v({value})"),
        );
    }
    for (expression, value) in [
        ("(0..4) - {1} * {1, 2}", "{0, 2, 3, 4}"),
        ("{3} ∪ ∅ ∪ (1…2) ∖ {2}", "{1, 3}"),
        ("2..1", "{}"),
    ] {
        assert_expands(
            &format!("state v(x: set of 0..9); init v({expression})"),
            &format!("init v({value})"),
        );
    }
    for (condition, values) in [
        ("x = 1 or x == 2 and x ≠ 2", "v(1)"),
        ("not x < 2 and x <= 3", "v(2), v(3)"),
        ("{x} < {0, 1} or {x, 3} >= {3, 2}", "v(0), v(1), v(2)"),
        ("x ∉ 1..3 or {x} in set of {3}", "v(0), v(3)"),
        ("x != 0 and 2 / x = 1", "v(2)"),
    ] {
        assert_expands(
            &format!("state v(x: 0..3); init v(x) for x in 0..3 if {condition}"),
            &format!("init {values}"),
        );
    }
}

#[test]
fn the_new_keywords_are_names_as_before() {
    let text = "init const\ntarget if & for, \"f(1)\"\nconst -> type : !!message\n\
                message -> for : ?if, ?for\ntype -> \"f(1)\" : tau\nfor -> if : !!\"m(2)\"\n";
    assert_eq!(tidied(text), text);
    assert_expands("init a; state, init -> a : tau", "init a; state -> a : tau; init -> a : tau");
}

fn goals(text: &str, target: &str) -> Vec<String> {
    let question = Question::on("line:1").targets([target]);
    read(text).cover(&question, Budget::default()).unwrap().target
}

#[test]
fn a_variable_of_a_goal_has_one_value_throughout() {
    let same = ["has(0) -- has(0)", "has(1) -- has(1)", "has(2) -- has(2)"];
    assert_eq!(goals(COLOURING, "has(c) -- has(c)"), same);
    assert_eq!(goals(COLOURING, "has(c) -- has(d)"), ["has(_) -- has(_)"]);
    assert_eq!(goals(COLOURING, "all has(c) if c > 1"), ["all has(2)"]);
    assert_eq!(goals(COLOURING, "N * has(c) for c in {1}"), ["3 * has(1)"]);
    assert_eq!(goals(COLOURING, "has(c) & has(c + 2)"), ["has(0) & has(2)"]);
    assert_eq!(goals(COLOURING, "heard({0, 1}), has"), ["heard({0, 1})", "has(_)"]);
    let owners = goals(LMAC, "owner(s, _) -- owner(s, _)");
    assert_eq!(owners[2], "owner(2, _) -- owner(2, _)");
    assert_eq!(goals(LMAC, &owners.join(", ")), owners);
}

#[test]
fn a_target_that_is_never_reached_is_uncoverable() {
    for target in ["bad(1)", "bad", "n(i) -- bad(i)", "all n(3)"] {
        let text = format!(
            "state n(i: 0..3); state bad(i: 0..3); init n(0); target {target}; n(0) -> n(1) : tau"
        );
        let answer = read(&text).cover(&Question::on("line:2"), Budget::default()).unwrap();
        assert_eq!(answer.verdict, Verdict::Uncoverable, "{target}");
        assert!(read(&text).warnings()[0].message.ends_with("is unreachable"));
    }
}

#[test]
fn a_constant_can_be_given_another_value() {
    let states =
        |settings| Document::read_with(COLOURING, settings).map(|it| it.phases().states.len());
    assert_eq!(states(&[("N", "5")]), Ok(32 + 5));
    assert_eq!(states(&[("Colour", "{red, green}")]), Ok(4 + 2));
    for (setting, cause) in [
        (&[("n", "5")], "no constant `n`; did you mean `N`?"),
        (&[("Size", "5")], "it has `N`, `Colour`"),
        (&[("N", "5.5")], "`5.5` is no value for `N`"),
        (&[("N", "five")], "line 2, column 1: in the value given for `N`, `five` has no value"),
    ] {
        let why = states(setting).unwrap_err().to_string();
        assert!(why.contains(cause), "{why}");
    }
}

const HEAD: &str =
    "const N = 3; type C = {red, green}; state f(i: 0..N-1); message m(c: C); init f(0)\n";

#[test]
fn each_error_is_in_the_terms_of_the_text() {
    let deep = format!("const D = {}1", "-(".repeat(500));
    let long = format!("const D = 1{}", "+1".repeat(500));
    for (line, start, hint) in [
        ("f(i) -> f(j) : tau", "2:11 [j] `j` has no value here", "`for j in …`"),
        ("f(2) -> f(0) : !!m(gren)", "2:20 [gren] `gren` has no value", "did you mean `green`?"),
        ("f(i) -> f(_) : tau", "2:11 [_]", "any value only in"),
        ("f(i) -> x : ?m(c), tau if c = red", "2:27 [c] `c` has no value", "for c in"),
        ("f(i, j) -> x : tau", "2:1 [f(i, j)] `f` takes 1 argument, not 2", "`f(i)`"),
        ("f(i) -> f : tau", "2:9 [f] `f` takes 1 argument, not 0", "`f(i)`"),
        (
            "f(i) -> other(i) : tau",
            "2:9 [other(i)] the state `other` has no param",
            "`state other(",
        ),
        (
            "f(i) -> f(i + 1) : tau",
            "2:11 [i + 1] `3` is outside the domain of `i` in `f(i)`, when i = 2",
            "`mod`",
        ),
        ("f(N) -> x : tau", "2:3 [N] `3` is outside the domain", "`{0, 1, 2}`"),
        ("target f(red)", "2:10 [red] `red` is outside the domain", "`{0, 1, 2}`"),
        ("target f(i) if i > 5", "2:8 [f(i) if i > 5] this gives no goal", "no values"),
        (
            "f(i) -> f(1 / i) : tau",
            "2:11 [1 / i] this cannot be worked out from `1` and `0`",
            "divided by 0",
        ),
        ("const S = {0} + 1", "2:11 [{0} + 1]", "`S + {x}`"),
        ("const M = 9999 * 9999", "2:11 [9999 * 9999]", "1000000"),
        ("f(i) -> x : tau if i", "2:20 [i] expected a condition, found `0`", "compare"),
        ("f(i) -> x : tau for j in N", "2:26 [N] expected a set, found `3`", "`0..N-1`"),
        ("f(i) -> x : tau for N in C", "2:21 [N] `N` already has a meaning", "another name"),
        ("f(i) -> x : tau when i > 0", "2:22 [i]", "write `if i > 0`"),
        ("f(i) -> x : tau if i > 0 && i < 2", "2:26 [&]", "`and`"),
        ("f(i) -> \"f(1)\" : tau", "2:9 [\"f(1)\"] this name looks like a member of `f`", "quotes"),
        ("state g(C)", "2:10 [)] expected `:`", "`(c: Colour"),
        ("state g(i: N)", "2:12 [N] expected a set of values", "`0..N-1`"),
        ("state f(j: C)", "2:7 [f(j: C)] `f` is declared twice", "keep one"),
        ("const red = 1", "2:7 [red] `red` already has a meaning", "another name"),
        ("M = 4", "2:3 [=]", "`const N = 3`"),
        ("node u starts in f(1)", "2:18 [f(1)] `f(1)` is not a role", "`f(0)`"),
        (&deep, "2:", "the limit is 100"),
        (&long, "2:", "the limit is 100"),
    ] {
        let text = format!("{HEAD}{line}");
        let found: Vec<_> = errors(&text, Format::Bcast).iter().map(|e| brief(&text, e)).collect();
        let fits =
            |one: &str| one.starts_with(start) && one.split_once(" | ").unwrap().1.contains(hint);
        assert!(matches!(&found[..], [one] if fits(one)), "{line}: {found:?}");
    }
}

#[test]
fn likely_slips_get_a_warning() {
    for (line, warning) in [
        (
            "f(0) -> f(1) : !!m(red), ?m(rde)",
            "[rde] `rde` is a new variable here, so it fits every value | did you mean `red`?",
        ),
        ("f(i) -> f(0) : tau; f(i) -> f(1) : tau if i > 5", "this line gives no transition"),
        (
            "f(0) -> f(1) : !!m(c) for c in C",
            "the message `m(red)` is broadcast but never received",
        ),
    ] {
        let text = format!("{HEAD}{line}");
        let found: Vec<_> = read(&text).warnings().iter().map(|it| brief(&text, it)).collect();
        assert!(matches!(&found[..], [one] if one.contains(warning)), "{line}: {found:?}");
    }
}

#[test]
fn an_expansion_past_a_limit_names_the_line_that_grows() {
    let head = "state n(i: 0..1000000); state s(x: set of 0..99); init n(0)\nn(0) -> n(1) : tau\n";
    for (line, limit) in [
        ("n(i) -> n(i + 1) : tau", "100000 states and messages"),
        ("n(i) -> s(x) : tau for x in set of 0..99", "100000 states and messages"),
        ("n(i) -> n(j) : tau for j in 0..1999", "1000000 transitions"),
        ("n(i) -> n(0) : tau for j in 0..9999, k in 0..9999 if j < 0", "steps"),
        ("target n(i) & s(x) & s(x) if i < 0", "steps"),
    ] {
        let found = errors(&format!("{head}{line}"), Format::Bcast);
        assert!(
            matches!(&found[..], [one] if one.line == 3 && one.message.contains(limit)),
            "{found:?}"
        );
    }
}

#[test]
fn a_damaged_text_is_read_or_refused() {
    for text in [COLOURING, SLOTS] {
        for (at, c) in text.char_indices() {
            let cut = [&text[..at], &text[at + c.len_utf8()..]].concat();
            promises::check(cut.as_bytes(), Format::Bcast);
        }
    }
}

#[test]
fn the_expansion_asks_the_same_as_the_text() {
    let document = Document::read_with(LMAC, &[("N", "2")]).unwrap();
    let question = Question::on("line:3").targets(["owner(s, _) -- report(s) -- owner(s, _)"]);
    let plain = read(&document.convert(Output::Bcast, &question).unwrap());
    let steps = |document: &Document, question| {
        document.cover(question, Budget::default()).unwrap().witness.unwrap().steps.len()
    };
    assert_eq!(steps(&plain, &Question::on("network")), steps(&document, &question));
}
