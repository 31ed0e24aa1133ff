//! The rule `recurrence`: no fair run goes on for ever while it meets a goal.
//!
//! A network is finite. So from some moment on, all that a run does, it does again and again: each
//! link circles within one strongly connected component of what can happen to links. The rule drops
//! moves and links that cannot belong to that last part of a run, until no move or no network is left.

use hashbrown::{HashMap, HashSet};

use super::abstractions::{Abstraction, asks_connected_only};
use super::{Argument, Claim, Flaw};
use crate::budget::{Meter, Stop};
use crate::model::{
    Condition, Effect, Goal, Link, Message, Move, Place, Protocol, Quantifier, State, components,
};

#[derive(Clone, Debug)]
pub(crate) struct Recurrence {
    pub(crate) drops: Vec<Dropped>,
    /// An argument by `counts`, `cyclic-windows` or `neighbourhoods`.
    pub(crate) invariant: Option<Box<Argument>>,
}

/// The moves from one state to another that send a message, or none.
pub(crate) type Moves = (State, Option<Message>, State);

/// One step of the argument. `node` is a node that the goal names, or `None` for every node.
#[derive(Clone, Debug)]
pub(crate) enum Dropped {
    /// The node takes these moves only finitely often.
    Finite { node: Place, moves: Vec<Moves> },
    /// With one of these links, the node would be able to move for ever, and never would.
    Unfair { node: Place, links: Vec<Link> },
    /// By the invariant, no configuration that is still possible has one of these links.
    Absent { links: Vec<Link> },
}

/// What the drops leave none of, so that nothing could be the end of an infinite run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exhausted {
    Moves,
    /// Some node of the goal has no link left, not even that of being alone.
    States,
    /// By the invariant.
    Configurations,
}

impl Recurrence {
    fn abstraction(&self) -> Result<Option<&dyn Abstraction>, Flaw> {
        let wrong = || Flaw::Wrong("the invariant of a recurrence has another rule".into());
        self.invariant
            .as_deref()
            .map(|argument| argument.abstraction().ok_or_else(wrong))
            .transpose()
    }

    /// For each goal of the claim, whether it has `forever` or `endless` and no infinite run meets it.
    pub(super) fn excludes_loops(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        self.abstraction()?.map_or(Ok(()), |invariant| invariant.holds(claim, meter))?;
        claim
            .target
            .goals
            .iter()
            .map(|goal| Ok(self.exhausted(claim, goal, meter)?.is_some()))
            .collect()
    }

    /// `None` if the argument does not go through for `goal`. The invariant is taken to hold.
    pub(crate) fn exhausted(
        &self,
        claim: &Claim,
        goal: &Goal,
        meter: &Meter,
    ) -> Result<Option<Exhausted>, Flaw> {
        let invariant = self.abstraction()?;
        if !goal.when.recurs() || invariant.is_some() && !asks_connected_only(claim, goal) {
            return Ok(None);
        }
        let mut left = Left::new(Condition::new(claim.protocol, goal), meter)?;
        for dropped in &self.drops {
            if !left.drop(dropped, invariant, meter)? {
                return Ok(None);
            }
        }
        Ok(if left.condition.places().any(|place| left.links(place).next().is_none()) {
            Some(Exhausted::States)
        } else if left.moves[&None].is_empty() {
            Some(Exhausted::Moves)
        } else if let Some(invariant) = invariant {
            invariant.links(&left.condition, meter)?.is_empty().then_some(Exhausted::Configurations)
        } else {
            None
        })
    }
}

/// What can still be part of the end of a run.
struct Left<'a> {
    condition: Condition<'a>,
    moves: HashMap<Place, HashSet<Moves>>,
}

fn name(from: State, with: &Move) -> Moves {
    (from, with.effect.message(), with.to)
}

