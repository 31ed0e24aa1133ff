//! Each error of the `.bcast` reader: its place, its cause and its hint.

use phasecast::{Format, Output};

use crate::{brief, errors};

fn briefs(text: &str) -> Vec<String> {
    errors(text, Format::Bcast).iter().map(|error| brief(text, error)).collect()
}

/// A wrong line, put after `init q`; how its one error starts; and a part of its hint.
const CASES: &[(&str, &str, &str)] = &[
    ("q -> r : !a", "2:10 [!a] `!a` could be a broadcast or a handshake", "or `!a to one`"),
    ("q -> r : !\"a b\"", "2:10 [!\"a b\"] `!\"a b\"` could be", "write `!!\"a b\"`"),
    ("q -> r : a", "2:10 [a] `a` is not an action", "`!!a` to broadcast it, `?a` to receive"),
    ("q -> r", "2:1 [q -> r] this transition has no action", "`: tau`"),
    ("q -> r :", "2:9 [] expected an action, found the end of the line", "`tau`"),
    ("q -> r !!a", "2:8 [!!] expected `:`, found `!!`", "`from -> to : action`"),
    ("q -> : tau", "2:6 [:] expected a state, found `:`", "`from -> to : action`"),
    ("q r : tau", "2:3 [r] expected `->`, found `r`", "a comment starts with `#`"),
    ("% a remark", "2:1 [%] expected a state or a keyword, found `%`", "a comment starts with `#`"),
    ("q -> r : ??a", "2:11 [?] expected a message, found `?`", "`?m` to receive"),
    ("q -> r : !!", "2:12 [] expected a message, found the end of the line", "`!!m`"),
    ("q -> r : !!a ?b", "2:14 [?] expected `,` or the end of the line", "put a comma"),
    ("q -> r : ?* except a, b", "2:20 [a] expected `{`", "`?* except {a, b}`"),
    ("q -> r : ?* except {a b}", "2:23 [b] expected `}`", "`?* except {a, b}`"),
    ("q -> wait-ack : tau", "2:10 [-] expected `:`, found `-`", "double quotes"),
    ("q -> r : !!a.b", "2:13 [.] expected `,` or the end of the line", "double quotes"),
    ("q -> \"r : tau", "2:6 [\"r : tau] expected a state, found a quote that is never", "close it"),
    ("q -> \"\" : tau", "2:6 [\"\"] this name is empty", "between the quotes"),
    ("q -> \"a\u{1b}b\" : tau", "2:6 [\"a\u{1b}b\"] this name holds a control", "type the name"),
    ("q -> ☺ : tau", "2:6 [☺] expected a state, found the character `☺` U+263A", "from -> to"),
    ("init r", "2:1 [init r] there is already an `init` line, for `q`", "`init q, r`"),
    ("init 2 * q", "2:1 [init 2 * q] there is already an `init` line", "keep one"),
    ("traget q", "2:1 [traget] `traget` is not a keyword", "did you mean `target`?"),
    ("target", "2:7 [] expected a state, found the end of the line", "`a, b` for either goal"),
    ("target q q", "2:10 [q] expected `&`, `--`, `,` or the end", "`a & b` for two at once"),
    ("target elsewhere", "2:8 [elsewhere] the target `elsewhere` is not a state", "mentions"),
    ("q -> reçu : tau; target recu", "2:25 [recu] the target `recu`", "did you mean `reçu`?"),
    ("network u -- v -- v", "2:14 [v -- v] the node `v` is linked to itself", "remove the link"),
    ("network u -> v", "2:11 [->] expected the end of the line", "`network v1 -- v2"),
    ("network u --", "2:13 [] expected a node", "`network v1 -- v2"),
    ("state q at 1.5, 2", "2:13 [.] expected `,`", "whole numbers"),
    ("node v at x, y", "2:11 [x] expected a whole number", "`node v1 at 120, 40`"),
    ("state q at 0, 1000001", "2:15 [1000001] this number is too large", "1000000"),
];

