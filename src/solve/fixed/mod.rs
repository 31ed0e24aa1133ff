//! Exact search on one fixed topology.
