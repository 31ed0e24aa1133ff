//! Counter abstraction (Pnueli, Xu and Zuck, CAV 2002): for each state a count 0, 1, …, K or more.
//!
//! On stars the centre is kept apart. On `Graphs` the counts are those of a clique that has no guards and
//! may lose any broadcast, which can copy a run of any network; that keeps track of a token. The
//! precision raises K, and the cost is up to (K + 1)^|Q|.

use std::iter::{once, repeat_n};

use hashbrown::HashSet;

use super::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::{self, Argument, Census};
use crate::model::{Class, Condition, Effect, Link, Move, Place, Protocol, Shape, State, links_of};
use crate::solve::KeySet;
use crate::solve::methods::fixed::store::Store;

const PRECISIONS: usize = 8;
/// More would not fit a certificate.
const MOST_CONFIGURATIONS: usize = 100_000;
const NO_CENTRE: u32 = u32::MAX;

/// A count for each state.
type Tally = Vec<u32>;

pub(super) struct Counts<'a> {
    protocol: &'a Protocol,
    meter: &'a Meter<'a>,
    on: Class,
    threshold: u32,
    /// Each is a tally, and then the centre. The first `expanded` have had their steps taken.
    configurations: Store<'a>,
    expanded: u32,
    /// How many initial configurations have been added.
    started: usize,
}

fn present(tally: &[u32]) -> impl Iterator<Item = State> + Clone {
    (0..tally.len()).filter(|&q| tally[q] > 0).map(State::new)
}

fn nodes(tally: &[u32]) -> impl Iterator<Item = State> + Clone {
    present(tally).flat_map(|q| repeat_n(q, tally[q.index()] as usize))
}

impl<'a> Counts<'a> {
    pub(super) fn new(
        protocol: &'a Protocol,
        on: Class,
        precision: usize,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        // With a threshold of 1, one node cannot be told from many, and a token would multiply.
        let least = if on == Class::Graphs { 2 } else { protocol.guard_threshold() };
        let threshold = (least + precision) as u32;
        let configurations = Store::new(meter);
        (precision < PRECISIONS)
            .then_some(Self {
                protocol,
                meter,
                on,
                threshold,
                configurations,
                expanded: 0,
                started: 0,
            })
            .ok_or(Stop::Exhausted)
    }

    fn get(&self, number: u32) -> (&[u32], Option<State>) {
        let (&centre, tally) =
            self.configurations.get(number).split_last().expect("it has a centre");
        (tally, (centre != NO_CENTRE).then_some(State(centre)))
    }

    fn add(&mut self, mut tally: Tally, centre: Option<State>) -> Result<(), Stop> {
        tally.push(centre.map_or(NO_CENTRE, |state| state.0));
        self.configurations.intern(&tally)?;
        if self.configurations.len() > MOST_CONFIGURATIONS { Err(Stop::Size) } else { Ok(()) }
    }

    fn plus(&self, tally: &[u32], state: State, count: u32) -> Tally {
        let mut more = tally.to_vec();
        more[state.index()] = self.threshold.min(more[state.index()] + count);
        more
    }

    /// The other nodes, beside one in `state`.
    fn others(&self, tally: &[u32], state: State) -> impl Iterator<Item = Tally> + use<> {
        let mut fewer = tally.to_vec();
        fewer[state.index()] -= 1;
        once(fewer).chain((tally[state.index()] == self.threshold).then(|| tally.to_vec()))
    }

    /// The initial configuration of this number, whose digits are the counts of the free roles.
    fn initial(&self, mut number: usize) -> Option<(Tally, Option<State>)> {
        let roles = self.protocol.roles();
        let mut digit = |base: usize| {
            let digit = number % base;
            number /= base;
            digit
        };
        let centre = (self.on == Class::Stars).then(|| roles.all()[digit(roles.all().len())].state);
        let mut tally = vec![0; self.protocol.state_count()];
        for role in roles.all() {
            let exact = role.count.map(|count| count - usize::from(centre == Some(role.state)));
            let count = exact.unwrap_or_else(|| digit(self.threshold as usize + 1));
            tally[role.state.index()] = self.threshold.min(count as u32);
        }
        (number == 0).then_some((tally, centre))
    }

    /// The tallies of a node's neighbours after it has taken `with`.
    fn audience_after(&self, with: &Move, audience: &[u32]) -> Result<Vec<Tally>, Stop> {
        let anywhere = self.on == Class::Graphs;
        self.meter.tick(2 + audience.len() / 4)?;
        if !anywhere && !with.guard.holds(nodes(audience)) {
            return Ok(Vec::new());
        }
        let message = match with.effect {
            Effect::Internal => return Ok(vec![audience.to_vec()]),
            Effect::Broadcast(message) => message,
            Effect::Handshake(message) => {
                let mut results = Vec::new();
                for partner in present(audience) {
                    for &to in self.protocol.receptions(partner, message) {
                        results.extend(
                            self.others(audience, partner).map(|rest| self.plus(&rest, to, 1)),
                        );
                    }
                }
                return Ok(results);
            }
        };
        let mut results = vec![vec![0; audience.len()]];
        for state in present(audience) {
            let heard = self.protocol.semantics().after_broadcast(state, message);
            let mut ends: Vec<State> = heard.chain(anywhere.then_some(state)).collect();
            ends.sort_unstable();
            ends.dedup();
            // Each partial result has the number of the state's nodes that it has yet to place.
            let count = audience[state.index()];
            let mut partial: Vec<(Tally, u32)> =
                results.into_iter().map(|tally| (tally, count)).collect();
            for (at, &end) in ends.iter().enumerate() {
                self.meter.tick(partial.len() * (1 + count as usize) * (1 + audience.len() / 8))?;
                let mut longer = Vec::new();
                for (tally, left) in &partial {
                    let least = if at + 1 == ends.len() { *left } else { 0 };
                    let most = if count == self.threshold { count } else { *left };
                    longer.extend(
                        (least..=most).map(|n| (self.plus(tally, end, n), left.saturating_sub(n))),
                    );
                }
                longer.sort_unstable();
                longer.dedup();
                if longer.len() > MOST_CONFIGURATIONS {
                    return Err(Stop::Size);
                }
                partial = longer;
            }
            results = partial.into_iter().map(|entry| entry.0).collect();
        }
        Ok(results)
    }

