use std::cell::Cell;

use crate::budget::Budget;
use crate::testing::counters::{PlainNet, random_net, random_transfer_net};
use crate::testing::for_seeds;
use crate::{Answer, Document, Output, Question, Verdict};

fn ask(document: &Document, on: &str) -> Answer {
    let answer = document.cover(&Question::on(on), Budget::default()).unwrap();
    assert_eq!(answer.witness.is_some(), answer.verdict == Verdict::Coverable);
    answer
}

fn verdict(is_coverable: bool) -> Verdict {
    if is_coverable { Verdict::Coverable } else { Verdict::Uncoverable }
}

/// The same protocol, with nothing left of the net.
fn printed(document: &Document) -> Document {
    Document::read(&document.convert(Output::Bcast, &Question::default()).unwrap()).unwrap()
}

/// The answer has a checked proof, or a run that `net` can take.
fn assert_evident(net: &PlainNet, answer: &Answer) {
    let Some(run) = &answer.original.as_ref().unwrap().run else {
        return assert_eq!(answer.checked, Some(true), "{net:?}");
    };
    let dense = |moment: &crate::Moment| {
        let count =
            |p| moment.counts.iter().find(|entry| entry.0 == format!("x{p}")).map_or(0, |e| e.1);
        Vec::from_iter((0..net.initial.len()).map(count))
    };
    let mut marking = dense(&run.start);
    assert!(net.initial.iter().zip(&marking).all(|(given, &n)| given.map_or(n >= 1, |m| m == n)));
    for step in &run.steps {
        marking = net.after(step.rule - 1, &marking).unwrap();
        assert_eq!(marking, dense(&step.after));
    }
    assert!(net.targets.iter().any(|target| target.iter().zip(&marking).all(|(t, m)| t <= m)));
}

#[test]
fn a_net_and_its_printed_protocol_have_the_verdict_of_a_plain_search() {
    for_seeds(400, |dice| {
        let net = random_net(dice);
        let document = Document::read(&net.spec()).unwrap();
        let [own, other] = [&document, &printed(&document)].map(|d| ask(d, "graphs"));
        assert_evident(&net, &own);
        for answer in [own, other] {
            assert_eq!(
                (answer.verdict, &*answer.method),
                (verdict(net.is_coverable()), "broadcast-prints")
            );
            assert_ne!(answer.checked, Some(false), "{net:?}");
        }
    });
}

#[test]
fn a_net_with_transfers_has_the_verdict_of_a_plain_search() {
    for_seeds(400, |dice| {
        let net = random_transfer_net(dice);
        let answer =
            ask(&Document::read(&net.spec()).unwrap(), ["graphs", "cliques"][dice.below(2)]);
        assert_eq!((answer.verdict, &*answer.method), (verdict(net.is_coverable()), "counters"));
        assert_evident(&net, &answer);
    });
}

/// A proof about the net rests on this: no network makes the protocol do more than the net can.
#[test]
fn no_network_covers_unless_the_net_does() {
    let (safe, decoded) = (Cell::new(0), Cell::new(0));
    for_seeds(120, |dice| {
        let mut net = if dice.chance(70) { random_transfer_net(dice) } else { random_net(dice) };
        // Few tokens, so that a small network has room for them.
        net.initial.truncate(3);
        net.rules.iter_mut().for_each(|rule| {
            [&mut rule.0, &mut rule.1].into_iter().for_each(|row| row.truncate(3))
        });
        net.transfers.retain(|key, to| key.1 < 3 && to.is_none_or(|to| to < 3));
        net.targets = vec![(0..3).map(|p| u64::from(net.initial[p] == Some(0))).collect()];
        let document = Document::read(&net.spec()).unwrap();
        let on = ["star:6", "clique:5", "grid:2x2", "line:4"][dice.below(4)];
        if !net.is_coverable() {
            assert_eq!(ask(&printed(&document), on).verdict, Verdict::Uncoverable, "{net:?}");
            safe.update(|count| count + 1);
        } else if let answer @ Answer { witness: Some(_), .. } = ask(&document, on) {
            assert_evident(&net, &answer);
            decoded.update(|count| count + 1);
        }
    });
    assert!(safe.get() > 20 && decoded.get() > 20, "{safe:?} {decoded:?}");
}

#[test]
fn a_translated_net_has_one_phase() {
    for_seeds(100, |dice| {
        let phases = Document::read(&random_net(dice).spec()).unwrap().phases();
        assert_eq!((phases.syntactic, phases.behavioural), (Some(1), Some(1)));
    });
}

#[test]
fn a_token_that_comes_late_does_not_escape_a_transfer() {
    let text = "vars a b c rules a >= 1 -> a' = 0, b' = b + 1; init b = 0, c = 0 target b >= 2";
    let document = Document::read(text).unwrap();
    assert_eq!(ask(&document, "graphs").summary, "No run of the net reaches b >= 2.");
    assert_eq!(ask(&printed(&document), "star:7").verdict, Verdict::Uncoverable);
}

#[test]
fn a_verdict_about_the_translation_says_so() {
    let document =
        Document::read("vars a b rules a >= 2 -> b' = b + 1; init a = 2, b = 0 target b >= 1");
    let [stars, cliques] = ["stars", "cliques"].map(|on| ask(document.as_ref().unwrap(), on));
    assert!(
        stars.summary.starts_with("The net reaches b >= 1, by firing 1 rule. The network takes ")
    );
    assert_eq!(cliques.verdict, Verdict::Uncoverable);
    assert!(cliques.summary.starts_with("This is about the translation, not the net"));
    assert!(
        cliques.original.unwrap().translation_only && !stars.original.unwrap().translation_only
    );
}

#[test]
fn the_nets_run_is_given_where_its_encoding_is_too_large() {
    let document = Document::read(
        "vars a b rules a >= 1 -> a' = 0, b' = b + a; init a >= 1, b = 0 target b >= 30000",
    );
    let answer = document.unwrap().cover(&Question::default(), Budget::default()).unwrap();
    assert!(answer.witness.is_none() && answer.omitted.is_some());
    assert_eq!(answer.original.unwrap().run.unwrap().start.counts, [("a".into(), 30_000)]);
}
