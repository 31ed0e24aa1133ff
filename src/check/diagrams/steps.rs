//! Where the steps from a diagram's configurations lead, and in which of them a node cannot move.
//!
//! Both read a node's neighbours one at a time, with a `Tally` of what its guard has seen so far.

use std::ops::RangeInclusive;

use hashbrown::{HashMap, HashSet};

use super::Levels;
use super::reader::{Reader, below};
use crate::budget::Stop;
use crate::model::{Effect, Guard, Move, Node, Quantifier, State, Test};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Tally {
    /// For each test that counts, the neighbours in its states, up to the number that it asks for.
    /// A guard with more such tests is beyond this rule.
    counts: [u8; 15],
    /// A neighbour has taken the handshake.
    has_partner: bool,
}

/// The moves of one node that have the same effect and the same guard.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Kind<'a> {
    node: Node,
    effect: Effect,
    guard: &'a Guard,
}

impl<'a> Kind<'a> {
    fn has(self, with: &Move) -> bool {
        with.effect == self.effect && with.guard == *self.guard
    }

    fn counting_tests(self) -> impl Iterator<Item = (&'a Test, usize)> {
        self.guard.tests().iter().filter_map(|test| match test.quantifier {
            Quantifier::AtLeast(least) => Some((test, least)),
            Quantifier::No | Quantifier::All => None,
        })
    }

    /// The tally after one more neighbour, or `None` if that one makes the guard fail.
    fn count(self, mut tally: Tally, state: State) -> Option<Tally> {
        for (count, (test, least)) in tally.counts.iter_mut().zip(self.counting_tests()) {
            *count += u8::from(usize::from(*count) < least && test.states.contains(&state));
        }
        (!self.guard.tests().iter().any(|test| test.is_broken_by(state))).then_some(tally)
    }

    /// Whether the move can be taken, with this tally of all neighbours.
    fn is_enabled(self, tally: Tally) -> bool {
        let mut counts = tally.counts.into_iter().zip(self.counting_tests());
        counts.all(|(count, (_, least))| usize::from(count) == least)
            && match self.effect {
                Effect::Handshake(_) => tally.has_partner,
                Effect::Internal | Effect::Broadcast(_) => true,
            }
    }
}

