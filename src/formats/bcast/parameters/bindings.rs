//! Variables with their values, and the value of an expression under them.

use super::value::{Atom, Constants, SYMBOL, Value, is_subset};
use crate::formats::bcast::terms::{Clause, Expression, Form, Operator, Term};
use crate::formats::text::{Token, did_you_mean};
use crate::formats::{Diagnostic, Span, limits};

pub(in crate::formats::bcast) struct Bindings<'a> {
    pub(super) constants: &'a Constants,
    pub(super) variables: Vec<(&'a str, Value)>,
    /// Steps so far. Every loop of an expansion counts here, so none runs for long.
    pub(in crate::formats::bcast) work: usize,
}

/// What to do with each choice of values.
pub(super) type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Bindings<'a>) -> Result<(), Diagnostic>;

pub(super) const SMALLER: &str = "choose a smaller constant, or narrow the line with `if`";

/// The error for a name that is none of `known`.
pub(super) fn unbound<'n>(name: &Token, known: impl Iterator<Item = &'n str>) -> Diagnostic {
    let Token { text, span, .. } = name;
    let ways = format!("bind it with `for {text} in …`, in the first state or in a reception");
    let hint =
        match &**text {
            "_" => "`_` stands for any value only in a first state, a reception, a guard or a goal"
                .into(),
            _ => did_you_mean(text, known)
                .map_or(ways.clone(), |near| format!("{near} If not, {ways}")),
        };
    Diagnostic::error(*span, format!("`{text}` has no value here")).hint(hint)
}

impl<'a> Bindings<'a> {
    pub(in crate::formats::bcast) fn new(constants: &'a Constants) -> Self {
        Self { constants, variables: Vec::new(), work: constants.work }
    }

    /// With room for only a thousand steps, for a value that is worked out once for each mention.
    pub(super) fn with_few_steps(constants: &'a Constants) -> Self {
        Self { work: limits::EXPANSION_STEPS - 1_000, ..Self::new(constants) }
    }

    pub(in crate::formats::bcast) fn has_variables(&self) -> bool {
        !self.variables.is_empty()
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work > limits::EXPANSION_STEPS
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        let variable = self.variables.iter().find(|variable| variable.0 == name);
        variable.map(|variable| &variable.1).or_else(|| self.constants.get(name))
    }

    pub(super) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Diagnostic> {
        self.work += steps;
        if self.is_spent() {
            let message =
                format!("this takes more than {} steps to expand", limits::EXPANSION_STEPS);
            return Err(Diagnostic::error(span, message).hint(SMALLER));
        }
        Ok(())
    }

    /// An error that tells which values led to it.
    pub(super) fn error(&self, span: Span, mut message: String, hint: &str) -> Diagnostic {
        for (index, (name, value)) in self.variables.iter().enumerate() {
            let value = self.constants.brief(value);
            message += &format!("{} {name} = {value}", if index == 0 { ", when" } else { "," });
        }
        Diagnostic::error(span, message).hint(hint)
    }

    /// Visits each choice of values that `clauses` allow. A `for` over a variable that has its value
    /// already only tests it.
    pub(in crate::formats::bcast) fn each(
        &mut self,
        clauses: &'a [Clause],
        visit: Visit<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        let Some((clause, rest)) = clauses.split_first() else { return visit(self) };
        let passes = match clause {
            Clause::If(condition) => self.holds(condition)?,
            Clause::For(name, values) => {
                let (span, values) = (values.span, self.value(values)?);
                if !matches!(values, Value::Set(_) | Value::Subsets(_)) {
                    return Err(self.mistyped(
                        span,
                        "a set",
                        &values,
                        "a range is written `0..N-1`",
                    ));
                }
                let Some(known) = self.get(&name.text) else {
                    return self.range(&name.text, &values, span, &mut |it| it.each(rest, visit));
                };
                values.contains(known)
            }
        };
        if passes { self.each(rest, visit) } else { Ok(()) }
    }

