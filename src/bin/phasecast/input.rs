//! Reading files, and showing what is wrong with them.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use phasecast::{Diagnostic, Document, Error, Severity, Witness};

use crate::arguments::File;
use crate::choices::{FORMATS, find};
use crate::{Status, complain};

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
    const MOST_WARNINGS: usize = 20;
    let (text, started) = (text(&file.path)?, Instant::now());
    let by_extension = || find(FORMATS, file.path.extension()?.to_str()?);
    let read = match file.format.or_else(by_extension) {
        Some(format) => Document::read_as(&text, format),
        None => Document::read(&text),
    };
    let annotated = |diagnostics: &[Diagnostic]| {
        let each = diagnostics.iter().map(|found| annotate(&shown(&file.path), &text, found));
        each.collect::<Vec<_>>().join("\n\n")
    };
    let document = read.map_err(|error| match error {
        Error::Text(errors) => Failure::Annotated(annotated(&errors)),
        other => other.into(),
    })?;
    let (first, rest) = document.warnings().split_at(document.warnings().len().min(MOST_WARNINGS));
    if !first.is_empty() {
        complain(&(annotated(first) + "\n"));
    }
    if !rest.is_empty() {
        complain(&format!("Further warnings not shown: {}.\n", rest.len()));
    }
    Ok((Box::leak(Box::new(document)), started))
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
    let read = serde_json::from_str(&text(path)?).and_then(|mut json: serde_json::Value| {
        let inner = json.get_mut("witness").map(serde_json::Value::take);
        serde_json::from_value(inner.unwrap_or(json))
    });
    read.map_err(|error| Failure::bad_input(format!("{} is not a run: {error}", shown(path))))
}
