//! A run on a graph as a run on a tree.
