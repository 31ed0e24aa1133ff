//! The readers and writers, through the public API.

mod drawings;
mod errors;
mod forgiving;
mod fuzzed;
mod goals;
mod guards;
mod limits;
#[path = "../../fuzz/networks.rs"]
mod network_promises;
mod parameters;
mod printing;
#[path = "../../fuzz/promises.rs"]
mod promises;
mod properties;
mod warnings;

use phasecast::{Diagnostic, Document, Error, Format, Output, Question};

fn read(text: &str) -> Document {
    Document::read(text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

fn convert(text: &str, to: Output, question: &Question) -> String {
    read(text).convert(to, question).unwrap()
}

/// All that `text` says, in one spelling.
fn tidied(text: &str) -> String {
    convert(text, Output::Bcast, &Question::default())
}

fn errors(text: &str, format: Format) -> Vec<Diagnostic> {
    match Document::read_as(text, format) {
        Err(Error::Text(errors)) => errors,
        other => panic!("expected errors, found {other:?}"),
    }
}

/// `line:column [the text marked] message | hint`
fn brief(text: &str, found: &Diagnostic) -> String {
    let Diagnostic { line, column, span, message, hint, .. } = found;
    let (marked, hint) = (&text[span.from..span.to], hint.as_deref().expect("each has a hint"));
    format!("{line}:{column} [{marked}] {message} | {hint}")
}
