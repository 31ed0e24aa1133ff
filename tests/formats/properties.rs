//! `never` and `possible` lines, and that a goal means the same wherever it is written.

use phasecast::{Budget, Format, Question};

use crate::{brief, errors, read};

#[test]
fn on_is_the_keyword_only_before_the_topology() {
    for (line, goal, on) in [
        ("never on", "on", "graphs"),
        ("never on on ring:3", "on", "ring:3"),
        ("never stuck on ring:3", "stuck", "ring:3"),
        ("never stuck on", "stuck on", "graphs"),
        ("possible all on on line:2 # why", "all on", "line:2"),
        ("never endless on grid:2x2", "endless", "grid:2x2"),
        ("possible on -- off, forever on on line:2", "on -- off, forever on", "line:2"),
    ] {
        let text = format!("init off\noff -> on : tau\n{line}");
        let tested = read(&text).test(Budget::default).unwrap().properties.remove(0);
        assert_eq!((&*tested.target[0], &*tested.on, tested.line), (goal, on, 3), "{line}");
    }
}

#[test]
fn each_slip_gives_one_error_with_its_advice() {
    for (text, advice) in [
        ("init a; never b", "`b` is not a state"),
        ("init a; never a on rigns", "did you mean `rings`?"),
        ("init a; target a on rings", "`--on`"),
        ("init a; nevr a", "did you mean `never`?"),
        ("init a; target forever", "`forever a`"),
        ("init a; target a forever", "`forever a`"),
        ("init a; target endless a", "`endless` stands alone"),
        ("init a; target 2 * got\na -> got : ??m", "expected a message"),
        ("init a; target got\na -> \"got : tau", "close it"),
        ("init a; a -> a : tau when no got\na - got : tau", "expected `->`"),
        ("int a; a -> b : tau", "did you mean `init`?"),
        ("state n(i: 0..3; init n(0); target n(1)", "`)`"),
        ("cosnt N = 2; init N * a", "did you mean `const`?"),
        ("state s(f: bool); init s(true)", "`{false, true}`"),
        ("state s(f: int); init s(0)", "`0..9`"),
        ("var x; init a", "`state idle(x: 0..3)`"),
        ("init a; int x = 0", "`state idle(x: 0..3)`"),
    ] {
        let found: Vec<_> = errors(text, Format::Bcast).iter().map(|it| brief(text, it)).collect();
        assert!(found.len() == 1 && found[0].contains(advice), "{text}\n{found:?}");
    }
}

const COLOURS: &str = "const MAX = 3; const k = 2; type Colour = {red, green}\n\
                       state n(i: 0..MAX); state has(c: Colour); state slot(k: 1..3)\n\
                       init n(0), has(red), slot(2)\nn(i) -> n(i + 1) : tau if i < 1\n\
                       has(_) -> has(green) : tau; slot(_) -> slot(1) : tau\n";

#[test]
fn a_name_that_is_misread_gets_its_warning_wherever_the_goal_stands() {
    for (goal, warning) in [
        ("n(Max)", Some("did you mean `MAX`?")),
        ("has(gren) -- has(gren)", Some("did you mean `green`?")),
        ("all has(Red)", Some("did you mean `red`?")),
        ("has(purple)", Some("write one of `{red, green}`")),
        ("slot(k)", Some("fits only `2`")),
        ("n(0) & slot(k) -- slot(k)", Some("fits only `2`")),
        ("has(c) -- has(c)", None),
        ("has(x) & has(y) if x != y", None),
        ("all has(colour)", None),
        ("has(red) -- has(red)", None),
    ] {
        let asked = read(COLOURS).question_warnings(&Question::default().targets([goal]));
        let written = ["target", "never"].map(|keyword| {
            let text = format!("{COLOURS}{keyword} {goal}");
            read(&text).warnings().iter().map(|it| brief(&text, it)).collect::<Vec<_>>()
        });
        for found in written.into_iter().chain([asked]) {
            assert_eq!(found.len(), usize::from(warning.is_some()), "{goal}: {found:?}");
            assert!(warning.is_none_or(|it| found[0].contains(it)), "{goal}: {found:?}");
        }
    }
}

#[test]
fn a_goal_on_the_places_of_a_net_is_sent_to_its_file() {
    let net =
        read("vars x y\nrules x >= 1 -> x' = x - 1, y' = y + 1;\ninit x = 1, y = 0\ntarget y >= 2");
    for goal in ["y>=1", "y", "2 * y"] {
        let question = Question::default().targets([goal]);
        let why = net.cover(&question, Budget::default()).unwrap_err().to_string();
        assert!(why.ends_with("change the `target` section of the file"), "{why}");
    }
}
