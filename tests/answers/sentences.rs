//! Each sentence must be true of the very question that was asked.

use phasecast::{Budget, Links, Question};

use super::*;

const THREE: &str = "idle -> sent : !!m; idle -> one : ?m; one -> two : ?m; two -> three : ?m";

#[test]
fn counted_roles_fix_the_size_of_every_class() {
    let text = format!("init 3 * idle; {THREE}");
    for on in ["graphs", "trees", "lines", "rings", "stars", "cliques", "paths:2", "graphs:5"] {
        let question = Question::on(on).targets(["three"]);
        let answer = read(&text).prove(&question, Budget::default()).unwrap();
        let verified =
            read(&text).verify(&question, &answer.certificate.unwrap(), Budget::default());
        for sentence in [answer.summary, answer.brief, verified.unwrap().summary] {
            assert!(sentence.contains("3 nodes, the size that the roles fix"), "{sentence}");
            assert!(!sentence.contains("however"), "{sentence}");
        }
    }
    let free = ask(&format!("init idle; {THREE}"), "three", "lines");
    assert_eq!(free.summary, "No node can reach three on any line, however long.");
}

#[test]
fn runs_that_go_on_are_worded_as_such() {
    let starves = ask(DINERS, "forever hungry", "line:2");
    assert!(
        starves.summary.starts_with(
            "A fair run keeps a node in hungry for ever, on a line of 2 nodes, in a loop of 3 steps"
        ),
        "{}",
        starves.summary
    );
    assert_eq!(starves.shortest, None);
    assert_eq!(ask(DINERS, "eating", "line:2").shortest, Some(true));
    let ends = "init a; a -> b : tau";
    assert_eq!(
        ask(ends, "endless", "line:2").summary,
        "No fair run goes on for ever, on a line of 2 nodes."
    );
    assert_eq!(
        ask(ends, "forever b", "line:2").brief,
        "A run does it by getting stuck after 2 steps."
    );
    assert!(ask(ends, "b & b", "line:2").summary.starts_with("A run leads to 2 nodes in b,"));
}

#[test]
fn lossy_links_are_named() {
    let document = read(&format!("init idle; target three; {THREE}")).with_links(Links::Lossy);
    let answer = document.cover(&Question::on("line:3"), Budget::default()).unwrap();
    assert_eq!(answer.summary, "No node can reach three on a line of 3 nodes, with lossy links.");
}

#[test]
fn advice_calls_decidable_only_what_is() {
    let advice = |text: &str, goal: &str, on: &str| {
        let budget = Budget::default().time(Duration::ZERO);
        let answer = read(text).cover(&Question::on(on).targets([goal]), budget).unwrap();
        assert_eq!(answer.verdict, Verdict::Unknown);
        answer.advice.join(" ")
    };
    let some = DINERS.replace("no eating", "some hungry");
    assert!(advice(&some, "eating -- eating", "lines").contains("cliques"));
    for (text, goal) in [(DINERS, "eating -- eating"), (&some, "stuck"), (&some, "forever hungry")]
    {
        for on in ["lines", "cliques"] {
            let advice = advice(text, goal, on);
            assert!(
                advice.contains("no amount is sure") && advice.contains("graphs:5"),
                "{advice}"
            );
            assert!(!advice.contains("cliques"), "{advice}");
        }
    }
    let many = advice(&DINERS.replace("init ", "init 20 * hungry, "), "eating -- eating", "lines");
    assert!(many.contains("line:21") && !many.contains("graphs:"), "{many}");
}

#[test]
fn a_machine_counts_its_own_steps_and_those_of_the_network() {
    let machine = read("init a; target c; a -> b : inc x; b -> c : dec x");
    let answer = machine.cover(&Question::on("lines"), Budget::default()).unwrap();
    let steps = answer.witness.unwrap().steps.len();
    assert!(
        answer.summary.ends_with(&format!(
            "in 2 instructions. The network takes {steps} steps to play that."
        ))
    );
}

#[test]
fn the_constructions_of_the_paper_say_what_they_do_not_take() {
    let (guarded, eating) = (read(DINERS), Question::default().targets(["eating"]));
    let run = ask(DINERS, "eating", "line:2").witness.unwrap();
    for sentence in [
        guarded.unfold(2, Budget::default()).unwrap_err().to_string(),
        guarded.least_phases(&eating, Budget::default()).unwrap_err().to_string(),
        guarded.to_tree(&run, &eating, Budget::default()).unwrap_err().to_string(),
        guarded.phases().caveat.unwrap(),
    ] {
        assert!(sentence.contains("plain broadcasts, and this protocol has guards"), "{sentence}");
    }
    let plain = read("init a; target endless; a -> a : !!m");
    assert_eq!(plain.phases().caveat, None);
    let refusal = plain.least_phases(&Question::default(), Budget::default()).unwrap_err();
    assert!(refusal.to_string().contains("`endless`"));
}
