//! The search on five nodes: outer, side, middle, side, outer.
//!
//! A node is forgotten once it can no longer affect the middle: a side node when no broadcast lies
//! ahead of it, an outer node when nothing that its side node hears could be followed by one. The
//! two wings meet only through the middle, and a configuration equals its mirror image.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::pairs::Ends;
use crate::budget::{Meter, Stop};
use crate::construct::unfolding::Unfolding;
use crate::model::{Message, Move, Node, Protocol, State, Step};
use crate::solve::methods::distance::{self, UNREACHABLE};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Outer {
    Forgotten,
    /// In some state of H, to be chosen at its first step.
    Unchosen,
    In(State),
    /// The relaxation: it says whatever any outer node could, in any order, for ever.
    Anything,
}

/// An outer node and its side node, or `None` when both are forgotten.
type Wing = Option<(Outer, State)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Five {
    middle: State,
    wings: [Wing; 2],
}

impl Five {
    fn unoriented(self) -> Self {
        let [a, b] = self.wings;
        Self { wings: [a.min(b), a.max(b)], ..self }
    }
}

/// A node's position from 0 to 4, the state that it leaves, and its move.
type Event = (u32, State, Move);
type Visit<'a> = dyn FnMut(Five, Event) -> Result<(), Stop> + 'a;

/// The starting states of the outer nodes, and the steps.
type Found = ([State; 2], Vec<Step>);

const SIDES: [u32; 2] = [1, 3];

pub(super) struct FiveNodes<'a> {
    protocol: &'a Protocol,
    ends: &'a Ends,
    /// By state: how far the target is.
    distances: Vec<u32>,
    /// By state: whether a broadcast lies ahead.
    talks: Vec<bool>,
    /// By state: whether a reception and then a broadcast lie ahead.
    relays: Vec<bool>,
}

impl<'a> FiveNodes<'a> {
    pub(super) fn new(unfolding: &'a Unfolding, targets: &[State], ends: &'a Ends) -> Self {
        let protocol = &unfolding.protocol;
        let leads_to = |wanted: &dyn Fn(State) -> bool| -> Vec<bool> {
            let states: Vec<State> = protocol.states().filter(|&q| wanted(q)).collect();
            distance::to(protocol, &states).into_iter().map(|d| d != UNREACHABLE).collect()
        };
        let speaks = |q: State| protocol.moves(q).iter().any(|with| with.message.is_some());
        let answers = |q: State| unfolding.class(q).is_silent() && unfolding.class(q).phase == 1;
        Self {
            protocol,
            ends,
            distances: distance::to(protocol, targets),
            talks: leads_to(&speaks),
            relays: leads_to(&|q| answers(q) && speaks(q)),
        }
    }

    /// A run in which the middle covers a target, if there is one.
    /// Configurations whose middle is nearest to a target come first.
    pub(super) fn search(&self, outer: Outer, meter: &Meter) -> Result<Option<Found>, Stop> {
        let init = self.protocol.roles().usual();
        let start = Five { middle: init, wings: [self.wing(outer, init); 2] };
        let hasher = DefaultHashBuilder::default();
        let hash = |five: &Five| hasher.hash_one(five.unoriented());
        let (mut found, mut seen) = (vec![(start, 0_u32)], HashTable::<u32>::new());
        let mut queue = std::collections::BinaryHeap::new();
        queue.push(std::cmp::Reverse((self.distances[init.index()], 0)));
        let mut memory = meter.lease();
        while let Some(std::cmp::Reverse((distance, number))) = queue.pop() {
            if distance == 0 {
                return self.retrace(&found, number as usize).map(Some);
            }
            self.successors(found[number as usize].0, &mut |next, _| {
                let (distance, key) = (self.distances[next.middle.index()], next.unoriented());
                let same = |&other: &u32| found[other as usize].0.unoriented() == key;
                if distance != UNREACHABLE && seen.find(hash(&next), same).is_none() {
                    memory.grow(128)?;
                    let new = found.len() as u32;
                    found.push((next, number));
                    seen.insert_unique(hash(&next), new, |&other| hash(&found[other as usize].0));
                    queue.push(std::cmp::Reverse((distance, new)));
                }
                meter.tick(2)
            })?;
            meter.report("configurations", found.len());
        }
        Ok(None)
    }

