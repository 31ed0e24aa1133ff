//! Inputs on which a fuzzer once saw a promise broken.

use phasecast::Format;

use crate::promises::check;

#[test]
fn a_wrong_number_or_name_has_a_hint_in_every_statement() {
    for rest in [
        "rules x >= \u{ff} -> ;",
        "rules true -> x' = x + ;",
        "rules init x = y",
        "rules init target ?",
    ] {
        check(format!("vars x {rest}").as_bytes(), Format::Spec);
    }
    for text in [&b"phases 4\xff"[..], b"init ?", b"target a, ?"] {
        check(text, Format::Minsky);
    }
}

#[test]
fn the_seeds_of_the_network_fuzzers_keep_the_promises_wherever_they_are_cut() {
    for ending in ["graphml", "gml", "dot", "csv"] {
        let path = format!("{}/fuzz/seeds/triangle.{ending}", env!("CARGO_MANIFEST_DIR"));
        let seed = std::fs::read(&path).unwrap();
        (0..=seed.len()).for_each(|end| crate::network_promises::check(&seed[..end], &path));
    }
}

#[test]
fn a_joiner_after_a_control_character_is_no_part_of_a_label() {
    for row in ["a,\u{8b}\u{200d}", "a,\u{e9}\u{8b}\u{200d}b"] {
        crate::network_promises::check(row.as_bytes(), "a.csv");
    }
}
