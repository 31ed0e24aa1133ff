//! The argument about loops, for `forever` and `endless` on a class. It can only rule loops out.
//!
//! A network is finite, so in the end a run repeats all that it does. The states at the two ends of a link
//! then circle within one strongly connected component. The argument drops, in rounds:
//!
//! - a move that takes some link out of its component, wherever it is taken;
//! - a component in which a node never moves although it always can, since staying there is unfair;
//! - a link that an abstraction does not find in any configuration that is still possible.
//!
//! It succeeds when no move or no configuration is left. A round costs about |Q|² times the transitions.

use hashbrown::HashSet;

use super::abstraction::Abstraction;
use crate::budget::{Meter, Stop};
use crate::check::{Argument, Dropped, Moves, Recurrence};
use crate::model::{
    Condition, Effect, Goal, Link, Move, Place, Protocol, Quantifier, State, components,
};
use crate::solve::{Decision, KeySet, Method, Outcome};

/// In a larger protocol, only moves that lie on no cycle at all are dropped.
const MOST_STATES: usize = 300;

/// An engine that uses no abstraction.
pub(in crate::solve) fn alone(
    protocol: &Protocol,
    goal: &Goal,
    meter: &Meter,
) -> Result<Decision, Stop> {
    refute(protocol, goal, None, meter)?.ok_or(Stop::Exhausted)
}

/// A proof that no fair infinite run meets `goal`. It says nothing of runs that get stuck.
pub(super) fn refute(
    protocol: &Protocol,
    goal: &Goal,
    abstraction: Option<&dyn Abstraction>,
    meter: &Meter,
) -> Result<Option<Decision>, Stop> {
    let mut candidates = Candidates::new(Condition::new(protocol, goal), meter)?;
    let (mut drops, mut used) = (Vec::new(), None);
    while !candidates.are_none() {
        if protocol.state_count() > MOST_STATES {
            return Ok(None);
        }
        let dropped = match (candidates.next_drop(meter)?, abstraction) {
            (Some(dropped), _) => dropped,
            (None, None) => return Ok(None),
            (None, Some(abstraction)) => {
                let present = abstraction.links(&candidates.condition)?;
                let links: Vec<Link> =
                    candidates.links(None).filter(|link| !present.contains(link)).collect();
                used = Some(abstraction);
                match (present.is_empty(), links.is_empty()) {
                    (true, _) => break,
                    (false, true) => return Ok(None),
                    (false, false) => Dropped::Absent { links },
                }
            }
        };
        candidates.remove(&dropped);
        drops.push(dropped);
    }
    let sets: Vec<KeySet> = used.iter().map(|abstraction| abstraction.key_set()).collect();
    let invariant = used.map(|abstraction| Box::new(abstraction.argument()));
    let outcome = Outcome::Proved(Argument::Recurrence(Recurrence { drops, invariant }).into());
    Ok(Some(Decision { outcome, method: Method::Recurrence, sets }))
}

/// The links and moves that may still belong to the end of a run.
struct Candidates<'a> {
    protocol: &'a Protocol,
    condition: Condition<'a>,
    /// For each place, in the order of `Condition::places`.
    moves: Vec<Vec<(State, &'a Move)>>,
}

fn index(place: Place) -> usize {
    place.map_or(0, |place| place + 1)
}

fn named(&(from, with): &(State, &Move)) -> Moves {
    (from, with.effect.message(), with.to)
}

impl<'a> Candidates<'a> {
    fn new(condition: Condition<'a>, meter: &Meter) -> Result<Self, Stop> {
        let (protocol, mut moves) = (condition.protocol(), Vec::new());
        for place in condition.places() {
            meter.tick(protocol.transitions().len())?;
            let mut arcs = vec![Vec::new(); protocol.state_count()];
            let allowed: Vec<State> =
                protocol.states().filter(|&q| condition.allows(place, q)).collect();
            for &from in &allowed {
                arcs[from.index()].extend(protocol.leaving(from).map(|(_, it)| it.to.index()));
            }
            let component = components::numbers(arcs.len(), |from| arcs[from].clone());
            let own = allowed
                .iter()
                .flat_map(|&from| protocol.moves(from).iter().map(move |with| (from, with)));
            moves.push(
                own.filter(|(from, with)| component[from.index()] == component[with.to.index()])
                    .collect(),
            );
        }
        Ok(Self { protocol, condition, moves })
    }

