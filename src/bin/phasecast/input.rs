//! Reading files, and showing what is wrong with them.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use phasecast::{Diagnostic, Document, Error, Format, NetworkFile, Question, Severity, Witness};
use serde_json::Value;

use crate::choices::{FORMATS, find};
use crate::options::{About, File, Reading};
use crate::outcome::{Failure, complain, warn};

/// Errors or warnings that fit one screen.
const MOST_SHOWN: usize = 5;

pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

pub fn text(path: &Path) -> Result<String, Failure> {
    let most = Document::MOST_BYTES;
    let read = |from: &mut dyn Read| {
        let mut bytes = Vec::new();
        from.take(most as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes = match path.to_str() {
        Some("-") => read(&mut io::stdin()),
        _ => std::fs::File::open(path).and_then(|mut file| read(&mut file)),
    };
    let cause = match bytes {
        Ok(bytes) if bytes.len() <= most => return Ok(phasecast::decode(&bytes)),
        Ok(_) => format!("it is too large; the limit is {} MiB", most >> 20),
        Err(error) => error.to_string(),
    };
    Err(Failure::bad_input(format!("cannot read {}: {cause}", shown(path))))
}

/// Reads a protocol and prints its warnings. The time limit runs from the moment returned, which is
/// when the last byte arrived. The document is leaked: freeing a large one would only delay the answer.
pub fn document(path: &Path, reading: &Reading) -> Result<(&'static Document, Instant), Failure> {
    let (reader, text, started) = (Reader::new(path, reading)?, text(path)?, Instant::now());
    Ok((Box::leak(Box::new(reader.read_and_report(&text)?)), started))
}

/// Reads the text of one file, or an edited version of it, as the options say.
pub struct Reader<'a> {
    path: &'a Path,
    reading: &'a Reading,
    network: Option<NetworkFile>,
}

impl<'a> Reader<'a> {
    pub fn new(path: &'a Path, reading: &'a Reading) -> Result<Self, Failure> {
        if path == Path::new("-") && reading.network.as_deref() == Some(path) {
            let why = "only one of FILE and --network can be standard input";
            return Err(Failure::bad_input(why.into()));
        }
        Ok(Self { path, reading, network: reading.network.as_deref().map(network).transpose()? })
    }

    pub fn read(&self, text: &str) -> Result<Document, Error> {
        let Reading { format, set, links, .. } = self.reading;
        let by_extension = || find(FORMATS, self.path.extension()?.to_str()?);
        let constants: Vec<_> = set.iter().map(|(name, value)| (&**name, &**value)).collect();
        let mut document = match format.or_else(by_extension) {
            None | Some(Format::Bcast) if !constants.is_empty() => {
                Document::read_with(text, &constants)
            }
            _ if !constants.is_empty() => {
                Err(Error::Request("only a .bcast protocol has constants for --set".into()))
            }
            Some(format) => Document::read_as(text, format),
            None => Document::read(text),
        }?;
        if let Some(links) = *links {
            document = document.with_links(links);
        }
        if let Some(network) = &self.network {
            document = document.with_network(network);
        }
        Ok(document)
    }

    pub fn read_and_report(&self, text: &str) -> Result<Document, Failure> {
        reported(self.path, text, self.read(text), Document::warnings)
    }
}

fn network(path: &Path) -> Result<NetworkFile, Failure> {
    let text = text(path)?;
    reported(path, &text, NetworkFile::read(&text, &shown(path)), NetworkFile::warnings)
}

/// Shows the errors of a reading under their lines, or else prints its warnings in that way.
fn reported<T>(
    path: &Path,
    text: &str,
    read: Result<T, Error>,
    warnings: fn(&T) -> &[Diagnostic],
) -> Result<T, Failure> {
    let annotated = |diagnostics: &[Diagnostic]| screenful(&shown(path), text, diagnostics);
    let read = read.map_err(|error| match error {
        Error::Text(errors) => Failure::Annotated(annotated(&errors)),
        other => other.into(),
    })?;
    if !warnings(&read).is_empty() {
        complain(&(annotated(warnings(&read)) + "\n"));
    }
    Ok(read)
}

/// A protocol that has been read, with the question about it.
pub struct Asked {
    pub document: &'static Document,
    pub started: Instant,
    pub question: Question,
    /// Whether the question says which networks it is about.
    has_scope: bool,
    /// The slips in its goals, which are printed before any search.
    slips: Vec<String>,
}

impl Asked {
    pub fn new(file: &File, about: &About) -> Result<Self, Failure> {
        let (document, started) = document(&file.path, &file.reading)?;
        let question = about.question(&file.reading);
        let slips = document.question_warnings(&question);
        slips.iter().take(MOST_SHOWN).for_each(|slip| warn(slip));
        let has_scope = about.on.is_some() || file.reading.network.is_some();
        Ok(Self { document, started, question, has_scope, slips })
    }

    /// Prints those warnings of a result that have not been printed yet.
    pub fn warn(&self, warnings: &[String]) {
        let new = warnings.iter().filter(|warning| !self.slips.contains(warning));
        new.take(MOST_SHOWN).for_each(|warning| warn(warning));
    }

    /// Empty for a class, whose nodes are only numbered.
    pub fn node_names(&self) -> Vec<String> {
        let names = self.has_scope.then(|| self.document.node_names(&self.question));
        names.and_then(Result::ok).unwrap_or_default()
    }
}

/// As many diagnostics as fit a screen, and how many more there are.
fn screenful(path: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    let mut parts: Vec<_> =
        diagnostics.iter().take(MOST_SHOWN).map(|it| annotate(path, text, it)).collect();
    if let Some(next) = diagnostics.get(MOST_SHOWN) {
        let kind = if next.severity == Severity::Error { "errors" } else { "warnings" };
        let (rest, line) = (diagnostics.len() - MOST_SHOWN, next.line);
        // A reader gives up after a thousand.
        let bound = if diagnostics.len() > 1_000 { "at least " } else { "" };
        parts.push(format!("Further {kind} not shown: {bound}{rest}, from line {line} on."));
    }
    parts.join("\n\n")
}

/// The diagnostic under its line, unless that line is too long to show.
fn annotate(path: &str, text: &str, found: &Diagnostic) -> String {
    const LONGEST: usize = 1_000;
    let (before, after) = text.split_at(found.span.from);
    let lead: usize =
        before.chars().rev().take(LONGEST.min(found.column - 1)).map(char::len_utf8).sum();
    let rest = after
        .chars()
        .take(LONGEST)
        .take_while(|c| !matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}'));
    let line = &text[before.len() - lead..before.len() + rest.map(char::len_utf8).sum::<usize>()];

    let level = if found.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(&found.message);
    let group = if line.len() < LONGEST && !line.is_empty() && !line.contains('\0') {
        let span = lead..line.len().min(lead + found.span.to - found.span.from);
        let snippet = Snippet::source(line).line_start(found.line).path(path);
        title.element(snippet.annotation(AnnotationKind::Primary.span(span)))
    } else {
        title.element(Origin::path(path).line(found.line).char_column(found.column))
    };
    let hints = found.hint.iter().map(|hint| Level::HELP.message(hint));
    Renderer::styled().render(&[group.elements(hints)])
}

/// A witness, alone or inside an answer.
pub fn run(path: &Path) -> Result<Witness, Failure> {
    let refuse =
        |why: &dyn fmt::Display| Failure::bad_input(format!("{} is not a run: {why}", shown(path)));
    let mut json: Value = serde_json::from_str(&text(path)?).map_err(|error| refuse(&error))?;
    let witness = json.get_mut("witness").map(Value::take).filter(|it| !it.is_null());
    if let (None, Some(verdict)) = (&witness, json["verdict"].as_str()) {
        let why = match (verdict, json["omitted"].as_str()) {
            (_, Some(omitted)) => omitted,
            ("coverable", _) => "Save the answer of `phasecast cover --json`.",
            _ => "Only a `coverable` answer has one.",
        };
        return Err(refuse(&format!("it is an answer, `{verdict}`, without a witness. {why}")));
    }
    serde_json::from_value(witness.unwrap_or(json)).map_err(|error| refuse(&error))
}
