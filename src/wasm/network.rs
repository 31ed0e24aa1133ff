//! A network from the file of another tool.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::values::{Reply, to_js};
use crate::api::page::Offsets;
use crate::api::{Diagnostic, NetworkFile};
use crate::formats::Point;

/// A question takes it as its `network`.
#[derive(Serialize, Tsify)]
struct ReadNetwork {
    names: Vec<String>,
    /// Each link once, as two indices of `names`.
    edges: Vec<(usize, usize)>,
    positions: Vec<Option<Point>>,
    /// What was changed or guessed in reading, with places in the file.
    warnings: Vec<Diagnostic>,
    /// The `node` and `network` lines that give a protocol this network.
    text: String,
}

/// Reads GraphML, GML, DOT or a list of links. Where the text looks like none, the file's name decides.
#[wasm_bindgen(js_name = readNetwork, unchecked_return_type = "ReadNetwork")]
pub fn read_network(text: &str, file_name: Option<String>) -> Reply {
    let file = NetworkFile::read(text, &file_name.unwrap_or_default())?;
    let (lines, mut warnings, offsets) =
        (file.text(), file.warnings().to_vec(), Offsets::new(text));
    warnings.iter_mut().for_each(|warning| warning.span = offsets.span(warning.span));
    let network = file.network;
    let (names, edges, positions) = (network.names, network.edges, network.positions);
    to_js(&ReadNetwork { names, edges, positions, warnings, text: lines })
}