    fn links(&self, place: Place) -> impl Iterator<Item = Link> {
        let own = self.protocol.states().filter(move |&own| self.condition.allows(place, own));
        let all = own.flat_map(|own| {
            self.protocol.states().map(Some).chain([None]).map(move |near| (own, near))
        });
        all.filter(move |&link| self.condition.allows_link(place, link))
    }

    fn are_none(&self) -> bool {
        self.moves[0].is_empty()
            || self.condition.places().any(|place| self.links(place).next().is_none())
    }

    fn remove(&mut self, dropped: &Dropped) {
        match dropped {
            Dropped::Finite { node, moves } => {
                let places =
                    self.condition.places().filter(|place| node.is_none() || place == node);
                places.for_each(|place| {
                    self.moves[index(place)].retain(|with| !moves.contains(&named(with)))
                });
            }
            Dropped::Unfair { node, links } => {
                links.iter().for_each(|&link| self.condition.forbid(*node, link))
            }
            Dropped::Absent { links } => {
                links.iter().for_each(|&link| self.condition.forbid(None, link))
            }
        }
    }

    /// The goal's own nodes come first, since an argument about them alone is the shorter one.
    fn next_drop(&self, meter: &Meter) -> Result<Option<Dropped>, Stop> {
        for node in self.condition.places().skip(1).chain([None]) {
            let graph = LinkGraph::new(self, node, meter)?;
            let recurring: HashSet<Moves> = self.moves[index(node)]
                .iter()
                .filter(|with| graph.lets_recur(with.0, with.1))
                .map(named)
                .collect();
            let mut moves: Vec<Moves> = self.moves[index(node)]
                .iter()
                .map(named)
                .filter(|it| !recurring.contains(it))
                .collect();
            moves.dedup();
            if !moves.is_empty() {
                return Ok(Some(Dropped::Finite { node, moves }));
            }
            let links = graph.unfair();
            if !links.is_empty() {
                return Ok(Some(Dropped::Unfair { node, links }));
            }
        }
        Ok(None)
    }
}

/// The links of the node at one place, with an arc for each way in which one step can change a link.
struct LinkGraph<'a> {
    protocol: &'a Protocol,
    links: Vec<Link>,
    /// By the node's state: those that a neighbour can be in.
    neighbours: Vec<Vec<State>>,
    /// By `vertex`. A link that is no candidate has a component to itself.
    component: Vec<usize>,
    /// The components in which the node itself can move.
    lively: HashSet<usize>,
}

fn vertex(protocol: &Protocol, (own, near): Link) -> usize {
    own.index() * (protocol.state_count() + 1) + near.map_or(protocol.state_count(), State::index)
}

