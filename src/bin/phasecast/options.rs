//! The options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use phasecast::{Format, Links, Question};

use crate::choices::{FORMATS, LINKS, one_of};

#[derive(Args)]
pub struct File {
    /// A .bcast protocol, a .spec Petri net or a .minsky machine; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

// How a file is read, and what replaces its own lines. A doc comment would show in `--help`.
#[derive(Args)]
pub struct Reading {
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
    /// Replace the network of FILE by this GraphML, GML, DOT or edge list, and ask about it by default
    #[arg(long, value_name = "GRAPH", value_hint = ValueHint::FilePath, display_order = 97)]
    pub network: Option<PathBuf>,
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
    pub fn question(&self, reading: &Reading) -> Question {
        let on = self.on.as_deref().or(reading.network.as_ref().map(|_| "network"));
        on.map_or_else(Question::default, Question::on).targets(&self.target)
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
