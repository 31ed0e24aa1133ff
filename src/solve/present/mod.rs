//! From a decision to an answer. Every verdict passes through `vouch`.

mod answer;
mod explain;
pub(super) mod shrink;
mod vouch;

pub use answer::{Answer, Explanation, KeySet, Verdict};
pub(super) use vouch::{Vouched, vouch};

use super::{Decision, Method, Problem, Undecided};
use crate::budget::{Limit, Meter};
use crate::model::{Class, Goal, Run, Scope, Shape, Witness};

pub(super) fn present(
    problem: &Problem,
    result: Result<Decision, Undecided>,
    meter: &Meter,
) -> Answer {
    let Problem { protocol, target, scope } = *problem;
    let text = |goal: &Goal| goal.text(|q| protocol.state_name(q).to_owned());
    let names: Vec<String> = target.goals.iter().map(text).collect();
    let (method, sets, outcome) = match result {
        Ok(Decision { outcome, method, sets }) => {
            (method, sets, Ok(vouch(problem, outcome, meter)))
        }
        Err(Undecided { stop, method, excluded }) => {
            (method, Vec::new(), Err((Limit::from(stop), excluded)))
        }
    };
    let (any, place) = (names.join(" or "), place(scope));
    let blank = Answer {
        verdict: Verdict::Unknown,
        method: method.name().into(),
        summary: String::new(),
        on: scope.to_string(),
        target: names,
        witness: None,
        met: None,
        omitted: None,
        checked: None,
        unchecked: None,
        certificate: None,
        proof: None,
        limit: None,
        excluded: Vec::new(),
        advice: Vec::new(),
        explanation: method.explanation(sets),
    };
    let too_large = |blank: Answer| Answer {
        verdict: Verdict::Coverable,
        summary: format!("{any} is coverable on {place}, by a run too large to show."),
        omitted: Some(format!(
            "The run that was found has more than {} nodes or {} steps.",
            Run::MOST_NODES,
            Run::MOST_STEPS
        )),
        ..blank
    };
    match outcome {
        Ok(Vouched::Run(run, meeting)) => {
            if run.topology.size() > Run::MOST_NODES || run.steps.len() > Run::MOST_STEPS {
                return too_large(blank);
            }
            let (reached, steps) = (&blank.target[meeting.goal], counted(run.steps.len(), "step"));
            let summary = match scope {
                Scope::Class(_) => {
                    format!(
                        "{reached} is coverable on {place}: {} reaches it in {steps}.",
                        network(&run)
                    )
                }
                _ => format!("{reached} is coverable on {place}, in {steps}."),
            };
            let witness = Some(Witness::from_run(protocol, &run));
            Answer {
                verdict: Verdict::Coverable,
                summary,
                witness,
                met: Some(meeting.into()),
                ..blank
            }
        }
        Ok(Vouched::LargeRun) => too_large(blank),
        Ok(Vouched::Fault(fault)) => {
            let advice = vec!["This is a bug in Phasecast. Please report it with the file.".into()];
            Answer { summary: format!("Unknown: {fault}."), advice, ..blank }
        }
        Ok(Vouched::Uncoverable(proof)) => {
            let summary = format!("No node can reach {any} on {}.", every(scope));
            let why = |&stop| {
                format!("Writing down and checking its proof met the {}.", Limit::from(stop))
            };
            let (checked, unchecked) = (Some(proof.is_ok()), proof.as_ref().err().map(why));
            Answer {
                verdict: Verdict::Uncoverable,
                summary,
                checked,
                unchecked,
                proof: proof.ok(),
                ..blank
            }
        }
        Err((limit, excluded)) => Answer {
            summary: format!(
                "Unknown whether {any} is coverable on {place}: the search met its {limit}."
            ),
            limit: Some(limit),
            excluded,
            advice: advice(limit, method, scope),
            ..blank
        },
    }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn place(scope: &Scope) -> String {
    let nodes = |kind: &str, size: usize| format!("a {kind} of {}", counted(size, "node"));
    match *scope {
        Scope::Class(Class::Paths(most)) => {
            format!("graphs with paths of at most {}", counted(most, "edge"))
        }
        Scope::Class(class) => class.to_string(),
        Scope::Shape(Shape::Line(size)) => nodes("line", size),
        Scope::Shape(Shape::Ring(size)) => nodes("ring", size),
        Scope::Shape(Shape::Star(size)) => nodes("star", size),
        Scope::Shape(Shape::Clique(size)) => nodes("clique", size),
        Scope::Shape(Shape::Grid { rows, columns }) => format!("a grid of {rows} by {columns}"),
        Scope::Shape(tree @ Shape::Tree { .. }) => nodes("full tree", tree.size()),
        Scope::SmallGraphs(most) => format!("connected graphs of up to {}", counted(most, "node")),
        Scope::Network(..) => "this network".into(),
    }
}

fn every(scope: &Scope) -> String {
    match scope {
        Scope::Class(Class::Graphs) => "any graph, however large".into(),
        Scope::Class(Class::Trees) => "any tree, however large".into(),
        Scope::Class(Class::Lines) => "any line, however long".into(),
        Scope::Class(Class::Stars) => "any star, however large".into(),
        Scope::Class(Class::Cliques) => "any clique, however large".into(),
        _ => place(scope),
    }
}

/// The run's topology, by the narrowest name that fits.
fn network(run: &Run) -> String {
    let kinds = [
        (Class::Lines, "line"),
        (Class::Stars, "star"),
        (Class::Cliques, "clique"),
        (Class::Trees, "tree"),
    ];
    let kind =
        kinds.iter().find(|kind| kind.0.contains(&run.topology)).map_or("graph", |kind| kind.1);
    match run.topology.size() {
        1 => "a single node".into(),
        2 => "a pair of neighbours".into(),
        size => format!("a {kind} of {size} nodes"),
    }
}

fn advice(limit: Limit, method: Method, scope: &Scope) -> Vec<String> {
    let more = match limit {
        Limit::Time if method == Method::Portfolio => {
            Some("Allow more time, though no amount is sure to be enough.")
        }
        Limit::Time => Some("Allow more time: this method always ends."),
        Limit::Memory => Some("Allow more memory."),
        Limit::Size => None,
    };
    let other: &[&str] = match scope {
        Scope::Class(_) if method == Method::Portfolio => &[
            "Ask about stars, cliques or paths:K, which are decidable for every protocol.",
            "Ask about one network, such as line:8 or tree:2x2.",
        ],
        Scope::Class(_) => &["Ask about one network, such as line:8 or star:6."],
        _ => &["Ask about a smaller network, or about its whole class."],
    };
    more.iter().chain(other).map(|&sentence| sentence.into()).collect()
}
