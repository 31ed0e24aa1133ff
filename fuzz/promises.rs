//! What a reader promises for any bytes at all. The fuzzers and the tests both hold it to this.

use phasecast::{Diagnostic, Document, Error, Format, Output, Question, decode};

/// Panics at the first broken promise.
pub fn check(bytes: &[u8], format: Format) {
    let text = decode(bytes);
    match Document::read_as(&text, format) {
        Err(Error::Text(errors)) => {
            assert!(!errors.is_empty());
            errors.iter().for_each(|error| has_place_and_hint(&text, error));
        }
        Err(other) => panic!("an error without a place: {other}"),
        Ok(document) => {
            document.warnings().iter().for_each(|warning| has_place_and_hint(&text, warning));
            reads_back(&document);
        }
    }
}

/// Panics unless `found` has a place in `text`.
pub fn points_into(text: &str, found: &Diagnostic) {
    assert!(text.get(found.span.from..found.span.to).is_some(), "{found:?}");
    assert!(found.line >= 1 && found.column >= 1, "{found:?}");
}

fn has_place_and_hint(text: &str, found: &Diagnostic) {
    points_into(text, found);
    assert!(found.hint.is_some(), "{found:?}");
}

fn reads_back(document: &Document) {
    let question = Question::default();
    let printed = document.convert(Output::Bcast, &question).unwrap();
    let again = Document::read_as(&printed, Format::Bcast)
        .unwrap_or_else(|error| panic!("{error}\nin the printed\n{printed}"));
    assert_eq!(again.convert(Output::Bcast, &question).unwrap(), printed);
    let (before, after) = (document.phases(), again.phases());
    assert_eq!((before.syntactic, before.behavioural), (after.syntactic, after.behavioural));
    assert_eq!(before.states.len(), after.states.len());
    document.convert(Output::Dot, &question).unwrap();
    // These may refuse what is too large, but not panic.
    let _ = document.convert(Output::Promela, &Question::on("line:3"));
    let _ = document.convert(Output::Tikz, &question);
}
