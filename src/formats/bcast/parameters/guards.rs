//! From a written guard to the states that it names.
//!
//! A variable that is new in a guard works as it does in a goal. If the line needs one value for it,
//! the line is read once for each value of its domain. Otherwise it belongs to its test, and each
//! neighbour may have a value of its own for it, which `where` can restrict.

use super::bindings::Bindings;
use super::check::{Check, Use};
use super::families::Families;
use super::value::Value;
use crate::formats::bcast::automaton::Automaton;
use crate::formats::bcast::guards::{WrittenGuard, WrittenQuantifier, WrittenTest};
use crate::formats::bcast::terms::{Clause, Term, names_in};
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Span};
use crate::model::{Guard, Quantifier, State, Test};

/// A guard whose names have all been looked up.
pub(in crate::formats::bcast) struct CheckedGuard<'a> {
    tests: Vec<(&'a WrittenTest<'a>, Vec<Alternative<'a>>)>,
}

/// One of the states or patterns between the `|` of a test.
struct Alternative<'a> {
    term: &'a Term<'a>,
    states: Named,
    /// Whether the test's `where` applies. It does not to `idle` in `idle|level(j) where j < i`.
    restricted: bool,
}

enum Named {
    State(State),
    Family(usize),
}

/// Variables for each of whose values a line is read, with the domains that those come from.
pub(super) type Ranges<'a> = Vec<(&'a Token<'a>, Vec<Value>)>;

fn mentions(names: &[&Token], name: &Token) -> bool {
    names.iter().any(|other| other.text == name.text)
}

fn names_in_condition<'a>(test: &'a WrittenTest<'a>) -> Vec<&'a Token<'a>> {
    let mut names = Vec::new();
    test.condition.iter().for_each(|condition| condition.gather(&mut names));
    names
}

impl<'a> Check<'a> {
    /// Binds the new variables of `guard` for which the whole line needs one value. `outputs` are
    /// the names in the line's last state and in its message.
    pub(super) fn bind_shared<'g: 'a>(
        &mut self,
        text: &str,
        (guard, clauses): (&'g WrittenGuard<'g>, &[Clause]),
        outputs: &[&Token],
        states: &Families,
    ) -> Result<Ranges<'g>, Diagnostic> {
        let in_clauses = names_in(&mut [].into_iter(), clauses);
        let in_tests: Vec<_> = guard.tests.iter().map(WrittenTest::names).collect();
        let mut ranges: Ranges = Vec::new();
        for test in &guard.tests {
            let restricted = names_in_condition(test);
            for (name, domain) in test.states.iter().flat_map(|it| states.named_arguments(it)) {
                if self.knows(&name.text) || clauses.iter().any(|it| it.ranges_over(name)) {
                    continue;
                }
                let (is_some, is_no) = (
                    matches!(test.quantifier, WrittenQuantifier::Some),
                    matches!(test.quantifier, WrittenQuantifier::No),
                );
                let own = mentions(&restricted, name);
                let elsewhere = in_tests.iter().filter(|it| mentions(it, name)).nth(1).is_some();
                let needed = mentions(outputs, name) || elsewhere && !own;
                if !needed && !is_some && mentions(&in_clauses, name) {
                    return Err(two_readings(text, test, name, clauses));
                }
                if needed || mentions(&in_clauses, name) || !(own || is_some || is_no) {
                    match ranges.iter_mut().find(|range| range.0.text == name.text) {
                        Some((_, domains)) if domains.contains(domain) => {}
                        Some((_, domains)) => domains.push(domain.clone()),
                        None => ranges.push((name, vec![domain.clone()])),
                    }
                    self.check_room(ranges.len(), name.span)?;
                }
            }
        }
        self.variables.extend(ranges.iter().map(|range| &*range.0.text));
        Ok(ranges)
    }

    /// Looks up the names of `guard`, once the variables of its line are bound.
    pub(in crate::formats::bcast) fn guard<'g: 'a>(
        &mut self,
        guard: &'g WrittenGuard<'g>,
        states: &Families,
        automaton: &Automaton,
    ) -> Result<CheckedGuard<'g>, Diagnostic> {
        let (bound, mut tests) = (self.variables.len(), Vec::new());
        for test in &guard.tests {
            test.count().map(|count| self.expression(count)).transpose()?;
            let mut own = names_in_condition(test);
            own.retain(|name| !self.knows(&name.text));
            let mut alternatives = Vec::new();
            for term in &test.states {
                self.bind(term)?;
                let restricted = own.is_empty() || own.iter().any(|name| self.knows(&name.text));
                let named = match self.term(states, term, Use::Pattern)? {
                    Some(family) => Named::Family(family),
                    None => Named::State(automaton.guarded_state(&term.name, states.names())?),
                };
                if let Some(condition) = test.condition.as_ref().filter(|_| restricted) {
                    self.expression(condition)?;
                }
                alternatives.push(Alternative { term, states: named, restricted });
                self.variables.truncate(bound);
            }
            if !alternatives.iter().any(|it| it.restricted) {
                test.condition.as_ref().map(|it| self.expression(it)).transpose()?;
            }
            tests.push((test, alternatives));
        }
        Ok(CheckedGuard { tests })
    }
}

