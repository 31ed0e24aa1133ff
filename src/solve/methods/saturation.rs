//! Over-approximations: which states, and which pairs of adjacent states, could ever occur.
//!
//! Whatever a real run reaches is in these sets, so a target outside them is uncoverable and a
//! pattern outside them can be dropped. Pairs cost up to |Q|² · |Σ|; a protocol too large for that
//! gets the linear saturation with lossy messages.

use fixedbitset::FixedBitSet;

use crate::budget::{Lease, Meter, Stop};
use crate::model::{Class, Message, Move, Protocol, State};
use crate::solve::KeySet;

const MOST_STATES_FOR_PAIRS: usize = 4000;
const MOST_WORK_FOR_PAIRS: u64 = 20_000_000;

/// A pair has two ends. On stars end 0 is the centre; elsewhere the ends are alike.
pub(in crate::solve) type End = usize;

pub(in crate::solve) struct Saturation<'a> {
    pub(in crate::solve) states: FixedBitSet,
    /// `partners[end][p]`: the states that the other end can be in while `end` is in `p`.
    pub(in crate::solve) partners: Option<[Vec<FixedBitSet>; 2]>,
    _memory: Lease<'a>,
}

impl<'a> Saturation<'a> {
    /// Holds for `class`; for `Class::Graphs`, pairs are those of trees, which cover the same states.
    pub(in crate::solve) fn new(
        protocol: &Protocol,
        class: Class,
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        let mut memory = meter.lease();
        let count = protocol.state_count();
        let bytes =
            2 * count.saturating_mul(count.saturating_add(protocol.message_count()) / 8 + 96);
        let affordable = count <= MOST_STATES_FOR_PAIRS && memory.set(bytes).is_ok();
        let partners = match affordable {
            true => meter
                .turn(MOST_WORK_FOR_PAIRS, || Pairs::saturate(protocol, class, meter))?
                .finished(),
            false => None,
        };
        let states = match &partners {
            Some([first, second]) => {
                (0..count).filter(|&q| !first[q].is_clear() || !second[q].is_clear()).collect()
            }
            None => lossy(protocol, meter)?,
        };
        Ok(Self { states, partners, _memory: memory })
    }

    pub(in crate::solve) fn excludes(&self, targets: &[State]) -> bool {
        targets.iter().all(|target| !self.states.contains(target.index()))
    }

    pub(in crate::solve) fn key_set(&self, protocol: &Protocol) -> KeySet {
        let states: Vec<_> = self.states.ones().map(State::new).collect();
        KeySet::of_states(
            "Possible states",
            "No node is ever in any other state.",
            protocol,
            &states,
        )
    }
}

/// The states reached if a reception needs only that some such state can say the message.
fn lossy(protocol: &Protocol, meter: &Meter) -> Result<FixedBitSet, Stop> {
    let mut reached = FixedBitSet::with_capacity(protocol.state_count());
    // For each message that nobody says yet, the states that it would lead to.
    let mut waiting = vec![Some(Vec::new()); protocol.message_count()];
    let mut stack = vec![protocol.roles().usual()];
    while let Some(state) = stack.pop() {
        meter.tick(1)?;
        if reached.put(state.index()) {
            continue;
        }
        for &Move { message, to } in protocol.moves(state) {
            stack.push(to);
            stack.extend(message.and_then(|m| waiting[m.index()].take()).into_iter().flatten());
        }
        for (message, states) in protocol.special_receptions(state) {
            waiting[message.index()].as_mut().unwrap_or(&mut stack).extend(states);
        }
        stack.extend(protocol.fallback_receptions(state));
    }
    Ok(reached)
}

struct Pairs<'a> {
    protocol: &'a Protocol,
    class: Class,
    partners: [Vec<FixedBitSet>; 2],
    /// `heard[end][p]`: what some neighbour can say to that end while it is in `p`.
    heard: [Vec<FixedBitSet>; 2],
    fresh: Vec<[State; 2]>,
}

impl Pairs<'_> {
    fn saturate(
        protocol: &Protocol,
        class: Class,
        meter: &Meter,
    ) -> Result<[Vec<FixedBitSet>; 2], Stop> {
        let count = protocol.state_count();
        let table = |width| [0, 1].map(|_| vec![FixedBitSet::with_capacity(width); count]);
        let (partners, heard) = (table(count), table(protocol.message_count()));
        let mut pairs = Pairs { protocol, class, partners, heard, fresh: Vec::new() };
        pairs.add(0, protocol.roles().usual(), protocol.roles().usual());
        while let Some(pair) = pairs.fresh.pop() {
            for end in [0, 1] {
                pairs.follow(end, pair[end], pair[1 - end], meter)?;
            }
        }
        Ok(pairs.partners)
    }

    fn add(&mut self, end: End, here: State, there: State) {
        if !self.partners[end][here.index()].put(there.index()) {
            self.partners[1 - end][there.index()].insert(here.index());
            self.fresh.push(if end == 0 { [here, there] } else { [there, here] });
        }
    }

    /// Adds what follows when `end`, in `here`, moves or hears a third node.
    fn follow(&mut self, end: End, here: State, there: State, meter: &Meter) -> Result<(), Stop> {
        let protocol = self.protocol;
        for &Move { message, to } in protocol.moves(here) {
            meter.tick(1)?;
            let Some(message) = message else {
                self.add(end, to, there);
                continue;
            };
            for there in protocol.after(there, message) {
                self.add(end, to, there);
            }
            let has_other_neighbours = self.class != Class::Stars || end == 1;
            if has_other_neighbours && !self.heard[1 - end][there.index()].put(message.index()) {
                for partner in self.partners[1 - end][there.index()].clone().ones() {
                    meter.tick(1)?;
                    self.overhear(1 - end, there, State::new(partner), message);
                }
            }
        }
        for message in self.heard[end][here.index()].clone().ones() {
            meter.tick(1)?;
            self.overhear(end, here, there, Message::new(message));
        }
        meter.tick(2)
    }

    /// A third node says `message` to `end`, and to the other end too if there are triangles.
    fn overhear(&mut self, end: End, here: State, there: State, message: Message) {
        let protocol = self.protocol;
        let both = matches!(self.class, Class::Cliques | Class::Paths(_))
            && self.heard[1 - end][there.index()].contains(message.index());
        for here in protocol.after(here, message) {
            if self.class != Class::Cliques {
                self.add(end, here, there);
            }
            for there in protocol.after(there, message).filter(|_| both) {
                self.add(end, here, there);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Shape;
    use crate::testing::{for_seeds, meter, random_protocol, reachable};

    #[test]
    fn every_real_pair_is_possible() {
        for_seeds(100, |dice| {
            let (p, meter) = (random_protocol(dice, 7, None), meter());
            let loose = lossy(&p, &meter).unwrap();
            for (class, shape) in [
                (Class::Trees, Shape::Line(4)),
                (Class::Stars, Shape::Star(4)),
                (Class::Cliques, Shape::Clique(4)),
                (Class::Paths(3), Shape::Clique(3)),
                (Class::Paths(3), Shape::Ring(4)),
            ] {
                let saturation = Saturation::new(&p, class, &meter).unwrap();
                assert!(saturation.states.is_subset(&loose));
                let [partners, _] = saturation.partners.unwrap();
                for states in reachable(&p, &shape.topology()) {
                    for (u, v) in shape.topology().edges() {
                        assert!(partners[states[u].index()].contains(states[v].index()), "{class}");
                    }
                }
            }
        });
    }
}
