//! Fuzzes the reader that `FORMAT` names. `npm run fuzz` builds and runs it.

#![no_main]

use std::sync::LazyLock;

use phasecast::Format;

static FORMAT: LazyLock<Format> = LazyLock::new(|| match std::env::var("FORMAT").as_deref() {
    Ok("bcast") => Format::Bcast,
    Ok("spec") => Format::Spec,
    Ok("minsky") => Format::Minsky,
    _ => panic!("set FORMAT to bcast, spec or minsky"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| phasecast_fuzz::check(bytes, *FORMAT));
