//! The text's own network, from its `network` and `node` statements.

use hashbrown::HashSet;

use super::automaton::too_many;
use super::parameters::Parameters;
use super::terms::Term;
use crate::formats::network::{find_role, misfit};
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Network, Point, Span, limits};
use crate::model::{Names, Protocol};

#[derive(Default)]
pub(super) struct Nodes<'a> {
    names: Names,
    links: HashSet<(usize, usize)>,
    pins: Vec<(usize, &'a Term<'a>)>,
    network: Network,
    pub(super) spans: Vec<Span>,
    pub(super) errors: Vec<Diagnostic>,
}

/// Its methods fail only past a limit. Other errors are gathered.
impl<'a> Nodes<'a> {
    fn node(&mut self, name: &Token) -> Result<usize, Diagnostic> {
        let node = self.names.intern(&name.text);
        if node == limits::NODES {
            return Err(too_many(name.span, "nodes", limits::NODES));
        }
        if node == self.network.names.len() {
            self.network.names.push(name.text.to_string());
            self.network.positions.push(None);
            self.spans.push(name.span);
        }
        Ok(node)
    }

    fn report(&mut self, span: Span, message: String, hint: &str) {
        if self.errors.len() <= limits::DIAGNOSTICS {
            self.errors.push(Diagnostic::error(span, message).hint(hint));
        }
    }

    pub(super) fn declare(
        &mut self,
        name: &Token,
        pin: Option<&'a Term<'a>>,
        at: Option<Point>,
    ) -> Result<(), Diagnostic> {
        let node = self.node(name)?;
        self.pins.extend(pin.map(|role| (node, role)));
        self.network.positions[node] = at.or(self.network.positions[node]);
        Ok(())
    }

    pub(super) fn chain(&mut self, chain: &[Token]) -> Result<(), Diagnostic> {
        let mut previous = None;
        for name in chain {
            let v = self.node(name)?;
            let Some((u, before)) = previous.replace((v, name.span)) else { continue };
            let span = before.through(name.span);
            if u == v {
                let message = format!("the node `{}` is linked to itself", name.text);
                self.report(span, message, "remove the link: a node never hears its own broadcast");
            } else if self.links.insert((u.min(v), u.max(v))) {
                self.network.edges.push((u.min(v), u.max(v)));
            }
            if self.links.len() > limits::EDGES {
                return Err(too_many(span, "links", limits::EDGES));
            }
        }
        Ok(())
    }

    /// Gives the nodes their pins, now that the roles are known.
    pub(super) fn pin(&mut self, protocol: &Protocol, parameters: &Parameters) {
        let size = if self.pins.is_empty() { 0 } else { self.spans.len() };
        let (mut roles, mut spans) = (vec![None; size], vec![Span::default(); size]);
        for (node, term) in std::mem::take(&mut self.pins) {
            let role = parameters.state_name(term).and_then(|name| {
                let refuse = |(message, hint)| Diagnostic::error(term.span, message).hint(hint);
                find_role(protocol, &name).map_err(refuse)
            });
            match (role, roles[node]) {
                _ if self.errors.len() > limits::DIAGNOSTICS => return,
                (Err(error), _) => self.errors.push(error),
                (Ok(role), Some(old)) if role != old => {
                    let (node, old) = (self.names.name(node), protocol.state_name(old));
                    let message = format!("`{node}` already starts in `{old}`");
                    self.report(term.span, message, "keep one of the two");
                }
                (Ok(role), _) => (roles[node], spans[node]) = (Some(role), term.span),
            }
        }
        if let Some((node, message)) = misfit(protocol, &roles) {
            let hint = "remove a `starts in`, or change the count on the `init` line";
            self.report(spans[node], message, hint);
        }
        self.network.pins =
            roles.iter().map(|role| Some(protocol.state_name((*role)?).into())).collect();
    }

    pub(super) fn network(self) -> Option<Network> {
        (!self.network.names.is_empty()).then_some(self.network)
    }
}
