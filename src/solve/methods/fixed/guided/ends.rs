//! Whether a vertex ends the search, and the lower bound on the steps still needed that A* goes by.
//!
//! Forward, the product of the sets must hold a configuration that meets a goal; backward, an
//! initial one.

use hashbrown::HashMap;

use super::Setting;
use super::aims::Aim;
use super::locals::{Count, Distance, Local, Locals};
use crate::model::{Choice, State, Target, matching};
use crate::solve::methods::distance::UNREACHABLE;

/// The distances of the nodes that no step has touched.
pub(super) struct Estimator {
    /// For each group, the set of such a member.
    pub(super) untouched: Vec<Local>,
    /// For each choice: the least distance of those sets, and the own moves of all nodes in them.
    rest: Vec<(Distance, u64)>,
    scratch: Vec<(u32, u32)>,
}

impl Estimator {
    pub(super) fn new(setting: &Setting, locals: &Locals, untouched: Vec<Local>) -> Self {
        let rest = |choice| {
            let all = untouched.iter().zip(&setting.groups);
            all.fold(([UNREACHABLE; 2], 0), |(least, sum): (Distance, u64), (&local, group)| {
                let [steps, own] = locals.distance(local, choice);
                let own_in_all = u64::from(own) * group.members.len() as u64;
                ([least[0].min(steps), least[1].min(own)], sum + own_in_all)
            })
        };
        let choices = if locals.is_forward() { setting.aims.choices.len() } else { 0 };
        Self { rest: (0..choices).map(rest).collect(), untouched, scratch: Vec::new() }
    }

    /// A lower bound on the steps between `counts` and the end. A step is one node's own move, but
    /// a reception of many: own moves add up, and of all steps the farthest node counts.
    pub(super) fn steps_left(&mut self, on: &Setting, locals: &Locals, counts: &[Count]) -> u32 {
        let mut left = u64::from(UNREACHABLE);
        if !locals.is_forward() {
            let (farthest, own) = of_all(locals, counts, 0);
            return farthest.max(own).min(left) as u32;
        }
        let listed: u32 = counts.iter().map(|count| count.1).sum();
        let unlisted = on.network.topology.size() as u32 - listed;
        for aim in &on.aims.each {
            let (mut farthest, mut own) = (0, 0);
            for &(choice, nodes) in &aim.needs {
                let mut nearest = |kind: usize| {
                    let all =
                        counts.iter().map(|&(set, n)| (locals.distance(set, choice)[kind], n));
                    let rest = (unlisted > 0).then_some((self.rest[choice].0[kind], unlisted));
                    nearest(all.chain(rest), nodes as u32, &mut self.scratch)
                };
                farthest = nearest(0).0.max(farthest);
                own += if aim.needs[..] == [(choice, 1)] { 0 } else { nearest(1).1 };
            }
            if let Some(choice) = aim.everywhere {
                let before = counts.iter().map(|&(local, count)| {
                    let untouched = self.untouched[locals.group(local)];
                    u64::from(locals.distance(untouched, choice)[1]) * u64::from(count)
                });
                let (steps, moves) = of_all(locals, counts, choice);
                farthest = farthest.max(steps);
                own = own.max(moves + self.rest[choice].1 - before.sum::<u64>());
            }
            left = left.min(farthest.max(own));
        }
        left as u32
    }
}

/// The farthest distance of any of `counts`, and the sum of their own moves.
fn of_all(locals: &Locals, counts: &[Count], choice: usize) -> (u64, u64) {
    counts.iter().fold((0, 0), |(farthest, sum), &(local, count)| {
        let [steps, own] = locals.distance(local, choice).map(u64::from);
        (steps.max(farthest), sum + own * u64::from(count))
    })
}

