//! The `phasecast` command. It decides nothing: it reads arguments, asks the library and prints.
//! docs/command-line.md is its reference.

mod arguments;
mod choices;
mod commands;
mod grade;
mod input;
mod original;
mod progress;
mod prose;
mod reasons;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// The exit statuses.
#[derive(Clone, Copy)]
enum Status {
    Answered = 0,
    Unexpected = 1,
    BadInput = 2,
    Unknown = 3,
}

/// What a command leaves: text for standard output, and a status.
struct Outcome(String, Status);

/// Writes to standard error. If that is closed, there is nobody to tell.
fn complain(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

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
