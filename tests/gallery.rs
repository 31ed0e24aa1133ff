//! What the captions of examples/gallery.json say, as its `claims` and `tries` and the properties in
//! its files spell it out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use phasecast::{Budget, Document, Question, TestVerdict};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
struct Example {
    file: String,
    on: String,
    tries: Vec<Trial>,
    claims: Vec<Claim>,
}

/// A step that the page offers. It builds on the steps before it.
#[derive(Deserialize)]
struct Trial {
    label: String,
    change: Option<(String, String)>,
    on: Option<String>,
    target: Option<String>,
    links: Option<String>,
    verdict: Option<String>,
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
    /// The properties that fail. Unless its first claim lists some, an example has none that do.
    fails: Option<Vec<String>>,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")
}

fn gallery() -> Vec<Example> {
    serde_json::from_str(&fs::read_to_string(folder().join("gallery.json")).unwrap()).unwrap()
}

fn text_of(file: &str) -> String {
    fs::read_to_string(folder().join(file)).unwrap()
}

fn changed(text: &str, change: Option<&(String, String)>) -> String {
    let Some((old, new)) = change else { return text.into() };
    assert_eq!(text.matches(old).count(), 1, "`{old}` in\n{text}");
    text.replace(old, new)
}

/// The properties that do not hold, as they are written.
fn failures(document: &Document) -> Vec<String> {
    let tested = document.test(Budget::default).unwrap().properties.into_iter();
    tested.filter(|it| it.verdict != TestVerdict::Holds).map(|it| it.text).collect()
}

#[test]
fn every_property_holds() {
    let mut tested = 0;
    for Example { file, claims, .. } in gallery() {
        let text = text_of(&file);
        let has_property = text.contains("\nnever ") || text.contains("\npossible ");
        if has_property && claims[0].fails.is_none() {
            assert_eq!(failures(&Document::read(&text).unwrap()), [""; 0], "{file}");
            tested += 1;
        }
    }
    assert!(tested >= 20, "only {tested} examples have properties");
}

#[test]
fn every_trial_has_its_verdict() {
    for Example { file, mut on, tries, .. } in gallery() {
        assert!(!tries.is_empty(), "{file} has nothing to try");
        let (mut text, mut target) = (text_of(&file), None);
        for trial in tries {
            text = changed(&text, trial.change.as_ref());
            if let Some(links) = trial.links {
                text = text.replace("\nlinks ", "\n# links ") + &format!("\nlinks {links}\n");
            }
            (on, target) = (trial.on.unwrap_or(on), trial.target.or(target));
            if let Some(verdict) = trial.verdict {
                let question = Question::on(&on).targets(target.clone());
                let answer = Document::read(&text).unwrap().cover(&question, Budget::default());
                assert_eq!(answer.unwrap().verdict.to_string(), verdict, "{file}: {}", trial.label);
            }
        }
    }
}

#[test]
fn every_claim_holds() {
    for Example { file, on, claims, .. } in gallery() {
        assert!(claims[0].verdicts.contains_key(&on), "{file} claims nothing on {on}");
        for claim in claims {
            let document =
                Document::read(&changed(&text_of(&file), claim.change.as_ref())).unwrap();
            if let Some(fails) = &claim.fails {
                assert_eq!(&failures(&document), fails, "{file}");
            }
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
        let document = Document::read(&text_of(&file)).unwrap();
        // The paper's own figure has a message that nobody receives.
        let expected = usize::from(file == "naive-unfolding.bcast");
        assert_eq!(document.warnings().len(), expected, "{file}: {:?}", document.warnings());
    }
}
