//! From a chain of patterns to the steps that real nodes take.

use hashbrown::HashMap;

use super::labels::Labels;
use super::pattern::Pattern;
use super::quest::Seed;
use crate::budget::Stop;
use crate::model::{
    Effect, Message, Node, PlainMove, PlainProtocol, Recorder, Run, State, Step, Topology,
};

/// Where a pattern comes from.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// It is the seed with this number.
    Seed(usize),
    /// A broadcast leads from it to the pattern `next`.
    Broadcast { next: usize, sender: Node, message: Message },
    /// It is the union of these two.
    Union([usize; 2]),
}

/// A run from a configuration that need not be an initial one. A step lists only the receptions
/// that matter; other neighbours may take any.
pub(in crate::solve::methods) struct Plan {
    pub(in crate::solve::methods) topology: Topology,
    pub(in crate::solve::methods) starts: Vec<State>,
    pub(in crate::solve::methods) steps: Vec<Step>,
}

impl Plan {
    /// Follows the links from the pattern `first`, with its nodes in `starts`, to a seed.
    pub(super) fn new(
        (first, starts): (usize, Vec<State>),
        (patterns, links): (&[Pattern], &[Link]),
        seeds: &[Seed],
        labels: &Labels,
    ) -> Result<Self, Stop> {
        let protocol = labels.protocol;
        let mut actors = Actors { protocol, states: starts.clone(), steps: Vec::new() };
        let mut at = first;
        let seed = loop {
            let (next, sender, message) = match links[at] {
                Link::Seed(number) => break &seeds[number],
                Link::Broadcast { next, sender, message } => (next, sender, message),
                Link::Union(halves) => {
                    let mut nodes = patterns[halves[0]].labels.iter().zip(&actors.states);
                    at = halves[usize::from(!nodes.all(|(&label, &q)| labels.contains(label, q)))];
                    continue;
                }
            };
            // A node beyond the next pattern has played its part, and may end anywhere.
            let wanted = &patterns[next].labels;
            let fits = |v: Node, q| wanted.get(v.index()).is_none_or(|&l| labels.contains(l, q));
            let mut received = Vec::new();
            for &near in patterns[at].topology().neighbours(sender) {
                let hear = |q| protocol.after(q, message).find(|&to| fits(near, to));
                received.push((near, actors.prepare(near, &hear)?));
            }
            let says = |with: &&PlainMove| with.message == Some(message) && fits(sender, with.to);
            let to = actors
                .prepare(sender, &|q| protocol.moves(q).iter().find(says).map(|with| with.to))?;
            actors.take(Step { node: sender, effect: Effect::Broadcast(message), to, received });
            at = next;
        };
        for (node, choice) in seed.topology.nodes().zip(&seed.choices) {
            actors.prepare(node, &|q| choice.contains(&q).then_some(q))?;
        }
        Ok(Self { topology: patterns[first].topology().clone(), starts, steps: actors.steps })
    }

    /// The run itself, for a plan whose nodes all start in roles.
    pub(super) fn run(self, protocol: &PlainProtocol) -> Run {
        let mut recorder = Recorder::starting(protocol, self.topology, self.starts);
        for step in &self.steps {
            recorder.imitate(step, Some);
        }
        recorder.finish()
    }
}

struct Actors<'a> {
    protocol: &'a PlainProtocol,
    states: Vec<State>,
    steps: Vec<Step>,
}

impl Actors<'_> {
    fn take(&mut self, step: Step) {
        for (node, to) in step.changes() {
            self.states[node.index()] = to;
        }
        self.steps.push(step);
    }

    /// Takes `node` by the fewest internal steps to a state that is `ready`, and returns its answer.
    fn prepare(
        &mut self,
        node: Node,
        ready: &dyn Fn(State) -> Option<State>,
    ) -> Result<State, Stop> {
        let mut found = vec![self.states[node.index()]];
        let mut sources = HashMap::<State, Option<State>>::from([(found[0], None)]);
        let mut next = 0;
        let (last, answer) = loop {
            let &state = found.get(next).expect("labels are closed under internal steps only");
            if let Some(answer) = ready(state) {
                break (state, answer);
            }
            for with in self.protocol.moves(state).iter().filter(|with| with.message.is_none()) {
                sources.entry(with.to).or_insert_with(|| {
                    found.push(with.to);
                    Some(state)
                });
            }
            next += 1;
        };
        let path: Vec<State> = std::iter::successors(Some(last), |state| sources[state]).collect();
        for &to in path.iter().rev().skip(1) {
            self.take(Step { node, effect: Effect::Internal, to, received: Vec::new() });
        }
        if self.steps.len() > 10 * Run::MOST_STEPS { Err(Stop::Size) } else { Ok(answer) }
    }
}