/// The largest and the sum of the `wanted` least values, each of which comes with its count.
#[inline]
fn nearest(
    values: impl Iterator<Item = (u32, u32)>,
    mut wanted: u32,
    sorted: &mut Vec<(u32, u32)>,
) -> (u64, u64) {
    if wanted == 1 {
        let least = values.map(|value| value.0).min().unwrap_or(UNREACHABLE);
        return (least.into(), least.into());
    }
    sorted.clear();
    sorted.extend(values);
    sorted.sort_unstable();
    let mut sum = 0;
    for &(value, count) in &*sorted {
        sum += u64::from(value) * u64::from(count.min(wanted));
        if count >= wanted {
            return (value.into(), sum);
        }
        wanted -= count;
    }
    (UNREACHABLE.into(), sum)
}

/// For each node, the states that it may have at the end, if the product of `sets` reaches there.
/// An empty choice is any state.
pub(super) fn reach(setting: &Setting, locals: &Locals, sets: &[Local]) -> Option<Vec<Choice>> {
    if locals.is_forward() {
        setting.aims.each.iter().find_map(|aim| meet(setting, aim, locals, sets))
    } else {
        start(setting, locals, sets)
    }
}

fn meet(setting: &Setting, aim: &Aim, locals: &Locals, sets: &[Local]) -> Option<Vec<Choice>> {
    let Setting { network, aims, .. } = setting;
    let fits = |local: Local, choice: usize| locals.distance(local, choice)[0] == 0;
    if aim.everywhere.is_some_and(|choice| !sets.iter().all(|&local| fits(local, choice))) {
        return None;
    }
    // To the model's search for a goal's nodes, each set is a state.
    let as_states: Vec<State> = sets.iter().map(|&local| State(local)).collect();
    let fitting = |choice: &Choice| {
        as_states.iter().copied().filter(|set| fits(set.0, choice[0].index())).collect()
    };
    let target = Target::from(aim.paths.map(fitting));
    let meeting = target.meeting(network.protocol, &network.topology, &as_states)?;
    let other = aim.everywhere.map(|choice| aims.choices[choice].clone());
    let mut ends = vec![other.unwrap_or_default(); sets.len()];
    for (choice, node) in aim.paths.nodes().zip(meeting.paths.concat()) {
        ends[node.index()].clone_from(&aims.choices[choice[0].index()]);
    }
    Some(ends)
}

/// Every set holds a role of its node. The counted roles must go round, and reach each node whose
/// set has no free one.
fn start(setting: &Setting, locals: &Locals, sets: &[Local]) -> Option<Vec<Choice>> {
    let network = &setting.network;
    let (free, counted) = (&network.free, &network.counted);
    let holds = |node: usize, role: State| locals.holds(sets[node], role.0);
    let is_free = |node: usize| free.iter().any(|&role| holds(node, role));
    let open = (0..sets.len()).filter(|&node| network.pins[node].is_none());
    if open.clone().filter(|&node| !is_free(node)).count() > counted.len() {
        return None;
    }
    // Nodes that can have the same roles are alike, so a few of each kind are enough.
    let mut seen: HashMap<Vec<bool>, usize> = HashMap::new();
    let is_candidate = |&node: &usize| {
        let kind = counted.iter().map(|&role| holds(node, role)).chain([is_free(node)]);
        let before = seen.entry(kind.collect()).or_default();
        *before += 1;
        *before <= counted.len()
    };
    let nodes: Vec<usize> = open.filter(is_candidate).collect();
    let fits = |item: usize, slot: usize| match counted.get(item) {
        Some(&role) => holds(nodes[slot], role),
        None => is_free(nodes[slot]),
    };
    let slots = matching::slots(nodes.len().max(counted.len()), nodes.len(), fits)?;
    let mut starts: Vec<Choice> =
        network.pins.iter().map(|pin| pin.map_or_else(|| free.clone(), |q| vec![q])).collect();
    for (&role, slot) in counted.iter().zip(slots) {
        starts[nodes[slot]] = vec![role];
    }
    Some(starts)
}
