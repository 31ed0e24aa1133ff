//! Counter systems and their coverability.
