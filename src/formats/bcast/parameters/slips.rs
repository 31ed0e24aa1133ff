//! Warnings for a name in a pattern that is probably not read as it was meant. A misspelt value is
//! a new variable and fits everything, and a variable that has a constant's name fits one value.

use super::declarations::Parameters;
use super::families::Families;
use super::value::{Constants, SYMBOL, Value};
use crate::formats::bcast::actions::WrittenAction;
use crate::formats::bcast::goals::WrittenGoal;
use crate::formats::bcast::syntax::Line;
use crate::formats::bcast::terms::{Clause, Term, names_in};
use crate::formats::text::{Token, did_you_mean};
use crate::formats::{Diagnostic, limits};

/// An argument of a pattern that is a name and no more.
struct Argument<'a> {
    name: &'a Token<'a>,
    parameter: &'a str,
    domain: &'a Value,
    /// How often its goal or line has that name.
    uses: usize,
    has_for: bool,
}

/// The arguments of `pattern`. `names` and `clauses` are those of its goal or line.
fn arguments<'a>(
    families: &'a Families,
    pattern: &'a Term<'a>,
    (names, clauses): (&'a [&Token], &'a [Clause]),
) -> impl Iterator<Item = Argument<'a>> {
    let family = families.find(&pattern.name.text).map(|family| &families.all[family]);
    let pairs = pattern.arguments.iter().zip(family.into_iter().flat_map(|it| &it.parameters));
    pairs.filter_map(move |(argument, parameter)| {
        let name = argument.name().filter(|name| name.text != "_")?;
        Some(Argument {
            name,
            parameter: &parameter.name,
            domain: &parameter.domain,
            uses: names.iter().filter(|other| other.text == name.text).count(),
            has_for: clauses.iter().any(|clause| clause.ranges_over(name)),
        })
    })
}

impl Argument<'_> {
    fn is_new_variable(&self, constants: &Constants) -> bool {
        constants.get(&self.name.text).is_none()
            && !self.has_for
            && self.name.text != self.parameter
    }

    fn fits_everything(&self, hint: String) -> Diagnostic {
        let name = &self.name.text;
        let message = format!("`{name}` is a new variable here, so it fits every value");
        Diagnostic::warning(self.name.span, message).hint(hint)
    }

    /// A new variable whose name is close to that of a value which could stand in its place.
    fn misspelt(&self, constants: &Constants) -> Option<Diagnostic> {
        self.is_new_variable(constants).then_some(())?;
        let fits = |name: &&str| constants.get(name).is_some_and(|it| self.domain.contains(it));
        let candidates = constants.names().take(limits::MEMBERS).filter(fits);
        Some(self.fits_everything(did_you_mean(&self.name.text, candidates)?))
    }

    /// A whole word that is used once. As a variable it would do no more than `_` does.
    fn unknown_value(&self, constants: &Constants) -> Option<Diagnostic> {
        let name = &*self.name.text;
        let names_its_type = || {
            let mut types = constants.names().filter(|it| constants.get(it) == Some(self.domain));
            types.any(|it| it.eq_ignore_ascii_case(name))
        };
        let is_word = name.chars().count() > 2 || name.starts_with(char::is_uppercase);
        (self.uses == 1 && is_word && self.is_new_variable(constants) && !names_its_type()).then(
            || {
                let (domain, parameter) = (constants.brief(self.domain), self.parameter);
                self.fits_everything(format!(
                    "write one of `{domain}` for that value, or `{parameter}` for a variable"
                ))
            },
        )
    }

    /// A constant that has the parameter's own name, or a small letter that is used twice.
    fn shadowed(&self, constants: &Constants) -> Option<Diagnostic> {
        let name = &*self.name.text;
        let value = constants.get(name)?;
        let is_symbol = matches!(value, Value::Atom(SYMBOL..));
        let is_letter = name.chars().count() == 1 && name.starts_with(char::is_lowercase);
        (name == self.parameter || is_letter && self.uses > 1 && !is_symbol).then(|| {
            let shown = constants.brief(value);
            let (message, otherwise) = match is_symbol {
                true => (
                    format!("`{name}` is a value here, not a variable, so it fits only itself"),
                    "rename the parameter".into(),
                ),
                false => (
                    format!(
                        "`{name}` is the constant here, not a variable, so it fits only `{shown}`"
                    ),
                    format!("rename the constant, say to `{}`", name.to_uppercase()),
                ),
            };
            Diagnostic::warning(self.name.span, message).hint(format!(
                "for a variable, use a name that is not defined; if this is meant, {otherwise}"
            ))
        })
    }
}

/// The most names of one goal or line that are looked at. Each look reads all of them.
const MOST_NAMES: usize = 1_000;

/// One warning for each doubtful name of `goal`.
pub(in crate::formats::bcast) fn goal_slips(
    Parameters { constants, states, .. }: &Parameters,
    goal: &WrittenGoal,
) -> Vec<Diagnostic> {
    let names = names_in(&mut goal.states(), &goal.clauses);
    let all = goal.states().flat_map(|it| arguments(states, it, (&names, &goal.clauses)));
    let mut seen = hashbrown::HashSet::new();
    let slip = |it: Argument| {
        let slip = it.shadowed(constants).or_else(|| it.misspelt(constants));
        slip.or_else(|| it.unknown_value(constants))
            .filter(|_| seen.insert(it.name.text.to_string()))
    };
    all.take(MOST_NAMES).filter_map(slip).collect()
}

/// The first doubtful name in the patterns of `line`, for one of its sources and actions.
pub(super) fn line_slip(
    Parameters { constants, states, messages }: &Parameters,
    line: &Line,
    source: &Term,
    action: &WrittenAction,
) -> Option<Diagnostic> {
    let terms = &mut [source, &line.to].into_iter().chain(action.messages());
    let mut names = names_in(terms, &line.clauses);
    names.extend(line.guard.iter().flat_map(|it| &it.tests).flat_map(|it| it.names()));
    let context = (&names[..], &line.clauses[..]);
    let received = action.received().into_iter().flat_map(|it| arguments(messages, it, context));
    let bound = arguments(states, source, context).chain(received).map(|it| (it, false));
    let tested = line.guard.iter().flat_map(|guard| guard.states());
    let tested = tested.flat_map(|it| arguments(states, it, context)).map(|it| (it, true));
    bound.chain(tested).take(MOST_NAMES).find_map(|(it, in_guard)| {
        let slip = it.shadowed(constants).filter(|_| it.name.text == it.parameter);
        slip.or_else(|| (it.uses == 1).then(|| it.misspelt(constants))?)
            .or_else(|| in_guard.then(|| it.unknown_value(constants))?)
    })
}
