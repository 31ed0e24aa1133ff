//! The arguments, and the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueHint};
use phasecast::{Format, Links, Output, Question, Verdict};

use crate::choices::{FORMATS, LINKS, OUTPUTS, VERDICTS, one_of};

const TOPOLOGIES: &str = "\
Topologies:
  a class    graphs, trees, lines, rings, stars, cliques, paths:K (no simple path of over K edges),
             graphs:N (connected, with at most N nodes; N up to 8)
  a shape    line:N, ring:N, star:N, clique:N, grid:RxC, tree:ARITYxHEIGHT
  network    the file's own";

const OVERVIEW: &str = "\
A protocol, saved as ping.bcast:
  init idle                  # every node starts here
  target heard
  idle -> sent : !!ping      # a broadcast
  idle -> heard : ?ping      # a reception; `tau` is an internal step

Examples:
  phasecast cover ping.bcast                on any graph at all?
  phasecast cover ping.bcast --on stars     on some star?
  phasecast explore ping.bcast --on ring:5
  phasecast convert ping.bcast --to dot | dot -Tsvg > ping.svg
  echo 'init q; target r; q -> s : !!a; q -> r : ?a' | phasecast cover -

Exit status: 0 answered, 1 not the verdict of --expect or not proved, 2 bad input or usage, 3 unknown.";

fn help(examples: &[&str]) -> String {
    format!("{TOPOLOGIES}\n\nExamples:\n  phasecast {}", examples.join("\n  phasecast "))
}

/// Can some node of a broadcast network reach this state?
#[derive(Parser)]
#[command(name = "phasecast", version, after_help = format!("{TOPOLOGIES}\n\n{OVERVIEW}"))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decide whether some node can reach a target, and show a run if so
    #[command(after_help = help(&[
        "cover protocol.bcast --on lines",
        "cover protocol.bcast --on grid:3x3 --target error --expect uncoverable",
        "cover net.spec --timeout 5 --json",
    ]))]
    Cover(Cover),
    /// Check that a certificate proves a target uncoverable
    #[command(after_help = help(&[
        "cover protocol.bcast --on lines --certificate proof.json",
        "verify protocol.bcast proof.json --on lines",
    ]))]
    Verify {
        #[command(flatten)]
        search: Search,
        /// A certificate, as `cover --certificate` writes it
        #[arg(value_name = "PROOF", value_hint = ValueHint::FilePath)]
        proof: PathBuf,
        /// Also tell the proof in words
        #[arg(long)]
        explain: bool,
    },
    /// Count the reachable configurations of one topology
    #[command(after_help = help(&["explore protocol.bcast --on grid:3x3"]))]
    Explore {
        #[command(flatten)]
        file: File,
        /// A shape, or `network` [default: network]
        #[arg(long, value_name = "TOPOLOGY")]
        on: Option<String>,
        #[command(flatten)]
        limits: Limits,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
    /// Give the phase bounds, and the phases of each state
    #[command(after_help = "Example:\n  phasecast phases protocol.bcast")]
    Phases {
        #[command(flatten)]
        file: File,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the k-unfolding as .bcast
    #[command(
        after_help = "Example:\n  phasecast unfold protocol.bcast --phases 2 | phasecast cover -"
    )]
    Unfold {
        #[command(flatten)]
        file: File,
        /// The most phases that a node goes through
        #[arg(long, value_name = "K", allow_negative_numbers = true)]
        phases: usize,
    },
    /// Find the least k for which the k-unfolding covers a target
    #[command(after_help = help(&["least-phases protocol.bcast --on lines"]))]
    LeastPhases(Search),
    /// Turn a covering run on a graph into one on a tree
    #[command(after_help = help(&["tree protocol.bcast --on clique:4", "tree protocol.bcast --run run.json"]))]
    Tree {
        #[command(flatten)]
        search: Search,
        /// Start from this run (a witness or a whole answer, as JSON) and do not search for one
        #[arg(long, value_name = "FILE", conflicts_with = "on", value_hint = ValueHint::FilePath)]
        run: Option<PathBuf>,
    },
    /// Print the protocol, or with --on a network, in another language
    #[command(after_help = help(&[
        "convert net.spec --to bcast",
        "convert protocol.bcast --to tikz > automaton.tex",
        "convert protocol.bcast --to dot --on network",
        "convert protocol.bcast --to promela --on ring:5 > model.pml",
    ]))]
    Convert {
        #[command(flatten)]
        file: File,
        /// The language to write
        #[arg(long, value_name = "LANGUAGE", ignore_case = true, value_parser = one_of(OUTPUTS))]
        to: Output,
        #[command(flatten)]
        about: About,
    },
    /// Mark a class's work on the exercises of a lesson
    #[command(after_help = "Examples:\n  phasecast grade locks.lesson.json handed-in/*\n  \
                            phasecast grade locks.lesson.json links.txt --csv > marks.csv")]
    Grade(crate::grade::Grading),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Examples:\n  source <(phasecast completions bash)\n  \
                            phasecast completions fish > ~/.config/fish/completions/phasecast.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Cover {
    #[command(flatten)]
    pub search: Search,
    /// Exit with status 1 if the verdict is another one
    #[arg(long, value_name = "VERDICT", ignore_case = true, value_parser = one_of(VERDICTS))]
    pub expect: Option<Verdict>,
    /// Also say how it was decided and, if the target is uncoverable, why
    #[arg(long)]
    pub explain: bool,
    /// If the target is uncoverable, write the proof to this file
    #[arg(long, value_name = "PROOF", value_hint = ValueHint::FilePath)]
    pub certificate: Option<PathBuf>,
    /// Do not check the proof of an uncoverable verdict
    #[arg(long, conflicts_with = "certificate")]
    pub no_check: bool,
}

