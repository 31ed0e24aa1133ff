//! Sets of configurations as decision diagrams, with one level for each node.
//!
//! A diagram is a list of (state, diagram of the levels below), sorted by state. Equal diagrams
//! share one number, so sets are equal just when their numbers are. Nothing is ever freed.

use crate::budget::{Lease, Meter, Stop};
use crate::solve::methods::fixed::store::{Store, hash, home, reserve};

pub(super) type Diagram = u32;
/// A state of the top node, and the configurations below that go with it.
pub(super) type Branch = [u32; 2];

/// The set with no configuration. No branch leads to it.
pub(super) const EMPTY: Diagram = u32::MAX;
/// The base in which large counts are kept.
pub(super) const LIMB: u64 = 10u64.pow(18);
/// The operation that `remember` reserves for unions: other operations have a smaller number.
const UNION: u32 = 1 << 31;

pub(super) struct Diagrams<'a> {
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    store: Store<'a>,
    /// Recent results as [diagram, operation, result]. A new one overwrites whatever has its place.
    results: Vec<[u32; 3]>,
    /// For each diagram its closure, or `EMPTY` if that is not known.
    closures: Vec<Diagram>,
    /// The branches of the diagrams being built, the innermost last.
    pub(super) pending: Vec<Branch>,
}

