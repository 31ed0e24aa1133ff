//! The reader of Minsky machines.
