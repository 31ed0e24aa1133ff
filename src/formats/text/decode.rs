//! Bytes to text, whatever the editor that saved them.

/// Windows-1252 from 0x80 to 0x9f. Elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
///
/// ```
/// assert_eq!(phasecast::decode(b"init d\xe9but"), "init début");
/// ```
#[must_use]
pub fn decode(bytes: &[u8]) -> String {
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => narrow(rest),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        _ => {
            // Every language here is full of ASCII, whose high bytes in UTF-16 are zero.
            let head = &bytes[..bytes.len().min(4096)];
            let zeros = |start| head.iter().skip(start).step_by(2).filter(|&&b| b == 0).count();
            match (zeros(0), zeros(1)) {
                (even, odd) if (even + odd) * 32 <= head.len() => narrow(bytes),
                (even, odd) if odd > even => utf16(bytes, u16::from_le_bytes),
                _ => utf16(bytes, u16::from_be_bytes),
            }
        }
    }
}

/// UTF-8 where it is valid, so that a file that two editors have touched keeps its names.
fn narrow(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        let special = byte.checked_sub(0x80).and_then(|i| WINDOWS_1252.chars().nth(i.into()));
        special.unwrap_or(byte.into())
    };
    // `é…»` in Windows-1252 happens to be valid UTF-8, so the majority decides.
    let (mut wide, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    if invalid > 2 * wide {
        return bytes.iter().map(legacy).collect();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| unit(four));
    units.map(|c| char::from_u32(c).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "init début\ntarget “cœur”\n";
        for marked in [text.to_owned(), format!("\u{feff}{text}")] {
            let wide = || marked.chars().map(u32::from);
            for bytes in [
                marked.bytes().collect::<Vec<_>>(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                wide().flat_map(u32::to_le_bytes).collect(),
                wide().flat_map(u32::to_be_bytes).collect(),
            ] {
                assert_eq!(decode(&bytes), text);
            }
        }
        assert_eq!(decode(b"init d\xe9but\ntarget \x93c\x9cur\x94\n"), text);
    }

    #[test]
    fn a_stray_legacy_byte_does_not_spoil_utf8() {
        assert_eq!(decode(b"d\xc3\xa9but d\xe9but"), "début début");
    }
}