impl<'a> Diagrams<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        let (memory, store, results) = (meter.lease(), Store::new(meter), vec![[EMPTY; 3]; 256]);
        Self { meter, memory, store, results, closures: Vec::new(), pending: Vec::new() }
    }

    #[inline]
    pub(super) fn branches(&self, diagram: Diagram) -> &[Branch] {
        self.store.get(diagram).as_chunks().0
    }

    /// Makes a diagram of `pending[base..]`. With no branches, it is the one below the last level.
    pub(super) fn finish(&mut self, base: usize) -> Result<Diagram, Stop> {
        let diagram = self.store.intern(self.pending[base..].as_flattened())?;
        self.pending.truncate(base);
        if diagram < UNION { Ok(diagram) } else { Err(Stop::Size) }
    }

    /// As `finish`, and quicker if the diagram is one of `likely`.
    #[inline]
    fn finish_like<const N: usize>(
        &mut self,
        base: usize,
        likely: [Diagram; N],
    ) -> Result<Diagram, Stop> {
        let Some(same) = likely.into_iter().find(|&d| self.branches(d) == &self.pending[base..])
        else {
            return self.finish(base);
        };
        self.pending.truncate(base);
        Ok(same)
    }

    /// As `finish`, for what an operation has made of `source`. With no branches, that is `EMPTY`.
    #[inline]
    pub(super) fn finish_part(&mut self, base: usize, source: Diagram) -> Result<Diagram, Stop> {
        if self.pending.len() == base { Ok(EMPTY) } else { self.finish_like(base, [source]) }
    }

    /// Makes the branches of `diagram` pending, and returns where they begin.
    pub(super) fn open(&mut self, diagram: Diagram) -> usize {
        let base = self.pending.len();
        self.pending.extend(self.store.get(diagram).as_chunks().0);
        base
    }

    pub(super) fn closure(&self, diagram: Diagram) -> Option<Diagram> {
        self.closures.get(diagram as usize).copied().filter(|&closure| closure != EMPTY)
    }

    pub(super) fn set_closure(
        &mut self,
        diagram: Diagram,
        closure: Diagram,
    ) -> Result<Diagram, Stop> {
        let more = self.store.len() - self.closures.len();
        reserve(&mut self.closures, more, &mut self.memory)?;
        self.closures.resize(self.store.len(), EMPTY);
        self.closures[diagram as usize] = closure;
        Ok(closure)
    }

    pub(super) fn union(&mut self, a: Diagram, b: Diagram) -> Result<Diagram, Stop> {
        let (a, b) = (a.min(b), a.max(b));
        if a == b || b == EMPTY {
            return Ok(a);
        }
        if let Some(known) = self.recall(a, UNION | b) {
            return Ok(known);
        }
        let base = self.pending.len();
        let (mut i, mut j) = (0, 0);
        loop {
            let at = |diagram, index| self.branches(diagram).get(index).copied();
            let branch = match (at(a, i), at(b, j)) {
                (Some(left), Some(right)) if left[0] == right[0] => {
                    (i, j) = (i + 1, j + 1);
                    [left[0], self.union(left[1], right[1])?]
                }
                (Some(left), right) if right.is_none_or(|right| left[0] < right[0]) => {
                    i += 1;
                    left
                }
                (_, Some(right)) => {
                    j += 1;
                    right
                }
                _ => break,
            };
            self.pending.push(branch);
        }
        self.meter.tick(i + j)?;
        let union = self.finish_like(base, [a, b])?;
        self.remember(a, UNION | b, union)
    }

    /// The steps from one diagram lie side by side, since they are asked for together.
    #[inline]
    fn slot(&self, diagram: Diagram, operation: u32) -> usize {
        match operation {
            UNION.. => home(hash(&[diagram, operation]), self.results.len()),
            _ => {
                (diagram.wrapping_mul(6).wrapping_add(operation)) as usize
                    & (self.results.len() - 1)
            }
        }
    }

    #[inline]
    pub(super) fn recall(&self, diagram: Diagram, operation: u32) -> Option<Diagram> {
        let entry = self.results[self.slot(diagram, operation)];
        (entry[0] == diagram && entry[1] == operation).then_some(entry[2])
    }

    pub(super) fn remember(
        &mut self,
        diagram: Diagram,
        operation: u32,
        result: Diagram,
    ) -> Result<Diagram, Stop> {
        const MOST_RESULTS: usize = 1 << 24;
        if self.results.len() < (8 * self.store.len()).min(MOST_RESULTS) {
            let (bytes, mut meanwhile) = (size_of_val(&self.results[..]), self.meter.lease());
            meanwhile.set(bytes)?;
            self.memory.grow(bytes)?;
            let larger = vec![[EMPTY; 3]; 2 * self.results.len()];
            for entry in std::mem::replace(&mut self.results, larger) {
                let at = self.slot(entry[0], entry[1]);
                self.results[at] = entry;
            }
        }
        let at = self.slot(diagram, operation);
        self.results[at] = [diagram, operation, result];
        Ok(result)
    }

    /// Forgets all results and closures, for when the steps have changed.
    pub(super) fn forget_results(&mut self) -> Result<(), Stop> {
        self.results.fill([EMPTY; 3]);
        self.closures.clear();
        self.meter.tick((self.results.len() + self.store.len()) / 32)
    }

    /// The branch of `state` in `diagram`.
    pub(super) fn branch(&self, diagram: Diagram, state: u32) -> Option<Diagram> {
        let branches = self.branches(diagram);
        branches.binary_search_by_key(&state, |branch| branch[0]).ok().map(|at| branches[at][1])
    }

    /// The diagrams at each level of `root`, sorted, from the top to below the last level.
    pub(super) fn layers(&self, root: Diagram) -> Result<Vec<Vec<Diagram>>, Stop> {
        let mut layers = vec![vec![root]];
        loop {
            let branches = layers[layers.len() - 1].iter().flat_map(|&d| self.branches(d));
            let mut below: Vec<Diagram> = branches.map(|branch| branch[1]).collect();
            self.meter.tick(2 * below.len())?;
            below.sort_unstable();
            below.dedup();
            if below.is_empty() {
                return Ok(layers);
            }
            layers.push(below);
        }
    }

    /// How many configurations `root` holds, with their states marked in `covered`. The count has
    /// `limbs` digits in base `LIMB`, the least first; the last one stops at `LIMB`.
    pub(super) fn count(
        &self,
        root: Diagram,
        limbs: usize,
        covered: &mut [bool],
    ) -> Result<Vec<u64>, Stop> {
        let (mut counts, mut memory) = (vec![0; limbs], self.meter.lease());
        counts[0] = 1;
        for pair in self.layers(root)?.windows(2).rev() {
            self.meter.tick(pair[0].len() * limbs)?;
            memory.set((pair[0].len() + pair[1].len()) * limbs * size_of::<u64>())?;
            let mut sums = vec![0; pair[0].len() * limbs];
            for (&diagram, sum) in pair[0].iter().zip(sums.chunks_mut(limbs)) {
                for &[state, below] in self.branches(diagram) {
                    covered[state as usize] = true;
                    let (more, mut carry) = (pair[1].partition_point(|&other| other < below), 0);
                    for (limb, more) in sum.iter_mut().zip(&counts[more * limbs..]) {
                        let total = *limb + more + carry;
                        (*limb, carry) = (total % LIMB, total / LIMB);
                    }
                    if carry > 0 {
                        sum[limbs - 1] = LIMB;
                    }
                }
            }
            counts = sums;
        }
        Ok(counts)
    }
}
