//! One step of a system, forwards and backwards, where it may move all tokens of a place at once.

use super::system::{Bag, MANY, System, add, combine};
use crate::budget::Stop;

/// A search gives up on a bag that one transition can come to in more ways than this.
const MOST_WAYS: usize = 20_000;

impl System {
    /// Sets `after` to what `transition` makes of the marking `bag`, in which it is enabled.
    #[inline]
    pub(super) fn fire(
        &self,
        transition: u32,
        bag: &Bag,
        after: &mut Vec<(u32, u32)>,
    ) -> Result<(), Stop> {
        let (arcs, transfers) = (self.transitions.get(transition), self.transfers.get(transition));
        if transfers.is_empty() {
            return combine(bag, arcs, after, |count, arc| {
                if count == MANY { Ok(MANY) } else { add(count - arc.take, arc.give) }
            });
        }
        combine(bag, arcs, after, |count, arc| {
            Ok(if count == MANY { MANY } else { count - arc.take })
        })?;
        after.retain_mut(|(place, _)| {
            self.destination(transition, *place).map(|to| *place = to).is_some()
        });
        after.extend(arcs.iter().map(|arc| (arc.place, arc.give)));
        gather(after)
    }

    /// Where `transition` leaves the tokens of `place` that it does not take.
    pub(super) fn destination(&self, transition: u32, place: u32) -> Option<u32> {
        let transfers = self.transfers.get(transition);
        let found = transfers.binary_search_by_key(&place, |transfer| transfer.from);
        found.map_or(Some(place), |index| transfers[index].to)
    }

    /// The places whose tokens `transition` leaves in `place`.
    pub(super) fn sources(&self, transition: u32, place: u32) -> impl Iterator<Item = u32> {
        let stays = self.destination(transition, place) == Some(place);
        let inflow = self.transfers.get(transition).iter().filter(move |t| t.to == Some(place));
        stays.then_some(place).into_iter().chain(inflow.map(|transfer| transfer.from))
    }

    /// Shows `visit` each minimal marking from which `transition` leads above `bag`, until it has a
    /// result. `before` is room to work in.
    #[inline]
    pub(super) fn undo<T>(
        &self,
        transition: u32,
        bag: &Bag,
        before: &mut Vec<(u32, u32)>,
        mut visit: impl FnMut(&Bag) -> Result<Option<T>, Stop>,
    ) -> Result<Option<T>, Stop> {
        let arcs = self.transitions.get(transition);
        if self.transfers.get(transition).is_empty() {
            combine(bag, arcs, before, |count, arc| add(count.saturating_sub(arc.give), arc.take))?;
            return visit(before);
        }
        combine(bag, arcs, before, |count, arc| Ok(count.saturating_sub(arc.give)))?;
        // For each place that still lacks tokens, how many of them each of its sources brings.
        let mut shares: Vec<Vec<(u32, u32)>> = Vec::new();
        for &(place, count) in before.iter() {
            let mut share: Vec<_> = self.sources(transition, place).map(|from| (from, 0)).collect();
            let Some(first) = share.first_mut() else { return Ok(None) };
            first.1 = count;
            shares.push(share);
        }
        for _ in 0..MOST_WAYS {
            before.clear();
            before.extend(shares.iter().flatten());
            before.extend(arcs.iter().map(|arc| (arc.place, arc.take)));
            gather(before)?;
            let result = visit(before)?;
            if result.is_some() || !shares.iter_mut().any(|share| redivide(share)) {
                return Ok(result);
            }
        }
        Err(Stop::Size)
    }
}

/// Goes on to the next way of dividing the same total. After the last, returns to the first, in
/// which the first entry has all, and says false.
fn redivide(share: &mut [(u32, u32)]) -> bool {
    let first = share.iter().position(|entry| entry.1 > 0).expect("the total is not 0");
    let count = std::mem::take(&mut share[first].1);
    let more = first + 1 < share.len();
    if more {
        share[first + 1].1 += 1;
    }
    share[0].1 = count - u32::from(more);
    more
}

/// Makes a bag of any entries: sorts them, and adds up those of one place.
fn gather(entries: &mut Vec<(u32, u32)>) -> Result<(), Stop> {
    entries.retain(|entry| entry.1 > 0);
    entries.sort_unstable();
    let mut result = Ok(());
    entries.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        if same {
            let sum = if later.1 == MANY { Ok(MANY) } else { add(kept.1, later.1) };
            result = result.and(sum.map(|sum| kept.1 = sum));
        }
        same
    });
    result
}
