//! The states that a node can reach without ever broadcasting, each with a tree that puts it there.

use std::rc::Rc;

use crate::budget::{Meter, Stop};
use crate::check::Pattern;
use crate::model::{Effect, Node, PlainProtocol, Recorder, Run, State, Step, Topology};
use crate::solve::methods::backward::{Backward, Found, Labels, Plan, Query, Seed, Trees};

/// A star whose centre ends in the state. Its nodes start in states that were found earlier.
struct Recipe {
    plan: Plan,
    /// The nodes and steps of the whole tree, with the trees of the starting states. Saturating.
    size: Size,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    helpers: usize,
    steps: usize,
}

pub(super) struct SilentStates {
    members: Vec<State>,
    /// By state. A role needs none.
    recipes: Vec<Option<Recipe>>,
    /// The final patterns of the last search, which show that there is no other member.
    pub(super) closing: Vec<Pattern>,
}

impl SilentStates {
    /// The least fixpoint, or as much of it as has a member that is `enough`. Each round asks for any one
    /// new state at the centre of a star whose nodes start in known ones: a counter system.
    pub(super) fn new(
        protocol: &PlainProtocol,
        listening: &[State],
        enough: impl Fn(State) -> bool,
        labels: &mut Labels,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let recipes = protocol.states().map(|_| None).collect();
        let members: Vec<State> = protocol.roles().states().collect();
        let mut silent = Self { members, recipes, closing: Vec::new() };
        silent.add_internal_steps(protocol, 0);
        while !silent.members.iter().any(|&state| enough(state)) {
            meter.tick(protocol.transitions().len())?;
            let missing = listening.iter().copied().filter(|&q| !silent.has(protocol, q)).collect();
            let query = Query {
                kind: Rc::new(Trees::STARS),
                seeds: vec![Seed::path(&[missing])],
                free: [(); 2].map(|()| silent.cheapest_first()),
                counted: Vec::new(),
            };
            let plan = match Backward::new(query, labels).resume(labels)? {
                Found::Plan(plan) => plan,
                Found::Patterns(closing, _) => return Ok(Self { closing, ..silent }),
            };
            let centre = plan
                .steps
                .iter()
                .flat_map(Step::changes)
                .filter(|change| change.0 == Node(0))
                .last();
            let newest = centre.expect("the centre has moved").1;
            silent.add(newest, plan);
            silent.add_internal_steps(protocol, silent.members.len() - 1);
            meter.report("silent states", silent.members.len());
        }
        Ok(silent)
    }

    fn has(&self, protocol: &PlainProtocol, state: State) -> bool {
        self.recipes[state.index()].is_some() || protocol.roles().states().any(|role| role == state)
    }

    fn add(&mut self, state: State, plan: Plan) {
        self.members.push(state);
        self.recipes[state.index()] = Some(Recipe { size: self.size(&plan), plan });
    }

    /// Adds what internal steps reach from the members from `next` on. That needs no search.
    fn add_internal_steps(&mut self, protocol: &PlainProtocol, mut next: usize) {
        while let Some(&from) = self.members.get(next) {
            next += 1;
            for with in protocol.moves(from).iter().filter(|with| with.message.is_none()) {
                if !self.has(protocol, with.to) {
                    let (node, to) = (Node(0), with.to);
                    let step = Step { node, effect: Effect::Internal, to, received: Vec::new() };
                    let topology = Topology::new(1, []);
                    self.add(to, Plan { topology, starts: vec![from], steps: vec![step] });
                }
            }
        }
    }

    fn size_of(&self, state: State) -> Size {
        self.recipes[state.index()].as_ref().map_or_else(Size::default, |recipe| recipe.size)
    }

    fn size(&self, plan: &Plan) -> Size {
        let own = Size { helpers: plan.starts.len() - 1, steps: plan.steps.len() };
        plan.starts.iter().map(|&state| self.size_of(state)).fold(own, |sum, size| Size {
            helpers: sum.helpers.saturating_add(size.helpers),
            steps: sum.steps.saturating_add(size.steps),
        })
    }

    pub(super) fn cheapest_first(&self) -> Vec<State> {
        let mut states = self.members.clone();
        states.sort_by_key(|&state| self.size_of(state));
        states
    }

    /// The run that first puts each node of `plan` in its starting state, by a private subtree, and
    /// then follows the plan. `None` if that is too large to write down.
    pub(super) fn run(&self, protocol: &PlainProtocol, plan: &Plan) -> Option<Run> {
        let size = self.size(plan);
        if size.helpers >= Run::MOST_NODES || size.steps > Run::MOST_STEPS {
            return None;
        }
        // A placed plan has its root at `root`, and its node i > 0 at `offset + i`.
        let place = |root: usize, offset: usize, i: usize| if i == 0 { root } else { offset + i };
        let (mut placed, mut stack) = (Vec::new(), vec![(plan, 0)]);
        let (mut edges, mut offset) = (Vec::new(), 0);
        let mut roles = vec![protocol.roles().usual(); size.helpers + 1];
        while let Some((plan, root)) = stack.pop() {
            let at = |i: usize| place(root, offset, i);
            edges.extend(plan.topology.edges().map(|(u, v)| (at(u), at(v))));
            for (i, start) in plan.starts.iter().enumerate() {
                match &self.recipes[start.index()] {
                    Some(recipe) => stack.push((&recipe.plan, at(i))),
                    None => roles[at(i)] = *start,
                }
            }
            placed.push((plan, root, offset));
            offset += plan.starts.len() - 1;
        }
        let mut recorder = Recorder::starting(protocol, Topology::new(offset + 1, edges), roles);
        for &(plan, root, offset) in placed.iter().rev() {
            for step in &plan.steps {
                recorder.imitate(step, |node| Some(Node::new(place(root, offset, node.index()))));
            }
        }
        Some(recorder.finish())
    }
}
