//! One function for each command.

use std::path::Path;

use clap::CommandFactory;
use phasecast::{Budget, Question, Verdict};

use crate::arguments::{Arguments, Command, Cover};
use crate::input::{self, Asked};
use crate::options::Search;
use crate::outcome::{Failure, Outcome, Status, complain, to_json};
use crate::progress::budget;
use crate::table::list;
use crate::{certificate, grade, properties, prose, reasons, repairs, runs};

pub fn run(command: Command) -> Result<Outcome, Failure> {
    let answered = |text| Ok(Outcome(text, Status::Answered));
    match command {
        Command::Cover(arguments) => cover(arguments),
        Command::Test(arguments) => Ok(properties::run(&arguments)),
        Command::Repair(arguments) => repairs::run(&arguments),
        Command::Verify { search, proof, explain } => verify(&search, &proof, explain),
        Command::Explore { file, on, limits, json } => {
            let (document, started) = input::document(&file.path, &file.reading)?;
            let question = on.map_or_else(Question::default, Question::on);
            let found = document.explore(&question, budget(&limits, started))?;
            let status = if found.exact.is_none() { Status::Unknown } else { Status::Answered };
            Ok(Outcome(if json { to_json(&found) } else { prose::exploration(&found) }, status))
        }
        Command::Phases { file, json } => {
            let phases = input::document(&file.path, &file.reading)?.0.phases();
            answered(if json { to_json(&phases) } else { prose::phases(&phases) })
        }
        Command::Unfold { file, phases } => {
            let (document, _) = input::document(&file.path, &file.reading)?;
            answered(document.unfold(phases, Budget::default())?.text)
        }
        Command::LeastPhases { search, checked } => least_phases(&search, checked),
        Command::Tree { search, run } => tree(&search, run.as_deref()),
        Command::Convert { file, to, about } => {
            let Asked { document, question, .. } = Asked::new(&file, &about)?;
            answered(document.convert(to, &question)?)
        }
        Command::Grade(grading) => grade::run(&grading),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "phasecast", &mut script);
            answered(String::from_utf8_lossy(&script).into_owned())
        }
    }
}

fn cover(arguments: Cover) -> Result<Outcome, Failure> {
    let Cover { search, expect, explain, certificate, no_check, checked } = arguments;
    let asked = Asked::new(&search.file, &search.about)?;
    let Asked { document, started, ref question, .. } = asked;
    if let Some(path) = &certificate {
        certificate::refuse_to_overwrite(path)?;
    }
    let budget = budget(&search.limits, started);
    let budget = if checked { budget.checked() } else { budget };
    let mut answer = match (no_check, explain || certificate.is_some()) {
        (true, _) => document.cover(question, budget.unchecked())?,
        (false, true) => document.prove(question, budget)?,
        (false, false) => document.cover(question, budget)?,
    };
    asked.warn(&answer.warnings);
    match &certificate {
        Some(path) => certificate::write(path, &mut answer)?,
        None if answer.verdict == Verdict::Uncoverable => {
            (answer.certificate, answer.omitted) = (None, None)
        }
        None => {}
    }
    answer.reason = answer.reason.filter(|_| explain);
    let status = match expect {
        Some(expected) if expected == answer.verdict => Status::Answered,
        Some(expected) if answer.verdict != Verdict::Unknown => {
            complain(&format!("expected {expected}, but the verdict is {}", answer.verdict));
            Status::Unexpected
        }
        _ => answer.verdict.into(),
    };
    if search.json {
        return Ok(Outcome(to_json(&answer), status));
    }
    let mut text = prose::answer(&answer);
    text += &runs::of_answer(document, question, &answer, &asked.node_names())?;
    if explain {
        // The proof holds what the method's own sets would show.
        answer.explanation.sets.retain(|_| answer.reason.is_none());
        text += &prose::explanation(&answer.explanation);
        text.extend(answer.reason.iter().map(reasons::reason));
    }
    Ok(Outcome(text, status))
}

fn verify(search: &Search, proof: &Path, explain: bool) -> Result<Outcome, Failure> {
    let asked = Asked::new(&search.file, &search.about)?;
    let budget = budget(&search.limits, asked.started);
    let mut found = asked.document.verify(&asked.question, &input::text(proof)?, budget)?;
    asked.warn(&found.warnings);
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

fn least_phases(search: &Search, checked: bool) -> Result<Outcome, Failure> {
    let asked = Asked::new(&search.file, &search.about)?;
    let budget = budget(&search.limits, asked.started);
    let budget = if checked { budget.checked() } else { budget };
    let least = asked.document.least_phases(&asked.question, budget)?;
    asked.warn(&least.warnings);
    let mut text = format!("{}\n", least.summary);
    text.extend(least.unchecked.iter().map(|why| format!("Not checked. {why}\n")));
    Ok(Outcome(if search.json { to_json(&least) } else { text }, least.verdict.into()))
}

fn tree(search: &Search, run: Option<&Path>) -> Result<Outcome, Failure> {
    let asked = Asked::new(&search.file, &search.about)?;
    let Asked { document, started, ref question, .. } = asked;
    if let Some(caveat) = document.phases().caveat {
        return Err(Failure::bad_input(format!("its runs cannot be unrolled to a tree. {caveat}")));
    }
    let on_graph = match run {
        Some(path) => input::run(path)?,
        None => {
            let answer = document.cover(question, budget(&search.limits, started))?;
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
    let tree = document.to_tree(&on_graph, question, budget(&search.limits, started))?;
    if search.json {
        return Ok(Outcome(to_json(&tree), Status::Answered));
    }
    let graph_names = asked.node_names();
    let tree_names: Vec<_> = (1..=tree.copies.len()).map(|number| format!("t{number}")).collect();
    let copies = (tree_names.iter().zip(&tree.copies))
        .map(|(name, &node)| format!("{name} copies {}", runs::node(&graph_names, node)));
    let text = format!(
        "On the graph\n{}\nOn the tree, where {}\n{}",
        runs::run(&on_graph, &document.replay(&on_graph, question)?, &graph_names),
        list(copies, 60),
        runs::run(&tree.witness, &document.replay(&tree.witness, question)?, &tree_names),
    );
    Ok(Outcome(text, Status::Answered))
}
