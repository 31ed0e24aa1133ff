//! From a chain of patterns to the steps that real nodes take.

use hashbrown::HashMap;

use super::labels::Labels;
use super::pattern::Pattern;
use super::search::{Link, Quest};
use crate::budget::Stop;
use crate::model::{Move, Node, Protocol, Recorder, Run, State, Step, Topology};

/// A run from a configuration that need not be the initial one. A step lists only the receptions
/// that matter; other neighbours may take any.
pub(in crate::solve) struct Plan {
    pub(in crate::solve) topology: Topology,
    pub(in crate::solve) starts: Vec<State>,
    pub(in crate::solve) steps: Vec<Step>,
}

impl Plan {
    /// Follows the links from the initial pattern `first` to a seed.
    pub(super) fn new(
        quest: &Quest,
        first: usize,
        patterns: &[Pattern],
        links: &[Option<Link>],
        labels: &Labels,
    ) -> Result<Self, Stop> {
        let protocol = labels.protocol;
        let start = |&label| quest.initial.iter().copied().find(|&q| labels.contains(label, q));
        let starts: Vec<State> = patterns[first].labels.iter().filter_map(start).collect();
        let mut actors = Actors { protocol, states: starts.clone(), steps: Vec::new() };
        let mut at = first;
        while let Some(Link { next, sender, message }) = links[at] {
            // A node beyond the next pattern has played its part, and may end anywhere.
            let wanted = &patterns[next].labels;
            let fits = |v: Node, q| wanted.get(v.index()).is_none_or(|&l| labels.contains(l, q));
            let mut received = Vec::new();
            for &near in patterns[at].topology().neighbours(sender) {
                let hear = |q| protocol.after(q, message).find(|&to| fits(near, to));
                received.push((near, actors.prepare(near, &hear)?));
            }
            let says = |with: &&Move| with.message == Some(message) && fits(sender, with.to);
            let to = actors
                .prepare(sender, &|q| protocol.moves(q).iter().find(says).map(|with| with.to))?;
            actors.take(Step { node: sender, message: Some(message), to, received });
            at = next;
        }
        let last = Node::new(patterns[at].size() - 1);
        actors.prepare(last, &|q| quest.targets.contains(&q).then_some(q))?;
        Ok(Self { topology: patterns[first].topology().clone(), starts, steps: actors.steps })
    }

    /// The run itself, for a plan whose nodes all start in the initial state.
    pub(in crate::solve) fn run(self, protocol: &Protocol) -> Run {
        let mut recorder = Recorder::new(protocol, self.topology);
        for step in &self.steps {
            recorder.imitate(step, Some);
        }
        recorder.finish()
    }
}

struct Actors<'a> {
    protocol: &'a Protocol,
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
            self.take(Step { node, message: None, to, received: Vec::new() });
        }
        if self.steps.len() > 10 * Run::MOST_STEPS { Err(Stop::Size) } else { Ok(answer) }
    }
}
