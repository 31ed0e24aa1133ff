//! The commands with their own arguments, and the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use phasecast::{Output, Verdict};

use crate::choices::{OUTPUTS, VERDICTS, one_of};
use crate::options::{About, File, Limits, Reading, Search};

const TOPOLOGIES: &str = "\
Topologies:
  a class    graphs, trees, lines, rings, stars, cliques, paths:K (no simple path of over K edges),
             graphs:N (connected, with at most N nodes; N up to 8)
  a shape    line:N, ring:N, star:N, clique:N, grid:RxC, tree:ARITYxHEIGHT
  network    the file's own, or the one of --network";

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

Exit status: 0 answered, 1 a property fails, the verdict is not that of --expect, or there is no proof
or repair, 2 bad input or usage, 3 unknown.";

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
    /// Check the `never` and `possible` lines of each file
    #[command(
        after_help = "Properties:\n  never crit -- crit          holds if the goal is uncoverable\n  \
                            possible crit on line:3     holds if it is coverable\n\n\
                            Example:\n  phasecast test models/*.bcast"
    )]
    Test(Test),
    /// Suggest the fewest edits, up to two, after which all properties hold
    #[command(
        after_help = "The file is not changed. With --json, each repair has the whole new text.\n\n\
                            Example:\n  phasecast repair lock.bcast"
    )]
    Repair(Repairing),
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
    LeastPhases {
        #[command(flatten)]
        search: Search,
        /// Answer `unknown` unless every verdict used was checked
        #[arg(long)]
        checked: bool,
    },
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
    /// If the target is uncoverable, write the proof to this file, and otherwise remove an older one
    #[arg(long, value_name = "PROOF", value_hint = ValueHint::FilePath)]
    pub certificate: Option<PathBuf>,
    /// Do not check the proof of an uncoverable verdict
    #[arg(long, conflicts_with = "certificate")]
    pub no_check: bool,
    /// Answer `unknown` unless the proof was checked or the run replayed
    #[arg(long, conflicts_with = "no_check")]
    pub checked: bool,
}

#[derive(Args)]
#[command(mut_arg("timeout", |timeout| timeout.help("Give up each property after this long")))]
pub struct Test {
    /// .bcast protocols with properties; `-` is standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub limits: Limits,
    /// Count a property as unknown unless its proof was checked or its run replayed
    #[arg(long)]
    pub checked: bool,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Repairing {
    /// A .bcast protocol with properties; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub limits: Limits,
    /// Print the repairs as JSON
    #[arg(long)]
    pub json: bool,
}
