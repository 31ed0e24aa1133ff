//! Checks that some patterns never occur: none is there at the start, and every step into one of them
//! starts from a configuration that contains one of them, or is impossible for another reason.

use super::embedding::{Graph, NumberedPattern, PatternClass};
use super::possible::{Possible, members};
use super::sets::{ANY, EMPTY, Image, Set, Sets};
use super::{Flaw, Pattern, States, require};
use crate::budget::Stop;
use crate::model::{Class, State};

/// Why a pattern never occurs.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    /// It needs states or neighbours that are not possible.
    Impossible,
    /// It needs more nodes of a role than there are.
    Outnumbered,
    /// Each of its configurations is ruled out, or contains one of these patterns.
    Contains(Vec<usize>),
    /// The proof gives no reason.
    Missing,
}

/// A branch of the index: the patterns that have just the sets on the way to it.
#[derive(Default)]
struct Branch {
    below: Vec<(Set, usize)>,
    patterns: Vec<usize>,
}

/// The patterns of a proof, indexed by their sets of states.
pub(crate) struct PatternChecker<'a> {
    pub(super) sets: Sets<'a>,
    pub(super) class: PatternClass,
    /// The states that the nodes at the greatest depth start in, if not the roles.
    pub(super) outermost: Option<States>,
    /// If set, a node at depth two moves only while its parent is in these states.
    pub(super) listening: Option<Set>,
    pub(super) patterns: Vec<NumberedPattern>,
    index: Vec<Branch>,
}

impl<'a> PatternChecker<'a> {
    pub(super) fn new(
        possible: Possible<'a>,
        class: PatternClass,
        patterns: &[Pattern],
    ) -> Result<Self, Flaw> {
        let (mut sets, mut index) = (Sets::new(possible), vec![Branch::default()]);
        let mut numbered = Vec::new();
        for Pattern { nodes, edges } in patterns {
            let graph = class.graph(nodes.len(), edges)?;
            let cost = 20 * nodes.len() + 2 * graph.links.edges().count();
            sets.possible.meter.tick(cost / 4)?;
            sets.possible.memory.grow(200 + 8 * cost)?;
            let mut keys =
                nodes.iter().map(|set| sets.number(set)).collect::<Result<Vec<_>, _>>()?;
            numbered.push(NumberedPattern { graph, sets: keys.clone() });
            keys.sort_unstable();
            keys.dedup();
            let mut at = 0;
            for key in keys {
                let known = index[at].below.iter().find(|edge| edge.0 == key).map(|edge| edge.1);
                at = known.unwrap_or_else(|| {
                    let new = index.len();
                    index[at].below.push((key, new));
                    index.push(Branch::default());
                    new
                });
            }
            index[at].patterns.push(numbered.len() - 1);
        }
        Ok(Self { sets, class, outermost: None, listening: None, patterns: numbered, index })
    }

    pub(super) fn check(&mut self) -> Result<(), Flaw> {
        for number in 0..self.patterns.len() {
            require!(
                !self.is_initial(&self.patterns[number]),
                "pattern {} can be there at the start",
                number + 1
            );
            let mut unexcluded = None;
            self.undo(number, &mut |step| {
                unexcluded = (step.exclusion == Exclusion::Missing).then_some(step.effect);
                unexcluded.is_none()
            })?;
            if let Some(effect) = unexcluded {
                return Err(Flaw::Wrong(format!(
                    "a step {} can lead into pattern {} from outside the patterns",
                    self.sets.possible.protocol.effect_label(effect),
                    number + 1
                )));
            }
        }
        Ok(())
    }

    fn is_initial(&self, pattern: &NumberedPattern) -> bool {
        self.sets.possible.starts.admits(pattern.sets.len(), &|node, roles| {
            let is_deep = |_: &&States| self.class.depth(&pattern.graph, node) == self.class.height;
            !self.sets[pattern.sets[node]]
                .is_disjoint(self.outermost.as_ref().filter(is_deep).unwrap_or(roles))
        })
    }

    /// Drops each state that has no possible partner at a neighbour. False if a set is left empty.
    pub(super) fn narrow(&mut self, pattern: &mut NumberedPattern) -> Result<bool, Stop> {
        let mut changed = self.sets.possible.beside.is_some();
        while std::mem::take(&mut changed) && !pattern.sets.contains(&EMPTY) {
            for (u, v) in pattern.graph.links.edges() {
                for (end, here, there) in [(0, u, v), (1, v, u)] {
                    let beside = self.sets.image(pattern.sets[here], Image::Beside(end))?;
                    if !self.sets.includes(beside, pattern.sets[there]) {
                        pattern.sets[there] =
                            self.sets.image(pattern.sets[there], Image::Meet(beside))?;
                        changed = true;
                    }
                }
            }
        }
        Ok(!pattern.sets.contains(&EMPTY))
    }

