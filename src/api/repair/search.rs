//! The order in which candidates are tried, and the ranking of those that are repairs.
//!
//! Single edits come first. A single edit that fails is then extended by the edits that can mend its
//! own failure, which reaches every pair that could be a repair. A candidate that the solver does
//! not decide at once waits, and gets four times the work in each round, so that a hard one holds up
//! no other. All of this goes by counted work, so the result does not depend on the machine.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

use hashbrown::HashSet;

use super::MOST_SUGGESTED;
use super::candidates::{Relevant, Vocabulary, family};
use super::edit::{Description, Edit, EditKind};
use super::verifier::{Coverage, Judgement, Undecided, Verifier};
use crate::api::{Document, Error};
use crate::budget::{Lease, Limit, Meter, Stop};
use crate::formats::bcast::syntax::{Statement, parse};
use crate::formats::{PropertyKind, Source};
use crate::model::{Goal, State, Target, When};

/// The solver's work for one property of a new candidate: a few milliseconds.
const FIRST_WORK: u64 = 1 << 18;
/// The work that goes into looking for better repairs, once there is one.
const WORK_FOR_BETTER: u64 = 1 << 24;
/// The states and families whose reachability is compared. Further ones are not looked at.
const MOST_COMPARED: usize = 100;

/// A text, with the edits that made it from the user's.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) text: String,
    pub(super) edits: Vec<Description>,
}

impl Candidate {
    pub(super) fn idles(&self) -> bool {
        self.edits.iter().any(|edit| edit.kind == EditKind::AddIdleStep)
    }
}

/// A candidate in which all properties hold.
pub(super) struct Verified {
    pub(super) candidate: Candidate,
    /// The states and families that it has made unreachable.
    pub(super) unreachable: Vec<String>,
    /// The number of those that a node can reach.
    reachable: usize,
}

impl Verified {
    fn keeps_behaviour(&self) -> bool {
        self.unreachable.is_empty() && !self.candidate.idles()
    }

    /// Smaller is better.
    fn rank(&self) -> impl Ord + use<> {
        let mut kinds: Vec<_> = self.candidate.edits.iter().map(|edit| edit.kind).collect();
        kinds.sort_unstable_by_key(|&kind| Reverse(kind));
        (self.unreachable.len(), self.candidate.idles(), Reverse(self.reachable), kinds)
    }
}

#[derive(Default)]
pub(super) struct Findings {
    /// Whether a property of the user's text fails, if that is known.
    pub(super) is_needed: Option<bool>,
    /// The best first, all with the same number of edits.
    pub(super) repairs: Vec<Verified>,
    /// Whether every candidate was decided.
    pub(super) is_complete: bool,
    pub(super) undecided_singles: usize,
    pub(super) stopped: Option<Limit>,
}

type Read<'a> = &'a dyn Fn(&str) -> Result<Document, Error>;

/// `source` is what `read` makes of `text`.
pub(super) fn search(text: &str, source: &Source, read: Read, meter: &Meter) -> Findings {
    let mut search = Search {
        meter,
        verifier: Verifier::new(meter),
        lease: meter.lease(),
        read,
        original: source,
        reachable: None,
        seen: HashSet::from([fingerprint(text)]),
        failed: VecDeque::new(),
        waiting: Vec::new(),
        given_up: 0,
        first_found: None,
        findings: Findings::default(),
    };
    let stopped = search.run(text).err().map(Limit::from);
    let Search { mut findings, waiting, given_up, .. } = search;
    findings.undecided_singles += waiting.iter().filter(|it| it.edits.len() == 1).count();
    let fewest = findings.repairs.iter().map(|it| it.candidate.edits.len()).min();
    findings.repairs.retain(|it| Some(it.candidate.edits.len()) == fewest);
    findings.repairs.sort_by_key(Verified::rank);
    Findings { stopped, is_complete: stopped.is_none() && given_up == 0, ..findings }
}

/// Equal for texts with the same lines in any order, such as those of two edits made in either order.
fn fingerprint(text: &str) -> u64 {
    let hash = |line: &str| {
        let mut hasher = DefaultHasher::new();
        line.hash(&mut hasher);
        hasher.finish()
    };
    text.lines().map(hash).fold(0, u64::wrapping_add)
}

