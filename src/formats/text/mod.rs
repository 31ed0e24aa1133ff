//! Text as people save and paste it, turned into tokens. All three readers use this module.
//!
//! The text itself is never rewritten, so a span always points into what the user wrote.

mod decode;
mod foreign;
mod lexer;
mod names;
mod tokens;

pub use decode::decode;
pub(crate) use foreign::foreign;
pub(crate) use lexer::{Kind, Token, is_line_break, is_quote};
pub(crate) use names::{canonical, did_you_mean, is_bare, is_name_part};
pub(crate) use tokens::Tokens;
