//! Each part of a proof with its title, its meaning and its first members.

use super::causes::{Causes, Pair};
use super::facts::{pairs, symmetric};
use super::lists::lists;
use super::loops;
use super::names::{Namer, list};
use super::table::table;
use super::trim::{opened, shown};
use super::{Entry, Forbidden, Section};
use crate::budget::Meter;
use crate::check::{
    Argument, Claim, Exclusion, Flaw, Invariant, Pattern, PatternChecker, PlainClaim, Predecessor,
    Proof, States,
};
use crate::model::{Class, Effect, PlainProtocol, Scope, Target};

const MOST_ITEMS: usize = 60;
const MOST_PATTERNS: usize = 48;
const MOST_ENTRIES: usize = 24;

impl Section {
    pub(super) fn new(title: &str, about: &str, items: Vec<String>) -> Self {
        Self::listing(title, about, items.into_iter())
    }

    /// Takes only the first few of `items`.
    pub(super) fn listing(
        title: &str,
        about: &str,
        items: impl ExactSizeIterator<Item = String>,
    ) -> Self {
        let (total, items) = (items.len(), items.take(MOST_ITEMS).collect());
        Self { title: title.into(), about: about.into(), items, total, ..Self::default() }
    }
}

/// A claim, with its plain form where it has one.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub(super) claim: Claim<'a>,
    pub(super) plain: Option<PlainClaim<'a>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(claim: Claim<'a>, protocol: Option<&'a PlainProtocol>) -> Self {
        Self {
            claim,
            plain: protocol.map(|protocol| PlainClaim::new(protocol, claim.target, claim.scope)),
        }
    }

    pub(super) fn of_plain(claim: PlainClaim<'a>) -> Self {
        Self { claim: claim.general(), plain: Some(claim) }
    }

    /// The same claim about another target.
    pub(super) fn about(self, target: &'a Target) -> Self {
        Self {
            claim: Claim { target, ..self.claim },
            plain: self.plain.map(|plain| PlainClaim { target, ..plain }),
        }
    }

    /// For a rule that the checker accepts of plain protocols only.
    pub(super) fn plain(&self) -> Result<&PlainClaim<'a>, Flaw> {
        self.plain.as_ref().ok_or_else(|| Flaw::Wrong("the protocol is not plain".into()))
    }
}

/// How states are named and explained.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub(super) namer: Namer<'a>,
    /// With the pairs that decide the question. There are none for the copies of an unfolding.
    pub(super) causes: Option<(&'a Causes<'a>, &'a [Pair])>,
}

struct Teller<'a> {
    claim: &'a Claim<'a>,
    style: Style<'a>,
    invariant: &'a Invariant,
}