    /// Why the pattern never occurs. If no single reason covers all its configurations and `split` is
    /// set, each choice of one state for each node gets a reason of its own.
    pub(super) fn exclusion(
        &mut self,
        mut pattern: NumberedPattern,
        split: bool,
    ) -> Result<Exclusion, Stop> {
        if !self.narrow(&mut pattern)? {
            return Ok(Exclusion::Impossible);
        }
        let meets = |node: usize, set: &States| !self.sets[pattern.sets[node]].is_disjoint(set);
        if self
            .sets
            .possible
            .origins
            .as_ref()
            .is_some_and(|roles| !roles.admits(pattern.sets.len(), &meets))
        {
            return Ok(Exclusion::Outnumbered);
        }
        if let Some(number) = self.part_of(&pattern)? {
            return Ok(Exclusion::Contains(vec![number]));
        }
        let wide = pattern.sets.iter().position(|&set| self.sets[set].count_ones(..) > 1);
        let Some(node) = wide.filter(|_| split) else { return Ok(Exclusion::Missing) };
        let mut whole = Exclusion::Impossible;
        for state in Vec::from_iter(members(&self.sets[pattern.sets[node]])) {
            pattern.sets[node] = self.sets.of([state])?;
            if !whole.join(self.exclusion(pattern.clone(), true)?) {
                break;
            }
        }
        Ok(whole)
    }

    fn part_of(&self, large: &NumberedPattern) -> Result<Option<usize>, Stop> {
        let mut stack = vec![0];
        while let Some(at) = stack.pop() {
            let Branch { below, patterns } = &self.index[at];
            self.sets.possible.meter.tick(1 + below.len() * large.sets.len() / 2)?;
            for &number in patterns {
                let small = &self.patterns[number];
                if small.sets.len() <= large.sets.len()
                    && self.class.embeds(small, large, &self.sets)?
                {
                    return Ok(Some(number));
                }
            }
            let is_met = |key| large.sets.iter().any(|&set| self.sets.includes(key, set));
            stack.extend(below.iter().rev().filter(|edge| is_met(edge.0)).map(|edge| edge.1));
        }
        Ok(None)
    }

    /// Why the roots are never in these sets.
    pub(super) fn roots(&mut self, path: &[States]) -> Result<Exclusion, Stop> {
        let graph = Graph::new(path.len(), (1..path.len()).map(|v| (v - 1, v)));
        let sets = path.iter().map(|set| self.sets.number(set)).collect::<Result<_, _>>()?;
        self.exclusion(NumberedPattern { graph, sets }, true)
    }

    /// Why no network ever shows all of `paths`, on different nodes and in `allowed` states.
    pub(super) fn paths(
        &mut self,
        paths: &[&[Vec<State>]],
        allowed: &States,
    ) -> Result<Exclusion, Stop> {
        let (allowed, mut nodes) = (self.sets.number(allowed)?, Vec::new());
        for (place, choice) in paths.iter().flat_map(|path| path.iter().enumerate()) {
            let set = self.sets.of(choice.iter().copied())?;
            nodes.push((self.sets.image(set, Image::Meet(allowed))?, place > 0));
        }
        let star = self.class.on == Class::Stars;
        let start = NumberedPattern {
            graph: Graph::new(usize::from(star), []),
            sets: vec![ANY; usize::from(star)],
        };
        self.place(start, &nodes, 0, star)
    }

    /// Adds `nodes` to the pattern in every way. A node's flag says that it must be linked to the node
    /// placed before it, which for the first is `last`. `centre` says that the pattern is a star whose
    /// centre may still be one of `nodes`.
    fn place(
        &mut self,
        pattern: NumberedPattern,
        nodes: &[(Set, bool)],
        last: usize,
        centre: bool,
    ) -> Result<Exclusion, Stop> {
        let exclusion = self.exclusion(pattern.clone(), nodes.is_empty())?;
        let (Exclusion::Missing, [(set, follows), rest @ ..]) = (&exclusion, nodes) else {
            return Ok(exclusion);
        };
        let mut whole = Exclusion::Impossible;
        if centre {
            let mut taken = pattern.clone();
            taken.sets[0] = *set;
            whole = self.place(taken, rest, 0, false)?;
        }
        let (class, meter) = (self.class, self.sets.possible.meter);
        class.attachments(&pattern, follows.then_some(last), meter, &mut |near| {
            let grown = NumberedPattern {
                graph: pattern.graph.grown(near),
                sets: [&pattern.sets[..], &[*set]].concat(),
            };
            Ok(whole != Exclusion::Missing
                && whole.join(self.place(grown, rest, pattern.sets.len(), centre)?))
        })?;
        Ok(whole)
    }
}

impl Exclusion {
    /// Makes this the reason for two patterns together. False if one of them has none.
    fn join(&mut self, other: Self) -> bool {
        match (&mut *self, other) {
            (Self::Contains(known), Self::Contains(more)) => {
                known.extend(more);
                known.sort_unstable();
                known.dedup();
            }
            (Self::Missing, _) | (_, Self::Impossible) | (Self::Contains(_), Self::Outnumbered) => {
            }
            (_, other) => *self = other,
        }
        *self != Self::Missing
    }
}