    pub(super) fn holds(&mut self, condition: &Expression) -> Result<bool, Diagnostic> {
        const HINT: &str = "compare it, as in `x != 0`";
        match self.value(condition)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(self.mistyped(condition.span, "a condition", &other, HINT)),
        }
    }

    /// Visits each element of `domain` as the value of `name`.
    pub(super) fn range(
        &mut self,
        name: &'a str,
        domain: &Value,
        span: Span,
        visit: Visit<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        for value in (0..).map_while(|index| domain.element(index)) {
            self.spend(4 + value.size(), span)?;
            self.variables.push((name, value));
            visit(self)?;
            self.variables.pop();
        }
        Ok(())
    }

    /// Visits each choice of values for the `open` variables.
    pub(super) fn each_of(
        &mut self,
        open: &[(&'a Token, Vec<Value>)],
        visit: Visit<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        let Some(((name, domains), rest)) = open.split_first() else { return visit(self) };
        domains.iter().try_for_each(|it| {
            self.range(&name.text, it, name.span, &mut |it| it.each_of(rest, visit))
        })
    }

    /// Gives the new variables of `pattern` their `values`. False if another name does not fit.
    pub(super) fn bind(&mut self, pattern: &'a Term, values: &[Value]) -> bool {
        pattern.arguments.iter().zip(values).all(|(argument, value)| {
            let Some(name) = argument.name().filter(|name| name.text != "_") else { return true };
            self.get(&name.text).map(|known| known == value).unwrap_or_else(|| {
                self.variables.push((&name.text, value.clone()));
                true
            })
        })
    }

    /// Whether the arguments that `bind` passed over fit too. They may use what `for` has bound since.
    pub(super) fn fits(&mut self, pattern: &Term, values: &[Value]) -> Result<bool, Diagnostic> {
        for (argument, value) in pattern.arguments.iter().zip(values) {
            if argument.name().is_none() && self.value(argument)? != *value {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn mistyped(&self, span: Span, wanted: &str, found: &Value, hint: &str) -> Diagnostic {
        self.error(
            span,
            format!("expected {wanted}, found `{}`", self.constants.brief(found)),
            hint,
        )
    }

    /// The N of `N * state`. `hint` is for a count of none.
    pub(in crate::formats::bcast) fn count(
        &mut self,
        count: &Expression,
        hint: &str,
    ) -> Result<usize, Diagnostic> {
        match self.value(count)? {
            Value::Atom(number @ 1..SYMBOL) => Ok(number as usize),
            other => Err(self.mistyped(count.span, "a count of at least 1", &other, hint)),
        }
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Result<Value, Diagnostic> {
        use Operator::*;
        let (span, constants) = (expression.span, self.constants);
        let (operator, operands) = match &expression.form {
            Form::Number(number) => return Ok(Value::Atom(*number)),
            Form::Name(name) => {
                return self
                    .get(&name.text)
                    .cloned()
                    .ok_or_else(|| unbound(name, constants.names()));
            }
            Form::Apply(operator, operands) => (*operator, &operands[..]),
        };
        self.spend(operands.len() + self.variables.len() / 8, span)?;
        let first = match (operator, operands) {
            (Set, _) => return self.set(operands),
            (Min | Max, [_, _, ..]) => self.set(operands)?,
            _ => self.value(&operands[0])?,
        };
        let second = match (operator, &first, operands) {
            (And, Value::Truth(false), _) | (Or, Value::Truth(true), _) => return Ok(first),
            (Min | Max, ..) => None,
            (.., [_, second, ..]) => Some(self.value(second)?),
            _ => None,
        };
        let steps = match (operator, &first, &second) {
            (Range, Value::Atom(least), Some(Value::Atom(most))) => (most - least).max(0) as usize,
            (In | NotIn, ..) | (.., None) => first.size(),
            (.., Some(second)) => first.size() + second.size(),
        };
        self.spend(steps / 2, span)?;
        apply(operator, &first, second.as_ref()).map_err(|hint| {
            let shown = second.iter().map(|it| format!(" and `{}`", constants.brief(it)));
            let message = format!(
                "this cannot be worked out from `{}`{}",
                constants.brief(&first),
                shown.collect::<String>()
            );
            self.error(span, message, hint)
        })
    }

    fn set(&mut self, elements: &[Expression]) -> Result<Value, Diagnostic> {
        let mut atoms = Vec::with_capacity(elements.len());
        for element in elements {
            match self.value(element)? {
                Value::Atom(atom) => atoms.push(atom),
                other => {
                    let hint = "a set holds numbers and names; a range needs no braces: `0..3`";
                    return Err(self.mistyped(element.span, "a number or a name", &other, hint));
                }
            }
        }
        Ok(sorted(atoms))
    }
}

fn sorted(mut atoms: Vec<Atom>) -> Value {
    atoms.sort_unstable();
    atoms.dedup();
    Value::Set(atoms.into())
}

/// The result of an operator, or a hint on why there is none.
fn apply(operator: Operator, first: &Value, second: Option<&Value>) -> Result<Value, &'static str> {
    use Operator::*;
    use Value::{Atom, Set, Subsets, Truth};
    let number = |result: Option<i32>| match result {
        Some(result) if result.unsigned_abs() <= limits::NUMBER => Ok(Atom(result)),
        _ => Err("numbers go up to 1000000, and none can be divided by 0"),
    };
    let filtered = |a: &[i32], b: &[i32], wanted| {
        Set(a.iter().copied().filter(|atom| b.binary_search(atom).is_ok() == wanted).collect())
    };
    Ok(match (operator, first, second) {
        (Greater, _, Some(second)) => return apply(Less, second, Some(first)),
        (AtLeast, _, Some(second)) => return apply(AtMost, second, Some(first)),
        (Not, Truth(a), _) => Truth(!a),
        (And | Or, Truth(_), Some(Truth(b))) => Truth(*b),
        (Equal | Unequal, Atom(_), Some(Atom(_)))
        | (Equal | Unequal, Set(_), Some(Set(_)))
        | (Equal | Unequal, Truth(_), Some(Truth(_))) => {
            Truth((Some(first) == second) == (operator == Equal))
        }
        (In | NotIn, Atom(_), Some(all @ Set(_)))
        | (In | NotIn, Set(_), Some(all @ Subsets(_))) => {
            Truth(all.contains(first) == (operator == In))
        }
        (Less | AtMost, &Atom(a), Some(&Atom(b))) if (a < SYMBOL) == (b < SYMBOL) => {
            Truth(a < b || a == b && operator == AtMost)
        }
        (Less | AtMost, Set(a), Some(Set(b))) => {
            Truth(is_subset(a, b) && (a != b || operator == AtMost))
        }
        (Range, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => Set((a..=b).collect()),
        (Plus, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => number(Some(a + b))?,
        (Minus, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => number(Some(a - b))?,
        (Times, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => number(a.checked_mul(b))?,
        (Divide, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => {
            number(a.checked_div_euclid(b))?
        }
        (Modulo, &Atom(a @ ..SYMBOL), Some(&Atom(b @ ..SYMBOL))) => {
            number(a.checked_rem_euclid(b))?
        }
        (Negate, &Atom(a @ ..SYMBOL), _) => Atom(-a),
        (Plus, Set(a), Some(Set(b))) => sorted([&a[..], b].concat()),
        (Minus | Times, Set(a), Some(Set(b))) => filtered(a, b, operator == Times),
        (Operator::Subsets, Set(all), _) => Subsets(all.clone()),
        (Size, Set(all), None) => number(Some(all.len() as i32))?,
        (Min, Set(all), _) => Atom(*all.first().ok_or(EMPTY)?),
        (Max, Set(all), _) => Atom(*all.last().ok_or(EMPTY)?),
        (Plus | Minus, Set(_), Some(Atom(_))) => {
            return Err("put the element in braces: `S + {x}`");
        }
        (In | NotIn, ..) => return Err("`x in S` asks for an element, and `A <= B` for a subset"),
        (Not | And | Or, ..) => {
            return Err("`and`, `or` and `not` take conditions, such as `x != 0`");
        }
        _ => return Err("arithmetic takes numbers, and an operator of sets takes sets"),
    })
}

const EMPTY: &str = "an empty set has no least or greatest element: test `S != {}` first";
