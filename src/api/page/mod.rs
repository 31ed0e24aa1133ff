//! What only the page asks. Offsets here are in UTF-16 code units, as JavaScript counts them.

mod goals;
mod inspect;
mod moves;
mod offsets;
mod original;
#[cfg(test)]
mod tests;

use super::{Document, Error, Question};
pub(crate) use crate::formats::Network;
#[cfg(target_arch = "wasm32")]
pub(crate) use crate::formats::bcast::edit::Placed;
use crate::formats::bcast::edit::{self, Edit, TextEdit};
use crate::formats::scope;
use crate::model::{Run, Scope};
use crate::solve::Problem;
use crate::solve::present::Decidability;
#[cfg(target_arch = "wasm32")]
pub(crate) use goals::GoalView;
pub(crate) use inspect::inspect;
pub(crate) use offsets::Offsets;

/// A drawn change as small edits: in order, not overlapping, with offsets of the old text.
pub(crate) fn edit(text: &str, change: &Edit) -> Result<Vec<TextEdit>, Error> {
    let (mut edits, offsets) =
        (edit::edit(text, change).map_err(Error::Request)?, Offsets::new(text));
    for edit in &mut edits {
        (edit.from, edit.to) = (offsets.at(edit.from), offsets.at(edit.to));
    }
    Ok(edits)
}

/// A shape, whose nodes are `v1`, `v2`, …
pub(crate) fn shape(on: &str) -> Result<Network, Error> {
    match scope::read(on, None).map_err(Error::Request)? {
        Scope::Shape(shape) => Ok(Network::numbered(&shape.topology())),
        class => Err(Error::Request(format!(
            "this needs one topology, and `{class}` is a class: name a shape such as `line:4`"
        ))),
    }
}

impl Document {
    /// What is known about questions of this kind.
    pub(crate) fn decidability(&self, question: &Question) -> Result<Decidability, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.decidability(question);
        }
        let (target, scope) = (&question.any_target(&self.source)?, &question.scope(&self.source)?);
        Ok(Decidability::of(&Problem { protocol: &self.source.protocol, target, scope }))
    }

    /// One way for `nodes` nodes to start. `pins` may be short.
    pub(crate) fn start(
        &self,
        nodes: usize,
        pins: Vec<Option<String>>,
    ) -> Result<Vec<String>, Error> {
        let (protocol, nodes) = (&self.source.protocol, nodes.min(Run::MOST_NODES));
        let network = Network { names: vec![String::new(); nodes], pins, ..Network::default() };
        let pins = network.pinned(protocol).map_err(Error::Request)?;
        let start = protocol.roles().place(&pins);
        Ok(self.names(
            &start.ok_or_else(|| super::question::no_start(protocol, "this network", nodes))?,
        ))
    }
}
