//! Windows: every row of some number of nodes that a line can ever show.

use hashbrown::{HashMap, HashSet};

use super::invariant::{allowed, lifts};
use super::{Flaw, PlainClaim, require};
use crate::budget::{Meter, Stop};
use crate::model::{Class, Goal, Message, PlainProtocol, State};

#[derive(Clone, Debug)]
pub(crate) struct Windows {
    /// All of one length. Each stands for its mirror image too.
    pub(crate) windows: Vec<Vec<State>>,
}

impl Windows {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let PlainClaim { protocol, scope, .. } = *claim;
        require!(lifts(scope, Class::Lines, meter)?, "windows say nothing of {scope}");
        let length = self.windows.first().map_or(0, Vec::len);
        let is_even = self.windows.iter().all(|window| window.len() == length);
        require!(is_even && (2..=16).contains(&length), "windows need one length, from 2 to 16");
        let mirrored = self.windows.iter().map(|window| window.iter().rev().copied().collect());
        let rows: Vec<Vec<State>> = self.windows.iter().cloned().chain(mirrored).collect();
        let all: HashSet<&[State]> = rows.iter().map(|row| &row[..]).collect();
        let holds = |row: &[State]| {
            meter.tick(2)?;
            require!(all.contains(row), "the window {} is missing", spelt(protocol, row));
            Ok(())
        };
        starts(protocol, &mut Vec::new(), length, &holds)?;
        let mut outside: HashMap<&[State], HashSet<Message>> = HashMap::new();
        for row in &rows {
            meter.tick(2 + protocol.moves(row[0]).len())?;
            let said = protocol.moves(row[0]).iter().filter_map(|step| step.message);
            outside.entry(&row[1..]).or_default().extend(said);
        }
        for row in &rows {
            for &message in outside.get(&row[..length - 1]).into_iter().flatten() {
                protocol.after(row[0], message).try_for_each(|to| holds(&with(row, 0, to)))?;
            }
            // The mirror image has the moves of the other half.
            for node in 0..length.div_ceil(2) {
                steps(protocol, row, node, &mut |_, next| holds(&next))?;
            }
        }
        Ok(excluded(claim, rows.iter().map(|row| &row[..]), length, meter)?)
    }
}

pub(super) fn spelt(protocol: &PlainProtocol, row: &[State]) -> String {
    row.iter().map(|&state| protocol.state_name(state)).collect::<Vec<_>>().join(" -- ")
}

pub(super) fn with<T: Clone>(row: &[T], at: usize, item: T) -> Vec<T> {
    let mut row = row.to_vec();
    row[at] = item;
    row
}

/// Visits every way to go on from `row` to `length` nodes that are in roles.
pub(super) fn starts(
    protocol: &PlainProtocol,
    row: &mut Vec<State>,
    length: usize,
    visit: &dyn Fn(&[State]) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    if row.len() == length {
        return visit(row);
    }
    protocol.roles().states().try_for_each(|role| {
        row.push(role);
        starts(protocol, row, length, visit).map(|()| row.truncate(row.len() - 1))
    })
}

/// Visits what each move of `node` says, and every row that it can leave behind.
pub(super) fn steps(
    protocol: &PlainProtocol,
    row: &[State],
    node: usize,
    visit: &mut dyn FnMut(Option<Message>, Vec<State>) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    for step in protocol.moves(row[node]) {
        let mut rows = vec![with(row, node, step.to)];
        for near in [node.wrapping_sub(1), node + 1] {
            if let (Some(&state), Some(message)) = (row.get(near), step.message) {
                let after = protocol.after(state, message);
                rows =
                    after.flat_map(|to| rows.iter().map(move |row| with(row, near, to))).collect();
            }
        }
        rows.into_iter().try_for_each(|row| visit(step.message, row))?;
    }
    Ok(())
}

/// For each goal, whether one of its paths has a stretch of `length` nodes, or all of a shorter
/// path, with which none of `rows` begins.
pub(super) fn excluded<'a>(
    claim: &PlainClaim,
    rows: impl Iterator<Item = &'a [State]> + Clone,
    length: usize,
    meter: &Meter,
) -> Result<Vec<bool>, Stop> {
    let is_excluded = |goal: &Goal| {
        meter.tick(claim.protocol.state_count() / 8 + rows.size_hint().0 / 8)?;
        let allowed = allowed(claim, goal);
        let mut rows = rows.clone();
        let paths = goal.parts.iter().map(|part| &part.path);
        let never = paths.flat_map(|path| path.windows(length.min(path.len()))).any(|stretch| {
            let fits = |(choice, q): (&Vec<_>, &State)| choice.contains(q) && allowed[q.index()];
            !rows.clone().any(|row| stretch.iter().zip(row).all(fits))
        });
        Ok(never || !rows.any(|row| allowed[row[0].index()]))
    };
    claim.target.goals.iter().map(is_excluded).collect()
}
