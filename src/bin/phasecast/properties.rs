//! `phasecast test`: a line for each property of each file, and the reason for each that does not hold.

use std::path::Path;
use std::time::Instant;

use phasecast::{Document, Error, Question, TestReport, TestVerdict, TestedProperty};
use serde::Serialize;

use crate::arguments::Test;
use crate::outcome::{Failure, Outcome, Status, complain, to_json, warn};
use crate::progress::budget;
use crate::table::aligned;
use crate::{input, runs};

/// What `--json` prints.
#[derive(Serialize)]
struct Tested {
    /// Absent if a file could not be tested.
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<TestVerdict>,
    files: Vec<TestedFile>,
}

#[derive(Serialize)]
struct TestedFile {
    file: String,
    #[serde(flatten)]
    report: TestReport,
}

/// A file that cannot be tested is reported, and the others are still tested.
pub fn run(test: &Test) -> Outcome {
    let (mut files, mut texts) = (Vec::new(), Vec::new());
    for path in &test.paths {
        match test_file(path, test) {
            Ok((report, text)) => {
                files.push(TestedFile { file: input::shown(path), report });
                texts.push(text);
            }
            Err(failure) => complain(&failure.to_string()),
        }
    }
    let count = |verdict| {
        files.iter().flat_map(|it| &it.report.properties).filter(|it| it.verdict == verdict).count()
    };
    let [hold, fail, unknown] =
        [TestVerdict::Holds, TestVerdict::Fails, TestVerdict::Unknown].map(count);
    let untested = test.paths.len() - files.len();
    let (verdict, status) = match (untested, fail, unknown) {
        (1.., _, _) => (None, Status::BadInput),
        (0, 1.., _) => (Some(TestVerdict::Fails), Status::Unexpected),
        (0, 0, 1..) => (Some(TestVerdict::Unknown), Status::Unknown),
        (0, 0, 0) => (Some(TestVerdict::Holds), Status::Answered),
    };
    if files.is_empty() {
        return Outcome(String::new(), status);
    } else if test.json {
        return Outcome(to_json(&Tested { verdict, files }), status);
    }
    let phrase = |count, one: &str, many: &str| match count {
        0 => None,
        1 => Some(format!("1 {one}")),
        _ => Some(format!("{count} {many}")),
    };
    let totals = [
        phrase(hold, "holds", "hold"),
        phrase(fail, "fails", "fail"),
        phrase(unknown, "is unknown", "are unknown"),
        phrase(untested, "file was not tested", "files were not tested"),
    ];
    let totals: Vec<_> = totals.into_iter().flatten().collect();
    Outcome(format!("{}\n{}.\n", texts.join("\n"), totals.join(", ")), status)
}

/// The report, and unless JSON is wanted the same for people.
fn test_file(path: &Path, test: &Test) -> Result<(TestReport, String), Failure> {
    let name = input::shown(path);
    let named = |error: Error| Failure::bad_input(format!("{name}: {error}"));
    let (document, _) = input::document(path, &test.reading)?;
    let budget = || match budget(&test.limits, Instant::now()) {
        budget if test.checked => budget.checked(),
        budget => budget,
    };
    let report = document.test(budget).map_err(named)?;
    for property in &report.properties {
        let warnings = property.answer.warnings.iter();
        warnings.for_each(|warning| warn(&format!("{name}:{}: {warning}", property.line)));
    }
    if test.json {
        return Ok((report, String::new()));
    }
    let row = |it: &TestedProperty| {
        let note = if it.answer.checked == Some(false) { " (not checked)" } else { "" };
        [format!("  {}{note}", it.verdict), it.text.clone()]
    };
    let rows: Vec<_> = report.properties.iter().map(row).collect();
    let mut text = format!("{name}\n{}", aligned(&rows).concat());
    for property in report.properties.iter().filter(|it| it.verdict != TestVerdict::Holds) {
        text += &format!("\n{name}:{}: {}\n", property.line, property.text);
        text += &reason(document, property).map_err(named)?;
    }
    Ok((report, text))
}

fn reason(document: &Document, property: &TestedProperty) -> Result<String, Error> {
    let TestedProperty { answer, on, target, .. } = property;
    let question = Question::on(on).targets(target);
    let names = document.node_names(&question).unwrap_or_default();
    let sentences = [&answer.summary].into_iter().chain(&answer.unchecked).chain(&answer.advice);
    let text: String = sentences.map(|sentence| format!("{sentence}\n")).collect();
    Ok(text + &runs::of_answer(document, &question, answer, &names)?)
}
