//! As in MIST, a comment runs to the end of its line, and only CR and LF end a line.

use std::borrow::Cow;

use crate::formats::text::{Kind, Tokens};
use crate::formats::{Diagnostic, Span};

/// The other characters at which the lexer ends a line.
const SEPARATORS: [char; 5] = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// `text` with spaces for all of a comment that follows a separator, and a warning for each. If no
/// line ends in the usual way, the separators do end them.
pub(super) fn blank_tails(text: &str) -> (Cow<'_, str>, Vec<Diagnostic>) {
    let may_have_one = !text.is_ascii() || text.bytes().any(|byte| matches!(byte, 0xb | 0xc));
    if !may_have_one || !text.trim_end().contains(LINE_ENDS) {
        return (text.into(), Vec::new());
    }
    let (mut tokens, mut blanked, mut warnings) =
        (Tokens::by_line(text), String::new(), Vec::new());
    while !tokens.at(Kind::End) {
        let (gap, Span { from, to }) = (tokens.last().to, tokens.take().span);
        let is_comment = || text[gap..from].contains(['#', '＃', '/']);
        if from >= blanked.len() && text[from..to].starts_with(SEPARATORS) && is_comment() {
            let end = text[from..].find(LINE_ENDS).map_or(text.len(), |length| from + length);
            blanked.push_str(&text[blanked.len()..from]);
            blanked.extend(std::iter::repeat_n(' ', end - from));
            if !text[from..end].trim().is_empty() {
                let code = text[from..].chars().next().map_or(0, u32::from);
                let message = format!("this is still a comment: U+{code:04X} does not end a line");
                let warning = Diagnostic::warning(Span::new(to, end), message);
                warnings.push(warning.hint("if it is meant to count, start a new line before it"));
            }
        }
    }
    blanked.push_str(&text[blanked.len()..]);
    (blanked.into(), warnings)
}
