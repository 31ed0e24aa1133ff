//! Each part of a proof with its title, its meaning and its first members.

use super::lists::lists;
use super::trim::{opened, shown};
use super::voice::{Voice, list};
use super::{Entry, Forbidden, Neighbours, Section};
use crate::budget::Meter;
use crate::check::{
    Argument, Exclusion, Flaw, Invariant, Pattern, PatternChecker, PlainClaim, Predecessor, Proof,
    States,
};
use crate::model::{Class, Scope};

const MOST_ITEMS: usize = 60;
const MOST_PATTERNS: usize = 48;
const MOST_ENTRIES: usize = 24;
/// Rows, or columns, of a table.
const MOST_ROWS: usize = 24;

impl Section {
    pub(super) fn new(title: &str, about: &str, items: Vec<String>) -> Self {
        let (total, items) = (items.len(), items.into_iter().take(MOST_ITEMS).collect());
        Self { title: title.into(), about: about.into(), items, total, ..Self::default() }
    }
}

struct Teller<'a> {
    claim: &'a PlainClaim<'a>,
    voice: &'a Voice<'a>,
    invariant: &'a Invariant,
}

pub(super) fn sections(
    claim: &PlainClaim,
    proof: &Proof,
    voice: &Voice,
    meter: &Meter,
) -> Result<Vec<Section>, Flaw> {
    let mut all = Vec::new();
    for argument in &proof.arguments {
        if let Argument::Unfolded(unfolded) = argument {
            let copied = unfolded.copied(claim, meter)?;
            all.extend(sections(
                &copied.claim(),
                &unfolded.proof,
                &voice.of_copies(&unfolded.copies),
                meter,
            )?);
        } else if let Some((invariant, (checker, goals))) =
            argument.invariant().zip(opened(claim, argument, meter)?)
        {
            let teller = Teller { claim, voice, invariant };
            let says_nothing = invariant.neighbours.is_none()
                && !invariant.patterns.is_empty()
                && invariant.states.count_ones(..) == claim.protocol.state_count();
            all.extend((!says_nothing).then(|| teller.possible()));
            let around = match argument {
                Argument::SilentStates(rule) => {
                    let about = "With two phases, all that a deep subtree can do is put its root in one of \
                        these before it has spoken. So trees of height two are enough, if their lowest \
                        nodes may start in any of them.";
                    all.push(Section::new("Silent states", about, voice.names(&rule.silent)));
                    let (stars, exclusion) = rule.stars(claim, meter)?;
                    let about = "A node listens to neighbours that start in silent states. It never shows \
                        one of these patterns, and so it stays in the silent states.";
                    all.extend(teller.patterns(
                        ("No other state is silent", about),
                        &rule.closing,
                        stars,
                        &shown(vec![exclusion]),
                    )?);
                    " They are looked for around the goal's nodes, in those trees."
                }
                Argument::LineEnds(rule) => {
                    let about = "With two phases, all that the far part of a line can do is put a node in one \
                        of these before it has spoken. So two nodes on each side of the goal are enough, \
                        if the outer ones may start in any of them.";
                    all.push(Section::new(
                        "The ends of a line",
                        about,
                        voice.names(&rule.ends(claim.protocol)),
                    ));
                    " They are looked for around the goal's nodes, on that short line."
                }
                _ if invariant.on == Class::Stars => " The first node of each is the centre.",
                _ if invariant.on == Class::Cliques => " All of their nodes are neighbours.",
                _ => "",
            };
            let lifted = if says_nothing { teller.lifted() } else { String::new() };
            let about = format!(
                "None is there at the start, and each step into one would have to start from one.{around}{lifted}"
            );
            all.extend(teller.patterns(
                ("Forbidden patterns", &about),
                &invariant.patterns,
                checker,
                &goals,
            )?);
        } else {
            all.extend(lists(claim.protocol, argument, voice));
        }
    }
    Ok(all)
}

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