impl<'a> LinkGraph<'a> {
    fn new(candidates: &Candidates<'a>, place: Place, meter: &Meter) -> Result<Self, Stop> {
        let (protocol, semantics, count) = (
            candidates.protocol,
            candidates.protocol.semantics(),
            candidates.protocol.state_count(),
        );
        let mut memory = meter.lease();
        memory.set(100 * count * (count + 1))?;
        meter.tick(count * (count + 4 * candidates.moves[0].len()))?;
        let is_link = |place, link| candidates.condition.allows_link(place, link);
        let links: Vec<Link> = candidates.links(place).collect();
        let (mut arcs, mut own_arcs) = (vec![Vec::new(); count * (count + 1)], Vec::new());
        let mut join = |from: Link, to: Link| {
            let is_arc = is_link(place, from) && is_link(place, to);
            arcs[vertex(protocol, from)].extend(is_arc.then(|| vertex(protocol, to)));
            is_arc.then(|| [from, to].map(|link| vertex(protocol, link)))
        };
        for &(from, with) in &candidates.moves[index(place)] {
            if semantics.obstacle(with, std::iter::empty()).is_none() {
                own_arcs.extend(join((from, None), (with.to, None)));
            }
            for near in protocol.states() {
                own_arcs.extend(
                    semantics
                        .neighbour_after(with, near)
                        .filter_map(|to| join((from, Some(near)), (with.to, Some(to)))),
                );
            }
        }
        // What the node at this place, and any node, can become when some neighbour moves.
        let mut heard =
            [place, None].map(|of| (of, protocol.states().map(|q| vec![q]).collect::<Vec<_>>()));
        for &(sender, with) in &candidates.moves[0] {
            for own in protocol.states() {
                for to in semantics.neighbour_after(with, own) {
                    join((own, Some(sender)), (to, Some(with.to)));
                    for (of, ends) in &mut heard {
                        if is_link(*of, (own, Some(sender))) && !ends[own.index()].contains(&to) {
                            ends[own.index()].push(to);
                        }
                    }
                }
            }
        }
        let mut neighbours = vec![Vec::new(); count];
        for (own, near) in links.iter().filter_map(|&(own, near)| Some((own, near?))) {
            neighbours[own.index()].push(near);
            let (here, there) = (&heard[0].1[own.index()], &heard[1].1[near.index()]);
            meter.tick(here.len() * there.len())?;
            memory.grow(16 * here.len() * there.len())?;
            for &to in here {
                there.iter().for_each(|&beside| _ = join((own, Some(near)), (to, Some(beside))));
            }
        }
        let component = components::numbers(arcs.len(), |from| arcs[from].clone());
        let lively = own_arcs
            .iter()
            .filter(|[from, to]| component[*from] == component[*to])
            .map(|arc| component[arc[0]])
            .collect();
        Ok(Self { protocol, links, neighbours, component, lively })
    }

    fn component(&self, link: Link) -> usize {
        self.component[vertex(self.protocol, link)]
    }

    /// Whether the node can take `with` among neighbours such that no link leaves its component.
    fn lets_recur(&self, from: State, with: &Move) -> bool {
        let semantics = self.protocol.semantics();
        let stays = |near, to| self.component((from, near)) == self.component((with.to, to));
        let is_alone = self.links.contains(&(from, None));
        if is_alone && stays(None, None) && semantics.obstacle(with, std::iter::empty()).is_none() {
            return true;
        }
        let harmless = |&&near: &&State| {
            semantics.neighbour_after(with, near).any(|to| stays(Some(near), Some(to)))
        };
        let around: Vec<State> =
            self.neighbours[from.index()].iter().filter(harmless).copied().collect();
        let finds_partner = |&near: &State| match with.effect {
            Effect::Internal | Effect::Broadcast(_) => true,
            Effect::Handshake(message) => self
                .protocol
                .receptions(near, message)
                .iter()
                .any(|&to| stays(Some(near), Some(to))),
        };
        let mut counting = with
            .guard
            .tests()
            .iter()
            .filter(|test| matches!(test.quantifier, Quantifier::AtLeast(_)));
        around.iter().any(finds_partner)
            && counting.all(|test| around.iter().any(|near| test.states.contains(near)))
    }

    /// The links of those components in which the node never moves, and always can.
    fn unfair(&self) -> Vec<Link> {
        let may_be_blocked = |&&(own, near): &&Link| {
            let others = if near.is_some() { &self.neighbours[own.index()][..] } else { &[] };
            let mut enabled = self.protocol.semantics().enabled(own, near.into_iter());
            enabled.all(|with| {
                with.guard.tests().iter().any(|test| others.iter().any(|&q| test.is_broken_by(q)))
            })
        };
        let blocked = self.links.iter().filter(may_be_blocked).map(|&link| self.component(link));
        let fair: HashSet<usize> = blocked.chain(self.lively.iter().copied()).collect();
        self.links.iter().copied().filter(|&link| !fair.contains(&self.component(link))).collect()
    }
}
