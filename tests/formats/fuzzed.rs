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
