//! What can be done with a run: replay it, or move it to a tree.

use hashbrown::HashMap;
use serde::Serialize;

use super::{Document, Error, Question};
use crate::budget::Budget;
use crate::construct::tree;
use crate::model::{
    Action, Goal, Meeting, Met, Node, PhaseClass, Protocol, Run, RunError, State, Step, Watch,
    Witness, phases,
};

/// A run, replayed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Trace {
    /// The state in which every node starts, unless the protocol has roles: see `start`.
    pub init: String,
    /// Each node's first state, if the protocol has roles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Vec<String>>,
    /// One for each step, up to the first that is not allowed.
    pub frames: Vec<Frame>,
    /// The first step that is not allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Refusal>,
    /// The number of steps after which a target is first covered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub covered_at: Option<usize>,
    /// The nodes that meet a goal at that moment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
}

/// What one step changes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Frame {
    /// `tau`, or `!!` and a message.
    pub action: String,
    /// The message, unless the step is internal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The node that moves.
    pub sender: Change,
    /// The neighbours that take a reception.
    pub received: Vec<Change>,
    /// The neighbours that have no reception for the message.
    pub ignored: Vec<usize>,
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

/// A step that is not allowed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Refusal {
    /// The step, from 0.
    pub step: usize,
    /// Why not.
    pub message: String,
}

/// A covering run on a tree that copies a run on a graph.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TreeRun {
    /// The run on the tree.
    pub witness: Witness,
    /// For each node of the tree, the node of the graph that it copies.
    pub copies: Vec<usize>,
}

impl Document {
    /// Replays `run` through the plain semantics. Of `question`, only the targets count.
    pub fn replay(&self, run: &Witness, question: &Question) -> Result<Trace, Error> {
        let (protocol, target) = (&self.source.protocol, question.any_target(&self.source)?);
        let Run { topology, start: mut configuration, .. } =
            run.beginning(protocol).map_err(Error::Request)?;
        let mut meeting = target.meeting(protocol, &topology, &configuration);
        let watch = Watch::new(protocol, &target);
        let mut describer = Describer {
            protocol,
            bound: phases::behavioural_bound(protocol).unwrap_or(usize::MAX),
            nodes: configuration.iter().map(|&state| (state, PhaseClass::START)).collect(),
            transitions: HashMap::new(),
        };
        let mut trace = Trace {
            init: self.name(protocol.roles().usual()),
            start: protocol.roles().sole().is_none().then(|| self.names(&configuration)),
            frames: Vec::new(),
            error: None,
            covered_at: meeting.is_some().then_some(0),
            met: meeting.clone().map(Met::from),
        };
        for (index, step) in run.resolve_steps(protocol).enumerate() {
            let taken = step.and_then(|step| {
                let applied = protocol.semantics().apply(&topology, &mut configuration, &step);
                applied.map(|()| step).map_err(|cause| RunError { step: index, cause })
            });
            let step = match taken {
                Ok(step) => step,
                Err(error) => {
                    trace.error = Some(Refusal { step: index, message: error.to_string() });
                    break;
                }
            };
            meeting = match meeting {
                None => watch.after(&step, &topology, &configuration),
                Some(old) if outlasts(&old, &target.goals[old.goal], protocol, &step) => Some(old),
                Some(_) => target.meeting(protocol, &topology, &configuration),
            };
            let met = meeting.clone().map(Met::from);
            if trace.met.is_none() && met.is_some() {
                (trace.covered_at, trace.met) = (Some(index + 1), met.clone());
            }
            trace
                .frames
                .push(Frame { met, ..describer.frame(&step, topology.neighbours(step.node)) });
        }
        Ok(trace)
    }

