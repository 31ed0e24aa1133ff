//! The JSON of a lesson, which is also that of a submission. docs/teaching.md has the format.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

const VERSION: u64 = 1;
/// As on the page.
const MOST_PAGES: usize = 200;
pub const NEWER: &str = "it was made by a newer Phasecast";

/// A submission is a lesson with `attempts`. Pages and attempts stay JSON until they are marked.
#[derive(Deserialize, PartialEq)]
pub struct Lesson {
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub pages: Vec<Value>,
    #[serde(default)]
    pub name: String,
    pub attempts: Option<Vec<Value>>,
}

impl Lesson {
    /// Whether `json` says that it is a lesson, be it well formed or not.
    pub fn is_claimed_by(json: &Value) -> bool {
        json["phasecast"] == "lesson"
    }

    pub fn read(mut json: Value) -> Result<Self, String> {
        match json["version"].as_u64() {
            _ if !Self::is_claimed_by(&json) => {
                return Err("it holds no lesson: the field `phasecast` is not \"lesson\"".into());
            }
            Some(VERSION) => {}
            Some(VERSION..) => return Err(NEWER.into()),
            _ => return Err(format!("the field `version` must be the number {VERSION}")),
        }
        // A file has each text as a list of lines.
        for list in ["pages", "attempts"] {
            let items = json.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten();
            for (index, item) in items.enumerate() {
                if !item.is_object() {
                    return Err(format!("the field `{list}[{index}]` must be an object"));
                }
                for field in ["text", "notes"] {
                    if let Ok(lines) = Vec::<String>::deserialize(&item[field]) {
                        item[field] = lines.join("\n").into();
                    }
                }
            }
        }
        let mut lesson: Self = fields(&json)?;
        if lesson.pages.len() > MOST_PAGES {
            let count = lesson.pages.len();
            return Err(format!("the field `pages` has {count} pages; the limit is {MOST_PAGES}"));
        } else if lesson.attempts.is_some() {
            // Only the teacher's copy of the pages counts.
            lesson.pages = Vec::new();
        }
        Ok(lesson)
    }
}

/// Reads the fields of `json`. An error names the one at fault, such as `requirements[1].verdict`.
pub fn fields<T: DeserializeOwned>(json: &Value) -> Result<T, String> {
    serde_path_to_error::deserialize(json).map_err(|error| {
        let cause = error.inner().to_string().replace("unknown variant", "unknown value");
        match error.path().iter().len() {
            0 => cause,
            _ => format!("in the field `{}`: {cause}", error.path()),
        }
    })
}
