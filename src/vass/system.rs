//! Petri nets, the form in which the searches see a counter system.

use crate::budget::Stop;

/// A count that stands for "as many as needed". Real counts stay below it, or the search stops
/// with `Stop::Size`.
pub(super) const MANY: u32 = u32::MAX;

/// Tokens as (place, count), sorted by place, with no count of 0.
pub(super) type Bag = [(u32, u32)];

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
pub(super) struct System {
    /// For each place, its tokens or `MANY`.
    pub(super) initial: Vec<u32>,
    /// The arcs of each transition, sorted by place.
    pub(super) transitions: Lists<Arc>,
    pub(super) targets: Lists<(u32, u32)>,
}

impl System {
    pub(super) fn places(&self) -> usize {
        self.initial.len()
    }

    /// A measure of the work in one pass over the net.
    pub(super) fn size(&self) -> usize {
        self.places() + self.transitions.total() + self.targets.total()
    }

    /// For each place, the transitions whose arc with it passes `keep`.
    pub(super) fn by_place(&self, keep: fn(Arc) -> bool) -> Vec<Vec<(u32, Arc)>> {
        let mut lists = vec![Vec::new(); self.places()];
        for (transition, arcs) in self.transitions.iter() {
            for &arc in arcs.iter().filter(|&&arc| keep(arc)) {
                lists[arc.place as usize].push((transition, arc));
            }
        }
        lists
    }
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
#[derive(Debug)]
pub(super) struct Firing {
    pub(super) transitions: Vec<u32>,
    pub(super) target: u32,
}

/// What a search ends with.
#[derive(Debug)]
pub(super) enum Finding {
    /// `None` if the run is too long to write out.
    Covered(Option<Firing>),
    Uncoverable,
}
