//! Comparisons such as `x >= 2`, and the two sections made of them: `init` and `target`.

use super::{Reader, unsupported};
use crate::formats::text::{self, Kind};
use crate::formats::{Diagnostic, Span};
use crate::model::{Supply, Tokens};

/// `least <= place`, and `place < below` if there is such a bound.
struct Constraint {
    place: usize,
    least: u32,
    below: Option<u32>,
    /// What a refusal calls it.
    form: &'static str,
    span: Span,
}

/// What a guard or a target asks of a marking.
#[derive(Default)]
pub(super) struct Condition {
    pub(super) least: Tokens,
    /// The places that may hold no more than `least` asks for, in order.
    pub(super) exact: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    Guard,
    Target,
}

fn is_comparison(kind: Kind) -> bool {
    matches!(kind, Kind::AtLeast | Kind::Greater | Kind::Equals | Kind::AtMost | Kind::Less)
}

/// Whether what follows the next word shows it to be a variable, even if it reads like a keyword.
pub(super) fn is_variable(tokens: &text::Tokens) -> bool {
    let mut ahead = tokens.clone();
    ahead.take();
    let after = ahead.take();
    let opens_interval = after.is_keyword("in") && matches!(&*ahead.peek().text, "[" | "［");
    is_comparison(after.kind) || after.is_keyword("'") || opens_interval
}

