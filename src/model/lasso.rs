//! Runs that go on for ever: a stem, and then a loop that is repeated.
//!
//! Only weakly fair runs count. A loop is fair if each node moves in it, or is unable to move in one
//! of its configurations.

use hashbrown::HashMap;

use super::{Goal, Meeting, Node, Protocol, Run, RunError, State, StepError, Target, When};

/// The steps of `run` from `loop_start` on lead back to the configuration before that step.
/// Like a run, a lasso is only a claim until it is replayed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lasso {
    pub(crate) run: Run,
    pub(crate) loop_start: usize,
}

/// What happens in one round of a loop that closes.
#[derive(Debug)]
pub(crate) struct Round {
    /// The nodes that never move in it. Each has a number of steps of the run, within the loop,
    /// after which it is unable to move; or none, if it always can.
    pub(crate) resting: Vec<(Node, Option<usize>)>,
    /// For each node, the states that it passes through, sorted.
    visited: Vec<Vec<State>>,
}

impl Round {
    pub(crate) fn is_fair(&self) -> bool {
        self.resting.iter().all(|(_, blocked_at)| blocked_at.is_some())
    }
}

/// What shows that a target can be met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Finite(Run),
    Lasso(Lasso),
}

impl Evidence {
    /// The run, with one round of its loop if it has one.
    pub(crate) fn run(&self) -> &Run {
        match self {
            Self::Finite(run) | Self::Lasso(Lasso { run, .. }) => run,
        }
    }

    pub(crate) fn loop_start(&self) -> Option<usize> {
        match self {
            Self::Finite(_) => None,
            Self::Lasso(lasso) => Some(lasso.loop_start),
        }
    }

    /// How it meets `target`, if it replays and it does.
    pub(crate) fn meeting(&self, protocol: &Protocol, target: &Target) -> Option<Meeting> {
        match self {
            Self::Finite(run) => run.meeting(protocol, target),
            Self::Lasso(lasso) => lasso.meeting(protocol, target),
        }
    }
}

impl Lasso {
    /// Replays the stem and one round, which must have a step and close.
    pub(crate) fn replay(&self, protocol: &Protocol) -> Result<Round, RunError> {
        let (Run { topology, start, steps }, semantics) = (&self.run, protocol.semantics());
        let last = self.run.replay(protocol)?;
        let open = RunError { step: steps.len().saturating_sub(1), cause: StepError::LoopIsOpen };
        let mut configuration = start.clone();
        for (node, to) in steps.iter().take(self.loop_start).flat_map(|step| step.changes()) {
            configuration[node.index()] = to;
        }
        if self.loop_start >= steps.len() || configuration != last {
            return Err(open);
        }
        let mut visited: Vec<Vec<State>> = last.iter().map(|&state| vec![state]).collect();
        let blocked =
            |configuration: &[State], node| !semantics.node_can_move(topology, configuration, node);
        let mut blocked_at: Vec<Option<usize>> =
            topology.nodes().map(|node| blocked(&last, node).then_some(self.loop_start)).collect();
        let mut moved = vec![false; topology.size()];
        for (taken, step) in (1..).zip(steps).skip(self.loop_start) {
            moved[step.node.index()] = true;
            step.changes().for_each(|(node, to)| configuration[node.index()] = to);
            for (node, to) in step.changes() {
                if let Err(at) = visited[node.index()].binary_search(&to) {
                    visited[node.index()].insert(at, to);
                }
                for &near in topology.neighbours(node).iter().chain([&node]) {
                    if blocked_at[near.index()].is_none() && blocked(&configuration, near) {
                        blocked_at[near.index()] = Some(taken);
                    }
                }
            }
        }
        let resting = topology.nodes().zip(blocked_at).filter(|(node, _)| !moved[node.index()]);
        Ok(Round { resting: resting.collect(), visited })
    }

    /// The first goal with `forever` or `endless` that it meets, if it replays and is fair.
    pub(crate) fn meeting(&self, protocol: &Protocol, target: &Target) -> Option<Meeting> {
        let round = self.replay(protocol).ok().filter(Round::is_fair)?;
        // Each set of visited states is taken for one state, which a choice has if it has them all.
        let mut numbers: HashMap<&[State], State> = HashMap::new();
        let mut configuration = Vec::new();
        for visited in &round.visited {
            let next = State::new(numbers.len());
            configuration.push(*numbers.entry(visited).or_insert(next));
        }
        let within = |choice: &Vec<State>| {
            let fits = numbers.iter().filter(|(set, _)| set.iter().all(|q| choice.contains(q)));
            fits.map(|(_, &number)| number).collect()
        };
        let paths = |goal: &Goal| match goal.when {
            When::Sometime | When::Stuck => None,
            When::Forever | When::Endless => {
                goal.map(within).placement(&self.run.topology, &configuration)
            }
        };
        (target.goals.iter().enumerate())
            .find_map(|(number, goal)| Some(Meeting { goal: number, paths: paths(goal)? }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Effect, Shape, Step};
    use crate::testing::extended;

    /// Node 0 of two goes from `q` to `e` and back, while node 1 stays in `q`.
    fn lasso(p: &Protocol, loop_start: usize) -> Lasso {
        let step = |to| Step {
            node: Node(0),
            effect: Effect::Internal,
            to: p.find_state(to).unwrap(),
            received: Vec::new(),
        };
        let (topology, start) = (Shape::Line(2).topology(), vec![State(0); 2]);
        Lasso { run: Run { topology, start, steps: vec![step("e"), step("q")] }, loop_start }
    }

    fn forever(count: usize) -> Target {
        let mut goal = Goal { when: When::Forever, ..State(0).into() };
        goal.parts[0].count = count;
        goal.into()
    }

    #[test]
    fn a_node_may_rest_only_if_it_is_blocked_at_some_moment() {
        let p = extended("q e tau no:e; e q tau");
        assert_eq!(lasso(&p, 0).replay(&p).unwrap().resting, [(Node(1), Some(1))]);
        assert_eq!(lasso(&p, 0).meeting(&p, &forever(1)).unwrap().paths, [[Node(1)]]);
        assert_eq!(lasso(&p, 0).meeting(&p, &forever(2)), None);
        assert_eq!(lasso(&p, 0).meeting(&p, &State(0).into()), None);
        let free = extended("q e tau; e q tau");
        assert_eq!(lasso(&free, 0).meeting(&free, &forever(1)), None);
    }

    #[test]
    fn a_loop_must_close_and_have_a_step() {
        let p = extended("q e tau no:e; e q tau");
        for loop_start in [1, 2, 3] {
            assert_eq!(lasso(&p, loop_start).replay(&p).unwrap_err().cause, StepError::LoopIsOpen);
        }
    }
}
