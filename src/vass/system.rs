//! Petri nets with transfers, the form in which the searches see a counter system.

use crate::budget::Stop;

/// A count that stands for "as many as needed". Real counts stay below it, or the search stops
/// with `Stop::Size`.
pub(crate) const MANY: u32 = u32::MAX;

/// Tokens as (place, count), sorted by place, with no count of 0.
pub(crate) type Bag = [(u32, u32)];

/// What a transition does to one place: it needs and removes `take` tokens, then adds `give`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arc {
    pub(super) place: u32,
    pub(super) take: u32,
    pub(super) give: u32,
}

impl Arc {
    pub(super) fn effect(self) -> i64 {
        i64::from(self.give) - i64::from(self.take)
    }
}

/// All tokens that a transition has not taken from a place go to another, or are lost. That happens
/// before it gives any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Transfer {
    pub(crate) from: u32,
    pub(crate) to: Option<u32>,
}

/// Many short lists in one allocation.
#[derive(Debug)]
pub(super) struct Lists<T> {
    items: Vec<T>,
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Lists<T> {
    pub(super) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(super) fn get(&self, index: u32) -> &[T] {
        &self.items[self.bounds[index as usize]..self.bounds[index as usize + 1]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &[T])> + Clone {
        (0..self.len() as u32).map(|index| (index, self.get(index)))
    }

    /// The number of items in all lists together.
    pub(super) fn total(&self) -> usize {
        self.items.len()
    }

    pub(super) fn bytes(&self) -> usize {
        bytes(&self.items) + bytes(&self.bounds)
    }
}

/// The memory that `vector` holds or is about to: one that is nearly full counts double.
pub(super) fn bytes<T>(vector: &Vec<T>) -> usize {
    vector.capacity().max(2 * vector.len()) * size_of::<T>()
}

/// A net with its question: can a marking above one of `targets` be reached from `initial`?
#[derive(Debug, Default)]
pub(crate) struct System {
    /// For each place, its tokens or `MANY`.
    pub(super) initial: Vec<u32>,
    /// The arcs of each transition, sorted by place.
    pub(super) transitions: Lists<Arc>,
    /// The transfers of each transition, sorted by `from`, which is never their `to`.
    pub(super) transfers: Lists<Transfer>,
    pub(super) targets: Lists<(u32, u32)>,
}

impl System {
    /// An upper estimate of the memory for each arc of a system, with its reduction and the
    /// searches' tables of both.
    pub(crate) const BYTES_PER_ARC: usize = 200;

    pub(crate) fn new(initial: Vec<u32>) -> Self {
        Self { initial, ..Self::default() }
    }

    /// All three lists are sorted by place.
    pub(crate) fn add_transition(&mut self, take: &Bag, transfers: &[Transfer], give: &Bag) {
        let taken = take.iter().map(|&(place, take)| Arc { place, take, give: 0 });
        let given = give.iter().map(|&(place, give)| Arc { place, take: 0, give });
        let mut arcs: Vec<Arc> = taken.chain(given).collect();
        arcs.sort_by_key(|arc| arc.place);
        arcs.dedup_by(|given, kept| {
            kept.give += if given.place == kept.place { given.give } else { 0 };
            given.place == kept.place
        });
        self.transitions.push(arcs);
        self.transfers.push(transfers.iter().copied());
    }

    pub(crate) fn add_target(&mut self, target: &Bag) {
        self.targets.push(target.iter().copied());
    }

    pub(super) fn places(&self) -> usize {
        self.initial.len()
    }

    /// The sum of `weights` over the tokens of the initial marking, if that is a number.
    pub(super) fn initial_weight(&self, weights: &Bag) -> Option<u64> {
        weights.iter().try_fold(0_u64, |sum, &(place, weight)| {
            let count = Some(self.initial[place as usize]).filter(|&count| count != MANY)?;
            sum.checked_add(u64::from(count) * u64::from(weight))
        })
    }

    /// A measure of the work in one pass over the net.
    pub(super) fn size(&self) -> usize {
        self.places() + self.transitions.total() + self.transfers.total() + self.targets.total()
    }

    /// The arcs of `transition`, and one that gives a token to the end of each of its transfers.
    pub(super) fn arcs_and_inflows(&self, transition: u32) -> impl Iterator<Item = Arc> {
        let ends = self.transfers.get(transition).iter().filter_map(|transfer| transfer.to);
        let inflows = ends.map(|place| Arc { place, take: 0, give: 1 });
        self.transitions.get(transition).iter().copied().chain(inflows)
    }

    /// For each place, the transitions whose arc with it, or inflow into it, passes `keep`.
    pub(super) fn by_place(&self, keep: fn(Arc) -> bool) -> Vec<Vec<(u32, Arc)>> {
        let mut lists = vec![Vec::new(); self.places()];
        for transition in 0..self.transitions.len() as u32 {
            for arc in self.arcs_and_inflows(transition).filter(|&arc| keep(arc)) {
                lists[arc.place as usize].push((transition, arc));
            }
        }
        lists
    }
}

pub(super) fn tokens(bag: &Bag) -> u64 {
    bag.iter().map(|entry| u64::from(entry.1)).sum()
}

/// The places of the marking `counts` that have tokens.
pub(super) fn as_bag(counts: &[u32]) -> Vec<(u32, u32)> {
    (0..).zip(counts.iter().copied()).filter(|entry| entry.1 > 0).collect()
}

/// Whether the marking `counts`, indexed by place, is above `bag`.
#[inline]
pub(super) fn holds(counts: &[u32], bag: &Bag) -> bool {
    bag.iter().all(|&(place, count)| counts[place as usize] >= count)
}

/// Sets `result` to `bag` with `change(count, arc)` tokens in the place of each arc.
#[inline]
pub(super) fn combine(
    bag: &Bag,
    arcs: &[Arc],
    result: &mut Vec<(u32, u32)>,
    change: impl Fn(u32, Arc) -> Result<u32, Stop>,
) -> Result<(), Stop> {
    result.clear();
    let mut rest = bag.iter().copied().peekable();
    for &arc in arcs {
        while let Some(entry) = rest.next_if(|entry| entry.0 < arc.place) {
            result.push(entry);
        }
        let count = rest.next_if(|entry| entry.0 == arc.place).map_or(0, |entry| entry.1);
        match change(count, arc)? {
            0 => {}
            count => result.push((arc.place, count)),
        }
    }
    result.extend(rest);
    Ok(())
}

/// The sum of two real counts, if it is one.
#[inline]
pub(super) fn add(a: u32, b: u32) -> Result<u32, Stop> {
    a.checked_add(b).filter(|&sum| sum < MANY).ok_or(Stop::Size)
}

/// Transitions that lead from the initial marking to one above a target.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Firing {
    pub(crate) transitions: Vec<u32>,
    pub(crate) target: u32,
}

/// What a search ends with.
#[derive(Debug)]
pub(super) enum Finding {
    /// `None` if the run is too long to write out.
    Covered(Option<Firing>),
    Uncoverable,
}
