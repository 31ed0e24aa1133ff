//! The options of the model's loop that place the roles and look for a goal. Each is one atomic
//! step that clears its scratch variables, so Spin stores nothing but configurations.

use super::{Model, any, comment, every, joined};
use crate::model::{Goal, Node, State, When};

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
        let at_start = every(at_start);
        self.line("  /* Every other way to place the roles */")?;
        self.line(&format!("  :: atomic {{ {}{at_start} ->", self.unless_watching()))?;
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

    /// The conditions of the goal's parts with `all`, one for each part and node.
    pub(super) fn all_parts(&self, goal: &Goal) -> impl Iterator<Item = String> {
        let nodes = 0..self.topology.size();
        (goal.all.iter()).flat_map(move |choice| nodes.clone().map(|node| self.is_in(node, choice)))
    }

    /// Tries every choice of nodes for the goal of this number, from 1. If one fits, an assertion
    /// fails, or, for a goal about loops, the model starts to watch those nodes.
    pub(super) fn goal(&mut self, number: usize, goal: &Goal) -> Result<(), String> {
        let protocol = self.protocol;
        self.line(&format!("  {}", comment(&goal.text(|q| protocol.state_name(q).into()))))?;
        let (condition, when_met) = match goal.when {
            When::Sometime => (None, "assert(false)".into()),
            When::Stuck => (Some("stuck".into()), "assert(false)".into()),
            When::Forever | When::Endless => (None, format!("watching = {number}")),
        };
        let condition = every(self.all_parts(goal).chain(condition));
        self.line(&format!("  :: atomic {{ {}{condition} ->", self.unless_watching()))?;
        let give_up = format!("goto clear{number}");
        let mut index = 0;
        for part in &goal.parts {
            for copy in 0..part.count {
                for (place, choice) in part.path.iter().enumerate() {
                    let order = match (place, copy) {
                        (0, 0) => Order::Free,
                        (0, _) => Order::Above(index - part.path.len()),
                        _ => Order::Beside(index - 1),
                    };
                    self.choose(index, choice, order, &give_up)?;
                    index += 1;
                }
            }
        }
        self.line(&format!("       {when_met};"))?;
        // The nodes that are watched stay chosen.
        if index > 0 {
            let clear: Vec<_> = (0..index).map(|index| format!("goal_node[{index}] = 0")).collect();
            self.line(&match goal.when.recurs() {
                true => {
                    format!("clear{number}: if :: !watching -> {} :: else fi", clear.join("; "))
                }
                false => format!("clear{number}: {}", clear.join("; ")),
            })?;
        }
        self.line("     }")
    }

    /// Sets `goal_node[index]` to any node in one of `states` that is not chosen yet.
    fn choose(
        &mut self,
        index: usize,
        states: &[State],
        order: Order,
        give_up: &str,
    ) -> Result<(), String> {
        let topology = self.topology;
        self.line("       if")?;
        for node @ Node(number) in topology.nodes() {
            let further = match order {
                Order::Free => String::new(),
                Order::Above(other) => format!(" && goal_node[{other}] < {number}"),
                Order::Beside(other) => {
                    let is_other = |Node(near): &Node| format!("goal_node[{other}] == {near}");
                    format!(" && {}", any(topology.neighbours(node).iter().map(is_other)))
                }
            };
            let fits = self.is_in(number, states);
            self.line(&format!("       :: {fits}{further} -> goal_node[{index}] = {number}"))?;
        }
        self.line(&format!("       :: else -> {give_up}\n       fi;"))?;
        if index > 0 {
            let taken = any((0..index).map(|it| format!("goal_node[{index}] == goal_node[{it}]")));
            self.line(&format!("       if :: {taken} -> {give_up} :: else fi;"))?;
        }
        Ok(())
    }
}

/// How a node of a goal lies to an earlier one, which is given by its index in `goal_node`.
#[derive(Clone, Copy)]
enum Order {
    Free,
    /// It has a higher number. The copies of a path are chosen in the order of their first nodes.
    Above(usize),
    /// It is a neighbour.
    Beside(usize),
}
