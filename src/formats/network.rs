//! A topology as people see it: with names and places.

use serde::{Deserialize, Serialize};

use super::{bcast, limits};
use crate::model::{Protocol, State, Topology};

/// A place in a drawing, in pixels, with y growing downwards.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    /// The nearest place that a text can hold.
    pub(crate) fn whole(self) -> (i32, i32) {
        let most = f64::from(limits::NUMBER);
        let whole = |value: f64| value.clamp(-most, most).round() as i32;
        (whole(self.x), whole(self.y))
    }
}

/// One topology. Edges join indices of `names`, and `positions` is as long as `names`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Network {
    pub(crate) names: Vec<String>,
    pub(crate) edges: Vec<(usize, usize)>,
    pub(crate) positions: Vec<Option<Point>>,
    /// The role in which each node must start. Empty if no node has one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) pins: Vec<Option<String>>,
}

impl Network {
    /// Names the nodes `v1`, `v2`, …
    pub(crate) fn numbered(topology: &Topology) -> Self {
        Self {
            names: (1..=topology.size()).map(|number| format!("v{number}")).collect(),
            edges: topology.edges().collect(),
            positions: vec![None; topology.size()],
            pins: Vec::new(),
        }
    }

    /// A network from outside, if it is one that a text could give.
    pub(crate) fn checked(mut self) -> Result<Self, String> {
        let size = self.names.len();
        if size == 0 || self.edges.iter().any(|&(u, v)| u == v || u.max(v) >= size) {
            return Err("a network needs a node, and each link must join two of its nodes".into());
        }
        self.positions.resize(size, None);
        let pinned = self.pins.iter().any(Option::is_some);
        self.pins.resize(if pinned { size } else { 0 }, None);
        Ok(self)
    }

    pub(crate) fn pin(&self, node: usize) -> Option<&str> {
        self.pins.get(node)?.as_deref()
    }

    /// For each node, the role of `protocol` that it is pinned to.
    pub(crate) fn pinned(&self, protocol: &Protocol) -> Result<Vec<Option<State>>, String> {
        let role = |name| bcast::find_role(protocol, name).map_err(|(message, _)| message);
        let pins = (0..self.names.len()).map(|node| self.pin(node).map(role).transpose());
        let pins: Vec<_> = pins.collect::<Result<_, _>>()?;
        bcast::misfit(protocol, &pins).map_or(Ok(pins), |(_, why)| Err(why))
    }

    pub(crate) fn topology(&self) -> Topology {
        Topology::new(self.names.len(), self.edges.iter().copied())
    }
}
