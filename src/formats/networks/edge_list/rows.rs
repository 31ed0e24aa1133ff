//! The rows and cells of a table in plain text, whichever sign separates its columns.

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::formats::networks::scanner::{is_space, unclosed};
use crate::formats::{Diagnostic, Span};

/// Cells past this many are not kept, so that one endless line takes no memory.
const MOST_CELLS: usize = 1_000;

/// A row that has something in it. Its cells are trimmed.
pub(super) struct Row {
    pub(super) span: Span,
    pub(super) cells: Vec<String>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }
}

fn is_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// A comment, a fence of Markdown, or the line by which Excel is told the separator.
fn is_skipped(line: &str) -> bool {
    ["#", "%", "//", "```", "sep=", "\"sep="].iter().any(|start| line.starts_with(start))
}

/// Whether `cell` is a number, perhaps with a decimal comma.
pub(super) fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.replacen(',', ".", 1).parse::<f64>().is_ok()
}

/// The separator that most of the first lines have. A space stands for any run of spaces and tabs.
fn separator(text: &str) -> u8 {
    let lines = text.split(is_break).map(|line| line.trim_start_matches(is_space));
    // What is in quotes, in a comment or in the `{…}` that NetworkX appends separates nothing.
    let unquoted = |line: &str| {
        let outside = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
        let end = [" {", " #", "\t#"].iter().filter_map(|it| outside.find(it)).min();
        outside[..end.unwrap_or(outside.len())].to_owned()
    };
    let lines = lines.filter(|line| !line.is_empty() && !is_skipped(line));
    let lines: Vec<String> = lines.take(200).map(unquoted).collect();
    // In `a b 0,5` the comma belongs to a weight.
    let only_in_weights = |line: &str| {
        let mut words = line.split_whitespace().enumerate();
        words.all(|(at, word)| !word.contains(',') || at >= 2 && is_number(word))
    };
    let count = |sign: u8| lines.iter().filter(|line| line.contains(char::from(sign))).count();
    // Tabs and spaces may take turns, unless a space is part of a name between tabs.
    let is_spaced = |line: &&String| line.trim().contains(' ');
    let spaced_tabs = || {
        let mut spaced = lines.iter().filter(is_spaced).peekable();
        spaced.peek().is_some() && spaced.all(|line| !line.trim_end().contains('\t'))
    };
    match [b',', b';', b'\t'].into_iter().max_by_key(|&sign| count(sign)) {
        Some(b',') if lines.iter().all(|line| only_in_weights(line)) => b' ',
        Some(b'\t') if spaced_tabs() => b' ',
        Some(sign) if 2 * count(sign) >= lines.len() => sign,
        _ => b' ',
    }
}

/// The rows of a text, without empty ones and comments.
pub(super) struct Rows {
    /// The text, with tabs as spaces if spaces separate. Its offsets are those of the original.
    text: String,
    at: usize,
    pub(super) separator: u8,
    reader: csv_core::Reader,
}

impl Rows {
    pub(super) fn new(text: &str) -> Self {
        let separator = separator(text);
        let text = match separator {
            b' ' => text.replace('\t', " ").replace('\u{a0}', "  "),
            _ => text.to_owned(),
        };
        Self { text, at: 0, separator, reader: ReaderBuilder::new().delimiter(separator).build() }
    }

    pub(super) fn next(&mut self) -> Result<Option<Row>, Diagnostic> {
        loop {
            let indents = |c: char| is_space(c) && (c != '\t' || self.separator != b'\t');
            let rest = self.text[self.at..].trim_start_matches(indents);
            self.at = self.text.len() - rest.len();
            if rest.is_empty() {
                return Ok(None);
            } else if is_skipped(rest) {
                self.at += rest.find(is_break).unwrap_or(rest.len());
                continue;
            }
            let row = self.row()?;
            if row.cells.iter().any(|cell| !cell.is_empty()) {
                return Ok(Some(row));
            }
        }
    }

    fn row(&mut self) -> Result<Row, Diagnostic> {
        let (from, spaced) = (self.at, self.separator == b' ');
        let (mut cells, mut cell, mut buffer) = (Vec::new(), Vec::new(), [0; 256]);
        let mut start = from;
        self.reader.reset();
        loop {
            if spaced && self.at == start && self.text[start..].starts_with(['#', '{']) {
                self.at += self.text[start..].find(is_break).unwrap_or(self.text.len() - start);
                break;
            }
            let input = &self.text.as_bytes()[self.at..];
            let (result, read, written) = self.reader.read_field(input, &mut buffer);
            self.at += read;
            cell.extend_from_slice(&buffer[..written]);
            let last = match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
                ReadFieldResult::Field { record_end } => record_end,
                ReadFieldResult::End => break,
            };
            let written = &self.text[start..self.at];
            if written.starts_with('"') && written.matches('"').count() % 2 == 1 {
                return Err(unclosed(Span::new(start, start + 1), "quote"));
            }
            let value = String::from_utf8_lossy(&cell);
            let value = value.trim_matches(is_space);
            // After `, ` a quote is not the first character of its cell.
            let quoted = value.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
            let value = quoted.filter(|_| !written.starts_with('"')).unwrap_or(value);
            if cells.len() < MOST_CELLS && !(spaced && value.is_empty()) {
                cells.push(value.to_owned());
            }
            cell.clear();
            start = self.at;
            if last {
                break;
            }
        }
        let length = self.text[from..self.at].trim_end_matches([' ', '\r', '\n']).len();
        Ok(Row { span: Span::new(from, from + length), cells })
    }
}
