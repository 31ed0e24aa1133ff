//! Dead branches of the forward search: vertices from which no target can be reached even if
//! receptions were optional, and a message that a neighbour can send could be heard at any time.
//!
//! The test costs more than a step of the search. So it keeps an account: it runs on every vertex while
//! it finds dead branches, and only now and then otherwise.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::Setting;
use super::estimate::Outlook;
use super::locals::{Local, Locals};
use crate::budget::{Lease, Meter, Stop};
use crate::solve::methods::fixed::store::{Store, reserve};

/// A check costs this much credit; a vertex let through unchecked earns 1.
const PRICE: i64 = 32;
/// What a check earns when it finds a dead branch.
const REWARD: i64 = 8 * PRICE;

pub(super) struct DeadEnds<'a> {
    setting: Rc<Setting<'a>>,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    /// A set of states with the messages that it may hear.
    cases: Store<'a>,
    /// For each case, the choices that it leads to, and what it can say.
    outlooks: Vec<Option<[FixedBitSet; 2]>>,
    /// Checks go on while they pay, and are rare otherwise.
    pub(super) credit: i64,
    /// Scratch: what each group may hear.
    audible: Vec<FixedBitSet>,
}

impl<'a> DeadEnds<'a> {
    pub(super) fn new(setting: &Rc<Setting<'a>>, meter: &'a Meter<'a>) -> Self {
        let (memory, cases) = (meter.lease(), Store::new(meter));
        let (outlooks, audible) = Default::default();
        // A small search is over before its first check.
        Self {
            setting: setting.clone(),
            meter,
            memory,
            cases,
            outlooks,
            credit: -8 * PRICE,
            audible,
        }
    }

    /// True only if a vertex with the sets `present` cannot cover a target.
    pub(super) fn hopeless(
        &mut self,
        locals: &Locals,
        present: impl Iterator<Item = Local> + Clone,
    ) -> Result<bool, Stop> {
        if self.credit < 0 {
            self.credit += 1;
            return Ok(false);
        }
        let hopeless = self.check(locals, present)?;
        self.credit += if hopeless { REWARD } else { -PRICE };
        Ok(hopeless)
    }

    fn check(
        &mut self,
        locals: &Locals,
        present: impl Iterator<Item = Local> + Clone,
    ) -> Result<bool, Stop> {
        let setting = self.setting.clone();
        let (protocol, groups, aims) = (&setting.protocol, &setting.groups, &setting.aims);
        if self.audible.is_empty() {
            self.memory.grow(groups.len().saturating_mul(protocol.message_count() / 8 + 50))?;
            self.audible = vec![FixedBitSet::with_capacity(protocol.message_count()); groups.len()];
        }
        self.audible.iter_mut().for_each(FixedBitSet::clear);
        let (mut words, mut reached) = (Vec::new(), FixedBitSet::with_capacity(aims.choices.len()));
        loop {
            let mut grown = false;
            for local in present.clone() {
                let case = self.case(locals, local, &mut words)?;
                let Some([choices, said]) = &self.outlooks[case] else { return Ok(false) };
                reached.union_with(choices);
                if aims.possible(|choice| reached.contains(choice)) {
                    return Ok(false);
                }
                let near = &groups[locals.group(local)].near;
                self.meter.tick(near.len() * words.len() / 8)?;
                for &group in near {
                    grown |= !said.is_subset(&self.audible[group as usize]);
                    self.audible[group as usize].union_with(said);
                }
            }
            if !grown {
                return Ok(true);
            }
        }
    }

    fn case(&mut self, locals: &Locals, local: Local, words: &mut Vec<u32>) -> Result<usize, Stop> {
        let audible = &self.audible[locals.group(local)];
        words.clear();
        words.push(local);
        for block in audible.as_slice().iter().map(|&block| block as u64) {
            words.extend([block as u32, (block >> 32) as u32]);
        }
        reserve(&mut self.outlooks, 1, &mut self.memory)?;
        let case = self.cases.intern(words)? as usize;
        if case == self.outlooks.len() {
            self.outlooks.push(None);
        }
        if self.outlooks[case].is_none() {
            let (protocol, choices) = (&self.setting.protocol, &self.setting.aims.choices);
            let Outlook { states, said } =
                Outlook::new(protocol, locals.sources(local), audible, self.meter)?;
            self.memory.grow(words.len() * 4 + 64)?;
            let leads_to = |&at: &usize| choices[at].iter().any(|q| states.contains(q.index()));
            self.outlooks[case] = Some([(0..choices.len()).filter(leads_to).collect(), said]);
        }
        Ok(case)
    }
}
