//! Networks as other tools save them: GraphML, GML, DOT and edge lists. docs/networks.md is the
//! reference.
//!
//! Each reader knows only its own syntax, and reports nodes and links to a [`graph::Graph`]. That
//! one place enforces the limits, merges links and names the nodes, so all formats behave alike.
//!
//! XML and the cells of an edge list are read by libraries. GML and DOT are not, because the crates for them
//! refuse ordinary files: gml_parser 0.1 takes no decimal numbers, and graphviz-rust 0.9 and layout-rs 0.1
//! take no `a -- { b c }`. The licence of dot-parser is the GPL.

mod dot;
mod edge_list;
mod gml;
mod graph;
mod graphml;
mod positions;
mod scanner;

use super::{Diagnostic, Network, Span, diagnostic, limits};
use graph::Graph;

type Reader = fn(&str, &mut Graph) -> Result<(), Diagnostic>;

/// The network in `text` with the warnings about it, or the first error. The ending of
/// `file_name` chooses the format only where the text itself does not show it.
pub(crate) fn read(text: &str, file_name: &str) -> Result<(Network, Vec<Diagnostic>), Diagnostic> {
    let mut graph = Graph::default();
    let read = reader(text, file_name).and_then(|read| read(text, &mut graph));
    match read.and_then(|()| graph.finish()) {
        Ok((network, mut warnings)) => {
            diagnostic::locate(text, &mut warnings);
            Ok((network, warnings))
        }
        Err(error) => {
            let mut errors = vec![error];
            diagnostic::locate(text, &mut errors);
            Err(errors.swap_remove(0))
        }
    }
}

fn reader(text: &str, file_name: &str) -> Result<Reader, Diagnostic> {
    let refuse = |message: &str, hint: &str| Diagnostic::error(Span::default(), message).hint(hint);
    let formats = "save the network as GraphML, GML, DOT or a list of links in plain text";
    if text.len() > limits::SOURCE_BYTES {
        let hint = format!("the limit is {} MiB", limits::SOURCE_BYTES >> 20);
        return Err(refuse("the file is too large", &hint));
    } else if text.contains('\0') {
        return Err(refuse("this is not a text file", formats));
    }
    let start = text.trim_start_matches(scanner::is_space);
    let ending = file_name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase());
    if start.starts_with('<') {
        return Ok(graphml::read);
    } else if dot::begins(text) {
        return Ok(dot::read);
    } else if gml::begins(text) {
        return Ok(gml::read);
    } else if let Some(what) = other_format(start) {
        return Err(refuse(&format!("this is {what}, not a network that can be read"), formats));
    }
    Ok(match ending.as_deref() {
        Some("graphml" | "xml") => graphml::read,
        Some("gml") => gml::read,
        Some("dot" | "gv") => dot::read,
        _ => edge_list::read,
    })
}

/// Names a kind of file that would otherwise be misread as a list of links.
fn other_format(text: &str) -> Option<&'static str> {
    let lines = || text.lines().take(200).map(str::trim_start);
    let has_line = |start: &str| {
        lines().any(|line| line.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start)))
    };
    if text.starts_with(['{', '[']) {
        Some("JSON")
    } else if has_line("*vertices") {
        Some("a file of Pajek")
    } else if has_line("%%MatrixMarket") {
        Some("a matrix in the format of Matrix Market")
    } else if has_line("p edge ") || has_line("p sp ") {
        Some("a graph in the format of DIMACS")
    } else if has_line("init ") && lines().any(|line| line.contains("->") && line.contains(':')) {
        Some("a protocol")
    } else {
        None
    }
}