impl<'a> Reader<'a> {
    /// The kinds of move of the states that `node` has in `levels`.
    fn kinds(&self, levels: &Levels, node: Node) -> Result<Vec<Kind<'a>>, Stop> {
        let arcs = levels[self.level_of(node)].iter().flatten();
        let mut states: Vec<State> = arcs.map(|arc| arc.0).collect();
        self.meter.tick(states.len())?;
        states.sort_unstable();
        states.dedup();
        let (protocol, mut seen) = (self.protocol, HashSet::new());
        let moves = states.into_iter().flat_map(|state| protocol.moves(state));
        let kinds = moves.map(|with| Kind { node, effect: with.effect, guard: &with.guard });
        let kinds: Vec<Kind> = kinds.filter(|&kind| seen.insert(kind)).collect();
        let fits = |kind: &Kind| kind.counting_tests().count() <= Tally::default().counts.len();
        if kinds.iter().all(fits) { Ok(kinds) } else { Err(Stop::Size) }
    }

    /// The neighbours that such a move reads or changes.
    fn involved(&self, kind: Kind) -> &'a [Node] {
        let is_alone = kind.effect == Effect::Internal && kind.guard.is_empty();
        if is_alone { &[] } else { self.topology.neighbours(kind.node) }
    }

    /// The levels from the first to the last node that such a move involves.
    fn span(&self, kind: Kind) -> RangeInclusive<usize> {
        let own = self.level_of(kind.node);
        let levels = self.involved(kind).iter().map(|&near| self.level_of(near));
        levels.clone().fold(own, usize::min)..=levels.fold(own, usize::max)
    }

    /// The states that a neighbour in `state` can be in after such a move, each with the new tally.
    fn reactions(
        &self,
        kind: Kind,
        tally: Tally,
        state: State,
    ) -> impl Iterator<Item = (State, Tally)> + use<'a> {
        let protocol = self.protocol;
        let (heard, offered) = match kind.effect {
            Effect::Internal => (None, &[][..]),
            Effect::Broadcast(message) => (Some(message), &[][..]),
            Effect::Handshake(_) if tally.has_partner => (None, &[][..]),
            Effect::Handshake(message) => (None, protocol.receptions(state, message)),
        };
        kind.count(tally, state).into_iter().flat_map(move |tally| {
            let hears = move |message| protocol.semantics().after_broadcast(state, message);
            let alone = heard.into_iter().flat_map(hears).chain(heard.is_none().then_some(state));
            let as_partner =
                offered.iter().map(move |&to| (to, Tally { has_partner: true, ..tally }));
            alone.map(move |to| (to, tally)).chain(as_partner)
        })
    }

    /// For each step of one of `movers`: the number at which its configuration ends, and the number
    /// at which its successor does, if it is in the diagram. The two are read side by side.
    pub(super) fn steps(
        &self,
        levels: &Levels,
        movers: impl Iterator<Item = Node>,
    ) -> Result<HashSet<(usize, Option<usize>)>, Stop> {
        let mut memory = self.meter.lease();
        // By level, the pairs at which steps arrive that change no node from there on.
        let mut past = vec![HashSet::new(); levels.len() + 1];
        for mover in movers {
            for kind in self.kinds(levels, mover)? {
                let (first, last) = self.span(kind).into_inner();
                let unread = |vertex| (vertex, (Some(vertex), Tally::default()));
                let mut pairs: HashSet<_> = (0..levels[first].len()).map(unread).collect();
                for (level, &node) in levels[first..=last].iter().zip(&self.nodes[first..]) {
                    pairs = if node == mover {
                        self.descend(level, &pairs, |&(other, tally), state| {
                            let moves = self.protocol.moves(state).iter();
                            (moves.filter(move |with| kind.has(with)))
                                .map(move |with| (below(level, other, with.to), tally))
                        })
                    } else if self.involved(kind).binary_search(&node).is_ok() {
                        self.descend(level, &pairs, |&(other, tally), state| {
                            (self.reactions(kind, tally, state))
                                .map(move |(to, tally)| (below(level, other, to), tally))
                        })
                    } else {
                        self.descend(level, &pairs, |&(other, tally), state| {
                            [(below(level, other, state), tally)]
                        })
                    }?;
                }
                memory.grow(48 * pairs.len())?;
                let taken = pairs.into_iter().filter(|&(_, (_, tally))| kind.is_enabled(tally));
                past[last + 1].extend(taken.map(|(vertex, (other, _))| (vertex, other)));
            }
        }
        for (at, level) in levels.iter().enumerate() {
            let next = self.descend(level, &past[at], |&other, q| [below(level, other, q)])?;
            memory.grow(48 * next.len())?;
            past[at + 1].extend(next);
        }
        Ok(past.swap_remove(levels.len()))
    }

    /// The part of `levels` in which none of `nodes` can move.
    pub(super) fn where_blocked(
        &self,
        levels: &Levels,
        nodes: impl Iterator<Item = Node>,
    ) -> Result<Levels, Stop> {
        let (mut levels, mut nodes) = (levels.clone(), Vec::from_iter(nodes));
        self.meter.tick(levels.iter().map(Vec::len).sum())?;
        nodes.sort_by_key(|&node| std::cmp::Reverse(self.level_of(node)));
        for &node in &nodes {
            for arcs in &mut levels[self.level_of(node)] {
                arcs.retain(|arc| !self.protocol.semantics().can_always_move(arc.0));
            }
        }
        for node in nodes {
            for kind in self.kinds(&levels, node)? {
                self.remove_enabled(&mut levels, kind)?;
            }
        }
        Ok(levels)
    }

    /// Removes the configurations in which such a move can be taken. Within its span, each vertex is
    /// split by the tally above it, which is `None` once the move is known to be impossible.
    fn remove_enabled(&self, levels: &mut Levels, kind: Kind) -> Result<(), Stop> {
        let ((first, last), mut memory) = (self.span(kind).into_inner(), self.meter.lease());
        let mut split: Vec<(usize, Option<Tally>)> =
            (0..levels[first].len()).map(|vertex| (vertex, Some(Tally::default()))).collect();
        for (level, &node) in levels[first..=last].iter_mut().zip(&self.nodes[first..]) {
            let is_involved = self.involved(kind).binary_search(&node).is_ok();
            let read = |tally: Tally, state: State| match node == kind.node {
                true => self.protocol.moves(state).iter().any(|it| kind.has(it)).then_some(tally),
                false if is_involved => {
                    let tallies = self.reactions(kind, tally, state).map(|reaction| reaction.1);
                    tallies.max_by_key(|tally| tally.has_partner)
                }
                false => Some(tally),
            };
            let (mut numbers, mut next, mut vertices) = (HashMap::new(), Vec::new(), Vec::new());
            for (vertex, tally) in split {
                self.meter.tick(4 * level[vertex].len())?;
                memory.grow(64 + 96 * level[vertex].len())?;
                let arcs = level[vertex].iter().map(|&(state, to)| {
                    let to = (to, tally.and_then(|tally| read(tally, state)));
                    let number = numbers.entry(to).or_insert_with(|| {
                        next.push(to);
                        next.len() - 1
                    });
                    (state, *number)
                });
                vertices.push(arcs.collect());
            }
            (*level, split) = (vertices, next);
        }
        // On the way back, vertices without arcs go, and equal ones become one.
        let is_blocked = |tally: Option<Tally>| !tally.is_some_and(|tally| kind.is_enabled(tally));
        let mut renamed: Vec<Option<usize>> =
            split.into_iter().map(|(vertex, tally)| is_blocked(tally).then_some(vertex)).collect();
        for at in (first..=last).rev() {
            for arcs in &mut levels[at] {
                *arcs = arcs.iter().filter_map(|&(q, to)| Some((q, renamed[to]?))).collect();
            }
            if at > first {
                let (mut numbers, old) = (HashMap::new(), std::mem::take(&mut levels[at]));
                let mut number = |arcs: Vec<(State, usize)>| {
                    *numbers.entry(arcs).or_insert_with_key(|arcs| {
                        levels[at].push(arcs.clone());
                        levels[at].len() - 1
                    })
                };
                renamed = old.into_iter().map(|it| (!it.is_empty()).then(|| number(it))).collect();
            }
        }
        Ok(())
    }
}
