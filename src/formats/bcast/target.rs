//! From written goals to a target, whether they stand in the text or in a question.

use hashbrown::HashSet;

use super::automaton::too_many;
use super::goals::{self, ENDLESS, FOREVER, NEGATION, WrittenGoal};
use super::parameters::{Bindings, NO_VALUES, Parameters, goal_slips};
use super::print::{self, is_taken};
use super::spelling::spell;
use super::terms::Term;
use crate::formats::text::{Token, canonical, did_you_mean};
use crate::formats::{Diagnostic, Source, Span, limits};
use crate::model::{Choice, Goal, Original, Part, Protocol, State, Target, When};

/// Looks up the names of written goals, and collects the goals that they stand for, each once.
pub(super) struct Goals<'a> {
    protocol: &'a Protocol,
    parameters: &'a Parameters,
    /// Names that are no states and need no error, or no further one.
    excused: HashSet<&'a str>,
    seen: HashSet<Goal>,
    /// The steps that variables have cost, and the goals that they have given.
    spent: (usize, usize),
    target: Target,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Goals<'a> {
    pub(super) fn new(
        protocol: &'a Protocol,
        parameters: &'a Parameters,
        excused: &[&'a str],
    ) -> Self {
        let (seen, spent, target, errors, warnings) = Default::default();
        let excused = excused.iter().copied().collect();
        Self { protocol, parameters, excused, seen, spent, target, errors, warnings }
    }

    /// Adds the goals that `written` stands for. It is an error if there are none.
    pub(super) fn add(&mut self, written: &'a WrittenGoal) {
        let states = &self.parameters.states;
        if self.errors.len() > limits::DIAGNOSTICS {
            return;
        } else if let Some(when) = written.sole().and_then(|it| keyword_goal(self.protocol, it)) {
            self.keep(Goal { when, ..Goal::default() }, Some(written.span));
            return;
        }
        let (mut bindings, mut any) = (Bindings::new(&self.parameters.constants), false);
        bindings.work += self.spent.0;
        let before = bindings.work;
        let result = bindings.each_goal(states, written, &mut |bindings| {
            let goal = self.goal(written, bindings)?;
            check_size(&goal, written.span)?;
            if goal.parts.iter().flat_map(|part| &part.path).chain(&goal.all).any(Vec::is_empty) {
                return Ok(());
            }
            any = true;
            let plain = !bindings.has_variables();
            self.spent.1 += usize::from(self.keep(goal, plain.then_some(written.span)) && !plain);
            match self.spent.1 > limits::GOALS {
                true => Err(too_many(written.span, "goals from variables", limits::GOALS)),
                false => Ok(()),
            }
        });
        self.spent.0 += bindings.work - before;
        self.errors.extend(result.err());
        let excused = written.states().any(|state| self.excused.contains(&*state.name.text));
        if !any && !excused && self.errors.is_empty() {
            let hint = format!("{NO_VALUES} within the domains");
            self.errors.push(Diagnostic::error(written.span, "this gives no goal").hint(hint));
        }
        if self.warnings.len() <= limits::DIAGNOSTICS {
            self.warnings.extend(goal_slips(self.parameters, written));
        }
    }

    /// The goals gathered so far. Those that are added next form a new target.
    pub(super) fn take(&mut self) -> Target {
        self.seen.clear();
        std::mem::take(&mut self.target)
    }

    /// The errors and the warnings.
    pub(super) fn into_diagnostics(self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        (self.errors, self.warnings)
    }

    fn goal(
        &mut self,
        written: &'a WrittenGoal,
        bindings: &mut Bindings,
    ) -> Result<Goal, Diagnostic> {
        let mut goal = Goal { when: written.when, ..Goal::default() };
        for part in &written.parts {
            let path = part.path.iter().map(|terms| self.choice(terms, bindings));
            let path = path.collect::<Result<_, _>>()?;
            match &part.count {
                _ if part.all => goal.all.extend::<Vec<_>>(path),
                Some(count) => {
                    goal.parts.push(Part { count: bindings.count(count, NEGATION)?, path })
                }
                None => goal.parts.push(Part { count: 1, path }),
            }
        }
        Ok(goal)
    }

    /// Whether `goal` is new. If not, it gets a warning at `span`.
    fn keep(&mut self, goal: Goal, span: Option<Span>) -> bool {
        if self.seen.insert(goal.clone()) {
            self.target.goals.push(goal);
            return true;
        } else if let Some(span) = span
            && self.warnings.len() <= limits::DIAGNOSTICS
        {
            let text = match goal.sole_state() {
                Some(_) if self.protocol.families().is_empty() => print::goal(self.protocol, &goal),
                _ => print::asked(self.protocol, &goal),
            };
            let hint = match goal.is_total() {
                true => "remove it, unless another one was meant".into(),
                false => format!("a comma means “or”; for both at once write `{text} & {text}`"),
            };
            let message = format!("the goal `{text}` is repeated, which asks for nothing more");
            self.warnings.push(Diagnostic::warning(span, message).hint(hint));
        }
        false
    }

    fn choice(&mut self, terms: &'a [Term], bindings: &mut Bindings) -> Result<Choice, Diagnostic> {
        let (mut choice, mut seen) = (Vec::new(), HashSet::new());
        for term in terms {
            let members = bindings.states(self.parameters, term)?;
            let states = members.unwrap_or_else(|| Vec::from_iter(self.state(&term.name)));
            choice.extend(states.into_iter().filter(|&state| seen.insert(state)));
        }
        Ok(choice)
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

fn check_size(goal: &Goal, span: Span) -> Result<(), Diagnostic> {
    for (shortest, what, most) in
        [(1, "nodes", Goal::MOST_NODES), (2, "nodes on paths", Goal::MOST_LINKED)]
    {
        let parts = goal.parts.iter().filter(|part| part.path.len() >= shortest);
        if parts.map(|part| part.count as u64 * part.path.len() as u64).sum::<u64>() > most as u64 {
            let error = Diagnostic::error(span, format!("this goal names too many {what}"));
            return Err(error.hint(format!("the limit is {most}")));
        }
    }
    Ok(())
}

fn not_a_state(name: &str) -> String {
    match name {
        "forever" => "`forever` needs a state after it".into(),
        _ => format!("the target `{name}` is not a state"),
    }
}

/// The goal that `term` is if it stands alone: `stuck` or `endless`, unless a state has that name.
fn keyword_goal(protocol: &Protocol, term: &Term) -> Option<When> {
    [When::Stuck, When::Endless].into_iter().find(|when| {
        let is_free = |word| term.name.is_keyword(word) && !is_taken(protocol, word);
        term.arguments.is_empty() && when.keyword().is_some_and(is_free)
    })
}

/// What `name`, which is no state, may stand for.
fn meant(protocol: &Protocol, name: &str) -> Option<String> {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let mut counted = [rest, rest.strip_prefix('x').unwrap_or(rest)].into_iter();
    if let Some(state) = counted.find(|it| rest != name && protocol.find_state(it).is_some()) {
        return Some(format!("write `{} * {}`", &name[..name.len() - rest.len()], spell(state)));
    }
    let families = protocol.families().iter().map(|family| &*family.name);
    did_you_mean(name, families.chain(protocol.states().map(|q| protocol.state_name(q)))).or(
        match name {
            "stuck" => {
                Some("`stuck` comes first in its goal, with no `&` after it: `stuck a`".into())
            }
            "deadlock" => Some("write `stuck` to ask whether no node can move".into()),
            "forever" => Some(FOREVER.into()),
            "endless" => Some(ENDLESS.into()),
            "all" => Some("say in which states every node is: `all a|b`".into()),
            _ => None,
        },
    )
}

/// `source` with the members of families that the goals in `texts` need and its expansion lacks, if
/// there are any. A text's own goals get such members when it is read.
pub(crate) fn with_goals(source: &Source, texts: &[String]) -> Option<Source> {
    (source.parameters.states.exist() && !texts.is_empty()).then_some(())?;
    let (mut parameters, mut protocol) = (source.parameters.clone(), source.protocol.clone());
    for text in texts {
        if let Ok(Asked::Goals(goals)) = ask(&source.protocol, text) {
            for goal in &goals {
                parameters.add_members_for(goal, &mut |name, _| protocol.declare(name));
            }
        }
    }
    let count = protocol.state_count();
    (count > source.protocol.state_count()).then(|| {
        let protocol = protocol.with_families(parameters.families());
        let mut source = Source { protocol, parameters, ..source.clone() };
        source.positions.resize(count, None);
        source.spans.states.resize(count, Span::default());
        source
    })
}

/// Why `text` is no goal of a net or a machine, whose own target is built into its protocol.
fn not_for_translation(protocol: &Protocol, text: &str) -> Option<String> {
    let (what, how) = match protocol.translation()?.original {
        Original::Net(_) => ("net", "about its places, change the `target` section of the file"),
        Original::Machine(_) => {
            ("machine", "about a location, change the `target` line of the file")
        }
    };
    Some(format!(
        "the target `{text}` is not a goal of the protocol that this {what} is translated to; to ask {how}"
    ))
}

/// The target that `texts` ask for together, with its warnings. `source` must have been through
/// [`with_goals`].
pub(crate) fn read_target(
    Source { protocol, parameters, .. }: &Source,
    texts: &[String],
) -> Result<(Target, Vec<Diagnostic>), String> {
    let asked: Vec<_> = texts.iter().map(|text| ask(protocol, text)).collect::<Result<_, _>>()?;
    let mut goals = Goals::new(protocol, parameters, &[]);
    for asked in &asked {
        match asked {
            Asked::States(all) => {
                all.iter().for_each(|&q| _ = goals.keep(q.into(), Some(Span::default())))
            }
            Asked::Goals(all) => all.iter().for_each(|goal| goals.add(goal)),
        }
    }
    match goals.errors.first() {
        Some(error) => Err(match not_for_translation(protocol, &texts.join(", ")) {
            Some(why) if error.message.ends_with("is not a state") => why,
            _ => error.sentence(),
        }),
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
        let why = near.map_or(why, |near| format!("{}; {near}", not_a_state(text)));
        not_for_translation(protocol, text).unwrap_or(why)
    })
}
