//! A question: on which networks, and for which goals. It holds texts, which are read against a document.

use super::Error;
use crate::formats::{Source, bcast, scope};
use crate::model::{Protocol, Scope, State, Target, Topology, Witness};

/// Topologies and targets. The default asks about all graphs and the text's own targets.
#[derive(Clone, Debug, Default)]
pub struct Question {
    pub(super) on: Option<String>,
    pub(super) targets: Vec<String>,
    pub(super) after: Option<Witness>,
}

impl Question {
    /// Asks about a class (`lines`), a shape (`grid:3x4`) or the text's own `network`.
    #[must_use]
    pub fn on(topology: impl Into<String>) -> Self {
        Self { on: Some(topology.into()), ..Self::default() }
    }

    /// Asks about the continuations of `run`, on its own topology.
    /// Only [`Document::cover`](crate::Document::cover) takes such a question.
    #[must_use]
    pub fn after(run: Witness) -> Self {
        Self { after: Some(run), ..Self::default() }
    }

    /// Asks for any of these goals, each a state's name or written as on a `target` line. With
    /// none, the text's targets stand.
    #[must_use]
    pub fn targets(self, goals: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { targets: goals.into_iter().map(Into::into).collect(), ..self }
    }

    pub(super) fn scope(&self, source: &Source) -> Result<Scope, Error> {
        self.scope_or("graphs", source)
    }

    fn scope_or(&self, default: &str, source: &Source) -> Result<Scope, Error> {
        if self.after.is_some() {
            return Err(Error::Request("only `cover` can go on from a run".into()));
        }
        let on = self.on.as_deref().unwrap_or(default);
        let mut scope = scope::read(on, source.network.as_ref()).map_err(Error::Request)?;
        if let (Scope::Network(_, pins), Some(network)) = (&mut scope, &source.network) {
            *pins = network.pinned(&source.protocol).map_err(Error::Request)?;
        }
        let roles = source.protocol.roles();
        let nodes = match &scope {
            Scope::Shape(shape) => shape.size(),
            Scope::Network(topology, _) => topology.size(),
            Scope::SmallGraphs(most) => roles.counted_nodes().count().min(*most),
            Scope::Class(_) => return Ok(scope),
        };
        match roles.place(&vec![None; nodes]) {
            Some(_) => Ok(scope),
            None => Err(no_start(&source.protocol, &format!("`{scope}`"), nodes)),
        }
    }

    /// The one topology asked about, with its pins; by default the text's network.
    pub(super) fn topology(
        &self,
        source: &Source,
    ) -> Result<(Topology, Vec<Option<State>>), Error> {
        let default = if source.network.is_some() { "network" } else { "graphs" };
        match self.scope_or(default, source)? {
            Scope::Shape(shape) => Ok((shape.topology(), vec![None; shape.size()])),
            Scope::Network(topology, pins) => Ok((topology, pins)),
            class => Err(Error::Request(format!(
                "this needs one topology{}: name a shape such as `line:4` or `grid:3x3`, or the \
                 file's `network`",
                self.on.as_ref().map(|_| format!(", and `{class}` is a class")).unwrap_or_default()
            ))),
        }
    }

    /// The target, which may have no goal.
    pub(crate) fn any_target(&self, source: &Source) -> Result<Target, Error> {
        if self.targets.is_empty() {
            return Ok(source.target.clone());
        }
        Ok(bcast::read_target(source, &self.targets).map_err(Error::Request)?.0)
    }

    pub(super) fn some_target(&self, source: &Source) -> Result<Target, Error> {
        let none = "there is no target: add a line `target STATE`, or name one in the question";
        Some(self.any_target(source)?)
            .filter(|target| !target.goals.is_empty())
            .ok_or_else(|| Error::Request(none.into()))
    }
}

/// The error for a network whose size the roles do not allow.
pub(super) fn no_start(protocol: &Protocol, network: &str, nodes: usize) -> Error {
    let roles = protocol.roles();
    let bound = if roles.free().next().is_some() { "at least" } else { "exactly" };
    let (plural, counted) = (if nodes == 1 { "" } else { "s" }, roles.counted_nodes().count());
    Error::Request(format!(
        "{network} has {nodes} node{plural}, but the `init` line needs {bound} {counted}"
    ))
}
