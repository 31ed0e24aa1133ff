//! Lessons and submissions, from their files and links. docs/teaching.md has the format.

use std::io::Read;

use base64::Engine;
use base64::engine::{GeneralPurpose, general_purpose::NO_PAD};
use flate2::read::GzDecoder;
use serde::Deserialize;
use serde_json::Value;

const VERSION: u64 = 1;
/// As on the page.
const MOST_INFLATED: u64 = 16 << 20;

/// A submission is a lesson with `attempts`. Of a page or an attempt, marking reads the rest.
#[derive(Deserialize)]
pub struct Lesson {
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub pages: Vec<Value>,
    #[serde(default)]
    pub name: String,
    pub attempts: Option<Vec<Value>>,
}

/// What `text` holds: the JSON of one lesson, or any number of links among other words.
pub fn read(text: &str) -> Vec<Result<Lesson, String>> {
    if text.trim_start().starts_with('{') {
        let json = serde_json::from_str(text).map_err(|why| format!("it is not valid JSON: {why}"));
        return vec![json.and_then(lesson)];
    }
    let links = text.split("#v").skip(1).filter(|rest| rest.starts_with(char::is_numeric));
    let found: Vec<_> = links.map(|link| unpack(link).and_then(lesson)).collect();
    if found.is_empty() {
        vec![Err("it is neither a lesson's file nor a link".into())]
    } else {
        found
    }
}

fn lesson(mut json: Value) -> Result<Lesson, String> {
    match (json["phasecast"].as_str(), json["version"].as_u64()) {
        (Some("lesson"), Some(VERSION)) => {}
        (Some("lesson"), Some(VERSION..)) => return Err(newer()),
        _ => return Err("it holds no lesson".into()),
    }
    // A file has each text as a list of lines.
    for list in ["pages", "attempts"] {
        for item in json.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten() {
            if let Ok(lines) = Vec::<String>::deserialize(&item["text"]) {
                item["text"] = lines.join("\n").into();
            }
        }
    }
    Lesson::deserialize(json).map_err(|why| format!("it is malformed: {why}"))
}

fn newer() -> String {
    "it was made by a newer Phasecast".into()
}

/// The lesson in a link, from after its `#v`. Gzip knows where it ends, so words may follow.
fn unpack(link: &str) -> Result<Value, String> {
    let unwrapped = ["%20", "%0A", "%0D", "%3E"].iter().fold(link.to_owned(), |link, sign| {
        link.replace(sign, "").replace(&sign.to_lowercase(), "")
    });
    let letters = unwrapped.chars().filter(|&c| !c.is_whitespace() && c != '>');
    let link: String = letters.take_while(char::is_ascii_alphanumeric).collect();
    let payload = link.strip_prefix("1").filter(|rest| !rest.starts_with(char::is_numeric));
    let mut base64 =
        payload.ok_or_else(newer)?.replace("Zb", "+").replace("Zc", "/").replace("Za", "Z");
    if base64.len() % 4 == 1 {
        base64.pop();
    }
    let lenient = NO_PAD.with_decode_allow_trailing_bits(true);
    let packed = GeneralPurpose::new(&base64::alphabet::STANDARD, lenient).decode(base64);
    let damaged = || "the link is cut off or damaged".to_owned();
    let mut json = Vec::new();
    let packed = packed.map_err(|_| damaged())?;
    GzDecoder::new(&*packed)
        .take(MOST_INFLATED + 1)
        .read_to_end(&mut json)
        .map_err(|_| damaged())?;
    if json.len() as u64 > MOST_INFLATED {
        return Err(format!("the link unpacks to more than {} MiB", MOST_INFLATED >> 20));
    }
    let mut link: Value = serde_json::from_slice(&json).map_err(|_| damaged())?;
    Ok(link.get_mut("lesson").map(Value::take).unwrap_or_default())
}
