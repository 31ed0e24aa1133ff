//! The `phasecast` command. It decides nothing: it reads arguments, asks the library and prints.
//! docs/command-line.md and `--help` are its reference.

mod arguments;
mod certificate;
mod choices;
mod commands;
mod grade;
mod input;
mod options;
mod original;
mod outcome;
mod progress;
mod properties;
mod prose;
mod reasons;
mod repairs;
mod runs;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use outcome::{Outcome, Status, complain};

/// By default glibc keeps large freed blocks for the thread that had them, so several threads
/// together would pass `--memory`. This makes it give them back.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn return_freed_memory() {
    for parameter in [libc::M_MMAP_THRESHOLD, libc::M_TRIM_THRESHOLD] {
        // SAFETY: it only sets a number in the allocator, before any other thread exists.
        unsafe { libc::mallopt(parameter, 1 << 20) };
    }
}

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    return_freed_memory();
    let Outcome(text, mut status) = commands::run(arguments::Arguments::parse().command)
        .unwrap_or_else(|failure| {
            complain(&failure.to_string());
            Outcome(String::new(), failure.status())
        });
    let mut stdout = io::stdout().lock();
    if let Err(error) = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        complain(&format!("error: cannot write the result: {error}"));
        status = Status::BadInput;
    }
    ExitCode::from(status as u8)
}
