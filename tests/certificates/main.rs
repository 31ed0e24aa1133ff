//! Certificates as a stored format and as untrusted input, and the checker's independence.
//! The files of `fixtures/` must never change.

#[path = "../../fuzz/proofs.rs"]
mod promises;

use std::fs;
use std::path::{Path, PathBuf};

use phasecast::{Budget, Document, Error, Question, Verdict, Verification};
use serde_json::{Value, json};

const ONE_WAY: &str = "init idle; target done
    idle -> sent : !!ping; idle -> heard : ?ping; heard -> acked : !!ack; idle -> done : ?ack";

fn files(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The topology, the protocol and the certificate of each sample.
fn samples() -> Vec<(String, String, Value)> {
    let sample = |path: PathBuf| {
        let file: Value = fs::read_to_string(path.with_extension("json")).unwrap().parse().unwrap();
        (file["on"].as_str().unwrap().to_owned(), fs::read_to_string(path).unwrap(), file)
    };
    let is_protocol = |path: &PathBuf| path.extension().is_some_and(|ending| ending != "json");
    files("tests/certificates/fixtures/version-1")
        .into_iter()
        .filter(is_protocol)
        .map(sample)
        .collect()
}

fn verify(text: &str, on: &str, certificate: &str) -> Result<Verification, Error> {
    Document::read(text).unwrap().verify(&Question::on(on), certificate, Budget::default())
}

fn proof_on_cliques() -> Value {
    let answer = Document::read(ONE_WAY)
        .unwrap()
        .prove(&Question::on("cliques"), Budget::default())
        .unwrap();
    assert_eq!((answer.verdict, answer.checked), (Verdict::Uncoverable, Some(true)));
    answer.certificate.unwrap().parse().unwrap()
}

#[test]
fn the_checker_imports_only_the_model_and_the_budget() {
    let mut sources = files("src/check");
    assert!(sources.len() > 5);
    while let Some(path) = sources.pop() {
        if path.is_dir() {
            sources.extend(files(path.to_str().unwrap()));
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        let code = source.split("#[cfg(test)]").next().unwrap();
        for rest in code.split("crate::").skip(1) {
            let is_allowed = ["model", "budget", "check"].iter().any(|name| rest.starts_with(name));
            assert!(is_allowed, "{path:?} imports crate::{}", rest.lines().next().unwrap());
        }
        let below = path.iter().rev().take_while(|&folder| folder != "check").count();
        let way_out = "super::".repeat(below + usize::from(!path.ends_with("mod.rs")));
        for forbidden in [&*way_out, "f32", "f64", "unsafe"] {
            assert!(!code.contains(forbidden), "{path:?} has {forbidden}");
        }
    }
}

#[test]
fn the_samples_of_version_1_are_accepted_and_show_every_rule() {
    let mut all = String::new();
    for (on, text, file) in samples() {
        let found = verify(&text, &on, &file.to_string()).unwrap();
        assert!(found.proved, "{}\n{text}", found.summary);
        assert!(!found.reason.unwrap().sections.is_empty(), "{text}");
        all += &file.to_string();
    }
    let manual = include_str!("../../docs/certificate-format.md");
    let headings = manual.lines().filter(|line| line.starts_with("## Rule"));
    let rules: Vec<&str> = headings.flat_map(|line| line.split('`').skip(1).step_by(2)).collect();
    assert!(rules.len() >= 17, "the manual names only {rules:?}");
    for rule in rules {
        assert!(all.contains(&format!("\"rule\":\"{rule}\"")), "no sample has the rule {rule}");
    }
}

#[test]
fn a_proof_is_judged_by_its_argument_alone() {
    let file = proof_on_cliques().to_string();
    let proves = |text: &str, on| verify(text, on, &file).unwrap().proved;
    assert!(proves(ONE_WAY, "cliques") && proves(ONE_WAY, "clique:40"));
    assert!(proves(&format!("{ONE_WAY}; done -> idle : !!reset"), "cliques"));
    assert!(!proves(ONE_WAY, "lines") && !proves(ONE_WAY, "graphs") && !proves(ONE_WAY, "line:3"));
    assert!(!proves(&ONE_WAY.replace("target done", "target acked"), "cliques"));
    assert!(!proves(&ONE_WAY.replace("target done", "target done, acked"), "cliques"));
    assert!(!proves(&format!("{ONE_WAY}; idle -> idle : ?ping"), "cliques"));
    assert!(!proves(&ONE_WAY.replace("heard", "told"), "cliques"));
    let wider = file.replace("cliques", "graphs");
    assert!(!verify(ONE_WAY, "graphs", &wider).unwrap().proved);
}

#[test]
fn a_broken_file_is_an_error_with_its_place_and_cause() {
    let with = |place: &str, value: Value| {
        let mut file = proof_on_cliques();
        *file.pointer_mut(place).unwrap() = value;
        file.to_string()
    };
    for (file, cause) in [
        ("{\n\"format\": ".into(), "line 2"),
        ("[".repeat(100_000), "recursion limit"),
        ("[]".into(), "`format`"),
        (" ".repeat(Document::MOST_CERTIFICATE_BYTES + 1), "16 MiB"),
        (with("/version", json!(2)), "version 2"),
        (with("/arguments/0/rule", json!("magic")), "arguments[0]: there is no rule `magic`"),
        (with("/arguments/0/states/1", json!(7)), "arguments[0].states[1]: expected a string"),
        (with("/arguments/0/on", json!("line:3")), "arguments[0].on: expected a class"),
    ] {
        let error = verify(ONE_WAY, "cliques", &file).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_check_that_is_cut_short_proves_nothing() {
    let budget = Budget::default().time(std::time::Duration::ZERO);
    let (document, file) = (Document::read(ONE_WAY).unwrap(), proof_on_cliques().to_string());
    let found = document.verify(&Question::on("cliques"), &file, budget).unwrap();
    assert!(!found.proved && found.limit.is_some());
}

#[test]
fn any_number_or_list_of_a_sample_may_be_extreme() {
    fn variants(value: &Value) -> Vec<Value> {
        let with = |key: &dyn Fn(&mut Value) -> &mut Value, old: &Value| -> Vec<Value> {
            let put = |new| {
                let mut whole = value.clone();
                *key(&mut whole) = new;
                whole
            };
            variants(old).into_iter().map(put).collect()
        };
        match value {
            Value::Number(_) => {
                vec![json!(0), json!(-1), json!(7), json!(u32::MAX), json!((1_u64 << 53) - 1)]
            }
            Value::Array(items) => {
                let inner = items
                    .iter()
                    .enumerate()
                    .take(2)
                    .flat_map(|(at, item)| with(&|v| &mut v[at], item));
                inner.chain([json!([]), [&items[..], items].concat().into()]).collect()
            }
            Value::Object(fields) => {
                fields.iter().flat_map(|(name, item)| with(&|v| &mut v[name], item)).collect()
            }
            _ => Vec::new(),
        }
    }
    let mut tried = 0;
    for (on, text, file) in samples() {
        for variant in variants(&file) {
            promises::check(format!("{on}\0{text}\0{variant}").as_bytes());
            tried += 1;
        }
    }
    assert!(tried > 200, "{tried}");
}

#[test]
fn a_reason_speaks_of_families_as_they_were_written() {
    let document = Document::read(include_str!("../../examples/radio-lmac.bcast")).unwrap();
    let answer = document.prove(&Question::on("cliques"), Budget::default()).unwrap();
    let needs =
        "Reaching `clash` needs `?join(…)` in `owner(…)` or `?beacon(…)` in `owner(…)`, but";
    assert!(answer.reason.as_ref().unwrap().sentence.starts_with(needs), "{:?}", answer.reason);
}

#[test]
fn an_unfolding_cannot_be_unfolded_again_by_way_of_a_relaxation() {
    let unfolded = |copy: &str, arguments: Value| json!([{"rule": "unfolded", "phases": 1, "copies": [copy], "arguments": arguments}]);
    let relaxed = json!([{"rule": "relaxed", "arguments": unfolded("c@0", json!([]))}]);
    let mut file = proof_on_cliques();
    file["arguments"] = unfolded("a@0", relaxed);
    let found = verify("init a; target c; b -> c : tau", "graphs", &file.to_string()).unwrap();
    assert!(!found.proved && found.summary.contains("may not be relaxed"), "{}", found.summary);
}

#[test]
fn a_proof_about_two_nodes_says_nothing_of_disconnected_networks() {
    let text = "init idle; idle -> sent : !!ping; idle -> heard : ?ping";
    let (document, on) = (Document::read(text).unwrap(), || Question::on("paths:1"));
    let total = "2 * sent & all sent|heard";
    let answer = document.prove(&on().targets([total]), Budget::default()).unwrap();
    let certificate = answer.certificate.unwrap();
    let proves = |question: Question| {
        document.verify(&question, &certificate, Budget::default()).unwrap().proved
    };
    assert!(proves(on().targets([total])));
    assert!(!proves(on().targets(["2 * sent"])) && !proves(on().targets([total, "2 * sent"])));
    assert!(!proves(Question::on("paths:2").targets([total])));
}
