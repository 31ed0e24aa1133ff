//! Reading files, and showing what is wrong with them.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use phasecast::{Diagnostic, Document, Error, Format, Question, Severity, Witness};
use serde_json::Value;

use crate::arguments::{About, File};
use crate::choices::{FORMATS, find};
use crate::{Status, complain};

/// Errors or warnings that fit one screen.
const MOST_SHOWN: usize = 5;

/// Why a command has no result.
pub enum Failure {
    /// The errors of a text, ready to print.
    Annotated(String),
    Sentence(String, Status),
}

impl Failure {
    pub fn bad_input(sentence: String) -> Self {
        Self::Sentence(sentence, Status::BadInput)
    }

    pub fn status(&self) -> Status {
        if let Self::Sentence(_, status) = self { *status } else { Status::BadInput }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let stopped = matches!(error, Error::Stopped(_));
        Self::Sentence(error.to_string(), if stopped { Status::Unknown } else { Status::BadInput })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Annotated(errors) => f.write_str(errors),
            Self::Sentence(sentence, _) => {
                let report = [Group::with_title(Level::ERROR.primary_title(sentence))];
                f.write_str(&Renderer::styled().render(&report))
            }
        }
    }
}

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

/// Reads `file` and prints its warnings. The time limit runs from the moment returned, which is when
/// the last byte arrived. The document is leaked: freeing a large one would only delay the answer.
pub fn document(file: &File) -> Result<(&'static Document, Instant), Failure> {
    let (text, started) = (text(&file.path)?, Instant::now());
    let by_extension = || find(FORMATS, file.path.extension()?.to_str()?);
    let constants: Vec<_> = file.set.iter().map(|(name, value)| (&**name, &**value)).collect();
    let read = match file.format.or_else(by_extension) {
        None | Some(Format::Bcast) if !constants.is_empty() => {
            Document::read_with(&text, &constants)
        }
        _ if !constants.is_empty() => {
            Err(Error::Request("only a .bcast protocol has constants for --set".into()))
        }
        Some(format) => Document::read_as(&text, format),
        None => Document::read(&text),
    };
    let annotated = |diagnostics: &[Diagnostic]| screenful(&shown(&file.path), &text, diagnostics);
    let mut document = read.map_err(|error| match error {
        Error::Text(errors) => Failure::Annotated(annotated(&errors)),
        other => other.into(),
    })?;
    if !document.warnings().is_empty() {
        complain(&(annotated(document.warnings()) + "\n"));
    }
    if let Some(links) = file.links {
        document = document.with_links(links);
    }
    Ok((Box::leak(Box::new(document)), started))
}

/// As `document`, with the question, whose warnings it prints too.
pub fn asked(
    file: &File,
    about: &About,
) -> Result<(&'static Document, Instant, Question), Failure> {
    let ((document, started), question) = (document(file)?, about.question());
    for warning in document.question_warnings(&question).iter().take(MOST_SHOWN) {
        let report = [Group::with_title(Level::WARNING.primary_title(warning))];
        complain(&(Renderer::styled().render(&report) + "\n"));
    }
    Ok((document, started, question))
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

/// Fails if writing to `output` would destroy `file`.
pub fn refuse_to_overwrite(file: &File, output: &Path) -> Result<(), Failure> {
    match (file.path.canonicalize(), output.canonicalize()) {
        (Ok(read), Ok(written)) if read == written => Err(Failure::bad_input(format!(
            "{} is the protocol itself: name another file",
            shown(output)
        ))),
        _ => Ok(()),
    }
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
