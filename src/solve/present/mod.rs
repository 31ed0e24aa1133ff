//! From a decision to an answer. Every verdict passes through `vouch`.

mod answer;
mod decidability;
mod explain;
mod original;
pub(super) mod shrink;
mod vouch;
pub(super) mod words;

pub use answer::{Answer, Explanation, KeySet, Verdict};
pub(crate) use decidability::Decidability;
pub use original::{Moment, OriginalAnswer, OriginalRun, OriginalStep};
pub(super) use vouch::{Vouched, vouch};
use words::{Wanted, counted, every, independence, network, place};

use super::{Decision, Method, Problem, Undecided};
use crate::budget::{Limit, Meter};
use crate::model::{Goal, Run, Scope, Witness};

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
    let (wanted, place) = (Wanted::new(protocol, &target.goals), place(scope));
    let searched = match (method, &sets[..]) {
        (Method::SmallGraphs, [graphs]) => format!(" {} searched.", counted(graphs.total, "graph")),
        _ => String::new(),
    };
    let blank = Answer {
        verdict: Verdict::Unknown,
        method: method.name().into(),
        summary: String::new(),
        on: scope.to_string(),
        target: names,
        witness: None,
        met: None,
        original: None,
        omitted: None,
        checked: None,
        unchecked: None,
        certificate: None,
        reason: None,
        proof: None,
        limit: None,
        excluded: Vec::new(),
        advice: Vec::new(),
        explanation: method.explanation(sets),
    };
    let too_large = |blank: Answer| Answer {
        verdict: Verdict::Coverable,
        summary: format!("{} on {place}, by a run too large to show.", wanted.can()),
        omitted: Some(format!(
            "The run that was found has more than {} nodes or {} steps.",
            Run::MOST_NODES,
            Run::MOST_STEPS
        )),
        ..blank
    };
    match outcome {
        Ok(Vouched::Run(evidence, meeting)) => {
            let run = evidence.run();
            if run.topology.size() > Run::MOST_NODES || run.steps.len() > Run::MOST_STEPS {
                return too_large(blank);
            }
            let goal = &target.goals[meeting.goal];
            let can = Wanted::new(protocol, std::slice::from_ref(goal)).can();
            let (network, steps) = (network(run, scope), counted(run.steps.len(), "step"));
            let found = format!("{can} on {place}: {network} reaches it in {steps}.");
            let summary = match *scope {
                Scope::Class(class) => found + independence(protocol, goal, class),
                Scope::SmallGraphs(_) => found + &searched,
                Scope::Shape(_) | Scope::Network(..) => format!("{can} on {place}, in {steps}."),
            };
            let witness = Some(Witness::from_evidence(protocol, &evidence));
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
            let summary = format!("{} on {}.{searched}", wanted.cannot(), every(scope, target));
            let why = |&stop| match meter.wants_proof() {
                true => {
                    format!("Writing down and checking its proof met the {}.", Limit::from(stop))
                }
                false => "No check was asked for.".into(),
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
                "Unknown {} on {place}: the search met its {limit}.",
                wanted.whether()
            ),
            limit: Some(limit),
            excluded,
            advice: advice(limit, method, problem),
            ..blank
        },
    }
}

fn advice(limit: Limit, method: Method, problem: &Problem) -> Vec<String> {
    let more = match limit {
        Limit::Time if method == Method::Portfolio => {
            Some("Allow more time, though no amount is sure to be enough.")
        }
        Limit::Time => Some("Allow more time: this method always ends."),
        Limit::Memory => Some("Allow more memory."),
        Limit::Size => None,
    };
    let other: &[&str] = match problem.scope {
        Scope::Class(_) if problem.target.goals.iter().any(Goal::is_total) => &[
            "Ask about graphs:5, which is decidable for every goal.",
            "Ask about one network, such as line:8 or tree:2x2.",
        ],
        Scope::Class(_) if method == Method::Portfolio => &[
            "Ask about stars, cliques or paths:K, which are decidable for every protocol.",
            "Ask about one network, such as line:8 or tree:2x2.",
        ],
        Scope::Class(_) => &["Ask about one network, such as line:8 or star:6."],
        _ => &["Ask about a smaller network, or about its whole class."],
    };
    more.iter().chain(other).map(|&sentence| sentence.into()).collect()
}
