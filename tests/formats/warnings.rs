//! The likely slips that the `.bcast` reader points out.

use crate::{brief, read};

fn warnings(text: &str) -> Vec<String> {
    read(text).warnings().iter().map(|warning| brief(text, warning)).collect()
}

#[test]
fn a_sound_protocol_has_none() {
    assert_eq!(warnings(include_str!("../../examples/figure-1.bcast")), [""; 0]);
    assert_eq!(warnings("init q; q -> r : !!a; q -> s : ?*"), [""; 0]);
}

#[test]
fn a_message_with_one_end() {
    assert_eq!(
        warnings("init q\nq -> r : !!hello, ?bye"),
        [
            "2:12 [hello] the message `hello` is broadcast but never received | so it acts like `tau`",
            "2:20 [bye] the message `bye` is received but never broadcast | so that reception never happens",
        ]
    );
    let excepted = warnings("init q; q -> r : !!a, ?* except {a, b}");
    assert!(excepted[0].contains("`a` is broadcast but never received"));
    assert!(excepted[1].contains("`b` is never broadcast | so the exception has no effect"));
}

#[test]
fn a_misspelt_message_points_to_its_other_half() {
    let found = warnings("init q; q -> r : !!request, ?requets");
    assert!(found[0].ends_with("did you mean `requets`?"));
    assert!(found[1].ends_with("did you mean `request`?"));
}

#[test]
fn an_unreachable_state() {
    assert_eq!(
        warnings("init q\nq -> r : tau\ns -> r : tau"),
        ["3:1 [s] the state `s` is unreachable | no path of transitions leads to it from `q`"]
    );
}

#[test]
fn a_misspelt_initial_state_is_one_warning() {
    assert_eq!(
        warnings("init idel\nidle -> r : tau\nr -> s : tau"),
        ["1:6 [idel] no transition leaves the initial state `idel` | did you mean `idle`?"]
    );
}

#[test]
fn names_that_differ_only_in_case() {
    assert_eq!(
        warnings("init é\né -> É : !!m, ?m, !!M, ?M\nnetwork v -- V"),
        [
            "2:6 [É] `É` and `é` differ only in case | they are two different states",
            "2:21 [M] `M` and `m` differ only in case | they are two different messages",
            "3:14 [V] `V` and `v` differ only in case | they are two different nodes",
        ]
    );
}

#[test]
fn a_repeated_transition() {
    assert_eq!(
        warnings("init q\nq -> r : tau\nq -> r : τ"),
        ["3:10 [τ] this transition is repeated | remove it, unless another one was meant"]
    );
}
