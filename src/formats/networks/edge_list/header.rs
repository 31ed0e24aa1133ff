//! Whether a table begins with a header, and which of its columns hold the ends of a link.

use super::rows::{Row, is_number};

/// How headers name the two ends of a link, in lower case and without spaces or signs.
const ENDS: [(&[&str], &[&str]); 2] = [
    (
        &["source", "src", "from", "start", "origin", "sender", "von", "quelle", "de", "origen"],
        &[
            "target",
            "tgt",
            "dst",
            "dest",
            "destination",
            "to",
            "end",
            "receiver",
            "nach",
            "ziel",
            "vers",
            "cible",
            "à",
            "destino",
        ],
    ),
    (
        &["node1", "nodea", "vertex1", "id1", "endpoint1"],
        &["node2", "nodeb", "vertex2", "id2", "endpoint2"],
    ),
];

/// The rows at the start that hold no link, and the two columns that do.
pub(super) struct Header {
    pub(super) rows: usize,
    pub(super) columns: (usize, usize),
    /// Whether it was recognised by the kinds of its cells, and not by their words.
    pub(super) guessed: bool,
}

/// The header among the `first` rows of a table, if there is one. A title may stand above it.
pub(super) fn find(first: &[Row]) -> Option<Header> {
    first.iter().take(5).enumerate().find_map(|(at, row)| {
        let (above, below) = (&first[..at], &first[at + 1..]);
        let named = named_columns(row);
        let (source, target) = named.unwrap_or((0, 1));
        // A word that comes again is the name of a node.
        let recurs = |column| {
            let again =
                |other: &Row| [source, target].map(|it| other.cell(it)).contains(&row.cell(column));
            above.iter().chain(below).any(again)
        };
        let heads_numbers = |column| {
            let cells = || below.iter().map(|it| it.cell(column)).filter(|it| !it.is_empty());
            let word = row.cell(column);
            !word.is_empty() && !is_number(word) && cells().count() > 0 && cells().all(is_number)
        };
        let guessed = at == 0 && (heads_numbers(0) && heads_numbers(1) || heads_numbers(2));
        let header = Header { rows: at + 1, columns: (source, target), guessed: named.is_none() };
        ((named.is_some() || guessed) && !recurs(source) && !recurs(target)).then_some(header)
    })
}

fn named_columns(row: &Row) -> Option<(usize, usize)> {
    let plain = |cell: &String| cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let cells: Vec<String> = row.cells.iter().map(plain).collect();
    let column = |words: &[&str]| {
        let suffixes = ["", "id", "node", "nodeid", "name", "label"];
        let names = |cell: &String, word: &str| {
            cell.strip_prefix(word).is_some_and(|suffix| suffixes.contains(&suffix))
        };
        words.iter().find_map(|word| cells.iter().position(|cell| names(cell, word)))
    };
    ENDS.iter().find_map(|(source, target)| column(source).zip(column(target)))
}
