//! Fuzzes the reader that `FORMAT` names. `npm run fuzz` builds and runs it.

#![no_main]

mod proofs;

use std::sync::LazyLock;

use phasecast::Format;

/// `None` stands for certificates.
static FORMAT: LazyLock<Option<Format>> =
    LazyLock::new(|| match std::env::var("FORMAT").as_deref() {
        Ok("bcast") => Some(Format::Bcast),
        Ok("spec") => Some(Format::Spec),
        Ok("minsky") => Some(Format::Minsky),
        Ok("proofs") => None,
        _ => panic!("set FORMAT to bcast, spec, minsky or proofs"),
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match *FORMAT {
    Some(format) => phasecast_fuzz::check(bytes, format),
    None => proofs::check(bytes),
});
