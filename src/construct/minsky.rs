//! Minsky machines as protocols.
