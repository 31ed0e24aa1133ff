//! `forever` and `endless` as an acceptance cycle, under weak fairness.
//!
//! At any moment the model may choose nodes that meet such a goal, and start `watching` it. From
//! then on a `turn` goes round the nodes. It passes a node when that node moves or is unable to, so a
//! run is fair just when the turn goes round infinitely often. The claim accepts such a run if the
//! chosen nodes meet the goal all the while. In a stuck network the turn goes round by itself, which
//! counts for `forever`; the claim of `endless` therefore asks that the network is not stuck.
//!
//! Spin's own `-f` is fair to processes, and would need one for each node, of which it allows 255.

use super::{Model, any, every};
use crate::model::{Goal, When};

impl Model<'_> {
    /// Goes before the condition of an option that is no step of the network, so that it cannot be
    /// part of a cycle that the claim accepts.
    pub(super) fn unless_watching(&self) -> &'static str {
        if self.has_loops { "!watching && " } else { "" }
    }

    pub(super) fn fairness_declarations(&mut self) -> Result<(), String> {
        let nodes = self.topology.size();
        self.line(&format!(
            "
short watching;  /* the number of the goal that must hold from now on, or 0 */
short turn;      /* the node that must next move, or be unable to */
bool round_ends; /* whether the last step has passed the last node's turn */
inline pass_turn(n) {{
  round_ends = (watching && turn == n && n == {last});
  turn = (watching && turn == n -> (n + 1) % {nodes} : turn)
}}",
            last = nodes - 1
        ))
    }

    pub(super) fn blocked_turns(&mut self) -> Result<(), String> {
        self.line("  /* A node that cannot move has been treated fairly. */")?;
        (0..self.topology.size()).try_for_each(|node| {
            self.line(&format!(
                "  :: d_step {{ watching && turn == {node} && !can_move_{node} -> pass_turn({node}) }}"
            ))
        })
    }

    pub(super) fn claim(&mut self, goals: &[Goal]) -> Result<(), String> {
        let recurring = (1..).zip(goals).filter(|(_, goal)| goal.when.recurs());
        let holds = recurring.map(|(number, goal): (usize, _)| {
            let chosen = (goal.nodes().enumerate())
                .map(|(index, choice)| self.is_in(format!("goal_node[{index}]"), choice));
            let goes_on = (goal.when == When::Endless).then(|| "!stuck".into());
            let watched = std::iter::once(format!("watching == {number}"));
            every(watched.chain(chosen).chain(self.all_parts(goal)).chain(goes_on))
        });
        self.line(&format!("\n#define goal_holds {}", any(holds)))?;
        self.line(
            "
never {
wait:
  do
  :: !watching || (goal_holds && !round_ends)
  :: goal_holds && round_ends -> break
  od;
accept_round:
  do
  :: goal_holds && round_ends
  :: goal_holds && !round_ends -> goto wait
  od
}",
        )
    }
}
