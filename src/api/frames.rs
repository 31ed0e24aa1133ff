//! One step of a run in the user's names: who moved, who heard it, and by which transitions.

use hashbrown::HashMap;
use serde::Serialize;

use crate::model::{
    Action, Effect, Guard, Met, Node, PhaseClass, Protocol, State, Step, Topology, around, phases,
};

/// What one step changes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Frame {
    /// `tau`, `!!` and a message for a broadcast, or `!` and a message for a handshake.
    pub action: String,
    /// The message, unless the step is internal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The node that moves.
    pub sender: Change,
    /// The neighbours that take a reception.
    pub received: Vec<Change>,
    /// The neighbours that have no reception for a broadcast.
    pub ignored: Vec<usize>,
    /// Whether the step is a handshake. Then `received` has the one partner.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub handshake: bool,
    /// The neighbours that have a reception for a broadcast and miss it, over lossy links.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost: Vec<usize>,
    /// The guard of the sender's transition, without `when`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guard: Option<String>,
    /// The neighbours whose states that guard read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub looked: Vec<usize>,
    /// The nodes that meet a goal after this step, if any do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
}

/// One node taking one transition.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// The node, from 0.
    pub node: usize,
    /// Its state before.
    pub from: String,
    /// Its state after.
    pub to: String,
    /// The transition, numbered from 0 in the order of the text.
    pub transition: usize,
    /// The node's phase after.
    pub phase: PhaseClass,
}

/// A guard for people: without `when` and without quotes. `None` if it has no test.
pub(super) fn guard_text(protocol: &Protocol, guard: &Guard) -> Option<String> {
    let words =
        |states: &[State]| protocol.choice_words(states, &|q| protocol.state_name(q).into());
    (!guard.is_empty()).then(|| guard.text(words))
}

/// Follows steps that the semantics has accepted, and names what each node does in them.
pub(super) struct Describer<'a> {
    protocol: &'a Protocol,
    topology: &'a Topology,
    phase_bound: usize,
    /// Each node's state and phase before the next step.
    configuration: Vec<State>,
    phases: Vec<PhaseClass>,
    /// The transitions that fit a change, which differ only in their guards. A state of a
    /// translated net has thousands of transitions, so each change is looked up once.
    fitting: HashMap<(State, Action, State), Vec<usize>>,
    /// The guard of each transition that has been taken.
    guards: HashMap<usize, Option<String>>,
}

impl<'a> Describer<'a> {
    pub(super) fn new(protocol: &'a Protocol, topology: &'a Topology, start: &[State]) -> Self {
        Self {
            protocol,
            topology,
            phase_bound: phases::behavioural_bound(protocol).unwrap_or(usize::MAX),
            configuration: start.to_vec(),
            phases: vec![PhaseClass::START; start.len()],
            fitting: HashMap::new(),
            guards: HashMap::new(),
        }
    }

    /// Takes `step`. The frame's `met` is left empty.
    pub(super) fn frame(&mut self, step: &Step) -> Frame {
        let (protocol, neighbours) = (self.protocol, self.topology.neighbours(step.node));
        let lost = protocol.semantics().lost(self.topology, &self.configuration, step);
        let sender = self.change(step.node, step.effect.into(), step.to);
        let mut received = Vec::new();
        if let Some(message) = step.effect.message() {
            let change =
                |&(near, to): &(Node, State)| self.change(near, Action::Receive(message), to);
            received.extend(step.received.iter().map(change));
        }
        let (reached, handshake) = match step.effect {
            Effect::Internal => (&[][..], false),
            Effect::Broadcast(_) => (neighbours, false),
            Effect::Handshake(_) => (&[][..], true),
        };
        let ignores =
            |near: &&Node| step.reception_of(**near).is_none() && lost.binary_search(near).is_err();
        let text = || guard_text(protocol, &protocol.transitions()[sender.transition].guard);
        let guard = self.guards.entry(sender.transition).or_insert_with(text).clone();
        let looked = if guard.is_some() { neighbours } else { &[] };
        Frame {
            action: protocol.effect_label(step.effect),
            message: step.effect.message().map(|it| protocol.message_name(it).into()),
            sender,
            received,
            ignored: reached.iter().filter(ignores).map(|near| near.index()).collect(),
            handshake,
            lost: lost.iter().map(|near| near.index()).collect(),
            guard,
            looked: looked.iter().map(|near| near.index()).collect(),
            met: None,
        }
    }

    /// Moves one node. The sender must come first, so that its guard reads the old states.
    fn change(&mut self, node: Node, action: Action, to: State) -> Change {
        let (protocol, from) = (self.protocol, self.configuration[node.index()]);
        let phase = &mut self.phases[node.index()];
        *phase = phase.after(&action, self.phase_bound).unwrap_or(*phase);
        let entry = self.fitting.entry((from, action, to));
        let fitting =
            entry.or_insert_with_key(|(_, action, _)| fitting(protocol, from, action, to));
        let neighbours = around(self.topology, &self.configuration, node);
        let is_enabled =
            |index: &&usize| protocol.transitions()[**index].guard.holds(neighbours.clone());
        let &transition =
            fitting.iter().find(is_enabled).expect("an accepted step follows a transition");
        drop(neighbours);
        self.configuration[node.index()] = to;
        let name = |state| protocol.state_name(state).to_owned();
        Change { node: node.index(), from: name(from), to: name(to), transition, phase: *phase }
    }
}

/// The transitions from `from` to `to` with `action`, and after them each `?*` that includes it.
fn fitting(protocol: &Protocol, from: State, action: &Action, to: State) -> Vec<usize> {
    let parallel = || protocol.leaving(from).filter(|(_, t)| t.to == to);
    let defaults = parallel().filter(|(_, t)| {
        matches!((&t.action, action), (Action::Default(except), Action::Receive(m)) if !except.contains(m))
    });
    parallel()
        .filter(|(_, t)| t.action == *action)
        .chain(defaults)
        .map(|(index, _)| index)
        .collect()
}
