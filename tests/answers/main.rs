//! What the public API says around a verdict: sentences, warnings, flags, and runs step by step.

mod runs;
mod sentences;
mod warnings;

use std::time::Duration;

use phasecast::{Answer, Budget, Document, Output, Question, TestVerdict, Verdict};

/// A philosopher eats only while no neighbour does.
const DINERS: &str = "init thinking
    thinking -> hungry : tau; hungry -> eating : tau when no eating; eating -> thinking : tau";

fn read(text: &str) -> Document {
    Document::read(text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

fn ask(text: &str, goal: &str, on: &str) -> Answer {
    read(text).cover(&Question::on(on).targets([goal]), Budget::default()).unwrap()
}

#[test]
fn a_test_gives_each_property_its_verdict_and_the_worst_to_the_whole() {
    let verdicts = |properties: &str, time| {
        let report = read(&format!("{DINERS}\n{properties}")).test(|| Budget::default().time(time));
        let report = report.unwrap();
        (report.verdict, report.properties.iter().map(|it| it.verdict).collect::<Vec<_>>())
    };
    use TestVerdict::{Fails, Holds, Unknown};
    let (good, long) =
        ("never eating -- eating on ring:4; possible 2 * eating on line:3", Duration::MAX);
    assert_eq!(verdicts(good, long), (Holds, vec![Holds, Holds]));
    assert_eq!(verdicts(good, Duration::ZERO), (Unknown, vec![Unknown, Unknown]));
    let bad = "possible 2 * eating on line:2; never stuck on line:2; never eating on line:1";
    assert_eq!(verdicts(bad, long), (Fails, vec![Fails, Holds, Fails]));
}

#[test]
fn a_test_needs_properties_and_their_networks() {
    let error = |text: &str| read(text).test(Budget::default).unwrap_err().to_string();
    assert!(error(DINERS).starts_with("there is no property"));
    assert!(error(&format!("{DINERS}\nnever stuck on network")).starts_with("line 3: "));
}

/// A net in which each token costs two of the place before, so that its run takes 2^24 steps.
fn long_net() -> String {
    let each =
        |text: fn(usize, usize) -> String| (0..24).map(|i| text(i, i + 1)).collect::<String>();
    let rules = each(|i, j| format!("p{i} >= 2 -> p{i}' = p{i} - 2, p{j}' = p{j} + 1; "));
    let (places, empty) = (each(|_, j| format!(" p{j}")), each(|_, j| format!(", p{j} = 0")));
    format!("vars p0{places} rules {rules} init p0 >= 1{empty} target p24 >= 1")
}

#[test]
fn a_run_that_was_not_replayed_is_marked_and_can_be_refused() {
    let (document, question) = (read(&long_net()), Question::default());
    let answer = document.cover(&question, Budget::default()).unwrap();
    assert_eq!((answer.verdict, answer.checked), (Verdict::Coverable, Some(false)));
    assert!(answer.unchecked.unwrap().contains("not replayed"));
    for answer in [Document::cover, Document::prove]
        .map(|ask| ask(&document, &question, Budget::default().checked()))
    {
        let answer = answer.unwrap();
        assert_eq!((answer.verdict, answer.checked), (Verdict::Unknown, None));
        assert!(answer.limit.is_some() && answer.summary.starts_with("Unknown"));
    }
}

#[test]
fn every_kind_of_result_keeps_the_mark_of_an_unchecked_verdict() {
    let text = "init q; target r; never r on line:1; q -> s : !!a; q -> r : ?a";
    let (document, alone) = (read(text), Question::on("line:1"));
    let flags = |budget: fn() -> Budget<'static>| {
        let states = document.cover_states(&alone, budget()).unwrap();
        let marked =
            states.iter().filter(|it| it.checked == Some(false)).map(|it| it.state.clone());
        let least = document.least_phases(&alone, budget()).unwrap().checked;
        let tested = document.test(budget).unwrap().properties[0].answer.checked;
        (marked.collect::<Vec<_>>(), least, tested)
    };
    assert_eq!(
        flags(|| Budget::default().unchecked()),
        (vec!["r".into()], Some(false), Some(false))
    );
    assert_eq!(flags(|| Budget::default().checked()), (vec![], None, Some(true)));
}

#[test]
fn a_goal_that_nothing_leads_to_is_uncoverable_in_a_question_too() {
    let document =
        read("const MAX = 3; init n(0); state n(i: 0..MAX); n(i) -> n(i + 1) : tau if i < 1");
    let question = Question::on("lines").targets(["n(MAX)"]);
    let answer = document.prove(&question, Budget::default()).unwrap();
    assert!(document.convert(Output::Bcast, &Question::default().targets(["n(MAX)"])).is_ok());
    assert_eq!((answer.verdict, answer.target), (Verdict::Uncoverable, vec!["n(3)".into()]));
    assert!(
        document.verify(&question, &answer.certificate.unwrap(), Budget::default()).unwrap().proved
    );
}

#[test]
fn a_converted_protocol_keeps_its_properties() {
    let tidied = |text: &str| read(text).convert(Output::Bcast, &Question::default()).unwrap();
    let text = tidied(&format!("{DINERS}\nnever eating -- eating; possible endless on ring:3"));
    assert!(
        text.ends_with("\nnever eating -- eating on graphs\npossible endless on ring:3\n"),
        "{text}"
    );
    assert_eq!(tidied(&text), text);
}

#[test]
fn a_refutation_that_needs_both_connection_and_counts_is_checked() {
    // Once the one boss has spoken, all others on a clique have heard. So `done` is never beside `idle`.
    let text = "init idle, 1 * boss; boss -> done : !!go; idle -> heard : ?go";
    for goal in ["stuck 2 * done|idle", "forever 2 * done|idle & all done|idle|heard"] {
        let answer = ask(text, goal, "cliques");
        assert_eq!((answer.verdict, answer.checked), (Verdict::Uncoverable, Some(true)), "{goal}");
    }
}