impl<'a> Left<'a> {
    /// At first, these are the moves on a cycle of the states that the goal allows.
    fn new(condition: Condition<'a>, meter: &Meter) -> Result<Self, Stop> {
        let (protocol, mut moves) = (condition.protocol(), HashMap::new());
        for place in condition.places() {
            meter.tick(protocol.transitions().len())?;
            let component = components::numbers(protocol.state_count(), |from| {
                let targets =
                    protocol.leaving(State::new(from)).map(|(_, transition)| transition.to);
                targets.filter(|&to| condition.allows(place, to)).map(State::index).collect()
            });
            let allowed = protocol.states().filter(|&q| condition.allows(place, q));
            let all = allowed.flat_map(|q| protocol.moves(q).iter().map(move |with| name(q, with)));
            moves.insert(
                place,
                all.filter(|it| component[it.0.index()] == component[it.2.index()]).collect(),
            );
        }
        Ok(Self { condition, moves })
    }

    fn protocol(&self) -> &'a Protocol {
        self.condition.protocol()
    }

    fn links(&self, place: Place) -> impl Iterator<Item = Link> {
        let own = self.protocol().states().filter(move |&q| self.condition.allows(place, q));
        own.flat_map(move |q| self.neighbours(place, q).map(move |near| (q, near)))
    }

    fn neighbours(&self, place: Place, own: State) -> impl Iterator<Item = Option<State>> + Clone {
        let all = self.protocol().states().map(Some).chain([None]);
        all.filter(move |&near| self.condition.allows_link(place, (own, near)))
    }

    fn moves(&self, place: Place, from: State) -> impl Iterator<Item = &'a Move> {
        let is_left = move |with: &&Move| {
            [None, place].iter().all(|of| self.moves[of].contains(&name(from, with)))
        };
        self.protocol().moves(from).iter().filter(is_left)
    }

    /// What the link becomes when its own node takes `with`.
    fn moved(&self, with: &Move, near: Option<State>) -> Vec<Link> {
        let semantics = self.protocol().semantics();
        match near {
            Some(near) => {
                semantics.neighbour_after(with, near).map(|to| (with.to, Some(to))).collect()
            }
            None => Vec::from_iter(
                semantics.obstacle(with, std::iter::empty()).is_none().then_some((with.to, None)),
            ),
        }
    }

    /// The states that a node in `own` can be in after a move of some neighbour, or of none.
    fn heard(&self, place: Place, own: State) -> HashSet<State> {
        let moves =
            self.neighbours(place, own).flatten().flat_map(|sender| self.moves(None, sender));
        moves
            .flat_map(|with| self.protocol().semantics().neighbour_after(with, own))
            .chain([own])
            .collect()
    }

    /// For each link that is left at `place`, the number of its strongly connected component.
    fn components(&self, place: Place, meter: &Meter) -> Result<HashMap<Link, usize>, Stop> {
        let (protocol, mut memory) = (self.protocol(), meter.lease());
        memory.set((protocol.state_count() + 1).saturating_pow(2).saturating_mul(100))?;
        meter.tick(
            protocol.state_count() * (protocol.state_count() + protocol.transitions().len()),
        )?;
        let links: Vec<Link> = self.links(place).collect();
        let numbers: HashMap<Link, usize> = links.iter().copied().zip(0..).collect();
        let heard = [place, None]
            .map(|of| protocol.states().map(|q| self.heard(of, q)).collect::<Vec<_>>());
        let mut successors = Vec::new();
        for &(own, near) in &links {
            let mut next: Vec<Link> =
                self.moves(place, own).flat_map(|with| self.moved(with, near)).collect();
            if let Some(near) = near {
                for with in self.moves(None, near) {
                    next.extend(
                        protocol
                            .semantics()
                            .neighbour_after(with, own)
                            .map(|to| (to, Some(with.to))),
                    );
                }
                for &to in &heard[0][own.index()] {
                    next.extend(heard[1][near.index()].iter().map(|&near| (to, Some(near))));
                }
            }
            meter.tick(1 + next.len())?;
            memory.grow(8 * next.len())?;
            successors.push(
                next.iter().filter_map(|link| numbers.get(link).copied()).collect::<Vec<_>>(),
            );
        }
        let components = components::numbers(links.len(), |link| successors[link].clone());
        Ok(links.into_iter().zip(components).collect())
    }

    /// Whether `with` can be taken among neighbours such that each link stays in its component.
    fn can_recur(
        &self,
        place: Place,
        from: State,
        with: &Move,
        component: &HashMap<Link, usize>,
    ) -> bool {
        let stays = |near, after: &Link| component.get(after) == component.get(&(from, near));
        let around: Vec<Option<State>> = (self.neighbours(place, from))
            .filter(|&near| self.moved(with, near).iter().any(|after| stays(near, after)))
            .collect();
        let states = || around.iter().flatten();
        let is_served = |test: &crate::model::Test| match test.quantifier {
            Quantifier::No | Quantifier::All => true,
            Quantifier::AtLeast(_) => states().any(|near| test.states.contains(near)),
        };
        let has_partner = match with.effect {
            Effect::Internal | Effect::Broadcast(_) => true,
            Effect::Handshake(message) => states().any(|&near| {
                self.protocol()
                    .receptions(near, message)
                    .iter()
                    .any(|&to| stays(Some(near), &(with.to, Some(to))))
            }),
        };
        !around.is_empty() && with.guard.tests().iter().all(is_served) && has_partner
    }

    /// Whether a node with this link can move, whichever further neighbours it has.
    fn can_surely_move(&self, place: Place, (own, near): Link) -> bool {
        let others = self.neighbours(place, own).flatten().filter(|_| near.is_some());
        let is_safe = |with: &Move| {
            !others.clone().any(|q| with.guard.tests().iter().any(|test| test.is_broken_by(q)))
        };
        self.protocol().semantics().enabled(own, near.into_iter()).any(is_safe)
    }

    /// Applies one step of the argument, and says whether it was justified.
    fn drop(
        &mut self,
        dropped: &Dropped,
        invariant: Option<&dyn Abstraction>,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let (place, links, is_justified) = match dropped {
            Dropped::Finite { node, .. } | Dropped::Unfair { node, .. }
                if !self.moves.contains_key(node) =>
            {
                return Ok(false);
            }
            Dropped::Finite { node, moves } => {
                let component = self.components(*node, meter)?;
                meter.tick(moves.len() * self.protocol().state_count())?;
                let recurs = |named: &Moves| {
                    let mut alike =
                        self.moves(*node, named.0).filter(|with| name(named.0, with) == *named);
                    alike.any(|with| self.can_recur(*node, named.0, with, &component))
                };
                let is_justified = !moves.iter().any(recurs);
                self.moves.entry(*node).or_default().retain(|named| !moves.contains(named));
                return Ok(is_justified);
            }
            Dropped::Unfair { node, links } => {
                let component = self.components(*node, meter)?;
                let is_fair = |&(&link, number): &(&Link, &usize)| {
                    let mut own =
                        self.moves(*node, link.0).flat_map(|with| self.moved(with, link.1));
                    own.any(|after| component.get(&after) == Some(number))
                        || !self.can_surely_move(*node, link)
                };
                let fair: HashSet<&usize> =
                    component.iter().filter(is_fair).map(|entry| entry.1).collect();
                (
                    *node,
                    links,
                    links
                        .iter()
                        .filter_map(|link| component.get(link))
                        .all(|it| !fair.contains(it)),
                )
            }
            Dropped::Absent { links } => {
                let Some(invariant) = invariant else { return Ok(false) };
                let present = invariant.links(&self.condition, meter)?;
                (None, links, links.iter().all(|link| !present.contains(link)))
            }
        };
        links.iter().for_each(|&link| self.condition.forbid(place, link));
        Ok(is_justified)
    }
}
