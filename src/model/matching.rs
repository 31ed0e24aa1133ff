//! Bipartite matching: nodes to the places of a goal, to roles, or to the nodes of a pattern.

/// For each of `right` slots, the one of `left` items that has it, if each item can be given a slot
/// to itself that it `fits`. Early slots are preferred. A failure of `fits` ends the matching.
pub(crate) fn assign<E>(
    left: usize,
    right: usize,
    fits: &mut dyn FnMut(usize, usize) -> Result<bool, E>,
) -> Result<Option<Vec<Option<usize>>>, E> {
    if left > right {
        return Ok(None);
    }
    let mut matching =
        Matching { fits, known: vec![None; left * right], owners: vec![None; right] };
    let mut tried = vec![false; right];
    for item in 0..left {
        tried.fill(false);
        if !matching.place(item, &mut tried)? {
            return Ok(None);
        }
    }
    Ok(Some(matching.owners))
}

/// Whether `assign` succeeds.
pub(crate) fn all_fit<E>(
    left: usize,
    right: usize,
    fits: &mut dyn FnMut(usize, usize) -> Result<bool, E>,
) -> Result<bool, E> {
    Ok(left == 0 || assign(left, right, fits)?.is_some())
}

/// For each item, its slot.
pub(crate) fn slots(
    left: usize,
    right: usize,
    fits: impl Fn(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    let Ok(owners) =
        assign::<std::convert::Infallible>(left, right, &mut |item, slot| Ok(fits(item, slot)));
    let mut slots = vec![0; left];
    for (slot, owner) in owners?.into_iter().enumerate() {
        if let Some(item) = owner {
            slots[item] = slot;
        }
    }
    Some(slots)
}

struct Matching<'a, E> {
    fits: &'a mut dyn FnMut(usize, usize) -> Result<bool, E>,
    known: Vec<Option<bool>>,
    owners: Vec<Option<usize>>,
}

impl<E> Matching<'_, E> {
    fn fits(&mut self, item: usize, slot: usize) -> Result<bool, E> {
        let known = &mut self.known[item * self.owners.len() + slot];
        match *known {
            Some(fits) => Ok(fits),
            None => Ok(*known.insert((self.fits)(item, slot)?)),
        }
    }

    /// Finds `item` a free slot, or one whose owner can move on: an augmenting path.
    fn place(&mut self, item: usize, tried: &mut [bool]) -> Result<bool, E> {
        for slot in 0..tried.len() {
            if self.owners[slot].is_none() && self.fits(item, slot)? {
                self.owners[slot] = Some(item);
                return Ok(true);
            }
        }
        for slot in 0..tried.len() {
            let Some(owner) = self.owners[slot] else { continue };
            if !tried[slot] && self.fits(item, slot)? {
                tried[slot] = true;
                if self.place(owner, tried)? {
                    self.owners[slot] = Some(item);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_early_choice_is_taken_back() {
        let rows = |rows: [[u8; 3]; 3]| slots(3, 3, |i, j| rows[i][j] == 1);
        assert_eq!(rows([[1, 1, 0], [1, 1, 1], [1, 0, 0]]), Some(vec![1, 2, 0]));
        assert_eq!(rows([[1, 1, 0], [1, 1, 0], [1, 0, 0]]), None);
    }
}
