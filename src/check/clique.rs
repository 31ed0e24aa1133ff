//! Cliques as nets: a place for each state, and a rule for each move.

use hashbrown::HashSet;

use super::barrier::add;
use super::invariant::is_within;
use super::{Barrier, Flaw, PlainClaim, require};
use crate::budget::Meter;
use crate::model::{Class, Net, NetRule, Supply};

/// A barrier for the numbers of nodes in each state.
#[derive(Clone, Debug)]
pub(crate) struct CliqueCounts {
    pub(crate) barrier: Barrier,
}

impl CliqueCounts {
    pub(super) fn refutes(&self, claim: &PlainClaim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let PlainClaim { protocol, target, scope, .. } = *claim;
        let fits = is_within(scope, Class::Cliques, meter)?;
        require!(fits, "it is about cliques, and says nothing of {scope}");
        let (mut net, mut memory) = (Net::default(), meter.lease());
        for from in protocol.states() {
            net.places.push(protocol.state_name(from).into());
            net.initial.push(match protocol.roles().all().iter().find(|role| role.state == from) {
                Some(role) => role.count.map_or(Supply::AtLeast(0), |n| Supply::Exactly(n as u32)),
                None => Supply::Exactly(0),
            });
            for with in protocol.moves(from) {
                meter.tick(1 + protocol.state_count() / 4)?;
                let [take, give] = [from, with.to].map(|state| vec![(state.index(), 1)]);
                let mut rule = NetRule { take, give, ..NetRule::default() };
                for q in protocol.states() {
                    let choices = with.message.map_or(&[][..], |m| protocol.receptions(q, m));
                    require!(
                        choices.len() < 2,
                        "{} has a choice of receptions",
                        protocol.state_name(q)
                    );
                    let moved = choices.iter().filter(|&&to| to != q);
                    rule.transfers.extend(moved.map(|to| (q.index(), Some(to.index()))));
                }
                memory.grow(200 + 24 * rule.transfers.len())?;
                net.rules.push(rule);
            }
        }
        let (index, mut refuted) = (self.barrier.confirm(&net, meter)?, Vec::new());
        for goal in &target.goals {
            // The states that its first nodes can have together.
            let mut ways = HashSet::<_>::from([Vec::new()]);
            for choice in goal.nodes() {
                for (mut way, state) in std::mem::take(&mut ways)
                    .into_iter()
                    .flat_map(|way| choice.iter().map(move |q| (way.clone(), q)))
                {
                    add(&mut way, state.index(), 1);
                    memory.grow(64 + 16 * way.len())?;
                    ways.extend((!index.rules_out(&way)?).then_some(way));
                }
            }
            refuted.push(ways.is_empty());
        }
        Ok(refuted)
    }
}
