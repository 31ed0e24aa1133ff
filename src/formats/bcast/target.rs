//! From written goals to a target, whether they stand in the text or in a question.

use hashbrown::HashSet;

use super::goals::{self, WrittenGoal};
use super::spell;
use crate::formats::text::{Token, canonical, did_you_mean};
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Choice, Goal, Part, Protocol, State, Target};

/// Gathers goals, each once.
pub(super) struct Goals<'a> {
    protocol: &'a Protocol,
    /// Names that are no states and need no error, or no further one.
    excused: HashSet<&'a str>,
    seen: HashSet<Goal>,
    pub(super) target: Target,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Goals<'a> {
    pub(super) fn new(protocol: &'a Protocol, excused: HashSet<&'a str>) -> Self {
        let (seen, target, errors, warnings) = Default::default();
        Self { protocol, excused, seen, target, errors, warnings }
    }

    pub(super) fn add(&mut self, written: &'a WrittenGoal) {
        let mut goal = Goal { stuck: written.stuck, ..Goal::default() };
        if written.sole().is_some_and(|name| name.is_keyword("stuck")) && !has_stuck(self.protocol)
        {
            return self.keep(Goal { stuck: true, ..goal }, written.span);
        }
        for part in &written.parts {
            let path: Vec<_> = part.path.iter().map(|names| self.choice(names)).collect();
            match part.count {
                Some(count) => goal.parts.push(Part { count, path }),
                None => goal.all.extend(path),
            }
        }
        self.keep(goal, written.span);
    }

    fn keep(&mut self, goal: Goal, span: Span) {
        let nodes = |shortest| {
            let parts = goal.parts.iter().filter(|part| part.path.len() >= shortest);
            parts.map(|part| part.count as u64 * part.path.len() as u64).sum::<u64>()
        };
        let limits = [(1, "nodes", Goal::MOST_NODES), (2, "nodes on paths", Goal::MOST_LINKED)];
        if let Some((_, what, most)) = limits.iter().find(|it| nodes(it.0) > it.2 as u64) {
            let error = Diagnostic::error(span, format!("this goal names too many {what}"));
            self.errors.push(error.hint(format!("the limit is {most}")));
        } else if self.seen.insert(goal.clone()) {
            self.target.goals.push(goal);
        } else if self.warnings.len() <= limits::DIAGNOSTICS {
            let text = super::goal(self.protocol, &goal);
            let hint = match goal.is_total() {
                true => "remove it, unless another one was meant".into(),
                false => format!("a comma means “or”; for both at once write `{text} & {text}`"),
            };
            let message = format!("the goal `{text}` is repeated, which asks for nothing more");
            self.warnings.push(Diagnostic::warning(span, message).hint(hint));
        }
    }

    fn choice(&mut self, names: &'a [Token]) -> Choice {
        let mut seen = HashSet::new();
        names.iter().filter_map(|name| self.state(name)).filter(|&q| seen.insert(q)).collect()
    }

    fn state(&mut self, name: &'a Token) -> Option<State> {
        let found = self.protocol.find_state(&name.text);
        if found.is_none()
            && self.errors.len() <= limits::DIAGNOSTICS
            && self.excused.insert(&name.text)
        {
            let guess = self.errors.len() < limits::GUESSES;
            let hint = guess.then(|| meant(self.protocol, &name.text)).flatten();
            self.errors
                .push(Diagnostic::error(name.span, not_a_state(&name.text)).hint(
                    hint.unwrap_or_else(|| "name a state that a transition mentions".into()),
                ));
        }
        found
    }
}

fn not_a_state(name: &str) -> String {
    format!("the target `{name}` is not a state")
}

/// Whether `stuck` alone names a state, or would be a slip for one.
pub(super) fn has_stuck(protocol: &Protocol) -> bool {
    protocol.states().any(|state| protocol.state_name(state).eq_ignore_ascii_case("stuck"))
}

/// What `name`, which is no state, may stand for.
fn meant(protocol: &Protocol, name: &str) -> Option<String> {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let mut counted = [rest, rest.strip_prefix('x').unwrap_or(rest)].into_iter();
    if let Some(state) = counted.find(|it| rest != name && protocol.find_state(it).is_some()) {
        return Some(format!("write `{} * {}`", &name[..name.len() - rest.len()], spell(state)));
    }
    did_you_mean(name, protocol.states().map(|q| protocol.state_name(q))).or(match name {
        "stuck" => Some("`stuck` comes first in its goal, with no `&` after it: `stuck a`".into()),
        "deadlock" => Some("write `stuck` to ask whether no node can move".into()),
        "all" => Some("say in which states every node is: `all a|b`".into()),
        _ => None,
    })
}

/// The target that `texts` ask for together, with its warnings.
pub(crate) fn read_target(
    protocol: &Protocol,
    texts: &[String],
) -> Result<(Target, Vec<Diagnostic>), String> {
    let asked: Vec<_> = texts.iter().map(|text| ask(protocol, text)).collect::<Result<_, _>>()?;
    let mut goals = Goals::new(protocol, HashSet::new());
    for asked in &asked {
        match asked {
            Asked::States(all) => all.iter().for_each(|&q| goals.keep(q.into(), Span::default())),
            Asked::Goals(all) => all.iter().for_each(|goal| goals.add(goal)),
        }
    }
    match goals.errors.first() {
        Some(error) => Err(error.sentence()),
        None => Ok((goals.target, goals.warnings)),
    }
}

enum Asked<'a> {
    States(Vec<State>),
    Goals(Vec<WrittenGoal<'a>>),
}

/// Names need no quotes here, as long as the text is one of them or a list of them.
fn ask<'a>(protocol: &Protocol, text: &'a str) -> Result<Asked<'a>, String> {
    let find = |name: &str| protocol.find_state(&canonical(name));
    let listed = || text.split(',').map(|name| find(name.trim())).collect();
    if let Some(states) = find(text).map(|state| vec![state]).or_else(listed) {
        return Ok(Asked::States(states));
    }
    goals::read_all(text).map(Asked::Goals).map_err(|why| {
        let near = meant(protocol, text).filter(|_| !text.contains(' '));
        near.map_or(why, |near| format!("{}; {near}", not_a_state(text)))
    })
}
