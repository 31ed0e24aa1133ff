//! The budget of a search, with a progress bar if standard error is a terminal.

use std::io::{self, IsTerminal};
use std::time::Instant;

use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};
use phasecast::Budget;

use crate::options::Limits;

/// Shorter work shows no bar.
const PATIENCE_SECONDS: f64 = 0.4;

/// What is left of `limits` for work that began at `started`. The bar shows the time used, and is
/// cleared when the search drops its budget.
pub fn budget(limits: &Limits, started: Instant) -> Budget<'static> {
    let left = limits.timeout.saturating_sub(started.elapsed());
    let threads = limits.threads.or_else(|| std::thread::available_parallelism().ok());
    let budget = Budget::default()
        .time(left)
        .memory_mib(limits.memory)
        .threads(threads.map_or(1, usize::from));
    if !io::stderr().is_terminal() {
        return budget;
    }
    let style = ProgressStyle::with_template("{spinner} {bar:24} {msg}");
    let bar = ProgressBar::new(1_000)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    budget.on_progress(move |progress| {
        if progress.seconds >= PATIENCE_SECONDS {
            let count = HumanCount(progress.count);
            bar.set_message(format!("{:.0} s, {count} {}", progress.seconds, progress.stage));
            bar.set_position((progress.seconds / left.as_secs_f64() * 1_000.0) as u64);
        }
    })
}
