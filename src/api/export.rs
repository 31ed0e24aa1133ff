//! A protocol or a network in another language.

use hashbrown::HashMap;
use serde::Deserialize;

use super::{Document, Error, Figure, Question};
use crate::formats::bcast::{self, Listing};
use crate::formats::drawing::Drawing;
use crate::formats::{Network, Point, promela};
use crate::model::Scope;

/// A language that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Output {
    /// The protocol, tidied and without comments.
    Bcast,
    /// A drawing for Graphviz.
    Dot,
    /// A drawing for LaTeX.
    Tikz,
    /// A model of the protocol on one topology, for Spin.
    Promela,
}

/// What the page's drawings add to a conversion.
#[derive(Default)]
pub(crate) struct Drawn {
    /// Stands in for the question's topology.
    pub(crate) network: Option<Network>,
    /// By name of state or node. They override the text's.
    pub(crate) positions: HashMap<String, Point>,
    pub(crate) figure: Figure,
}

impl Document {
    /// Writes the protocol in another language. If `question` names one topology, a drawing shows
    /// that network and not the automaton, and `.bcast` has it as its `network`.
    pub fn convert(&self, to: Output, question: &Question) -> Result<String, Error> {
        self.convert_drawn(to, question, Drawn::default())
    }

    pub(crate) fn convert_drawn(
        &self,
        to: Output,
        question: &Question,
        drawn: Drawn,
    ) -> Result<String, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.convert_drawn(to, question, drawn);
        }
        let source = &self.source;
        let (protocol, target) = (&source.protocol, &question.any_target(source)?);
        let place = |name: &str, at: &mut Option<Point>| {
            *at = drawn.positions.get(name).copied().or(*at);
        };
        let mut positions = source.positions.clone();
        let mut network = match drawn.network {
            Some(network) => Some(network.checked().map_err(Error::Request)?),
            None => question.on.as_ref().map(|_| self.network(question)).transpose()?,
        };
        match &mut network {
            Some(Network { names, positions, .. }) => {
                names.iter().zip(positions).for_each(|(name, at)| place(name, at));
            }
            None => (protocol.states().zip(&mut positions))
                .for_each(|(state, at)| place(protocol.state_name(state), at)),
        }
        Ok(match to {
            Output::Bcast => {
                let network = network.as_ref().or(source.network.as_ref());
                let mut text =
                    Listing { protocol, target, positions: &positions, network }.to_string();
                text.extend((!source.properties.is_empty()).then_some('\n'));
                text.extend(
                    source.properties.iter().map(|it| bcast::property(protocol, it) + "\n"),
                );
                text
            }
            Output::Dot | Output::Tikz => match &network {
                Some(network) => self.draw_network(to, question, network, &drawn.figure)?,
                None => {
                    let shown = |name: &str| !drawn.figure.hidden.iter().any(|it| it == name);
                    let drawing = Drawing::automaton(protocol, &target.named(), &positions, shown);
                    drawn.figure.write(to, &drawing)?
                }
            },
            Output::Promela => {
                let network = network.map_or_else(|| self.network(question), Ok)?;
                promela::write(protocol, target, &network).map_err(Error::Request)?
            }
        })
    }

    /// The names of the nodes of the one topology that `question` is about: the text's own for its
    /// `network`, and `v1`, `v2`, … for a shape.
    pub fn node_names(&self, question: &Question) -> Result<Vec<String>, Error> {
        Ok(self.network(question)?.names)
    }

    pub(crate) fn network(&self, question: &Question) -> Result<Network, Error> {
        let (topology, _) = question.topology(&self.source)?;
        Ok(match (question.scope(&self.source)?, &self.source.network) {
            (Scope::Shape(_), _) | (_, None) => Network::numbered(&topology),
            (_, Some(network)) => network.clone(),
        })
    }
}

#[cfg(test)]
mod tests;