/// The error for `when no level(j) if j < i`, where `if` may be about the line or about the test.
fn two_readings(text: &str, test: &WrittenTest, name: &Token, clauses: &[Clause]) -> Diagnostic {
    let is_about = |clause: &&Clause| {
        mentions(&names_in(&mut [].into_iter(), std::slice::from_ref(clause)), name)
    };
    let condition = clauses.iter().find(is_about).map_or(name.span, |it| it.expression().span);
    let (name, test) = (&name.text, test.span.of(text));
    let message =
        format!("`{name}` may be each neighbour's own value, or one value for all of them");
    Diagnostic::error(condition, message).hint(format!(
        "for each neighbour's own, write `{test} where {}`; for one value, put `for {name} in …` before the `if`",
        condition.of(text)
    ))
}

/// A warning for `when no level(j) for j in 0..i-1`, which does not say that all levels are absent.
pub(super) fn one_value_is_enough(
    text: &str,
    (guard, clauses): (&WrittenGuard, &[Clause]),
    outputs: &[&Token],
) -> Option<Diagnostic> {
    clauses.iter().find_map(|clause| {
        let Clause::For(name, values) = clause else { return None };
        let mut tests = guard.tests.iter().filter(|test| mentions(&test.names(), name));
        let test = tests.next().filter(|test| matches!(test.quantifier, WrittenQuantifier::No))?;
        (tests.next().is_none() && test.condition.is_none() && !mentions(outputs, name)).then(
            || {
                let (span, name) = (name.span.through(values.span), &name.text);
                let message =
                    format!("the step can be taken as soon as the guard holds for one `{name}`");
                Diagnostic::warning(span, message).hint(format!(
                    "if it must hold for every `{name}`, write `{} where {}` in place of the `for`",
                    test.span.of(text),
                    span.of(text)
                ))
            },
        )
    })
}

impl<'a> CheckedGuard<'a> {
    /// Whether each test that needs a neighbour names a state that exists by now.
    pub(super) fn may_hold(
        &self,
        states: &Families,
        bindings: &mut Bindings<'a>,
    ) -> Result<bool, Diagnostic> {
        for (test, alternatives) in &self.tests {
            let needs_one =
                matches!(test.quantifier, WrittenQuantifier::Some | WrittenQuantifier::AtLeast(_));
            if needs_one && bindings.fitting(test, alternatives, states, 1)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The guard for the present values of the variables. All `count` states must exist by now.
    pub(in crate::formats::bcast) fn resolve(
        &self,
        (states, count): (&Families, usize),
        bindings: &mut Bindings<'a>,
    ) -> Result<Guard, Diagnostic> {
        let mut tests = Vec::new();
        for (test, alternatives) in &self.tests {
            let quantifier = match &test.quantifier {
                WrittenQuantifier::No => Quantifier::No,
                WrittenQuantifier::Some => Quantifier::AtLeast(1),
                WrittenQuantifier::All => Quantifier::All,
                WrittenQuantifier::AtLeast(count) => {
                    let least = bindings.count(count, "to ask for no neighbour, write `no`")?;
                    if least > Guard::MOST_COUNTED {
                        let message = "this guard counts too many neighbours".into();
                        let hint = format!("the limit is {}", Guard::MOST_COUNTED);
                        return Err(bindings.error(count.span, message, &hint));
                    }
                    Quantifier::AtLeast(least)
                }
            };
            // A test of no states could not be printed. `no` then holds, and `all` needs a lone node.
            match (quantifier, bindings.fitting(test, alternatives, states, usize::MAX)?) {
                (Quantifier::No, states) if states.is_empty() => {}
                (Quantifier::All, states) if states.is_empty() => {
                    bindings.spend(count, test.span)?;
                    let states = (0..count).map(State::new).collect();
                    tests.push(Test { quantifier: Quantifier::No, states });
                }
                (_, states) => tests.push(Test { quantifier, states }),
            }
        }
        Ok(Guard::new(tests))
    }
}

impl<'a> Bindings<'a> {
    /// The first `most` states that `alternatives` fit, each once.
    fn fitting(
        &mut self,
        test: &WrittenTest,
        alternatives: &[Alternative<'a>],
        families: &Families,
        most: usize,
    ) -> Result<Vec<State>, Diagnostic> {
        let (bound, mut found, mut seen) =
            (self.variables.len(), Vec::new(), hashbrown::HashSet::new());
        for Alternative { term, states, restricted } in alternatives {
            let plain;
            let members = match states {
                Named::Family(family) => &families.all[*family].members[..],
                Named::State(state) => {
                    plain = [(state.index(), Default::default())];
                    &plain[..]
                }
            };
            for (number, values) in members {
                self.spend(1, term.span)?;
                let mut fits = self.bind(term, values) && self.fits_in_guard(term, values)?;
                if let Some(condition) = test.condition.as_ref().filter(|_| fits && *restricted) {
                    fits = self.holds(condition)?;
                }
                self.variables.truncate(bound);
                found.extend((fits && seen.insert(*number)).then(|| State::new(*number)));
                if found.len() == most {
                    return Ok(found);
                }
            }
        }
        Ok(found)
    }

    /// As `fits`, but a set in place of one value is an error: it would silently fit nothing.
    fn fits_in_guard(&mut self, pattern: &Term, values: &[Value]) -> Result<bool, Diagnostic> {
        for (argument, value) in pattern.arguments.iter().zip(values) {
            if argument.name().is_none() {
                match (self.value(argument)?, value) {
                    (Value::Set(_), Value::Atom(_)) => return Err(set_for_value(argument.span)),
                    (wanted, value) if wanted != *value => return Ok(false),
                    _ => {}
                }
            }
        }
        Ok(true)
    }
}

fn set_for_value(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is a set, but the parameter takes one value")
        .hint("for any value of a set, name a variable: `level(j) where j in 0..2`")
}
