//! Cliques as nets with transfers: a state is a place, a node is a token, and a broadcast moves all
//! nodes of a state at once.
//!
//! Exact for goals without `all` and `stuck`, with any roles, if no reception is a choice. It counts
//! nodes where the backward search lists them, which pays when a goal or a role names many.

use std::collections::{BTreeMap, BTreeSet};

use super::counters;
use super::net::MOST_IN_CLIQUE;
use crate::budget::{Meter, Stop};
use crate::check::{Argument, CliqueCounts};
use crate::model::{
    Goal, Net, NetRule, OwnRun, PlainMove, PlainProtocol, Recorder, Run, Shape, State, Supply,
    Target, Tokens,
};
use crate::solve::{Decision, Method, Outcome};
use crate::vass::Coverage;

/// The most ways in which the nodes of one goal may choose their states.
const MOST_WAYS: usize = 5_000;

pub(in crate::solve) fn supports(protocol: &PlainProtocol, target: &Target) -> bool {
    let is_determined = |state| {
        let named = protocol.special_receptions(state).iter().map(|entry| &entry.1[..]);
        named.chain([protocol.fallback_receptions(state)]).all(|choices| choices.len() <= 1)
    };
    !target.goals.iter().any(Goal::is_total) && protocol.states().all(is_determined)
}

/// Decides a question that it `supports`, on all cliques.
pub(in crate::solve) fn cover(
    protocol: &PlainProtocol,
    target: &Target,
    meter: &Meter,
) -> Result<Decision, Stop> {
    let (mut net, mut moves, mut memory) = (Net::default(), Vec::new(), meter.lease());
    for from in protocol.states() {
        net.places.push(protocol.state_name(from).into());
        net.initial.push(Supply::Exactly(0));
        for &with in protocol.moves(from) {
            meter.tick(1 + protocol.state_count() / 4)?;
            let heard = |q: State| Some((q, *protocol.receptions(q, with.message?).first()?));
            let moved = protocol.states().filter_map(heard).filter(|(q, to)| q != to);
            let transfers: Vec<_> = moved.map(|(q, to)| (q.index(), Some(to.index()))).collect();
            memory.grow(200 + 24 * transfers.len())?;
            let [take, give] = [from, with.to].map(|state| vec![(state.index(), 1)]);
            net.rules.push(NetRule {
                number: moves.len() + 1,
                take,
                transfers,
                give,
                ..NetRule::default()
            });
            moves.push((from, with));
        }
    }
    for role in protocol.roles().all() {
        let exactly = |count| Supply::Exactly(count as u32);
        net.initial[role.state.index()] = role.count.map_or(Supply::AtLeast(0), exactly);
    }
    for goal in &target.goals {
        net.targets.extend(markings(goal, meter)?);
    }
    let outcome = match counters::cover(&net, meter)? {
        Coverage::Run((own, _)) => {
            run(protocol, &moves, &own, meter)?.map_or(Outcome::CoveredByLargeRun, Outcome::Covered)
        }
        Coverage::LongRun => Outcome::CoveredByLargeRun,
        Coverage::Impossible(barrier) => Outcome::refuted(
            barrier.map(|barrier| Argument::CliqueCounts(CliqueCounts { barrier }).into()),
        ),
    };
    Ok(Decision { outcome, method: Method::Counters, sets: Vec::new() })
}

/// The least markings that meet `goal`.
fn markings(goal: &Goal, meter: &Meter) -> Result<Vec<Tokens>, Stop> {
    let mut ways = BTreeSet::from([BTreeMap::new()]);
    for choice in goal.nodes() {
        let mut longer = BTreeSet::new();
        for (way, state) in ways.iter().flat_map(|way| choice.iter().map(move |q| (way, q))) {
            meter.tick(4 + way.len())?;
            let mut way = way.clone();
            *way.entry(state.index()).or_insert(0) += 1;
            if longer.insert(way) && longer.len() > MOST_WAYS {
                return Err(Stop::Size);
            }
        }
        ways = longer;
    }
    Ok(ways.into_iter().map(Vec::from_iter).collect())
}

/// `None` if it is too large to show.
fn run(
    protocol: &PlainProtocol,
    moves: &[(State, PlainMove)],
    own: &OwnRun,
    meter: &Meter,
) -> Result<Option<Run>, Stop> {
    let nodes = |state: State| std::iter::repeat_n(state, own.start[state.index()] as usize);
    let start: Vec<State> = protocol.states().flat_map(nodes).take(MOST_IN_CLIQUE + 1).collect();
    if start.len() > MOST_IN_CLIQUE {
        return Ok(None);
    }
    let (size, topology) = (start.len(), Shape::Clique(start.len()).topology());
    let nodes = topology.nodes();
    let mut recorder = Recorder::starting(protocol, topology, start);
    for &(from, with) in own.rules.iter().map(|&rule| &moves[rule]) {
        meter.tick(size)?;
        let mover = nodes.clone().find(|&node| recorder.state(node) == from);
        recorder.fire(mover.expect("the net's run has this token"), with, |_| None);
    }
    Ok(Some(recorder.finish()))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::model::{Class, Scope};
    use crate::solve::present::vouch;
    use crate::solve::{Problem, Verdict};
    use crate::testing::{
        for_seeds, is_coverable, meter, random_goal, random_protocol, with_random_roles,
    };

    #[test]
    fn agrees_with_brute_force() {
        let [found, refuted] = [0; 2].map(Cell::new);
        for_seeds(1500, |dice| {
            let size = 3 + dice.below(4);
            let protocol = random_protocol(dice, size, None);
            let protocol = &with_random_roles(dice, &protocol, true);
            let target = &Target::from(random_goal(dice, protocol, 4));
            if !supports(protocol, target) {
                return;
            }
            let outcome = cover(protocol, target, &meter()).unwrap().outcome;
            assert!(!matches!(outcome, Outcome::Unproved | Outcome::CoveredByLargeRun));
            let problem = Problem { protocol, target, scope: &Scope::Class(Class::Cliques) };
            match vouch(&problem, outcome, &meter()).verdict() {
                Verdict::Coverable => found.update(|count| count + 1),
                verdict => {
                    assert_eq!(verdict, Verdict::Uncoverable);
                    assert!(!is_coverable(protocol, target, &Shape::Clique(5).topology()));
                    refuted.update(|count| count + 1);
                }
            }
        });
        assert!(found.get() > 100 && refuted.get() > 100, "{found:?} {refuted:?}");
    }
}
