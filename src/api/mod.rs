//! The public functions: a document and a question in, an answer out.
