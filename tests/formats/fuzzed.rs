//! Inputs on which a fuzzer once saw a promise broken.
