//! Rows of adjacent nodes, as link summaries keep them: each state by its number.

use crate::budget::{Meter, Stop};
use crate::model::{Choice, Goal, Message, PlainProtocol, State, Target};

/// The initial row of this number, if there are so many. Any number of nodes may have any role.
pub(super) fn initial(
    protocol: &PlainProtocol,
    length: usize,
    mut number: usize,
) -> Option<Vec<u32>> {
    let roles = protocol.roles().all();
    let digit = |_| {
        let role = roles[number % roles.len()];
        number /= roles.len();
        role.state.0
    };
    let row = (0..length).map(digit).collect();
    (number == 0).then_some(row)
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Option<Message>, &[u32]) -> Result<(), Stop>;

/// Visits what each move of `node` says, with every row that it can leave. `row` is scratch until
/// that is done.
pub(super) fn steps(
    protocol: &PlainProtocol,
    row: &mut [u32],
    node: usize,
    visit: Visit,
) -> Result<(), Stop> {
    let ends = [node.wrapping_sub(1), node + 1];
    let (own, before) = (row[node], ends.map(|near| row.get(near).map(|&q| State(q))));
    let put = |row: &mut [u32], side: usize, state: Option<&State>| {
        if let Some(state) = state.or(before[side].as_ref()) {
            row[ends[side]] = state.0;
        }
    };
    for step in protocol.moves(State(own)) {
        let heard = |state: Option<State>| Some(protocol.receptions(state?, step.message?));
        let [left, right] = before.map(|state| heard(state).unwrap_or_default());
        row[node] = step.to.0;
        for choice in 0..left.len().max(1) * right.len().max(1) {
            put(row, 0, left.get(choice / right.len().max(1)));
            put(row, 1, right.get(choice % right.len().max(1)));
            visit(step.message, row)?;
        }
    }
    row[node] = own;
    (0..2).for_each(|side| put(row, side, None));
    Ok(())
}

/// For each goal, the stretches of its paths with which no row has begun so far.
pub(super) struct Sightings(Vec<Vec<Vec<Choice>>>);

impl Sightings {
    pub(super) fn new(protocol: &PlainProtocol, target: &Target, length: usize) -> Self {
        let stretches = |goal: &Goal| {
            let any = goal.parts.is_empty().then(|| vec![protocol.states().collect()]);
            let allowed =
                |of: &Choice| of.iter().copied().filter(|&q| goal.allows(protocol, q)).collect();
            let paths = goal.parts.iter().map(|part| &part.path).chain(&any);
            let stretches = paths.flat_map(|path| path.windows(length.min(path.len())));
            stretches.map(|stretch| stretch.iter().map(allowed).collect()).collect()
        };
        Self(target.goals.iter().map(stretches).collect())
    }

    /// Whether, with `row`, all of some goal has been seen.
    pub(super) fn show_a_goal(&mut self, row: &[u32], meter: &Meter) -> Result<bool, Stop> {
        meter.tick(self.0.len())?;
        for unseen in &mut self.0 {
            unseen
                .retain(|stretch| !stretch.iter().zip(row).all(|(of, &q)| of.contains(&State(q))));
        }
        Ok(self.0.iter().any(Vec::is_empty))
    }
}
