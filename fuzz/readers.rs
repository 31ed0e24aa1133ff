//! Fuzzes the reader that `FORMAT` names. `npm run fuzz` builds and runs it.

#![no_main]

mod networks;
mod proofs;

use std::sync::LazyLock;

use phasecast::Format;
use phasecast_fuzz as promises;

static FORMAT: LazyLock<String> = LazyLock::new(|| std::env::var("FORMAT").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match FORMAT.as_str() {
    "bcast" => promises::check(bytes, Format::Bcast),
    "spec" => promises::check(bytes, Format::Spec),
    "minsky" => promises::check(bytes, Format::Minsky),
    "proofs" => proofs::check(bytes),
    ending @ ("graphml" | "gml" | "dot" | "csv") => networks::check(bytes, &format!("a.{ending}")),
    _ => panic!("set FORMAT to bcast, spec, minsky, proofs, graphml, gml, dot or csv"),
});
