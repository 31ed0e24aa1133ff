use std::fmt::Write;

use crate::budget::Budget;
use crate::testing::counters::{PlainNet, random_net};
use crate::testing::for_seeds;
use crate::{Document, Output, Question, Verdict};

/// The net in MIST's format, with a guard for all that a rule takes.
fn spec(net: &PlainNet) -> String {
    let places = 0..net.initial.len();
    let list = |item: &dyn Fn(usize) -> String| places.clone().map(item).collect::<Vec<_>>();
    let at_least = |row: &[u64]| list(&|p| format!("x{p} >= {}", row[p])).join(", ");
    let mut text = format!("vars {}\nrules\n", list(&|p| format!("x{p}")).join(" "));
    for (takes, gives) in &net.rules {
        let updates = list(&|p| format!("x{p}' = x{p} {:+}", gives[p] as i64 - takes[p] as i64));
        writeln!(text, "{} -> {};", at_least(takes), updates.join(", ")).unwrap();
    }
    let start = |p: usize| net.initial[p].map_or(format!("x{p} >= 1"), |n| format!("x{p} = {n}"));
    let targets: Vec<_> = net.targets.iter().map(|target| at_least(target)).collect();
    format!("{text}init {}\ntarget\n{}\n", list(&start).join(", "), targets.join("\n"))
}

fn verdict(document: &Document) -> Verdict {
    let answer = document.cover(&Question::default(), Budget::default()).unwrap();
    assert_eq!(answer.method, "broadcast-prints");
    assert_eq!(answer.witness.is_some(), answer.verdict == Verdict::Coverable);
    answer.verdict
}

#[test]
fn a_net_and_its_printed_protocol_have_the_verdict_of_a_plain_search() {
    for_seeds(400, |dice| {
        let net = random_net(dice);
        let expected = if net.is_coverable() { Verdict::Coverable } else { Verdict::Uncoverable };
        let text = spec(&net);
        let document = Document::read(&text).unwrap();
        assert_eq!(verdict(&document), expected, "{text}");
        let printed = document.convert(Output::Bcast, &Question::default()).unwrap();
        assert_eq!(verdict(&Document::read(&printed).unwrap()), expected, "{printed}");
    });
}

#[test]
fn a_translated_net_has_one_phase() {
    for_seeds(100, |dice| {
        let phases = Document::read(&spec(&random_net(dice))).unwrap().phases();
        assert_eq!((phases.syntactic, phases.behavioural), (Some(1), Some(1)));
    });
}
