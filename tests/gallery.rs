//! What the captions of examples/gallery.json say, as its `claims` spell it out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use phasecast::{Budget, Document, Question};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
struct Example {
    file: String,
    on: String,
    claims: Vec<Claim>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Claim {
    /// The claim is about the text with the first of these replaced by the second.
    change: Option<(String, String)>,
    /// What is asked in place of the text's target.
    target: Option<String>,
    #[serde(default)]
    verdicts: BTreeMap<String, String>,
    /// The size of the witness on the example's own topology.
    nodes: Option<usize>,
    /// The behavioural bound, or "unbounded".
    phases: Option<Value>,
    least_phases: Option<usize>,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")
}

fn gallery() -> Vec<Example> {
    serde_json::from_str(&fs::read_to_string(folder().join("gallery.json")).unwrap()).unwrap()
}

#[test]
fn every_claim_holds() {
    for Example { file, on, claims } in gallery() {
        assert!(claims[0].verdicts.contains_key(&on), "{file} claims nothing on {on}");
        for claim in claims {
            let mut text = fs::read_to_string(folder().join(&file)).unwrap();
            if let Some((old, new)) = &claim.change {
                assert_eq!(text.matches(old).count(), 1, "{file}: {old}");
                text = text.replace(old, new);
            }
            let document = Document::read(&text).unwrap();
            let question = |on: &str| Question::on(on).targets(claim.target.clone());
            let ask = |on: &str| document.cover(&question(on), Budget::default()).unwrap();
            for (on, verdict) in &claim.verdicts {
                assert_eq!(&ask(on).verdict.to_string(), verdict, "{file} on {on}");
            }
            if let Some(nodes) = claim.nodes {
                assert_eq!(ask(&on).witness.unwrap().nodes, nodes, "{file}");
            }
            if let Some(phases) = claim.phases {
                let bound = document.phases().behavioural;
                assert_eq!(bound.map_or(json!("unbounded"), |k| json!(k)), phases, "{file}");
            }
            if claim.least_phases.is_some() {
                let least = document.least_phases(&question(&on), Budget::default()).unwrap();
                assert_eq!(least.phases, claim.least_phases, "{file}");
            }
        }
    }
}

#[test]
fn every_example_is_listed_and_reads_without_a_stray_warning() {
    let listed: BTreeSet<String> = gallery().into_iter().map(|example| example.file).collect();
    let files = fs::read_dir(folder()).unwrap().map(|file| file.unwrap().file_name());
    let mut files: BTreeSet<String> = files.map(|name| name.into_string().unwrap()).collect();
    files.remove("gallery.json");
    assert_eq!(listed, files);
    for file in files {
        let document = Document::read(&fs::read_to_string(folder().join(&file)).unwrap()).unwrap();
        // The paper's own figure has a message that nobody receives.
        let expected = usize::from(file == "naive-unfolding.bcast");
        assert_eq!(document.warnings().len(), expected, "{file}: {:?}", document.warnings());
    }
}
