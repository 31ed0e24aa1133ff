//! The words that options choose among. They are listed here so that the library owes nothing to clap.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use phasecast::{Format, Links, Output, Verdict};

type Choices<T> = &'static [(&'static str, T)];

pub const FORMATS: Choices<Format> =
    &[("bcast", Format::Bcast), ("spec", Format::Spec), ("minsky", Format::Minsky)];

pub const LINKS: Choices<Links> = &[("reliable", Links::Reliable), ("lossy", Links::Lossy)];

pub const OUTPUTS: Choices<Output> = &[
    ("bcast", Output::Bcast),
    ("dot", Output::Dot),
    ("tikz", Output::Tikz),
    ("promela", Output::Promela),
];

pub const VERDICTS: Choices<Verdict> = &[
    ("coverable", Verdict::Coverable),
    ("uncoverable", Verdict::Uncoverable),
    ("unknown", Verdict::Unknown),
];

/// What `word` stands for, in any case.
pub fn find<T: Copy>(choices: Choices<T>, word: &str) -> Option<T> {
    choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(word)).map(|choice| choice.1)
}

pub fn one_of<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0))
        .map(move |word| find(choices, &word).expect("clap lets only these words through"))
}
