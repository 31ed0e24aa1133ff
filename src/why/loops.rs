//! The argument about loops, told in its order.

use std::collections::BTreeMap;

use super::names::{Namer, any_of};
use crate::budget::Meter;
use crate::check::{Claim, Dropped, Exhausted, Flaw, Moves, Recurrence};
use crate::model::{Choice, Condition, Goal, Link, Place, Protocol, State};

/// One sentence for each step, the last being the conclusion. `None` if `rule` is not for this goal.
pub(super) fn story(
    claim: &Claim,
    rule: &Recurrence,
    goal: &Goal,
    meter: &Meter,
) -> Result<Option<Vec<String>>, Flaw> {
    let Some(exhausted) = rule.exhausted(claim, goal, meter)? else { return Ok(None) };
    let (protocol, namer) = (claim.protocol, Namer::new(claim.protocol));
    let (mut left, mut steps) = (Condition::new(protocol, goal), Vec::new());
    let choices: Vec<&Choice> = goal.parts.iter().flat_map(|part| &part.path).collect();
    let who = |node: Place| match node {
        Some(place) => {
            format!("a node that stays in {}", namer.any_of(choices[place].iter().copied()))
        }
        None => "a node".into(),
    };
    for dropped in &rule.drops {
        meter.tick(protocol.state_count().pow(2) / 4)?;
        let (node, links) = match dropped {
            Dropped::Finite { node, moves } => {
                let moves = any_of(moves.iter().map(|&named| arrow(protocol, named)).collect());
                steps.push(format!("In the end {} no longer takes {moves}: each time, it or a neighbour changes in a way that is never undone.", who(*node)));
                continue;
            }
            Dropped::Unfair { node, links } => (*node, links),
            Dropped::Absent { links } => (None, links),
        };
        let is_unfair = matches!(dropped, Dropped::Unfair { .. });
        let (gone, apart) = sorted_out(&left, node, links);
        links.iter().for_each(|&link| left.forbid(node, link));
        let gone = Some(namer.any_of(gone)).filter(|gone| !gone.is_empty());
        steps.extend(gone.map(|gone| match is_unfair {
 true if node.is_some_and(|place| gone == namer.any_of(choices[place].iter().copied())) => format!("No node stays in {gone} for ever: it could move at every moment, so by fairness it would, and in the end it would leave."),
 true => format!("In the end {} is never in {gone}: it could move at every moment, so by fairness it would, and it would not come back.", who(node)),
            false => format!("No reachable configuration that is still in question has a node in {gone}."),
        }));
        for (near, own) in apart {
            let mut said = own
                .iter()
                .flat_map(|&state| protocol.moves(state))
                .map(|with| with.effect.message());
            let only =
                said.next().flatten().filter(|&first| said.all(|other| other == Some(first)));
            let saying = only
                .map(|message| format!(", saying `{}`", protocol.message_name(message)))
                .unwrap_or_default();
            let [own, near] = [own, near].map(|states| namer.any_of(states));
            steps.push(match (is_unfair, node) {
                (true, Some(_)) => format!("In the end {}, while in {own}, has no neighbour in {near}: it can always move, so by fairness it does{saying}, and that changes one of the two for good.", who(node)),
                (true, None) => format!("In the end no node in {own} lies beside one in {near}: it can always move, so by fairness it does{saying}, and that changes one of the two for good."),
                (false, _) => format!("No reachable configuration that is still in question has a node in {own} beside one in {near}."),
            });
        }
    }
    if exhausted == Exhausted::States
        && steps.last().is_some_and(|last| last.starts_with("No node stays"))
    {
        return Ok(Some(steps));
    }
    let within = if goal.all.is_empty() { "" } else { " among the states that the goal allows" };
    steps.push(match exhausted {
        Exhausted::Moves if rule.drops.is_empty() && goal.all.is_empty() => {
            "No move lies on a cycle of the automaton, so every run ends.".into()
        }
        Exhausted::Moves => {
            format!("No move is left that a node could take again and again{within}.")
        }
        Exhausted::States => "That leaves no state for one of the goal's nodes.".into(),
        Exhausted::Configurations => {
            let shown = if goal.parts.is_empty() && goal.all.is_empty() {
                ""
            } else {
                " while it meets the goal"
            };
            match rule.drops.is_empty() {
                true => "No reachable configuration meets the goal even once.".into(),
                false => {
                    format!("But no connected network ever reaches such a configuration{shown}.")
                }
            }
        }
    });
    Ok(Some(steps))
}

fn arrow(protocol: &Protocol, (from, message, to): Moves) -> String {
    let said = message.map(|message| format!(" : {}", protocol.message_name(message)));
    format!(
        "{} -> {}{}",
        protocol.state_name(from),
        protocol.state_name(to),
        said.unwrap_or_default()
    )
}

/// The states that lose all the links that `left` gives them; and the other states of `links`, grouped
/// under the neighbours that they lose.
fn sorted_out(
    left: &Condition,
    node: Place,
    links: &[Link],
) -> (Vec<State>, BTreeMap<Vec<State>, Vec<State>>) {
    let mut lost: BTreeMap<State, Vec<Option<State>>> = BTreeMap::new();
    links
        .iter()
        .filter(|&&link| left.allows_link(node, link))
        .for_each(|&(own, near)| lost.entry(own).or_default().push(near));
    let loses_all = |own: State| {
        let mut all = left.protocol().states().map(Some).chain([None]);
        all.all(|near| !left.allows_link(node, (own, near)) || lost[&own].contains(&near))
    };
    let gone: Vec<State> = lost.keys().copied().filter(|&own| loses_all(own)).collect();
    let mut apart: BTreeMap<Vec<State>, Vec<State>> = BTreeMap::new();
    for (&own, near) in lost.iter().filter(|entry| !gone.contains(entry.0)) {
        // For every node, a link is lost from both its ends, and is told once.
        let is_told = |&q: &State| {
            node.is_none()
                && (gone.contains(&q)
                    || q < own && lost.get(&q).is_some_and(|it| it.contains(&Some(own))))
        };
        let near: Vec<State> = near.iter().flatten().copied().filter(|q| !is_told(q)).collect();
        if !near.is_empty() {
            apart.entry(near).or_default().push(own);
        }
    }
    (gone, apart)
}
