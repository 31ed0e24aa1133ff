//! Decides the same questions for many protocols that differ in an edit or two.
//!
//! Most candidates fail as an earlier one did. So the verifier keeps the runs that the solver has
//! found. It first replays them, then searches their networks if those are small, and only then asks
//! the solver. Both shortcuts use the reference semantics, and can only show that a goal is coverable.

use hashbrown::{HashMap, HashSet};

use super::candidates::Relevant;
use crate::api::Question;
use crate::budget::{Meter, Stop};
use crate::formats::{Property, PropertyKind, Source};
use crate::model::{Evidence, Lasso, Protocol, Run, Step, Target, When, Witness};
use crate::solve::{self, Problem, Verdict};

/// The runs that are kept for each scope, and the small networks among theirs that are searched.
const MOST_RUNS: usize = 12;
const MOST_NETWORKS: usize = 3;
/// The nodes of a small network, and the configurations after which its search gives up.
const SMALL: usize = 4;
const MOST_CONFIGURATIONS: usize = 300;

/// The checked verdict on one target.
pub(super) enum Coverage {
    /// With a run, unless it is too large to show.
    Coverable(Option<Evidence>),
    Uncoverable,
    Undecided(Undecided),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Undecided {
    /// More work may decide it.
    OutOfWork,
    /// Every method has given up, or the verdict cannot be checked.
    ForGood,
}

/// The verdict on all the properties of one text.
pub(super) enum Judgement {
    Hold,
    /// One fails, and only these edits can mend it.
    Fails(Relevant),
    Undecided(Undecided),
}

pub(super) struct Verifier<'m, 'a> {
    meter: &'m Meter<'a>,
    /// By scope, as a property writes it. The run that was useful last comes first.
    runs: HashMap<String, Vec<Witness>>,
}

impl<'m, 'a> Verifier<'m, 'a> {
    pub(super) fn new(meter: &'m Meter<'a>) -> Self {
        Self { meter, runs: HashMap::new() }
    }

    /// The solver gets `work` units for each property.
    pub(super) fn judge(&mut self, source: &Source, work: u64) -> Result<Judgement, Stop> {
        let of_kind = |kind| source.properties.iter().filter(move |it| it.kind == kind);
        for never in of_kind(PropertyKind::Never) {
            if let Some(evidence) = self.recall(source, &never.target, &never.on)? {
                return Ok(failure(source, never, Some(evidence)));
            }
        }
        // A `never` that no kept run breaks needs a proof, which is the dearest part, so it is last.
        let mut undecided = None;
        for property in of_kind(PropertyKind::Possible).chain(of_kind(PropertyKind::Never)) {
            let coverage = match property.kind {
                PropertyKind::Possible => {
                    self.cover(source, &property.target, &property.on, work)?
                }
                PropertyKind::Never => self.solve(source, &property.target, &property.on, work)?,
            };
            match (property.kind, coverage) {
                (PropertyKind::Never, Coverage::Coverable(run)) => {
                    return Ok(failure(source, property, run));
                }
                (PropertyKind::Possible, Coverage::Uncoverable) => {
                    return Ok(failure(source, property, None));
                }
                (_, Coverage::Undecided(why)) if undecided != Some(Undecided::OutOfWork) => {
                    undecided = Some(why)
                }
                _ => {}
            }
        }
        Ok(undecided.map_or(Judgement::Hold, Judgement::Undecided))
    }

    pub(super) fn cover(
        &mut self,
        source: &Source,
        target: &Target,
        on: &str,
        work: u64,
    ) -> Result<Coverage, Stop> {
        match self.recall(source, target, on)? {
            Some(evidence) => Ok(Coverage::Coverable(Some(evidence))),
            None => self.solve(source, target, on, work),
        }
    }

    fn solve(
        &mut self,
        source: &Source,
        target: &Target,
        on: &str,
        work: u64,
    ) -> Result<Coverage, Stop> {
        let Ok(scope) = Question::on(on).scope(source) else {
            return Ok(Coverage::Undecided(Undecided::ForGood));
        };
        if target.goals.is_empty() {
            return Ok(Coverage::Uncoverable);
        }
        let (protocol, meter, before) = (&source.protocol, self.meter, self.meter.work());
        let problem = Problem { protocol, target, scope: &scope };
        let answer = meter.turn(work, || Ok(solve::cover(&problem, meter)))?.finished();
        let is_spent = meter.work() - before >= work;
        // The solver answers "unknown" when the time is over, and this tells the two apart.
        meter.tick(1 << 12)?;
        Ok(
            match answer
                .filter(|answer| answer.unchecked.is_none())
                .map(|it| (it.verdict, it.witness))
            {
                Some((Verdict::Uncoverable, _)) => Coverage::Uncoverable,
                Some((Verdict::Coverable, witness)) => {
                    let evidence = witness.as_ref().and_then(|witness| resolve(witness, protocol));
                    let runs = self.runs.entry_ref(on).or_default();
                    runs.splice(..0, witness);
                    runs.truncate(MOST_RUNS);
                    Coverage::Coverable(evidence)
                }
                _ if is_spent => Coverage::Undecided(Undecided::OutOfWork),
                _ => Coverage::Undecided(Undecided::ForGood),
            },
        )
    }

