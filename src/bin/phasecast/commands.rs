//! One function for each command.

use std::path::Path;

use clap::CommandFactory;
use phasecast::{Budget, Document, Question, Verdict};
use serde::Serialize;

use crate::arguments::{About, Arguments, Command, Cover, Search};
use crate::input::{self, Failure};
use crate::progress::budget;
use crate::table::list;
use crate::{Outcome, Status, complain, original, prose, reasons};

pub fn run(command: Command) -> Result<Outcome, Failure> {
    let answered = |text| Ok(Outcome(text, Status::Answered));
    match command {
        Command::Cover(arguments) => cover(arguments),
        Command::Verify { search, proof, explain } => verify(&search, &proof, explain),
        Command::Explore { file, on, limits, json } => {
            let (document, started) = input::document(&file)?;
            let question = on.map_or_else(Question::default, Question::on);
            let found = document.explore(&question, budget(&limits, started))?;
            let status = if found.exact.is_none() { Status::Unknown } else { Status::Answered };
            Ok(Outcome(if json { to_json(&found) } else { prose::exploration(&found) }, status))
        }
        Command::Phases { file, json } => {
            let phases = input::document(&file)?.0.phases();
            answered(if json { to_json(&phases) } else { prose::phases(&phases) })
        }
        Command::Unfold { file, phases } => {
            answered(input::document(&file)?.0.unfold(phases, Budget::default())?.text)
        }
        Command::LeastPhases(Search { file, about, limits, json }) => {
            let (document, started, question) = input::asked(&file, &about)?;
            let least = document.least_phases(&question, budget(&limits, started))?;
            let text = if json { to_json(&least) } else { format!("{}\n", least.summary) };
            Ok(Outcome(text, status(least.verdict)))
        }
        Command::Tree { search, run } => tree(&search, run.as_deref()),
        Command::Convert { file, to, about } => {
            let (document, _, question) = input::asked(&file, &about)?;
            answered(document.convert(to, &question)?)
        }
        Command::Grade(grading) => crate::grade::run(&grading),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "phasecast", &mut script);
            answered(String::from_utf8_lossy(&script).into_owned())
        }
    }
}

pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results hold only strings, numbers and lists") + "\n"
}

fn status(verdict: Verdict) -> Status {
    if verdict == Verdict::Unknown { Status::Unknown } else { Status::Answered }
}

/// None for a class, whose nodes are only numbered.
fn node_names(document: &Document, about: &About) -> Vec<String> {
    about.on.as_ref().and_then(|_| document.node_names(&about.question()).ok()).unwrap_or_default()
}

fn cover(
    Cover { search, expect, explain, certificate, no_check }: Cover,
) -> Result<Outcome, Failure> {
    let (document, started, question) = input::asked(&search.file, &search.about)?;
    if let Some(path) = &certificate {
        input::refuse_to_overwrite(&search.file, path)?;
    }
    let budget = budget(&search.limits, started);
    let mut answer = match (no_check, explain || certificate.is_some()) {
        (true, _) => document.cover(&question, budget.unchecked())?,
        (false, true) => document.prove(&question, budget)?,
        (false, false) => document.cover(&question, budget)?,
    };
    match (certificate, answer.certificate.take()) {
        (Some(path), Some(text)) => std::fs::write(&path, text).map_err(|error| {
            Failure::bad_input(format!(
                "the target is uncoverable, but cannot write {}: {error}",
                path.display()
            ))
        })?,
        (Some(path), None) => {
            let why =
                answer.unchecked.clone().unwrap_or(format!("The verdict is {}.", answer.verdict));
            complain(&format!("No certificate was written to {}. {why}", path.display()));
        }
        (None, _) => {}
    }
    answer.reason = answer.reason.filter(|_| explain);
    let status = match expect {
        Some(expected) if expected == answer.verdict => Status::Answered,
        Some(expected) if answer.verdict != Verdict::Unknown => {
            complain(&format!("expected {expected}, but the verdict is {}", answer.verdict));
            Status::Unexpected
        }
        _ => status(answer.verdict),
    };
    if search.json {
        return Ok(Outcome(to_json(&answer), status));
    }
    let mut text = prose::answer(&answer);
    let own_run = answer.original.as_ref().and_then(|original| original.run.as_ref());
    text.extend(own_run.map(original::run));
    if let Some(witness) = answer.witness.as_ref().filter(|_| own_run.is_none()) {
        let trace = document.replay(witness, &question)?;
        text += &prose::run(witness, &trace, &node_names(document, &search.about));
    }
    if explain {
        // The proof holds what the method's own sets would show.
        answer.explanation.sets.retain(|_| answer.reason.is_none());
        text += &prose::explanation(&answer.explanation);
        text.extend(answer.reason.iter().map(reasons::reason));
    }
    Ok(Outcome(text, status))
}

fn verify(search: &Search, proof: &Path, explain: bool) -> Result<Outcome, Failure> {
    let (document, started, question) = input::asked(&search.file, &search.about)?;
    let mut found =
        document.verify(&question, &input::text(proof)?, budget(&search.limits, started))?;
    found.reason = found.reason.filter(|_| explain);
    let status = match (found.proved, found.limit) {
        (true, _) => Status::Answered,
        (false, None) => Status::Unexpected,
        (false, Some(_)) => Status::Unknown,
    };
    let told: String = found.reason.iter().map(reasons::reason).collect();
    Ok(Outcome(
        if search.json { to_json(&found) } else { format!("{}\n{told}", found.summary) },
        status,
    ))
}

fn tree(search: &Search, run: Option<&Path>) -> Result<Outcome, Failure> {
    let (document, started, question) = input::asked(&search.file, &search.about)?;
    let on_graph = match run {
        Some(path) => input::run(path)?,
        None => {
            let answer = document.cover(&question, budget(&search.limits, started))?;
            let status = if answer.verdict == Verdict::Uncoverable {
                Status::BadInput
            } else {
                Status::Unknown
            };
            let why = answer.omitted.unwrap_or(answer.summary);
            answer
                .witness
                .ok_or(Failure::Sentence(format!("there is no run to start from. {why}"), status))?
        }
    };
    let tree = document.to_tree(&on_graph, &question, budget(&search.limits, started))?;
    if search.json {
        return Ok(Outcome(to_json(&tree), Status::Answered));
    }
    let graph_names = node_names(document, &search.about);
    let tree_names: Vec<_> = (1..=tree.copies.len()).map(|number| format!("t{number}")).collect();
    let copies = (tree_names.iter().zip(&tree.copies))
        .map(|(name, &node)| format!("{name} copies {}", prose::node(&graph_names, node)));
    let text = format!(
        "On the graph\n{}\nOn the tree, where {}\n{}",
        prose::run(&on_graph, &document.replay(&on_graph, &question)?, &graph_names),
        list(copies, 60),
        prose::run(&tree.witness, &document.replay(&tree.witness, &question)?, &tree_names),
    );
    Ok(Outcome(text, Status::Answered))
}
