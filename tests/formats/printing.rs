//! Printing and reading back is the identity.

use phasecast::{Budget, Format, Output, Question};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{convert, promises, read, tidied};

/// Names as the printer spells them.
pub const AWKWARD: &[&str] = &[
    "q",
    "q_1'",
    "7",
    "init",
    "state",
    "at",
    "tau",
    "τ",
    "except",
    "vars",
    "inc",
    "αβγ",
    "状態",
    "é",
    r#""a b""#,
    r#""<b>&amp;""#,
    r#""$x^2$ 50% #1 {~}""#,
    r#""say \"hi\"""#,
    r#""a\N\\""#,
    r#""a -> b; c""#,
    r#""“x”""#,
    r#""*""#,
    r#""```""#,
    r#""[x]--y""#,
];

fn action() -> impl Strategy<Value = String> {
    prop_oneof![
        Just("tau".to_owned()),
        select(AWKWARD).prop_map(|name| format!("!!{name}")),
        select(AWKWARD).prop_map(|name| format!("?{name}")),
        Just("?*".to_owned()),
        proptest::sample::subsequence(AWKWARD, 1..4).prop_map(|mut names| {
            names.sort_unstable();
            format!("?* except {{{}}}", names.join(", "))
        }),
    ]
}

/// A text in the printer's own layout, written without the printer.
fn tidy_text() -> impl Strategy<Value = String> {
    let name = || select(AWKWARD);
    let arrow = (name(), name(), proptest::collection::btree_set(action(), 1..4));
    (name(), vec(arrow, 1..12), -500..500, -500..500).prop_map(|(init, mut arrows, x, y)| {
        arrows.sort_by_key(|arrow| (arrow.0, arrow.1));
        arrows.dedup_by_key(|arrow| (arrow.0, arrow.1));
        let mut text = format!("init {init}\ntarget {}\n", arrows[0].1);
        for (from, to, actions) in arrows {
            text += &format!("{from} -> {to} : {}\n", Vec::from_iter(actions).join(", "));
        }
        text + &format!("\nstate {init} at {x}, {y}\n\nnetwork {init} -- v -- w, {init} -- w\n")
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_tidy_text_prints_as_itself(text in tidy_text()) {
        prop_assert_eq!(tidied(&text), text);
    }

    #[test]
    fn an_unfolding_reads_back_with_its_bound(text in tidy_text(), k in 0..4_usize) {
        let unfolded = read(&text).unfold(k, Budget::default()).unwrap().text;
        prop_assert!(read(&unfolded).phases().behavioural.is_some_and(|bound| bound <= k));
    }

    #[test]
    fn a_damaged_text_is_read_or_refused(text in tidy_text(), damage in vec(any::<(usize, u8)>(), 1..4)) {
        let mut bytes = text.into_bytes();
        for (at, byte) in damage {
            let at = at % bytes.len();
            bytes[at] = byte;
        }
        promises::check(&bytes, Format::Bcast);
    }
}

#[test]
fn what_no_transition_mentions_is_kept() {
    let text =
        "init q\ntarget alone\n\nstate alone\n\nnode u\nnode v at 3, -4\nnode w\nnetwork u -- w\n";
    assert_eq!(tidied(text), text);
}

#[test]
fn a_shape_becomes_the_network() {
    let printed = convert("init q; network a -- b", Output::Bcast, &Question::on("star:3"));
    assert_eq!(printed, "init q\n\nnetwork v1 -- v2, v1 -- v3\n");
}

#[test]
fn properties_are_printed_with_their_topologies() {
    let text = "init a\na -> on : tau\n\nnever stuck on on graphs\npossible a -- on on ring:3\n";
    assert_eq!(tidied(&text.replace(" on graphs", "")), text);
    assert_eq!(tidied(text), text);
}
