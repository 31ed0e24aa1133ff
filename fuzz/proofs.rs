//! What the reader and the checker of certificates promise for any bytes at all.

use std::time::Duration;

use phasecast::{Budget, Document, Question, Verdict};

/// `bytes` are a topology, a protocol and a certificate, with NUL between them. Panics if the
/// certificate is accepted for a question that has a run.
pub fn check(bytes: &[u8]) {
    let whole = String::from_utf8_lossy(bytes);
    let [on, text, certificate] = whole.splitn(3, '\0').collect::<Vec<_>>()[..] else { return };
    let Ok(document) = Document::read(text) else { return };
    let question = Question::on(on);
    let budget = || Budget::default().time(Duration::from_millis(200)).memory_mib(256);
    if document.verify(&question, certificate, budget()).is_ok_and(|found| found.proved) {
        assert_ne!(document.cover(&question, budget()).unwrap().verdict, Verdict::Coverable);
    }
}
