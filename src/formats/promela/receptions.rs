//! For each message, an `inline` in which one node receives it.

use super::{Model, identifier, with_name};
use crate::model::{Effect, Message, Reliability, State};

/// Spin refuses an `inline` of 64 KiB.
const LONGEST_INLINE: usize = 60_000;

/// How the model receives one message.
#[derive(Clone)]
pub(super) struct Hearing {
    /// The `inline` in which a node takes a reception, if it has one.
    pub(super) hear: String,
    /// The macro that says whether a node has one. It is defined only if the message is a handshake
    /// or can be lost.
    pub(super) can_hear: String,
    /// An upper bound on the statements of the `inline`.
    pub(super) statements: usize,
    /// Whether no state has two receptions for the message.
    pub(super) deterministic: bool,
}

impl Model<'_> {
    pub(super) fn loses_messages(&self) -> bool {
        match self.protocol.reliability() {
            Reliability::Reliable => false,
            Reliability::Lossy => true,
        }
    }

    /// Writes the `inline` of each message that is both sent and received. The result is by message.
    pub(super) fn hearings(&mut self) -> Result<Vec<Option<Hearing>>, String> {
        let (protocol, count) = (self.protocol, self.protocol.message_count());
        let (mut sent, mut optional) = (vec![false; count], vec![self.loses_messages(); count]);
        let (mut naming, mut with_default) = (vec![Vec::new(); count], Vec::new());
        for state in protocol.states() {
            for with in protocol.moves(state) {
                match with.effect {
                    Effect::Internal => {}
                    Effect::Broadcast(message) => sent[message.index()] = true,
                    Effect::Handshake(message) => {
                        (sent[message.index()], optional[message.index()]) = (true, true);
                    }
                }
            }
            if protocol.fallback_receptions(state).is_empty() {
                let named = protocol.special_receptions(state).iter();
                named.for_each(|(message, _)| naming[message.index()].push(state));
            } else {
                with_default.push(state);
            }
        }
        let mut hearings = vec![None; count];
        for message in protocol.messages().filter(|message| sent[message.index()]) {
            let mut listeners = [&naming[message.index()][..], &with_default].concat();
            listeners.retain(|&state| !protocol.receptions(state, message).is_empty());
            if listeners.is_empty() {
                continue;
            }
            let hearing = self.hearing(message, &listeners)?;
            if optional[message.index()] {
                self.line(&format!(
                    "#define {}(n) {}",
                    hearing.can_hear,
                    self.is_in("n", &listeners)
                ))?;
            }
            hearings[message.index()] = Some(hearing);
        }
        Ok(hearings)
    }

    fn hearing(&mut self, message: Message, listeners: &[State]) -> Result<Hearing, String> {
        let (mut arcs, mut deterministic) = (Vec::new(), true);
        for &from in listeners {
            let choices = self.protocol.receptions(from, message);
            deterministic &= choices.len() <= 1;
            arcs.extend(choices.iter().map(|&to| (to, from)));
        }
        arcs.sort_unstable();
        let said = self.protocol.message_name(message);
        let [hear, can_hear] = ["hear", "can_hear"].map(|it| identifier(it, message.index(), said));
        let mut lines = vec!["  if".to_owned()];
        for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
            let sources: Vec<State> = alike.iter().map(|arc| arc.1).collect();
            lines.push(format!(
                "  :: {} -> {}",
                self.is_in("n", &sources),
                self.enter("n", alike[0].0)
            ));
        }
        let statements = 3 * lines.len();
        lines.extend(["  :: else".into(), "  fi".into()]);
        if lines.iter().map(|line| line.len() + 1).sum::<usize>() <= LONGEST_INLINE {
            self.line(&with_name(format!("\ninline {hear}(n) {{"), said))?;
            self.line(&(lines.join("\n") + "\n}"))?;
        } else {
            let head = with_name(format!("\n#define {hear}(n)"), said);
            self.line(&format!("{head} \\\n{}", lines.join(" \\\n")))?;
        }
        Ok(Hearing { hear, can_hear, statements, deterministic })
    }
}
