//! Windows on lines and rings: view abstraction (Abdulla, Haziza and Holík, VMCAI 2013).
//!
//! It collects every stretch of k adjacent cells. A line is read as a ring with one more cell, the *gap*,
//! and each cell keeps a tally of the counted nodes up to it. Networks too small for the windows are
//! listed whole. The precision raises k, and the cost is up to |Q|^k.
//!
//! Each window is stored with its mirror image, so only what happens on its left needs to be followed.

use hashbrown::{HashMap, HashSet};

use super::Abstraction;
use super::cells::{Alphabet, Code};
use crate::budget::{Lease, Meter, Stop};
use crate::check::{Argument, CyclicWindows};
use crate::model::{
    Class, Condition, Link, Protocol, Scan, Shape, State, Topology, components, links_of,
};
use crate::solve::KeySet;
use crate::solve::methods::fixed::store::{Store, reserve};

const LENGTHS: std::ops::RangeInclusive<usize> = 3..=10;
/// More would not fit a certificate.
const MOST_CELLS: usize = 1_000_000;

/// What is known of a stretch of k − 1 cells.
#[derive(Default)]
struct Overlap {
    /// The cells that can come before it.
    before: Vec<Code>,
    /// The cells that can come after it, each with the overlap that then follows.
    after: Vec<(Code, u32)>,
    /// What steps at its left end can make of its first two cells.
    rewrites: Vec<[Code; 2]>,
}

pub(super) struct Windows<'a> {
    protocol: &'a Protocol,
    meter: &'a Meter<'a>,
    memory: Lease<'a>,
    on: Class,
    length: usize,
    alphabet: Alphabet<'a>,
    /// The beginnings of initial windows that are still to be completed.
    unfinished: Vec<Vec<Code>>,
    /// Windows on their way into `windows`, back to back.
    pending: Vec<Code>,
    windows: Store<'a>,
    /// For each window that has been expanded, its two overlaps.
    ends: Vec<[u32; 2]>,
    overlaps: Store<'a>,
    known: Vec<Overlap>,
    /// The small networks by their size, and their configurations, of which `small_done` are expanded.
    networks: HashMap<usize, Topology>,
    small: Store<'a>,
    small_done: u32,
}

