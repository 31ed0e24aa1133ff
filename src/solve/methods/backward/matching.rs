//! Bipartite matching, for children of a tree's node and for members of a clique.

use crate::budget::Stop;

/// Whether each of `left` items can be given an item of `right` to itself that it `fits`.
pub(super) fn all_fit(
    left: usize,
    right: usize,
    fits: &mut dyn FnMut(usize, usize) -> Result<bool, Stop>,
) -> Result<bool, Stop> {
    if left == 0 || left > right {
        return Ok(left == 0);
    }
    let mut matching =
        Matching { fits, known: vec![None; left * right], owners: vec![None; right] };
    let mut tried = vec![false; right];
    for item in 0..left {
        tried.fill(false);
        if !matching.place(item, &mut tried)? {
            return Ok(false);
        }
    }
    Ok(true)
}

struct Matching<'a> {
    fits: &'a mut dyn FnMut(usize, usize) -> Result<bool, Stop>,
    known: Vec<Option<bool>>,
    owners: Vec<Option<usize>>,
}

impl Matching<'_> {
    fn fits(&mut self, item: usize, slot: usize) -> Result<bool, Stop> {
        let known = &mut self.known[item * self.owners.len() + slot];
        match *known {
            Some(fits) => Ok(fits),
            None => Ok(*known.insert((self.fits)(item, slot)?)),
        }
    }

    /// Finds `item` a free slot, or one whose owner can move on: an augmenting path.
    fn place(&mut self, item: usize, tried: &mut [bool]) -> Result<bool, Stop> {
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
        let rows = |rows: [[u8; 3]; 3]| all_fit(3, 3, &mut |i, j| Ok(rows[i][j] == 1)).unwrap();
        assert!(rows([[1, 1, 0], [1, 1, 1], [1, 0, 0]]));
        assert!(!rows([[1, 1, 0], [1, 1, 0], [1, 0, 0]]));
    }
}
