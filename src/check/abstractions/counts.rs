//! The rule `counts`: how many nodes are in each state, counted up to a threshold.
//!
//! On cliques and stars the counts say everything about a configuration. On `graphs` they are those of
//! a clique without guards on which any message may be lost, which can copy a run of any network.

use std::collections::BTreeMap;
use std::iter::{once, repeat_n};

use hashbrown::HashSet;

use super::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::invariant::is_within;
use crate::check::{Claim, Flaw, require};
use crate::model::{Class, Condition, Effect, Link, Move, Protocol, Shape, State, links_of};

#[derive(Clone, Debug)]
pub(crate) struct Counts {
    /// `Cliques`, `Stars` or `Graphs`.
    pub(crate) on: Class,
    /// A count of this size stands for every larger one too.
    pub(crate) threshold: usize,
    pub(crate) configurations: Vec<Census>,
}

#[derive(Clone, Debug)]
pub(crate) struct Census {
    /// On stars only. It is not among `nodes`.
    pub(crate) centre: Option<State>,
    pub(crate) nodes: Vec<(State, usize)>,
}

/// A count for each state that has any node.
type Bag = BTreeMap<State, usize>;

fn members(bag: &Bag) -> impl Iterator<Item = State> + Clone {
    bag.iter().flat_map(|(&state, &count)| repeat_n(state, count))
}

impl Counts {
    fn bag(&self, census: &Census) -> Bag {
        let nodes = census.nodes.iter().filter(|entry| entry.1 > 0);
        nodes.map(|&(state, count)| (state, count.min(self.threshold))).collect()
    }

    fn with(&self, mut bag: Bag, state: State) -> Bag {
        let count = bag.entry(state).or_default();
        *count = self.threshold.min(*count + 1);
        bag
    }

    /// What can be left when one node in `state` is taken out.
    fn without(&self, bag: &Bag, state: State) -> Vec<Bag> {
        let mut fewer = bag.clone();
        fewer.extend([(state, bag[&state] - 1)]);
        fewer.retain(|_, count| *count > 0);
        once(fewer).chain((bag[&state] == self.threshold).then(|| bag.clone())).collect()
    }

    /// Each of `bags` with `count` more nodes, of which each is in one of `states`.
    fn spread(
        &self,
        mut bags: HashSet<Bag>,
        count: usize,
        states: &[State],
        meter: &Meter,
    ) -> Result<HashSet<Bag>, Stop> {
        let one_more = |bags: &HashSet<Bag>| -> Result<HashSet<Bag>, Stop> {
            meter.tick(4 * bags.len() * states.len())?;
            Ok(bags
                .iter()
                .flat_map(|bag| states.iter().map(|&q| self.with(bag.clone(), q)))
                .collect())
        };
        for _ in 0..count {
            bags = one_more(&bags)?;
        }
        let mut before = 0;
        while count == self.threshold && before < bags.len() {
            before = bags.len();
            bags.extend(one_more(&bags)?);
        }
        Ok(bags)
    }

    /// What becomes of `audience`, which are all the neighbours of a node that takes `with`.
    fn after(
        &self,
        protocol: &Protocol,
        with: &Move,
        audience: &Bag,
        meter: &Meter,
    ) -> Result<HashSet<Bag>, Stop> {
        let anywhere = self.on == Class::Graphs;
        let mut results = HashSet::new();
        if !anywhere && !with.guard.holds(members(audience)) {
            return Ok(results);
        }
        match with.effect {
            Effect::Internal => results.extend([audience.clone()]),
            Effect::Broadcast(message) => {
                results.insert(Bag::new());
                for (&state, &count) in audience {
                    let heard = protocol.semantics().after_broadcast(state, message);
                    let states: Vec<State> = heard.chain(anywhere.then_some(state)).collect();
                    results = self.spread(results, count, &states, meter)?;
                }
            }
            Effect::Handshake(message) => {
                for &partner in audience.keys() {
                    for &to in protocol.receptions(partner, message) {
                        let others = self.without(audience, partner).into_iter();
                        results.extend(others.map(|others| self.with(others, to)));
                    }
                }
            }
        }
        Ok(results)
    }

    fn initial(
        &self,
        protocol: &Protocol,
        meter: &Meter,
    ) -> Result<Vec<(Option<State>, Bag)>, Stop> {
        let centres: Vec<Option<State>> = match self.on == Class::Stars {
            true => protocol.roles().states().map(Some).collect(),
            false => vec![None],
        };
        let mut all = Vec::new();
        for centre in centres {
            let mut bags = vec![Bag::new()];
            for role in protocol.roles().all() {
                let left = role.count.map(|count| count - usize::from(centre == Some(role.state)));
                let counts = left.map_or(0..=self.threshold, |left| left..=left);
                meter.tick(4 * bags.len() * self.threshold)?;
                let filled = |bag: &Bag, count| {
                    repeat_n(role.state, count).fold(bag.clone(), |bag, q| self.with(bag, q))
                };
                bags = counts
                    .flat_map(|count| bags.iter().map(move |bag| filled(bag, count)))
                    .collect();
                // So many cannot all be listed, and it is enough to come upon one that is not.
                bags.truncate(self.configurations.len() + 2);
            }
            bags.retain(|bag| centre.is_some() || !bag.is_empty());
            all.extend(bags.into_iter().map(|bag| (centre, bag)));
        }
        Ok(all)
    }