impl<'a> Windows<'a> {
    pub(super) fn new(
        protocol: &'a Protocol,
        on: Class,
        precision: usize,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Stop> {
        let length = LENGTHS.clone().nth(precision).ok_or(Stop::Exhausted)?;
        let alphabet = Alphabet::new(protocol, on).ok_or(Stop::Size)?;
        let sizes = if on == Class::Lines { 1..=length } else { 3..=length + 1 };
        let (mut networks, mut small) = (HashMap::new(), Store::new(meter));
        for size in sizes {
            let Some(shape) = Shape::of(on, size) else { continue };
            networks.insert(size, shape.topology());
            for start in protocol.roles().initial(size) {
                small.intern(&start.iter().map(|q| q.0).collect::<Vec<_>>())?;
            }
        }
        Ok(Self {
            protocol,
            meter,
            memory: meter.lease(),
            on,
            length,
            unfinished: alphabet.initial_cells().into_iter().map(|cell| vec![cell]).collect(),
            alphabet,
            pending: Vec::new(),
            windows: Store::new(meter),
            ends: Vec::new(),
            overlaps: Store::new(meter),
            known: Vec::new(),
            networks,
            small,
            small_done: 0,
        })
    }

    fn store_pending(&mut self) -> Result<(), Stop> {
        while let Some(at) = self.pending.len().checked_sub(self.length) {
            let count = self.windows.len();
            if self.windows.intern(&self.pending[at..])? as usize == count {
                self.alphabet.mirror(&mut self.pending[at..]);
            } else {
                self.pending.truncate(at);
            }
        }
        self.meter.report("windows", self.windows.len());
        if self.stored().len() * self.length > MOST_CELLS * self.alphabet.directions() {
            Err(Stop::Size)
        } else {
            Ok(())
        }
    }

    fn stored(&self) -> impl ExactSizeIterator<Item = &[Code]> {
        (0..self.windows.len() as u32).map(|number| self.windows.get(number))
    }

    fn small_configuration(&self, number: u32) -> Vec<State> {
        self.small.get(number).iter().map(|&q| State(q)).collect()
    }

    fn rewrite(&mut self, overlap: u32, start: [Code; 2]) {
        let (cells, known) = (self.overlaps.get(overlap), &mut self.known[overlap as usize]);
        if start != cells[..2] && !known.rewrites.contains(&start) {
            known.rewrites.push(start);
            for (last, _) in &known.after {
                self.pending.extend(start.iter().chain(&cells[2..]).chain([last]));
            }
        }
    }

    /// The steps of the first node of the window with the overlaps `ends`, when `left` lies before it.
    fn steps_beside(&mut self, left: Code, ends: [u32; 2]) {
        let [head, tail] = ends.map(|overlap| self.overlaps.get(overlap));
        let third = tail[1];
        for [_, first, second] in self.alphabet.steps([left, head[0], head[1]]) {
            self.rewrite(ends[0], [first, second]);
            self.rewrite(ends[1], [second, third]);
        }
    }

    /// Nothing here fails once the window has been entered at its overlaps, so none is entered twice.
    fn expand(&mut self, window: &[Code]) -> Result<(), Stop> {
        let (first, last) = (window[0], window[self.length - 1]);
        let ends = [
            self.overlaps.intern(&window[..self.length - 1])?,
            self.overlaps.intern(&window[1..])?,
        ];
        reserve(&mut self.known, 2, &mut self.memory)?;
        self.known.resize_with(self.overlaps.len(), Overlap::default);
        let [head, tail] = ends.map(|overlap| overlap as usize);
        self.memory.grow(64)?;
        self.meter.tick(
            self.length + 2 * (self.known[head].before.len() + self.known[tail].after.len()),
        )?;

        self.ends.push(ends);
        self.known[head].after.push((last, ends[1]));
        self.known[tail].before.push(first);
        for start in &self.known[head].rewrites {
            self.pending.extend(start.iter().chain(&window[2..]));
        }
        for left in self.known[head].before.clone() {
            self.steps_beside(left, ends);
        }
        for (_, next) in self.known[tail].after.clone() {
            self.steps_beside(first, [ends[1], next]);
        }
        for at in 1..self.length.div_ceil(2) {
            for cells in self.alphabet.steps([window[at - 1], window[at], window[at + 1]]) {
                self.pending.extend(window[..at - 1].iter().chain(&cells).chain(&window[at + 2..]));
            }
        }
        Ok(())
    }

    fn close_small_networks(&mut self) -> Result<(), Stop> {
        while (self.small_done as usize) < self.small.len() {
            let states = self.small_configuration(self.small_done);
            self.meter.tick(2 * states.len())?;
            for step in self.protocol.semantics().successors(&self.networks[&states.len()], &states)
            {
                let mut next = self.small.get(self.small_done).to_vec();
                step.changes().for_each(|(node, to)| next[node.index()] = to.0);
                self.meter.tick(4)?;
                self.small.intern(&next)?;
            }
            self.small_done += 1;
            if self.small.len() * self.length > MOST_CELLS {
                return Err(Stop::Size);
            }
        }
        Ok(())
    }
}

impl Abstraction for Windows<'_> {
    fn close(&mut self) -> Result<(), Stop> {
        loop {
            self.store_pending()?;
            if let Some(word) = self.unfinished.pop() {
                match word.len() == self.length {
                    true => self.pending.extend(word),
                    false => self.unfinished.extend(self.alphabet.continuations(&word)),
                }
            } else if self.ends.len() < self.windows.len() {
                let window = self.windows.get(self.ends.len() as u32).to_vec();
                self.expand(&window)?;
            } else {
                return self.close_small_networks();
            }
        }
    }

