//! Marking a protocol that a student has repaired or written.

use super::requirement::{Criterion, Requirement};
use super::statements::{Statement, statements};
use super::{Budgets, Claimed, Exercise, Mark, with_goals};
use crate::api::{Document, Error, Format};
use crate::formats::bcast::patch::Patch;
use crate::formats::bcast::syntax::{self, Body};
use crate::model::Reliability;

/// A repair exercise that has no certain fault.
pub(super) struct RepairTask<'a> {
    text: &'a str,
    /// The teacher's text, if it can be read. If not, the student chooses how the nodes start.
    pub(super) given: Option<Document>,
    pub(super) criteria: Vec<Criterion>,
    /// The statements of `text` that a repair must keep.
    fixed: Vec<Statement<'a>>,
}

impl<'a> RepairTask<'a> {
    pub(super) fn new(exercise: &Exercise, text: &'a str) -> Result<Self, Error> {
        if Format::detect(text) != Format::Bcast {
            return Err(Error::Request(
                "only a protocol can be repaired, no net or machine".into(),
            ));
        }
        let given = Document::read_as(text, Format::Bcast).ok();
        let requirements = match &given {
            Some(given) if exercise.requirements.is_empty() => {
                given.source.properties.iter().map(Requirement::from).collect()
            }
            _ => exercise.requirements.clone(),
        };
        if requirements.is_empty() {
            let mut why = "a repair needs at least one requirement, or a text with a `never` or \
                           `possible` line"
                .to_owned();
            if let Err(error) = Document::read_as(text, Format::Bcast) {
                why += &format!("; the text has an error in {}", first_line(&error));
            }
            return Err(Error::Request(why));
        }
        refuse_contradiction(&requirements)?;
        let goals: Vec<_> = requirements.iter().map(|it| it.target.clone()).collect();
        let given = given.map(|given| with_goals(given, &goals));
        let words = format!("{}\n{text}", exercise.notes());
        let criterion = |(index, requirement): (usize, &Requirement)| {
            Criterion::new(requirement, &requirements, given.as_ref(), &words)
                .map_err(|why| Error::Request(format!("requirement {}: {why}", index + 1)))
        };
        let criteria = requirements.iter().enumerate().map(criterion).collect::<Result<_, _>>()?;
        Ok(Self { text, given, criteria, fixed: fixed_statements(text, &exercise.fixed)? })
    }

    pub(super) fn mark(&self, text: &str, budget: Budgets) -> Mark {
        let text = &without_questions(text);
        let written = match Document::read_as(text, Format::Bcast) {
            Ok(written) => written,
            Err(error) => {
                return Mark::wrong(format!("The text has an error: {}", first_line(&error)));
            }
        };
        if let Some(why) = self.broken_rule(text, &written) {
            return Mark::wrong(why);
        }
        let mark =
            |criterion: &Criterion| criterion.mark(self.given.as_ref(), text, &written, budget);
        Mark::of_all(self.criteria.iter().map(mark).collect())
    }

    /// What the student has changed but may not, in a sentence.
    fn broken_rule(&self, text: &str, written: &Document) -> Option<String> {
        if self.given.as_ref().is_some_and(|given| roles(given) != roles(written)) {
            return Some("The nodes must start as in the exercise: keep its `init` line.".into());
        }
        let links = |document: &Document| document.source.protocol.reliability();
        let required = self.given.as_ref().map_or_else(|| stated_links(self.text), links);
        if links(written) != required {
            let kind = if required == Reliability::Lossy { "lossy" } else { "reliable" };
            return Some(format!("The links must stay {kind}, as in the exercise."));
        }
        let kept = statements(if self.fixed.is_empty() { "" } else { text });
        let lost = self.fixed.iter().find(|fixed| !kept.contains(fixed))?;
        Some(format!("The line `{}` must stay as it is.", lost.span.of(self.text)))
    }

    /// The teacher's text without the transitions that a student may delete.
    pub(super) fn without_transitions(&self) -> String {
        let stays = |it: &Statement| !it.is_transition() || self.fixed.contains(it);
        let kept = statements(self.text).into_iter().filter(stays);
        kept.map(|statement| statement.span.of(self.text)).collect::<Vec<_>>().join("\n")
    }
}

/// `text` with spaces for its targets and properties. Only the teacher's count, and a student's
/// copy of them may name a state that the repair has removed.
fn without_questions(text: &str) -> String {
    let mut patch = Patch::new(text);
    for statement in syntax::parse(text).statements {
        if let Body::Target(_) | Body::Property(_) = statement.body {
            patch.replace(statement.span, " ".repeat(statement.span.of(text).chars().count()));
        }
    }
    patch.result()
}

fn first_line(error: &Error) -> String {
    error.to_string().lines().next().unwrap_or_default().into()
}

/// The kind of links that a text asks for, even if it has errors.
fn stated_links(text: &str) -> Reliability {
    let links =
        |it: syntax::Statement| if let Body::Links(kind) = it.body { Some(kind) } else { None };
    syntax::parse(text).statements.into_iter().find_map(links).unwrap_or_default()
}

/// The statements of `text` that `lines` repeat. Each of those must be in it.
fn fixed_statements<'a>(text: &'a str, lines: &[String]) -> Result<Vec<Statement<'a>>, Error> {
    let (lines, mut all) = (lines.join("\n"), statements(text));
    let fixed = statements(&lines);
    if let Some(stray) = fixed.iter().find(|statement| !all.contains(statement)) {
        let line = stray.span.of(&lines);
        return Err(Error::Request(format!(
            "the line `{line}` is `fixed`, but is not in the text"
        )));
    }
    all.retain(|statement| fixed.iter().any(|it| it == statement));
    Ok(all)
}

/// Fails if one goal must be both coverable and uncoverable on some network.
fn refuse_contradiction(requirements: &[Requirement]) -> Result<(), Error> {
    let with = |verdict| (1..).zip(requirements).filter(move |(_, it)| it.verdict == verdict);
    for (number, never) in with(Claimed::Uncoverable) {
        // A goal about all nodes counts only connected graphs, and `network` may be another one.
        let includes = |on: &str| on == never.on || never.on == "graphs" && on != "network";
        let opposes = |it: &Requirement| {
            includes(&it.on) && statements(&it.target) == statements(&never.target)
        };
        if let Some((other, _)) = with(Claimed::Coverable).find(|(_, it)| opposes(it)) {
            let (first, second) = (other.min(number), other.max(number));
            return Err(Error::Request(format!(
                "requirements {first} and {second} contradict each other: `{}` cannot be both \
                 coverable and uncoverable",
                never.target
            )));
        }
    }
    Ok(())
}

/// The initial states by name, each with its count.
fn roles(document: &Document) -> Vec<(String, Option<usize>)> {
    let roles = document.source.protocol.roles().all().iter();
    let mut named: Vec<_> = roles.map(|role| (document.name(role.state), role.count)).collect();
    named.sort_unstable();
    named
}
