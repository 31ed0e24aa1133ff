//! Every question of tests/corpus/expected.tsv. Its answers come from a separate implementation, or
//! hold by construction.

use std::fs;
use std::path::Path;
use std::time::Duration;

use phasecast::{Budget, Document, Question, Verdict};

#[test]
fn every_verdict_is_the_expected_one_and_every_witness_covers() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 1418);
    for row in rows {
        let [file, on, expected, must_decide] = row[..] else { panic!("bad row {row:?}") };
        let document = Document::read(&fs::read_to_string(folder.join(file)).unwrap()).unwrap();
        let seconds = if must_decide == "yes" { 600 } else { 1 };
        let budget = Budget::default().time(Duration::from_secs(seconds));
        let answer = document.cover(&Question::on(on), budget).unwrap();
        if must_decide == "no" && answer.verdict == Verdict::Unknown {
            continue;
        }
        assert_eq!(answer.verdict.to_string(), expected, "{file} on {on}");
        assert_eq!(answer.witness.is_some(), expected == "coverable", "{file} on {on}");
        if let Some(witness) = answer.witness {
            let trace = document.replay(&witness, &Question::default()).unwrap();
            assert!(trace.error.is_none() && trace.covered_at.is_some(), "{file} on {on}");
        }
    }
}