#[test]
fn each_error_has_its_place_cause_and_hint() {
    let wrong = CASES.iter().filter_map(|(line, start, hint)| {
        let found = briefs(&format!("init q\n{line}\n"));
        let fits = |one: &str| one.starts_with(start) && one.split(" | ").any(|p| p.contains(hint));
        (!matches!(&found[..], [one] if fits(one))).then(|| format!("{line}: {found:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_missing_init_suggests_the_first_state() {
    let hint = "say in which state every node starts, such as";
    assert_eq!(briefs(""), [format!("1:1 [] the protocol has no `init` line | {hint} `init q0`")]);
    assert_eq!(
        briefs("# start\n  idle -> busy : tau"),
        [format!("2:3 [idle] the protocol has no `init` line | {hint} `init idle`")]
    );
}

#[test]
fn every_error_is_reported_in_the_order_of_the_text() {
    let text = "target lost\ninit q\nq -> r : !a, ?b, c\nq -> \ninit r";
    let places: Vec<_> = errors(text, Format::Bcast).iter().map(|e| (e.line, e.column)).collect();
    assert_eq!(places, [(1, 8), (3, 10), (3, 18), (4, 5), (5, 1)]);
}

#[test]
fn a_broken_line_causes_no_errors_elsewhere() {
    assert_eq!(briefs("init q\ntarget r\nq => r tau").len(), 1);
    assert_eq!(briefs("init q r\nq -> r : tau").len(), 1);
}

#[test]
fn lines_and_columns_count_characters_under_any_line_ending() {
    for ending in ["\n", "\r\n", "\r", "\u{85}", "\u{2028}"] {
        let text = format!("\u{feff}init é{ending}{ending}é → 𝑞 : !a");
        assert!(briefs(&text)[0].starts_with("3:9 [!a]"), "{ending:?}");
    }
    assert!(briefs("\u{feff}init ?")[0].starts_with("1:6 [?]"));
}

#[test]
fn a_binary_file_is_called_that() {
    assert!(briefs("PK\u{3}\u{4}\0\0word/document.xml")[0].contains("not a text file"));
}

#[test]
fn a_file_of_another_tool_gets_one_error_that_names_it() {
    let own = "init q; target r; q -> r : !!a, ?a; network u -- v";
    let export = |to| crate::convert(own, to, &Default::default());
    let exports = [Output::Dot, Output::Promela, Output::Tikz].map(export);
    for (text, name) in [
        ("\u{feff}<?xml version=\"1.0\"?>\n<pnml><net id=\"n\"/></pnml>", "PNML"),
        ("<?xml version=\"1.0\"?><!--Made with JFLAP--><structure><type>fa</type>", "JFLAP"),
        ("{ a net }\nPLACE p, q;\nMARKING p: 1;\nTRANSITION t CONSUME p: 1; PRODUCE q: 1;", "LoLA"),
        ("# shared local\n2 3\n0 0 -> 1 1\n1 1 +> 0 2\n", "`.tts`"),
        ("2 3\n0 0 ~> 1 1\n", "`.tts`"),
        (
            "type s = A | B\narray X[proc] : s\nunsafe (a b) { X[a] = B }\ntransition t (i) {}",
            "Cubicle",
        ),
        ("byte x;\nactive [2] proctype p() {\n  do\n  :: x >= 1 -> x--\n  od\n}\n", "Promela"),
        ("// made by hand\nstrict digraph g\n{\n  a -> b:n [label=\"!!m\"];\n}\n", "DOT"),
        ("graph { a -- b }", "DOT"),
        ("<?xml version=\"1.0\"?>\n<graphml></graphml>", "GraphML"),
        ("graph [\n  node [ id 1 ]\n]", "GML"),
        ("{\"verdict\": \"coverable\"}", "JSON"),
        (&exports[0], "DOT"),
        (&exports[1], "Promela"),
        (&exports[2], "LaTeX"),
    ] {
        for format in [Format::Bcast, Format::Spec, Format::Minsky] {
            let found = errors(text, format);
            assert!(matches!(&found[..], [one] if one.message.contains(name)), "{text}: {found:?}");
        }
    }
}

#[test]
fn a_protocol_with_the_words_of_another_tool_keeps_its_own_errors() {
    let found = briefs("init graph\ngraph -> unsafe : !!transition\nunsafe -> proctype\n");
    assert!(matches!(&found[..], [one] if one.contains("has no action")), "{found:?}");
}
