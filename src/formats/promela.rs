//! The writer of Promela models.