struct Search<'s, 'a> {
    meter: &'s Meter<'a>,
    verifier: Verifier<'s, 'a>,
    lease: Lease<'s>,
    read: Read<'s>,
    original: &'s Source,
    /// The states and families that a node of the original can reach, once a repair asks for them.
    reachable: Option<Vec<String>>,
    seen: HashSet<u64>,
    /// The single edits that fail and have not been extended yet.
    failed: VecDeque<(Candidate, Relevant)>,
    /// The candidates that need more work.
    waiting: Vec<Candidate>,
    /// The number of those that no work will decide.
    given_up: usize,
    /// The work that had been done when the first repair was found.
    first_found: Option<u64>,
    findings: Findings,
}

impl Search<'_, '_> {
    fn run(&mut self, text: &str) -> Result<(), Stop> {
        let Some(relevant) = self.first_failure()? else { return Ok(()) };
        let original = Candidate { text: text.into(), edits: Vec::new() };
        let statements = parse(text).statements;
        let vocabulary = Vocabulary::new(text, &statements, &self.original.protocol);
        self.try_edits(&original, &statements, vocabulary.edits(&relevant), true)?;
        if self.good_repairs() == 0 {
            self.try_edits(&original, &statements, vocabulary.wider_guards(&relevant), false)?;
        }
        let mut work = FIRST_WORK;
        while !self.has_enough(1) {
            let has_single = self.findings.repairs.iter().any(|it| it.candidate.edits.len() == 1);
            if has_single {
                self.failed.clear();
                self.waiting.retain(|candidate| candidate.edits.len() == 1);
            }
            if self.waiting.is_empty() && self.failed.is_empty() {
                break;
            }
            let start = self.meter.work();
            if !self.waiting.is_empty() {
                work = work.saturating_mul(4);
                self.retry(work)?;
            }
            // Pairs get as much work as the waiting candidates have just had.
            let end = self.meter.work() + (self.meter.work() - start).max(WORK_FOR_BETTER / 4);
            while self.meter.work() < end
                && !self.findings.repairs.iter().any(|it| it.candidate.edits.len() == 1)
                && !self.has_enough(MOST_SUGGESTED)
                && let Some((single, relevant)) = self.failed.pop_front()
            {
                let statements = parse(&single.text).statements;
                let vocabulary =
                    Vocabulary::new(&single.text, &statements, &self.original.protocol);
                self.try_edits(&single, &statements, vocabulary.edits(&relevant), false)?;
            }
        }
        Ok(())
    }

    /// The edits that can mend a property of the original, if one is shown to fail.
    fn first_failure(&mut self) -> Result<Option<Relevant>, Stop> {
        let mut work = FIRST_WORK;
        loop {
            match self.verifier.judge(self.original, work)? {
                Judgement::Hold => self.findings.is_needed = Some(false),
                Judgement::Fails(relevant) => {
                    self.findings.is_needed = Some(true);
                    return Ok(Some(relevant));
                }
                Judgement::Undecided(Undecided::OutOfWork) => {
                    work = work.saturating_mul(4);
                    continue;
                }
                Judgement::Undecided(Undecided::ForGood) => {}
            }
            return Ok(None);
        }
    }

    fn good_repairs(&self) -> usize {
        self.findings.repairs.iter().filter(|it| it.keeps_behaviour()).count()
    }

    /// Whether there are `wanted` good repairs, or some repair and no work left for better ones.
    fn has_enough(&self, wanted: usize) -> bool {
        self.good_repairs() >= wanted
            || self.first_found.is_some_and(|then| self.meter.work() - then > WORK_FOR_BETTER)
    }

