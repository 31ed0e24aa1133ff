//! Offsets in bytes to offsets in UTF-16 code units, which is how JavaScript counts.

use crate::formats::Span;

/// Where each character of several bytes ends, in bytes and in code units.
pub(crate) struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        let mut surplus = 0;
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| {
            surplus += c.len_utf8() - c.len_utf16();
            (at + c.len_utf8(), at + c.len_utf8() - surplus)
        });
        Self(wide.collect())
    }

    pub(crate) fn at(&self, byte: usize) -> usize {
        let before = &self.0[..self.0.partition_point(|&(end, _)| end <= byte)];
        before.last().map_or(byte, |&(end, units)| units + (byte - end))
    }

    pub(crate) fn span(&self, span: Span) -> Span {
        Span::new(self.at(span.from), self.at(span.to))
    }
}
