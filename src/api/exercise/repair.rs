//! Marking a protocol that a student has repaired or written.

use super::{Grade, Mark, Requirement};
use crate::api::{Document, Error, Format, Question};
use crate::budget::Budget;
use crate::model::Scope;

/// `given` is the teacher's text. It may have errors, or be empty, and then binds the student to
/// nothing.
pub(super) fn mark<'a>(
    given: &str,
    requirements: &[Requirement],
    attempt: Option<&str>,
    budget: &dyn Fn() -> Budget<'a>,
) -> Result<Mark, Error> {
    if requirements.is_empty() {
        return Err(Error::Request("a repair needs at least one requirement".into()));
    } else if Format::detect(given) != Format::Bcast {
        return Err(Error::Request("only a protocol can be repaired, no net or machine".into()));
    }
    let given = Document::read_as(given, Format::Bcast).ok();
    let blank = Document::read("init q")?;
    for Requirement { on, .. } in requirements {
        Question::on(on).scope(&given.as_ref().unwrap_or(&blank).source)?;
    }
    let Some(text) = attempt else { return Ok(Mark::missing()) };
    let written = match Document::read_as(text, Format::Bcast) {
        Ok(written) => written,
        Err(error) => {
            let first = error.to_string().lines().next().unwrap_or_default().to_owned();
            return Ok(Mark::wrong(format!("The text has an error: {first}")));
        }
    };
    if let Some(given) = &given
        && start(given) != start(&written)
    {
        return Ok(Mark::wrong("The nodes must start as in the exercise: keep its `init` line."));
    }
    let parts: Vec<_> =
        requirements.iter().map(|one| judge(one, given.as_ref(), &written, budget())).collect();
    let first = |grade| parts.iter().find(|part| part.grade == grade);
    let whole = match first(Grade::Wrong).or(first(Grade::Undecided)) {
        Some(part) => Mark::new(part.grade, &part.reason),
        None => Mark::new(Grade::Right, "Every requirement is met."),
    };
    Ok(Mark { parts, ..whole })
}

fn judge(
    asked: &Requirement,
    given: Option<&Document>,
    written: &Document,
    budget: Budget,
) -> Mark {
    let question = Question::on(&asked.on).targets([&asked.target]);
    if given.is_some_and(|given| network(given, &question) != network(written, &question)) {
        return Mark::wrong("The network must stay as in the exercise.");
    }
    // Where a text reads both ways the state wins, so a state could be named to hide a goal.
    let has = |document: &Document, name| document.source.protocol.find_state(name).is_some();
    let goals = asked.target.split(',').map(str::trim).chain([&*asked.target]);
    let mut compound = goals.filter(|&goal| {
        goal == "stuck" || goal.contains([' ', '&', '*', '|', ',']) || goal.contains("--")
    });
    if let Some(name) =
        compound.find(|name| has(written, name) && !given.is_some_and(|given| has(given, name)))
    {
        return Mark::wrong(format!("A state is named `{name}`, like the goal. Rename it."));
    }
    match written.cover(&question, budget) {
        Ok(answer) => {
            let grade = asked.verdict.grade(answer.verdict);
            let witness = answer.witness.filter(|_| grade == Grade::Wrong);
            Mark { witness, ..Mark::new(grade, answer.summary) }
        }
        Err(error) => Mark::wrong(format!("The question cannot be asked of this text: {error}")),
    }
}

/// The roles, by name.
fn start(document: &Document) -> Vec<(String, Option<usize>)> {
    let roles = document.source.protocol.roles().all().iter();
    let mut named: Vec<_> = roles.map(|role| (document.name(role.state), role.count)).collect();
    named.sort_unstable();
    named
}

/// The text's own links and pinned roles, if the question is about them.
fn network(document: &Document, question: &Question) -> Option<impl PartialEq + use<>> {
    let Ok(Scope::Network(topology, pins)) = question.scope(&document.source) else { return None };
    let pins: Vec<_> = pins.into_iter().map(|pin| pin.map(|state| document.name(state))).collect();
    Some((topology, pins))
}
