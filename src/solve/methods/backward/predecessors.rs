//! Undoing one move: the patterns from which it leads into a given one.
//!
//! A handshake needs a partner, and `some` or `N *` needs neighbours in certain states. Each is a
//! node of the pattern or a new one. `no` and `all` restrict the pattern's own nodes and ignore the
//! rest of the network, so with them a predecessor can stand for too much. This is monotonic
//! abstraction (Abdulla, Delzanno and Rezine, CAV 2007).

use super::labels::{Label, Labels, MoveKind};
use super::pattern::{Pattern, PatternKind};
use crate::budget::Stop;
use crate::model::{Effect, Node};

/// A move of one node of a pattern, with all that is needed to take it forwards again.
#[derive(Clone)]
pub(super) struct PatternStep {
    pub(super) sender: Node,
    pub(super) with: MoveKind,
    /// The node that receives a handshake.
    pub(super) partner: Option<Node>,
    /// If the move has a guard: the states that each node must be in when the guard is read.
    pub(super) when_read: Box<[Label]>,
}

type Visit<'v> = dyn FnMut(Pattern, PatternStep, &mut Labels) -> Result<(), Stop> + 'v;

/// Lists the predecessors of `after`, leaving out those that have `after` itself as a part.
pub(super) struct Predecessors<'a> {
    pub(super) after: &'a Pattern,
    pub(super) kind: &'a dyn PatternKind,
    pub(super) visit: &'a mut Visit<'a>,
}

impl Predecessors<'_> {
    /// Undoes a move that `sender` takes from the states `source`. `around` is `after`, with the
    /// sender as a further node if it is a new one.
    pub(super) fn undo(
        &mut self,
        around: &Pattern,
        sender: Node,
        (with, source): (MoveKind, Label),
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        let step = |partner| PatternStep { sender, with, partner, when_read: Box::default() };
        match labels.effect(with) {
            Effect::Internal | Effect::Broadcast(_) => {
                self.undo_receptions(around.clone(), step(None), source, labels)
            }
            Effect::Handshake(_) => {
                for partner in around.without_twins(around.topology().neighbours(sender)) {
                    self.undo_receptions(around.clone(), step(Some(partner)), source, labels)?;
                }
                // A handshake between two new nodes changes nothing in the pattern.
                if sender.index() < self.after.size() {
                    let (partner, anything) = (Node::new(around.size()), labels.everything()?);
                    for attachment in self.kind.attachments(around, Some(sender), labels.meter)? {
                        let grown = around.grown(&attachment.neighbours, anything, labels.meter)?;
                        self.undo_receptions(grown, step(Some(partner)), source, labels)?;
                    }
                }
                Ok(())
            }
        }
    }

    fn undo_receptions(
        &mut self,
        mut before: Pattern,
        step: PatternStep,
        source: Label,
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        let (effect, guard) = (labels.effect(step.with), labels.guard(step.with)?);
        before.labels[step.sender.index()] = source;
        let mut is_wider = self.widens(step.sender, source, labels)?;
        for &near in before.graph.topology.neighbours(step.sender) {
            let mut label = before.labels[near.index()];
            label = match effect {
                Effect::Broadcast(_) => labels.receivers(label, effect)?,
                Effect::Handshake(_) if step.partner == Some(near) => {
                    labels.receivers(label, effect)?
                }
                Effect::Internal | Effect::Handshake(_) => label,
            };
            if let Some(guard) = &guard {
                label = labels.meet(label, guard.allowed)?;
            }
            if label == Label::EMPTY {
                return Ok(());
            }
            is_wider = is_wider || self.widens(near, labels.closed(label)?, labels)?;
            before.labels[near.index()] = label;
        }
        match guard {
            _ if !is_wider => Ok(()),
            None => self.finish(before, step, labels),
            Some(guard) => self.supply(before, &step, (&guard.needs, 0), labels),
        }
    }

    /// Whether `label` has a state that `node` may not have in `after`.
    fn widens(&self, node: Node, label: Label, labels: &Labels) -> Result<bool, Stop> {
        Ok(match self.after.labels.get(node.index()) {
            Some(&after) if after != label => !labels.includes(after, label)?,
            Some(_) | None => false,
        })
    }

    /// Gives the sender the neighbours that its guard `needs`, in every way. For the first need, the
    /// nodes before `first` have been passed over.
    fn supply(
        &mut self,
        before: Pattern,
        step: &PatternStep,
        (mut needs, mut first): (&[(usize, Label)], usize),
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        let near = before.topology().neighbours(step.sender);
        while let [(least, wanted), rest @ ..] = needs {
            let mut others = Vec::new();
            for &node in near {
                others.extend((!labels.includes(*wanted, before.label(node))?).then_some(node));
            }
            if near.len() - others.len() >= *least {
                (needs, first) = (rest, 0);
                continue;
            }
            others.retain(|node| node.index() >= first);
            for node in before.without_twins(&others) {
                let mut narrower = before.clone();
                narrower.labels[node.index()] = labels.meet(before.label(node), *wanted)?;
                if narrower.label(node) != Label::EMPTY {
                    self.supply(narrower, step, (needs, node.index() + 1), labels)?;
                }
            }
            for attachment in self.kind.attachments(&before, Some(step.sender), labels.meter)? {
                let grown = before.grown(&attachment.neighbours, *wanted, labels.meter)?;
                self.supply(grown, step, (needs, before.size() + 1), labels)?;
            }
            return Ok(());
        }
        let when_read = before.labels.clone().into();
        self.finish(before, PatternStep { when_read, ..step.clone() }, labels)
    }

    /// Before the step, each neighbour of the sender may still take unguarded internal steps.
    fn finish(
        &mut self,
        mut before: Pattern,
        step: PatternStep,
        labels: &mut Labels,
    ) -> Result<(), Stop> {
        for near in before.graph.topology.neighbours(step.sender) {
            before.labels[near.index()] = labels.closed(before.labels[near.index()])?;
        }
        (self.visit)(before, step, labels)
    }
}
