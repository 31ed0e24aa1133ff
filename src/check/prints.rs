//! One phase: the prints of a star while its centre talks, and a barrier for when it listens.

use hashbrown::HashMap;

use super::possible::{members, set_of};
use super::translated::needing;
use super::{Barrier, Flaw, PlainClaim, States, require};
use crate::budget::Meter;
use crate::model::{Action, Message, Net, NetRule, PlainProtocol, State, Supply};

/// No node of any graph is ever in a state of `never`, however many take each role.
#[derive(Clone, Debug)]
pub(crate) struct Prints {
    pub(crate) never: States,
    /// No transition leads from these states to any other, and none of them is in `never`.
    pub(crate) hopeless: States,
    /// The states of nodes that have received nothing, and of those that have.
    pub(crate) talkers: States,
    pub(crate) listeners: States,
    pub(crate) prints: Vec<Print>,
}

/// A centre that has received nothing, and the states of any number of such leaves.
#[derive(Clone, Debug)]
pub(crate) struct Print {
    pub(crate) centre: State,
    pub(crate) leaves: States,
    /// From every other state that the listening centre reaches, it has exactly one step.
    pub(crate) junctions: States,
    pub(crate) barrier: Barrier,
}

/// The place of the centre in a state, or before its first reception.
fn centre_place(protocol: &PlainProtocol, centre: Option<State>) -> String {
    centre.map_or("start".into(), |q| format!("centre {}", protocol.state_name(q)))
}

fn leaf_place(protocol: &PlainProtocol, leaf: State) -> String {
    format!("leaf {}", protocol.state_name(leaf))
}

/// The centre's next state, and the states of the leaf that moves, if one does.
type Edge = (State, Option<(State, State)>);
/// The moves of the talkers, by what they say.
type Senders = HashMap<Option<Message>, Vec<(State, State)>>;

