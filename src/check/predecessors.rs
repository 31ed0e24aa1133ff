//! The steps into a pattern, each with the pattern that comes before it.
//!
//! Every configuration from which a step leads into the pattern contains one of these predecessors,
//! or contains the pattern already. A predecessor holds the pattern's nodes, the sender, the partner
//! of a handshake, and the neighbours that a guard counts. `no` and `all` restrict those nodes only.

use super::Pattern;
use super::embedding::NumberedPattern;
use super::patterns::{Exclusion, PatternChecker};
use super::sets::{ANY, EMPTY, Image, Set, Source};
use crate::budget::Stop;
use crate::model::Effect;

/// Bounds the depth of the recursion that adds the neighbours which a guard counts.
const MOST_NODES: usize = 1_000;

/// A step into a pattern, taken back.
pub(crate) struct Predecessor {
    /// A node of the pattern, or the one after its last.
    pub(crate) sender: usize,
    pub(crate) effect: Effect,
    pub(crate) exclusion: Exclusion,
    before: NumberedPattern,
}

/// Gets each predecessor, and says whether to go on. A function that calls it passes that on.
type Visit<'a> = &'a mut dyn FnMut(Predecessor) -> bool;

/// A move by one node of a pattern.
#[derive(Clone, Copy)]
struct Sending<'a> {
    sender: usize,
    source: &'a Source,
}

impl PatternChecker<'_> {
    /// Visits every step that can enter pattern `number` from outside it.
    pub(crate) fn undo(&mut self, number: usize, visit: Visit) -> Result<(), Stop> {
        let (after, class) = (self.patterns[number].clone(), self.class);
        let size = after.sets.len();
        for sender in (0..size).filter(|&v| !(0..v).any(|u| class.are_twins(&after, u, v))) {
            for source in self.sets.sources(after.sets[sender])?.iter() {
                if !self.undo_move(&after, &after, Sending { sender, source }, visit)? {
                    return Ok(());
                }
            }
        }
        let sources = self.sets.sources(ANY)?;
        self.with_new_node(&after, (None, ANY), &mut |this, around| {
            for source in sources.iter().filter(|source| source.effect.message().is_some()) {
                if !this.undo_move(&after, &around, Sending { sender: size, source }, visit)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok(())
    }

    /// Visits each way to add a node in `set` to the pattern: next to `beside`, or else to any node.
    fn with_new_node(
        &mut self,
        pattern: &NumberedPattern,
        (beside, set): (Option<usize>, Set),
        visit: &mut dyn FnMut(&mut Self, NumberedPattern) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        if pattern.sets.len() >= MOST_NODES {
            return Err(Stop::Size);
        }
        let (class, meter) = (self.class, self.sets.possible.meter);
        class.attachments(pattern, beside, meter, &mut |near| {
            let grown = || NumberedPattern {
                graph: pattern.graph.grown(near),
                sets: [&pattern.sets[..], &[set]].concat(),
            };
            Ok(near.is_empty() || visit(self, grown())?)
        })
    }

    /// `around` is `after`, with the sender as a further node if it is not one of the pattern's.
    fn undo_move(
        &mut self,
        after: &NumberedPattern,
        around: &NumberedPattern,
        sending: Sending,
        visit: Visit,
    ) -> Result<bool, Stop> {
        match sending.source.effect {
            Effect::Internal | Effect::Broadcast(_) => {
                self.undo_receptions(after, around.clone(), (sending, None), visit)
            }
            Effect::Handshake(_) => {
                for partner in around.graph.near(sending.sender).map(Some) {
                    if !self.undo_receptions(after, around.clone(), (sending, partner), visit)? {
                        return Ok(false);
                    }
                }
                let partner = Some(around.sets.len());
                Ok(sending.sender == after.sets.len()
                    || self.with_new_node(
                        around,
                        (Some(sending.sender), ANY),
                        &mut |this, grown| {
                            this.undo_receptions(after, grown, (sending, partner), visit)
                        },
                    )?)
            }
        }
    }

    /// Gives the sender and its neighbours the states that they had before the move.
    fn undo_receptions(
        &mut self,
        after: &NumberedPattern,
        mut before: NumberedPattern,
        (sending, partner): (Sending, Option<usize>),
        visit: Visit,
    ) -> Result<bool, Stop> {
        self.sets.possible.meter.tick(2)?;
        let Sending { sender, source } = sending;
        before.sets[sender] = source.states;
        for node in before.graph.near(sender) {
            let mut set = before.sets[node];
            set = match source.effect {
                Effect::Broadcast(message) => self.sets.image(set, Image::Hearers(message))?,
                Effect::Handshake(message) if partner == Some(node) => {
                    self.sets.image(set, Image::Partners(message))?
                }
                Effect::Internal | Effect::Handshake(_) => set,
            };
            if source.allowed != ANY {
                set = self.sets.image(set, Image::Meet(source.allowed))?;
            }
            if let Some(listening) = self.listening
                && sender == after.sets.len()
                && node >= self.class.roots
            {
                set = self.sets.image(set, Image::Meet(listening))?;
            }
            before.sets[node] = set;
        }
        let mut sets = before.sets.iter().zip(&after.sets);
        if sets.all(|(&old, &new)| self.sets.includes(new, old)) {
            return Ok(true);
        }
        self.supply(before, sending, (&source.needs, 0), visit)
    }

    /// Gives the sender the neighbours that its guard `needs`, in every way. For the first need they
    /// are taken in order of number, from `first` on.
    fn supply(
        &mut self,
        before: NumberedPattern,
        sending: Sending,
        (mut needs, mut first): (&[(usize, Set)], usize),
        visit: Visit,
    ) -> Result<bool, Stop> {
        let Sending { sender, source } = sending;
        let is_in = |node: usize, set: Set| self.sets.includes(set, before.sets[node]);
        while let [(least, set), rest @ ..] = needs
            && before.graph.near(sender).filter(|&node| is_in(node, *set)).count() >= *least
        {
            (needs, first) = (rest, 0);
        }
        let exclusion = self.exclusion(before.clone(), needs.is_empty())?;
        let (Exclusion::Missing, Some(&(_, set))) = (&exclusion, needs.first()) else {
            return Ok(visit(Predecessor { sender, effect: source.effect, exclusion, before }));
        };
        let is_open = |&node: &usize| node >= first && !self.sets.includes(set, before.sets[node]);
        let open: Vec<usize> = before.graph.near(sender).filter(is_open).collect();
        for (at, &node) in open.iter().enumerate() {
            let mut narrower = before.clone();
            narrower.sets[node] = self.sets.image(before.sets[node], Image::Meet(set))?;
            if narrower.sets[node] != EMPTY
                && !open[..at].iter().any(|&twin| self.class.are_twins(&before, twin, node))
                && !self.supply(narrower, sending, (needs, node + 1), visit)?
            {
                return Ok(false);
            }
        }
        self.with_new_node(&before, (Some(sender), set), &mut |this, grown| {
            this.supply(grown, sending, (needs, usize::MAX), visit)
        })
    }

    /// The pattern before a step, without its impossible states unless that leaves a node with none.
    pub(crate) fn before(&mut self, step: &Predecessor) -> Result<Pattern, Stop> {
        let mut narrow = step.before.clone();
        let pattern = if self.narrow(&mut narrow)? { &narrow } else { &step.before };
        let nodes = pattern.sets.iter().map(|&set| self.sets[set].clone()).collect();
        Ok(Pattern { nodes, edges: pattern.graph.links.edges().collect() })
    }
}
