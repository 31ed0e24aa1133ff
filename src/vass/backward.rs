//! Backward search: the minimal bags from which a target can be covered.
//!
//! Invariant: every bag kept can cover a target, and each reachable marking that can is above a
//! kept bag or leads to a marking above a queued one. A bag below the initial marking is a run; an
//! empty queue is a proof. Bags that no reachable marking is above are dropped, as far as pairs of
//! tokens and the state equation can tell. Ends by Dickson's lemma; best at proving safety.

use super::agenda::Agenda;
use super::barrier::{Reason, Refuter, Table};
use super::effort::Effort;
use super::forward::Forward;
use super::pairs::Pairs;
use super::simplex::{Simplex, Solution};
use super::system::{Bag, Finding, Firing, Lists, System, bytes, holds, tokens};
use super::trie::Trie;
use super::weights::Weights;
use crate::budget::{Lease, Stop};

#[derive(Clone, Copy)]
enum Origin {
    Target(u32),
    /// Firing `transition` leads above the bag `next`.
    Before {
        transition: u32,
        next: u32,
    },
}

pub(super) struct Backward<'a> {
    net: &'a System,
    effort: Effort<'a>,
    started: bool,
    pairs: Option<Pairs<'a>>,
    simplex: Option<Simplex<'a>>,
    weights: Weights<'a>,
    /// The transitions that the pairs allow; and for each place, those of them that add to it, with
    /// what they take from it.
    live: Vec<u32>,
    givers: Vec<Vec<(u32, u32)>>,
    bags: Lists<(u32, u32)>,
    origins: Vec<Origin>,
    known: Trie,
    agenda: Agenda,
    memory: Lease<'a>,
}

impl<'a> Backward<'a> {
    pub(super) fn new(net: &'a System, effort: Effort<'a>) -> Self {
        Self {
            net,
            effort,
            started: false,
            pairs: Pairs::new(net, effort),
            simplex: None,
            weights: Weights::new(net, effort),
            live: Vec::new(),
            givers: vec![Vec::new(); net.places()],
            bags: Lists::default(),
            origins: Vec::new(),
            known: Trie::new(net.places()),
            agenda: Agenda::default(),
            memory: effort.meter.lease(),
        }
    }

    /// Begins the search proper, once the pairs are known.
    fn start(&mut self) -> Result<Option<Firing>, Stop> {
        self.started = true;
        for (transition, arcs) in self.net.transitions.iter() {
            self.effort.tick(arcs.len())?;
            if self.pairs.as_ref().is_none_or(|pairs| pairs.may_fire(arcs)) {
                self.live.push(transition);
                for arc in self.net.arcs_and_inflows(transition).filter(|arc| arc.effect() > 0) {
                    self.givers[arc.place as usize].push((transition, arc.take));
                }
            }
        }
        self.simplex = Some(Simplex::new(self.net, &self.live, self.effort));
        for (target, bag) in self.net.targets.iter() {
            if let Some(run) = self.offer(bag, Origin::Target(target))? {
                return Ok(Some(run));
            }
        }
        Ok(None)
    }

    /// Queues `bag` if it is new and may be reachable. Returns a run if it is initial.
    fn offer(&mut self, bag: &Bag, origin: Origin) -> Result<Option<Firing>, Stop> {
        if holds(&self.net.initial, bag) {
            return Ok(Some(self.run_from(origin)));
        }
        let mut work = 12 + bag.len() * (2 + bag.len().min(1 << 10) / 4);
        if self.pairs.as_ref().is_none_or(|pairs| pairs.allows(bag.iter().copied()))
            && self.known.find_below(bag, false, &mut work).is_none()
            && self.weights.refuter(bag, &mut work).is_none()
        {
            self.memory.set(
                self.known.bytes() + self.bags.bytes() + self.agenda.bytes() + bytes(&self.origins),
            )?;
            self.known.insert(bag);
            let tokens = tokens(bag).min(u32::MAX.into()) as u32;
            let estimate = self.simplex.as_ref().map_or(0.0, |simplex| simplex.distance(bag));
            let distance = (estimate + 0.25) as u32;
            self.agenda.push([(distance, tokens), (tokens, distance)]);
            self.bags.push(bag.iter().copied());
            self.origins.push(origin);
            work += 40;
        }
        self.effort.tick(work / 6)?;
        Ok(None)
    }