    /// A large network that meets the condition is a cycle in the product of the overlaps with the scan
    /// of the goal, and a round of the scan ends on it.
    fn links(&self, condition: &Condition) -> Result<HashSet<Link>, Stop> {
        let (scan, alphabet) = (Scan::new(condition), &self.alphabet);
        let (stages, mut memory) = (scan.stages(), self.meter.lease());
        self.meter.tick(self.ends.len() * (1 + stages) + self.small.len() * self.length)?;
        memory.set((self.ends.len() + self.overlaps.len()).saturating_mul(80 * stages))?;
        // Windows that begin alike let the scan take the same steps: from a stage, to one, and whether a round ends.
        let mut scanned: HashMap<&[Code], Vec<(usize, usize, bool)>> = HashMap::new();
        let view = |window: &[Code]| {
            let around = [window[0], window[2]].map(|cell| alphabet.state(cell));
            alphabet.state(window[1]).map(|own| (own, around.into_iter().flatten()))
        };
        let mut arcs = vec![Vec::new(); self.overlaps.len() * stages];
        for (number, (window, ends)) in self.stored().zip(&self.ends).enumerate() {
            let fits = |place| {
                view(window).is_some_and(|(own, around)| condition.admits(place, own, around))
            };
            let steps = scanned.entry(&window[..3]).or_insert_with(|| {
                let mut steps = Vec::new();
                let is_usable =
                    alphabet.is_forwards(window[1]) && (view(window).is_none() || fits(None));
                for from in (0..stages).filter(|_| is_usable) {
                    for to in scan.read(from, |place| fits(Some(place))) {
                        steps.extend((!alphabet.is_last(window[1])).then_some((from, to, false)));
                        steps.extend(
                            scan.next_round(to)
                                .filter(|_| alphabet.can_be_last(window[1]))
                                .map(|to| (from, to, true)),
                        );
                    }
                }
                steps
            });
            for &(from, to, ends_round) in steps.iter() {
                arcs[ends[0] as usize * stages + from].push((
                    ends[1] as usize * stages + to,
                    number as u32,
                    ends_round,
                ));
            }
        }
        let component =
            components::numbers(arcs.len(), |from| arcs[from].iter().map(|arc| arc.0).collect());
        let on_cycles = || {
            let all = arcs
                .iter()
                .enumerate()
                .flat_map(|(from, arcs)| arcs.iter().map(move |arc| (from, arc)));
            all.filter(|(from, arc)| component[*from] == component[arc.0])
                .map(|(from, arc)| (component[from], arc))
        };
        let rings: HashSet<usize> =
            on_cycles().filter(|(_, arc)| arc.2).map(|entry| entry.0).collect();
        let used = on_cycles()
            .filter(|entry| rings.contains(&entry.0))
            .filter_map(|(_, arc)| view(self.windows.get(arc.1)));
        let mut links: HashSet<Link> =
            used.flat_map(|(own, around)| links_of(own, around)).collect();
        for states in (0..self.small_done).map(|number| self.small_configuration(number)) {
            links.extend(condition.links_if_met(&self.networks[&states.len()], &states));
        }
        Ok(links)
    }

    fn argument(&self) -> Argument {
        let forwards = self.stored().filter(|window| self.alphabet.is_forwards(window[0]));
        let windows =
            forwards.map(|window| window.iter().map(|&cell| self.alphabet.cell(cell)).collect());
        let small = (0..self.small_done).map(|number| self.small_configuration(number));
        Argument::CyclicWindows(CyclicWindows {
            on: self.on,
            length: self.length,
            windows: windows.collect(),
            small: small.collect(),
        })
    }

    fn key_set(&self) -> KeySet {
        let rows: Vec<Vec<State>> =
            (self.stored().filter(|window| self.alphabet.is_forwards(window[0])))
                .filter_map(|window| window.iter().map(|&cell| self.alphabet.state(cell)).collect())
                .collect();
        let mut seen = HashSet::new();
        let distinct: Vec<_> = rows.iter().filter(|&row| seen.insert(row)).collect();
        let spelt = |row: &Vec<State>| {
            row.iter().map(|&q| self.protocol.state_name(q)).collect::<Vec<_>>().join(" -- ")
        };
        let about = format!(
            "In a long {}, every row of so many nodes is one of these.",
            if self.on == Class::Lines { "line" } else { "ring" }
        );
        KeySet::new(
            &format!("Windows of {} nodes", self.length),
            &about,
            distinct.into_iter().map(spelt),
        )
    }
}
