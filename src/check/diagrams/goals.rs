//! Whether some configuration of a diagram shows the parts of a goal.

use hashbrown::HashSet;

use super::Levels;
use super::reader::Reader;
use crate::budget::Stop;
use crate::model::{Goal, Node};

impl Reader<'_> {
    /// Parts with `all` count. Whether nodes can move is not looked at.
    pub(super) fn shows(&self, levels: &Levels, goal: &Goal) -> Result<bool, Stop> {
        let all: Vec<HashSet<_>> = goal.all.iter().map(|states| states.iter().collect()).collect();
        let places: Vec<_> =
            goal.paths().flat_map(|path| (0..path.len()).map(move |at| (path, at))).collect();
        let linked = |place: usize| {
            let (path, at) = places[place];
            [(at > 0).then(|| place - 1), (at + 1 < path.len()).then_some(place + 1)]
                .into_iter()
                .flatten()
        };
        // The mark has each place's node. Once its links are seen to, any one node will do.
        let mut marked = HashSet::from([(0, vec![None; places.len()])]);
        for (level, &node) in levels.iter().zip(&self.nodes) {
            self.meter.tick(marked.len() * places.len())?;
            marked = self.descend(level, &marked, |taken: &Vec<Option<Node>>, state| {
                if !all.iter().all(|states| states.contains(&state)) {
                    return Vec::new();
                }
                let fits = |&place: &usize| {
                    let (path, at) = places[place];
                    let waits = path.len() == 1
                        && place > 0
                        && places[place - 1].0 == path
                        && taken[place - 1].is_none();
                    let is_beside = |other: Node| self.topology.adjacent(other, node);
                    taken[place].is_none()
                        && !waits
                        && path[at].contains(&state)
                        && linked(place).all(|other| taken[other].is_none_or(is_beside))
                };
                let take = |place: usize| {
                    let mut taken = taken.clone();
                    taken[place] = Some(node);
                    let is_open = |place| linked(place).any(|other| taken[other].is_none());
                    (0..taken.len())
                        .map(|place| taken[place].map(|v| if is_open(place) { v } else { Node(0) }))
                        .collect()
                };
                (0..places.len()).filter(fits).map(take).chain([taken.clone()]).collect()
            })?;
        }
        Ok(marked.iter().any(|(_, taken)| taken.iter().all(Option::is_some)))
    }
}
