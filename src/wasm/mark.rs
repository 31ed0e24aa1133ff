//! Marking an attempt at an exercise.

use std::time::Duration;

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::values::{Reply, from_js, to_js};
use crate::Budget;
use crate::api::{Attempt, Exercise};

#[derive(Deserialize, Tsify)]
struct Marking {
    exercise: Exercise,
    #[serde(default)]
    attempt: Attempt,
    /// In seconds, for each search.
    timeout: u32,
    /// In MiB.
    memory: u32,
}

/// Marks an attempt at the exercise whose document is `text`. Throws if the exercise is at fault.
#[wasm_bindgen(unchecked_return_type = "Mark")]
pub fn mark(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Marking")] marking: JsValue,
) -> Reply {
    let Marking { exercise, attempt, timeout, memory } = from_js(marking)?;
    let time = Duration::from_secs(timeout.into());
    let budget = || Budget::default().time(time).memory_mib(memory as usize);
    to_js(&exercise.mark(text, &attempt, &budget)?)
}

/// The weaknesses of the exercise whose document is `text`. It needs no `attempt`.
#[wasm_bindgen(unchecked_return_type = "Review")]
pub fn review(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Marking")] marking: JsValue,
) -> Reply {
    let Marking { exercise, timeout, memory, .. } = from_js(marking)?;
    let time = Duration::from_secs(timeout.into());
    let budget = || Budget::default().time(time).memory_mib(memory as usize);
    to_js(&exercise.review(text, &budget)?)
}
