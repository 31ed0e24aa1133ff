//! Collects edits of a text. Every offset refers to the text as it was before any of them.

use serde::Serialize;

use crate::formats::Span;
use crate::formats::text::is_line_break;

/// Replaces the old text from `from` to `to`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TextEdit {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) insert: String,
}

pub(crate) struct Patch<'a> {
    text: &'a str,
    edits: Vec<TextEdit>,
}

fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

impl<'a> Patch<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, edits: Vec::new() }
    }

    pub(crate) fn replace(&mut self, span: Span, insert: String) {
        if span.of(self.text) != insert {
            self.edits.push(TextEdit { from: span.from, to: span.to, insert });
        }
    }

    pub(crate) fn insert(&mut self, at: usize, insert: String) {
        self.replace(Span::new(at, at), insert);
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn replace_name(&mut self, token: &crate::formats::text::Token, name: &str) {
        use super::spelling::spell;
        use crate::formats::text::Kind;
        // Only quotes may have kept the old name apart from a keyword.
        let quoted = token.kind == Kind::Quoted;
        let space =
            |c: Option<char>| if quoted && c.is_some_and(char::is_alphabetic) { " " } else { "" };
        let before = space(self.text[..token.span.from].chars().next_back());
        let after = space(self.text[token.span.to..].chars().next());
        if token.text != name {
            self.replace(token.span, format!("{before}{}{after}", spell(name)));
        }
    }

    /// Removes a statement, and its line too if nothing else is on it.
    pub(crate) fn remove(&mut self, statement: Span) {
        let before = self.text[..statement.from].trim_end_matches(is_blank);
        let after = self.text[statement.to..].trim_start_matches(|c| is_blank(c) || c == ';');
        let end = self.text.len() - after.len();
        let alone = before.chars().next_back().is_none_or(is_line_break)
            && after.chars().next().is_none_or(is_line_break);
        let (from, to) =
            if alone { (before.len(), self.next_line(end)) } else { (statement.from, end) };
        self.replace(Span::new(from, to), String::new());
    }

    /// Removes the marked items of a list with their separators, or `statement` if all are marked.
    pub(crate) fn remove_items(&mut self, statement: Span, items: &[(Span, bool)]) {
        let Some(first) = items.iter().position(|item| !item.1) else {
            return if !items.is_empty() {
                self.remove(statement)
            };
        };
        // Only a quote may have kept the first item apart from a keyword.
        let joined = first > 0 && self.text[..items[0].0.from].ends_with(char::is_alphabetic);
        let gap = if joined { " " } else { "" };
        self.replace(Span::new(items[0].0.from, items[first].0.from), gap.into());
        for pair in items[first..].windows(2).filter(|pair| pair[1].1) {
            self.replace(Span::new(pair[0].0.to, pair[1].0.to), String::new());
        }
    }

    /// Replaces a statement, or removes it if nothing of it is left.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn rewrite(&mut self, statement: Span, with: Option<String>) {
        match with {
            Some(line) => self.replace(statement, line),
            None => self.remove(statement),
        }
    }

    /// Adds `lines` under the line of the statement at `after`, or else at the end.
    pub(crate) fn add_lines(&mut self, after: Option<Span>, lines: &[String]) {
        let at = after.map_or(self.text.len(), |statement| self.next_line(statement.to));
        let newline = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
        let open = self.text[..at].chars().next_back().is_some_and(|c| !is_line_break(c));
        if !lines.is_empty() {
            let insert = [if open { newline } else { "" }, &lines.join(newline), newline].concat();
            self.replace(Span::new(at, at), insert);
        }
    }

    fn next_line(&self, at: usize) -> usize {
        let rest = self.text[at..].trim_start_matches(|c| !is_line_break(c));
        let next = rest.strip_prefix("\r\n").or(rest.strip_prefix(is_line_break));
        self.text.len() - next.map_or(0, str::len)
    }

    pub(crate) fn edits(&self) -> Vec<TextEdit> {
        let mut edits = self.edits.clone();
        edits.sort_by_key(|edit| (edit.from, edit.to));
        edits
    }

    pub(crate) fn result(&self) -> String {
        apply(self.text, &self.edits())
    }
}

pub(crate) fn apply(text: &str, edits: &[TextEdit]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for edit in edits {
        result += &text[copied..edit.from];
        result += &edit.insert;
        copied = edit.to;
    }
    result + &text[copied..]
}
