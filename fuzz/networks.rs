//! What the readers of networks promise for any bytes at all.

use phasecast::{Document, Error, NetworkFile, Question, decode};

use crate::promises::points_into;

/// Panics at the first broken promise. `file_name` says by its ending which reader is meant.
pub fn check(bytes: &[u8], file_name: &str) {
    let text = decode(bytes);
    let network = match NetworkFile::read(&text, file_name) {
        Ok(network) => network,
        Err(Error::Text(errors)) => {
            assert!(!errors.is_empty());
            errors.iter().for_each(|error| points_into(&text, error));
            return;
        }
        Err(other) => panic!("an error without a place: {other}"),
    };
    network.warnings().iter().for_each(|warning| points_into(&text, warning));
    let size = network.names().len();
    assert!(network.links().iter().all(|&(u, v)| u != v && u.max(v) < size));
    // The statements that stand for the network in a protocol's text give the same nodes.
    let statements = format!("init q\n{}", network.text());
    let document = Document::read(&statements)
        .unwrap_or_else(|error| panic!("{error}\nin the printed\n{statements}"));
    assert_eq!(document.node_names(&Question::on("network")).unwrap(), network.names());
}
