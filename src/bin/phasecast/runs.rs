//! A run for people: its network, its start, a table of its steps, and why its loop is fair.

use phasecast::{Answer, Change, Document, Error, Frame, Loop, Question, Trace, Witness};

use crate::original;
use crate::table::{list, table};

/// The name of a node: its own if `names` has one, and otherwise `v1`, `v2`, …
pub fn node(names: &[String], node: usize) -> String {
    names.get(node).cloned().unwrap_or_else(|| format!("v{}", node + 1))
}

/// The run of an answer to `question`, if it has one. A net or a machine shows its own.
pub fn of_answer(
    document: &Document,
    question: &Question,
    answer: &Answer,
    names: &[String],
) -> Result<String, Error> {
    Ok(match (answer.original.as_ref().and_then(|it| it.run.as_ref()), &answer.witness) {
        (Some(own), _) => original::run(own),
        (None, Some(witness)) => run(witness, &document.replay(witness, question)?, names),
        (None, None) => String::new(),
    })
}

pub fn run(witness: &Witness, trace: &Trace, names: &[String]) -> String {
    let mut text = format!("\nNetwork: {}\n{}\n", links(witness, names), start(trace, names));
    if !trace.frames.is_empty() {
        let row = |index: usize| step(index, &trace.frames[index], names);
        text += "\n";
        text += &table(["step", "node", "action", "moves", "receivers"], trace.frames.len(), row);
    }
    text.extend(trace.repeats.iter().map(|it| repetition(it, trace.frames.len(), names)));
    text
}

/// The links as chains, and then the nodes that have none.
fn links(witness: &Witness, names: &[String]) -> String {
    let mut chains: Vec<String> = Vec::new();
    let (mut end, mut is_linked) = (None, vec![false; witness.nodes]);
    for &(u, v) in &witness.edges {
        let next = format!(" -- {}", node(names, v));
        match chains.last_mut().filter(|chain| end == Some(u) && chain.len() < 400) {
            Some(chain) => *chain += &next,
            None => chains.push(node(names, u) + &next),
        }
        (end, is_linked[u], is_linked[v]) = (Some(v), true, true);
    }
    chains.extend((0..witness.nodes).filter(|&it| !is_linked[it]).map(|it| node(names, it)));
    list(chains.into_iter(), 30) + if witness.edges.is_empty() { " (no links)" } else { "" }
}

/// Where the nodes start. The largest group comes last, and is not listed if it is long.
fn start(trace: &Trace, names: &[String]) -> String {
    let mut groups: Vec<(&String, Vec<usize>)> = Vec::new();
    for (node, state) in trace.start.iter().flatten().enumerate() {
        match groups.iter_mut().find(|group| group.0 == state) {
            Some(group) => group.1.push(node),
            None => groups.push((state, vec![node])),
        }
    }
    if groups.len() <= 1 {
        return format!("Every node starts in {}.", groups.first().map_or(&trace.init, |it| it.0));
    }
    groups.sort_by_key(|group| group.1.len());
    let clause = |(index, (state, nodes)): (usize, &(&String, Vec<usize>))| match &nodes[..] {
        [only] => format!("{} starts in {state}", node(names, *only)),
        _ if index + 1 == groups.len() && nodes.len() > 3 => {
            format!("the other {} nodes start in {state}", nodes.len())
        }
        _ => format!("{} start in {state}", list(nodes.iter().map(|&it| node(names, it)), 30)),
    };
    groups.iter().enumerate().map(clause).collect::<Vec<_>>().join("; ") + "."
}

fn step(index: usize, frame: &Frame, names: &[String]) -> [String; 5] {
    let moved = |change: &Change| format!("{} -> {}", change.from, change.to);
    let mut action = frame.action.clone() + if frame.handshake { " to one" } else { "" };
    action.extend(frame.guard.iter().map(|guard| format!(" when {guard}")));
    let heard = frame.received.iter().map(|it| format!("{}: {}", node(names, it.node), moved(it)));
    let mut receivers = list(heard, 6);
    if !frame.lost.is_empty() {
        let missed = list(frame.lost.iter().map(|&it| node(names, it)), 6);
        let separator = if receivers.is_empty() { "" } else { "; " };
        receivers += &format!("{separator}missed by {missed}");
    }
    [
        (index + 1).to_string(),
        node(names, frame.sender.node),
        action,
        moved(&frame.sender),
        receivers,
    ]
}

/// Which of the `steps` repeat, and for each node that rests, a moment at which it cannot move.
fn repetition(repeats: &Loop, steps: usize, names: &[String]) -> String {
    const MOST_MOMENTS: usize = 6;
    let mut text = match repeats.from + 1 {
        first if first == steps => format!("\nStep {first} repeats for ever."),
        first => format!("\nSteps {first} to {steps} repeat for ever."),
    };
    if !repeats.fair {
        return text + " That is not fair: some node could move all the time, and never does.\n";
    } else if repeats.resting.is_empty() {
        return text + " That is fair, since every node moves in the loop.\n";
    }
    text +=
        " That is fair, since each node that never moves in the loop is blocked in every round:\n";
    let mut resting: Vec<_> = repeats.resting.iter().collect();
    resting.sort_by_key(|it| it.blocked_at);
    let moments: Vec<_> = resting.chunk_by(|a, b| a.blocked_at == b.blocked_at).collect();
    for group in moments.iter().take(MOST_MOMENTS) {
        let moment = match group[0].blocked_at.filter(|&step| step > repeats.from) {
            Some(step) => format!("after step {step}"),
            None => format!("before step {}", repeats.from + 1),
        };
        let nodes = list(group.iter().map(|it| node(names, it.node)), 12);
        text += &format!("  {nodes} cannot move {moment}\n");
    }
    if moments.len() > MOST_MOMENTS {
        text += "  and the others at later steps\n";
    }
    text
}