    fn retrace(&self, found: &[(Five, u32)], mut at: usize) -> Result<Found, Stop> {
        let (mut outers, mut steps) = ([self.protocol.roles().usual(); 2], Vec::new());
        while at != 0 {
            let (five, parent) = found[at];
            let mut taken = None;
            self.successors(found[parent as usize].0, &mut |next, event| {
                taken = taken.or((next == five).then_some(event));
                Ok(())
            })?;
            let (position, from, Move { message, to }) =
                taken.expect("a parent leads to its child");
            if position % 4 == 0 {
                outers[position as usize / 4] = from;
            }
            let sides =
                SIDES.iter().zip(five.wings).filter_map(|(&v, wing)| Some((Node(v), wing?.1)));
            let mut received: Vec<_> = sides.chain([(Node(2), five.middle)]).collect();
            received.sort_unstable();
            steps.push(Step { node: Node(position), message, to, received });
            at = parent as usize;
        }
        steps.reverse();
        Ok((outers, steps))
    }

    fn wing(&self, outer: Outer, side: State) -> Wing {
        let spent = matches!(outer, Outer::In(state) if !self.talks[state.index()]);
        let outer = if spent || !self.relays[side.index()] { Outer::Forgotten } else { outer };
        self.talks[side.index()].then_some((outer, side))
    }

    /// Where a node in `state` can be after a neighbour's move.
    fn after(&self, state: State, message: Option<Message>) -> impl Iterator<Item = State> {
        let heard = message.into_iter().flat_map(move |m| self.protocol.after(state, m));
        heard.chain(message.is_none().then_some(state))
    }

    fn wing_after(&self, wing: Wing, message: Option<Message>) -> impl Iterator<Item = Wing> {
        let heard = wing.into_iter().flat_map(move |(outer, side)| {
            self.after(side, message).map(move |side| self.wing(outer, side))
        });
        heard.chain(wing.is_none().then_some(None))
    }

    fn successors(&self, five: Five, visit: &mut Visit) -> Result<(), Stop> {
        for &with in self.protocol.moves(five.middle) {
            for left in self.wing_after(five.wings[0], with.message) {
                for right in self.wing_after(five.wings[1], with.message) {
                    visit(Five { middle: with.to, wings: [left, right] }, (2, five.middle, with))?;
                }
            }
        }
        self.wing_successors(five, 0, visit)?;
        if five.wings[0] == five.wings[1] { Ok(()) } else { self.wing_successors(five, 1, visit) }
    }

    fn wing_successors(&self, five: Five, which: usize, visit: &mut Visit) -> Result<(), Stop> {
        let Some((outer, side)) = five.wings[which] else { return Ok(()) };
        let replaced = |middle: State, wing: Wing| {
            let mut wings = five.wings;
            wings[which] = wing;
            Five { middle, wings }
        };
        for &with in self.protocol.moves(side) {
            for middle in self.after(five.middle, with.message) {
                visit(replaced(middle, self.wing(outer, with.to)), (SIDES[which], side, with))?;
            }
        }
        let mut outer_moves = |from: State, with: Move, outer: Outer| {
            self.after(side, with.message).try_for_each(|side| {
                visit(replaced(five.middle, self.wing(outer, side)), (4 * which as u32, from, with))
            })
        };
        let sources = match &outer {
            Outer::Forgotten => &[],
            Outer::Unchosen => &self.ends.states[..],
            Outer::In(state) => std::slice::from_ref(state),
            Outer::Anything => {
                // No run is made of these events, so any state will do in them.
                let say =
                    |&m: &Message| outer_moves(side, Move { message: Some(m), to: side }, outer);
                return self.ends.messages.iter().try_for_each(say);
            }
        };
        for &from in sources {
            for &with in self.protocol.moves(from) {
                outer_moves(from, with, Outer::In(with.to))?;
            }
        }
        Ok(())
    }
}
