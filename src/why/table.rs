//! The table of who can be whose neighbour, in which each cell explains itself.

use super::Neighbours;
use super::causes::{Causes, Pair};
use super::facts::{pairs, symmetric};
use super::names::{Namer, any_of, members};
use crate::check::States;

/// The most rows, or columns, that a table may have.
const MOST_ROWS: usize = 14;

/// The indices of `sets` that are not empty, grouped by equal sets.
fn alike(sets: &[States]) -> Option<Vec<States>> {
    let mut groups: Vec<States> = Vec::new();
    for (state, set) in sets.iter().enumerate().filter(|entry| !entry.1.is_clear()) {
        match groups.iter().position(|group| group.ones().take(1).any(|first| sets[first] == *set))
        {
            Some(known) => groups[known].grow_and_insert(state),
            None if groups.len() == MOST_ROWS => return None,
            None => groups.push([state].into_iter().collect()),
        }
    }
    Some(groups)
}

/// `possible` has the neighbours of each of `count` states; on stars, the leaves of each centre. `causes` are
/// given if the states are the protocol's own. `None` if the table would be empty, or too large to read.
pub(super) fn table(
    (possible, count): (&[States], usize),
    on_stars: bool,
    namer: Namer,
    causes: Option<(&Causes, &[Pair])>,
) -> Option<Neighbours> {
    let mut sides = [0, 1].map(|_| symmetric(count, pairs(possible).filter(|_| !on_stars)));
    for (centre, leaf) in pairs(possible).filter(|_| on_stars) {
        sides[0][centre].insert(leaf);
        sides[1][leaf].insert(centre);
    }
    let (rows, columns) = (alike(&sides[0]).filter(|rows| !rows.is_empty())?, alike(&sides[1])?);
    let names = |groups: &[States]| groups.iter().map(|group| namer.names(group)).collect();
    let mut table =
        Neighbours { rows: names(&rows), columns: names(&columns), ..Neighbours::default() };
    for (row, own) in rows.iter().enumerate() {
        let (mut marks, mut notes) = (Vec::new(), Vec::new());
        for (column, near) in columns.iter().enumerate() {
            let can = own.ones().all(|p| near.is_subset(&sides[0][p]));
            let [first, second] =
                [&table.rows[row], &table.columns[column]].map(|it| any_of(it.clone()));
            let (node, other) = if on_stars { ("centre", "a leaf") } else { ("node", "one") };
            let mut note = match can {
                true => format!(
                    "This table allows a {node} in {first} beside {other} in {second}. Another part of the proof may still rule it out."
                ),
                false => format!("A {node} in {first} is never beside {other} in {second}."),
            };
            if let (false, Some((causes, deciding))) = (can, causes) {
                let is_here = |(p, q): Pair| own.contains(p.index()) && near.contains(q.index());
                let decider = deciding
                    .iter()
                    .flat_map(|&(p, q)| [(p, q), (q, p)])
                    .find(|&pair| is_here(pair));
                table.deciding.extend(decider.map(|_| (row, column)));
                let sample = decider.or(members(own).next().zip(members(near).next()));
                let found = sample
                    .filter(|&(p, q)| !causes.facts().may_adjoin(p, q))
                    .and_then(|pair| causes.of(pair));
                note.extend(found.map(|found| format!(" {}", found.told(namer))));
            }
            marks.push(can);
            notes.push(note);
        }
        table.possible.push(marks);
        table.notes.push(notes);
    }
    Some(table)
}
