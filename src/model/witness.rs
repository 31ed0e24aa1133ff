//! A run as the outside sees it: with names for states and messages, ready for JSON.

use serde::{Deserialize, Serialize};

use super::{
    Effect, Evidence, Meeting, Node, Protocol, Run, RunError, State, Step, StepError, Topology,
};

/// A topology and a run on it from an initial configuration.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Witness {
    /// The nodes are numbered from 0.
    pub nodes: usize,
    /// Each edge once.
    pub edges: Vec<(usize, usize)>,
    /// Each node's first state, if the protocol has roles. Otherwise all start in its initial state.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub start: Option<Vec<String>>,
    /// The run.
    pub steps: Vec<WitnessStep>,
    /// For a run that goes on for ever: the steps from this one on, counted from 0, lead back to
    /// the configuration before it, and are repeated.
    #[serde(rename = "loop", default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub loop_start: Option<usize>,
}

/// One step of a [`Witness`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WitnessStep {
    /// The node that moves.
    pub node: usize,
    /// `tau`, `!!` and a message for a broadcast, or `!` and a message for a handshake.
    pub action: String,
    /// The state that it moves to.
    pub to: String,
    /// Exactly the neighbours that take a reception.
    pub received: Vec<WitnessReception>,
    /// The neighbours that have a reception for the broadcast and miss it, over lossy links.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub lost: Vec<usize>,
}

/// A neighbour's part in a [`WitnessStep`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WitnessReception {
    /// The node that receives.
    pub node: usize,
    /// The state that it moves to.
    pub to: String,
}

/// The nodes with which a configuration meets a goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Met {
    /// The goal's place in the target, from 0.
    pub goal: usize,
    /// The nodes of each of the goal's paths, in order. A part without links is a path of one node.
    pub paths: Vec<Vec<usize>>,
}

impl From<Meeting> for Met {
    fn from(Meeting { goal, paths }: Meeting) -> Self {
        let numbers = |path: Vec<Node>| path.into_iter().map(Node::index).collect();
        Self { goal, paths: paths.into_iter().map(numbers).collect() }
    }
}

impl Witness {
    pub(crate) fn from_evidence(protocol: &Protocol, evidence: &Evidence) -> Self {
        Self { loop_start: evidence.loop_start(), ..Self::from_run(protocol, evidence.run()) }
    }

    pub(crate) fn from_run(protocol: &Protocol, run: &Run) -> Self {
        let name = |state: State| protocol.state_name(state).to_owned();
        let mut configuration = run.start.clone();
        let step = |step: &Step| {
            let lost = protocol.semantics().lost(&run.topology, &configuration, step);
            step.changes().for_each(|(node, to)| configuration[node.index()] = to);
            WitnessStep {
                node: step.node.index(),
                action: protocol.effect_label(step.effect),
                to: name(step.to),
                received: (step.received.iter())
                    .map(|&(node, to)| WitnessReception { node: node.index(), to: name(to) })
                    .collect(),
                lost: lost.into_iter().map(Node::index).collect(),
            }
        };
        Self {
            nodes: run.topology.size(),
            edges: run.topology.edges().collect(),
            start: (protocol.roles().sole().is_none())
                .then(|| run.start.iter().map(|&state| name(state)).collect()),
            steps: run.steps.iter().map(step).collect(),
            loop_start: None,
        }
    }

    /// The run before its first step, or a sentence on what is wrong with it.
    pub(crate) fn beginning(&self, protocol: &Protocol) -> Result<Run, String> {
        let (topology, roles) = (self.topology()?, protocol.roles());
        let state = |name: &String| {
            protocol.find_state(name).ok_or_else(|| format!("`start` names no state: `{name}`"))
        };
        let start = match (&self.start, roles.sole()) {
            (Some(names), _) => names.iter().map(state).collect::<Result<_, _>>()?,
            (None, Some(init)) => vec![init; self.nodes],
            (None, None) => {
                return Err(
                    "the protocol has roles, so the run needs `start`: one state for each node"
                        .into(),
                );
            }
        };
        if start.len() != self.nodes {
            return Err(format!("`start` has {} states for {} nodes", start.len(), self.nodes));
        } else if !roles.allow(&start) {
            return Err(StepError::NotInitial.to_string());
        }
        Ok(Run { topology, start, steps: Vec::new() })
    }

    fn topology(&self) -> Result<Topology, String> {
        if !(1..=Run::MOST_NODES).contains(&self.nodes) {
            return Err(format!("a run needs 1 to {} nodes, not {}", Run::MOST_NODES, self.nodes));
        }
        match self.edges.iter().find(|&&(u, v)| u == v || u.max(v) >= self.nodes) {
            Some((u, v)) => Err(format!("the edge [{u}, {v}] does not join two of the nodes")),
            None => Ok(Topology::new(self.nodes, self.edges.iter().copied())),
        }
    }

    /// The steps in the protocol's own numbers, each or the reason why it has none. Not replayed.
    pub(crate) fn resolve_steps<'a>(
        &'a self,
        protocol: &'a Protocol,
    ) -> impl Iterator<Item = Result<Step, RunError>> + 'a {
        self.steps.iter().enumerate().map(|(step, named)| {
            named.resolve(protocol, self.nodes).map_err(|cause| RunError { step, cause })
        })
    }
}

impl WitnessStep {
    fn resolve(&self, protocol: &Protocol, nodes: usize) -> Result<Step, StepError> {
        let node = |index: usize| {
            let node = Node(u32::try_from(index).unwrap_or(u32::MAX).min(u32::MAX - 1));
            if index < nodes { Ok(node) } else { Err(StepError::NoSuchNode(node)) }
        };
        let state = |name: &str| {
            protocol.find_state(name).ok_or_else(|| StepError::NoSuchName(format!("state {name}")))
        };
        let message = |mark| protocol.find_message(self.action.strip_prefix(mark)?);
        let effect = ((self.action == "tau").then_some(Effect::Internal))
            .or_else(|| message("!!").map(Effect::Broadcast))
            .or_else(|| message("!").map(Effect::Handshake))
            .ok_or_else(|| StepError::NoSuchName(format!("action {}", self.action)))?;
        let mut received = Vec::new();
        for reception in &self.received {
            received.push((node(reception.node)?, state(&reception.to)?));
        }
        received.sort_unstable();
        Ok(Step { node: node(self.node)?, effect, to: state(&self.to)?, received })
    }
}
