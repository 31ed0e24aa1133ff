//! A refutation that says nothing about the protocol has a warning, and no other has.

use super::*;

const STEPS: &str = "init a; a -> b : tau; b -> c : tau; a -> d : ?never";
const NEWS: &str = "init waiting, 1 * told; told -> told : !!news; waiting -> waiting : ?news";

fn warnings(text: &str, goal: &str, on: &str) -> Vec<String> {
    let answer = ask(text, goal, on);
    assert_eq!(answer.verdict, Verdict::Uncoverable, "{goal} on {on}");
    answer.warnings
}

#[test]
fn an_empty_refutation_names_its_cause() {
    for (text, goal, on, cause) in [
        ("init 2 * a", "a", "rings", "a ring has at least 3"),
        ("init 3 * a", "all a", "paths:1", "has at most 2"),
        (STEPS, "c & all a|b", "graphs", "a node in `c`, which `all` leaves out"),
        (STEPS, "all a & all b", "line:2", "no state is in each"),
        (STEPS, "forever c & all b", "line:2", "contradicts itself"),
        (STEPS, "4 * b", "line:3", "4 different nodes, and `line:3` has 3"),
        (STEPS, "4 * b", "graphs:3", "has at most 3"),
        ("init 2 * a", "3 * a", "lines", "the `init` line allows 2"),
        (STEPS, "a -- b -- c -- a", "stars", "a star has no path of 4 nodes"),
        (STEPS, "2 * a -- b", "stars", "no room for its 2 separate paths"),
        (STEPS, "a -- b -- c -- a", "star:9", "no path of 4 nodes"),
        (STEPS, "a -- b -- c", "paths:1", "no path of 3 nodes"),
        ("init a; node u; node v", "a -- a", "network", "the network has no path of 2 nodes"),
        (NEWS, "stuck waiting", "graphs", "no run ever gets stuck"),
        (NEWS, "stuck all waiting", "ring:4", "no run ever gets stuck"),
    ] {
        let found = warnings(text, goal, on);
        assert!(found.len() == 1 && found[0].contains(cause), "{goal} on {on}: {found:?}");
    }
}

#[test]
fn a_refutation_that_is_about_the_protocol_has_no_warning() {
    for (text, goal, on) in [
        (STEPS, "d", "rings"),
        (STEPS, "d & all d|c", "lines"),
        (STEPS, "3 * d", "line:3"),
        (STEPS, "d -- a -- a", "stars"),
        (STEPS, "d -- a -- a", "star:9"),
        (STEPS, "2 * d -- a", "paths:1"),
        (STEPS, "2 * d -- a", "line:4"),
        (STEPS, "stuck a", "graphs"),
        (NEWS, "stuck", "graphs"),
    ] {
        assert_eq!(warnings(text, goal, on), [""; 0], "{goal} on {on}");
    }
}

#[test]
fn a_certificate_and_a_property_are_warned_of_too() {
    let document = read(&format!("{STEPS}; target 4 * b; never 4 * b on line:3"));
    let question = Question::on("line:3");
    let Answer { warnings, certificate, .. } =
        document.prove(&question, Budget::default()).unwrap();
    assert_eq!(warnings.len(), 1);
    let verified = document.verify(&question, &certificate.unwrap(), Budget::default()).unwrap();
    assert_eq!(verified.warnings, warnings);
    assert_eq!(document.least_phases(&question, Budget::default()).unwrap().warnings, warnings);
    assert_eq!(document.test(Budget::default).unwrap().properties[0].answer.warnings, warnings);
}
