//! The run of a net or a machine, for people.

use phasecast::{Moment, OriginalRun};

use crate::table::{list, table};

/// The rules taken, each with the marking or the configuration that it leads to.
pub fn run(run: &OriginalRun) -> String {
    let counts = |moment: &Moment| match &moment.counts[..] {
        [] => "no tokens".into(),
        counts => list(counts.iter().map(|(name, count)| format!("{name} = {count}")), 40),
    };
    let moment = |moment: &Moment| match &moment.location {
        Some(location) => format!("{location}, {}", counts(moment)),
        None => counts(moment),
    };
    let row = |index: usize| match index.checked_sub(1).map(|index| &run.steps[index]) {
        None => ["start".into(), String::new(), String::new(), moment(&run.start)],
        Some(step) => {
            [index.to_string(), step.rule.to_string(), step.effect.clone(), moment(&step.after)]
        }
    };
    let header = match run.start.location {
        Some(_) => ["step", "rule", "instruction", "location and counters"],
        None => ["step", "rule", "effect", "marking"],
    };
    format!("\n{}", table(header, run.steps.len() + 1, row))
}
