//! Link summaries: an automaton that can say whatever the nodes beyond a link can say over it.
//!
//! If one node with summaries beyond it says no more than a summary, so does every finite branch,
//! by induction on its height. A path with summaries around it then stands for every network.

use hashbrown::HashSet;

use super::invariant::lifts;
use super::windows::{excluded, spelt, starts, steps, with};
use super::{Flaw, PlainClaim, require};
use crate::budget::Meter;
use crate::model::{Class, Message, PlainProtocol, State};

#[derive(Clone, Debug)]
pub(crate) struct Links {
    /// 0 on lines. On trees, so many branches of a node in one stage stand for any number.
    pub(crate) many: usize,
    /// The first is the initial one.
    pub(crate) stages: Vec<Stage>,
    /// What one node can reach below a link.
    pub(crate) branch: Vec<View>,
    /// What a path of some number of nodes can reach.
    pub(crate) path: Vec<View>,
}

/// A state of the summary. It stays in it on hearing a message that is not listed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stage {
    pub(crate) hears: Vec<(Message, usize)>,
    pub(crate) says: Vec<(Message, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct View {
    pub(crate) nodes: Vec<State>,
    /// The branches beyond them, each as its node and its stage, sorted.
    pub(crate) beyond: Vec<(usize, usize)>,
    /// For a branch, the stage that the words on its own link have led to.
    pub(crate) link: Option<usize>,
}

fn find(arcs: &[(Message, usize)], message: Message) -> Option<usize> {
    arcs.iter().find(|arc| arc.0 == message).map(|arc| arc.1)
}

impl Links {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let PlainClaim { protocol, scope, .. } = *claim;
        let on = if self.many == 0 { Class::Lines } else { Class::Trees };
        require!(lifts(scope, on, meter)?, "it is about {on}, and says nothing of {scope}");
        let length = self.path.first().map_or(0, |view| view.nodes.len());
        require!(
            (1..=16).contains(&length) && self.many <= 16,
            "its path or `many` is out of range"
        );
        self.closed(protocol, &self.branch, 1, Some(0), meter)?;
        self.closed(protocol, &self.path, length, None, meter)?;
        Ok(excluded(claim, self.path.iter().map(|view| &view.nodes[..]), length, meter)?)
    }

    fn closed(
        &self,
        protocol: &PlainProtocol,
        views: &[View],
        length: usize,
        link: Option<usize>,
        meter: &Meter,
    ) -> Result<(), Flaw> {
        let all: HashSet<&View> = views.iter().collect();
        let holds = |nodes: Vec<State>, mut beyond: Vec<(usize, usize)>, link| {
            meter.tick(8 + beyond.len() + protocol.message_count() / 4)?;
            beyond.sort_unstable();
            let most = if self.many == 0 { usize::MAX } else { self.many };
            let beyond = beyond.chunk_by(|a, b| a == b).flat_map(|same| same.iter().take(most));
            let view = View { beyond: beyond.copied().collect(), nodes, link };
            require!(all.contains(&view), "a view of {} is missing", spelt(protocol, &view.nodes));
            Ok(())
        };
        let first: Vec<(usize, usize)> = match self.many {
            0 if link.is_some() => vec![(0, 0)],
            0 => vec![(0, 0), (length - 1, 0)],
            many => (0..length * many).map(|at| (at / many, 0)).collect(),
        };
        starts(protocol, &mut Vec::new(), length, &|row| holds(row.to_vec(), first.clone(), link))?;
        let sent =
            protocol.states().flat_map(|q| protocol.moves(q)).filter_map(|step| step.message);
        let sent: HashSet<Message> = sent.collect();
        let hear =
            |stage: usize, message| find(&self.stages[stage].hears, message).unwrap_or(stage);
        for &View { ref nodes, ref beyond, link } in views {
            let mut places = beyond.iter().copied().chain(link.map(|stage| (0, stage)));
            let in_range = places.all(|(node, stage)| node < length && stage < self.stages.len());
            require!(nodes.len() == length && in_range, "a view is out of range");
            for node in 0..length {
                steps(protocol, nodes, node, &mut |message, next| {
                    let Some(message) = message else { return holds(next, beyond.clone(), link) };
                    let link = link.map(|stage| find(&self.stages[stage].says, message));
                    let name = protocol.message_name(message);
                    require!(link != Some(None), "a branch can say {name} when its summary cannot");
                    let heard =
                        |&(at, stage)| (at, if at == node { hear(stage, message) } else { stage });
                    holds(next, beyond.iter().map(heard).collect(), link.flatten())
                })?;
            }
            let mut heard = Vec::new();
            for (at, &(node, stage)) in beyond.iter().enumerate() {
                let stays =
                    beyond.iter().filter(|&&other| other == (node, stage)).count() == self.many;
                for &(message, to) in &self.stages[stage].says {
                    let mut after = with(beyond, at, (node, to));
                    after.extend(stays.then_some((node, stage)));
                    heard.push((node, message, after, link));
                }
            }
            if let Some(stage) = link {
                heard.extend(sent.iter().map(|&m| (0, m, beyond.clone(), Some(hear(stage, m)))));
            }
            for (node, message, beyond, link) in heard {
                for to in protocol.after(nodes[node], message) {
                    holds(with(nodes, node, to), beyond.clone(), link)?;
                }
            }
        }
        Ok(())
    }
}
