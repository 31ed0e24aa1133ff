//! The options of the model's loop that place the roles and look for a goal. Each is one atomic
//! step that clears its scratch variables, so Spin stores nothing but configurations.

use super::Model;
use crate::model::{Choice, Goal, Node, State, Topology};

impl Model<'_> {
    /// From the initial configuration `start`, a step to any other.
    pub(super) fn placements(
        &mut self,
        start: &[State],
        pins: &[Option<State>],
    ) -> Result<(), String> {
        let roles = self.protocol.roles();
        let mut open = pins.iter().filter(|pin| pin.is_none()).count();
        if open == 0 || roles.all().len() == 1 {
            return Ok(());
        }
        let at_start = start.iter().enumerate().map(|(node, &state)| self.is_in(node, &[state]));
        let at_start = joined(at_start, " && ", "true");
        self.line("  /* Every other way to place the roles */")?;
        self.line(&format!("  :: atomic {{ {at_start} ->"))?;
        let missing = roles.missing(pins.iter().flatten().copied());
        let counted: Vec<&[State]> = missing.chunk_by(State::eq).collect();
        let mut choices = Vec::new();
        for (role, same) in counted.iter().enumerate() {
            self.line(&format!("       role_left[{role}] = {};", same.len()))?;
            choices.push((format!("role_left[{role}] > 0 -> role_left[{role}]--;"), same[0]));
        }
        let left = joined((0..counted.len()).map(|role| format!("role_left[{role}]")), " + ", "0");
        for node in (0..pins.len()).filter(|&node| pins[node].is_none()) {
            self.line("       if")?;
            let free = roles.free().map(|role| (format!("{left} < {open} ->"), role));
            for (guard, role) in choices.iter().cloned().chain(free) {
                self.line(&format!("       :: {guard} node[{node}] = {}", self.symbol(role)))?;
            }
            self.line("       fi;")?;
            open -= 1;
        }
        self.line("     }")
    }

    /// Tries every choice of nodes for the goal of this number, and fails an assertion if one fits.
    pub(super) fn goal(
        &mut self,
        number: usize,
        goal: &Goal,
        topology: &Topology,
    ) -> Result<(), String> {
        let protocol = self.protocol;
        self.line(&format!("  {}", super::comment(&goal.text(|q| protocol.state_name(q).into()))))?;
        let allowed: Choice = protocol.states().filter(|&q| goal.allows(protocol, q)).collect();
        let total = topology.nodes().filter(|_| goal.is_total());
        let total = joined(total.map(|node| self.is_in(node.index(), &allowed)), " && ", "true");
        self.line(&format!("  :: atomic {{ {total} ->"))?;
        for part in &goal.parts {
            for (place, choice) in (0..part.count).flat_map(|_| part.path.iter().enumerate()) {
                self.line("       if")?;
                for Node(node) in topology.nodes() {
                    let near = topology
                        .neighbours(Node(node))
                        .iter()
                        .map(|v| format!("goal_last == {}", v.0));
                    // Copies of a path are taken in the order of their first nodes.
                    let (condition, variable) = match place {
                        0 => (format!("goal_least <= {node}"), format!("goal_least = {node}; ")),
                        _ => (format!("({})", joined(near, " || ", "false")), String::new()),
                    };
                    let fits = self.is_in(node as usize, choice);
                    self.line(&format!(
                        "       :: {fits} && !goal_used[{node}] && {condition} -> \
                         {variable}goal_last = {node}; goal_used[{node}] = true"
                    ))?;
                }
                self.line(&format!("       :: else -> goto clear{number}\n       fi;"))?;
            }
            self.line("       goal_least = 0;")?;
        }
        self.line(&format!(
            "       assert(false);\nclear{number}: goal_least = 0; goal_last = 0;"
        ))?;
        for Node(node) in topology.nodes() {
            self.line(&format!("       goal_used[{node}] = false;"))?;
        }
        self.line("     }")
    }

    fn is_in(&self, node: usize, states: &[State]) -> String {
        let tests = states.iter().map(|&state| format!("node[{node}] == {}", self.symbol(state)));
        format!("({})", joined(tests, " || ", "false"))
    }
}

fn joined(terms: impl Iterator<Item = String>, operator: &str, neutral: &str) -> String {
    terms.reduce(|all, term| all + operator + &term).unwrap_or_else(|| neutral.into())
}
