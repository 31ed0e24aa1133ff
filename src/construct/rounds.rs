//! A run of a translation, divided into the rounds of the node that plays the net or the machine.

use crate::model::{Message, Node, Run, State};

/// The steps in which the leading node goes through one stage.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page times rounds"))]
pub(crate) struct Round<S> {
    pub(crate) stage: S,
    /// The number of steps of the run after its first one, and after its last if it gets so far.
    pub(crate) begin: usize,
    pub(crate) end: Option<usize>,
    last_state: State,
}

#[cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, reason = "only the page names the leader")
)]
pub(crate) struct Rounds<S> {
    pub(crate) leader: Node,
    pub(crate) rounds: Vec<Round<S>>,
}

impl<S: Copy> Rounds<S> {
    /// `begins` says which stage a node begins by a step, and in which state it will end it. The
    /// leader is a node that ends in `done`, or else the one with the most rounds, if any has one.
    pub(super) fn read(
        run: &Run,
        begins: impl Fn(State, Option<Message>, State) -> Option<(S, State)>,
        done: State,
    ) -> Option<Self> {
        let (mut states, mut all) = (run.start.clone(), vec![Vec::new(); run.start.len()]);
        for (steps, step) in (1..).zip(&run.steps) {
            for (node, to) in step.changes() {
                let rounds: &mut Vec<Round<S>> = &mut all[node.index()];
                let from = std::mem::replace(&mut states[node.index()], to);
                if let Some((stage, last_state)) = begins(from, step.effect.message(), to) {
                    rounds.push(Round { stage, begin: steps, end: None, last_state });
                }
                if let Some(round) = rounds.last_mut().filter(|round| round.last_state == to) {
                    round.end.get_or_insert(steps);
                }
            }
        }
        let rank = |node: &Node| (states[node.index()] == done, all[node.index()].len());
        let leader = run.topology.nodes().rev().max_by_key(rank).filter(|node| rank(node).1 > 0)?;
        Some(Self { leader, rounds: all.swap_remove(leader.index()) })
    }
}
