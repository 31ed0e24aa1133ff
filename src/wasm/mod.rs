//! The functions that JavaScript calls. They are synchronous and keep no state; bad input throws an
//! `Error` with a readable message. Offsets are in UTF-16 code units of the text as it was passed.

mod inspect;
mod mark;
mod moves;
mod offsets;
mod values;

use wasm_bindgen::prelude::*;

use crate::api::{Document, Drawn, Question};
use crate::budget::Budget;
use crate::formats::{Point, bcast};
use offsets::Offsets;
use values::{Asked, ConvertOptions, Options, from_js, optional, to_js};

type Reply = Result<JsValue, JsError>;

#[wasm_bindgen(start, private)]
pub fn start() {
    console_error_panic_hook::set_once();
}

/// Bytes as people save them (with a byte-order mark, in UTF-16, in Windows-1252) to text.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> String {
    crate::decode(bytes)
}

/// Reads a text. Never throws for a bad one: `protocol` and `phases` are then absent.
#[wasm_bindgen(unchecked_return_type = "Inspection")]
pub fn inspect(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Reply {
    to_js(&inspect::inspect(text, optional::<Options>(options)?.format))
}

/// Can some node reach a target?
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn cover(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, budget } = Asked::new(text, question, progress)?;
    to_js(&document.cover(&question, budget)?)
}

/// The verdict for every state as the target, under one budget.
#[wasm_bindgen(js_name = coverStates, unchecked_return_type = "StateVerdict[]")]
pub fn cover_states(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, budget } = Asked::new(text, question, progress)?;
    to_js(&document.cover_states(&question, budget)?)
}

/// The least k for which the k-unfolding covers a target.
#[wasm_bindgen(js_name = leastPhases, unchecked_return_type = "LeastPhases")]
pub fn least_phases(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, budget } = Asked::new(text, question, progress)?;
    to_js(&document.least_phases(&question, budget)?)
}

/// Counts every reachable configuration of one topology.
#[wasm_bindgen(unchecked_return_type = "Exploration")]
pub fn explore(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, budget } = Asked::new(text, question, progress)?;
    to_js(&document.explore(&question, budget)?)
}

/// Both phase bounds, and the phases of each state.
#[wasm_bindgen(unchecked_return_type = "Phases")]
pub fn phases(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Reply {
    to_js(&optional::<Options>(options)?.read(text)?.0.phases())
}

/// The k-unfolding as `.bcast`, with where each of its states comes from.
#[wasm_bindgen(unchecked_return_type = "Unfolded")]
pub fn unfold(
    text: &str,
    phases: f64,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Reply {
    if phases < 0.0 || phases.fract() != 0.0 {
        return Err(JsError::new("the number of phases must be a whole number, from 0"));
    }
    let (document, _) = optional::<Options>(options)?.read(text)?;
    to_js(&document.unfold(phases as usize, Budget::default().memory_mib(1024))?)
}

/// Writes the automaton, or with `on` or `network` that network, in another language.
#[wasm_bindgen]
pub fn convert(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "ConvertOptions")] options: JsValue,
) -> Result<String, JsError> {
    let ConvertOptions { to, format, on, target, network, positions } = from_js(options)?;
    let question =
        on.map_or_else(Question::default, Question::on).targets(target.unwrap_or_default());
    let positions = positions.into_iter().flatten().map(|at| (at.name, Point { x: at.x, y: at.y }));
    let drawn = Drawn { network, positions: positions.collect() };
    Ok(values::read(text, format)?.convert_drawn(to, &question, drawn)?)
}

/// A shape, whose nodes are `v1`, `v2`, …, or the text's own `network`.
#[wasm_bindgen(unchecked_return_type = "Network")]
pub fn topology(text: &str, on: &str) -> Reply {
    // A shape does not depend on the text, which may have errors.
    let own = on.trim().eq_ignore_ascii_case("network");
    to_js(&Document::read(if own { text } else { "init q" })?.network(&Question::on(on))?)
}

/// Replays a run. If a step is not allowed, `frames` holds those before it and `error` says why.
#[wasm_bindgen(unchecked_return_type = "Trace")]
pub fn replay(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Witness")] run: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Reply {
    let (document, question) = optional::<Options>(options)?.read(text)?;
    to_js(&document.replay(&from_js(run)?, &question)?)
}

/// What one node, or every node, can do at the end of a run.
#[wasm_bindgen(unchecked_return_type = "Move[]")]
pub fn moves(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Witness")] run: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "MoveOptions")] options: JsValue,
) -> Reply {
    let options: moves::MoveOptions = optional(options)?;
    to_js(&moves::moves(&values::read(text, options.format)?, &from_js(run)?, options.node)?)
}

/// Turns a covering run on any graph into one on a tree.
#[wasm_bindgen(js_name = toTree, unchecked_return_type = "TreeRun")]
pub fn to_tree(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Witness")] run: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Reply {
    let (document, question) = optional::<Options>(options)?.read(text)?;
    to_js(&document.to_tree(&from_js(run)?, &question, Budget::default())?)
}

/// A drawn change as small edits: in order, not overlapping, with offsets of the old text.
#[wasm_bindgen(unchecked_return_type = "TextEdit[]")]
pub fn edit(text: &str, #[wasm_bindgen(unchecked_param_type = "Edit")] change: JsValue) -> Reply {
    let mut edits = bcast::edit::edit(text, &from_js(change)?).map_err(|why| JsError::new(&why))?;
    let offsets = Offsets::new(text);
    for edit in &mut edits {
        (edit.from, edit.to) = (offsets.at(edit.from), offsets.at(edit.to));
    }
    to_js(&edits)
}
