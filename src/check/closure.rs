//! Patterns that never occur: none is there at the start, and every step into one starts from one.

use super::family::{Family, Figure, Graph};
use super::possible::{Possible, members};
use super::sets::{ANY, EMPTY, Image, Set, Sets};
use super::{Flaw, Pattern, States, require};
use crate::budget::Stop;
use crate::model::{Class, Message, State};

/// Why a figure does not occur.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It needs states or neighbours that are not possible.
    Impossible,
    /// It needs more nodes of a role than there are.
    Outnumbered,
    /// Each of its configurations is ruled out, or contains one of these patterns.
    Within(Vec<usize>),
    /// Nothing says that it does not.
    Open,
}

/// A step into a pattern, taken back.
pub(crate) struct Undone {
    /// A node of the pattern, or the one after its last.
    pub(crate) sender: usize,
    pub(crate) message: Option<Message>,
    pub(crate) fate: Fate,
    before: Figure,
}

/// A branch of the index: the patterns that have just the sets on the way to it.
#[derive(Default)]
struct Branch {
    below: Vec<(Set, usize)>,
    patterns: Vec<usize>,
}

pub(crate) struct Closure<'a> {
    pub(super) sets: Sets<'a>,
    family: Family,
    /// The states that the nodes at the greatest depth start in, if not the roles.
    pub(super) outermost: Option<States>,
    /// If set, a node at depth two moves only while its parent is in these states.
    pub(super) listening: Option<Set>,
    patterns: Vec<Figure>,
    index: Vec<Branch>,
}

impl<'a> Closure<'a> {
    pub(super) fn new(
        possible: Possible<'a>,
        family: Family,
        patterns: &[Pattern],
    ) -> Result<Self, Flaw> {
        let (mut sets, mut index) = (Sets::new(possible), vec![Branch::default()]);
        let mut figures = Vec::new();
        for Pattern { nodes, edges } in patterns {
            let graph = family.graph(nodes.len(), edges)?;
            let cost = 20 * nodes.len() + 2 * graph.links.edges().count();
            sets.possible.meter.tick(cost / 4)?;
            sets.possible.memory.grow(200 + 8 * cost)?;
            let mut keys =
                nodes.iter().map(|set| sets.number(set)).collect::<Result<Vec<_>, _>>()?;
            figures.push(Figure { graph, sets: keys.clone() });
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
            index[at].patterns.push(figures.len() - 1);
        }
        Ok(Self { sets, family, outermost: None, listening: None, patterns: figures, index })
    }

    pub(super) fn check(&mut self) -> Result<(), Flaw> {
        for number in 0..self.patterns.len() {
            require!(
                !self.is_initial(&self.patterns[number]),
                "pattern {} can be there at the start",
                number + 1
            );
            let mut open = None;
            self.undo(number, &mut |step| {
                open = open.or((step.fate == Fate::Open).then_some(step.message));
                open.is_none()
            })?;
            let protocol = self.sets.possible.protocol;
            require!(
                open.is_none(),
                "a step {}{} can lead into pattern {} from outside the patterns",
                if open == Some(None) { "tau" } else { "!!" },
                open.flatten().map_or("", |message| protocol.message_name(message)),
                number + 1
            );
        }
        Ok(())
    }

    fn is_initial(&self, figure: &Figure) -> bool {
        self.sets.possible.starts.admits(figure.sets.len(), &|node, roles| {
            let is_deep =
                |_: &&States| self.family.depth(&figure.graph, node) == self.family.height;
            !self.sets[figure.sets[node]]
                .is_disjoint(self.outermost.as_ref().filter(is_deep).unwrap_or(roles))
        })
    }

