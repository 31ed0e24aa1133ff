//! What a name is, and when two spellings are one name.

use std::borrow::Cow;

/// Marks that a page shows as nothing: soft hyphens, zero-width spaces, direction marks.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '‘' | '′' | '´' | 'ʼ' | '＇')
}

/// Letters and digits of any script with their accents, `_` and `'`.
pub(crate) fn is_name_part(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    unicode_ident::is_xid_continue(c) || c.is_numeric() || is_prime(c) || c == '″'
}

/// Whether `name` can be written without quotes.
pub(crate) fn is_bare(name: &str) -> bool {
    !name.is_empty() && name.chars().all(is_name_part) && !name.starts_with(is_joiner)
}

/// Part of a word in some scripts, and debris anywhere else.
pub(super) fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe0e}' | '\u{fe0f}')
}

/// The one spelling of a name: composed (NFC), with plain primes and spaces, and without the
/// ligatures and invisible marks of typeset text.
pub(crate) fn canonical(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii() && byte != b'\t') {
        return name.into();
    }
    let mut plain = String::with_capacity(name.len());
    for c in name.chars() {
        match c {
            'ﬀ'..='ﬆ' => {
                plain += ["ff", "fi", "fl", "ffi", "ffl", "st", "st"][c as usize - 'ﬀ' as usize];
            }
            '″' => plain += "''",
            _ if is_prime(c) => plain.push('\''),
            _ if is_invisible(c) => {}
            _ if is_joiner(c) && plain.chars().next_back().is_none_or(|c| c.is_ascii()) => {}
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(c),
        }
    }
    compose(&plain).into()
}

#[cfg(not(target_arch = "wasm32"))]
fn compose(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

/// The host has the tables already.
#[cfg(target_arch = "wasm32")]
fn compose(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

/// "did you mean `x`?" for the candidate nearest to `name`, if one is near enough to be a slip.
pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    const LONGEST: usize = 64;
    let folded = |name: &str| name.to_lowercase().chars().take(LONGEST).collect::<String>();
    let wanted = folded(name);
    let length = wanted.chars().count();
    let most = length.div_ceil(3).min(3);
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other =
            Some(folded(candidate)).filter(|it| it.chars().count().abs_diff(length) <= most)?;
        Some((strsim::osa_distance(&wanted, &other), candidate))
    });
    let (score, nearest) = scored.min_by_key(|entry| entry.0)?;
    (score <= most && score < length).then(|| format!("did you mean `{nearest}`?"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_agree() {
        assert_eq!(canonical("rec\u{327}u"), "reçu");
        assert_eq!(canonical("ﬁ\u{ad}nal’"), "final'");
        assert_ne!(canonical("q₁"), "q1");
    }

    #[test]
    fn only_near_names_are_suggested() {
        let near = |name| did_you_mean(name, ["reçu", "waiting", "q"]);
        assert_eq!(near("recu").unwrap(), "did you mean `reçu`?");
        assert_eq!(near("WAITNIG").unwrap(), "did you mean `waiting`?");
        assert_eq!((near("done"), near("x")), (None, None));
    }
}
