//! Drops from a proof what its claim does not need.

use super::sections::Subject;
use crate::budget::Meter;
use crate::check::{
    Argument, Claim, Exclusion, Flaw, Invariant, Pattern, PatternChecker, PlainClaim, Proof, States,
};
use crate::model::Class;

/// About how many names a reader of the proof has to take in.
pub(crate) fn size(proof: &Proof) -> usize {
    let sets = |sets: &[States]| sets.iter().map(|set| set.count_ones(..)).sum::<usize>();
    let of_invariant = |Invariant { states, neighbours, patterns, .. }: &Invariant| {
        let patterns =
            patterns.iter().map(|pattern| 8 * pattern.nodes.len() + sets(&pattern.nodes));
        // A table is taken in at a glance.
        states.count_ones(..) + neighbours.as_deref().map_or(0, sets) / 4 + patterns.sum::<usize>()
    };
    let of_argument = |argument: &Argument| match argument {
        Argument::Invariant(invariant) => of_invariant(invariant),
        // A theorem takes more thought than any list.
        Argument::Unfolded(unfolded) => 300 + size(&unfolded.proof),
        Argument::Relaxed(relaxed) => 10 + size(&relaxed.proof),
        Argument::Recurrence(rule) => {
            20 * rule.drops.len() + rule.invariant.iter().map(|_| 2_000).sum::<usize>()
        }
        other => other.invariant().map_or(2_000, of_invariant),
    };
    proof.arguments.iter().map(of_argument).sum()
}

/// `proof` must have been accepted for `claim`. What is left of it must be checked again.
pub(crate) fn trim(claim: &Claim, proof: Proof, meter: &Meter) -> Result<Proof, Flaw> {
    let plain = claim.protocol.plain().ok();
    trim_proof(&Subject::new(*claim, plain.as_ref()), proof, meter)
}

fn trim_proof(subject: &Subject, proof: Proof, meter: &Meter) -> Result<Proof, Flaw> {
    let is_alone = proof.arguments.len() == 1;
    // A goal with `forever` can need two arguments, of which neither refutes it alone.
    if !is_alone && subject.claim.target.recurs() {
        return Ok(proof);
    }
    let (mut open, mut arguments) = (subject.claim.target.clone(), Vec::new());
    for mut argument in proof.arguments {
        let mut served = open.clone();
        if !is_alone {
            let refuted = match &subject.plain {
                Some(plain) if plain.phases.is_some() => {
                    argument.refutes_plain(&PlainClaim { target: &open, ..*plain }, meter)?
                }
                _ => argument.refutes(&Claim { target: &open, ..subject.claim }, meter)?,
            };
            let (mut keep, mut drop) = (refuted.iter(), refuted.iter());
            served.goals.retain(|_| keep.next() == Some(&true));
            open.goals.retain(|_| drop.next() == Some(&false));
        }
        if !served.goals.is_empty() {
            trim_argument(&subject.about(&served), &mut argument, meter)?;
            arguments.push(argument);
        }
    }
    Ok(Proof { arguments })
}

fn trim_argument(subject: &Subject, argument: &mut Argument, meter: &Meter) -> Result<(), Flaw> {
    let claim = &subject.claim;
    if let Argument::Unfolded(unfolded) = argument {
        let copied = unfolded.copied(subject.plain()?, meter)?;
        unfolded.proof = trim_proof(
            &Subject::of_plain(copied.claim()),
            std::mem::take(&mut unfolded.proof),
            meter,
        )?;
        return Ok(());
    } else if let Argument::Relaxed(relaxed) = argument {
        let (protocol, target) = claim.relaxed();
        relaxed.proof = trim(
            &Claim::new(&protocol, &target, claim.scope),
            std::mem::take(&mut relaxed.proof),
            meter,
        )?;
        return Ok(());
    }
    if let Argument::SilentStates(rule) = argument {
        let (stars, exclusion) = rule.stars(subject.plain()?, meter)?;
        keep_needed(&mut rule.closing, stars, shown(vec![exclusion]))?;
    }
    let Some((checker, first)) = opened(subject, argument, meter)? else { return Ok(()) };
    let invariant = match argument {
        Argument::Invariant(invariant) => invariant,
        Argument::SilentStates(rule) => &mut rule.invariant,
        Argument::LineEnds(rule) => &mut rule.invariant,
        _ => return Ok(()),
    };
    keep_needed(&mut invariant.patterns, checker, first)?;
    if invariant.on == Class::Cliques {
        invariant.patterns.iter_mut().for_each(|pattern| pattern.edges.clear());
    }
    if let Argument::Invariant(invariant @ Invariant { neighbours: Some(_), .. }) = argument {
        let loose = Argument::Invariant(Invariant { neighbours: None, ..invariant.clone() });
        if loose.refutes(claim, meter).is_ok_and(|goals| !goals.contains(&false)) {
            *argument = loose;
        }
    }
    Ok(())
}

/// The argument's patterns, if it has any to have, with those that the goals themselves would show.
pub(super) fn opened<'a>(
    subject: &Subject<'a>,
    argument: &Argument,
    meter: &'a Meter,
) -> Result<Option<(PatternChecker<'a>, Vec<usize>)>, Flaw> {
    let claim = &subject.claim;
    let (mut checker, path) = match argument {
        Argument::Invariant(invariant) => (invariant.checker(claim, meter)?, 0),
        Argument::SilentStates(rule) => (rule.checker(subject.plain()?, meter)?, rule.path),
        Argument::LineEnds(rule) => (rule.checker(subject.plain()?, meter)?, rule.path),
        _ => return Ok(None),
    };
    let exclusion = |goal| match argument {
        Argument::Invariant(invariant) => Ok(invariant.exclusion(&mut checker, claim, goal)?),
        _ => Ok::<_, Flaw>(checker.as_roots(subject.plain()?, goal, path)?),
    };
    let exclusions = claim.target.goals.iter().map(exclusion).collect::<Result<_, _>>()?;
    Ok(Some((checker, shown(exclusions))))
}

/// The patterns that these exclusions rest on.
pub(super) fn shown(exclusions: Vec<Exclusion>) -> Vec<usize> {
    let patterns = |exclusion| {
        if let Exclusion::Contains(patterns) = exclusion { patterns } else { Vec::new() }
    };
    exclusions.into_iter().flat_map(patterns).collect()
}

/// Keeps the patterns that `first` lead back to, nearest first.
fn keep_needed(
    patterns: &mut Vec<Pattern>,
    mut checker: PatternChecker,
    first: Vec<usize>,
) -> Result<(), Flaw> {
    let (mut queue, mut seen) =
        (std::collections::VecDeque::from(first), States::with_capacity(patterns.len()));
    let mut kept = Vec::new();
    while let Some(number) = queue.pop_front() {
        if !seen.put(number) {
            kept.push(std::mem::take(&mut patterns[number]));
            checker.undo(number, &mut |step| {
                queue.extend(shown(vec![step.exclusion]));
                true
            })?;
        }
    }
    *patterns = kept;
    Ok(())
}
