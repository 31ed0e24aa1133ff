//! The reader of Petri nets in MIST's `.spec` format. docs/petri-nets.md describes it.
//!
//! One pass, linear in the text. After an error it goes on at the next rule or section.

mod comments;
mod constraints;
mod rules;
#[cfg(test)]
mod tests;
mod updates;

use std::borrow::Cow;

use hashbrown::HashMap;

use super::text::{Kind, Tokens, did_you_mean};
use super::{Diagnostic, Span, limits};
use crate::construct::petri;
use crate::model::Net;

/// The first four must be there. `vars` comes first.
const SECTIONS: [&str; 5] = ["vars", "rules", "init", "target", "invariants"];

/// The net with its warnings, or its errors.
pub(crate) fn read(text: &str) -> Result<(Net, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (text, warnings) = comments::blank_tails(text);
    let mut reader = Reader {
        tokens: Tokens::free_form(&text),
        net: Net::default(),
        places: HashMap::new(),
        moved: 0,
        initial_range: None,
        errors: Vec::new(),
        warnings,
    };
    if let Err(fatal) = reader.sections() {
        reader.errors.push(fatal);
    }
    // A place starts with the most that it may have, but with zero tests fewer tokens could do more.
    if let Some(span) = reader.initial_range.filter(|_| reader.net.has_zero_tests()) {
        let message = "a range in `init` is not supported in a net whose guards use `=`";
        let hint = "give the place one number, as in `x = 2`, or a lower bound, as in `x >= 2`";
        reader.errors.push(Diagnostic::error(span, message).hint(hint));
    }
    if reader.errors.is_empty() { Ok((reader.net, reader.warnings)) } else { Err(reader.errors) }
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    net: Net,
    places: HashMap<Cow<'a, str>, usize>,
    /// How many tokens the text has mentioned so far. Each adds transitions to the net's protocol.
    moved: usize,
    /// Where `init` allows a place several numbers of tokens, up to a bound.
    initial_range: Option<Span>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn sections(&mut self) -> Result<(), Diagnostic> {
        let order = "a net has the sections `vars`, `rules`, `init` and `target`, in that order";
        if self.section() != Some(0) {
            return Err(self.tokens.expected("`vars`").hint(order));
        }
        let mut seen = [false; SECTIONS.len()];
        while let Some(section) = self.section() {
            let span = self.tokens.take().span;
            self.tokens.eat(Kind::Colon);
            if std::mem::replace(&mut seen[section], true) {
                let message = format!("this is a second `{}` section", SECTIONS[section]);
                return Err(Diagnostic::error(span, message).hint("join the two"));
            }
            match section {
                0 => self.variables()?,
                1 => self.statements(rules::USAGE, Self::rule),
                2 => self.initial_marking(),
                3 => self.targets(span),
                // Public files have false invariants, so none is read.
                _ => self.skip_to(Kind::End),
            }
        }
        match seen[..4].iter().position(|&seen| !seen) {
            Some(missing) if self.errors.is_empty() => Err(self
                .tokens
                .expected(&format!("the section `{}`", SECTIONS[missing]))
                .hint(order)),
            _ => Ok(()),
        }
    }

    /// The section that the next token starts.
    fn section(&self) -> Option<usize> {
        let section = SECTIONS.iter().position(|name| self.tokens.peek().is_keyword(name))?;
        (!constraints::is_variable(&self.tokens)).then_some(section)
    }

    fn at_section_end(&self) -> bool {
        self.tokens.at(Kind::End) || self.section().is_some()
    }

    /// Skips to the next token of this kind, or to the end of the section.
    fn skip_to(&mut self, kind: Kind) {
        while !self.tokens.at(kind) && !self.at_section_end() {
            self.tokens.take();
        }
    }

    /// Reads the rest of a section with `statement`. After an error, goes on at the next `;`.
    fn statements(
        &mut self,
        usage: &str,
        mut statement: impl FnMut(&mut Self) -> Result<(), Diagnostic>,
    ) {
        while self.tokens.next_statement() && !self.at_section_end() {
            if let Err(error) = statement(self) {
                self.errors.push(error.or_hint(usage));
                let enough = self.errors.len() > limits::DIAGNOSTICS;
                self.skip_to(if enough { Kind::End } else { Kind::Semicolon });
            }
        }
    }

    /// Where the word that ends the variables begins. One of them may be called `Rules` too, so
    /// this is the last such word before anything that is no list of names.
    fn end_of_variables(&self) -> Option<usize> {
        let (mut ahead, mut end) = (self.tokens.clone(), None);
        while ahead.peek().is_name() || ahead.at(Kind::Comma) || ahead.at(Kind::Semicolon) {
            if ahead.peek().is_keyword(SECTIONS[1]) && !constraints::is_variable(&ahead) {
                end = Some(ahead.peek().span.from);
            }
            ahead.take();
        }
        end
    }

    /// Reads up to `rules`, so that a variable may be called like any section.
    fn variables(&mut self) -> Result<(), Diagnostic> {
        let end = self.end_of_variables();
        while self.tokens.next_statement() && Some(self.tokens.peek().span.from) != end {
            let name = self.tokens.name("a variable or `rules`").map_err(|error| {
                error.or_hint("`vars` lists names, and the word `rules` ends the list")
            })?;
            let longest = limits::NAME_LENGTH - petri::TOKEN_PREFIX.len();
            if name.text.chars().nth(longest).is_some() {
                let hint = format!("the limit for a variable is {longest} characters");
                return Err(Diagnostic::error(name.span, "this name is too long").hint(hint));
            }
            if !self.places.contains_key(&name.text) {
                self.net.places.push(name.text.to_string());
                self.places.insert(name.text, self.places.len());
                self.spend(0, name.span)?;
            }
            self.tokens.eat(Kind::Comma);
        }
        Ok(())
    }

    /// The place that `name`, written at `span`, stands for.
    fn place(&self, name: &str, span: Span) -> Result<usize, Diagnostic> {
        self.places.get(name).copied().ok_or_else(|| {
            let known = self.net.places.iter().map(String::as_str);
            let near = (self.errors.len() < limits::GUESSES).then(|| did_you_mean(name, known));
            Diagnostic::error(span, format!("`{name}` is not a variable of this net"))
                .hint(near.flatten().unwrap_or_else(|| "add it under `vars`".into()))
        })
    }

    /// Counts `tokens` more, written at `span`. Fails where the protocol gets too large, and
    /// then counts afresh, so that not every later rule is blamed.
    fn spend(&mut self, tokens: usize, span: Span) -> Result<(), Diagnostic> {
        self.moved = self.moved.saturating_add(tokens);
        let size = petri::transition_count(self.net.places.len(), self.moved);
        if size <= limits::TRANSITIONS {
            return Ok(());
        }
        self.moved = 0;
        let message = format!("here the net's protocol passes {} transitions", limits::TRANSITIONS);
        Err(Diagnostic::error(span, message).hint(
            "each token that `init`, a rule or a target mentions costs two; use smaller numbers, \
             or `>=` in `init` for a place that never runs out",
        ))
    }
}

/// The error for a construct of the format that no net here can express.
fn unsupported(span: Span, construct: &str, hint: &str) -> Diagnostic {
    let message = format!(
        "{construct} is not supported: a net may have transfers, resets and guards with `>=` or `=`"
    );
    Diagnostic::error(span, message).hint(hint)
}