impl Reader<'_> {
    fn constraint(&mut self) -> Result<Constraint, Diagnostic> {
        let name = self.tokens.name("a variable")?;
        let sign = self.tokens.peek().kind;
        if !is_comparison(sign) && !self.tokens.peek().is_keyword("in") {
            return Err(self.tokens.expected("a comparison").hint("write it as in `x >= 1`"));
        }
        let place = self.place(&name.text, name.span)?;
        self.tokens.take();
        let (least, below, form) = if is_comparison(sign) {
            if sign == Kind::Equals {
                self.tokens.eat(Kind::Equals);
            }
            match (sign, self.tokens.number()?) {
                (Kind::AtLeast, n) => (n, None, ""),
                (Kind::Greater, n) => (n + 1, None, ""),
                (Kind::Equals, 0) => (0, Some(1), "a zero test (`= 0`)"),
                (Kind::Equals, n) => (n, Some(n + 1), "an equality test (`=`)"),
                (Kind::AtMost, n) => (0, Some(n + 1), "an upper bound (`<=`)"),
                (_, n) => (0, Some(n), "an upper bound (`<`)"),
            }
        } else {
            self.bracket(["[", "［"])?;
            let least = self.tokens.number()?;
            self.tokens.expect(Kind::Comma, "`,`")?;
            let most = self.tokens.number()?;
            self.bracket(["]", "］"])?;
            (least, Some(most + 1), "an interval (`in`)")
        };
        Ok(Constraint { place, least, below, form, span: name.span.through(self.tokens.last()) })
    }

    fn bracket(&mut self, spellings: [&str; 2]) -> Result<(), Diagnostic> {
        if !spellings.contains(&&*self.tokens.peek().text) {
            let error = self.tokens.expected(&format!("`{}`", spellings[0]));
            return Err(error.hint("write an interval as in `x in [1, 3]`"));
        }
        self.tokens.take();
        Ok(())
    }

    /// Takes a `,`, and says whether the list goes on after it.
    pub(super) fn list_goes_on(&mut self) -> bool {
        self.tokens.eat(Kind::Comma) && self.tokens.peek().is_name() && !self.at_section_end()
    }

    /// Reads `x >= 1, y >= 2` or `true`. A guard may also have `z = 0`.
    pub(super) fn condition(&mut self, within: Within) -> Result<Condition, Diagnostic> {
        let (mut bounds, mut exact) = (Tokens::new(), Vec::new());
        loop {
            if self.tokens.peek().is_keyword("true") && !is_variable(&self.tokens) {
                self.tokens.take();
            } else {
                let Constraint { place, least, below, form, span } = self.constraint()?;
                match (below, within) {
                    (None, _) => {}
                    (Some(below), Within::Guard) if below == least + 1 => {
                        exact.push((place, least, span));
                    }
                    (Some(_), Within::Guard) => {
                        let hint = "write one rule for each value, as in `x = 0` and `x = 1`";
                        return Err(unsupported(span, &format!("{form} in a guard"), hint));
                    }
                    // That would ask for reachability, and not for coverability.
                    (Some(_), Within::Target) => {
                        let hint = "a target can only ask for at least so many, as in `x >= 1`";
                        return Err(unsupported(span, &format!("{form} in a target"), hint));
                    }
                }
                bounds.extend((least > 0).then_some((place, least)));
            }
            if !self.list_goes_on() {
                break;
            }
        }
        bounds.sort_unstable_by_key(|&(place, least)| (place, !least));
        bounds.dedup_by_key(|bound| bound.0);
        for &(place, count, span) in &exact {
            let bound = bounds.binary_search_by_key(&place, |bound| bound.0);
            if bound.is_ok_and(|at| bounds[at].1 > count) {
                let name = &self.net.places[place];
                let message = format!("no value of `{name}` meets all of this guard");
                return Err(Diagnostic::error(span, message).hint("compare each variable once"));
            }
        }
        let mut exact: Vec<usize> = exact.iter().map(|test| test.0).collect();
        exact.sort_unstable();
        exact.dedup();
        Ok(Condition { least: bounds, exact })
    }

    /// Without zero tests, more tokens never cover less. So a place starts with the most that it may have.
    pub(super) fn initial_marking(&mut self) {
        let mut ranges = vec![(0, None::<u32>); self.net.places.len()];
        let mut spans = vec![Span::default(); ranges.len()];
        // With zero tests, the net's protocol spells out the tokens of a lower bound too.
        let keeps_bounds = self.net.has_zero_tests();
        self.statements("`init` reads `x = 1, y >= 2`", |this| {
            let Constraint { place, least, below, span, .. } = this.constraint()?;
            spans[place] = span;
            let range = &mut ranges[place];
            *range = (range.0.max(least), range.1.into_iter().chain(below).min());
            if range.1.is_some_and(|below| below <= range.0) {
                let message =
                    format!("no value of `{}` meets all of `init`", this.net.places[place]);
                return Err(Diagnostic::error(span, message).hint("give each variable one value"));
            }
            let bound = if keeps_bounds { least as usize } else { 0 };
            this.spend(below.map_or(bound, |below| below as usize - 1), span)?;
            if this.tokens.eat(Kind::Comma)
                || this.tokens.at_statement_end()
                || this.at_section_end()
            {
                return Ok(());
            }
            Err(this.tokens.expected("`,` or `target`").hint("`init` is one list, with commas"))
        });
        let supply = |&(least, below): &(u32, Option<u32>)| {
            below.map_or(Supply::AtLeast(least), |below| Supply::Exactly(below.saturating_sub(1)))
        };
        let is_range = |&(least, below): &(u32, Option<u32>)| below.is_some_and(|b| b > least + 1);
        self.initial_range = ranges.iter().position(is_range).map(|place| spans[place]);
        self.net.initial = ranges.iter().map(supply).collect();
    }

    /// Where a comma is missing, the next alternative starts.
    pub(super) fn targets(&mut self, heading: Span) {
        self.statements("a target reads `x >= 2, y >= 1`", |this| {
            let start = this.tokens.peek().span;
            let target = this.condition(Within::Target)?.least;
            this.spend(count(&target).max(1), start.through(this.tokens.last()))?;
            this.net.targets.push(target);
            Ok(())
        });
        if self.net.targets.is_empty() && self.errors.is_empty() {
            let error = Diagnostic::error(heading, "the section `target` is empty");
            self.errors.push(error.hint("say what to cover, as in `x >= 2, y >= 1`"));
        }
    }
}

pub(super) fn count(tokens: &Tokens) -> usize {
    tokens.iter().fold(0, |sum, &(_, count)| sum.saturating_add(count as usize))
}
