//! The table of methods for a class: which tasks each takes, what it can say, and its share of the work.
//!
//! A task that one of the paper's exact methods decides gets that method alone. Any other task gets
//! every row that takes it, and they take turns in the order of the table. Searches for patterns have
//! larger shares than searches on networks do, since their units of work are cheaper.

use crate::model::Class;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Search {
    /// The paper's exact method for so many phases, on the unfolding that cuts later phases off.
    FewPhases(usize),
    Backward(On),
    /// A backward search that forgets the nodes beyond a horizon.
    Horizon,
    /// A clique as a Petri net with transfers.
    Counters,
    /// The members of a class, smallest first.
    Growing(On),
    LinkSummaries,
    Saturation,
    /// The argument about loops, with no abstraction. Each abstraction below can join it.
    Recurrence,
    Counts,
    Windows,
    Neighbourhoods,
    RootedNeighbourhoods,
    /// The counts of a lossy clique without guards.
    Tokens,
}

/// The networks on which a search works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum On {
    Own,
    StarsOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Protocols {
    Plain,
    /// With guards or handshakes.
    Extended,
    Any,
}

/// What a task asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goals {
    /// Some nodes, whatever the others do.
    Local,
    /// The same, but as a weaker question that stands in for the real one. Only a no is of use.
    Weaker,
    /// All nodes: the goal has `all` or `stuck`.
    Total,
    /// The goal has `forever` or `endless`.
    Recurring,
    /// Those runs of a goal with `forever` that get stuck.
    Stuck,
    /// The infinite runs of a goal with `forever` or `endless`.
    Loops,
}

/// Which verdicts of a method count for the task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Says {
    Yes,
    No,
    Both,
}

pub(super) struct Row {
    pub(super) search: Search,
    pub(super) protocols: Protocols,
    pub(super) goals: &'static [Goals],
    classes: &'static [Class],
    pub(super) says: Says,
    pub(super) share: u64,
}

impl Row {
    pub(super) fn takes(&self, class: Class) -> bool {
        self.classes.iter().any(|own| std::mem::discriminant(own) == std::mem::discriminant(&class))
    }
}

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = {
    use Class::{Cliques, Graphs, Lines, Rings, Stars, Trees};
    use Goals::{Local, Loops, Recurring, Stuck, Total, Weaker};
    use On::{Own, StarsOnly};
    use Protocols::{Any, Extended, Plain};
    use Says::{Both, No, Yes};
    use Search::*;

    /// Stands for every K.
    const PATHS: Class = Class::Paths(0);
    const ALL: &[Class] = &[Graphs, Trees, Lines, Rings, Stars, Cliques, PATHS];
    const UNBOUNDED: &[Class] = &[Graphs, Trees, Lines, Rings];
    const SOME_NODES: &[Goals] = &[Local, Weaker];
    const ALL_NODES: &[Goals] = &[Total, Stuck, Loops];
    const RUNS: &[Goals] = &[Local, Weaker, Total, Recurring];

    const fn row(search: Search, protocols: Protocols, goals: &'static [Goals], classes: &'static [Class], says: Says, share: u64) -> Row {
        Row { search, protocols, goals, classes, says, share }
    }

    &[
        //  method                    protocols  goals                 classes                   says  share
        row(Saturation,               Any,       &[Stuck],             ALL,                      No,   1),
        row(Recurrence,               Any,       &[Loops],             ALL,                      No,   1),
        row(FewPhases(1),             Plain,     &[Local],             &[Graphs, Trees],         Yes,  1),
        row(FewPhases(2),             Plain,     &[Local],             UNBOUNDED,                Yes,  1),
        row(Backward(Own),            Any,       SOME_NODES,           &[Stars, Cliques, PATHS], Both, 4),
        row(Backward(Own),            Any,       SOME_NODES,           &[Lines, Rings],          Both, 5),
        row(Backward(Own),            Any,       SOME_NODES,           &[Graphs, Trees],         Both, 3),
        row(Backward(StarsOnly),      Any,       &[Local],             &[Graphs, Trees, PATHS],  Yes,  4),
        row(Counters,                 Plain,     SOME_NODES,           &[Cliques],               Both, 2),
        row(Horizon,                  Any,       SOME_NODES,           UNBOUNDED,                No,   2),
        row(Growing(Own),             Any,       RUNS,                 ALL,                      Both, 1),
        row(Growing(StarsOnly),       Any,       &[Total, Recurring],  &[Graphs, Trees],         Yes,  1),
        row(Counts,                   Extended,  &[Local],             &[Stars, Cliques],        No,   2),
        row(Counts,                   Any,       ALL_NODES,            &[Stars, Cliques],        No,   4),
        row(Windows,                  Any,       &[Local],             &[Lines, Rings],          No,   2),
        row(Windows,                  Any,       ALL_NODES,            &[Lines, Rings],          No,   4),
        row(Neighbourhoods,           Extended,  &[Local],             ALL,                      No,   2),
        row(Neighbourhoods,           Any,       ALL_NODES,            ALL,                      No,   2),
        row(RootedNeighbourhoods,     Extended,  &[Local],             &[Trees],                 No,   1),
        row(RootedNeighbourhoods,     Any,       ALL_NODES,            &[Trees],                 No,   1),
        row(Tokens,                   Extended,  &[Local],             ALL,                      No,   1),
        row(Tokens,                   Any,       ALL_NODES,            ALL,                      No,   1),
        row(LinkSummaries,            Plain,     SOME_NODES,           UNBOUNDED,                No,   1),
    ]
};