    /// A run that meets `target`, if a kept run does, or another one on its network.
    fn recall(
        &mut self,
        source: &Source,
        target: &Target,
        on: &str,
    ) -> Result<Option<Evidence>, Stop> {
        let (protocol, meter) = (&source.protocol, self.meter);
        let Some(runs) = self.runs.get_mut(on) else { return Ok(None) };
        let allows_any = !target.needs_connection(protocol);
        let counts = |run: &Run| allows_any || run.topology.is_connected();
        for at in 0..runs.len() {
            meter.tick(20 * (runs[at].nodes + runs[at].steps.len()))?;
            let meets = |it: &Evidence| counts(it.run()) && it.meeting(protocol, target).is_some();
            if let Some(evidence) = resolve(&runs[at], protocol).filter(meets) {
                runs[..=at].rotate_right(1);
                return Ok(Some(evidence));
            }
        }
        let mut searched = Vec::new();
        let small = runs.iter().filter(|witness| (2..=SMALL).contains(&witness.nodes));
        for start in small.flat_map(|witness| witness.beginning(protocol)).filter(counts) {
            if searched.len() < MOST_NETWORKS && !searched.contains(&start) {
                if let Some(run) = breadth_first(protocol, target, &start, meter)? {
                    return Ok(Some(Evidence::Finite(run)));
                }
                searched.push(start);
            }
        }
        Ok(None)
    }
}

/// `evidence` is the run that breaks `property`, if it is a `never`.
fn failure(source: &Source, property: &Property, evidence: Option<Evidence>) -> Judgement {
    let is_about_reaching = property.target.goals.iter().all(|goal| goal.when == When::Sometime);
    Judgement::Fails(match (property.kind, evidence) {
        (PropertyKind::Never, Some(it)) if is_about_reaching => {
            Relevant::touching(&source.protocol, it.run())
        }
        (PropertyKind::Possible, _) if is_about_reaching => Relevant::Enabling,
        _ => Relevant::All,
    })
}

/// `witness` in the numbers of `protocol`, if that has its names. It is not replayed.
fn resolve(witness: &Witness, protocol: &Protocol) -> Option<Evidence> {
    let steps = witness.resolve_steps(protocol).collect::<Result<_, _>>().ok()?;
    let run = Run { steps, ..witness.beginning(protocol).ok()? };
    Some(match witness.loop_start {
        Some(loop_start) => Evidence::Lasso(Lasso { run, loop_start }),
        None => Evidence::Finite(run),
    })
}

/// A shortest run from `start` to `target`, if there is one among the first few configurations.
fn breadth_first(
    protocol: &Protocol,
    target: &Target,
    start: &Run,
    meter: &Meter,
) -> Result<Option<Run>, Stop> {
    let topology = &start.topology;
    let mut seen: HashSet<_> = HashSet::from([start.start.clone()]);
    // Each configuration, with the index of the one before it and the step between them.
    let mut queue: Vec<(_, Option<(usize, Step)>)> = vec![(start.start.clone(), None)];
    for at in 0..MOST_CONFIGURATIONS {
        let Some((configuration, _)) = queue.get(at).cloned() else { break };
        if target.meeting(protocol, topology, &configuration).is_some() {
            let back = std::iter::successors(queue[at].1.as_ref(), |(before, _)| {
                queue[*before].1.as_ref()
            });
            let mut steps: Vec<Step> = back.map(|(_, step)| step.clone()).collect();
            steps.reverse();
            return Ok(Some(Run { steps, ..start.clone() }));
        }
        for step in protocol.semantics().successors(topology, &configuration) {
            meter.tick(8)?;
            let mut next = configuration.clone();
            step.changes().for_each(|(node, to)| next[node.index()] = to);
            if queue.len() < MOST_CONFIGURATIONS && seen.insert(next.clone()) {
                queue.push((next, Some((at, step))));
            }
        }
    }
    Ok(None)
}
