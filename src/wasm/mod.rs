//! The functions that JavaScript calls. They are synchronous and keep no state; bad input throws an
//! `Error` with a readable message. Offsets are in UTF-16 code units of the text as it was passed.

mod mark;
mod network;
mod values;

use wasm_bindgen::prelude::*;

use crate::Budget;
use crate::api::{Document, Drawn, Question, page};
use values::{
    Asked, ConvertOptions, MoveOptions, Options, Reading, Reply, TargetOptions, from_js, optional,
    to_js,
};

#[wasm_bindgen(start, private)]
pub fn on_load() {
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
    let Options { format, set, .. } = optional(options)?;
    to_js(&set.unwrap_or_default().with(|constants| page::inspect(text, format, constants))?)
}

/// Can some node reach a target?
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn cover(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.cover(&question, limits.budget())?)
}

/// As `cover`. An uncoverable answer also has its proof, as a certificate and for people.
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn prove(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.prove(&question, limits.budget())?)
}

/// Does a certificate prove that the answer is no?
#[wasm_bindgen(unchecked_return_type = "Verification")]
pub fn verify(
    text: &str,
    certificate: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.verify(&question, certificate, limits.budget())?)
}

/// Tests the text's `never` and `possible` lines. `timeout` is for each of them.
#[wasm_bindgen(js_name = test, unchecked_return_type = "TestReport")]
pub fn test_properties(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.test(|| limits.budget())?)
}

/// The fewest edits, up to two, after which all of the text's properties hold.
#[wasm_bindgen(unchecked_return_type = "Repairs")]
pub fn repair(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { reading, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&Document::repair_with(text, &|text| reading.read(text), limits.budget())?)
}

/// The verdict for every state as the target, under one budget.
#[wasm_bindgen(js_name = coverStates, unchecked_return_type = "StateVerdict[]")]
pub fn cover_states(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.cover_states(&question, limits.budget())?)
}

/// The least k for which the k-unfolding covers a target.
#[wasm_bindgen(js_name = leastPhases, unchecked_return_type = "LeastPhases")]
pub fn least_phases(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.least_phases(&question, limits.budget())?)
}

/// Counts every reachable configuration of one topology.
#[wasm_bindgen(unchecked_return_type = "Exploration")]
pub fn explore(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(progress: Progress) => void")]
    progress: JsValue,
) -> Reply {
    let Asked { document, question, limits, .. } = Asked::new(text, question, progress)?;
    to_js(&document.explore(&question, limits.budget())?)
}

/// The case of the table of decidability that a question falls in.
#[wasm_bindgen(unchecked_return_type = "Decidability")]
pub fn decidability(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Question")] question: JsValue,
) -> Reply {
    let Asked { document, question, .. } = Asked::new(text, question, JsValue::UNDEFINED)?;
    to_js(&document.decidability(&question)?)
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
    let (document, question) = optional::<Options>(options)?.read(text)?;
    to_js(&document.unfold_asking(
        &question,
        phases as usize,
        Budget::default().memory_mib(1024),
    )?)
}

/// Writes the automaton, or with `on` or `network` that network, in another language.
#[wasm_bindgen]
pub fn convert(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "ConvertOptions")] options: JsValue,
) -> Result<String, JsError> {
    let ConvertOptions { to, format, on, target, network, positions, figure, set, links } =
        from_js(options)?;
    let question =
        on.map_or_else(Question::default, Question::on).targets(target.unwrap_or_default());
    let positions = positions.into_iter().flatten().map(|at| (at.name.clone(), at.point()));
    let drawn =
        Drawn { network, positions: positions.collect(), figure: figure.unwrap_or_default() };
    let document = Reading { format, set, links, network: None }.read(text)?;
    Ok(document.convert_drawn(to, &question, drawn)?)
}

/// A shape, whose nodes are `v1`, `v2`, …, or the text's own `network`.
#[wasm_bindgen(unchecked_return_type = "Network")]
pub fn topology(text: &str, on: &str) -> Reply {
    match on.trim().eq_ignore_ascii_case("network") {
        true => to_js(&Document::read(text)?.network(&Question::on(on))?),
        false => shape(on),
    }
}

/// A shape, whose nodes are `v1`, `v2`, …
#[wasm_bindgen(unchecked_return_type = "Network")]
pub fn shape(on: &str) -> Reply {
    to_js(&page::shape(on)?)
}

/// One way for `nodes` nodes to start, given the roles that some are pinned to.
#[wasm_bindgen(js_name = start, unchecked_return_type = "string[]")]
pub fn first_states(
    text: &str,
    nodes: usize,
    #[wasm_bindgen(unchecked_optional_param_type = "(string | null)[]")] pins: JsValue,
) -> Reply {
    to_js(&Document::read(text)?.start(nodes, optional(pins)?)?)
}

/// A target as texts and as data: the one given in either form, or else the text's own.
#[wasm_bindgen(unchecked_return_type = "TargetView")]
pub fn target(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "TargetOptions")] options: JsValue,
) -> Reply {
    let (document, TargetOptions { target, goals }) = (Document::read(text)?, optional(options)?);
    let texts = [target.unwrap_or_default(), document.goal_texts(&goals.unwrap_or_default())?];
    to_js(&document.target_view(&Question::default().targets(texts.concat()))?)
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
    let MoveOptions { format, node, blocked, links } = optional(options)?;
    let document = Reading { format, links, ..Reading::default() }.read(text)?;
    to_js(&document.moves(&from_js(run)?, node, blocked.unwrap_or(false))?)
}

/// A text's net or machine, and the rounds in which `run` plays it.
#[wasm_bindgen(unchecked_return_type = "Played")]
pub fn played(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Witness")] run: JsValue,
) -> Reply {
    to_js(&Document::read(text)?.played(optional::<Option<_>>(run)?.as_ref())?)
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
    to_js(&page::edit(text, &from_js(change)?)?)
}
