//! A few nodes, with a summary in place of each branch beyond them.
//!
//! A view is stored as a list of numbers: the stage of its own link, the nodes' states, and then the
//! branches in order. `join` makes one number of the node that a branch hangs from and its stage.

use super::automata::{Arcs, Automaton, Direction, Letter};
use crate::budget::Stop;
use crate::check::View;
use crate::model::{Message, PlainProtocol, State};
use crate::solve::methods::rows;

const STAGE_BITS: u32 = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Centre {
    /// So many nodes in a row.
    Path(usize),
    /// One node below a link, whose words label the arcs.
    Branch,
    /// The same, and the summary must follow those words.
    Followed,
}

pub(super) struct Views<'a> {
    pub(super) protocol: &'a PlainProtocol,
    pub(super) summary: &'a Automaton,
    /// On trees, this many branches in one stage stand for any number. It is 0 on lines.
    pub(super) many: usize,
    pub(super) centre: Centre,
}

fn split(branch: u32) -> (usize, usize) {
    ((branch >> STAGE_BITS) as usize, (branch % (1 << STAGE_BITS)) as usize)
}

fn join(node: usize, stage: u32) -> u32 {
    (node as u32) << STAGE_BITS | stage
}

impl Views<'_> {
    pub(super) fn length(&self) -> usize {
        if let Centre::Path(length) = self.centre { length } else { 1 }
    }

    pub(super) fn unpack(&self, view: &[u32]) -> View {
        let (nodes, beyond) = view[1..].split_at(self.length());
        View {
            nodes: nodes.iter().map(|&q| State(q)).collect(),
            beyond: beyond.iter().map(|&branch| split(branch)).collect(),
            link: (self.centre == Centre::Followed).then_some(view[0] as usize),
        }
    }

    fn read(&self, stage: usize, letter: Letter) -> Option<u32> {
        let arcs = &self.summary[stage];
        arcs.binary_search_by_key(&letter, |arc| arc.0).ok().map(|at| arcs[at].1)
    }

    /// Adds the successors of `view`; for the empty one, the initial views. False if the summary
    /// cannot follow.
    pub(super) fn next(&self, view: &[u32], add: Arcs) -> Result<bool, Stop> {
        let (&Self { protocol, many, centre, .. }, length) = (self, self.length());
        let (mut words, mut follows) = (Vec::new(), true);
        let mut add = |letter: Letter, nodes: &[u32], beyond: &mut [u32]| {
            let mut link = view.first().copied();
            if centre == Centre::Followed && letter != Letter::Silent {
                link = self.read(view[0] as usize, letter);
                follows &= link.is_some();
            }
            beyond.sort_unstable();
            let kept = |&at: &usize| many == 0 || at < many || beyond[at - many] != beyond[at];
            words.clear();
            words.extend([link.unwrap_or(0)].iter().chain(nodes));
            words.extend((0..beyond.len()).filter(kept).map(|at| beyond[at]));
            add(letter, &words)
        };
        if view.is_empty() {
            let mut first: Vec<u32> = (0..length * many).map(|at| join(at / many, 0)).collect();
            if many == 0 {
                first.push(0);
                first.extend(matches!(centre, Centre::Path(_)).then(|| join(length - 1, 0)));
            }
            let mut starts = (0..).map_while(|number| rows::initial(protocol, length, number));
            return starts.try_for_each(|row| add(Letter::Silent, &row, &mut first)).map(|()| true);
        }
        let (mut nodes, beyond) = (view[1..=length].to_vec(), &view[1 + length..]);
        let mut after = Vec::new();
        for node in 0..length {
            rows::steps(protocol, &mut nodes, node, &mut |message, nodes| {
                after.clear();
                after.extend(beyond.iter().map(|&branch| {
                    let (at, stage) = split(branch);
                    let heard = message
                        .filter(|_| at == node)
                        .and_then(|m| self.read(stage, Letter::Message(m, Direction::Hears)));
                    heard.map_or(branch, |stage| join(at, stage))
                }));
                add(
                    message.map_or(Letter::Silent, |m| Letter::Message(m, Direction::Says)),
                    nodes,
                    &mut after,
                )
            })?;
        }
        // `spoken` is the place of the branch that speaks, and whether a copy of it stays behind.
        let mut hear = |node: usize,
                        message: Message,
                        label: Letter,
                        spoken: Option<(usize, bool)>,
                        to: u32| {
            let state = nodes[node];
            for next in protocol.after(State(state), message) {
                beyond.clone_into(&mut after);
                match spoken {
                    Some((_, true)) => after.push(join(node, to)),
                    Some((at, false)) => after[at] = join(node, to),
                    None => {}
                }
                nodes[node] = next.0;
                add(label, &nodes, &mut after)?;
            }
            nodes[node] = state;
            Ok(())
        };
        let mut at = 0;
        for same in beyond.chunk_by(|a, b| a == b) {
            let (node, stage) = split(same[0]);
            for &(letter, to) in &self.summary[stage] {
                if let Letter::Message(message, Direction::Says) = letter {
                    hear(node, message, Letter::Silent, Some((at, same.len() == many)), to)?;
                }
            }
            at += same.len();
        }
        if !matches!(centre, Centre::Path(_)) {
            for &(letter, _) in &self.summary[0] {
                if let Letter::Message(message, Direction::Hears) = letter {
                    hear(0, message, letter, None, 0)?;
                }
            }
        }
        Ok(follows)
    }
}