    /// Turns a covering run on any graph into one on a tree. Of `question`, only the targets count.
    pub fn to_tree(
        &self,
        run: &Witness,
        question: &Question,
        budget: Budget,
    ) -> Result<TreeRun, Error> {
        let (protocol, target) =
            (&self.plain("the unrolling of a run to a tree")?, question.some_target(&self.source)?);
        let (run, refuse) = (self.run(run)?, |why: &str| Error::Request(why.into()));
        let (_, meeting) = (run.first_meeting(protocol, &target))
            .ok_or_else(|| refuse("the run covers no target, so no tree is needed"))?;
        let (tree, copies) = tree::unfold(protocol, &run, &target, &budget.start())?.ok_or_else(|| {
            refuse(match target.goals[meeting.goal].is_total() {
                true => "this run has no tree: the tree's copies of a node stop early, but `all` and `stuck` speak of every node",
                false => "this run has no tree: the tree needs copies of nodes, and would have more of a counted role than `init` allows",
            })
        })?;
        Ok(TreeRun {
            witness: Witness::from_run(protocol, &tree),
            copies: copies.into_iter().map(Node::index).collect(),
        })
    }

    /// `witness` as a run that replays.
    pub(crate) fn run(&self, witness: &Witness) -> Result<Run, Error> {
        let protocol = &self.source.protocol;
        let refused = |error| Error::Request(format!("the run does not replay: {error}"));
        let beginning = witness.beginning(protocol).map_err(Error::Request)?;
        let run = Run {
            steps: witness.resolve_steps(protocol).collect::<Result<_, _>>().map_err(refused)?,
            ..beginning
        };
        run.replay(protocol).map_err(refused)?;
        Ok(run)
    }
}

/// Whether the nodes of `meeting` still meet `goal` after `step`.
fn outlasts(meeting: &Meeting, goal: &Goal, protocol: &Protocol, step: &Step) -> bool {
    step.changes().all(|(node, to)| {
        let mut places = meeting.paths.iter().flatten().zip(goal.nodes());
        goal.allows(protocol, to) && places.all(|(&v, choice)| v != node || choice.contains(&to))
    })
}

/// Follows steps that the semantics has accepted, and names what each node does in them.
struct Describer<'a> {
    protocol: &'a Protocol,
    bound: usize,
    nodes: Vec<(State, PhaseClass)>,
    /// A state of a translated net has thousands of transitions, so each is looked up once.
    transitions: HashMap<(State, Action, State), usize>,
}

impl Describer<'_> {
    fn frame(&mut self, step: &Step, neighbours: &[Node]) -> Frame {
        let action = Action::from(step.effect);
        let mut frame = Frame {
            action: self.protocol.action_label(&action),
            sender: self.change(step.node, action, step.to),
            received: Vec::new(),
            ignored: Vec::new(),
            message: step.effect.message().map(|it| self.protocol.message_name(it).into()),
            met: None,
        };
        let Some(message) = step.effect.message() else { return frame };
        let mut listed = step.received.iter().peekable();
        for &near in neighbours {
            match listed.next_if(|entry| entry.0 == near) {
                Some(&(_, to)) => {
                    frame.received.push(self.change(near, Action::Receive(message), to))
                }
                None => frame.ignored.push(near.index()),
            }
        }
        frame
    }

    fn change(&mut self, node: Node, action: Action, to: State) -> Change {
        let (protocol, (from, class)) = (self.protocol, self.nodes[node.index()]);
        let phase = class.after(&action, self.bound).unwrap_or(class);
        self.nodes[node.index()] = (to, phase);
        let entry = self.transitions.entry((from, action, to));
        let transition = *entry.or_insert_with_key(|(_, action, _)| {
            let parallel = || protocol.leaving(from).filter(|(_, t)| t.to == to);
            let default = || {
                parallel().find(|(_, t)| match (&t.action, action) {
                    (Action::Default(except), Action::Receive(message)) => {
                        !except.contains(message)
                    }
                    _ => false,
                })
            };
            let found = parallel().find(|(_, t)| t.action == *action).or_else(default);
            found.expect("an accepted step follows transitions").0
        });
        let name = |state| protocol.state_name(state).to_owned();
        Change { node: node.index(), from: name(from), to: name(to), transition, phase }
    }
}
