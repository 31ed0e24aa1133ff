//! Petri nets as one-phase protocols.