    fn run_from(&self, mut origin: Origin) -> Firing {
        let mut transitions = Vec::new();
        loop {
            match origin {
                Origin::Target(target) => return Firing { transitions, target },
                Origin::Before { transition, next } => {
                    transitions.push(transition);
                    origin = self.origins[next as usize];
                }
            }
        }
    }

    /// Whether the state equation yields an invariant that refutes `bag`.
    fn is_infeasible(&mut self, bag: &Bag) -> Result<bool, Stop> {
        let Some(simplex) = &mut self.simplex else { return Ok(false) };
        match simplex.solve(bag, self.effort) {
            Ok(Solution::Feasible) => {}
            Ok(Solution::Refutation(weights)) => {
                self.weights.learn(&weights, &self.live, self.effort)?;
                if self.weights.refuter(bag, &mut 0).is_some() {
                    return Ok(true);
                }
                simplex.reset();
            }
            Ok(Solution::GaveUp) => simplex.reset(),
            Err(Stop::Memory) => self.simplex = None,
            Err(limit) => return Err(limit),
        }
        Ok(false)
    }

    fn expand(&mut self, next: u32) -> Result<Option<Firing>, Stop> {
        let (bag, mut work) = (self.bags.get(next).to_vec(), 30);
        let outdone = self.known.find_below(&bag, true, &mut work).is_some()
            || self.weights.refuter(&bag, &mut work).is_some();
        self.effort.tick(work / 6)?;
        if outdone || self.is_infeasible(&bag)? {
            return Ok(None);
        }
        let mut useful: Vec<u32> = Vec::new();
        for &(place, count) in &bag {
            let givers = self.givers[place as usize].iter();
            useful.extend(givers.filter(|giver| giver.1 < count).map(|giver| giver.0));
        }
        useful.sort_unstable();
        useful.dedup();
        let (net, mut before) = (self.net, Vec::new());
        for transition in useful {
            let offer = |before: &Bag| self.offer(before, Origin::Before { transition, next });
            if let Some(run) = net.undo(transition, &bag, &mut before, offer)? {
                return Ok(Some(run));
            }
        }
        Ok(None)
    }

    /// Does a little work. `None` means that there is more to do. A new bag below a marking that
    /// `forward` has reached ends the search too.
    pub(super) fn step(&mut self, forward: Option<&mut Forward>) -> Result<Option<Finding>, Stop> {
        let first_new = self.bags.len() as u32;
        let run = if self.started {
            let Some(next) = self.agenda.pop() else { return Ok(Some(Finding::Uncoverable)) };
            self.expand(next)?
        } else if self.pairs.as_mut().map_or(Ok(true), |pairs| pairs.step(self.effort))? {
            self.start()?
        } else {
            None
        };
        let (None, Some(forward)) = (&run, forward) else {
            return Ok(run.map(|run| Finding::Covered(Some(run))));
        };
        for new in first_new..self.bags.len() as u32 {
            let mut work = 8;
            if let Some(marking) = forward.find(self.bags.get(new), &mut work) {
                let rest = self.run_from(self.origins[new as usize]);
                return forward.run(marking, &rest).map(Some);
            }
            self.effort.tick(work / 8)?;
        }
        Ok(None)
    }
}

impl Refuter for Backward<'_> {
    /// A linear invariant is preferred as the reason, since one can replace many pairs.
    fn reason(&mut self, bag: &Bag, work: &mut usize) -> Option<Reason> {
        if let Some(invariant) = self.weights.refuter(bag, work) {
            return Some(Reason::Weights(self.weights.all().get(invariant).to_vec()));
        }
        if let Some(part) = self.pairs.as_ref().and_then(|pairs| pairs.obstacle(bag)) {
            return Some(if tokens(&part) == 2 { Reason::Pair(part) } else { Reason::Part(part) });
        }
        let mut part = self.bags.get(self.known.find_below(bag, false, work)?);
        while let Some(smaller) = self.known.find_below(part, true, work) {
            part = self.bags.get(smaller);
        }
        Some(Reason::Part(part.to_vec()))
    }

    fn table(&self) -> Option<Table> {
        self.pairs.as_ref().map(Pairs::table)
    }
}
