//! `phasecast repair`: each suggested repair as sentences, and as a difference in the text.

use std::time::Instant;

use phasecast::{Document, Repair, RepairOutcome};

use crate::arguments::Repairing;
use crate::input;
use crate::outcome::{Failure, Outcome, Status, to_json};
use crate::progress::budget;

pub fn run(Repairing { path, reading, limits, json }: &Repairing) -> Result<Outcome, Failure> {
    let reader = input::Reader::new(path, reading)?;
    let (text, started) = (input::text(path)?, Instant::now());
    reader.read_and_report(&text)?;
    let found = Document::repair_with(&text, &|text| reader.read(text), budget(limits, started))?;
    let status = match found.outcome {
        RepairOutcome::Found | RepairOutcome::NotNeeded => Status::Answered,
        RepairOutcome::None => Status::Unexpected,
        _ => Status::Unknown,
    };
    if *json {
        return Ok(Outcome(to_json(&found), status));
    }
    let mut text = format!("{}\n", found.summary);
    text.extend((1..).zip(&found.repairs).map(repair));
    text.extend(found.advice.iter().map(|sentence| format!("\n{sentence}\n")));
    Ok(Outcome(text, status))
}

fn repair((number, repair): (usize, &Repair)) -> String {
    let sentences: Vec<_> = repair.edits.iter().chain(&repair.caveat).map(String::as_str).collect();
    let mut text = format!("\n{number}. {}\n", sentences.join("\n   "));
    for change in &repair.lines {
        text += &format!("   at line {}:\n", change.line);
        text.extend(change.removed.iter().map(|line| format!("   - {line}\n")));
        text.extend(change.added.iter().map(|line| format!("   + {line}\n")));
    }
    text
}
