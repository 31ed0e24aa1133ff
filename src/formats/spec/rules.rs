//! Rules: `x >= 1, y >= 2 -> x' = x - 1, z' = z + 1;`.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::constraints::{Condition, Within, count};
use super::updates::{Update, rules};
use super::{Reader, unsupported};
use crate::formats::text::Kind;
use crate::formats::{Diagnostic, limits};

pub(super) const USAGE: &str =
    "a rule reads `x >= 1, y >= 1 -> x' = x - 1;`, and `init` ends the rules";
const UPDATE_HINT: &str =
    "an update is a sum of variables, plus or minus a number, as in `x' = x + y - 1`";

impl Reader<'_> {
    pub(super) fn rule(&mut self) -> Result<(), Diagnostic> {
        let start = self.tokens.peek().span;
        let guard = if self.tokens.at(Kind::Arrow) {
            Condition::default()
        } else {
            self.condition(Within::Guard)?
        };
        self.tokens.expect(Kind::Arrow, "`,` or `->`")?;
        let mut updates = Vec::new();
        let mut more = !self.tokens.at_statement_end() && !self.at_section_end();
        while more {
            updates.push(self.update()?);
            more = self.list_goes_on();
        }
        if !self.tokens.at_statement_end() && !self.at_section_end() {
            return Err(self.tokens.expected("`,` or `;`").hint("end each rule with `;`"));
        }
        self.keep_last_updates(&mut updates);
        self.refuse_copies(&updates)?;
        let (number, span) =
            (self.net.rules.last().map_or(0, |r| r.number) + 1, start.through(self.tokens.last()));
        let variants = rules(number, &guard, &updates)?;
        if variants.is_empty() {
            let message = "this rule can never fire: it takes more tokens than its guard allows";
            return Err(
                Diagnostic::error(span, message).hint("change the guard, or remove the rule")
            );
        }
        for rule in variants {
            let emptied = rule.transfers.len() + usize::from(!rule.transfers.is_empty());
            self.spend(
                count(&rule.take).saturating_add(count(&rule.give)).saturating_add(emptied),
                span,
            )?;
            self.net.rules.push(rule);
        }
        Ok(())
    }

    /// Sorts `updates` by place. Of several for one place, the last in the text counts.
    fn keep_last_updates(&mut self, updates: &mut Vec<Update>) {
        updates.sort_unstable_by_key(|update| (update.place, Reverse(update.span.from)));
        updates.dedup_by(|earlier, last| {
            let is_overridden = earlier.place == last.place;
            if is_overridden && self.warnings.len() <= limits::DIAGNOSTICS {
                let message = format!(
                    "this update is ignored: the rule updates `{}` again, and only the last update counts",
                    self.net.places[last.place]
                );
                let hint = "remove the update that you do not mean";
                self.warnings.push(Diagnostic::warning(earlier.span, message).hint(hint));
            }
            is_overridden
        });
    }

    /// A token goes to one place at most, since it is one node and cannot become two. `updates` are
    /// sorted by place.
    fn refuse_copies(&self, updates: &[Update]) -> Result<(), Diagnostic> {
        let mut used = HashSet::new();
        for update in updates.iter().filter(|update| update.sources != [update.place]) {
            for &source in &update.sources {
                let name = &self.net.places[source];
                let own = updates.binary_search_by_key(&source, |update| update.place);
                let hint = if own.is_err() {
                    format!("`{name}` keeps its tokens too; to move them, add `{name}' = 0`")
                } else if !used.insert(source)
                    || own.is_ok_and(|own| updates[own].sources == [source])
                {
                    format!("the tokens of `{name}` can go to one place only")
                } else {
                    continue;
                };
                return Err(unsupported(update.span, &format!("copying `{name}`"), &hint));
            }
        }
        Ok(())
    }

    /// Reads `x' = ` and a sum of variables and numbers.
    fn update(&mut self) -> Result<Update, Diagnostic> {
        let name = self.tokens.name("an update").map_err(|error| error.hint(UPDATE_HINT))?;
        let place = if self.tokens.eat_keyword("'") {
            self.place(&name.text, name.span)?
        } else if let Some(unprimed) = name.text.strip_suffix('\'') {
            self.place(unprimed, name.span)?
        } else {
            let hint = format!("write `{}' = …`, or end the rule before it with `;`", name.text);
            return Err(Diagnostic::error(name.span, "an update needs a prime").hint(hint));
        };
        self.tokens.expect(Kind::Equals, "`=`").map_err(|error| error.hint(UPDATE_HINT))?;

        let (mut constant, mut terms, mut sign) = (0_i64, Vec::new(), 1);
        loop {
            if self.tokens.at_number() {
                constant += sign * i64::from(self.tokens.number()?);
            } else {
                let term = self.tokens.name("a variable or a number")?;
                terms.push((self.place(&term.text, term.span)?, sign));
            }
            sign = match self.tokens.peek().kind {
                Kind::Plus => 1,
                Kind::Minus => -1,
                Kind::Star => {
                    return Err(unsupported(self.tokens.peek().span, "a product", UPDATE_HINT));
                }
                _ => break,
            };
            self.tokens.take();
        }
        let span = name.span.through(self.tokens.last());
        terms.sort_unstable();
        let mut sources = Vec::new();
        for group in terms.chunk_by(|a, b| a.0 == b.0) {
            match group.iter().map(|term| term.1).sum() {
                0 => {}
                1 => sources.push(group[0].0),
                // More tokens could then do less.
                ..0 => return Err(unsupported(span, "subtracting a variable", UPDATE_HINT)),
                _ => return Err(unsupported(span, "a product", UPDATE_HINT)),
            }
        }
        if constant.abs() > limits::NUMBER.into() {
            let hint = format!("the limit is {}", limits::NUMBER);
            Err(Diagnostic::error(span, "this change is too large").hint(hint))
        } else if constant < 0 && sources.is_empty() {
            Err(Diagnostic::error(span, "this is below zero").hint(UPDATE_HINT))
        } else {
            Ok(Update { place, sources, constant: constant as i32, span })
        }
    }
}