    /// Visits every step that can enter the pattern from outside it, for as long as `visit` agrees.
    pub(crate) fn undo(
        &mut self,
        number: usize,
        visit: &mut dyn FnMut(Undone) -> bool,
    ) -> Result<(), Stop> {
        let (after, family) = (self.patterns[number].clone(), self.family);
        let size = after.sets.len();
        for sender in (0..size).filter(|&v| !(0..v).any(|u| family.are_twins(&after, u, v))) {
            let near: Vec<usize> = after.graph.near(sender).collect();
            for &(message, source) in self.sets.sources(after.sets[sender])?.iter() {
                let mut before = after.clone();
                before.sets[sender] = source;
                if self.hear(&mut before, &near, message, &after)? {
                    let fate = self.fate(before.clone(), true)?;
                    if !visit(Undone { sender, message, fate, before }) {
                        return Ok(());
                    }
                }
            }
        }
        let broadcasts = self.sets.sources(ANY)?;
        family.attachments(&after, None, self.sets.possible.meter, &mut |near| {
            let mut grown = None;
            for &(message, source) in broadcasts.iter().filter(|entry| entry.0.is_some()) {
                let mut before = after.clone();
                if !self.hear(&mut before, near, message, &after)? {
                    continue;
                }
                if let Some(listening) = self.listening.filter(|_| near[0] >= family.roots) {
                    before.sets[near[0]] =
                        self.sets.image(before.sets[near[0]], Image::Meet(listening))?;
                }
                before.graph = grown.get_or_insert_with(|| after.graph.grown(near)).clone();
                before.sets.push(source);
                let fate = self.fate(before.clone(), true)?;
                if !visit(Undone { sender: size, message, fate, before }) {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok(())
    }

    /// Takes back what the nodes `near` did on hearing `message`. False if `before` then lies
    /// within `after`, so that the step enters nothing.
    fn hear(
        &mut self,
        before: &mut Figure,
        near: &[usize],
        message: Option<Message>,
        after: &Figure,
    ) -> Result<bool, Stop> {
        self.sets.possible.meter.tick(2)?;
        if let Some(message) = message {
            for &node in near {
                before.sets[node] = self.sets.image(after.sets[node], Image::Hearers(message))?;
            }
        }
        Ok(before.sets.iter().zip(&after.sets).any(|(&old, &new)| !self.sets.includes(new, old)))
    }

    /// The figure before a step, narrowed unless that leaves nothing of it.
    pub(crate) fn before(&mut self, step: &Undone) -> Result<Pattern, Stop> {
        let mut narrow = step.before.clone();
        let figure = if self.narrow(&mut narrow)? { &narrow } else { &step.before };
        let nodes = figure.sets.iter().map(|&set| self.sets[set].clone()).collect();
        Ok(Pattern { nodes, edges: figure.graph.links.edges().collect() })
    }

    /// Drops each state that has no possible partner at a neighbour. False if a set is left empty.
    fn narrow(&mut self, figure: &mut Figure) -> Result<bool, Stop> {
        let mut changed = self.sets.possible.beside.is_some();
        while std::mem::take(&mut changed) && !figure.sets.contains(&EMPTY) {
            for (u, v) in figure.graph.links.edges() {
                for (end, here, there) in [(0, u, v), (1, v, u)] {
                    let beside = self.sets.image(figure.sets[here], Image::Beside(end))?;
                    if !self.sets.includes(beside, figure.sets[there]) {
                        figure.sets[there] =
                            self.sets.image(figure.sets[there], Image::Meet(beside))?;
                        changed = true;
                    }
                }
            }
        }
        Ok(!figure.sets.contains(&EMPTY))
    }

    /// If no one pattern is part of the figure, and `split`, its sets are taken state by state.
    fn fate(&mut self, mut figure: Figure, split: bool) -> Result<Fate, Stop> {
        if !self.narrow(&mut figure)? {
            return Ok(Fate::Impossible);
        }
        let meets = |node: usize, set: &States| !self.sets[figure.sets[node]].is_disjoint(set);
        if self
            .sets
            .possible
            .origins
            .as_ref()
            .is_some_and(|cast| !cast.admits(figure.sets.len(), &meets))
        {
            return Ok(Fate::Outnumbered);
        }
        if let Some(number) = self.part_of(&figure)? {
            return Ok(Fate::Within(vec![number]));
        }
        let wide = figure.sets.iter().position(|&set| self.sets[set].count_ones(..) > 1);
        let Some(node) = wide.filter(|_| split) else { return Ok(Fate::Open) };
        let mut whole = Fate::Impossible;
        for state in Vec::from_iter(members(&self.sets[figure.sets[node]])) {
            figure.sets[node] = self.sets.of([state])?;
            if !whole.join(self.fate(figure.clone(), true)?) {
                break;
            }
        }
        Ok(whole)
    }

    fn part_of(&self, large: &Figure) -> Result<Option<usize>, Stop> {
        let mut stack = vec![0];
        while let Some(at) = stack.pop() {
            let Branch { below, patterns } = &self.index[at];
            self.sets.possible.meter.tick(1 + below.len() * large.sets.len() / 2)?;
            for &number in patterns {
                let small = &self.patterns[number];
                if small.sets.len() <= large.sets.len()
                    && self.family.embeds(small, large, &self.sets)?
                {
                    return Ok(Some(number));
                }
            }
            let is_met = |key| large.sets.iter().any(|&set| self.sets.includes(key, set));
            stack.extend(below.iter().rev().filter(|edge| is_met(edge.0)).map(|edge| edge.1));
        }
        Ok(None)
    }

    /// The fate of the roots, when they are in these sets.
    pub(super) fn roots(&mut self, path: &[States]) -> Result<Fate, Stop> {
        let graph = Graph::new(path.len(), (1..path.len()).map(|v| (v - 1, v)));
        let sets = path.iter().map(|set| self.sets.number(set)).collect::<Result<_, _>>()?;
        self.fate(Figure { graph, sets }, true)
    }

    /// The fate of all the ways in which `paths` can lie in a network, sharing no node.
    pub(super) fn paths(
        &mut self,
        paths: &[&[Vec<State>]],
        allowed: &States,
    ) -> Result<Fate, Stop> {
        let (allowed, mut nodes) = (self.sets.number(allowed)?, Vec::new());
        for (place, choice) in paths.iter().flat_map(|path| path.iter().enumerate()) {
            let set = self.sets.of(choice.iter().copied())?;
            nodes.push((self.sets.image(set, Image::Meet(allowed))?, place > 0));
        }
        let star = self.family.on == Class::Stars;
        let start =
            Figure { graph: Graph::new(usize::from(star), []), sets: vec![ANY; usize::from(star)] };
        self.place(start, &nodes, 0, star)
    }

    /// Adds `nodes`, each with whether it follows the one before, which for the first is `last`.
    /// `centre` says that the figure is a star whose centre may still be one of them.
    fn place(
        &mut self,
        figure: Figure,
        nodes: &[(Set, bool)],
        last: usize,
        centre: bool,
    ) -> Result<Fate, Stop> {
        let fate = self.fate(figure.clone(), nodes.is_empty())?;
        let (Fate::Open, [(set, follows), rest @ ..]) = (&fate, nodes) else { return Ok(fate) };
        let mut whole = Fate::Impossible;
        if centre {
            let mut taken = figure.clone();
            taken.sets[0] = *set;
            whole = self.place(taken, rest, 0, false)?;
        }
        let (family, meter) = (self.family, self.sets.possible.meter);
        family.attachments(&figure, follows.then_some(last), meter, &mut |near| {
            let grown = Figure {
                graph: figure.graph.grown(near),
                sets: [&figure.sets[..], &[*set]].concat(),
            };
            Ok(whole != Fate::Open
                && whole.join(self.place(grown, rest, figure.sets.len(), centre)?))
        })?;
        Ok(whole)
    }
}

impl Fate {
    /// Makes this the fate of two figures together. False if that is open.
    fn join(&mut self, other: Self) -> bool {
        match (&mut *self, other) {
            (Self::Within(known), Self::Within(more)) => {
                known.extend(more);
                known.sort_unstable();
                known.dedup();
            }
            (Self::Open, _) | (_, Self::Impossible) | (Self::Within(_), Self::Outnumbered) => {}
            (_, other) => *self = other,
        }
        *self != Self::Open
    }
}
