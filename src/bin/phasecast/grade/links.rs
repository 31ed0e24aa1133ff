//! Finds the links to lessons in a text, and unpacks them. docs/playground.md has their format.
//!
//! A link's data is letters and digits only, and begins with a version and the signature of gzip.
//! It is found by that beginning, because each redirect and mail filter has its own way to escape
//! the `#` before it. Gzip knows where it ends, so other words may follow.

use std::io::Read;

use base64::Engine;
use base64::engine::{GeneralPurpose, general_purpose::NO_PAD};
use flate2::read::GzDecoder;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::lesson::NEWER;

/// The first three bytes of gzip, in base64.
const GZIP: &str = "H4sI";
/// As on the page.
const MOST_INFLATED: u64 = 16 << 20;

/// What follows the `#v` of a link.
pub struct Link {
    /// Up to the first sign or the next link, with wrapped lines joined.
    letters: String,
    /// How many of them come before the first space or line break.
    unbroken: usize,
}

/// The links of `text`, in its order.
pub fn find(text: &str) -> Vec<Link> {
    // A link may have passed through several redirects, each of which escaped it again.
    let mut text = html_escape::decode_html_entities(text).into_owned();
    for _ in 0..4 {
        text = percent_decode_str(&text).decode_utf8_lossy().into_owned();
    }
    // Mail wraps long lines, marks them with `=` in quoted-printable, and quotes them with `>`.
    let text = text.replace("=\r\n", "").replace("=\n", "");
    let (mut joined, mut breaks) = (String::new(), Vec::new());
    for piece in text.split(|c: char| c.is_whitespace() || c == '>').filter(|it| !it.is_empty()) {
        joined += piece;
        breaks.push(joined.len());
    }
    let unbroken = |at: usize| breaks[breaks.partition_point(|&end| end < at)] - at;
    let begins_link = |&at: &usize| {
        let after = joined[at..].trim_start_matches(|c: char| c.is_ascii_digit());
        // After `#v1`, a long word is a link too, whose first letters are damaged.
        let is_long =
            || unbroken(at) >= 40 && after.bytes().take(30).all(|it| it.is_ascii_alphanumeric());
        after.len() < joined.len() - at
            && (after.starts_with(GZIP) || joined[..at].ends_with("#v") && is_long())
    };
    let starts: Vec<_> =
        joined.match_indices('v').map(|(at, _)| at + 1).filter(begins_link).collect();
    let ends = starts.iter().skip(1).copied().chain([joined.len()]);
    let link = |(&start, end): (&usize, usize)| {
        let letters: String =
            joined[start..end].chars().take_while(char::is_ascii_alphanumeric).collect();
        Link { unbroken: unbroken(start).min(letters.len()), letters }
    };
    starts.iter().zip(ends).map(link).collect()
}

impl Link {
    /// Whether this may be `whole` as a page shortens it for display.
    pub fn abbreviates(&self, whole: &Self) -> bool {
        self.unbroken == self.letters.len() && whole.letters.starts_with(&self.letters)
    }

    /// The JSON of the link's lesson, which is null if it has none. Adds the bytes that it
    /// unpacks to `unpacked`.
    pub fn unpack(&self, unpacked: &mut u64) -> Result<Value, String> {
        let data = self.letters.strip_prefix('1').filter(|it| !it.starts_with(char::is_numeric));
        let mut base64 =
            data.ok_or(NEWER)?.replace("Zb", "+").replace("Zc", "/").replace("Za", "Z");
        if base64.len() % 4 == 1 {
            base64.pop();
        }
        let damaged = "the link is cut off or damaged";
        let lenient = NO_PAD.with_decode_allow_trailing_bits(true);
        let packed = GeneralPurpose::new(&base64::alphabet::STANDARD, lenient).decode(base64);
        let (packed, mut json) = (packed.map_err(|_| damaged)?, Vec::new());
        let read = GzDecoder::new(&*packed).take(MOST_INFLATED + 1).read_to_end(&mut json);
        *unpacked += json.len() as u64;
        read.map_err(|_| damaged)?;
        if json.len() as u64 > MOST_INFLATED {
            return Err(format!("the link unpacks to more than {} MiB", MOST_INFLATED >> 20));
        }
        let mut link: Value = serde_json::from_slice(&json).map_err(|_| damaged)?;
        Ok(link.get_mut("lesson").map(Value::take).unwrap_or_default())
    }
}