impl Prints {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let (protocol, has) = (claim.protocol, |set: &States, q: State| set.contains(q.index()));
        let (name, roles) =
            (|q| protocol.state_name(q), set_of(protocol, protocol.roles().states()));
        require!(self.never.is_disjoint(&self.hopeless), "a hopeless state is among its targets");
        require!(roles.is_subset(&self.talkers), "an initial state is no talker");
        let mut senders = Senders::new();
        for (_, step) in protocol.states().flat_map(|q| protocol.leaving(q)) {
            meter.tick(1)?;
            let [talks, listens, is_lost] = [&self.talkers, &self.listeners, &self.hopeless]
                .map(|set| [has(set, step.from), has(set, step.to)]);
            let stays = |[from, to]: [bool; 2]| !from || to;
            let fits = match step.action {
                Action::Internal => stays(talks) && stays(listens),
                Action::Broadcast(_) => stays(talks) && !listens[0],
                Action::Handshake(_) => false,
                Action::Receive(_) | Action::Default(_) => {
                    stays([talks[0] || listens[0], listens[1]])
                }
            };
            let (from, to) = (name(step.from), name(step.to));
            require!(fits, "{from} -> {to} does not fit its talkers and listeners");
            require!(stays(is_lost), "{from} is not hopeless: it leads to {to}");
        }
        for from in members(&self.talkers) {
            for with in protocol.moves(from) {
                senders.entry(with.message).or_default().push((from, with.to));
            }
        }
        let mut by_centre = HashMap::<State, Vec<&States>>::new();
        self.prints.iter().for_each(|p| by_centre.entry(p.centre).or_default().push(&p.leaves));
        let needs = |centre: State, leaves: &States| {
            let rivals = by_centre.get(&centre).map_or(&[][..], Vec::as_slice);
            meter.tick((1 + rivals.len()) * (1 + leaves.len() / 512))?;
            let known =
                has(&self.hopeless, centre) || rivals.iter().any(|set| leaves.is_subset(set));
            require!(known, "a print with the centre in {} is missing", name(centre));
            Ok(())
        };
        members(&roles).try_for_each(|role| needs(role, &roles))?;
        for print @ Print { centre, leaves, .. } in &self.prints {
            let ignores =
                |q, said: Option<_>| said.is_none_or(|m| protocol.receptions(q, m).is_empty());
            require!(!has(&self.never, *centre), "a print has the centre in {}", name(*centre));
            require!(
                has(&self.talkers, *centre) && leaves.is_subset(&self.talkers),
                "a print has more than talkers"
            );
            for with in members(leaves).flat_map(|leaf| protocol.moves(leaf)) {
                meter.tick(1)?;
                let is_kept = !ignores(*centre, with.message) || has(leaves, with.to);
                require!(is_kept, "a print leaves out the leaves in {}", name(with.to));
            }
            for with in protocol.moves(*centre) {
                meter.tick(leaves.len() / 4)?;
                needs(
                    with.to,
                    &set_of(protocol, members(leaves).filter(|&q| ignores(q, with.message))),
                )?;
            }
            print.barrier.confirm(&self.net(protocol, &senders, print, meter)?, meter)?;
        }
        Ok(needing(claim.target, |state| has(&self.never, state)))
    }

    /// The steps that change something and do not enter a hopeless state. For `None`, they are the
    /// centre's first receptions.
    fn edges(
        &self,
        protocol: &PlainProtocol,
        senders: &Senders,
        print: &Print,
        centre: Option<State>,
    ) -> Vec<Edge> {
        let (state, is_hopeful) =
            (centre.unwrap_or(print.centre), |q: &State| !self.hopeless.contains(q.index()));
        let next = |to: &[State]| -> Vec<State> {
            to.iter().copied().chain(centre.filter(|_| to.is_empty())).filter(is_hopeful).collect()
        };
        let mut heard: Vec<Message> =
            protocol.special_receptions(state).iter().map(|e| e.0).collect();
        if !next(protocol.fallback_receptions(state)).is_empty() {
            heard = protocol.messages().collect();
        }
        let mut edges = Vec::new();
        for said in heard.into_iter().map(Some).chain([None]) {
            for to in next(said.map_or(&[], |message| protocol.receptions(state, message))) {
                edges
                    .extend(senders.get(&said).into_iter().flatten().map(|&leaf| (to, Some(leaf))));
            }
        }
        let own = protocol.moves(state).iter().map(|with| with.to).filter(|_| centre.is_some());
        edges.extend(own.filter(is_hopeful).map(|to| (to, None)));
        edges.retain(|&(to, leaf)| match centre {
            None => leaf.is_some_and(|leaf| print.leaves.contains(leaf.0.index())),
            Some(from) => to != from || leaf.is_some_and(|leaf| leaf.0 != leaf.1),
        });
        edges
    }

    /// The listening star as a net: each way from a junction to the next is a rule, and each way to
    /// `never` a target.
    fn net(
        &self,
        protocol: &PlainProtocol,
        senders: &Senders,
        print: &Print,
        meter: &Meter,
    ) -> Result<Net, Flaw> {
        let (mut net, mut memory) = (Net::default(), meter.lease());
        let (mut leaves, mut centres) = (HashMap::new(), HashMap::new());
        let mut place = |name, supply| {
            net.places.push(name);
            net.initial.push(supply);
            net.places.len() - 1
        };
        for leaf in members(&self.talkers) {
            let supply =
                if print.leaves.contains(leaf.index()) { Supply::AtLeast } else { Supply::Exactly };
            leaves.insert(leaf, place(leaf_place(protocol, leaf), supply(0)));
        }
        let junctions = || [None].into_iter().chain(members(&print.junctions).map(Some));
        for centre in junctions() {
            let supply = Supply::Exactly(centre.is_none().into());
            centres.insert(centre, place(centre_place(protocol, centre), supply));
        }
        let mut passed = set_of(protocol, []);
        for junction in junctions() {
            meter.tick(protocol.message_count() / 4)?;
            for (mut centre, mut leaf) in self.edges(protocol, senders, print, junction) {
                let mut rule =
                    NetRule { take: vec![(centres[&junction], 1)], ..NetRule::default() };
                loop {
                    meter.tick(8)?;
                    memory.grow(100)?;
                    leaf.inspect(|(from, to)| rule.then_move(leaves[from], leaves[to]));
                    if self.never.contains(centre.index()) {
                        break net.targets.push(rule.take);
                    } else if let Some(&end) = centres.get(&Some(centre)) {
                        rule.give.push((end, 1));
                        break net.rules.push(rule);
                    }
                    let onward = self.edges(protocol, senders, print, Some(centre));
                    let is_passage = onward.len() == 1 && !passed.put(centre.index());
                    require!(is_passage, "{} must be a junction", protocol.state_name(centre));
                    (centre, leaf) = onward[0];
                }
            }
        }
        Ok(net)
    }
}

impl NetRule {
    /// Makes this rule go on by moving one token.
    fn then_move(&mut self, from: usize, to: usize) {
        let find = |tokens: &[(usize, u32)], place| tokens.binary_search_by_key(&place, |e| e.0);
        let put = |tokens: &mut Vec<(usize, u32)>, place| match find(tokens, place) {
            Ok(at) => tokens[at].1 += 1,
            Err(at) => tokens.insert(at, (place, 1)),
        };
        match find(&self.give, from) {
            Ok(at) if self.give[at].1 > 1 => self.give[at].1 -= 1,
            Ok(at) => _ = self.give.remove(at),
            Err(_) => put(&mut self.take, from),
        }
        put(&mut self.give, to);
    }
}
