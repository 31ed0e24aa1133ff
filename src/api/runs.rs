//! What can be done with a run: replay it, or move it to a tree.

use serde::Serialize;

use super::frames::Describer;
use super::{Document, Error, Frame, Loop, Question, loops};
use crate::budget::Budget;
use crate::construct::tree;
use crate::model::{
    Goal, Lasso, Meeting, Met, Node, Protocol, Run, RunError, Step, Watch, Witness,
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
    /// The number of steps after which a target is first covered. For a goal that a loop meets, it
    /// is the number of steps before the loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub covered_at: Option<usize>,
    /// The nodes that meet a goal at that moment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub met: Option<Met>,
    /// The loop of a run that goes on for ever.
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    pub repeats: Option<Loop>,
    /// For a run that states no loop, and whose last configuration repeats an earlier one: the
    /// shortest fair loop that ends it, or else the shortest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closes: Option<Loop>,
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

impl Trace {
    /// Records the run's loop. A goal that the loop meets is met in each of its configurations.
    fn repeat(&mut self, repeats: Loop) {
        if let Some(met) = &repeats.met {
            if self.met.is_none() {
                (self.covered_at, self.met) = (Some(repeats.from), Some(met.clone()));
            }
            for frame in &mut self.frames[repeats.from.saturating_sub(1)..] {
                frame.met = Some(met.clone());
            }
        }
        self.repeats = Some(repeats);
    }
}

impl Document {
    /// Replays `run` through the reference semantics. Of `question`, only the targets count.
    pub fn replay(&self, run: &Witness, question: &Question) -> Result<Trace, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.replay(run, question);
        }
        let (protocol, target) = (&self.source.protocol, question.any_target(&self.source)?);
        let Run { topology, start, mut steps } = run.beginning(protocol).map_err(Error::Request)?;
        let mut configuration = start.clone();
        let mut meeting = target.meeting(protocol, &topology, &configuration);
        let watch = Watch::new(protocol, &target);
        let mut describer = Describer::new(protocol, &topology, &start);
        let mut trace = Trace {
            init: self.name(protocol.roles().usual()),
            start: protocol.roles().sole().is_none().then(|| self.names(&configuration)),
            frames: Vec::new(),
            error: None,
            covered_at: meeting.is_some().then_some(0),
            met: meeting.clone().map(Met::from),
            repeats: None,
            closes: None,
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
                    return Ok(trace);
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
            trace.frames.push(Frame { met, ..describer.frame(&step) });
            steps.push(step);
        }
        let replayed = Run { topology, start, steps };
        match run.loop_start {
            None => trace.closes = loops::closed(protocol, &target, replayed, &configuration),
            Some(loop_start) => {
                match Loop::of(protocol, &target, &Lasso { run: replayed, loop_start }) {
                    Ok(repeats) => trace.repeat(repeats),
                    Err(error) => {
                        let message = error.cause.to_string();
                        trace.error = Some(Refusal { step: trace.frames.len(), message });
                    }
                }
            }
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
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.to_tree(run, question, budget);
        }
        let (protocol, target) = self.plain_question("unrolling a run to a tree", question)?;
        let protocol = &protocol;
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
