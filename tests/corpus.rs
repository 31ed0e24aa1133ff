//! Every question of the tables in tests/corpus/. Their answers come from a separate
//! implementation, or hold by construction. Each must be decided, so no test depends on the clock.

use std::fs;
use std::path::Path;
use std::time::Duration;

use phasecast::{Budget, Document, Question, Verdict};

/// Asks every row but those of `open.tsv`, which no method decides. Returns how many that was.
fn ask_all(folder: &str) -> usize {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus");
    let read = |name: &str| fs::read_to_string(corpus.join(folder).join(name)).unwrap();
    let (table, open) =
        (read("expected.tsv"), fs::read_to_string(corpus.join("open.tsv")).unwrap());
    let rows = table.lines().skip(1).filter(|row| !open.lines().any(|open| open == *row));
    let ask = |row: &str| {
        let [file, on, expected, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row {row:?}")
        };
        let document = Document::read(&read(file)).unwrap();
        let budget = Budget::default().time(Duration::from_secs(600));
        let answer = document.cover(&Question::on(on), budget).unwrap();
        assert_eq!(answer.verdict.to_string(), expected, "{file} on {on}");
        if answer.verdict == Verdict::Uncoverable {
            assert_eq!(answer.checked, Some(true), "{file} on {on}");
        } else {
            let trace = document.replay(&answer.witness.unwrap(), &Question::default()).unwrap();
            assert!(trace.error.is_none() && trace.covered_at.is_some(), "{file} on {on}");
        }
    };
    rows.inspect(|row| ask(row)).count()
}

#[test]
fn every_target_state_gets_its_verdict_with_a_run_or_a_checked_proof() {
    assert_eq!(ask_all(""), 1416);
}

#[test]
fn every_goal_and_role_gets_its_verdict_with_a_run_or_a_checked_proof() {
    assert_eq!(ask_all("goals"), 1411);
}

#[test]
fn guards_handshakes_and_lossy_links_get_their_verdicts() {
    assert_eq!((ask_all("guards"), ask_all("textbook")), (767, 152));
}

#[test]
fn goals_about_ends_and_loops_get_their_verdicts() {
    assert_eq!((ask_all("ends"), ask_all("forever")), (476, 538));
}
