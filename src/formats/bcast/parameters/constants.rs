//! The values of the expressions in declarations, which have no variables.

use super::bindings::Bindings;
use super::value::{Constants, Value};
use crate::formats::Diagnostic;
use crate::formats::bcast::terms::{Expression, Form, Operator};
use crate::formats::text::{Token, did_you_mean};

impl Constants {
    /// In a domain, a new name between braces is one of an enumeration.
    pub(super) fn evaluate(
        &mut self,
        expression: &Expression,
        is_domain: bool,
    ) -> Result<Value, Diagnostic> {
        if is_domain {
            self.enumerate(expression)?;
        }
        let mut names = Vec::new();
        expression.gather(&mut names);
        if let Some(name) = names.iter().find(|name| self.get(&name.text).is_none()) {
            return Err(self.undefined(name, is_domain));
        }
        let mut bindings = Bindings::new(self);
        let (value, work) = (bindings.value(expression)?, bindings.work);
        self.work = work;
        if is_domain && !matches!(value, Value::Set(_) | Value::Subsets(_)) {
            let message = format!("expected a set of values, found `{}`", self.show(&value));
            let hint = "write a range `0..N-1`, names `{red, green}`, or `set of` either";
            return Err(Diagnostic::error(expression.span, message).hint(hint));
        }
        Ok(value)
    }

    fn enumerate(&mut self, expression: &Expression) -> Result<(), Diagnostic> {
        let Form::Apply(operator, operands) = &expression.form else { return Ok(()) };
        for operand in operands {
            match operand.name() {
                Some(name) if *operator == Operator::Set && self.get(&name.text).is_none() => {
                    self.define_symbol(name)?;
                }
                _ => self.enumerate(operand)?,
            }
        }
        Ok(())
    }

    fn undefined(&self, name: &Token, is_domain: bool) -> Diagnostic {
        let said = |words: &[&str]| words.iter().any(|word| name.is_keyword(word));
        let hint = if said(&["bool", "boolean", "bit"]) {
            "list the two values: write `{false, true}`, and test a flag `f` with `f = true`".into()
        } else if said(&["int", "integer", "nat", "natural", "byte", "number"]) {
            "a domain is finite: write a range such as `0..9`".into()
        } else if said(&["true", "false"]) {
            "define these first: `type Bool = {false, true}`".into()
        } else {
            let example = if is_domain { "type" } else { "const" };
            let value = if is_domain { "0..3" } else { "3" };
            did_you_mean(&name.text, self.names()).unwrap_or_else(|| {
                format!("define it above, as in `{example} {} = {value}`", name.text)
            })
        };
        Diagnostic::error(name.span, format!("`{}` has no value here", name.text)).hint(hint)
    }
}
