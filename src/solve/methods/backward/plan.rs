//! From a chain of patterns to the steps that real nodes take.

use hashbrown::HashMap;

use super::labels::Labels;
use super::pattern::Pattern;
use super::predecessors::PatternStep;
use super::query::Seed;
use crate::budget::Stop;
use crate::construct::assemble::with_receptions;
use crate::model::{Effect, Move, Node, Protocol, Run, State, Step, Topology};

/// How the search came to a pattern.
#[derive(Clone)]
pub(super) enum Derivation {
    /// It is the seed with this number.
    Seed(usize),
    /// A step leads from it to the pattern `next`.
    Step { next: usize, step: PatternStep },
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
    /// Follows the derivations from the pattern `first`, with its nodes in `starts`, to a seed.
    pub(super) fn new(
        (first, starts): (usize, Vec<State>),
        (patterns, derivations): (&[Pattern], &[Derivation]),
        seeds: &[Seed],
        labels: &Labels,
    ) -> Result<Self, Stop> {
        let mut simulation = Simulation { labels, states: starts.clone(), steps: Vec::new() };
        let mut at = first;
        let seed = loop {
            at = match &derivations[at] {
                Derivation::Seed(number) => break &seeds[*number],
                Derivation::Step { next, step } => {
                    simulation.follow(step, patterns[at].topology(), &patterns[*next])?;
                    *next
                }
                Derivation::Union(halves) => {
                    let mut nodes = patterns[halves[0]].labels.iter().zip(&simulation.states);
                    halves[usize::from(!nodes.all(|(&label, &q)| labels.contains(label, q)))]
                }
            };
        };
        for (node, choice) in seed.topology.nodes().zip(&seed.choices) {
            simulation.prepare(node, &|q| choice.contains(&q).then_some(q))?;
        }
        Ok(Self { topology: patterns[first].topology().clone(), starts, steps: simulation.steps })
    }

    /// The run itself, for a plan whose nodes all start in roles. It need not replay if a guard has
    /// `no` or `all`, since the plan loses sight of each node once that has played its part.
    pub(super) fn run(self, protocol: &Protocol) -> Run {
        with_receptions(protocol, self.topology, self.starts, self.steps)
    }
}

/// The nodes' states while a plan is written down.
struct Simulation<'a> {
    labels: &'a Labels<'a>,
    states: Vec<State>,
    steps: Vec<Step>,
}

impl Simulation<'_> {
    /// Takes `step`, and the internal steps that it needs first, so as to end in the pattern `next`.
    fn follow(&mut self, step: &PatternStep, on: &Topology, next: &Pattern) -> Result<(), Stop> {
        let (labels, protocol) = (self.labels, self.labels.protocol);
        let effect = labels.effect(step.with);
        // A node that `next` lacks has played its part, and may end anywhere.
        let fits = |v: Node, q| next.labels.get(v.index()).is_none_or(|&l| labels.contains(l, q));
        let mut received = Vec::new();
        for &near in on.neighbours(step.sender) {
            let message = match effect {
                Effect::Internal => None,
                Effect::Broadcast(message) => Some(message),
                Effect::Handshake(message) => (step.partner == Some(near)).then_some(message),
            };
            let after = |q: State| match (effect, message) {
                (_, None) => fits(near, q).then_some(q),
                (Effect::Broadcast(_), Some(message)) => {
                    protocol.semantics().after_broadcast(q, message).find(|&to| fits(near, to))
                }
                (Effect::Internal | Effect::Handshake(_), Some(message)) => {
                    protocol.receptions(q, message).iter().copied().find(|&to| fits(near, to))
                }
            };
            let passes =
                |q: State| step.when_read.get(near.index()).is_none_or(|&l| labels.contains(l, q));
            let to = self.prepare(near, &|q| after(q).filter(|_| passes(q)))?;
            received.extend(message.map(|_| (near, to)));
        }
        let is_wanted = |with: &&Move| labels.is_of(with, step.with) && fits(step.sender, with.to);
        let moved = |q| protocol.moves(q).iter().find(is_wanted).map(|with| with.to);
        let to = self.prepare(step.sender, &moved)?;
        self.take(Step { node: step.sender, effect, to, received });
        Ok(())
    }

    fn take(&mut self, step: Step) {
        for (node, to) in step.changes() {
            self.states[node.index()] = to;
        }
        self.steps.push(step);
    }

    /// Takes `node` by the fewest unguarded internal steps to a state for which `ready` has an
    /// answer, and returns that answer.
    fn prepare(
        &mut self,
        node: Node,
        ready: &dyn Fn(State) -> Option<State>,
    ) -> Result<State, Stop> {
        let mut found = vec![self.states[node.index()]];
        let mut sources = HashMap::<State, Option<State>>::from([(found[0], None)]);
        let mut next = 0;
        let (last, answer) = loop {
            let &state = found.get(next).expect("each state of a label reaches one that is ready");
            if let Some(answer) = ready(state) {
                break (state, answer);
            }
            let moves = self.labels.protocol.moves(state).iter();
            for with in moves.filter(|with| with.effect == Effect::Internal) {
                if with.guard.is_empty() && !sources.contains_key(&with.to) {
                    sources.insert(with.to, Some(state));
                    found.push(with.to);
                }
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