    /// Whether a node in `state`, which is one of `bag`, can be the one at `place`.
    fn fits(
        &self,
        condition: &Condition,
        place: Option<usize>,
        state: State,
        centre: Option<State>,
        bag: &Bag,
    ) -> bool {
        if let Some(centre) = centre {
            return condition.admits(place, state, once(centre));
        }
        self.without(bag, state).iter().any(|others| match self.on == Class::Graphs {
            true => links_of(state, members(others)).any(|link| condition.allows_link(place, link)),
            false => condition.admits(place, state, members(others)),
        })
    }

    fn can_meet(&self, condition: &Condition, centre: Option<State>, bag: &Bag) -> bool {
        let of_centre = condition.protocol().state_count();
        let fits = |place, kind: usize| match centre {
            Some(centre) if kind == of_centre => condition.admits(place, centre, members(bag)),
            _ => self.fits(condition, place, State::new(kind), centre, bag),
        };
        let enough = |(state, &count): (&State, &usize)| {
            repeat_n(
                state.index(),
                if count < self.threshold { count } else { condition.nodes_named().max(1) },
            )
        };
        let kinds: Vec<usize> =
            centre.map(|_| of_centre).into_iter().chain(bag.iter().flat_map(enough)).collect();
        let shape = if centre.is_some() { Shape::Star } else { Shape::Clique };
        !kinds.is_empty()
            && kinds.iter().all(|&kind| fits(None, kind))
            && condition.can_be_placed(&shape(kinds.len()).topology(), &kinds, |at, kind| {
                fits(Some(at), kind)
            })
    }
}

impl Abstraction for Counts {
    fn holds(&self, &Claim { protocol, scope, .. }: &Claim, meter: &Meter) -> Result<(), Flaw> {
        let is_known = matches!(self.on, Class::Cliques | Class::Stars | Class::Graphs);
        require!(
            is_known && is_within(scope, self.on, meter)?,
            "counts on {} say nothing of {scope}",
            self.on
        );
        require!((1..=255).contains(&self.threshold), "the threshold must be from 1 to 255");
        let is_exact = self.on == Class::Graphs || self.threshold >= protocol.guard_threshold();
        require!(is_exact, "a guard counts further than the threshold");
        let is_centred = |census: &Census| census.centre.is_some() == (self.on == Class::Stars);
        require!(
            self.configurations.iter().all(is_centred),
            "stars have a centre, and nothing else has"
        );
        let all: Vec<_> = self.configurations.iter().map(|it| (it.centre, self.bag(it))).collect();
        let known: HashSet<_> = all.iter().cloned().collect();
        let holds = |census: (Option<State>, Bag)| {
            meter.tick(4 + census.1.len())?;
            require!(
                known.contains(&census),
                "the counts {} are missing",
                self.spelt(protocol, &census)
            );
            Ok(())
        };
        self.initial(protocol, meter)?.into_iter().try_for_each(holds)?;
        for (centre, bag) in &all {
            for with in centre.iter().flat_map(|&centre| protocol.moves(centre)) {
                (self.after(protocol, with, bag, meter)?.into_iter())
                    .try_for_each(|leaves| holds((Some(with.to), leaves)))?;
            }
            for &state in bag.keys() {
                for others in self.without(bag, state) {
                    for with in protocol.moves(state) {
                        let results: Vec<_> = match *centre {
                            Some(centre) => (protocol
                                .semantics()
                                .sole_neighbour_after(with, centre)
                                .into_iter())
                            .map(|centre| (Some(centre), others.clone()))
                            .collect(),
                            None => (self.after(protocol, with, &others, meter)?.into_iter())
                                .map(|bag| (None, bag))
                                .collect(),
                        };
                        results.into_iter().try_for_each(|(centre, bag)| {
                            holds((centre, self.with(bag, with.to)))
                        })?;
                    }
                }
            }
        }
        Ok(())
    }

    fn links(&self, condition: &Condition, meter: &Meter) -> Result<HashSet<Link>, Stop> {
        let mut links = HashSet::new();
        for census in &self.configurations {
            let (centre, bag) = (census.centre, self.bag(census));
            meter.tick(8 * (1 + bag.len()) * (1 + condition.nodes_named()))?;
            if !self.can_meet(condition, centre, &bag) {
                continue;
            }
            links.extend(centre.into_iter().flat_map(|centre| links_of(centre, members(&bag))));
            for &state in bag.keys() {
                match centre {
                    Some(_) => links.extend([(state, centre)]),
                    None => self
                        .without(&bag, state)
                        .iter()
                        .for_each(|others| links.extend(links_of(state, members(others)))),
                }
            }
        }
        Ok(links)
    }
}

impl Counts {
    fn spelt(&self, protocol: &Protocol, (centre, bag): &(Option<State>, Bag)) -> String {
        let centre = centre.map(|state| format!("centre {}", protocol.state_name(state)));
        let count = |(&state, &count): (&State, &usize)| {
            let more = if count == self.threshold { " or more" } else { "" };
            format!("{count}{more} in {}", protocol.state_name(state))
        };
        format!(
            "({})",
            centre.into_iter().chain(bag.iter().map(count)).collect::<Vec<_>>().join(", ")
        )
    }
}
