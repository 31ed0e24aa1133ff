//! Proofs about the net or the machine that a protocol was translated from.

use hashbrown::HashSet;

use super::{Barrier, Claim, Flaw, require};
use crate::budget::Meter;
use crate::model::{Goal, Original, Reduction, State, Target, Translation};

/// No run of a machine halts.
#[derive(Clone, Debug)]
pub(crate) struct MachineRuns {
    /// Locations with the values of x and y.
    pub(crate) configurations: Vec<(String, (u32, u32))>,
    /// No rule leads out of these locations, and none is a target.
    pub(crate) hopeless: Vec<String>,
}

/// For each goal, whether it needs a node in one of the states that are `never` covered.
pub(super) fn needing(target: &Target, never: impl Fn(State) -> bool) -> Vec<bool> {
    let needs = |goal: &Goal| goal.nodes().chain(&goal.all).any(|c| c.iter().all(|&q| never(q)));
    target.goals.iter().map(needs).collect()
}

impl Barrier {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let Some(Translation { original: Original::Net(net), goal }) = claim.protocol.translation()
        else {
            return Err(Flaw::Wrong("it is about a net, and this file is none".into()));
        };
        self.confirm(net, meter)?;
        Ok(needing(claim.target, |state| state == *goal))
    }
}

impl MachineRuns {
    pub(super) fn refutes(&self, claim: &Claim, meter: &Meter) -> Result<Vec<bool>, Flaw> {
        let Some(Translation { original: Original::Machine(machine), goal }) =
            claim.protocol.translation()
        else {
            return Err(Flaw::Wrong("it is about a machine, and this file is none".into()));
        };
        require!(machine.phases != Reduction::Four, "the reduction with four phases is not proved");
        let name = |location| machine.locations.name(location);
        let find = |name: &String| {
            let found = machine.locations.find(name);
            found.ok_or_else(|| Flaw::Wrong(format!("there is no location `{name:.80}`")))
        };
        let hopeless = self.hopeless.iter().map(find).collect::<Result<HashSet<_>, _>>()?;
        let listed = (self.configurations.iter())
            .map(|(at, (x, y))| Ok((find(at)?, [*x, *y].map(u64::from))))
            .collect::<Result<Vec<_>, Flaw>>()?;
        let known: HashSet<_> = listed.iter().copied().collect();
        let holds = |at: (usize, [u64; 2])| known.contains(&at) || hopeless.contains(&at.0);
        require!(holds(machine.start()), "it leaves out the initial configuration");
        for &target in &machine.targets {
            require!(!holds((target, [0, 0])), "it lets the machine halt in {}", name(target));
        }
        let mut leaving = vec![Vec::new(); machine.locations.len()];
        for rule in &machine.rules {
            let escapes = hopeless.contains(&rule.from) && !hopeless.contains(&rule.to);
            require!(
                !escapes,
                "{} is not hopeless: it leads to {}",
                name(rule.from),
                name(rule.to)
            );
            leaving[rule.from].push(rule);
        }
        for before in listed {
            meter.tick(1 + leaving[before.0].len())?;
            for after @ (at, [x, y]) in leaving[before.0].iter().filter_map(|r| r.apply(before)) {
                require!(holds(after), "it leaves out {} with x = {x} and y = {y}", name(at));
            }
        }
        Ok(needing(claim.target, |state| state == *goal))
    }
}
