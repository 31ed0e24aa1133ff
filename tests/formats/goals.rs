//! Goals, roles and pins: how they read, how they print, and the advice on slips.

use phasecast::{Budget, Format, Output, Question};

use crate::{brief, errors, read, tidied};

const BODY: &str = "a -> b : tau\nb -> c : tau\n";

fn target_line(text: &str) -> String {
    tidied(text).lines().nth(1).unwrap().to_owned()
}

fn asked(text: &str, goals: &[&str]) -> Result<String, String> {
    let question = Question::default().targets(goals.iter().copied());
    let printed = read(text).convert(Output::Bcast, &question).map_err(|why| why.to_string())?;
    Ok(printed.lines().nth(1).unwrap().to_owned())
}

#[test]
fn every_spelling_of_a_goal_prints_as_one_that_reads_back() {
    for (written, printed) in [
        ("a&b", "a & b"),
        ("2*c, 1 * b", "2 * c, b"),
        ("a--b --c & 2 * a|b -- c", "a -- b -- c & 2 * a|b -- c"),
        ("all a | b|a & c", "c & all a|b"),
        ("STUCK", "stuck"),
        ("stuck 2 * c & ALL c,", "stuck 2 * c & all c"),
        ("2 × a – b ∧ a—c ＆ b｜c", "2 * a -- b & a -- c & b|c"),
        ("a && b || c", "a & b|c"),
    ] {
        let (text, line) =
            (format!("init a\ntarget {written}\n{BODY}"), format!("target {printed}"));
        assert_eq!(target_line(&text), line);
        assert_eq!(target_line(&tidied(&text)), line);
        assert_eq!(asked(&text, &[written]).unwrap(), line);
    }
}

#[test]
fn a_state_wins_where_a_text_reads_both_ways() {
    let odd = "init a\na -> all : tau; all -> stuck : tau; a -> 2 : tau; 2 -> b : tau\n\
               a -> \"a & b\" : tau; a -> \"a, b\" : tau\n";
    for goals in ["all", "stuck", "2", "all all", "stuck stuck", "stuck & all", "2 * 2", "all|2"] {
        let line = format!("target {goals}");
        assert_eq!(target_line(&format!("{odd}{line}")), line);
    }
    assert_eq!(asked(odd, &["a & b"]).unwrap(), "target \"a & b\"");
    assert_eq!(asked(odd, &["a, b"]).unwrap(), "target \"a, b\"");
    assert_eq!(asked(odd, &["a & b, 2"]).unwrap(), "target \"a & b\", 2");
    assert_eq!(asked(odd, &["a&b"]).unwrap(), "target \"a\" & \"b\"");
    assert!(asked(odd, &["Stuck"]).unwrap_err().contains("did you mean `stuck`?"));
}

#[test]
fn nothing_of_a_question_is_dropped() {
    let text = format!("init a\n{BODY}");
    for goal in ["a # b", "a; b", "a\nb", "a-b", ""] {
        assert!(asked(&text, &[goal]).unwrap_err().contains("is not a state"), "{goal}");
    }
    assert!(asked(&text, &["a and b"]).unwrap_err().contains("write `a & b`"));
}

#[test]
fn roles_and_pins_print_as_written() {
    let text = format!(
        "init a, 2 * b\n{BODY}\nnode u starts in b at 1, 2\nnode v\nnode w starts in a\n\
         network u -- v -- w\n"
    );
    assert_eq!(tidied(&text), text);
}

#[test]
fn the_default_network_keeps_its_pins_and_needs_room_for_the_roles() {
    let rules = "boss -> done : !!go; idle -> got : ?go; network u -- v -- w";
    let pinned = read(&format!("init idle, 1 * boss; {rules}; node u starts in boss"));
    let crowded = read(&format!("init idle, 4 * boss; {rules}"));
    for question in [Question::on("network"), Question::default()] {
        assert_eq!(pinned.explore(&question, Budget::default()).unwrap().configurations, 2);
        assert_eq!(
            crowded.explore(&question, Budget::default()).unwrap_err().to_string(),
            "`network` has 3 nodes, but the `init` line needs at least 4"
        );
    }
}

#[test]
fn each_slip_gets_the_spelling_that_was_meant() {
    for (lines, marked, advice) in [
        ("init a; target b and c", "[and]", "write `b & c`"),
        ("init a; target b + c", "[+]", "write `b & c`"),
        ("init a; target b or c", "[or]", "write `b|c`"),
        ("init a; target b >= 2", "[>=]", "write `2 * b`"),
        ("init a; target b > 1", "[>]", "write `2 * b`"),
        ("init a; target b == 2", "[=]", "`2 * b` asks for at least 2"),
        ("init a; target b ≤ 1", "[≤]", "if `2 * b` is uncoverable"),
        ("init a; target b = 0", "[=]", "`all a|b`"),
        ("init a; target not b", "[b]", "`all a|b`"),
        ("init a; target 0 * b", "[0]", "`all a|b`"),
        ("init a; target b * 2", "[*]", "write `2 * b`"),
        ("init a; target 2 b", "[b]", "write `2 * b`"),
        ("init a; target 2 x b", "[x]", "write `2 * b`"),
        ("init a; target 2xb", "[2xb]", "write `2 * b`"),
        ("init a; target two b", "[b]", "write `2 * b`"),
        ("init a; target b <-> c", "[<]", "write `--`"),
        ("init a; target stuck & b", "[stuck]", "`stuck a`"),
        ("init a; target deadlock", "[deadlock]", "write `stuck`"),
        ("init a; target all a -- b", "[--]", "`a -- b & all a|b`"),
        ("init a; target 100 * a & b", "too many nodes", "the limit is 100"),
        ("init a; target 9 * a -- b", "too many nodes on paths", "the limit is 16"),
        ("init a; init 1 * b", "[init 1 * b]", "`init a, 1 * b`"),
        ("init a, 1 b", "[b]", "write `1 * b`"),
        ("init a, a", "this role is repeated", "`2 * a`"),
        ("init 0 * a", "[0]", "leave out"),
        ("init 50 * a, 51 * b", "[51 * b]", "the limit is 100"),
        ("init a; node u starts in b", "[b] `b` is not a role", "`init` line"),
        ("init a, b; node u starts in a; node u starts in b", "already starts in `a`", "keep"),
        ("init a, 1 * b; node u starts in b; node v starts in b", "1:53 [b] too many", "count"),
        ("init a, 1 * b; node u starts in a", "too few nodes are left to start in `b`", "count"),
    ] {
        let text = format!("{lines}\n{BODY}");
        let found: Vec<_> = errors(&text, Format::Bcast).iter().map(|e| brief(&text, e)).collect();
        let fits = |one: &str| one.contains(marked) && one.contains(advice);
        assert!(matches!(&found[..], [one] if fits(one)), "{lines}: {found:?}");
    }
}

#[test]
fn a_repeated_goal_is_told_that_a_comma_means_or() {
    let text = format!("init a\ntarget c, c\n{BODY}");
    let found: Vec<_> = read(&text).warnings().iter().map(|it| brief(&text, it)).collect();
    assert!(matches!(&found[..], [one] if one.starts_with("2:11") && one.ends_with("`c & c`")));
}

#[test]
fn every_role_is_a_start_for_the_warnings() {
    assert!(read("init a, 1 * b\na -> c : tau\nb -> d : tau").warnings().is_empty());
    let document = read("init a, 1 * laeder\na -> c : tau\nleader -> c : tau");
    assert_eq!(document.warnings()[0].hint.as_deref(), Some("did you mean `leader`?"));
}
