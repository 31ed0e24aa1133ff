//! A topology as people see it: with names and places.

use serde::{Deserialize, Serialize};

use super::limits;
use super::text::did_you_mean;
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
        let role = |name| find_role(protocol, name).map_err(|(message, _)| message);
        let pins = (0..self.names.len()).map(|node| self.pin(node).map(role).transpose());
        let pins: Vec<_> = pins.collect::<Result<_, _>>()?;
        misfit(protocol, &pins).map_or(Ok(pins), |(_, why)| Err(why))
    }

    pub(crate) fn topology(&self) -> Topology {
        Topology::new(self.names.len(), self.edges.iter().copied())
    }
}

/// Why no start has these pins, and the node to blame. A network that has no start even without
/// them is not their fault.
pub(super) fn misfit(protocol: &Protocol, pins: &[Option<State>]) -> Option<(usize, String)> {
    let roles = protocol.roles();
    let pinned = || pins.iter().enumerate().filter_map(|(node, pin)| Some((node, (*pin)?)));
    let surplus = roles.counted().find_map(|(role, count)| {
        let (node, _) = pinned().filter(|pin| pin.1 == role).nth(count)?;
        let name = protocol.state_name(role);
        Some((node, format!("too many nodes start in `{name}`: `init` says exactly {count}")))
    });
    surplus.or_else(|| {
        roles.place(&vec![None; pins.len()]).filter(|_| roles.place(pins).is_none())?;
        let lacking = protocol.state_name(roles.missing(pinned().map(|pin| pin.1))[0]);
        let (node, _) = pinned().rfind(|pin| roles.free().any(|role| role == pin.1))?;
        Some((node, format!("too few nodes are left to start in `{lacking}`")))
    })
}

/// The role of this name, or the message and the hint of an error.
pub(super) fn find_role(protocol: &Protocol, name: &str) -> Result<State, (String, String)> {
    let roles = protocol.roles();
    let names = roles.states().map(|role| protocol.state_name(role));
    roles.states().find(|&role| protocol.state_name(role) == name).ok_or_else(|| {
        let otherwise = || "a node can start only in a state of the `init` line".into();
        (format!("`{name}` is not a role"), did_you_mean(name, names).unwrap_or_else(otherwise))
    })
}
