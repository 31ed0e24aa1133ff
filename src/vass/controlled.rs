//! Counters under a finite control: vector addition systems with states.

/// A VASS in which an edge moves at most one token.
#[derive(Debug)]
pub(crate) struct Vass {
    pub(crate) controls: usize,
    pub(crate) counters: usize,
    /// Sorted by `from`.
    pub(crate) edges: Vec<Edge>,
}

/// Goes from one control state to another; decrements `take`, then increments `give`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) take: Option<u32>,
    pub(crate) give: Option<u32>,
}

/// Asks for a run from the control state `start` to one of `targets`. The `unlimited`
/// counters start as high as the run needs, and the others at 0.
pub(crate) struct Reachability<'a> {
    pub(crate) start: u32,
    pub(crate) unlimited: &'a [u32],
    pub(crate) targets: &'a [u32],
}