impl Teller<'_> {
    /// A sentence, if the invariant is about other networks than the question.
    fn lifted(&self) -> String {
        match (self.claim.scope, &self.invariant.on) {
            (Scope::Class(Class::Graphs), Class::Trees) => {
                " This is shown for trees, which cover what graphs do.".into()
            }
            (Scope::Class(Class::Rings), Class::Lines) => {
                " This is shown for lines, which cover what rings do.".into()
            }
            (Scope::Class(asked), on) if asked == on => String::new(),
            (_, on) => format!(" This is shown for all {on}, which is more than was asked."),
        }
    }

    fn possible(&self) -> Section {
        let (Invariant { on, states, neighbours, .. }, lifted) = (self.invariant, self.lifted());
        let Some(table) = neighbours.as_ref().and_then(|rows| self.table(rows)) else {
            let why = match neighbours {
                Some(_) => "The proof also lists which of them can be neighbours.",
                None => "That holds even if every node could hear all that is said in any of them.",
            };
            let about = format!("No node is ever in another state. {why}{lifted}");
            return Section::new("Possible states", &about, self.voice.names(states));
        };
        let which = match on {
            Class::Stars => "The centre is in a row's state, and a leaf in a column's.",
            _ => "Two linked nodes are always in a marked pair of states.",
        };
        let about = format!(
            "{which} They start in such a pair, and no step of theirs, or of a third node, leads out of the marked ones.{lifted}"
        );
        Section {
            neighbours: Some(table),
            ..Section::new("Who can be neighbours", &about, Vec::new())
        }
    }

    fn table(&self, rows: &[States]) -> Option<Neighbours> {
        let count = self.claim.protocol.state_count();
        let mut sides = [0, 1].map(|_| vec![States::with_capacity(count); count]);
        for (p, q) in rows.iter().enumerate().flat_map(|(p, row)| row.ones().map(move |q| (p, q))) {
            for side in 0..if self.invariant.on == Class::Stars { 1 } else { 2 } {
                sides[side][p].insert(q);
                sides[1 - side][q].insert(p);
            }
        }
        let (rows, columns) =
            (alike(&sides[0]).filter(|rows| !rows.is_empty())?, alike(&sides[1])?);
        let row = |row: &States| -> Vec<bool> {
            columns
                .iter()
                .map(|column| row.ones().all(|p| column.is_subset(&sides[0][p])))
                .collect()
        };
        let names =
            |groups: &[States]| groups.iter().map(|group| self.voice.names(group)).collect();
        Some(Neighbours {
            possible: rows.iter().map(row).collect(),
            rows: names(&rows),
            columns: names(&columns),
        })
    }

    fn patterns(
        &self,
        (title, about): (&str, &str),
        patterns: &[Pattern],
        mut checker: PatternChecker,
        goals: &[usize],
    ) -> Result<Option<Section>, Flaw> {
        let mut section =
            Section { total: patterns.len(), ..Section::new(title, about, Vec::new()) };
        for (number, pattern) in patterns.iter().enumerate().take(MOST_PATTERNS) {
            let mut steps = Vec::new();
            checker.undo(number, &mut |step| {
                steps.push(step);
                true
            })?;
            let total = steps.len();
            let (mut first, rest): (Vec<_>, Vec<_>) = steps
                .into_iter()
                .partition(|step| matches!(step.exclusion, Exclusion::Contains(_)));
            first.extend(rest);
            let entries =
                first.into_iter().take(MOST_ENTRIES).map(|step| self.entry(&mut checker, step));
            section.patterns.push(Forbidden {
                picture: self.voice.picture(pattern, self.invariant.on, &self.invariant.states),
                goal: goals.contains(&number),
                entries: entries.collect::<Result<_, _>>()?,
                total,
            });
        }
        Ok((!patterns.is_empty()).then_some(section))
    }

    fn entry(&self, checker: &mut PatternChecker, step: Predecessor) -> Result<Entry, Flaw> {
        let before = checker.before(&step)?;
        let why = match &step.exclusion {
            Exclusion::Contains(patterns) => {
                format!(
                    "contains pattern {}",
                    list(patterns.iter().map(|n| (n + 1).to_string()).collect(), 6, "or")
                )
            }
            Exclusion::Outnumbered => "needs more nodes of a role than there are".into(),
            _ => "has states that are never neighbours".into(),
        };
        Ok(Entry {
            before: self.voice.picture(&before, self.invariant.on, &self.invariant.states),
            sender: step.sender,
            action: self.claim.protocol.effect_label(step.effect),
            within: shown(vec![step.exclusion]),
            why,
        })
    }
}