    /// Makes each of `edits` in `base`, whose statements are given. Those that fail are kept for a
    /// second edit if `extend` is set.
    fn try_edits<'e>(
        &mut self,
        base: &Candidate,
        statements: &[Statement],
        edits: impl Iterator<Item = Edit<'e>>,
        extend: bool,
    ) -> Result<(), Stop> {
        for edit in edits {
            let text = edit.apply(&base.text, statements);
            self.meter.report("candidates", self.seen.len());
            self.meter.tick(8 * text.len())?;
            if self.seen.insert(fingerprint(&text)) {
                self.lease.grow(2 * size_of::<u64>())?;
                let edits = base.edits.iter().cloned().chain([edit.describe()]).collect();
                self.judge(Candidate { text, edits }, FIRST_WORK, extend)?;
            }
            if self.has_enough(2 * MOST_SUGGESTED) {
                break;
            }
        }
        Ok(())
    }

    fn retry(&mut self, work: u64) -> Result<(), Stop> {
        let mut waiting = std::mem::take(&mut self.waiting).into_iter();
        let result = waiting.try_for_each(|candidate| {
            if self.has_enough(MOST_SUGGESTED) {
                self.waiting.push(candidate);
                return Ok(());
            }
            let is_single = candidate.edits.len() == 1;
            self.judge(candidate, work, is_single)
        });
        self.waiting.extend(waiting);
        result
    }

    fn judge(&mut self, candidate: Candidate, work: u64, extend: bool) -> Result<(), Stop> {
        let Ok(Document { source }) = (self.read)(&candidate.text) else { return Ok(()) };
        self.meter.tick(30 * source.protocol.transitions().len())?;
        let bytes = if work == FIRST_WORK { 2 * candidate.text.len() } else { 0 };
        match self.verifier.judge(&source, work)? {
            Judgement::Hold => return self.accept(candidate, &source),
            Judgement::Fails(relevant) if extend => self.failed.push_back((candidate, relevant)),
            Judgement::Fails(_) => return Ok(()),
            Judgement::Undecided(Undecided::OutOfWork) => self.waiting.push(candidate),
            Judgement::Undecided(Undecided::ForGood) => {
                self.given_up += 1;
                self.findings.undecided_singles += usize::from(candidate.edits.len() == 1);
                return Ok(());
            }
        }
        self.lease.grow(bytes)
    }

    /// Adds a repair to the findings, with what it does to the states that can be reached.
    fn accept(&mut self, candidate: Candidate, source: &Source) -> Result<(), Stop> {
        self.first_found.get_or_insert(self.meter.work());
        let before = match self.reachable.take() {
            Some(before) => before,
            None => self.reach(self.original)?.0,
        };
        let (reachable, undecided) = self.reach(source)?;
        let is_lost = |name: &&String| !reachable.contains(name) && !undecided.contains(name);
        let unreachable = before.iter().filter(is_lost).cloned().collect();
        self.findings.repairs.push(Verified { candidate, unreachable, reachable: reachable.len() });
        self.reachable = Some(before);
        Ok(())
    }

    /// The states and families that a node can reach, and those for which that is undecided. It
    /// looks at the networks of the first `never`, and leaves out what a `never` forbids outright.
    fn reach(&mut self, source: &Source) -> Result<(Vec<String>, Vec<String>), Stop> {
        let nevers = || source.properties.iter().filter(|it| it.kind == PropertyKind::Never);
        let on = &nevers().next().unwrap_or(&source.properties[0]).on;
        let is_outright = |goal: &&Goal| {
            goal.when == When::Sometime && goal.all.is_empty() && goal.nodes().count() == 1
        };
        let outright = nevers().flat_map(|it| &it.target.goals).filter(is_outright);
        let forbidden: HashSet<State> = outright.flat_map(Goal::nodes).flatten().copied().collect();
        let protocol = &source.protocol;
        let mut groups: Vec<(&str, Vec<State>)> = Vec::new();
        let mut left: HashSet<State> =
            protocol.states().filter(|it| !forbidden.contains(it)).collect();
        for it in protocol.families() {
            let members = it.members.iter().map(|member| member.0).filter(|q| left.remove(q));
            groups.push((family(&it.name), members.collect()));
        }
        let plain = protocol.states().filter(|state| left.contains(state));
        groups.extend(plain.map(|state| (protocol.state_name(state), vec![state])));

        let (mut reachable, mut undecided) = (Vec::new(), Vec::new());
        for (at, (name, states)) in groups.into_iter().enumerate().filter(|it| !it.1.1.is_empty()) {
            let target = Target::from(Goal::path(vec![states]));
            match (at < MOST_COMPARED)
                .then(|| self.verifier.cover(source, &target, on, 4 * FIRST_WORK))
                .transpose()?
            {
                Some(Coverage::Coverable(_)) => reachable.push(name.into()),
                Some(Coverage::Uncoverable) => {}
                Some(Coverage::Undecided(_)) | None => undecided.push(name.into()),
            }
        }
        Ok((reachable, undecided))
    }
}