pub(super) fn sections(
    subject: &Subject,
    proof: &Proof,
    style: Style,
    meter: &Meter,
) -> Result<Vec<Section>, Flaw> {
    let (mut all, claim, namer) = (Vec::new(), &subject.claim, style.namer);
    for argument in &proof.arguments {
        if let Argument::Unfolded(unfolded) = argument {
            let copied = unfolded.copied(subject.plain()?, meter)?;
            let style = Style { namer: namer.of_copies(&unfolded.copies), causes: None };
            all.extend(sections(
                &Subject::of_plain(copied.claim()),
                &unfolded.proof,
                style,
                meter,
            )?);
        } else if let Argument::Relaxed(relaxed) = argument {
            let (protocol, target) = claim.relaxed();
            let inner = Subject::new(Claim::new(&protocol, &target, claim.scope), Some(&protocol));
            let mut parts = sections(&inner, &relaxed.proof, style, meter)?;
            if let Some(first) = parts.first_mut().filter(|_| !claim.protocol.relaxes_exactly()) {
                first.about += " This holds even without the guards, and if any number of neighbours could take a handshake.";
            }
            all.append(&mut parts);
        } else if let Argument::Recurrence(rule) = argument {
            for goal in claim.target.goals.iter().take(MOST_ITEMS) {
                if let Some(steps) =
                    loops::story(claim, rule, goal, meter)?.filter(|steps| steps.len() > 1)
                {
                    let about = format!(
                        "A network is finite, so in the end a run repeats all that it does. For `{}`:",
                        namer.goal(goal)
                    );
                    all.push(Section {
                        total: steps.len(),
                        steps,
                        ..Section::new("What could go on for ever", &about, Vec::new())
                    });
                }
            }
            all.extend(
                rule.invariant.iter().flat_map(|argument| lists(claim.protocol, argument, namer)),
            );
        } else if let Some((invariant, (checker, goals))) =
            argument.invariant().zip(opened(subject, argument, meter)?)
        {
            let teller = Teller { claim, style, invariant };
            let count = claim.protocol.state_count();
            let is_full =
                |rows: &Vec<States>| symmetric(count, pairs(rows)).iter().all(|row| row.is_full());
            let says_nothing = invariant.neighbours.as_ref().is_none_or(is_full)
                && invariant.states.count_ones(..) == count
                && (!invariant.patterns.is_empty() || invariant.on != Class::Stars);
            // What carries the proof comes first: the patterns, unless a cell of the table decides.
            let mut possible = (!says_nothing).then(|| teller.possible());
            all.extend(possible.take_if(|section| {
                goals.is_empty()
                    || section.neighbours.as_ref().is_some_and(|table| !table.deciding.is_empty())
            }));
            let around = match argument {
                Argument::SilentStates(rule) => {
                    let about = "With two phases, all that a deep subtree can do is put its root in one of \
                        these before it has spoken. So trees of height two are enough, if their lowest \
                        nodes may start in any of them.";
                    all.push(Section::new("Silent states", about, namer.names(&rule.silent)));
                    let (stars, exclusion) = rule.stars(subject.plain()?, meter)?;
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
                        namer.names(&rule.ends(subject.plain()?)),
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
            all.extend(possible);
        } else {
            all.extend(lists(claim.protocol, argument, namer));
        }
    }
    Ok(all)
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
        let (count, Style { namer, causes }) = (self.claim.protocol.state_count(), self.style);
        let Some(table) = neighbours
            .as_ref()
            .and_then(|rows| table((rows, count), *on == Class::Stars, namer, causes))
        else {
            let why = match neighbours {
                Some(_) => "The proof also lists which of them can be neighbours.",
                None => "That holds even if every node could hear all that is said in any of them.",
            };
            let about = format!("No node is ever in another state. {why}{lifted}");
            return Section::new("Possible states", &about, self.style.namer.names(states));
        };
        let which = match on {
            Class::Stars => {
                "A row is the centre's state, and a column a leaf's. A cross says never."
            }
            _ => "A cross says that two states are never neighbours.",
        };
        let about = format!(
            "{which} Neighbours start on a dot, and no step of theirs, or of a third node, leads from a dot to a cross. A dot only says that this table does not rule the pair out.{lifted}"
        );
        Section {
            neighbours: Some(table),
            ..Section::new("Who can be neighbours", &about, Vec::new())
        }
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
            let entries = first
                .into_iter()
                .take(MOST_ENTRIES)
                .map(|step| self.entry(&mut checker, pattern, step));
            section.patterns.push(Forbidden {
                picture: self.style.namer.picture(
                    pattern,
                    self.invariant.on,
                    &self.invariant.states,
                ),
                goal: goals.contains(&number),
                entries: entries.collect::<Result<_, _>>()?,
                total,
            });
        }
        Ok((!patterns.is_empty()).then_some(section))
    }

    fn entry(
        &self,
        checker: &mut PatternChecker,
        after: &Pattern,
        step: Predecessor,
    ) -> Result<Entry, Flaw> {
        let mut before = checker.before(&step)?;
        // Where no state could come before, the picture shows the one that the pattern wants.
        let has_no_origin = before.nodes.iter().any(|set| set.is_clear());
        for (set, wanted) in
            before.nodes.iter_mut().zip(&after.nodes).filter(|entry| entry.0.is_clear())
        {
            set.clone_from(wanted);
        }
        let why = match &step.exclusion {
            _ if has_no_origin && step.effect == Effect::Internal => {
                "does not pass the move's guard".into()
            }
            _ if has_no_origin => "either blocks that step or is changed by it".into(),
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
            before: self.style.namer.picture(&before, self.invariant.on, &self.invariant.states),
            sender: step.sender,
            action: self.claim.protocol.effect_label(step.effect),
            within: shown(vec![step.exclusion]),
            why,
        })
    }
}
