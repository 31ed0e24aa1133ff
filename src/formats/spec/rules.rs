//! Rules: `x >= 1, y >= 2 -> x' = x - 1, z' = z + 1;`.

use super::constraints::count;
use super::{Reader, unsupported};
use crate::construct::petri::{Rule, Tokens};
use crate::formats::text::Kind;
use crate::formats::{Diagnostic, Span, limits};

pub(super) const USAGE: &str =
    "a rule reads `x >= 1, y >= 1 -> x' = x - 1;`, and `init` ends the rules";
const UPDATE_HINT: &str = "an update adds or subtracts a number, as in `x' = x + 1`";

/// The change that a rule makes to one place.
struct Update {
    place: usize,
    change: i32,
    span: Span,
}

impl Reader<'_> {
    pub(super) fn rule(&mut self) -> Result<(), Diagnostic> {
        let start = self.tokens.peek().span;
        let guard =
            if self.tokens.at(Kind::Arrow) { Tokens::new() } else { self.lower_bounds("a guard")? };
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
        updates.sort_unstable_by_key(|update| (update.place, update.span.from));
        if let Some([_, again]) = updates.windows(2).find(|pair| pair[0].place == pair[1].place) {
            let message = format!("this rule updates `{}` twice", self.net.places[again.place]);
            return Err(Diagnostic::error(again.span, message).hint("keep one of the two"));
        }
        let rule = arcs(guard, &updates);
        let moved = count(&rule.take).saturating_add(count(&rule.give));
        self.net.rules.push(rule);
        self.spend(moved, start.through(self.tokens.last()))
    }

    /// Reads `x' = ` and a sum of variables and numbers, which must come to `x` plus a constant.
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

        let (mut change, mut own, mut foreign, mut sign) = (0_i64, 0_i64, false, 1);
        loop {
            if self.tokens.at_number() {
                change += sign * i64::from(self.tokens.number()?);
            } else {
                let term = self.tokens.name("a variable or a number")?;
                foreign |= self.place(&term.text, term.span)? != place;
                own += sign;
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
        match own {
            _ if foreign => Err(unsupported(span, "a transfer", UPDATE_HINT)),
            0 => Err(unsupported(span, "a reset", UPDATE_HINT)),
            1 if change.abs() <= limits::NUMBER.into() => {
                Ok(Update { place, change: change as i32, span })
            }
            1 => Err(Diagnostic::error(span, "this change is too large")
                .hint(format!("the limit is {}", limits::NUMBER))),
            _ => Err(unsupported(span, "a product", UPDATE_HINT)),
        }
    }
}

/// A rule takes what its guard asks for, or what it subtracts if that is more, and gives back the
/// rest. Both lists are sorted by place.
fn arcs(mut take: Tokens, updates: &[Update]) -> Rule {
    take.extend(updates.iter().map(|update| (update.place, update.change.min(0).unsigned_abs())));
    take.sort_unstable_by_key(|&(place, count)| (place, !count));
    take.dedup_by_key(|entry| entry.0);
    let mut updates = updates.iter().peekable();
    let after = |&(place, count): &(usize, u32)| {
        let change = updates.next_if(|update| update.place == place).map_or(0, |u| u.change);
        (place, count.saturating_add_signed(change))
    };
    let give = take.iter().map(after).filter(|entry| entry.1 > 0).collect();
    take.retain(|entry| entry.1 > 0);
    Rule { take, give }
}