    fn expand(&mut self, tally: &[u32], centre: Option<State>) -> Result<(), Stop> {
        let protocol = self.protocol;
        for with in centre.iter().flat_map(|&centre| protocol.moves(centre)) {
            for leaves in self.audience_after(with, tally)? {
                self.add(leaves, Some(with.to))?;
            }
        }
        for state in present(tally).filter(|&state| !protocol.moves(state).is_empty()) {
            for rest in self.others(tally, state) {
                for with in protocol.moves(state) {
                    let Some(centre) = centre else {
                        for heard in self.audience_after(with, &rest)? {
                            self.add(self.plus(&heard, with.to, 1), None)?;
                        }
                        continue;
                    };
                    for to in protocol.semantics().sole_neighbour_after(with, centre) {
                        self.add(self.plus(&rest, with.to, 1), Some(to))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The kinds of node in a configuration. The centre comes first.
    fn kinds(&self, tally: &[u32], centre: Option<State>) -> Vec<NodeKind> {
        let hub = centre.map(|state| NodeKind {
            state,
            count: 1,
            surroundings: vec![nodes(tally).collect()],
        });
        let other = |state: State| NodeKind {
            state,
            count: if tally[state.index()] == self.threshold {
                usize::MAX
            } else {
                tally[state.index()] as usize
            },
            surroundings: match centre {
                Some(centre) => vec![vec![centre]],
                None => self.others(tally, state).map(|rest| nodes(&rest).collect()).collect(),
            },
        };
        hub.into_iter().chain(present(tally).map(other)).collect()
    }
}

/// Nodes that are alike.
struct NodeKind {
    state: State,
    count: usize,
    /// The least neighbours that one of them can have, for each set of states that those can be in.
    surroundings: Vec<Vec<State>>,
}

impl NodeKind {
    fn links(&self) -> impl Iterator<Item = Link> {
        self.surroundings.iter().flat_map(|around| links_of(self.state, around.iter().copied()))
    }
}

impl Abstraction for Counts<'_> {
    fn close(&mut self) -> Result<(), Stop> {
        while let Some((tally, centre)) = self.initial(self.started) {
            if centre.is_some() || present(&tally).next().is_some() {
                self.add(tally, centre)?;
            }
            self.started += 1;
        }
        while (self.expanded as usize) < self.configurations.len() {
            self.meter.report("abstract configurations", self.configurations.len());
            let (tally, centre) = self.get(self.expanded);
            let tally = tally.to_vec();
            self.expand(&tally, centre)?;
            self.expanded += 1;
        }
        Ok(())
    }

    fn links(&self, condition: &Condition) -> Result<HashSet<Link>, Stop> {
        let fits = |place: Place, kind: &NodeKind| match self.on == Class::Graphs {
            // Which of the other nodes are its neighbours is not known, but one is.
            true => kind.links().any(|link| condition.allows_link(place, link)),
            false => kind
                .surroundings
                .iter()
                .any(|near| condition.admits(place, kind.state, near.iter().copied())),
        };
        let (mut links, needed) = (HashSet::new(), condition.nodes_named().max(1));
        for number in 0..self.expanded {
            let (tally, centre) = self.get(number);
            self.meter.tick(1 + tally.len() / 8)?;
            if !present(tally).all(|state| condition.allows(None, state)) {
                continue;
            }
            let kinds = self.kinds(tally, centre);
            self.meter.tick(8 * kinds.len() * needed)?;
            let sample: Vec<usize> =
                (0..kinds.len()).flat_map(|at| repeat_n(at, kinds[at].count.min(needed))).collect();
            let shape = if centre.is_some() {
                Shape::Star(sample.len())
            } else {
                Shape::Clique(sample.len())
            };
            if kinds.iter().all(|kind| fits(None, kind))
                && condition.can_be_placed(&shape.topology(), &sample, |place, at| {
                    fits(Some(place), &kinds[at])
                })
            {
                links.extend(kinds.iter().flat_map(NodeKind::links));
            }
        }
        Ok(links)
    }

    fn argument(&self) -> Argument {
        let census = |number| {
            let (tally, centre) = self.get(number);
            Census {
                centre,
                nodes: present(tally).map(|q| (q, tally[q.index()] as usize)).collect(),
            }
        };
        let configurations = (0..self.expanded).map(census).collect();
        Argument::Counts(check::Counts {
            on: self.on,
            threshold: self.threshold as usize,
            configurations,
        })
    }

    fn key_set(&self) -> KeySet {
        let spelt = |number| {
            let (tally, centre) = self.get(number);
            let count = |q: State| {
                let more = if tally[q.index()] == self.threshold { "+" } else { "" };
                format!("{}{more} {}", tally[q.index()], self.protocol.state_name(q))
            };
            let centre = centre.map(|q| format!("centre {}", self.protocol.state_name(q)));
            format!(
                "({})",
                centre.into_iter().chain(present(tally).map(count)).collect::<Vec<_>>().join(", ")
            )
        };
        let about = format!(
            "Every reachable configuration has one of these counts. {0}+ means {0} or more.",
            self.threshold
        );
        KeySet::new("Abstract configurations", &about, (0..self.expanded).map(spelt))
    }
}
