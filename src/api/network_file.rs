//! A network read from the file of another tool.

use super::{Diagnostic, Error};
use crate::formats::{Network, Point, bcast, networks};

/// A network that was read from GraphML, GML, DOT or a list of links.
///
/// ```
/// let office = phasecast::NetworkFile::read("graph { hall -- { kitchen attic } }", "office.dot")?;
/// assert_eq!(office.names(), ["hall", "kitchen", "attic"]);
/// assert_eq!(office.links(), [(0, 1), (0, 2)]);
/// assert_eq!(office.text(), "network hall -- kitchen, hall -- attic\n");
/// # Ok::<(), phasecast::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NetworkFile {
    pub(crate) network: Network,
    warnings: Vec<Diagnostic>,
}

impl NetworkFile {
    /// Reads `text` in the format that it looks like. Where it looks like none, the ending of
    /// `file_name` decides, which may be empty. A broken text gives an [`Error::Text`].
    pub fn read(text: &str, file_name: &str) -> Result<Self, Error> {
        let read = networks::read(text, file_name);
        let (network, warnings) = read.map_err(|error| Error::Text(vec![error]))?;
        Ok(Self { network, warnings })
    }

    /// The name of each node. No two are equal.
    #[must_use]
    pub fn names(&self) -> &[String] {
        &self.network.names
    }

    /// Each link once, as two indices of [`names`](Self::names), the smaller one first.
    #[must_use]
    pub fn links(&self) -> &[(usize, usize)] {
        &self.network.edges
    }

    /// Where a node is drawn, if the file says so: in pixels, with y growing downwards.
    #[must_use]
    pub fn position(&self, node: usize) -> Option<(i32, i32)> {
        self.network.positions.get(node)?.map(Point::whole)
    }

    /// What was changed or guessed in reading, such as parallel links that were merged.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The `node` and `network` lines that give a protocol this network.
    #[must_use]
    pub fn text(&self) -> String {
        bcast::network_lines(&self.network).join("\n") + "\n"
    }
}
