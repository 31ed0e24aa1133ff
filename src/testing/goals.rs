//! Random goals and roles, and brute force for them.

use super::{Dice, reachable};
use crate::model::{
    Choice, Goal, Node, Part, PlainProtocol, Protocol, Role, Roles, State, Target, Topology, When,
};

fn random_choice(dice: &mut Dice, protocol: &Protocol, percent: usize) -> Choice {
    let first = State::new(dice.below(protocol.state_count()));
    protocol.states().filter(|&state| state == first || dice.chance(percent)).collect()
}

/// One path of `length` nodes.
pub(crate) fn random_path(dice: &mut Dice, protocol: &Protocol, length: usize) -> Goal {
    Goal::path((0..length).map(|_| random_choice(dice, protocol, 8)).collect())
}

/// A goal of any kind that names at most `most` nodes. One in five has `all` or `stuck`.
pub(crate) fn random_goal(dice: &mut Dice, protocol: &Protocol, most: usize) -> Goal {
    let (mut goal, mut left) = (Goal::default(), 1 + dice.below(most));
    while left > 0 {
        let length = 1 + dice.below(left.min(3));
        let count = 1 + usize::from(2 * length <= left && dice.chance(35));
        let path = (0..length).map(|_| random_choice(dice, protocol, 15)).collect();
        goal.parts.push(Part { count, path });
        left -= count * length;
    }
    match dice.below(10) {
        0 => goal.when = When::Stuck,
        1 => goal.all.push(random_choice(dice, protocol, 60)),
        _ => {}
    }
    if goal.is_total() && dice.chance(25) {
        goal.parts.clear();
    }
    goal
}

pub(crate) fn with_random_roles(
    dice: &mut Dice,
    protocol: &PlainProtocol,
    counts: bool,
) -> PlainProtocol {
    protocol.with_roles(random_roles(dice, protocol, counts))
}

/// The roles of `protocol` and one or two more, which are counted only if `counts`.
pub(crate) fn random_roles(dice: &mut Dice, protocol: &Protocol, counts: bool) -> Roles {
    let mut roles = protocol.roles().all().to_vec();
    for _ in 0..1 + dice.below(2) {
        let state = State::new(1 + dice.below(protocol.state_count() - 1));
        let count = (counts && dice.chance(80)).then(|| 1 + usize::from(dice.chance(20)));
        if roles.iter().all(|role| role.state != state) {
            roles.push(Role { state, count });
        }
    }
    if counts && dice.chance(8) {
        roles[0].count = Some(1 + dice.below(2));
    }
    Roles::new(roles)
}

/// Whether `states` meets `goal`, by trying every placement of its nodes.
pub(crate) fn meets(goal: &Goal, p: &Protocol, topology: &Topology, states: &[State]) -> bool {
    fn extends(
        slots: &[(usize, &Choice)],
        on: (&Topology, &[State]),
        used: &mut Vec<Node>,
    ) -> bool {
        let Some(&(place, choice)) = slots.get(used.len()) else { return true };
        on.0.nodes().any(|node| {
            let fits = !used.contains(&node)
                && choice.contains(&on.1[node.index()])
                && (place == 0 || on.0.adjacent(used[used.len() - 1], node));
            used.push(node);
            let found = fits && extends(slots, on, used);
            used.pop();
            found
        })
    }
    let slots: Vec<_> = goal.paths().flat_map(|path| path.iter().enumerate()).collect();
    states.iter().all(|&state| goal.allows(p, state))
        && (!goal.is_stuck() || p.semantics().successors(topology, states).is_empty())
        && extends(&slots, (topology, states), &mut Vec::new())
}

/// Whether some run on `topology` meets `target`, by brute force.
pub(crate) fn is_coverable(protocol: &Protocol, target: &Target, topology: &Topology) -> bool {
    let met =
        |states: &Vec<State>| target.goals.iter().any(|g| meets(g, protocol, topology, states));
    reachable(protocol, topology).iter().any(met)
}
