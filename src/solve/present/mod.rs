//! From what a method decided to the answer that users see. On the way, `vouch` replays each run and
//! has each proof checked.

mod advice;
mod answer;
mod decidability;
mod explain;
mod original;
pub(super) mod shrink;
mod vouch;
pub(crate) mod words;

pub use answer::{Answer, Explanation, KeySet, Verdict};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use decidability::Decidability;
pub use original::{Moment, OriginalAnswer, OriginalRun, OriginalStep};
pub(super) use vouch::{Unchecked, Vouched, vouch};
use words::{Wanted, counted, every, independence, network, place};

use super::{Decision, Method, Problem, Undecided};
use crate::budget::{Limit, Meter};
use crate::model::{Evidence, Goal, Meeting, Run, Scope, When, Witness};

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
    let (wanted, place) = (Wanted::new(protocol, &target.goals), place(problem));
    let searched = match (method, &sets[..]) {
        (Method::SmallGraphs, [graphs]) => format!(" {} searched.", counted(graphs.total, "graph")),
        _ => String::new(),
    };
    let unchecked = outcome.as_ref().ok().and_then(Vouched::unchecked);
    let blank = Answer {
        verdict: Verdict::Unknown,
        method: method.name().into(),
        summary: String::new(),
        brief: String::new(),
        on: scope.to_string(),
        target: names,
        witness: None,
        shortest: None,
        met: None,
        original: None,
        omitted: None,
        checked: unchecked.map(|_| false),
        unchecked: unchecked.map(Unchecked::sentence),
        check_met: unchecked.and_then(Unchecked::limit),
        certificate: None,
        reason: None,
        proof: None,
        limit: None,
        excluded: Vec::new(),
        advice: Vec::new(),
        warnings: Vec::new(),
        explanation: method.explanation(problem, sets),
    };
    let too_large = |blank: Answer| Answer {
        verdict: Verdict::Coverable,
        summary: format!("{} on {place}, by a run too large to show.", wanted.can()),
        brief: "The run is too large to show.".into(),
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
            let is_one_network = matches!(scope, Scope::Shape(_) | Scope::Network(..));
            let is_shortest = method == Method::FixedTopology && is_one_network && !target.recurs();
            let (summary, brief) = found(problem, &evidence, &meeting);
            Answer {
                verdict: Verdict::Coverable,
                summary: summary + &searched,
                brief: brief + &searched,
                witness: Some(Witness::from_evidence(protocol, &evidence)),
                shortest: is_shortest.then_some(true),
                met: Some(meeting.into()),
                ..blank
            }
        }
        Ok(Vouched::LargeRun) => too_large(blank),
        Ok(Vouched::Fault(fault)) => {
            let advice = vec!["This is a bug in Phasecast. Please report it with the file.".into()];
            Answer { advice, ..blank }.saying(format!("Unknown: {fault}."))
        }
        Ok(Vouched::Uncoverable(proof)) => Answer {
            verdict: Verdict::Uncoverable,
            summary: format!("{} on {}.{searched}", wanted.cannot(), every(problem)),
            brief: format!("Not on {}.{searched}", every(problem)),
            checked: Some(proof.is_ok()),
            proof: proof.ok(),
            ..blank
        },
        Err((limit, excluded)) => Answer {
            summary: format!(
                "Unknown {} on {place}: the search met its {limit}.",
                wanted.whether()
            ),
            brief: format!("The search met its {limit}."),
            limit: Some(limit),
            excluded,
            advice: advice::advice(limit, method, problem),
            ..blank
        },
    }
}

/// The `summary` and the `brief` of an answer that has a witness.
fn found(problem: &Problem, evidence: &Evidence, meeting: &Meeting) -> (String, String) {
    let (Problem { protocol, target, scope }, run) = (*problem, evidence.run());
    let goal = &target.goals[meeting.goal];
    let steps = counted(run.steps.len(), "step");
    let (verb, length) = match evidence.loop_start() {
        Some(0) => ("does it", format!("in a loop of {steps}")),
        Some(stem) => {
            let round = counted(run.steps.len() - stem, "step");
            ("does it", format!("in a loop of {round} that starts after step {stem}"))
        }
        None if goal.when == When::Forever => {
            ("does it", format!("by getting stuck after {steps}"))
        }
        None => ("reaches it", format!("in {steps}")),
    };
    let can = Wanted::new(protocol, std::slice::from_ref(goal)).can();
    let (place, network) = (place(problem), network(run, scope));
    let remark = match *scope {
        Scope::Class(class) => independence(protocol, goal, class),
        Scope::SmallGraphs(_) => "",
        Scope::Shape(_) | Scope::Network(..) => {
            return (format!("{can} on {place}, {length}."), format!("A run does it {length}."));
        }
    };
    (
        format!("{can} on {place}: {network} {verb} {length}.{remark}"),
        format!("A{} does it {length}.{remark}", network.trim_start_matches('a')),
    )
}
