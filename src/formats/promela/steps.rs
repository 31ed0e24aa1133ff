//! The options of the model's loop in which a node moves, and the conditions under which it can.

use super::receptions::Hearing;
use super::{Model, any, comment, every, joined};
use crate::model::{Effect, Move, Node, Quantifier, State, Test};

/// Spin refuses a `d_step` of some 2,000 statements.
const MOST_STATEMENTS: usize = 1_500;

impl<'a> Model<'a> {
    /// Every move, with the state that has it.
    fn all_moves(&self) -> Vec<(State, &'a Move)> {
        let protocol = self.protocol;
        let of = |from| protocol.moves(from).iter().map(move |with| (from, with));
        protocol.states().flat_map(of).collect()
    }

    fn passes(&self, node: Node, test: &Test) -> String {
        let neighbours = self.topology.neighbours(node).iter();
        let named = neighbours.map(|near| self.is_in(near.index(), &test.states));
        match test.quantifier {
            Quantifier::No => format!("!{}", any(named)),
            Quantifier::All => every(named),
            Quantifier::AtLeast(1) => any(named),
            Quantifier::AtLeast(least) => format!("{} >= {least}", joined(named, " + ", "0")),
        }
    }

    /// The condition that `node` is in `from` and passes the guard of `with`.
    fn is_ready(&self, node: Node, from: State, with: &Move) -> String {
        let state = format!("node[{}] == {}", node.index(), self.symbol(from));
        let tests = with.guard.tests().iter().map(|test| self.passes(node, test));
        every(std::iter::once(state).chain(tests))
    }

    /// Defines `can_move_0`, `can_move_1` and so on, and `stuck`. Receiving is not moving.
    pub(super) fn define_can_move(&mut self, hearings: &[Option<Hearing>]) -> Result<(), String> {
        let (topology, moves) = (self.topology, self.all_moves());
        self.line("")?;
        for node in topology.nodes() {
            let enabled = moves.iter().filter_map(|&(from, with)| {
                let is_ready = self.is_ready(node, from, with);
                match with.effect {
                    Effect::Internal | Effect::Broadcast(_) => Some(is_ready),
                    Effect::Handshake(message) => {
                        let Hearing { can_hear, .. } = hearings[message.index()].as_ref()?;
                        let partners = topology.neighbours(node).iter();
                        let partners = partners.map(|near| format!("{can_hear}({})", near.index()));
                        Some(every([is_ready, any(partners)]))
                    }
                }
            });
            self.line(&format!("#define can_move_{} {}", node.index(), any(enabled)))?;
        }
        let blocked = topology.nodes().map(|node| format!("!can_move_{}", node.index()));
        self.line(&format!("#define stuck {}", every(blocked)))
    }

    pub(super) fn moves(
        &mut self,
        names: &[String],
        hearings: &[Option<Hearing>],
    ) -> Result<(), String> {
        let (topology, moves) = (self.topology, self.all_moves());
        let mut is_empty = true;
        for (node, name) in topology.nodes().zip(names) {
            self.line(&format!("  {}", comment(name)))?;
            for &(from, with) in &moves {
                let hearing = with.effect.message().and_then(|it| hearings[it.index()].as_ref());
                let is_ready = self.is_ready(node, from, with);
                let mut own = self.enter(node.index(), with.to);
                if self.has_loops {
                    own += &format!("; pass_turn({})", node.index());
                }
                for Receivers { condition, statements, is_d_step } in
                    self.receivers(node, with.effect, hearing)
                {
                    let block = if is_d_step { "d_step" } else { "atomic" };
                    self.line(&format!(
                        "  :: {block} {{ {is_ready}{condition} -> {own}{statements} }}"
                    ))?;
                    is_empty = false;
                }
            }
        }
        // Promela has no loop without an option.
        if is_empty { self.line("  :: false") } else { Ok(()) }
    }

    /// What the neighbours of `node` add to its move: one entry for each option of the loop. A
    /// handshake has an option for each partner.
    fn receivers(&self, node: Node, effect: Effect, hearing: Option<&Hearing>) -> Vec<Receivers> {
        let neighbours = self.topology.neighbours(node);
        match (effect, hearing) {
            (Effect::Internal, _) | (Effect::Broadcast(_), None) => {
                vec![Receivers {
                    condition: String::new(),
                    statements: String::new(),
                    is_d_step: true,
                }]
            }
            (Effect::Handshake(_), None) => Vec::new(),
            (Effect::Handshake(_), Some(Hearing { hear, can_hear, statements, deterministic })) => {
                let partner = |Node(near): &Node| Receivers {
                    condition: format!(" && {can_hear}({near})"),
                    statements: format!("; {hear}({near})"),
                    is_d_step: *deterministic && *statements <= MOST_STATEMENTS,
                };
                neighbours.iter().map(partner).collect()
            }
            (Effect::Broadcast(_), Some(Hearing { hear, can_hear, statements, deterministic })) => {
                let reception = |Node(near): &Node| match self.loses_messages() {
                    true => format!("; if :: {can_hear}({near}) -> {hear}({near}) :: skip fi"),
                    false => format!("; {hear}({near})"),
                };
                vec![Receivers {
                    condition: String::new(),
                    statements: neighbours.iter().map(reception).collect(),
                    is_d_step: *deterministic
                        && !self.loses_messages()
                        && statements * neighbours.len() <= MOST_STATEMENTS,
                }]
            }
        }
    }
}

/// The neighbours' part in one option.
struct Receivers {
    /// Follows the sender's own condition.
    condition: String,
    /// Follow the sender's own statements.
    statements: String,
    /// Whether the option has no choice in it and is short, so that it can be Spin's faster `d_step`.
    is_d_step: bool,
}
