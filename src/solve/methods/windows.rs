//! Windows on lines and rings: view abstraction (Abdulla, Haziza and Holík, VMCAI 2013).
//!
//! It collects every row of k adjacent nodes. A row changes by its own nodes' steps, and by what a
//! node outside says, if some row that overlaps it has such a node. When a goal shows up, k grows.
//! It forgets how many nodes have a role, can only say no, and costs up to |Q|^k.

use super::fixed::store::{Store, reserve};
use super::rows::{self, Sightings};
use crate::budget::{Lease, Meter, Stop};
use crate::check::{Argument, Windows, spelt};
use crate::model::{Message, PlainProtocol, State, Target};
use crate::solve::{Decision, KeySet, Method, Outcome};

const LENGTHS: std::ops::RangeInclusive<usize> = 3..=10;
/// More would not fit a certificate.
const MOST_STATES_IN_ALL: usize = 2_000_000;

/// An engine for a race. It retires when it has no longer windows to try.
pub(in crate::solve) fn engine<'a>(
    protocol: &'a PlainProtocol,
    target: &'a Target,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + 'a {
    let mut rows = Rows::new(protocol, target, *LENGTHS.start(), meter);
    move || {
        while !rows.resume()? {
            if rows.length == *LENGTHS.end() {
                return Err(Stop::Size);
            }
            rows = Rows::new(protocol, target, rows.length + 1, meter);
        }
        let window = |at| rows.windows.get(at).iter().map(|&q| State(q)).collect();
        let windows: Vec<Vec<_>> = (0..rows.windows.len() as u32).map(window).collect();
        let name = format!("Windows of {} nodes", rows.length);
        let about = "Every row of nodes that a line can show is one of these, or its mirror image.";
        let sets = vec![KeySet::new(&name, about, windows.iter().map(|row| spelt(protocol, row)))];
        let outcome = Outcome::Proved(Argument::Windows(Windows { windows }).into());
        Ok(Decision { outcome, method: Method::Windows, sets })
    }
}

/// What is known of a row of k − 1 nodes.
#[derive(Default)]
struct Overlap {
    /// What a node before it can say.
    said: Vec<Message>,
    /// The states of a node after it.
    next: Vec<u32>,
}

struct Rows<'a> {
    protocol: &'a PlainProtocol,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    length: usize,
    sightings: Sightings,
    /// Each window or its mirror image, whichever is less. The first `done` have been expanded.
    windows: Store<'a>,
    done: u32,
    /// Windows on their way there, back to back.
    pending: Vec<u32>,
    started: usize,
    overlaps: Store<'a>,
    known: Vec<Overlap>,
}

impl<'a> Rows<'a> {
    fn new(
        protocol: &'a PlainProtocol,
        target: &Target,
        length: usize,
        meter: &'a Meter<'a>,
    ) -> Self {
        Self {
            protocol,
            meter,
            memory: meter.lease(),
            length,
            sightings: Sightings::new(protocol, target, length),
            windows: Store::new(meter),
            done: 0,
            pending: Vec::new(),
            started: 0,
            overlaps: Store::new(meter),
            known: Vec::new(),
        }
    }

    /// True once the windows are closed, false once they show a goal.
    fn resume(&mut self) -> Result<bool, Stop> {
        loop {
            while let Some(at) = self.pending.len().checked_sub(self.length) {
                let row = &mut self.pending[at..];
                if row.iter().gt(row.iter().rev()) {
                    row.reverse();
                }
                self.windows.intern(row)?;
                self.pending.truncate(at);
            }
            self.meter.report("windows", self.windows.len());
            if self.windows.len() * self.length > MOST_STATES_IN_ALL {
                return Err(Stop::Size);
            } else if let Some(row) = rows::initial(self.protocol, self.length, self.started) {
                (self.pending, self.started) = (row, self.started + 1);
                continue;
            } else if self.done as usize == self.windows.len() {
                return Ok(true);
            }
            let mut row = self.windows.get(self.done).to_vec();
            for _ in 0..2 {
                if self.sightings.show_a_goal(&row, self.meter)? {
                    return Ok(false);
                }
                self.overlap(&row)?;
                row.reverse();
            }
            for node in 0..self.length {
                rows::steps(self.protocol, &mut row, node, &mut |_, next| {
                    reserve(&mut self.pending, next.len(), &mut self.memory)?;
                    self.pending.extend(next);
                    Ok(())
                })?;
            }
            self.done += 1;
        }
    }

    /// Lets `row` hear the nodes that can be before it, and be heard by the rows that can be after it.
    fn overlap(&mut self, row: &[u32]) -> Result<(), Stop> {
        let (protocol, (&last, head), tail) = (self.protocol, row.split_last().unwrap(), &row[1..]);
        self.meter.tick(self.length)?;
        self.memory.grow(32)?;
        reserve(&mut self.known, 2, &mut self.memory)?;
        let (front, back) = (self.overlaps.intern(head)?, self.overlaps.intern(tail)?);
        self.known.resize_with(self.overlaps.len(), Overlap::default);
        let mut hear = |overlap: &[u32], last: u32, message: Message| {
            for to in protocol.receptions(State(overlap[0]), message) {
                self.pending.extend([to.0].iter().chain(&overlap[1..]).chain([&last]));
            }
        };
        let Overlap { said, next } = &mut self.known[front as usize];
        next.push(last);
        said.iter().for_each(|&message| hear(head, last, message));
        let Overlap { said, next } = &mut self.known[back as usize];
        for message in protocol.moves(State(row[0])).iter().filter_map(|step| step.message) {
            if let Err(at) = said.binary_search(&message) {
                said.insert(at, message);
                next.iter().for_each(|&last| hear(tail, last, message));
            }
        }
        Ok(())
    }
}
