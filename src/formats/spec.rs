//! The reader of Petri nets in the `.spec` format.