#[derive(Args)]
pub struct File {
    /// A .bcast protocol, a .spec Petri net or a .minsky machine; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// The language of FILE [default: by its extension, or else by its content]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true, value_parser = one_of(FORMATS))]
    #[arg(display_order = 100)]
    pub format: Option<Format>,
    /// Give a constant of FILE another value, as in N=5; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting, display_order = 99)]
    pub set: Vec<(String, String)>,
    /// Whether a neighbour may miss a broadcast [default: as FILE says, or else reliable]
    #[arg(long, value_name = "LINKS", ignore_case = true, value_parser = one_of(LINKS))]
    #[arg(display_order = 98)]
    pub links: Option<Links>,
}

#[derive(Args)]
pub struct About {
    /// A class, a shape, or `network`; see below
    #[arg(long, value_name = "TOPOLOGY")]
    pub on: Option<String>,
    /// A state or a goal, such as 'a & b' or 'a -- b'; with several, any of them [default: the file's]
    #[arg(long, value_name = "GOAL")]
    pub target: Vec<String>,
}

impl About {
    pub fn question(&self) -> Question {
        self.on.as_ref().map_or_else(Question::default, Question::on).targets(&self.target)
    }
}

#[derive(Args)]
pub struct Limits {
    /// Give up after this long, reading included
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Duration,
    /// Give up when the search would need more memory than this: a number of MiB, or as in 1G
    #[arg(long, value_name = "MIB", default_value_t = 2048, value_parser = mebibytes, allow_negative_numbers = true)]
    pub memory: usize,
    /// Run up to this many methods at once; the answer stays the same [default: the machine's cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub threads: Option<std::num::NonZeroUsize>,
}

#[derive(Args)]
#[command(mut_arg("on", |on| on.help("A class, a shape, or `network`; see below [default: graphs]")))]
pub struct Search {
    #[command(flatten)]
    pub file: File,
    #[command(flatten)]
    pub about: About,
    #[command(flatten)]
    pub limits: Limits,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("write a number of seconds, such as 5 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn mebibytes(text: &str) -> Result<usize, String> {
    let plain = text.to_lowercase();
    let number = plain.trim_end_matches(char::is_alphabetic);
    let factor = match &plain[number.len()..] {
        "k" | "kb" | "kib" => Some(1.0 / 1024.0),
        "" | "m" | "mb" | "mib" => Some(1.0),
        "g" | "gb" | "gib" => Some(1024.0),
        "t" | "tb" | "tib" => Some(1024.0 * 1024.0),
        _ => None,
    };
    let amount = number.trim().parse().ok().filter(|&amount: &f64| amount >= 0.0);
    let size = amount.zip(factor).map(|(amount, factor)| (amount * factor).ceil() as usize);
    size.ok_or("write a number of MiB, or a size such as 512M or 1.5G".into())
}

fn setting(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write a name, `=` and a value, such as N=5")?;
    Ok((name.into(), value.into()))
}
